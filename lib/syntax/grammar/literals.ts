/** Numbers, Booleans and strings. */

import { steps, type Parser } from "../combinators.js";
import type { Reader } from "../reader.js";
import { expression } from "../rules.js";
import type { Token } from "../token.js";
import type { Expression, NumberLiteral } from "../tree.js";

export const numberLiteral: Parser<NumberLiteral> = steps(readNumber);

export const booleanLiteral: Parser<Expression> = steps((reader) => {
  const token = reader.take();
  return { kind: "boolean", value: token.kind === "true", span: token.span };
});

export const stringLiteral: Parser<Expression> = steps((reader) => {
  const { token } = reader;
  const parts = (token.parts ?? []).map((part) =>
    typeof part === "string" ? part : readInterpolation(part),
  );
  reader.token = token.next;
  return { kind: "string", parts, lookalikes: token.lookalikes, span: token.span };
});

/** A number, with the `-` before it if there is one. */
export function readNumber(reader: Reader): NumberLiteral {
  const first = reader.token;
  const isNegative = reader.accept("operator");
  const { digits = 0n, exponent = 0, isFraction = false, isPercent = false } = reader.take().number ?? {};
  return {
    kind: "number",
    digits,
    exponent,
    isFraction,
    isPercent,
    isNegative,
    span: reader.spanFrom(first),
  };
}

export function startsNumber(token: Token): boolean {
  return (token.isOperator("-") ? token.next : token).kind === "number";
}

function readInterpolation(first: Token): Expression {
  const { reader } = first;
  // The lexer has reported a bracket that is not closed.
  if (first.isOpener && !first.partner) return { kind: "error", span: first.span };
  reader.token = first;
  const value = reader.read(expression);
  return value.kind === "group" ? value.inner : value;
}
