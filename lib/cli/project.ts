/** From the flags to an engine that can compile a file, with its imports and its inputs. */

import { dirname } from "node:path";
import { InputError } from "../diagnostics/input-error.js";
import type { SourceFile } from "../diagnostics/source.js";
import { all } from "../extensions.js";
import { createEngine, type CompileOptions, type Engine, type Limits } from "../index.js";
import type { Invocation } from "./command.js";
import { isFolder, readSource } from "./files.js";
import { countOf, jitOf, limitsOf, type UsualLimits } from "./flags.js";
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
  const limits = limitsOf(flags, usual);
  const jit = jitOf(flags);
  const seed = countOf(flags, "seed");
  const root = flags.get("root");
  if (root !== undefined && !isFolder(root)) throw new InputError(`There is no folder ${root}.`);
  const workspace: Workspace = {
    ...(await openInputs(invocation, paths, use, limits.nesting)),
    seed,
    limits,
    projectOf(entry, loaded = new Map()) {
      const found = findModules(entry, root ?? dirname(entry.name), limits);
      const modules = new Map([...found.map(({ name, text }) => [name, text] as const), ...loaded]);
      const paths = new Map(found.map(({ name, path }) => [name, path]));
      const engine = createEngine({ modules, extensions: all, limits, jit, strict: flags.has("strict") });
      const options = { name: entry.name, inputs: workspace.inputs };
      const sources = new Map([...modules, [entry.name, entry.text]]);
      return { workspace, engine, entry, options, modules, paths, sources };
    },
  };
  return workspace;
}
