/** Numbers, Booleans and strings. */

import { steps, type Rule } from "../combinators.js";
import type { Parser } from "../parser.js";
import { expression } from "../rules.js";
import type { Token } from "../token.js";
import type { Expression, NumberLiteral } from "../tree.js";

export const numberLiteral: Rule<NumberLiteral> = steps(parseNumber);

export const booleanLiteral: Rule<Expression> = steps((parser) => {
  const token = parser.take();
  return { kind: "boolean", value: token.kind === "true", span: token.span };
});

export const stringLiteral: Rule<Expression> = steps((parser) => {
  const { token } = parser;
  const parts = (token.parts ?? []).map((part) =>
    typeof part === "string" ? part : parseInterpolation(part),
  );
  parser.token = token.next;
  return { kind: "string", parts, lookalikes: token.lookalikes, span: token.span };
});

/** A number, with the `-` before it if there is one. */
export function parseNumber(parser: Parser): NumberLiteral {
  const first = parser.token;
  const isNegative = parser.accept("operator");
  const { digits = 0n, exponent = 0, isFraction = false, isPercent = false } = parser.take().number ?? {};
  return {
    kind: "number",
    digits,
    exponent,
    isFraction,
    isPercent,
    isNegative,
    span: parser.spanFrom(first),
  };
}

export function startsNumber(token: Token): boolean {
  return (token.isOperator("-") ? token.next : token).kind === "number";
}

function parseInterpolation(first: Token): Expression {
  const { parser } = first;
  // The lexer has reported a bracket that is not closed.
  if (first.isOpener && !first.partner) return { kind: "error", span: first.span };
  parser.token = first;
  const value = parser.run(expression);
  return value.kind === "group" ? value.inner : value;
}
