/** The literals of patterns and ranges, where a sign is part of a number and a string holds no code. */

import { alt_sc, kright, tok } from "typescript-parsec";
import { forbid, node, symbol } from "../combinators.js";
import type { Rule } from "../parser.js";
import type { Token } from "../token.js";
import type { Expression, NumberLiteral } from "../tree.js";

const unsigned = node(tok("number"), (_, __, token) => numberOf(token));

export const number: Rule<NumberLiteral> = alt_sc(
  unsigned,
  node(kright(symbol("-"), unsigned), (found, span) => ({ ...found, isNegative: true, span })),
);

export const literal: Rule<Expression> = alt_sc(
  number,
  node(alt_sc(tok("true"), tok("false")), (_, __, token) => booleanOf(token)),
  forbid(
    (token) => token.parts?.some((part) => typeof part !== "string") ?? false,
    "Text in a pattern cannot have a value put into it.",
    'Compare in a guard, as in `case text if text = "$name"`, or write `\\$` for a dollar sign.',
  ),
  node(tok("string"), (_, span, { parts = [], lookalikes }): Expression => {
    return { kind: "string", parts: parts.filter((part) => typeof part === "string"), lookalikes, span };
  }),
);

export function numberOf({ number: value, span }: Token): NumberLiteral {
  const { digits = 0n, exponent = 0, isFraction = false, isPercent = false } = value ?? {};
  return { kind: "number", digits, exponent, isFraction, isPercent, isNegative: false, span };
}

export function booleanOf({ kind, span }: Token): Expression {
  return { kind: "boolean", value: kind === "true", span };
}
