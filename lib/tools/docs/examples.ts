/** The examples in a file's doc comments, each as a script that can run. */

import { SourceMap } from "../../diagnostics/source-map.js";
import type { SourceFile, Span } from "../../diagnostics/source.js";
import type { Limits } from "../../host/run/options.js";
import type { File } from "../../syntax/tree.js";
import { parse } from "../parse.js";
import { partsOf } from "./comment.js";

export interface Example {
  /** The number of the line of its opening fence. */
  readonly line: number;
  /** Its code alone. */
  readonly text: string;
  readonly hasImports: boolean;
  /** The file with the example in place of its body, so that it sees all that the file defines and imports. */
  readonly map: SourceMap;
}

export function examplesOf(source: SourceFile, limits: Limits): Example[] {
  const { file } = parse(source, limits);
  return commentsOf(source)
    .flatMap(partsOf)
    .flatMap((part) =>
      part.kind === "code" && ["", "ava"].includes(part.language)
        ? exampleOf(file, part.opening, part.lines)
        : [],
    );
}

/** A line of a doc comment, after its dashes. */
interface Line extends Span {
  readonly text: string;
  readonly number: number;
}

function commentsOf(source: SourceFile): Line[][] {
  const comments: Line[][] = [];
  let number = 0;
  for (const { 1: whole = "", index } of source.text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    number++;
    const dashes = /^\s*---(?!-) ?/.exec(whole)?.[0];
    if (dashes === undefined) continue;
    if (comments.at(-1)?.at(-1)?.number !== number - 1) comments.push([]);
    const text = whole.slice(dashes.length);
    comments.at(-1)?.push({ source, start: index + dashes.length, end: index + whole.length, text, number });
  }
  return comments;
}

function exampleOf(file: File, opening: Line, lines: readonly Line[]): Example {
  const { source } = file;
  const headerEnd =
    file.imports.at(-1)?.span.end ?? file.namespace?.span.end ?? /^#!.*/.exec(source.text)?.[0].length ?? 0;
  const between: Span[] = [];
  let start = headerEnd;
  for (const { span } of file.body.statements) {
    between.push({ source, start, end: span.start });
    start = span.end;
  }
  const imports = lines.filter(({ text }) => /^\s*import\s/.test(text));
  const map = new SourceMap([
    { source, start: 0, end: headerEnd },
    ...imports,
    ...between,
    { source, start, end: source.text.length },
    ...lines.filter((line) => !imports.includes(line)),
  ]);
  const text = lines.map((line) => line.text).join("\n");
  return { line: opening.number, text, hasImports: imports.length > 0, map };
}
