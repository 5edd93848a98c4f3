/** A program's tree and tokens, for finding the places to change. */

import { Diagnostics } from "../../lib/diagnostics/diagnostic.js";
import type { Span } from "../../lib/diagnostics/source.js";
import { tokenize } from "../../lib/syntax/lexer/lexer.js";
import { parseFile } from "../../lib/syntax/parse.js";
import { Parser } from "../../lib/syntax/parser.js";
import type { Token } from "../../lib/syntax/token.js";
import type { Block, Definition, File, Statement } from "../../lib/syntax/tree.js";

export type Node = Definition | Statement;

export interface Syntax {
  readonly text: string;
  readonly tree: File;
  /** Without those inside strings. */
  readonly tokens: readonly Token[];
  /** The tokens of all names, in interpolations too. */
  readonly names: readonly Token[];
  readonly nodes: readonly Node[];
  readonly blocks: readonly Block[];
  readonly startsLine: (span: Span) => boolean;
}

const NESTING = 200;
/** The keys that hold them. Their kinds have the same names as those of expressions. */
const TYPES_AND_PATTERNS = new Set("type types result base head constraints pattern first second".split(" "));

/** Undefined if the text has a syntax error. */
export function syntaxOf(text: string): Syntax | undefined {
  const [source, diagnostics] = [{ name: "main.ava", text }, new Diagnostics()];
  const tree = parseFile(source, diagnostics, { nesting: NESTING });
  if (diagnostics.errorCount > 0) return undefined;
  const parser = new Parser(source, { nesting: NESTING, isLibrary: false, trustsIndentation: false });
  const tokens = tokensFrom(tokenize(parser));
  const lineStarts = new Set(tokens.filter((token) => token.startsLine).map(({ start }) => start));
  const parts = objectsIn(tree);
  return {
    text,
    tree,
    tokens,
    names: tokens.flatMap(namesIn),
    nodes: parts.filter((part) => "kind" in part) as Node[],
    blocks: parts.filter((part) => "statements" in part) as Block[],
    startsLine: ({ start }) => lineStarts.has(start),
  };
}

/** The statements before which another line may go. Nested functions that stand together must stay so. */
export function placesForStatements({ blocks, startsLine }: Syntax): Statement[] {
  return blocks.flatMap(({ statements }) =>
    statements.filter(
      ({ kind, span }, index) =>
        startsLine(span) && !(kind === "function" && statements[index - 1]?.kind === "function"),
    ),
  );
}

/** `root` and all under it but types and patterns, outermost first. */
export function objectsIn(root: object, found: object[] = []): object[] {
  found.push(root);
  for (const [key, part] of Object.entries(root)) {
    // Only a span has a `start`.
    const isPart = typeof part === "object" && part !== null && !("start" in part);
    if (isPart && !TYPES_AND_PATTERNS.has(key)) objectsIn(part, found);
  }
  return found;
}

export function isWithin(inner: Pick<Span, "start" | "end">, outer: Pick<Span, "start" | "end">): boolean {
  return inner.start >= outer.start && inner.end <= outer.end;
}

function tokensFrom(first: Token): Token[] {
  const tokens = [];
  for (let token = first; token.kind !== "eof"; token = token.next) tokens.push(token);
  return tokens;
}

function namesIn(token: Token): Token[] {
  if (token.kind === "name") return [token];
  return (token.parts ?? []).flatMap((part) =>
    typeof part === "string" ? [] : tokensFrom(part).flatMap(namesIn),
  );
}
