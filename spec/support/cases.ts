/** Finds the `.ava` cases, and reads what their comments expect. spec/README.md describes the comments. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export interface Case {
  /** The path from the root of the search. */
  readonly title: string;
  readonly name: string;
  readonly source: string;
  readonly modules: Record<string, string>;
}

export interface Expectations {
  readonly output: string[];
  /** Each is `file:line code`. */
  readonly errors: string[];
  readonly warnings: string[];
  readonly runtimeErrors: string[];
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

const COMMENT = /-- expect(?: ([a-z ]+))?:(?: |$)/g;

export function expectationsOf({ name, source, modules }: Omit<Case, "title">): Expectations {
  const found: Expectations = { output: [], errors: [], warnings: [], runtimeErrors: [] };
  const lists = new Map([
    ["error", found.errors],
    ["warning", found.warnings],
    ["runtime error", found.runtimeErrors],
  ]);
  for (const [file, text] of [[name, source] as const, ...Object.entries(modules)]) {
    text.split(/\r\n?|\n/).forEach((line, index) => {
      const comments = [...line.matchAll(COMMENT)];
      comments.forEach((comment, position) => {
        const next = comments[position + 1];
        const rest = line.slice(comment.index + comment[0].length, next?.index);
        const kind = comment[1];
        const list = kind === undefined ? undefined : lists.get(kind);
        if (kind === undefined) found.output.push(next ? rest.trimEnd() : rest);
        else if (list) list.push(`${file}:${index + 1} ${rest.trim()}`);
        else throw new Error(`${file}:${index + 1}: there is no "expect ${kind}" comment`);
      });
    });
  }
  return found;
}
