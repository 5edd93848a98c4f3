/**
 * `integer-division`: a quotient of integers has lost its fraction, and then gets to a place where the fraction would
 * have mattered. From each such place, a walk goes back through sums, branches and variables to find the quotients.
 */

import type { Span } from "../../diagnostics/source.js";
import { describeType } from "../../model/describe.js";
import { numericOf } from "../../model/numbers.js";
import type { Expression, Local } from "../../model/typed-tree.js";
import { resolve, type Type } from "../../model/types.js";
import { entryOf } from "../../support/memo.js";
import type { Lint, LintContext } from "./lint-context.js";
import {
  argumentOf,
  argumentsOf,
  branchesOf,
  convertedBy,
  givenTo,
  isLibraryCall,
  isSameValue,
  knownNumber,
  originOf,
} from "./origins.js";
import { fixesFor, fractionTypeFor, looksWhole, type Flow, type Use } from "./quotient-fixes.js";
import { quote, warn, type Operation } from "./warn.js";

const MAX_REMAINDERS = 32;

/** A quotient is reported once, for the use that says most about the type that was meant. */
const WHAT_HAPPENS = {
  conversion: "before the result is used as a fraction",
  exponent: "before the result is used as an exponent",
  product: "before the result is multiplied",
  result: "and this is part of the script's result",
  comparison: "before the result is compared",
} satisfies Record<Use["kind"], string>;

export function noteDivision(context: LintContext, division: Operation): void {
  const { start } = division.operator.span;
  const [dividend, divisor] = division.operands.map(knownNumber);
  const isExact =
    divisor === 1 || (dividend !== undefined && divisor !== undefined && dividend % divisor === 0);
  // A lambda may be checked twice, and the second time with fractions.
  if (isInteger(division.result.type) && !isExact) context.lint(Quotients).divisions.set(start, division);
  else context.startedLint(Quotients)?.divisions.delete(start);
}

export function noteRemainder(context: LintContext, remainder: Operation): void {
  const { remainders } = context.lint(Quotients);
  if (remainders.length < MAX_REMAINDERS) remainders.push(remainder);
}

export function noteAssignment(context: LintContext, local: Local, value: Expression): void {
  const assigned = context.startedLint(Quotients)?.assigned;
  if (assigned && !local.hasStatedType) entryOf(assigned, local, () => []).push(value);
}

/** `call` is the conversion, if the script spells it out. */
export function lintConversion(context: LintContext, value: Expression, to: Type, call?: Span): void {
  const uses = context.startedLint(Quotients)?.uses;
  if (uses && numericOf(to) && !isInteger(to)) uses.push({ kind: "conversion", values: [value], to, call });
}

export function lintProduct(context: LintContext, product: Operation): void {
  context
    .startedLint(Quotients)
    ?.uses.push({ kind: "product", values: product.operands, operation: product });
}

export function lintPower(context: LintContext, power: Operation): void {
  context
    .startedLint(Quotients)
    ?.uses.push({ kind: "exponent", values: [power.operands[1]], operation: power });
}

/** `n / 10 >= 2` is right as it is for a positive `n`, and two quotients ask whether two numbers are in one band. */
export function lintQuotientComparison(context: LintContext, { operator, operands }: Operation): void {
  const lint = context.startedLint(Quotients);
  const isQuotient = (value: Expression): boolean => isLibraryCall(originOf(value), "divide");
  if (!lint || operands.every(isQuotient)) return;
  const [left, right] = operands;
  const values = [">", "<="].includes(operator.text)
    ? [left]
    : ["<", ">="].includes(operator.text)
      ? [right]
      : operands;
  lint.uses.push({ kind: "comparison", values });
}

export function lintResults(context: LintContext, values: readonly Expression[]): void {
  context.startedLint(Quotients)?.uses.push({ kind: "result", values });
}

class Quotients implements Lint {
  /** By the offset of the operator. */
  readonly divisions = new Map<number, Operation>();
  readonly remainders: Operation[] = [];
  readonly assigned = new Map<Local, Expression[]>();
  readonly uses: Use[] = [];
  private readonly walked = new Set<unknown>();

  constructor(private readonly context: LintContext) {}

  report(): void {
    const quotients = new Map([...this.divisions.values()].map((division) => [division.result, division]));
    if (quotients.size === 0) return;
    for (const [kind, consequence] of Object.entries(WHAT_HAPPENS)) {
      // Inner conversions have the say in the type, and an outer product covers all the quotients of its factors.
      const uses = this.uses.filter((use) => use.kind === kind);
      for (const use of kind === "product" ? uses.reverse() : uses) {
        const { divisions, variables } = this.reaching(use.values, quotients);
        const found = divisions.filter(
          (division) =>
            kind === "conversion" ||
            !(this.isBesideRemainder(division) || (kind === "comparison" && countsWholes(use, division))),
        );
        const [first] = found.sort((a, b) => a.operator.span.start - b.operator.span.start);
        if (!first) continue;
        const [dividend, divisor] = first.terms.map(({ span }) => quote(span));
        warn(this.context, "integer-division", first.operator.span, {
          message: `Dividing two whole numbers drops the fraction, ${consequence}.`,
          hint: `To keep it, convert first: \`${describeType(fractionTypeFor(use, found))}(${dividend}) / ${divisor}\`. If you mean to drop it, write \`div\` for \`/\`.`,
          fixes: fixesFor(use, { divisions: found, variables }),
        });
      }
    }
  }

  /** No expression is walked twice, so all uses together take linear time. */
  private reaching(values: readonly Expression[], quotients: ReadonlyMap<Expression, Operation>): Flow {
    const divisions: Operation[] = [];
    const variables: Local[] = [];
    const pending = [...values];
    for (let value = pending.pop(); value; value = pending.pop()) {
      const identity = value.kind === "local" ? value.local : value;
      if (this.walked.has(identity)) continue;
      this.walked.add(identity);
      const division = quotients.get(value);
      if (division) divisions.push(division);
      if (value.kind === "local" && this.assigned.has(value.local)) {
        variables.push(value.local);
        for (const source of this.assigned.get(value.local) ?? []) pending.push(source);
      }
      for (const source of division?.operands ?? sourcesOf(value)) pending.push(source);
    }
    return { divisions, variables };
  }

  /** `seconds / 3600` beside `seconds % 60` is meant to be whole, and so is `seconds % 3600 / 60`. */
  private isBesideRemainder({ operands: [dividend] }: Operation): boolean {
    return (
      isLibraryCall(originOf(dividend), "%", "mod") ||
      this.remainders.some(({ operands }) => isSameValue(operands[0], dividend))
    );
  }
}

/** Halving, as for a middle or a number of pairs, and the other idioms of whole numbers. */
function countsWholes(use: Use, division: Operation): boolean {
  return knownNumber(division.operands[1]) === 2 || looksWhole(use, division);
}

/** The library's functions whose result would have a fraction if an argument had. */
const CARRIERS = "add subtract multiply negate abs sqrt min max clamped sum get_or from_items".split(" ");

/** The values whose fraction would show in this one. */
function sourcesOf(value: Expression): readonly Expression[] {
  switch (value.kind) {
    case "block":
      return value.isAscription === true ? [] : [value.result];
    case "labelled":
      return [value.body];
    case "local":
      return value.local.hasStatedType
        ? []
        : value.local.values.slice(0, value.local.mode === "mut" ? 1 : undefined);
    case "array":
      return value.items;
    case "builtin":
      return value.args.filter((argument) => argument.kind === "local" && !argument.local.span);
    case "struct":
      return hasStatedFields(value.type) ? [] : value.args.map((argument) => argument.value);
    case "field":
      return hasStatedFields(value.target.type) ? [] : givenTo(value);
    case "call": {
      const step = isLibraryCall(value, "map", "map_values", "from_entries")
        ? argumentOf(value, 1)
        : undefined;
      const source = step?.kind === "lambda" ? step.body.value : (step ?? convertedBy(value));
      return source ? [source] : argumentsOf(value, ...CARRIERS);
    }
    default:
      return branchesOf(value, Infinity);
  }
}

function hasStatedFields(type: Type): boolean {
  const resolved = resolve(type);
  return resolved.kind === "named" && resolved.symbol.origin.owner !== "library";
}

function isInteger(type: Type): boolean {
  return numericOf(type)?.kind === "integer";
}
