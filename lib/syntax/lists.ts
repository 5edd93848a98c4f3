/**
 * Rules for several things in a row. typescript-parsec's `rep_sc`, `list_sc` and `lrec_sc` copy the list for each item,
 * which is quadratic, and none of its combinators recovers.
 */

import { tok } from "typescript-parsec";
import type { Span } from "../diagnostics/source.js";
import { byHand, matched, node, ruleOf, type Test } from "./combinators.js";
import { unclosed, unexpected } from "./parse-error.js";
import { IN_BRACKETS, type Parser, type Rule } from "./parser.js";
import { recover } from "./recovery.js";
import { CLOSERS, type Kind, type Opener } from "./token.js";

type Rules<Parts> = { [Index in keyof Parts]: Rule<Parts[Index]> };

/** `seq` for parts that must all match, without its copy at each step. For the rules that most tokens go through. */
export function inOrder<Parts extends unknown[]>(...rules: Rules<Parts>): Rule<Parts> {
  return ruleOf((first) => {
    const { parser } = first;
    const parts: unknown[] = [];
    parser.token = first;
    for (const rule of rules) parts.push(parser.advance(rule.parse(parser.token)));
    return matched(first, parts as Parts);
  });
}

/** One item or more, for as long as a separator follows. */
export function separated<T>(item: Rule<T>, separator: Rule<object>): Rule<[T, ...T[]]> {
  return ruleOf((first) => {
    const { parser } = first;
    const items: [T, ...T[]] = [parser.advance(item.parse(first))];
    while (parser.match(separator)) items.push(parser.run(item));
    return matched(first, items);
  });
}

/** As `separated`, but one item stands for itself, and `join` makes one of several. */
export function joined<T>(item: Rule<T>, sign: Rule<object>, join: (all: T[], span: Span) => T): Rule<T> {
  return node(separated(item, sign), (all, span) => (all.length === 1 ? all[0] : join(all, span)));
}

/** `head`, then `link` for as long as the test passes. Each link counts as one more level of nesting. */
export function chain<T>(head: Rule<T>, startsLink: Test, link: Rule<T>): Rule<T[]> {
  return ruleOf((first) => {
    const { parser } = first;
    const items = [parser.advance(head.parse(first))];
    while (startsLink(parser.token)) {
      parser.reach(parser.depth + items.length, parser.token);
      items.push(parser.run(link));
    }
    return matched(first, items);
  });
}

export interface List<T> {
  readonly items: T[];
  /** Set if an item had a mistake, and was left out. */
  readonly isDamaged: boolean;
}

const comma = tok<Kind>(",");

/** The items between a pair of brackets, with commas between them. A broken item is reported and skipped. */
export function listOf<T>(bracket: Opener, item: Rule<T>): Rule<List<T>> {
  const [open, close] = [tok<Kind>(bracket), tok<Kind>(CLOSERS[bracket])];
  const parseItem = (parser: Parser): T => {
    const value = parser.advance(item.parse(parser.token));
    const { token } = parser;
    if (token.kind === "," || (token.isCloser && token.partner)) return value;
    throw unexpected(token, "a comma or a closing bracket", "Put a comma between one item and the next.");
  };
  return ruleOf((opener) => {
    const { parser, partner: closer } = opener;
    const { setting, block } = parser;
    const opened = open.parse(opener);
    if (!opened.successful) return opened;
    parser.advance(opened);
    parser.descend(opener);
    if (!closer) throw unclosed(opener);
    parser.setting = IN_BRACKETS;
    parser.block = undefined;
    const items: T[] = [];
    let isDamaged = false;
    while (parser.token !== closer) {
      const value = recover(parser, parseItem);
      if (value === undefined) isDamaged = true;
      else items.push(value);
      if (parser.token === closer || !parser.match(comma)) break;
    }
    parser.advance(close.parse(closer));
    parser.setting = setting;
    parser.block = block;
    parser.depth--;
    return matched(opener, { items, isDamaged });
  });
}

export interface Recovered<Parts> {
  /** Those before the mistake, if there was one. */
  readonly parts: Partial<Parts>;
  readonly isDamaged: boolean;
}

/** `seq`, but a mistake is reported and the rest of the line skipped. */
export function recovering<Parts extends unknown[]>(...rules: Rules<Parts>): Rule<Recovered<Parts>> {
  return byHand((parser) => {
    const { errorCount } = parser;
    const parts: unknown[] = [];
    recover(parser, () => {
      for (const rule of rules) parts.push(parser.run(rule));
    });
    return { parts: parts as Partial<Parts>, isDamaged: parser.errorCount > errorCount };
  });
}
