/**
 * Loads a host module. An engine works only with the copy of the package that made it, and a process may hold several:
 * the ES module build, the CommonJS build, and other installs. So the work is handed to the copy that owns the engine.
 */

import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { isEngine } from "../host/engine.js";
import { briefMessageOf, describeFound, quoted } from "../host/run/words.js";
import { AvaError, type HostModule } from "../index.js";
import { ownPackage, packageSeenFrom } from "./packages.js";

/** Every entry that can be handed work exports this. */
export { isEngine };

export interface LoadedHost<Entry> {
  readonly host: HostModule;
  /** The entry of another copy, if the engine is that copy's. */
  readonly owner: Entry | undefined;
}

const SHAPE = "`{ engine, inputs?, output?, exports? }`";
const KEYS = ["engine", "inputs", "output", "exports"];

/** `entry` is the caller's own file in a build. Throws `invalid-host-module`. */
export async function loadHostModule<Entry>(url: URL, entry: string): Promise<LoadedHost<Entry>> {
  const host = shaped(await defaultExportOf(url), url);
  if (!isEngine(host.engine)) return { host, owner: (await ownerOf(host, url, entry)) as Entry };
  const { engine, ...options } = host;
  try {
    // Only a mistake in the declarations makes this throw.
    engine.check("", options);
  } catch (cause) {
    throw hostModuleError(url, `has a mistake. ${briefMessageOf(cause)}`, { cause });
  }
  return { host, owner: undefined };
}

export function hostModuleError(url: URL, problem: string, options?: { cause: unknown }): AvaError {
  const name = url.protocol === "file:" ? fileURLToPath(url) : quoted(url.href);
  return new AvaError("invalid-host-module", `The host module ${name} ${problem}`, options);
}

async function defaultExportOf(url: URL): Promise<unknown> {
  if (url.protocol === "file:" && !existsSync(url)) throw hostModuleError(url, "does not exist.");
  try {
    const { default: value } = (await import(url.href)) as {
      default?: { __esModule?: true; default?: unknown };
    };
    // TypeScript and Babel compile `export default` to this.
    return value?.__esModule === true ? value.default : value;
  } catch (cause) {
    const isTypeScript =
      /\.[cm]?ts$/.test(url.pathname) &&
      (cause as NodeJS.ErrnoException | undefined)?.code === "ERR_UNKNOWN_FILE_EXTENSION";
    const problem = isTypeScript
      ? 'is TypeScript, which this Node cannot load. Compile it, or set NODE_OPTIONS="--import tsx".'
      : `failed while it loaded: ${briefMessageOf(cause)}`;
    throw hostModuleError(url, problem, { cause });
  }
}

function shaped(value: unknown, url: URL): HostModule {
  if (typeof value !== "object" || value === null || looksLikeEngine(value)) {
    const found = looksLikeEngine(value) ? "the engine itself" : describeFound(value);
    throw hostModuleError(url, `must have ${SHAPE} as its default export, but has ${found}.`);
  }
  const { engine, inputs, output, exports } = value as HostModule;
  if (!looksLikeEngine(engine)) {
    const found = `its \`engine\` is ${describeFound(engine)}, not one from \`createEngine\``;
    throw hostModuleError(url, `must have ${SHAPE} as its default export, but ${found}.`);
  }
  // A misspelt `output` would let every script through.
  const stray = Object.keys(value).find((key) => !KEYS.includes(key));
  if (stray === undefined) return { engine, inputs, output, exports };
  throw hostModuleError(url, `has ${quoted(stray)} in its default export, which must be ${SHAPE}.`);
}

function looksLikeEngine(value: unknown): boolean {
  return typeof (value as { compile?: unknown } | null | undefined)?.compile === "function";
}

async function ownerOf({ engine }: HostModule, url: URL, entry: string): Promise<unknown> {
  const ours = ownPackage();
  const theirs = packageSeenFrom(url) ?? ours;
  if (theirs.version !== ours.version) {
    const versions = `imports avascript ${theirs.version}, but was given to avascript ${ours.version}`;
    throw hostModuleError(
      url,
      `${versions}. Use the one that is installed beside it, as \`npx avascript\` does.`,
    );
  }
  for (const { folder } of [theirs, ours]) {
    for (const build of ["dist/cjs/", "dist/"]) {
      const file = new URL(build + entry, folder);
      if (!existsSync(file)) continue;
      const copy = (
        build === "dist/" ? await import(file.href) : createRequire(file)(fileURLToPath(file))
      ) as {
        isEngine: typeof isEngine;
      };
      if (copy.isEngine(engine)) return copy;
    }
  }
  const advice = "Make it with `createEngine`, and leave avascript out of the module's bundle.";
  throw hostModuleError(url, `has an \`engine\` that no installed copy of avascript has made. ${advice}`);
}
