/** Tokens form a linked list that fits typescript-parsec. Line ends are not tokens: a token knows if it starts a line. */

import type { Token as ParsecToken, TokenPosition } from "typescript-parsec";
import { locate, type Span } from "../diagnostics/source.js";
import type { Parser } from "./parser.js";
import type { Lookalike } from "./tree.js";

// prettier-ignore
const RESERVED_WORDS = [
  "alias", "break", "case", "catch", "class", "const", "continue", "do", "else", "end", "enum", "export", "false",
  "fn", "for", "given", "handle", "if", "import", "in", "infix", "instance", "let", "match", "mut", "namespace",
  "object", "record", "return", "then", "true", "try", "type", "using", "while", "with", "λ",
] as const;

export type Keyword = (typeof RESERVED_WORDS)[number];
export type Opener = "(" | "[" | "{";
export type Closer = ")" | "]" | "}";
type Punctuation = "," | ";" | "." | "?." | ".." | ":" | "::" | ":=" | "=>" | "@" | "???";

/** `update` is `+=` and its like. An `invalid` token has been reported already. */
export type Kind =
  | Keyword
  | Opener
  | Closer
  | Punctuation
  | "name"
  | "number"
  | "string"
  | "operator"
  | "update"
  | "invalid"
  | "eof";

export const KEYWORDS: ReadonlyMap<string, Keyword> = new Map(RESERVED_WORDS.map((word) => [word, word]));
export const CLOSERS: Readonly<Record<Opener, Closer>> = { "(": ")", "[": "]", "{": "}" };

export interface NumberValue {
  readonly digits: bigint;
  readonly exponent: number;
  readonly isFraction: boolean;
  readonly isPercent?: boolean;
}

/** Text, or the first token of an interpolation, which is a list of its own. */
export type StringPart = string | Token;

export class Token implements ParsecToken<Kind> {
  /** The `eof` token is its own successor, so that looking ahead needs no checks. */
  next: Token = this;
  previous: Token | undefined = undefined;
  /** The other bracket of the pair, if there is one. */
  partner: Token | undefined = undefined;
  startsLine = false;
  /** No space stands between this token and the one before. */
  isTouching = false;
  /** A name in backticks, which is never a special word. */
  isQuoted = false;
  /** Tokens with no line end or `;` between them share a number. */
  clause = 0;
  /** The indentation of its line. It serves only to place a mistake. */
  indent = 0;
  doc: string | undefined = undefined;
  number: NumberValue | undefined = undefined;
  parts: readonly StringPart[] | undefined = undefined;
  lookalikes: readonly Lookalike[] | undefined = undefined;

  constructor(
    readonly parser: Parser,
    readonly kind: Kind,
    readonly text: string,
    readonly start: number,
    readonly end: number,
  ) {}

  /** A new object, so that the tree does not keep the tokens alive. */
  get span(): Span {
    return { source: this.parser.source, start: this.start, end: this.end };
  }

  get pos(): TokenPosition {
    const { line, column } = locate(this.span);
    const columnEnd = column + this.end - this.start;
    return { index: this.start, rowBegin: line, columnBegin: column, rowEnd: line, columnEnd };
  }

  get isKeyword(): boolean {
    return KEYWORDS.has(this.kind);
  }

  /** Whether it can name a field or an argument, as a keyword may. */
  get isLabel(): boolean {
    return this.kind === "name" || this.isKeyword;
  }

  get isOpener(): boolean {
    return this.kind === "(" || this.kind === "[" || this.kind === "{";
  }

  get isCloser(): boolean {
    return this.kind === ")" || this.kind === "]" || this.kind === "}";
  }

  /** Whether it is this word, which is special only in some positions. */
  isWord(word: string): boolean {
    return this.kind === "name" && this.text === word && !this.isQuoted;
  }

  isOperator(symbol: string): boolean {
    return this.kind === "operator" && this.text === symbol;
  }

  /** Whether it is of this kind, and on the same line as the token before. */
  follows(kind: Kind): boolean {
    return this.kind === kind && !this.startsLine;
  }
}
