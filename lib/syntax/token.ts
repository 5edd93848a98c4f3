/** Tokens form a linked list that fits typescript-parsec. Line ends are not tokens: a token knows if it starts a line. */

import type { Token as ParsecToken, TokenPosition } from "typescript-parsec";
import type { Span } from "../diagnostics/source.js";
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

const AWAITING: readonly Kind[] = ["operator", "update", ":=", "=>", ",", "in", "with", "using"];
const NO_POSITION: TokenPosition = { index: 0, rowBegin: 0, columnBegin: 0, rowEnd: 0, columnEnd: 0 };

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

  /** typescript-parsec asks whenever a token does not match, only to rank its own errors, which are never shown. */
  get pos(): TokenPosition {
    return NO_POSITION;
  }

  get isKeyword(): boolean {
    return this.kind !== "name" && KEYWORDS.has(this.kind);
  }

  /** Whether it can name a field or an argument, as a keyword may. */
  get isLabel(): boolean {
    return this.kind === "name" || this.isKeyword;
  }

  /** Whether something must follow it, on the next line if need be. */
  get awaitsMore(): boolean {
    return AWAITING.includes(this.kind);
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
