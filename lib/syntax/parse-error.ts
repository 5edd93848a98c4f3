/** What the grammar throws. A committed rule never backtracks, so an error goes straight to the nearest recovery. */

import type { DiagnosticCode } from "../diagnostics/codes.js";
import { textOf, type Span } from "../diagnostics/source.js";
import { shortened } from "../support/shortened.js";
import { CLOSERS, type Opener, type Token } from "./token.js";

export interface Report {
  readonly code: DiagnosticCode;
  readonly span: Span;
  readonly clause: number;
  readonly message: string;
  readonly hint: string;
}

/** Not an `Error`, since a stack trace is costly and of no use here. */
export class ParseError implements Report {
  readonly span: Span;
  readonly clause: number;

  /** Parsing goes on from `token`; the marker goes under `shown`. */
  constructor(
    readonly token: Token,
    readonly message: string,
    readonly hint: string,
    shown: Token = token,
    readonly code: DiagnosticCode = "syntax",
  ) {
    this.span = shown.span;
    this.clause = shown.clause;
  }
}

/** Ends the parse of the whole file. */
export class TooDeep {
  constructor(readonly span: Span) {}
}

/** What stands in the tree where a mistake has been reported. */
export interface ErrorNode {
  readonly kind: "error";
  readonly span: Span;
}

export function errorAt(span: Span): ErrorNode {
  return { kind: "error", span };
}

const MAX_QUOTED_LENGTH = 40;

/** The mistake of finding `token` where something else was wanted. */
export function unexpected(token: Token, wanted: string, hint: string): ParseError {
  const { previous } = token;
  if (token.isCloser && !token.partner) return strayCloser(token);
  if (token.startsLine && previous && token !== token.parser.statementStart) {
    return new ParseError(token, `Expected ${wanted} after ${describe(previous)}.`, hint, previous);
  }
  return new ParseError(token, `Expected ${wanted} here, but found ${describe(token)}.`, hint);
}

/** An error in what has just been parsed. The marker goes under `first`, and parsing goes on from where it stands. */
export function misshapen(first: Token, message: string, hint: string): ParseError {
  return new ParseError(first.parser.token, message, hint, first);
}

export function unclosed(opener: Token): ParseError {
  opener.parser.isUnbalanced = true;
  const hint = `Add the \`${CLOSERS[opener.kind as Opener]}\` that goes with it.`;
  return new ParseError(opener, `This \`${opener.kind}\` is never closed.`, hint);
}

export function reservedWord(token: Token): ParseError {
  return new ParseError(
    token,
    `\`${token.text}\` is a reserved word, so it cannot be used as a name.`,
    `Choose another name, or put it in backticks: \`\` \`${token.text}\` \`\`.`,
  );
}

export function describe(token: Token): string {
  if (token.kind === "eof") return "the end of the script";
  if (token.kind === "string") return "text in quotes";
  const text = token.kind === "number" ? textOf(token.span) : token.text;
  return `\`${shortened(text, MAX_QUOTED_LENGTH)}\``;
}

function strayCloser(token: Token): ParseError {
  token.parser.isUnbalanced = true;
  const hint = "Remove it, or add the opening bracket that goes with it.";
  return new ParseError(token, `This \`${token.kind}\` has no bracket to close.`, hint);
}
