/** Types. From loosest to tightest: arrows (to the right), `|`, `&`, then names and brackets. */

import { kright, nil, seq, tok } from "typescript-parsec";
import { spanning, type Span } from "../../diagnostics/source.js";
import {
  choice,
  either,
  errorAt,
  listOf,
  node,
  refuse,
  steps,
  type List,
  type Rule,
} from "../combinators.js";
import { ParseError, unexpected } from "../parse-error.js";
import type { Parser } from "../parser.js";
import { type } from "../rules.js";
import type { Token } from "../token.js";
import type { Name, NamedType, TypeNode } from "../tree.js";
import { path, parseLabel } from "./names.js";

/** `A` or `label: A`, between round brackets. */
interface Entry {
  readonly name: Name | undefined;
  readonly type: TypeNode;
}

export const anyType: Rule<TypeNode> = steps((parser) => {
  const first = parser.token;
  let parameters: readonly TypeNode[];
  if (startsParameters(first)) {
    const list = parser.run(entries);
    parameters = list.isDamaged ? [errorAt(parser.spanFrom(first))] : list.items.map((entry) => entry.type);
    // `(x: A) -> B` takes a record, since an arrow has one type on each side.
    if (parser.token.isOperator("->") && list.items[0]?.name) {
      parameters = [bracketedType(list, parser.spanFrom(first))];
    }
    if (!parser.token.follows("(") && !isArrow(parser.token)) {
      throw unexpected(parser.token, "`=>`", "A function's type looks like `(Int32) => String`.");
    }
  } else {
    const left = parseJoined(parser, "union");
    if (!isArrow(parser.token)) return left;
    parameters = [left];
  }
  if (isArrow(parser.token)) parser.take();
  parser.descend(first);
  const result = parser.run(type);
  parser.depth--;
  if (parameters.length === 1 && isUnit(parameters[0])) parameters = [];
  return { kind: "function", parameters, result, span: parser.spanFrom(first) };
});

const typeList = listOf(type);

/** Kept for each bracket, because in `a[B[C]]` every level is tried both as types and as an index. */
const guessedArguments = new WeakMap<Token, List<TypeNode> | ParseError>();

export const typeArguments: Rule<readonly TypeNode[]> = steps((parser) => {
  const opener = parser.token;
  const list = parser.isGuessing ? guessArguments(parser) : parser.run(typeList);
  if (list.isDamaged) return [errorAt(parser.spanFrom(opener))];
  if (list.items.length > 0) return list.items;
  const hint = "Name the type of the items, as in `Array[String]`.";
  throw new ParseError(parser.token, "These brackets are empty.", hint, opener);
});

function guessArguments(parser: Parser): List<TypeNode> {
  const opener = parser.token;
  const known = guessedArguments.get(opener) ?? parser.attempt(() => parser.run(typeList));
  guessedArguments.set(opener, known);
  if (known instanceof ParseError) throw known;
  parser.token = (opener.partner ?? opener).next;
  return known;
}

const optionalArguments = either<readonly TypeNode[] | undefined>(
  (token) => token.follows("["),
  typeArguments,
  nil(),
);

export const namedType: Rule<NamedType> = node(seq(path, optionalArguments), ([names, args], span) => ({
  kind: "named",
  path: names,
  args: args ?? [],
  span,
}));

const wordType: Rule<TypeNode> = steps((parser) => {
  const first = parser.token;
  if (first.isWord("_")) return { kind: "underscore", span: parser.take().span };
  if (first.isWord("any") && first.next.follows("name")) return parser.run(existential);
  const named = parser.run(namedType);
  const { token } = parser;
  if (
    token.isTouching &&
    token.kind === "operator" &&
    !token.next.isOperator("-") &&
    /^[<?]/.test(token.text)
  ) {
    const hint = "Type arguments go in square brackets, as in `Array[String]` or `Option[Int32]`.";
    throw new ParseError(token, `Ava does not write a type with \`${token.text}\`.`, hint);
  }
  return named.args[0]?.kind === "error" ? errorAt(named.span) : named;
});

const existential: Rule<TypeNode> = node(kright(tok("name"), path), (names, span) => ({
  kind: "any",
  path: names,
  span,
}));

const entries: Rule<List<Entry>> = listOf(
  steps((parser) => {
    const first = parser.token;
    const name = first.isLabel && first.next.kind === ":" ? parseLabel(parser) : undefined;
    if (name) parser.take();
    return { name, type: parser.run(type) };
  }),
);

const noType = refuse((token) =>
  unexpected(token, "a type", "Types look like `Int32`, `String`, `Array[Item]` or `(name: String)`."),
);

/** A type with no operator outside its brackets. */
export const simpleType: Rule<TypeNode> = choice<TypeNode>(
  {
    name: wordType,
    "(": steps((parser) => {
      const opener = parser.token;
      const list = parser.run(entries);
      if (new Set(list.items.map((entry) => entry.name === undefined)).size > 1) {
        const hint = "Write a record as `(x: Int32, y: Int32)`, or a tuple as `(Int32, Int32)`.";
        throw new ParseError(
          parser.token,
          "Some parts of this type have names, and some have none.",
          hint,
          opener,
        );
      }
      return bracketedType(list, parser.spanFrom(opener));
    }),
    operator: either<TypeNode>(
      (token) => token.text === "*",
      node(tok("operator"), (_, span) => ({ kind: "star", span })),
      noType,
    ),
  },
  noType,
);

function parseJoined(parser: Parser, kind: "union" | "intersection"): TypeNode {
  const parseMember = (): TypeNode =>
    kind === "union" ? parseJoined(parser, "intersection") : parser.run(simpleType);
  const first = parseMember();
  const members = [first];
  while (parser.token.isOperator(kind === "union" ? "|" : "&") && !startsLineWithLens(parser.token)) {
    parser.take();
    members.push(parseMember());
  }
  return members.length === 1
    ? first
    : { kind, members, span: spanning(first.span, (members.at(-1) ?? first).span) };
}

/** `&User.name` at the start of a line starts a statement; `& Named` goes on from the line before. */
export function startsLineWithLens(token: Token): boolean {
  return token.startsLine && token.text === "&" && token.next.isTouching && token.next.next.follows(".");
}

function bracketedType({ items, isDamaged }: List<Entry>, span: Span): TypeNode {
  if (isDamaged) return errorAt(span);
  const fields = items.flatMap(({ name, type }) => (name ? [{ name, type }] : []));
  if (fields.length > 0) return { kind: "record", fields, span };
  const [only] = items;
  return only && items.length === 1
    ? only.type
    : { kind: "tuple", items: items.map((entry) => entry.type), span };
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

function isUnit(node: TypeNode | undefined): boolean {
  if (node?.kind === "tuple") return node.items.length === 0;
  return (
    node?.kind === "named" &&
    node.path.length === 1 &&
    node.path[0]?.text === "Unit" &&
    node.args.length === 0
  );
}
