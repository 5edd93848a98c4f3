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
  type Parser,
} from "../combinators.js";
import { Mistake, unexpected } from "../mistakes.js";
import type { Reader } from "../reader.js";
import { type } from "../rules.js";
import type { Token } from "../token.js";
import type { Name, NamedType, TypeNode } from "../tree.js";
import { path, readLabel } from "./names.js";

/** `A` or `label: A`, between round brackets. */
interface Entry {
  readonly name: Name | undefined;
  readonly type: TypeNode;
}

export const anyType: Parser<TypeNode> = steps((reader) => {
  const first = reader.token;
  let parameters: readonly TypeNode[];
  if (startsParameters(first)) {
    const list = reader.read(entries);
    parameters = list.isDamaged ? [errorAt(reader.spanFrom(first))] : list.items.map((entry) => entry.type);
    // `(x: A) -> B` takes a record, since an arrow has one type on each side.
    if (reader.token.isOperator("->") && list.items[0]?.name) {
      parameters = [bracketedType(list, reader.spanFrom(first))];
    }
    if (!reader.token.follows("(") && !isArrow(reader.token)) {
      throw unexpected(reader.token, "`=>`", "A function's type looks like `(Int32) => String`.");
    }
  } else {
    const left = readJoined(reader, "union");
    if (!isArrow(reader.token)) return left;
    parameters = [left];
  }
  if (isArrow(reader.token)) reader.take();
  reader.descend(first);
  const result = reader.read(type);
  reader.depth--;
  if (parameters.length === 1 && isUnit(parameters[0])) parameters = [];
  return { kind: "function", parameters, result, span: reader.spanFrom(first) };
});

const typeList = listOf(type);

/** Kept for each bracket, because in `a[B[C]]` every level is tried both as types and as an index. */
const guessedArguments = new WeakMap<Token, List<TypeNode> | Mistake>();

export const typeArguments: Parser<readonly TypeNode[]> = steps((reader) => {
  const opener = reader.token;
  const list = reader.isGuessing ? guessArguments(reader) : reader.read(typeList);
  if (list.isDamaged) return [errorAt(reader.spanFrom(opener))];
  if (list.items.length > 0) return list.items;
  const hint = "Name the type of the items, as in `Array[String]`.";
  throw new Mistake(reader.token, "These brackets are empty.", hint, opener);
});

function guessArguments(reader: Reader): List<TypeNode> {
  const opener = reader.token;
  const known = guessedArguments.get(opener) ?? reader.attempt(() => reader.read(typeList));
  guessedArguments.set(opener, known);
  if (known instanceof Mistake) throw known;
  reader.token = (opener.partner ?? opener).next;
  return known;
}

const optionalArguments = either<readonly TypeNode[] | undefined>(
  (token) => token.follows("["),
  typeArguments,
  nil(),
);

export const namedType: Parser<NamedType> = node(seq(path, optionalArguments), ([names, args], span) => ({
  kind: "named",
  path: names,
  args: args ?? [],
  span,
}));

const wordType: Parser<TypeNode> = steps((reader) => {
  const first = reader.token;
  if (first.isWord("_")) return { kind: "underscore", span: reader.take().span };
  if (first.isWord("any") && first.next.follows("name")) return reader.read(existential);
  const named = reader.read(namedType);
  const { token } = reader;
  if (
    token.isTouching &&
    token.kind === "operator" &&
    !token.next.isOperator("-") &&
    /^[<?]/.test(token.text)
  ) {
    const hint = "Type arguments go in square brackets, as in `Array[String]` or `Option[Int32]`.";
    throw new Mistake(token, `Ava does not write a type with \`${token.text}\`.`, hint);
  }
  return named.args[0]?.kind === "error" ? errorAt(named.span) : named;
});

const existential: Parser<TypeNode> = node(kright(tok("name"), path), (names, span) => ({
  kind: "any",
  path: names,
  span,
}));

const entries: Parser<List<Entry>> = listOf(
  steps((reader) => {
    const first = reader.token;
    const name = first.isLabel && first.next.kind === ":" ? readLabel(reader) : undefined;
    if (name) reader.take();
    return { name, type: reader.read(type) };
  }),
);

const noType = refuse((token) =>
  unexpected(token, "a type", "Types look like `Int32`, `String`, `Array[Item]` or `(name: String)`."),
);

/** A type with no operator outside its brackets. */
export const simpleType: Parser<TypeNode> = choice<TypeNode>(
  {
    name: wordType,
    "(": steps((reader) => {
      const opener = reader.token;
      const list = reader.read(entries);
      if (new Set(list.items.map((entry) => entry.name === undefined)).size > 1) {
        const hint = "Write a record as `(x: Int32, y: Int32)`, or a tuple as `(Int32, Int32)`.";
        throw new Mistake(
          reader.token,
          "Some parts of this type have names, and some have none.",
          hint,
          opener,
        );
      }
      return bracketedType(list, reader.spanFrom(opener));
    }),
    operator: either<TypeNode>(
      (token) => token.text === "*",
      node(tok("operator"), (_, span) => ({ kind: "star", span })),
      noType,
    ),
  },
  noType,
);

function readJoined(reader: Reader, kind: "union" | "intersection"): TypeNode {
  const readMember = (): TypeNode =>
    kind === "union" ? readJoined(reader, "intersection") : reader.read(simpleType);
  const first = readMember();
  const members = [first];
  while (reader.token.isOperator(kind === "union" ? "|" : "&") && !startsLineWithLens(reader.token)) {
    reader.take();
    members.push(readMember());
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
  for (let lists = 1; next?.follows("(") && lists <= first.reader.nesting; lists++) next = next.partner?.next;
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
