/** The state of one parse of one file: where it is, how deep, inside what, and the mistakes found so far. */

import type { Parser as ParsecParser, ParserOutput } from "typescript-parsec";
import type { Fix } from "../diagnostics/fix.js";
import type { SourceFile, Span } from "../diagnostics/source.js";
import { declaresLogicWord } from "./logic-words.js";
import { ParseError, TooDeep, unexpected, type Report } from "./parse-error.js";
import { Token, type Kind } from "./token.js";
import type { Definition, File } from "./tree.js";

/** Past this many, more mistakes tell the author nothing and only cost memory. */
const MAX_REPORTS = 1000;

export type Rule<T> = ParsecParser<Kind, T>;

export interface ParserOptions {
  readonly nesting: number;
  /** The standard library has functions without bodies, and keywords as parameters. */
  readonly isLibrary: boolean;
  /** Indentation has no meaning, but in a file that lacks an `end` or a bracket it shows where. */
  readonly trustsIndentation: boolean;
  /** Code that this file continues. */
  readonly earlier?: File | undefined;
  /** Those of `and`, `or` and `not` that the host or another file declares. */
  readonly takenWords?: Iterable<string> | undefined;
}

/** What surrounds an expression, which decides where it ends. */
export interface Setting {
  /** Directly inside brackets, a line end does not end it. */
  readonly isBracketed: boolean;
  /** A `guard` ends at `=>`; a `header` is what follows `if`, `while`, `for` or `match`; an `item` ends at a clause. */
  readonly role: "plain" | "guard" | "header" | "item";
}

export const IN_BLOCK: Setting = { isBracketed: false, role: "plain" };
export const IN_BRACKETS: Setting = { isBracketed: true, role: "plain" };

/** A construct that waits for its `end`, or the statements after the `=>` of a lambda. */
export interface OpenBlock {
  readonly keyword: Token;
  readonly outer: OpenBlock | undefined;
  /** Set once a line of it stands further right than its keyword's. */
  isIndented: boolean;
  /** Set in the one-line form of `if`. */
  isInline: boolean;
  /** Set if a mistake leaves it unclear where one of its branches or cases ends. */
  isMuddled: boolean;
  /** Set for a lambda outside brackets, which ends before the first line that is indented no further than this. */
  margin?: number;
}

export class Parser {
  readonly nesting: number;
  readonly isLibrary: boolean;
  readonly trustsIndentation: boolean;
  /** The next token to read. */
  token: Token;
  statementStart: Token | undefined = undefined;
  setting = IN_BLOCK;
  block: OpenBlock | undefined = undefined;
  depth = 0;
  /** The greatest depth reached, since someone last reset it. */
  deepest = 0;
  readonly reports: Report[] = [];
  /** Comments and layouts that mislead. */
  readonly warnings: (Omit<Report, "clause"> & { readonly fixes: readonly Fix[] })[] = [];
  /** Counts the mistakes that were not worth a report too, so that a rule can tell whether its text was clean. */
  errorCount = 0;
  /** Set when an `end` or a bracket is missing or astray. */
  isUnbalanced = false;
  /** Set when an unclosed string or comment has swallowed the rest of the file. */
  isCutShort = false;
  /** Set when the text ends inside a block. */
  endsInBlock = false;
  /** Set by a mistake on the first line that was found before the end of the text, so that no later line mends it. */
  startsBadly = false;
  /** Set once the file may be using operators from other files. */
  seesOtherFiles: boolean;
  /** While guessing, a mistake is not reported or recovered from: it ends the guess. */
  isGuessing = false;
  /** Definitions that were found inside a block, kept so that their names are known. */
  readonly misplaced: Definition[] = [];
  /** The names that follow `infix` anywhere in the file, which the lexer has found before any rule runs. */
  readonly infixes: Set<string>;
  /** Those of `and`, `or` and `not` that are declared, here or elsewhere. The lexer has found them too. */
  readonly takenWords: Set<string>;
  /** How many lines start an instance, whether or not it could be read. */
  instanceCount = 0;
  private reportedClauses: Set<number> | undefined = undefined;

  constructor(
    readonly source: SourceFile,
    options: ParserOptions,
  ) {
    this.nesting = options.nesting;
    this.isLibrary = options.isLibrary;
    this.trustsIndentation = options.trustsIndentation;
    this.infixes = new Set(options.earlier?.infixes);
    this.takenWords = new Set(options.takenWords ?? options.earlier?.takenWords);
    this.seesOtherFiles = options.earlier?.imports.some(({ path }) => path[0]?.text !== "ava") ?? false;
    this.token = new Token(this, "eof", "", 0, 0);
  }

  /** Runs a rule that must match at the next token, and moves past what it took. */
  run<T>(rule: Rule<T>): T {
    return this.advance(rule.parse(this.token));
  }

  /** As `run`, but gives undefined and stays if the rule does not match. */
  match<T>(rule: Rule<T>): T | undefined {
    const { token } = this;
    const output = rule.parse(token);
    this.token = token;
    return output.successful ? this.advance(output) : undefined;
  }

  /** The second half of `run`. A rule that nests calls it by itself, to save a native frame at every level. */
  advance<T>(output: ParserOutput<Kind, T>): T {
    const candidate = output.successful ? output.candidates[0] : undefined;
    if (candidate === undefined) throw unexpected(this.token, "something else", "Check the spelling here.");
    this.token = candidate.nextToken as Token;
    return candidate.result;
  }

  take(): Token {
    const { token } = this;
    this.token = token.next;
    return token;
  }

  /** Whether the next token is of this kind. */
  at(kind: Kind): boolean {
    return this.token.kind === kind;
  }

  /** Takes the next token if it is of this kind. */
  accept(kind: Kind): boolean {
    if (this.token.kind !== kind) return false;
    this.take();
    return true;
  }

  expect(kind: Kind, hint: string): Token {
    if (this.token.kind !== kind) throw unexpected(this.token, `\`${kind}\``, hint);
    return this.take();
  }

  /** From `first` to the last token taken. */
  spanFrom(first: Token): Span {
    return {
      source: this.source,
      start: first.start,
      end: Math.max(first.start, this.token.previous?.end ?? 0),
    };
  }

  /** Goes one level deeper; the caller takes `depth` back. */
  descend(place: Token | Span): void {
    this.reach(++this.depth, place);
  }

  /** Notes that the tree is this deep at `place`. */
  reach(depth: number, place: Token | Span): void {
    if (depth > this.nesting) throw new TooDeep({ source: this.source, start: place.start, end: place.end });
    if (depth > this.deepest) this.deepest = depth;
  }

  /** Runs `work`. If that meets a mistake, gives it, with the surroundings put back and the parser at its token. */
  attempt<T>(work: (parser: Parser) => T): T | ParseError {
    const { depth, setting, block } = this;
    try {
      return work(this);
    } catch (thrown) {
      if (!(thrown instanceof ParseError)) throw thrown;
      this.depth = depth;
      this.setting = setting;
      this.block = block;
      this.token = thrown.token;
      return thrown;
    }
  }

  /** Reports a mistake that does not stop the rule that found it. */
  complain(error: ParseError): void {
    if (this.isGuessing) throw error;
    if (error.token.kind === "invalid") this.errorCount++;
    else this.report(error);
  }

  /** A second mistake on a line nearly always follows from the first, so it is counted but not kept. */
  report(report: Report): void {
    this.errorCount++;
    this.startsBadly ||= report.clause === 0 && this.token.kind !== "eof";
    this.reportedClauses ??= new Set();
    if (this.reportedClauses.has(report.clause) || this.reports.length >= MAX_REPORTS) return;
    this.reportedClauses.add(report.clause);
    const { code, span, clause, message, hint } = report;
    this.reports.push({ code, span, clause, message, hint });
  }

  /** Takes back the reports from this offset on, when their cause has been found before it. */
  retractSince(offset: number): void {
    for (let last = this.reports.at(-1); last && last.span.start >= offset; last = this.reports.at(-1)) {
      this.reportedClauses?.delete(last.clause);
      this.reports.pop();
    }
  }

  /** Takes note of the definitions that a new token shows to be in the file. */
  survey({ kind, text, previous, startsLine }: Token): void {
    if (previous?.kind === "infix" && !startsLine && (kind === "name" || kind === "operator"))
      this.infixes.add(text);
    if (previous && declaresLogicWord(previous)) this.takenWords.add(previous.text);
    const isLabel = kind === ":" || kind === ":=";
    if (previous?.kind === "instance" && previous.startsLine && !isLabel) this.instanceCount++;
  }
}
