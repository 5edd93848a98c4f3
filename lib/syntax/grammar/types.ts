/** Types, from the tightest to the loosest: names and brackets, `&`, `|`, then arrows, which group to the right. */

import { alt_sc, opt_sc, seq, succ, tok } from "typescript-parsec";
import { spanning, type Span } from "../../diagnostics/source.js";
import { byHand, continued, expect, nested, node, past, symbol, when, word } from "../combinators.js";
import { inOrder, joined, listOf, type List } from "../lists.js";
import { errorAt, misshapen, ParseError, unexpected } from "../parse-error.js";
import type { Rule } from "../parser.js";
import { type } from "../rules.js";
import type { Token } from "../token.js";
import { dotted, type Name, type NamedType, type TypeNode } from "../tree.js";
import { labelBefore, path } from "./names.js";

const typeList = listOf("[", type);

/** Kept for each bracket, because in `a[B[C]]` every level is tried both as types and as an index. */
const guessedLists = new WeakMap<Token, List<TypeNode> | ParseError>();

const argumentList = byHand((parser) => {
  const opener = parser.token;
  if (!parser.isGuessing) return parser.run(typeList);
  const known = guessedLists.get(opener) ?? parser.attempt(() => parser.run(typeList));
  guessedLists.set(opener, known);
  if (known instanceof ParseError) throw known;
  parser.token = (opener.partner ?? opener).next;
  return known;
});

export const typeArguments: Rule<readonly TypeNode[]> = node(argumentList, (list, span, opener) => {
  if (list.isDamaged) return [errorAt(span)];
  if (list.items.length > 0) return list.items;
  throw misshapen(opener, "These brackets are empty.", "Name the type of the items, as in `Array[String]`.");
});

const bareName = node(tok("name"), ({ text }, span): NamedType => {
  return { kind: "named", path: [{ text, span }], args: [], span };
});

const qualifiedOrApplied = node(
  inOrder(path, opt_sc(when((token) => token.follows("["), typeArguments))),
  ([path, args = []], span): NamedType => ({ kind: "named", path, args, span }),
);

export const namedType: Rule<NamedType> = alt_sc(when(isBare, bareName), qualifiedOrApplied);

const wordType = node(namedType, (named, span, { parser }): TypeNode => {
  refuseForeignArguments(parser.token);
  return named.args[0]?.kind === "error" ? errorAt(span) : named;
});

const underscore = node(word("_"), (_, span): TypeNode => ({ kind: "underscore", span }));
const existential = node(past(word("any"), path), (path, span): TypeNode => ({ kind: "any", path, span }));

/** `A` or `label: A`, between round brackets. */
type Entry = [label: Name | undefined, type: TypeNode];

const entries: Rule<List<Entry>> = listOf("(", seq(labelBefore(":"), type));

const recordOrTuple = node(entries, (list, span, opener) => {
  if (new Set(list.items.map(([name]) => !name)).size <= 1) return bracketedType(list, span);
  const message = "Some parts of this type have names, and some have none.";
  const hint = "Write a record as `(x: Int32, y: Int32)`, or a tuple as `(Int32, Int32)`.";
  throw misshapen(opener, message, hint);
});

const star = node(symbol("*"), (_, span): TypeNode => ({ kind: "star", span }));

/** A type with no operator outside its brackets. */
export const simpleType: Rule<TypeNode> = alt_sc(
  when(startsNamedType, wordType),
  underscore,
  existential,
  recordOrTuple,
  expect(star, "a type", "Types look like `Int32`, `String`, `Array[Item]` or `(name: String)`."),
);

const ampersand = when((token) => !startsLineWithLens(token), symbol("&"));
const intersection = joined(simpleType, ampersand, joinAs("intersection"));
const union = joined(intersection, symbol("|"), joinAs("union"));

const parameterTypes = node(entries, (list, span, { parser: { token } }): readonly TypeNode[] => {
  if (!token.follows("(") && !isArrow(token)) {
    throw unexpected(token, "`=>`", "A function's type looks like `(Int32) => String`.");
  }
  // `(x: A) -> B` takes a record, since an arrow has one type on each side.
  if (token.isOperator("->") && list.items[0]?.[0]) return [bracketedType(list, span)];
  return list.isDamaged ? [errorAt(span)] : list.items.map(([, item]) => item);
});

/** Optional, since in `(A)(B) => C` none follows the first list. */
const arrow: Rule<unknown> = opt_sc(alt_sc(tok("=>"), symbol("->")));

export const anyType: Rule<TypeNode> = alt_sc(
  when(standsAlone, wordType),
  when(startsParameters, continued(parameterTypes, functionFrom)),
  continued(union, (left, first) => (isArrow(first.parser.token) ? functionFrom([left], first) : succ(left))),
);

/** The rest of a function's type, after the parameters that start at `first`. */
function functionFrom(types: readonly TypeNode[], first: Token): Rule<TypeNode> {
  const parameters = types.length === 1 && isUnit(types[0]) ? [] : types;
  return node(past(arrow, nested(type, first)), (result) => {
    return { kind: "function", parameters, result, span: first.parser.spanFrom(first) };
  });
}

function joinAs(kind: "union" | "intersection"): (members: TypeNode[], span: Span) => TypeNode {
  return (members, whole) => {
    const span = spanning(members[0]?.span ?? whole, members.at(-1)?.span ?? whole);
    return { kind, members, span };
  };
}

function bracketedType({ items, isDamaged }: List<Entry>, span: Span): TypeNode {
  if (isDamaged) return errorAt(span);
  const fields = items.flatMap(([name, type]) => (name ? [{ name, type }] : []));
  if (fields.length > 0) return { kind: "record", fields, span };
  const types = items.map(([, item]) => item);
  return types.length === 1 && types[0] ? types[0] : { kind: "tuple", items: types, span };
}

/** `Array<String>` or `String?`. */
function refuseForeignArguments(token: Token): void {
  const isSuffix = token.isTouching && token.kind === "operator" && !token.next.isOperator("-");
  if (!isSuffix || !/^[<?]/.test(token.text)) return;
  const hint = "Type arguments go in square brackets, as in `Array[String]` or `Option[Int32]`.";
  throw new ParseError(token, `Ava does not write a type with \`${token.text}\`.`, hint);
}

/** `&User.name` at the start of a line starts a statement; `& Named` goes on from the line before. */
export function startsLineWithLens(token: Token): boolean {
  return token.startsLine && token.text === "&" && token.next.isTouching && token.next.next.follows(".");
}

function isBare({ next }: Token): boolean {
  return next.kind !== "." && next.kind !== "[";
}

/** Most types are a name with no operator after it, which need not pass through every level of the grammar. */
function standsAlone(token: Token): boolean {
  const kind = (token.next.follows("[") ? token.next.partner : token)?.next.kind;
  return kind !== "operator" && kind !== "=>" && kind !== "." && startsNamedType(token);
}

function startsNamedType(token: Token): boolean {
  return token.kind === "name" && !token.isWord("_") && !(token.isWord("any") && token.next.follows("name"));
}

/** Whether one bracket or more, and then an arrow, start here. */
function startsParameters(first: Token): boolean {
  if (first.kind !== "(") return false;
  let next = first.partner?.next;
  for (let lists = 1; next?.follows("(") && lists <= first.parser.nesting; lists++) next = next.partner?.next;
  return next !== undefined && (isArrow(next) || next.follows("("));
}

function isArrow(token: Token): boolean {
  return token.kind === "=>" || token.isOperator("->");
}

function isUnit(found: TypeNode | undefined): boolean {
  if (found?.kind === "tuple") return found.items.length === 0;
  return found?.kind === "named" && found.args.length === 0 && dotted(found.path) === "Unit";
}
