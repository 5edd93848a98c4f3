/** What an operator can stand beside: literals, names, brackets, lambdas and the expressions with a keyword. */

import { tok } from "typescript-parsec";
import { byHand, node, past } from "../combinators.js";
import { booleanOf, numberOf } from "../grammar/literals.js";
import { label, lastOfPath, name, path, pathFrom } from "../grammar/names.js";
import { listOf } from "../lists.js";
import { errorAt, misshapen, ParseError, reservedWord, unexpected } from "../parse-error.js";
import type { Parser, Rule, Setting } from "../parser.js";
import { expression, type } from "../rules.js";
import type { Kind, Token } from "../token.js";
import type { CollectionItem, Expression, RecordLiteral } from "../tree.js";
import { parseIf } from "./conditional.js";
import { parseDo, parseForClause, parseHandle, parseMatch, parseTry } from "./control.js";
import { isAtArrow, parseLambda } from "./lambdas.js";

export function parseOperand(parser: Parser): Expression {
  const { token } = parser;
  const parse = OPERANDS.get(token.kind);
  if (parse) return parse(parser);
  if (token.isOperator("&")) return parser.run(lens);
  throw missingOperand(token);
}

const OPERANDS = new Map<Kind, (parser: Parser) => Expression>([
  ["name", parseNameOrLambda],
  ["number", (parser) => numberOf(parser.take())],
  ["string", parseString],
  ["true", (parser) => booleanOf(parser.take())],
  ["false", (parser) => booleanOf(parser.take())],
  ["(", parseBracketed],
  ["{", (parser) => parser.run(inBraces)],
  ["[", (parser) => parser.run(inSquareBrackets)],
  ["@", parseArgumentsMetadata],
  ["???", (parser) => ({ kind: "hole", span: parser.take().span })],
  ["λ", parseLambda],
  ["if", parseIf],
  ["match", parseMatch],
  ["do", parseDo],
  ["try", parseTry],
  ["handle", parseHandle],
  ["return", parseReturn],
  ["break", (parser) => ({ kind: "break", span: parser.take().span })],
  ["continue", (parser) => ({ kind: "continue", span: parser.take().span })],
]);

function parseNameOrLambda(parser: Parser): Expression {
  if (isAtArrow(parser.token.next)) return parseLambda(parser);
  const { text, span } = parser.take();
  return { kind: "name", text, span };
}

const fieldPath = pathFrom(label);
const recordFields = listOf("(", byHand(parseRecordField));
const tupleItems = listOf("(", byHand(parseTupleItem));

function parseRecordField(parser: Parser): RecordLiteral["fields"][number] {
  const names = parser.run(fieldPath);
  parser.expect(":=", "Every field of a record has a name: `(x := 1, y := 2)`.");
  return { path: names, value: parser.run(expression) };
}

function parseTupleItem(parser: Parser): Expression {
  const first = parser.token;
  if (first.isLabel && (first.next.kind === ":" || first.next.kind === ":=")) {
    const hint = "A record is written `(x := 1, y := 2)`, and a value with its type `(x :: Int64)`.";
    throw unexpected(first.next, "a comma or a closing bracket", hint);
  }
  return parseAscribable(parser);
}

/** `value` or `value :: Type`, where a comma or a closing bracket will end it. */
export function parseAscribable(parser: Parser): Expression {
  const first = parser.token;
  const value = parser.run(expression);
  if (!parser.accept("::")) return value;
  return { kind: "ascription", value, type: parser.run(type), span: parser.spanFrom(first) };
}

function parseBracketed(parser: Parser): Expression {
  const opener = parser.token;
  if (isAtArrow(opener.partner?.next)) return parseLambda(parser);
  if (opener.next.isLabel && lastOfPath(opener.next).next.kind === ":=") return parseRecord(parser);
  const { items, isDamaged } = parser.run(tupleItems);
  const span = parser.spanFrom(opener);
  const [inner] = items;
  if (isDamaged) return errorAt(span);
  if (!inner || items.length > 1) return { kind: "tuple", items, span };
  const isOwnAscription = inner.kind === "ascription" && inner.value.span.start === inner.span.start;
  return isOwnAscription ? { ...inner, span } : { kind: "group", inner, span };
}

function parseRecord(parser: Parser): Expression {
  const opener = parser.token;
  const { items, isDamaged } = parser.run(recordFields);
  const span = parser.spanFrom(opener);
  if (opener.previous?.kind !== "with" && items.some((field) => field.path.length > 1)) {
    const message = "A field's name can have a dot in it only after `with`.";
    throw misshapen(opener, message, 'Write `user with (address.city := "Oslo")`.');
  }
  return isDamaged ? errorAt(span) : { kind: "record", fields: items, span };
}

const IN_ITEM: Setting = { isBracketed: true, role: "item" };

function parseCollectionItem(parser: Parser): CollectionItem {
  const { token: first, depth } = parser;
  parser.setting = IN_ITEM;
  const head = parser.run(expression);
  if (parser.at(":=")) {
    const hint = 'A record goes in round brackets, `(x := 1)`, and a table is written `{"x": 1}`.';
    throw new ParseError(parser.token, "`:=` cannot stand in a collection.", hint);
  }
  const key = parser.accept(":") ? head : undefined;
  const value = key ? parser.run(expression) : head;
  const clauses: CollectionItem["clauses"][number][] = [];
  while (parser.at("for") || parser.at("if")) {
    const keyword = parser.take();
    // Each clause runs inside the one before.
    parser.descend(keyword);
    if (keyword.kind === "for") clauses.push({ kind: "for", clause: parseForClause(parser) });
    else clauses.push({ kind: "if", condition: parser.run(expression) });
  }
  parser.depth = depth;
  return { key, value, clauses, span: parser.spanFrom(first) };
}

function collectionIn(bracket: "{" | "["): Rule<Expression> {
  return node(
    listOf(bracket, byHand(parseCollectionItem)),
    ({ items, isDamaged }, span, opener): Expression => {
      const isSquare = bracket === "[";
      if (isSquare && items.some(({ key }) => key))
        throw misshapen(opener, "Keys and values go in braces, not in square brackets.", 'Write `{"a": 1}`.');
      return isDamaged ? errorAt(span) : { kind: "collection", isSquare, items, span };
    },
  );
}

const inBraces = collectionIn("{");
const inSquareBrackets = collectionIn("[");

const lens = node(past(tok("operator"), path), (path, span): Expression => ({ kind: "lens", path, span }));

/** Any other `@` is read with the fields that follow it. */
function parseArgumentsMetadata(parser: Parser): Expression {
  const at = parser.take();
  const property = parser.run(name);
  return { kind: "metadata", target: undefined, property, span: parser.spanFrom(at) };
}

function parseReturn(parser: Parser): Expression {
  const keyword = parser.take();
  parser.descend(keyword);
  const { kind, text } = parser.token;
  const hasValue = kind === "operator" ? ["-", "!", "&"].includes(text) : OPERANDS.has(kind);
  const value = hasValue ? parser.run(expression) : undefined;
  parser.depth--;
  return { kind: "return", value, span: parser.spanFrom(keyword) };
}

function parseString(parser: Parser): Expression {
  const { parts = [], lookalikes, span, next } = parser.token;
  const parsed = parts.map((part) => (typeof part === "string" ? part : parseInterpolation(parser, part)));
  parser.token = next;
  return { kind: "string", parts: parsed, lookalikes, span };
}

function parseInterpolation(parser: Parser, first: Token): Expression {
  // The lexer has reported a bracket that is not closed.
  if (first.isOpener && !first.partner) return errorAt(first.span);
  parser.token = first;
  const value = parser.run(expression);
  return value.kind === "group" ? value.inner : value;
}

function missingOperand(token: Token): ParseError {
  const before = token.previous?.text;
  if (token.isKeyword && !token.startsLine && !["then", "else", "end", "case"].includes(token.kind)) {
    if (!token.next.follows("name")) return reservedWord(token);
  }
  if (token.kind === "." && token.next.follows("number")) {
    return new ParseError(token, "A number needs a digit before its point.", "Write `0.5`, not `.5`.");
  }
  if (before === "++") return unexpected(token, "a value", "To add one to a variable, write `count += 1`.");
  if (before === "%") return unexpected(token, "a value", "In a percentage, `%` touches the digits: `5%`.");
  return unexpected(token, "a value", "A value is a number, a name, text in quotes, or a calculation.");
}
