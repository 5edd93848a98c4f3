/**
 * What we add to typescript-parsec. Its own choice and repetition keep every candidate, which is quadratic or
 * worse; these decide by the next token, so each parser has one result and the whole grammar runs in linear time.
 */

import { apply, type Parser as ParsecParser } from "typescript-parsec";
import type { Span } from "../diagnostics/source.js";
import { ParseError, unclosed, unexpected } from "./parse-error.js";
import { Choice, Steps } from "./steps.js";
import { IN_BRACKETS, type Parser } from "./parser.js";
import { recover } from "./recovery.js";
import type { Kind, Token } from "./token.js";

export type Rule<T> = ParsecParser<Kind, T>;

/** A parser written as steps, for the rules that depend on spacing or on what came before. */
export function steps<T>(work: (parser: Parser) => T): Rule<T> {
  return new Steps(work);
}

/** `apply`, with the span of what was read. */
export function node<From, To>(rule: Rule<From>, build: (value: From, span: Span) => To): Rule<To> {
  return apply(rule, (value, [first, next]) => {
    const { parser, start } = first as Token;
    return build(value, { source: parser.source, start, end: (next as Token).previous?.end ?? start });
  });
}

/** Chooses by the kind of the next token, and commits to the choice. */
export function choice<T>(options: Partial<Record<Kind, Rule<T>>>, otherwise: Rule<T>): Rule<T> {
  const byKind = new Map<string, Rule<T>>(Object.entries(options));
  return new Choice((token) => byKind.get(token.kind) ?? otherwise);
}

/** Chooses by looking ahead. */
export function either<T>(test: (token: Token) => boolean, yes: Rule<T>, no: Rule<T>): Rule<T> {
  return new Choice((token) => (test(token) ? yes : no));
}

/** What follows a token of this kind, if one is next. */
export function after<T>(kind: Kind, rule: Rule<T>): Rule<T | undefined> {
  return steps((parser) => (parser.accept(kind) ? parser.run(rule) : undefined));
}

/** `tok`, with advice for when the token is not there. */
export function expect(kind: Kind, hint: string): Rule<Token> {
  return steps((parser) => parser.expect(kind, hint));
}

export function refuse(explain: (token: Token) => ParseError): Rule<never> {
  return steps((parser) => {
    throw explain(parser.token);
  });
}

/** One item or more, for as long as a separator follows. */
export function separated<T>(item: Rule<T>, isSeparator: (token: Token) => boolean): Rule<[T, ...T[]]> {
  return steps((parser) => {
    const items: [T, ...T[]] = [parser.run(item)];
    while (isSeparator(parser.token)) {
      parser.take();
      items.push(parser.run(item));
    }
    return items;
  });
}

/** The depth guard. Every cycle in the grammar descends: here, in `listOf`, in a block, or by itself. */
export function nested<T>(rule: Rule<T>): Rule<T> {
  return steps((parser) => {
    parser.descend(parser.token);
    const result = parser.run(rule);
    parser.depth--;
    return result;
  });
}

/** Reports a mistake in `parser`, skips the rest of the line, and gives a stand-in. */
export function recovering<T>(rule: Rule<T>, standIn: (span: Span) => T): Rule<T> {
  const work = (parser: Parser): T => parser.run(rule);
  return steps((parser) => {
    const first = parser.token;
    const result = recover(parser, work);
    return result instanceof ParseError ? standIn(parser.spanFrom(first)) : result;
  });
}

/** Gives undefined, having read and reported nothing, if the text is not what `parser` reads. */
export function guess<T>(parser: Parser, rule: Rule<T>): T | undefined {
  const { token, isGuessing } = parser;
  parser.isGuessing = true;
  const result = parser.attempt(() => parser.run(rule));
  parser.isGuessing = isGuessing;
  if (!(result instanceof ParseError)) return result;
  parser.token = token;
  return undefined;
}

export interface List<T> {
  readonly items: T[];
  /** Set if an item had a mistake, and was left out. */
  readonly isDamaged: boolean;
}

/** The items between the bracket that is next and its partner, with commas between them. */
export function listOf<T>(item: Rule<T>): Rule<List<T>> {
  const parseItem = (parser: Parser): T => {
    const value = parser.run(item);
    const { token } = parser;
    if (token.kind === "," || (token.isCloser && token.partner)) return value;
    throw unexpected(token, "a comma or a closing bracket", "Put a comma between one item and the next.");
  };
  return steps((parser) => {
    const { token: opener, setting, block } = parser;
    parser.descend(opener);
    const closer = opener.partner;
    if (!closer) throw unclosed(opener);
    parser.take();
    parser.setting = IN_BRACKETS;
    parser.block = undefined;
    const items: T[] = [];
    let isDamaged = false;
    while (parser.token !== closer) {
      const value = recover(parser, parseItem);
      if (value instanceof ParseError) isDamaged = true;
      else items.push(value);
      if (!parser.accept(",")) break;
    }
    parser.token = closer.next;
    parser.setting = setting;
    parser.block = block;
    parser.depth--;
    return { items, isDamaged };
  });
}

/** The node that stands where a mistake has been reported. */
export function errorAt(span: Span): { readonly kind: "error"; readonly span: Span } {
  return { kind: "error", span };
}
