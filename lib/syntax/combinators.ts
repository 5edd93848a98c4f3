/**
 * What we add to typescript-parsec. Its own choice and repetition keep every candidate, which is quadratic or
 * worse; these decide by the next token, so each parser has one result and the whole grammar runs in linear time.
 */

import { apply, type Parser as ParsecParser } from "typescript-parsec";
import type { Span } from "../diagnostics/source.js";
import { Mistake, unclosed, unexpected } from "./mistakes.js";
import { Choice, Steps } from "./parsers.js";
import { IN_BRACKETS, type Reader } from "./reader.js";
import { recover } from "./recovery.js";
import type { Kind, Token } from "./token.js";

export type Parser<T> = ParsecParser<Kind, T>;

/** A parser written as steps, for the rules that depend on spacing or on what came before. */
export function steps<T>(work: (reader: Reader) => T): Parser<T> {
  return new Steps(work);
}

/** `apply`, with the span of what was read. */
export function node<From, To>(parser: Parser<From>, build: (value: From, span: Span) => To): Parser<To> {
  return apply(parser, (value, [first, next]) => {
    const { reader, start } = first as Token;
    return build(value, { source: reader.source, start, end: (next as Token).previous?.end ?? start });
  });
}

/** Chooses by the kind of the next token, and commits to the choice. */
export function choice<T>(options: Partial<Record<Kind, Parser<T>>>, otherwise: Parser<T>): Parser<T> {
  const byKind = new Map<string, Parser<T>>(Object.entries(options));
  return new Choice((token) => byKind.get(token.kind) ?? otherwise);
}

/** Chooses by looking ahead. */
export function either<T>(test: (token: Token) => boolean, yes: Parser<T>, no: Parser<T>): Parser<T> {
  return new Choice((token) => (test(token) ? yes : no));
}

/** What follows a token of this kind, if one is next. */
export function after<T>(kind: Kind, parser: Parser<T>): Parser<T | undefined> {
  return steps((reader) => (reader.accept(kind) ? reader.read(parser) : undefined));
}

/** `tok`, with advice for when the token is not there. */
export function expect(kind: Kind, hint: string): Parser<Token> {
  return steps((reader) => reader.expect(kind, hint));
}

export function refuse(explain: (token: Token) => Mistake): Parser<never> {
  return steps((reader) => {
    throw explain(reader.token);
  });
}

/** One item or more, for as long as a separator follows. */
export function separated<T>(item: Parser<T>, isSeparator: (token: Token) => boolean): Parser<[T, ...T[]]> {
  return steps((reader) => {
    const items: [T, ...T[]] = [reader.read(item)];
    while (isSeparator(reader.token)) {
      reader.take();
      items.push(reader.read(item));
    }
    return items;
  });
}

/** The depth guard. Every cycle in the grammar descends: here, in `listOf`, in a block, or by itself. */
export function nested<T>(parser: Parser<T>): Parser<T> {
  return steps((reader) => {
    reader.descend(reader.token);
    const result = reader.read(parser);
    reader.depth--;
    return result;
  });
}

/** Reports a mistake in `parser`, skips the rest of the line, and gives a stand-in. */
export function recovering<T>(parser: Parser<T>, standIn: (span: Span) => T): Parser<T> {
  const work = (reader: Reader): T => reader.read(parser);
  return steps((reader) => {
    const first = reader.token;
    const result = recover(reader, work);
    return result instanceof Mistake ? standIn(reader.spanFrom(first)) : result;
  });
}

/** Gives undefined, having read and reported nothing, if the text is not what `parser` reads. */
export function guess<T>(reader: Reader, parser: Parser<T>): T | undefined {
  const { token, isGuessing } = reader;
  reader.isGuessing = true;
  const result = reader.attempt(() => reader.read(parser));
  reader.isGuessing = isGuessing;
  if (!(result instanceof Mistake)) return result;
  reader.token = token;
  return undefined;
}

export interface List<T> {
  readonly items: T[];
  /** Set if an item had a mistake, and was left out. */
  readonly isDamaged: boolean;
}

/** The items between the bracket that is next and its partner, with commas between them. */
export function listOf<T>(item: Parser<T>): Parser<List<T>> {
  const readItem = (reader: Reader): T => {
    const value = reader.read(item);
    const { token } = reader;
    if (token.kind === "," || (token.isCloser && token.partner)) return value;
    throw unexpected(token, "a comma or a closing bracket", "Put a comma between one item and the next.");
  };
  return steps((reader) => {
    const { token: opener, setting, block } = reader;
    reader.descend(opener);
    const closer = opener.partner;
    if (!closer) throw unclosed(opener);
    reader.take();
    reader.setting = IN_BRACKETS;
    reader.block = undefined;
    const items: T[] = [];
    let isDamaged = false;
    while (reader.token !== closer) {
      const value = recover(reader, readItem);
      if (value instanceof Mistake) isDamaged = true;
      else items.push(value);
      if (!reader.accept(",")) break;
    }
    reader.token = closer.next;
    reader.setting = setting;
    reader.block = block;
    reader.depth--;
    return { items, isDamaged };
  });
}

/** The node that stands where a mistake has been reported. */
export function errorAt(span: Span): { readonly kind: "error"; readonly span: Span } {
  return { kind: "error", span };
}
