/** Text to syntax tree, in linear time. Never throws: mistakes go to `diagnostics`, and leave `error` nodes. */

import type { Diagnostics } from "../diagnostics/diagnostic.js";
import type { SourceFile, Span } from "../diagnostics/source.js";
import { isWord } from "../support/characters.js";
import { errorAt, steps, type Parser } from "./combinators.js";
import { errorBlock } from "./grammar/body.js";
import { wholeFile, wholeType } from "./grammar/file.js";
import { tokenize } from "./lexer/lexer.js";
import { Mistake, TooDeep } from "./mistakes.js";
import { Reader, type ReaderOptions } from "./reader.js";
import { KEYWORDS, type Kind, type Token } from "./token.js";
import type { File, TypeNode } from "./tree.js";

const LIBRARY: ReaderOptions = { nesting: 200, isLibrary: true, trustsIndentation: false };

/**
 * A file that is `too-deep` comes back empty, but for an `error` node in its body. `earlier` is code that the file
 * continues, as in a REPL, and whose operators it may use.
 */
export function parseFile(
  source: SourceFile,
  diagnostics: Diagnostics,
  limits: { nesting: number },
  earlier?: File,
): File {
  const options = { nesting: limits.nesting, isLibrary: false, trustsIndentation: false, earlier };
  return parse(source, diagnostics, options, wholeFile, emptyFile);
}

/** As `parseFile`, but a function whose signature ends the text has no body, and a parameter may be a keyword. */
export function parseLibraryFile(source: SourceFile, diagnostics: Diagnostics): File {
  return parse(source, diagnostics, LIBRARY, wholeFile, emptyFile);
}

export function parseType(source: SourceFile, diagnostics: Diagnostics): TypeNode {
  return parse(source, diagnostics, LIBRARY, wholeType, errorAt);
}

// prettier-ignore
const CONTINUING: ReadonlySet<Kind> = new Set<Kind>([
  "operator", "update", ":=", "=>", ",", "else", "in", "with", "using",
]);

/** Whether the text stops in the middle of something that further lines could finish. */
export function isUnfinished(source: SourceFile, limits: { nesting: number }): boolean {
  const reader = new Reader(source, { nesting: limits.nesting, isLibrary: false, trustsIndentation: false });
  const tokens: Token[] = [];
  const listing = steps(() => {
    for (let { token } = reader; token.kind !== "eof"; token = token.next) tokens.push(token);
    return reader.read(wholeFile);
  });
  readAll(reader, listing, emptyFile);
  const last = tokens.at(-1);
  if (!last || reader.mistakeCount === 0) return false;
  if (reader.isCutShort || (reader.endsInBlock && !reader.startsBadly)) return true;
  // A broken token may have swallowed the bracket that seems to be missing.
  if (tokens.some((token) => token.kind === "invalid" || (token.isCloser && !token.partner))) return false;
  return (
    CONTINUING.has(last.kind) ||
    tokens.some((token) => token.isOpener && !token.partner) ||
    tokens.some((token) => token.kind === "given" && token.clause === last.clause && !reader.startsBadly)
  );
}

/** Whether a script can write this name without backticks. */
export function isPlainName(text: string): boolean {
  return isWord(text) && !KEYWORDS.has(text);
}

/**
 * A missing `end` or bracket shows only far from where it belongs. Such a file is read a second time, going by its
 * indentation, and the reading that finds fewer mistakes is believed.
 */
function parse<T>(
  source: SourceFile,
  diagnostics: Diagnostics,
  options: ReaderOptions,
  parser: Parser<T>,
  standIn: (span: Span) => T,
): T {
  let reader = new Reader(source, options);
  let tree = readAll(reader, parser, standIn);
  if (reader.isUnbalanced && reader.reports.length > 0) {
    const second = new Reader(source, { ...options, trustsIndentation: true });
    const secondTree = readAll(second, parser, standIn);
    if (second.reports.length > 0 && second.reports.length <= reader.reports.length) {
      reader = second;
      tree = secondTree;
    }
  }
  for (const { code, span, message, hint } of reader.reports) diagnostics.error(code, span, message, hint);
  for (const { span, message, hint, fixes } of reader.warnings)
    diagnostics.warning("accidental-comment", span, message, hint, fixes);
  return tree;
}

function readAll<T>(reader: Reader, parser: Parser<T>, standIn: (span: Span) => T): T {
  try {
    reader.token = tokenize(reader);
    return reader.read(parser);
  } catch (thrown) {
    if (thrown instanceof Mistake) {
      reader.complain(thrown);
      return standIn(thrown.span);
    }
    // The native stack can end first, if the limit was raised or the host called from deep down.
    if (!(thrown instanceof TooDeep) && !isStackOverflow(thrown)) throw thrown;
    const span = thrown instanceof TooDeep ? thrown.span : reader.token.span;
    const message = `This is nested too deeply${thrown instanceof TooDeep ? `: the limit is ${reader.nesting} levels` : ""}.`;
    const hint = "Give some of the inner parts names of their own, with `let` or `fn`.";
    reader.reports.push({ code: "too-deep", span, clause: -1, message, hint });
    return standIn(span);
  }
}

/** Firefox throws an `InternalError`. */
function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof RangeError || (thrown instanceof Error && thrown.name === "InternalError");
}

/** Stands for a file that could not be read at all. */
export function emptyFile(span: Span): File {
  return {
    source: span.source,
    namespace: undefined,
    imports: [],
    definitions: [],
    names: [],
    body: errorBlock(span),
    infixes: new Set(),
    mayLackInstances: true,
  };
}
