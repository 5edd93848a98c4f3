/** How operations on numbers fail. A message names the operation, its values and the type, and is never long. */

import { Fault, invalidArgument } from "../../runtime/limits/fault.js";
import { roughDigits } from "../../runtime/numbers/bigint.js";
import { formatDecimal, type Decimal } from "../../runtime/numbers/decimal.js";
import type { NumberType } from "./types.js";

export type AnyNumber = number | bigint | Decimal;

const LONGEST_SHOWN = 60;
const SHOWN_BELOW = 10n ** BigInt(LONGEST_SHOWN);
/** Measuring a longer number would be work that nothing has paid for. */
const MEASURED_BELOW = 1n << 4096n;

/** `operation` is written as in a script: `100 + 28`. */
export function overflow(type: NumberType, operation: string): Fault {
  const width = "width" in type ? type.width : undefined;
  const range = width ? `, which holds ${width.min} to ${width.max}` : "";
  return new Fault("overflow", `The result of ${operation} does not fit in ${type.name}${range}.`);
}

export function divisionByZero(type: NumberType, dividend: AnyNumber, operator: string): Fault {
  return new Fault(
    "division-by-zero",
    `${describe(dividend)} ${operator} 0 divides by zero, which ${type.name} cannot do.`,
  );
}

/** `need` completes "`Int32.sqrt` needs …". */
export function invalidNumbers(owner: string, name: string, need: string, ...given: AnyNumber[]): Fault {
  return invalidArgument(`${owner}.${name}`, need, given.map(describe).join(" and "));
}

export function requireCount(owner: string, name: string, parameter: string, count: number): void {
  if (count < 0) throw invalidNumbers(owner, name, `\`${parameter}\` to be 0 or more`, count);
}

export function describeOperation(left: AnyNumber, operator: string, right: AnyNumber): string {
  const operand = operator === "^" && describe(left).startsWith("-") ? `(${describe(left)})` : describe(left);
  return `${operand} ${operator} ${describe(right)}`;
}

export function describe(value: AnyNumber): string {
  if (typeof value === "number") return String(value);
  if (typeof value === "bigint") {
    if (value < SHOWN_BELOW && value > -SHOWN_BELOW) return String(value);
    const sign = value < 0n ? "negative " : "";
    if (value > MEASURED_BELOW || value < -MEASURED_BELOW) return `a ${sign}number of over 1000 digits`;
    return `a ${sign}number of about ${roughDigits(value)} digits`;
  }
  const digits = describe(value.digits);
  if (digits.startsWith("a")) return digits;
  return Math.abs(value.exponent) > LONGEST_SHOWN ? `${digits}e${value.exponent}` : formatDecimal(value);
}
