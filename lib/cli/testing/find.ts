/** The tests in a file: the file itself if it expects something, and each example in its doc comments. */

import { Diagnostics } from "../../diagnostics/diagnostic.js";
import type { SourceFile, Span } from "../../diagnostics/source.js";
import { parseFile } from "../../syntax/parse.js";
import type { File } from "../../syntax/tree.js";
import { partsOf } from "../docs/comment.js";
import { asLines, Patchwork } from "../patchwork.js";
import type { Project } from "../project.js";
import { expectationsOf, type Expectations } from "./expectations.js";

export interface Test {
  readonly title: string;
  readonly project: Project;
  readonly expected: Expectations;
  /** For an example, what to run in place of the project's entry. */
  readonly example?: Patchwork;
}

/** What a module expects is checked with the script that imports it. */
export function findTests(project: Project, isImported: boolean): Test[] {
  const { entry, modules, workspace } = project;
  const file = parseFile(entry, new Diagnostics(), workspace);
  const expected = expectationsOf({
    name: entry.name,
    source: entry.text,
    modules: Object.fromEntries(modules),
  });
  const isTest = !isImported && Object.values(expected).flat().length > 0;
  const examples = commentsOf(entry)
    .flatMap(partsOf)
    .flatMap((part) =>
      part.kind === "code" && ["", "ava"].includes(part.language)
        ? [exampleOf(project, file, part.opening, part.lines)]
        : [],
    );
  return isTest ? [{ title: entry.name, project, expected }, ...examples] : examples;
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

/** An example takes the place of its file's body, so it sees all that the file defines and imports. */
function exampleOf(project: Project, file: File, opening: Line, lines: readonly Line[]): Test {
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
  const example = new Patchwork(
    asLines([
      { source, start: 0, end: headerEnd },
      ...imports,
      ...between,
      { source, start, end: source.text.length },
      ...lines.filter((line) => !imports.includes(line)),
    ]),
  );
  // Padded, so that each comment is read with the number of its line in the file.
  const padded = "\n".repeat(opening.number) + lines.map(({ text }) => text).join("\n");
  const { workspace, modules, sources } = project;
  const wider =
    imports.length > 0 ? workspace.projectOf({ ...example.source, name: source.name }, modules) : project;
  return {
    title: `${source.name}:${opening.number} (example)`,
    project: { ...wider, entry: source, sources: new Map([...wider.sources, ...sources]) },
    expected: expectationsOf({ name: source.name, source: padded, modules: {} }),
    example,
  };
}
