/** Finds the `.ava` cases, and reads what their comments expect. spec/README.md describes the comments. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export { expectationsOf } from "../../lib/cli/testing/expectations.js";

export interface Case {
  /** The path from the root of the search. */
  readonly title: string;
  readonly name: string;
  readonly source: string;
  readonly modules: Record<string, string>;
}

/** Every `.ava` file is a case, except that a folder with a `main.ava` is one case of several files. */
export function findCases(root: string, folder = ""): Case[] {
  const entries = readdirSync(join(root, folder), { withFileTypes: true });
  const read = (path: string) => readFileSync(join(root, folder, path), "utf8");
  if (entries.some((entry) => entry.name === "main.ava")) {
    const others = readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
      .filter((path) => path.endsWith(".ava") && path !== "main.ava")
      .sort();
    const modules = Object.fromEntries(others.map((path) => [path.replaceAll("\\", "/"), read(path)]));
    return [{ title: `${folder}main.ava`, name: "main.ava", source: read("main.ava"), modules }];
  }
  return entries.flatMap((entry) => {
    if (entry.isDirectory()) return findCases(root, `${folder}${entry.name}/`);
    if (!entry.name.endsWith(".ava")) return [];
    return [{ title: folder + entry.name, name: entry.name, source: read(entry.name), modules: {} }];
  });
}
