/**
 * Text to syntax tree, in linear time. Never throws: mistakes go to `diagnostics`, and leave `error` nodes.
 *
 * The lexer makes a list of tokens, and pairs its brackets. A `Parser` is the state of one parse of that list. A `Rule`
 * is a parser in typescript-parsec's sense. Once a rule has *committed* to a form, it throws a `ParseError` at what
 * does not fit. *Recovery* reports that and skips to the next item or line, which leaves the node round it *damaged*.
 *
 * - grammar/ is declarative, and typescript-parsec matches its tokens: imports, definition heads, types and patterns.
 * - descent/ is recursive descent by hand, for what turns on spacing, line ends and indentation: operator runs and
 *   their operands, statements and blocks. Recovery is by hand too.
 */

import type { Diagnostics } from "../diagnostics/diagnostic.js";
import type { SourceFile, Span } from "../diagnostics/source.js";
import { isWord } from "../support/characters.js";
import { errorBlock } from "./descent/body.js";
import { parseWholeFile, parseWholeType } from "./descent/file.js";
import { tokenize } from "./lexer/lexer.js";
import { isLogicOperator } from "./logic-words.js";
import { errorAt, ParseError, TooDeep } from "./parse-error.js";
import { Parser, type ParserOptions } from "./parser.js";
import { KEYWORDS, type Token } from "./token.js";
import type { File, TypeNode } from "./tree.js";

const LIBRARY: ParserOptions = { nesting: 200, isLibrary: true, trustsIndentation: false };

/**
 * A file that is `too-deep` comes back empty, but for an `error` node in its body. `earlier` is code that the file
 * continues, as in a REPL, and whose operators it may use.
 */
export function parseFile(
  source: SourceFile,
  diagnostics: Diagnostics,
  limits: { nesting: number },
  { earlier, takenWords }: Pick<ParserOptions, "earlier" | "takenWords"> = {},
): File {
  // V8 takes microseconds to add properties after a spread, which is much of a short rule's time.
  const options = {
    earlier,
    takenWords,
    nesting: limits.nesting,
    isLibrary: false,
    trustsIndentation: false,
  };
  return parse(source, diagnostics, options, parseWholeFile, emptyFile);
}

/** As `parseFile`, but a function whose signature ends the text has no body, and a parameter may be a keyword. */
export function parseLibraryFile(source: SourceFile, diagnostics: Diagnostics): File {
  return parse(source, diagnostics, LIBRARY, parseWholeFile, emptyFile);
}

export function parseType(source: SourceFile, diagnostics: Diagnostics): TypeNode {
  return parse(source, diagnostics, LIBRARY, parseWholeType, errorAt);
}

/** Whether the text stops in the middle of something that further lines could finish. */
export function isUnfinished(source: SourceFile, limits: { nesting: number }): boolean {
  const parser = new Parser(source, { nesting: limits.nesting, isLibrary: false, trustsIndentation: false });
  const tokens: Token[] = [];
  const listAndParse = (): File => {
    for (let { token } = parser; token.kind !== "eof"; token = token.next) tokens.push(token);
    return parseWholeFile(parser);
  };
  parseAll(parser, listAndParse, emptyFile);
  const last = tokens.at(-1);
  if (!last || parser.errorCount === 0) return false;
  if (parser.isCutShort || (parser.endsInBlock && !parser.startsBadly)) return true;
  // A broken token may have swallowed the bracket that seems to be missing.
  if (tokens.some((token) => token.kind === "invalid" || (token.isCloser && !token.partner))) return false;
  return (
    last.awaitsMore ||
    isLogicOperator(last) ||
    last.kind === "else" ||
    tokens.some((token) => token.isOpener && !token.partner) ||
    tokens.some((token) => token.kind === "given" && token.clause === last.clause && !parser.startsBadly)
  );
}

/** Whether a script can write this name without backticks. */
export function isPlainName(text: string): boolean {
  return isWord(text) && !KEYWORDS.has(text);
}

/**
 * A missing `end` or bracket shows only far from where it belongs. Such a file is parsed a second time, going by its
 * indentation, and the parse that finds fewer mistakes is believed.
 */
function parse<T>(
  source: SourceFile,
  diagnostics: Diagnostics,
  options: ParserOptions,
  start: (parser: Parser) => T,
  standIn: (span: Span) => T,
): T {
  let parser = new Parser(source, options);
  let tree = parseAll(parser, start, standIn);
  if (parser.isUnbalanced && parser.reports.length > 0) {
    const second = new Parser(source, { ...options, trustsIndentation: true });
    const secondTree = parseAll(second, start, standIn);
    if (second.reports.length > 0 && second.reports.length <= parser.reports.length) {
      parser = second;
      tree = secondTree;
    }
  }
  for (const { code, span, message, hint } of parser.reports) diagnostics.error(code, span, message, hint);
  for (const { code, span, message, hint, fixes } of parser.warnings)
    diagnostics.warning(code, span, message, hint, fixes);
  return tree;
}

function parseAll<T>(parser: Parser, start: (parser: Parser) => T, standIn: (span: Span) => T): T {
  try {
    parser.token = tokenize(parser);
    return start(parser);
  } catch (thrown) {
    if (thrown instanceof ParseError) {
      parser.complain(thrown);
      return standIn(thrown.span);
    }
    // The native stack can end first, if the limit was raised or the host called from deep down.
    if (!(thrown instanceof TooDeep) && !isStackOverflow(thrown)) throw thrown;
    const span = thrown instanceof TooDeep ? thrown.span : parser.token.span;
    const message = `This is nested too deeply${thrown instanceof TooDeep ? `: the limit is ${parser.nesting} levels` : ""}.`;
    const hint = "Give some of the inner parts names of their own, with `let` or `fn`.";
    parser.reports.push({ code: "too-deep", span, clause: -1, message, hint });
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
    takenWords: new Set(),
    mayLackInstances: true,
  };
}
