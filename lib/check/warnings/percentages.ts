/** `bare-percentage`: `price - 10%` takes off 0.1, not a tenth of the price. */

import { fixOf, replace, surround, type Fix, type TextEdit } from "../../diagnostics/fix.js";
import { textOf } from "../../diagnostics/source.js";
import { describeType } from "../../model/describe.js";
import { numericOf } from "../../model/numbers.js";
import type { Expression } from "../../model/typed-tree.js";
import type { Term } from "../terms.js";
import type { Lint, LintContext } from "./lint-context.js";
import {
  argumentsOf,
  branchesOf,
  convertedBy,
  givenTo,
  isLibraryCall,
  knownNumber,
  labelOf,
  originOf,
  someOrigin,
} from "./origins.js";
import { isAssignment, quote, stateType, warn, type Operation } from "./warn.js";

/** The last word of a name whose value is likely a percentage itself. It only orders the fixes. */
const RATE_NAME = /^\$?rate$|(?:^|[$_])(?:percent|percentage|pct|ratio|share)$/i;

export function lintPercentage(context: LintContext, operation: Operation): void {
  const { operator, terms, operands } = operation;
  // What is added to 1, or taken from it, is a rate.
  if (knownNumber(operands[0]) === 1)
    context.startedLint(Percentages)?.suspects.delete(originOf(operands[1]));
  const side = isPercentage(operands[1])
    ? 1
    : operator.text === "+" && isPercentage(operands[0])
      ? 0
      : undefined;
  if (side === undefined) return;
  const [percentage, amount] = side === 1 ? [operands[1], operands[0]] : operands;
  if (knownNumber(percentage) === 1 && side === 0) return;
  context.lint(Percentages).suspects.set(operation.result, () => {
    if (isRate(amount) || startsWithOne(amount)) return;
    const [shown, of] = (side === 1 ? terms.toReversed() : terms).map(({ span }) => quote(span));
    const verb = operator.text === "+" ? "Add" : "Take off";
    // A percentage behind an `if` no longer gets its type from the amount, so it may have to be stated.
    const shares = ["", ` :: ${describeType(operation.result.type)}`].map((ascription) =>
      fixOf(`${verb} that share of the amount`, ...scaling(operation, side, ascription)),
    );
    const plain = asPlainNumber(`${verb} the plain number`, percentage, terms[side]);
    const name = labelOf(amount);
    warn(context, "bare-percentage", terms[side].span, {
      message: `\`${shown}\` is a plain number, as 10% is 0.1. It is not a share of \`${of}\`.`,
      hint: `For that share, multiply by \`(1 ${operator.text} ${shown})\`. If you mean the plain number, write it with a point, as in \`0.1\`.`,
      fixes: [...asWhole(operation), ...(RATE_NAME.test(name) ? [plain, ...shares] : [...shares, plain])],
    });
  });
}

/** They wait, since later assignments can show that a variable which starts at 0 is an amount. */
class Percentages implements Lint {
  readonly suspects = new Map<Expression, () => void>();

  report(): void {
    for (const examine of this.suspects.values()) examine();
  }
}

/** `bucket < 20%` compares a whole number with 0.2. */
export function lintPercentageComparison(context: LintContext, { terms, operands }: Operation): void {
  const side = terms.findIndex((term) => term.kind === "number" && term.isPercent);
  const [term, whole] = [terms[side], operands[1 - side]];
  if (term?.kind !== "number" || !whole || numericOf(whole.type)?.kind !== "integer") return;
  // A quotient has a warning of its own.
  if (someOrigin(whole, (origin) => isLibraryCall(origin, "divide"), partsOf)) return;
  warn(context, "bare-percentage", term.span, {
    message: `\`${quote(term.span)}\` is a fraction, as 10% is 0.1, and here it is compared with a whole number.`,
    hint: "If that number counts percent, leave out the `%`. If you mean the fraction, write it with a point, as in `0.1`.",
    fixes: [
      fixOf("Leave out the `%`", replace({ start: term.span.end - 1, end: term.span.end }, "")),
      asPlainNumber("Keep the fraction", operands[side] ?? whole, term),
    ],
  });
}

/** `100 - 10%` is `100% - 10%` with a sign left out. */
function asWhole({ operator, terms: [left], operands }: Operation): Fix[] {
  const isHundred = left.kind === "number" && knownNumber(operands[0]) === 100;
  return isHundred
    ? [fixOf("Start from 100%", replace({ start: left.span.start, end: operator.span.start }, "100% "))]
    : [];
}

function scaling(operation: Operation, side: 0 | 1, ascription: string): TextEdit[] {
  const {
    operator,
    terms: [left, right],
    operands,
    result,
  } = operation;
  const [opening, closing] = [
    `(1 ${operator.text} ${ascription && "("}`,
    `${ascription})${ascription && ")"}`,
  ];
  if (side === 0)
    return [replace(result.span, `${textOf(right.span)} * ${opening}${textOf(left.span)}${closing}`)];

  const isSum = left.kind !== "group" && isLibraryCall(operands[0], "add", "subtract");
  return [
    ...(isSum ? surround("(", left.span, ")") : []),
    replace(operator.span, isAssignment(operation) ? "*=" : "*"),
    ...surround(opening, right.span, closing),
  ];
}

function asPlainNumber(title: string, percentage: Expression, term: Term): Fix {
  if (term.kind !== "number" || term.exponent >= 0) return stateType(title, percentage, term.span);
  const digits = String(term.digits).padStart(1 - term.exponent, "0");
  const plain = `${term.isNegative ? "-" : ""}${digits.slice(0, term.exponent)}.${digits.slice(term.exponent)}`;
  return fixOf(title, replace(term.span, plain));
}

/** Written with `%` in some branch, and a rate in all. */
function isPercentage(value: Expression): boolean {
  return (
    someOrigin(value, (origin) => origin.kind === "constant" && origin.isPercent === true, branchesOf) &&
    isRate(value)
  );
}

/** Made of nothing but percentages and numbers up to 1. */
function isRate(value: Expression): boolean {
  const isAmount = (origin: Expression): boolean =>
    origin.kind === "constant"
      ? origin.isPercent !== true && Math.abs(knownNumber(origin) ?? Infinity) > 1
      : partsOf(origin).length === 0;
  return !someOrigin(value, isAmount, partsOf);
}

function partsOf(value: Expression): readonly Expression[] {
  if (value.kind === "local") return value.local.values;
  if (value.kind === "field") return givenTo(value);
  if (value.kind === "array") return value.items;
  if (value.kind === "index") return [value.target];
  // A table's keys are no part of what it gives.
  if (isLibraryCall(value, "get")) return argumentsOf(value, "get").toSpliced(1, 1);
  if (isLibraryCall(value, "from_entries")) return argumentsOf(value, "from_entries").slice(1);
  const converted = convertedBy(value);
  return converted
    ? [converted]
    : [...branchesOf(value), ...argumentsOf(value, "add", "subtract", "multiply", "negate", "min", "max")];
}

/** `1 + rate` is a factor, to which a percentage is rightly added. */
function startsWithOne(value: Expression): boolean {
  const firstTerm = (sum: Expression): Expression[] => argumentsOf(sum, "add", "subtract").slice(0, 1);
  return someOrigin(value, (origin) => knownNumber(origin) === 1, firstTerm);
}
