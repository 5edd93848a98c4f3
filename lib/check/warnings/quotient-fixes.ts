/** The ways to keep the fraction of integer quotients. Which of them compiles depends on code far away. */

import { fixOf, insert, replace, surround, type Fix, type TextEdit } from "../../diagnostics/fix.js";
import { textOf, type Span } from "../../diagnostics/source.js";
import { describeType } from "../../model/describe.js";
import { widened } from "../../model/members.js";
import { numericOf, widensTo } from "../../model/numbers.js";
import { DECIMAL, FLOAT64 } from "../../model/standard-types.js";
import type { Expression, Local } from "../../model/typed-tree.js";
import type { Type } from "../../model/types.js";
import type { Term } from "../terms.js";
import { argumentsOf, isSameValue, knownNumber, originOf } from "./origins.js";
import { asPrimary, asWordOperator, isAssignment, type Operation } from "./warn.js";

/** A place where a lost fraction shows. */
export type Use = { readonly values: readonly Expression[] } & (
  | { readonly kind: "conversion"; readonly to: Type; readonly call: Span | undefined }
  | { readonly kind: "product" | "exponent"; readonly operation: Operation }
  | { readonly kind: "result" | "comparison" }
);

/** The quotients that get to a use, and the variables that they are assigned to on the way. */
export interface Flow {
  readonly divisions: readonly Operation[];
  readonly variables: readonly Local[];
}

const KEEP = "Keep the fraction";

export function fixesFor(use: Use, flow: Flow): Fix[] {
  const { divisions } = flow;
  const drop = fixOf(
    "Drop the fraction on purpose, with `div`",
    ...divisions.map((division) => asWordOperator(division, "div")),
  );
  const keep = attemptsFor(use, flow).map((edits) => fixOf(KEEP, ...edits));
  return divisions.every((division) => looksWhole(use, division)) ? [drop, ...keep] : [...keep, drop];
}

/** The type that the quotients should most likely be worked out in. */
export function fractionTypeFor(use: Use, divisions: readonly Operation[]): Type {
  if (use.kind === "conversion") return use.to;
  const isNarrow = divisions.every(({ result }) => widensTo(result.type, FLOAT64));

  return use.kind === "exponent" || isNarrow ? FLOAT64 : DECIMAL;
}

function attemptsFor(use: Use, { divisions, variables }: Flow): TextEdit[][] {
  const working = (type: Type): TextEdit[] => [
    ...variables.flatMap(({ span }) => (span ? insert(span.end, `: ${describeType(type)}`) : [])),
    ...converting(divisions, type),
  ];
  const plain = [...new Set([fractionTypeFor(use, divisions), FLOAT64, DECIMAL])].map(working);
  const [sole] = divisions.length === 1 ? divisions : [];
  switch (use.kind) {
    case "conversion": {
      // `Decimal(a / b)` becomes `(Decimal(a) / b)`.
      const isWhole = use.call && sole && use.values[0] === sole.result;
      const unwrapped = isWhole ? [replace({ start: use.call.start, end: sole.result.span.start }, "(")] : [];
      return [[...unwrapped, ...working(use.to)], ...plain];
    }
    case "exponent": {
      const { terms, operands, result } = use.operation;
      const exponent = working(FLOAT64);
      const base = widensTo(widened(operands[0].type), FLOAT64) ? [] : wrapped("Float64", terms[0]);
      const asFloat = [...base, ...exponent];
      const asDecimal = [insert(result.span.start, "Decimal("), ...asFloat, insert(result.span.end, ")")];
      return numericOf(result.type)?.kind === "decimal" ? [asDecimal, asFloat] : [asFloat, asDecimal];
    }
    case "product": {
      if (isAssignment(use.operation)) return plain;
      const { result } = use.operation;
      const whole = `${describeType(result.type)}((`;
      const rounded = [
        insert(result.span.start, whole),
        ...working(DECIMAL),
        insert(result.span.end, ").round())"),
      ];
      return [...plain, ...(sole ? multiplyingFirst(use.operation, sole) : []), rounded];
    }
    case "result":
    case "comparison":
      return plain;
  }
}

/** Makes each division one of `type`. One whose operand is another of them needs no edit of its own. */
function converting(divisions: readonly Operation[], type: Type): TextEdit[] {
  const results = new Set(divisions.map(({ result }) => result));
  const name = describeType(type);
  // Outer ones first, since their brackets must open first.
  return divisions.toReversed().flatMap((division) => {
    const { terms, operands } = division;
    const isDone = [results.has(operands[0]) || isAssignment(division), results.has(operands[1])];
    const follows = (side: 0 | 1): boolean =>
      isDone[side] === true || terms[side].kind === "number" || widensTo(widened(operands[side].type), type);
    return [
      ...(isDone[0] === true || (isDone[1] === true && follows(0)) ? [] : wrapped(name, terms[0])),
      ...(follows(1) ? [] : wrapped(name, terms[1])),
    ];
  });
}

function wrapped(name: string, term: Term): TextEdit[] {
  return term.kind === "group" ? [insert(term.span.start, name)] : surround(`${name}(`, term.span, ")");
}

/** `a / b * c` as `a * c / b`, which loses least where the result must be whole. */
function multiplyingFirst({ terms, operands, result }: Operation, division: Operation): TextEdit[][] {
  const side = operands.indexOf(division.result);
  const factor = terms[1 - side];
  if (side < 0 || !factor) return [];
  const [dividend, divisor] = division.terms;
  const product =
    side === 0 ? [textOf(dividend.span), textOf(factor.span)] : [textOf(factor.span), asPrimary(dividend)];
  return [[replace(result.span, `${product.join(" * ")} / ${textOf(divisor.span)}`)]];
}

/** The idioms of whole numbers: `n / 10 * 10`, `(n + size - 1) / size`, `(n + 5) / 6` and `n * (n + 1) / 2`. */
export function looksWhole(use: Use, { operands: [dividend, divisor] }: Operation): boolean {
  if (use.kind === "conversion" || use.kind === "exponent") return false;
  if (use.kind === "product" && use.values.some((factor) => isSameValue(factor, divisor))) return true;
  const secondOf = (value: Expression, ...names: string[]): Expression | undefined =>
    argumentsOf(originOf(value), ...names)[1];
  const [added, taken, factor] = ["add", "subtract", "multiply"].map((name) => secondOf(dividend, name));
  const step = factor && secondOf(factor, "add", "subtract");
  const size = knownNumber(divisor) ?? NaN;
  return (
    (taken !== undefined && knownNumber(taken) === 1) ||
    (added !== undefined && size > 2 && knownNumber(added) === size - 1) ||
    (step !== undefined && size === 2 && knownNumber(step) === 1)
  );
}
