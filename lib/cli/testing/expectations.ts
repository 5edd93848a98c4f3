/** Reads the `-- expect` comments of a script. */

import { InputError } from "../../diagnostics/input-error.js";
import type { SourceFile } from "../../diagnostics/source.js";

export interface Expectations {
  readonly output: string[];
  /** Each is `file:line code`, as in the three lists below. */
  readonly errors: string[];
  readonly warnings: string[];
  readonly runtimeErrors: string[];
  /** The `file:line` of the comment for each line of `output`. */
  readonly outputPlaces: string[];
}

interface Files {
  readonly name: string;
  readonly source: string;
  readonly modules: Readonly<Record<string, string>>;
}

const COMMENT = /-- expect(?: ([a-z ]+))?:(?: |$)/g;
/** What a doc comment expects belongs to its example. */
const DOC_LINE = /^\s*---(?!-)/;

/** Those of the script, and then those of its modules. */
export function expectationsOf({ name, source, modules }: Files): Expectations {
  const found: Expectations = { output: [], errors: [], warnings: [], runtimeErrors: [], outputPlaces: [] };
  const lists = new Map([
    ["error", found.errors],
    ["warning", found.warnings],
    ["runtime error", found.runtimeErrors],
  ]);
  for (const [file, text] of [[name, source] as const, ...Object.entries(modules)]) {
    text.split(/\r\n?|\n/).forEach((line, index) => {
      const place = `${file}:${index + 1}`;
      const comments = DOC_LINE.test(line) ? [] : [...line.matchAll(COMMENT)];
      comments.forEach((comment, position) => {
        const next = comments[position + 1];
        const rest = line.slice(comment.index + comment[0].length, next?.index);
        const kind = comment[1];
        if (kind === undefined) {
          found.output.push(next ? rest.trimEnd() : rest);
          found.outputPlaces.push(place);
          return;
        }
        const list = lists.get(kind);
        if (!list) {
          const known = "`expect:`, `expect error:`, `expect warning:` or `expect runtime error:`";
          throw new InputError(`${place}: There is no \`expect ${kind}:\` comment. Write ${known}.`);
        }
        list.push(`${place} ${rest.trim()}`);
      });
    });
  }
  return found;
}

const NEAR_MISS =
  /--\s*expect(?:s|ed)?(?:(?:[ _-]+(?:error|warning|runtime[ _-]?error|output|result))?\s*[:=]|\s+(?:true|false|-?[\d.]+|".*")\s*$)/gi;

/** A message for each comment that looks like an expectation, but is none and so checks nothing. */
export function nearMissesIn({ name, text }: SourceFile): string[] {
  return text.split(/\r\n?|\n/).flatMap((whole, index) => {
    const line = whole.replace(DOC_LINE, "");
    const starts = [...line.matchAll(COMMENT)].map((comment) => comment.index);
    return [...line.matchAll(NEAR_MISS)]
      .filter((miss) => !starts.includes(miss.index))
      .map(([written]) => {
        const kind = /runtime/i.test(written)
          ? " runtime error"
          : (/ (?:error|warning)/i.exec(written)?.[0] ?? "");
        const meant = `-- expect${kind.toLowerCase()}: …`;
        return `${name}:${index + 1}: \`${written}\` checks nothing. To make it a test, write \`${meant}\`.`;
      });
  });
}
