/** From the flags to an engine that can compile a file, with its imports and its inputs. */

import { dirname } from "node:path";
import { InputError } from "../diagnostics/input-error.js";
import type { SourceFile } from "../diagnostics/source.js";
import { all } from "../extensions.js";
import { createEngine, type CompileOptions, type Engine, type Limits } from "../index.js";
import type { Invocation } from "./command.js";
import { isFolder, readSource } from "./files.js";
import { countOf, jitOf, limitsOf, type UsualLimits } from "./flags.js";
import { Host } from "./host.js";
import { openInputs, type Inputs, type InputUse } from "./inputs.js";
import { findModules } from "./modules.js";

/** What the flags say, which holds for every file of one command. */
export interface Workspace extends Inputs {
  readonly seed: number | undefined;
  readonly limits: Limits;
  /** The modules in `loaded` stay as they are, whatever has become of their files. */
  readonly projectOf: (entry: SourceFile, loaded?: ReadonlyMap<string, string>) => Project;
}

export interface Project {
  readonly workspace: Workspace;
  readonly engine: Engine;
  readonly entry: SourceFile;
  /** What to compile the entry with. */
  readonly options: CompileOptions;
  /** The text of each imported file, by the name that spans give it. */
  readonly modules: ReadonlyMap<string, string>;
  /** Where each of those was found. */
  readonly paths: ReadonlyMap<string, string>;
  /** The modules and the entry. */
  readonly sources: ReadonlyMap<string, string>;
}

export async function openProject(path: string, invocation: Invocation, use: InputUse): Promise<Project> {
  const workspace = await openWorkspace(invocation, [path], use);
  return workspace.projectOf(await readSource(path, invocation.terminal));
}

/** `paths` are the other files that the command will read. */
export async function openWorkspace(
  invocation: Invocation,
  paths: readonly string[],
  use: InputUse,
  usual: UsualLimits = "lifted",
): Promise<Workspace> {
  const { flags } = invocation;
  const host = invocation.host && new Host(invocation.host);
  const limits = host ? host.limitsWith(limitsOf(flags, "engine")) : limitsOf(flags, usual);
  const jit = flags.has("explain") ? "off" : host && !flags.has("jit") ? host.options.jit : jitOf(flags);
  const strict = flags.has("strict") || host?.options.strict;
  const seed = countOf(flags, "seed");
  const root = flags.get("root");
  if (root !== undefined && !isFolder(root)) throw new InputError(`There is no folder ${root}.`);
  const workspace: Workspace = {
    ...(await openInputs(invocation, paths, use, limits.nesting)),
    seed,
    limits,
    projectOf(entry, loaded = new Map()) {
      const found = findModules(entry, root ?? dirname(entry.name), limits, host?.namespaces ?? new Set());
      const modules = new Map([...found.map(({ name, text }) => [name, text] as const), ...loaded]);
      const paths = new Map(found.map(({ name, path }) => [name, path]));
      const imports = new Map([...(host?.modulesBeside(entry) ?? []), ...modules]);
      const declared = host?.options ?? { extensions: all };
      const engine = createEngine({ ...declared, results: "native", modules: imports, limits, jit, strict });
      const options = { name: entry.name, inputs: workspace.inputs, ...host?.dutiesOf(entry) };
      const sources = new Map([...imports, [entry.name, entry.text]]);
      return { workspace, engine, entry, options, modules, paths, sources };
    },
  };
  return workspace;
}
