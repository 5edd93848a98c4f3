/**
 * What we add to typescript-parsec. A rule either does not match at its first tokens, so that the next alternative is
 * tried, or is committed, and throws a `ParseError` at what it cannot take. So each has one result, and parsing is
 * linear. The library's `alt`, `opt` and `rep` keep every candidate, and are not used.
 */

import { combine, opt_sc, str, type ParserOutput } from "typescript-parsec";
import type { Span } from "../diagnostics/source.js";
import { ParseError, unexpected } from "./parse-error.js";
import type { Parser, Rule } from "./parser.js";
import type { Kind, Token } from "./token.js";

export type Test = (token: Token) => boolean;

const NO_MATCH = { successful: false, error: { kind: "Error", pos: undefined, message: "" } } as const;

export function ruleOf<T>(parse: (first: Token) => ParserOutput<Kind, T>): Rule<T> {
  return { parse };
}

/** The output of a rule that has moved the parser on from `firstToken`. */
export function matched<T>(firstToken: Token, result: T): ParserOutput<Kind, T> {
  const candidate = { firstToken, nextToken: firstToken.parser.token, result };
  return { candidates: [candidate], successful: true, error: undefined };
}

/** A function of the recursive descent, as a rule. */
export function byHand<T>(parse: (parser: Parser) => T): Rule<T> {
  return ruleOf((first) => {
    first.parser.token = first;
    return matched(first, parse(first.parser));
  });
}

// Looking ahead

/** Tries `rule` only if the next token passes the test. */
export function when<T>(test: Test, rule: Rule<T>): Rule<T> {
  return ruleOf((token) => (test(token) ? rule.parse(token) : NO_MATCH));
}

/** Tries `rule` only on the line of the token before. */
export function onLine<T>(rule: Rule<T>): Rule<T> {
  return when((token) => !token.startsLine, rule);
}

/** A word that is special only here. In backticks it is a name. */
export function word(text: string): Rule<object> {
  return when((token) => token.isWord(text), str(text));
}

export function symbol(text: string): Rule<object> {
  return when((token) => token.isOperator(text), str(text));
}

/** `kright`, without the list of both results that it builds and drops. */
export function past<T>(prefix: Rule<unknown>, rule: Rule<T>): Rule<T> {
  return combine(prefix, () => rule);
}

/** `rule` if `prefix` is next, and otherwise nothing. */
export function after<T>(prefix: Rule<unknown>, rule: Rule<T>): Rule<T | undefined> {
  return opt_sc(past(prefix, rule));
}

// Committing

/** Commits to `rule`: where it does not match, that is an error. */
export function commit<T>(rule: Rule<T>, explain: (token: Token) => ParseError): Rule<T> {
  return ruleOf((token) => {
    const output = rule.parse(token);
    if (!output.successful) throw explain(token);
    return output;
  });
}

/** `commit`, with the usual message. */
export function expect<T>(rule: Rule<T>, wanted: string, hint: string): Rule<T> {
  return commit(rule, (token) => unexpected(token, wanted, hint));
}

/** An error production: an error if the next token passes the test, and otherwise no match. */
export function forbid(test: Test, message: string, hint: string): Rule<never> {
  return ruleOf((token) => {
    if (test(token)) throw new ParseError(token, message, hint);
    return NO_MATCH;
  });
}

// Building

/** `apply`, with the span of what was matched and its first token. The parser then stands after it. */
export function node<T, U>(rule: Rule<T>, build: (value: T, span: Span, first: Token) => U): Rule<U> {
  return ruleOf((first) => {
    const output = rule.parse(first);
    if (!output.successful) return output;
    const { parser } = first;
    const result = build(parser.advance(output), parser.spanFrom(first), first);
    // No one else holds the output, and using it again saves three objects a node.
    (output.candidates[0] as { result: unknown }).result = result;
    return output as ParserOutput<Kind, unknown> as ParserOutput<Kind, U>;
  });
}

/** `combine` for a `head` that must match, with its first token. The parser stands after it. */
export function continued<T, U>(head: Rule<T>, rest: (value: T, first: Token) => Rule<U>): Rule<U> {
  return ruleOf((first) => {
    const value = first.parser.advance(head.parse(first));
    return rest(value, first).parse(first.parser.token);
  });
}

/** The depth guard. Every cycle in the grammar descends: here, in `listOf`, in a block, or by itself. */
export function nested<T>(rule: Rule<T>, place?: Token): Rule<T> {
  return ruleOf((first) => {
    first.parser.descend(place ?? first);
    const output = rule.parse(first);
    first.parser.depth--;
    return output;
  });
}
