/** What an operator can stand beside: literals, names, brackets, lambdas and the expressions with a keyword. */

import { apply, seq, tok } from "typescript-parsec";
import { after, byHand, nested, node, past } from "../combinators.js";
import { booleanOf, numberOf } from "../grammar/literals.js";
import { label, lastOfPath, name, path, pathFrom } from "../grammar/names.js";
import { listOf } from "../lists.js";
import { errorAt, misshapen, ParseError, reservedWord, unexpected } from "../parse-error.js";
import type { Parser } from "../parser.js";
import { expression, type } from "../rules.js";
import type { Kind, Token } from "../token.js";
import type { CollectionItem, Expression, RecordLiteral } from "../tree.js";
import { parseIf } from "./conditional.js";
import { parseDo, parseForClause, parseHandle, parseMatch, parseTry } from "./control.js";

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
  ["{", (parser) => parser.run(collection)],
  ["[", refuseSquareBrackets],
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

function isAtArrow(token: Token | undefined): boolean {
  return token?.kind === "=>" && token.parser.setting.role !== "guard";
}

const lambdaParameter = apply(seq(name, after(tok(":"), type)), ([name, type]) => ({ name, type }));
const lambdaParameters = listOf("(", lambdaParameter);
const innerLambda = nested(byHand(parseLambda));

/** After `λ`, each name, or list in brackets, makes a lambda of its own. */
function parseLambda(parser: Parser): Expression {
  const first = parser.token;
  parser.accept("λ");
  const { items, isDamaged } = parser.at("(")
    ? parser.run(lambdaParameters)
    : { items: [{ name: parser.run(name), type: undefined }], isDamaged: false };
  const hasMore = parser.token.follows("name") || parser.token.follows("(");
  if (!hasMore) parser.expect("=>", "A lambda looks like `λ x y => x + y`.");
  const body = hasMore ? parser.run(innerLambda) : parseLambdaBody(parser);
  const span = parser.spanFrom(first);
  return isDamaged ? errorAt(span) : { kind: "lambda", parameters: items, body, span };
}

function parseLambdaBody(parser: Parser): Expression {
  parser.descend(parser.token);
  const body = parser.run(expression);
  parser.depth--;
  const { token } = parser;
  if (token.kind !== ":=" && token.kind !== "update") return body;
  const message = "A lambda cannot assign a variable: it sees only the value that the variable had.";
  const hint = "Use a `for` loop, or give the new value as the result.";
  throw new ParseError(token, message, hint, token, "not-mutable");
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

function parseCollectionItem(parser: Parser): CollectionItem {
  const { token: first, depth } = parser;
  const head = parser.run(expression);
  if (parser.at(":=")) {
    const hint = 'A record goes in round brackets, `(x := 1)`, and a table is written `{"x": 1}`.';
    throw new ParseError(parser.token, "`:=` cannot stand between braces.", hint);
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

const collection = node(
  listOf("{", byHand(parseCollectionItem)),
  ({ items, isDamaged }, span): Expression => {
    return isDamaged ? errorAt(span) : { kind: "collection", items, span };
  },
);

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

function refuseSquareBrackets({ token }: Parser): never {
  const hint = "Write a list in braces, as in `{1, 2}`. An index touches its array, as in `items[1]`.";
  throw new ParseError(token, "Ava does not write a list in square brackets.", hint);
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
