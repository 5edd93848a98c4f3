/** `Decimal`: exact amounts that keep their scale. */

import { invalidArgument } from "../../runtime/limits/fault.js";
import type { Meter } from "../../runtime/limits/meter.js";
import { chargeParse } from "../../runtime/numbers/bigint.js";
import {
  add,
  compare,
  divide,
  hash,
  multiply,
  negate,
  ONE,
  raise,
  remainder,
  round,
  Rounding,
  signOf,
  subtract,
} from "../../runtime/numbers/decimal-arithmetic.js";
import { nearestFloat } from "../../runtime/numbers/decimal-floats.js";
import { fractionalPower } from "../../runtime/numbers/decimal-powers.js";
import {
  chargeFormat,
  Decimal,
  formatDecimal,
  MAX_EXPONENT,
  parseDecimal,
} from "../../runtime/numbers/decimal.js";
import { meteredBuiltin, type Builtin, type Inline } from "../../runtime/values/builtin.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Tagged } from "../../runtime/values/values.js";
import { metered } from "../builtins.js";
import { definition, fn, hidden, type LibraryEntry } from "../declare.js";
import { commonEntries, costNote, meteredClamped, type Family } from "./common.js";
import { describeOperation, divisionByZero, invalidNumbers, requireCount } from "./faults.js";
import { formatPlaces } from "./float-text.js";
import { meteredOrdering } from "./ordering.js";
import { DECIMAL, twelve } from "./types.js";

type Operation = (meter: Meter, x: Decimal, y: Decimal) => Decimal;

const UNITS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

/** For 32-bit digits above zero, of which up to nine are dropped. */
const ROUND_HALF_UP: Inline = {
  when:
    `$2.tag === ${Tag.HalfUp} && typeof $0.digits === "number" && $0.digits > 0 && $0.digits < ${2 ** 30} && ` +
    `$1 >= 0 && (t = 0 - $1 - $0.exponent) >= 0 && t < ${UNITS.length}`,
  result: "new #Decimal(((t = #UNITS[t]), (($0.digits + (t >> 1)) / t) | 0), 0 - $1)",
  uses: { Decimal, UNITS },
};

export function decimalEntries(): LibraryEntry[] {
  const sample = twelve("Decimal");
  const note = costNote(DECIMAL);
  const toWhole = (name: string, mode: number, example: string, doc: string): LibraryEntry =>
    fn(name, "(x: Decimal) => Decimal", {
      doc: doc + note,
      example: `${sample}println((x / 5).${name}()) -- expect: ${example}`,
      code: metered(3, (meter, _depth, x: Decimal) => round(meter, x, 0, mode)),
    });
  const modes = Object.keys(Rounding);
  return [
    ...commonEntries(DECIMAL, decimalFamily()),
    definition("RoundingMode", {
      doc:
        "How `round` treats the digits that it drops. `HalfUp` and `HalfEven` go to the nearest, and take a half away " +
        "from zero or to the even digit. `Up` goes away from zero, `Down` toward it, `Ceiling` higher and `Floor` lower.",
      example: "let x: Decimal := -2.5\nprintln(x.round(mode := Ceiling)) -- expect: -2",
      source: `enum RoundingMode\n${modes.map((mode) => `object ${mode}\n`).join("")}end enum`,
      provides: modes,
      tag: Tag.HalfUp,
    }),
    fn("round", "(x: Decimal, places: Int32 := 0, mode: RoundingMode := HalfUp) => Decimal", {
      doc: `Rounds or pads to exactly \`places\` digits after the point. Negative \`places\` round to tens, hundreds and so on.${note}`,
      example: `${sample}println((x / 7).round(2)) -- expect: 1.71`,
      code: meteredBuiltin({
        fuel: 3,
        inline: ROUND_HALF_UP,
        run: (meter, _depth, x: Decimal, places: number, mode: Tagged) =>
          round(meter, x, places, mode.tag - Tag.HalfUp),
      }),
    }),
    toWhole("floor", Rounding.Floor, "2", "Rounds down to a whole number."),
    toWhole("ceil", Rounding.Ceiling, "3", "Rounds up to a whole number."),
    fn("sqrt", "(x: Decimal) => Decimal", {
      doc: `The square root: \`x ^ 0.5\`. Fails with \`invalid-argument\` if \`x\` is negative.${note}`,
      example: "let x: Decimal := 2.25\nprintln(x.sqrt()) -- expect: 1.5",
      code: metered(8, (meter, _depth, x: Decimal) => {
        if (x.digits < 0) throw invalidNumbers("Decimal", "sqrt", "a number that is 0 or more", x);
        return decimalPower(meter, x, new Decimal(5, -1));
      }),
    }),
    // What `^` calls if its exponent may have a fraction.
    hidden(
      "decimal_power",
      "(x: Decimal, y: Decimal) => Decimal",
      metered(8, (meter, _depth, x: Decimal, y: Decimal) => decimalPower(meter, x, y)),
    ),
    fn("format", "(x: Decimal, precision: Int32) => String", {
      doc: `Plain digits, with \`precision\` of them after the point. A half rounds away from zero. Fails with \`invalid-argument\` if \`precision\` is negative.${note}`,
      example: `${sample}println(x.format(2)) -- expect: 12.00`,
      code: metered(12, (meter, _depth, x: Decimal, precision: number) => {
        requireCount("Decimal", "format", "precision", precision);
        return formatPlaces(meter, x, precision);
      }),
    }),
  ];
}

function decimalFamily(): Family {
  const division = (operator: string, operation: Operation): Builtin =>
    metered(6, (meter, _depth, x: Decimal, y: Decimal) => {
      if (y.digits === 0) throw divisionByZero(DECIMAL, x, operator);
      return operation(meter, x, y);
    });
  const mod: Operation = (meter, x, y) => {
    const rest = remainder(meter, x, y);
    return signOf(rest) === -signOf(y) ? add(meter, rest, y) : rest;
  };
  return {
    ...meteredOrdering(compare, '$0.exponent === $1.exponent && typeof $1.digits === "number"', ".digits"),
    add: meteredBuiltin({
      fuel: 2,
      inline: sumTemplate("+"),
      run: (meter, _depth, x: Decimal, y: Decimal) => add(meter, x, y),
    }),
    subtract: meteredBuiltin({
      fuel: 2,
      inline: sumTemplate("-"),
      run: (meter, _depth, x: Decimal, y: Decimal) => subtract(meter, x, y),
    }),
    multiply: meteredBuiltin({
      fuel: 2,
      inline: productTemplate(),
      run: (meter, _depth, x: Decimal, y: Decimal) => multiply(meter, x, y),
    }),
    divide: division("/", divide),
    remainder: division("%", remainder),
    mod: division("mod", mod),
    mod1: division("mod1", (meter, x, y) => add(meter, mod(meter, subtract(meter, x, ONE), y), ONE)),
    negate: metered(2, (meter, _depth, x: Decimal) => negate(meter, x)),
    abs: metered(2, (meter, _depth, x: Decimal) => (x.digits < 0 ? negate(meter, x) : x)),
    power: metered(8, (meter, _depth, x: Decimal, y: number) => wholePower(meter, x, y)),
    clamped: meteredClamped(DECIMAL, compare),
    show: metered(8, (meter, _depth, x: Decimal) => {
      chargeFormat(meter, x);
      return formatDecimal(x);
    }),
    hash: metered(2, (meter, _depth, x: Decimal) => hash(meter, x)),
    parse: (meter, text) => {
      chargeParse(meter, text);
      return parseDecimal(text);
    },
  };
}

function wholePower(meter: Meter, x: Decimal, y: number): Decimal {
  if (y >= 0) return raise(meter, x, y);
  if (x.digits === 0) throw divisionByZero(DECIMAL, ONE, "/");
  return divide(meter, ONE, raise(meter, x, -y));
}

function decimalPower(meter: Meter, x: Decimal, y: Decimal): Decimal {
  const whole = Math.trunc(nearestFloat(meter, y, 64)) | 0;
  if (compare(meter, y, new Decimal(whole, 0)) === 0) return wholePower(meter, x, whole);
  if (x.digits === 0) return wholePower(meter, x, signOf(y));
  if (x.digits > 0) return fractionalPower(meter, x, y);
  throw invalidArgument("^", "a whole exponent for a negative number", describeOperation(x, "^", y));
}

/** For a left side that has no more places than the right. */
function sumTemplate(operator: string): Inline {
  const aligned = `(t = $0.exponent - $1.exponent) >= 0 && t < ${UNITS.length} && ${fits("$0.digits * #UNITS[t]")}`;
  return template(`${aligned} && ${fits(`(t | 0) ${operator} $1.digits`)}`, "$1.exponent");
}

function productTemplate(): Inline {
  const exponent = "$0.exponent + $1.exponent";
  return template(
    `(t = ${exponent}) <= 0 && t >= -${MAX_EXPONENT} && ${fits("$0.digits * $1.digits")}`,
    exponent,
  );
}

/** `when` leaves the digits of the result in `t`. */
function template(when: string, exponent: string): Inline {
  return {
    when: `typeof $0.digits === "number" && typeof $1.digits === "number" && ${when}`,
    result: `new #Decimal(t | 0, ${exponent})`,
    uses: { Decimal, UNITS },
  };
}

/** Puts a number in `t`, and tests that it is a 32-bit integer. */
function fits(digits: string): string {
  return `((t = ${digits}) | 0) === t`;
}
