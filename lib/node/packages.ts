/** Finds the installed copies of this package: the one that is running, and the one that a file would import. */

import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

export interface Package {
  readonly folder: URL;
  readonly version: string;
}

export function ownPackage(): Package {
  // This file lies at another depth in the source and in each build.
  for (const folder of ["../", "../../"].map((path) => new URL(path, import.meta.url))) {
    const found = packageAt(new URL("package.json", folder));
    if (found) return found;
  }
  throw new Error("avascript cannot find its own package.json. Leave it out of your bundle.");
}

export function packageSeenFrom(file: URL): Package | undefined {
  try {
    return packageAt(pathToFileURL(createRequire(file).resolve("avascript/package.json")));
  } catch {
    return undefined;
  }
}

function packageAt(manifest: URL): Package | undefined {
  if (!existsSync(manifest)) return undefined;
  const { name, version } = JSON.parse(readFileSync(manifest, "utf8")) as { name?: string; version: string };
  return name === "avascript" ? { folder: new URL(".", manifest), version } : undefined;
}
