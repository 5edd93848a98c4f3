/** `Decimal`, which the host gets as a string that keeps its scale. */

import { DECIMAL } from "../../model/standard-types.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { chargeParse } from "../../runtime/numbers/bigint.js";
import {
  chargeFormat,
  Decimal,
  decimalOf,
  formatDecimal,
  parseDecimal,
} from "../../runtime/numbers/decimal.js";
import { Tag } from "../../runtime/values/tags.js";
import { mismatch, type Form } from "./form.js";
import { ATOM, tagged, type Kind } from "./kind.js";
import { chargeInteger } from "./numbers.js";

const NUMBER_TEXT_FUEL = 8;

/** Text this short is exact in a number, and costs nothing more to parse. */
const SHORT_LENGTH = 15;
const SHORT_DIGITS = 1e13;
const SHORT_PLACES = 6;
const ZERO = 0x30;
const POINT = 0x2e;

interface DecimalForm {
  readonly kind: "decimal";
  /** Whether the host gets the nearest number instead, as it does in JSON. */
  readonly isNumber?: boolean;
}

export const decimalKind: Kind<DecimalForm> = {
  ...ATOM,
  type: () => DECIMAL,
  ofType: tagged(Tag.Decimal, () => ({ kind: "decimal" })),
  describe: () => 'a Decimal (a string such as "4.50", a finite number or a bigint)',
  isText: () => false,
  tags: () => [Tag.Decimal],
  claim: ({ isNumber }) => ({
    family: "number",
    usual: [isNumber === true ? "number" : "string"],
    accepted: ["number", "bigint"],
  }),
  reader: (form) => (value, run) => readDecimal(form, value, run),
  writer: (form) => (value, run) => {
    if (run.keeps === "all") return value;
    chargeFormat(run, value as Decimal);
    const text = formatDecimal(value as Decimal);
    return form.isNumber === true ? Number(text) : text;
  },
  addRead: undefined,
  addWrite: undefined,
};

export function readDecimal(form: Form, value: unknown, meter: Meter): Decimal {
  meter.allocate(Bytes.object);
  if (Number.isSafeInteger(value)) return new Decimal((value as number) + 0, 0);
  if (typeof value === "bigint") return decimalOf(chargeInteger(meter, value), 0);
  if (typeof value !== "number" && typeof value !== "string") throw mismatch(form, value);
  meter.charge(NUMBER_TEXT_FUEL);
  const short = typeof value === "number" ? shortFraction(value) : shortAmount(value);
  if (short) return short;
  const text = String(value);
  chargeParse(meter, text);
  const decimal = parseDecimal(text);
  if (!decimal) throw mismatch(form, value);
  return decimal;
}

/** A number that prints with few digits, as it prints: no other decimal so short is the same float. */
function shortFraction(value: number): Decimal | undefined {
  for (let places = 1, scale = 10; places <= SHORT_PLACES; places++, scale *= 10) {
    const digits = Math.round(value * scale);
    if (digits / scale === value && Math.abs(digits) < SHORT_DIGITS) return new Decimal(digits, -places);
  }
  return undefined;
}

/** Everyday text, such as `12.50`, which is not worth a regular expression. */
function shortAmount(text: string): Decimal | undefined {
  const { length } = text;
  if (length === 0 || length > SHORT_LENGTH) return undefined;
  let digits = 0;
  let exponent = 0;
  for (let index = 0; index < length; index++) {
    const unit = text.charCodeAt(index);
    if (unit >= ZERO && unit <= ZERO + 9) digits = digits * 10 + (unit - ZERO);
    else if (unit === POINT && exponent === 0 && index + 1 < length) exponent = index + 1 - length;
    else return undefined;
  }
  return new Decimal(digits, exponent);
}
