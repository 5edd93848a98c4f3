/** The methods of `Eq` and `Compare`. Every operator is a built-in of its own, with a template. */

import type { Meter } from "../../runtime/limits/meter.js";
import { builtin, meteredBuiltin, type Builtin } from "../../runtime/values/builtin.js";
import { comparison } from "../../runtime/values/standard.js";
import type { Value } from "../../runtime/values/values.js";
import { metered, oneStep } from "../builtins.js";

export interface Ordering {
  readonly Eq: Record<string, Builtin>;
  readonly Compare: Record<string, Builtin>;
}

/** Operands that JavaScript compares in constant time. They are typed as numbers, but may be small bigints or booleans. */
type Test = (x: number, y: number) => boolean;

const TESTS = {
  "===": (x, y) => x === y,
  "!==": (x, y) => x !== y,
  "<": (x, y) => x < y,
  "<=": (x, y) => x <= y,
  ">": (x, y) => x > y,
  ">=": (x, y) => x >= y,
} satisfies Record<string, Test>;

type Operator = keyof typeof TESTS;

/** For fixed-width integers and booleans. */
export function nativeOrdering(): Ordering {
  return ordering((operator) => ({ ...oneStep(`$0 ${operator} $1`, TESTS[operator]), operator }), {
    ...comparing((x, y) => (x < y ? -1 : x > y ? 1 : 0)),
    comparesNatively: true,
  });
}

/** The operators follow IEEE 754, while `eq` and `compare` put NaN last and equal to itself. */
export function floatOrdering(): Ordering {
  const { Eq, Compare } = nativeOrdering();
  const same = "$0 === $1 || ($0 !== $0 && $1 !== $1)";
  const sign = (x: number, y: number): number =>
    x < y ? -1 : x > y ? 1 : Number(Number.isNaN(x)) - Number(Number.isNaN(y));
  return {
    Eq: {
      ...Eq,
      eq: oneStep(same, (x: number, y: number) => sign(x, y) === 0),
      neq: oneStep(`!(${same})`, (x: number, y: number) => sign(x, y) !== 0),
    },
    Compare: {
      ...Compare,
      compare: comparing(sign),
    },
  };
}

/** For values of any size. Where `when` holds, `sign` charges nothing, and comparing their `field` is enough. */
export function meteredOrdering<T extends Value>(
  sign: (meter: Meter, x: T, y: T) => number,
  when: string,
  field = "",
): Ordering {
  return ordering(
    (operator) => {
      const test = TESTS[operator];
      return meteredBuiltin({
        fuel: 2,
        inline: { when, result: `$0${field} ${operator} $1${field}` },
        run: (meter, _depth, x: T, y: T) => test(sign(meter, x, y), 0),
      });
    },
    metered(2, (meter, _depth, x: T, y: T) => comparison(sign(meter, x, y))),
  );
}

function comparing(sign: (x: number, y: number) => number): Builtin {
  return builtin({ fuel: 1, onlyReads: true, run: (x: number, y: number) => comparison(sign(x, y)) });
}

function ordering(method: (operator: Operator) => Builtin, compare: Builtin): Ordering {
  const [eq, neq] = [method("==="), method("!==")];
  return {
    Eq: { eq, neq, "=": eq, "!=": neq },
    Compare: { compare, "<": method("<"), "<=": method("<="), ">": method(">"), ">=": method(">=") },
  };
}
