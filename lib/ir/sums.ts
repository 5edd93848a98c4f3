/**
 * `{… for x in xs}.sum()` as one loop, which builds no array. Only floats and `Decimal`s are fused: an integer sum could
 * overflow before a later item had failed, left or called the host.
 */

import { constant, define, intrinsic, newLocal } from "../model/build.js";
import { DECIMAL, FLOAT32, FLOAT64 } from "../model/standard-types.js";
import type { Call, Expression } from "../model/typed-tree.js";
import { resolve, type Type } from "../model/types.js";
import { APPEND, FINISH_ARRAY, NEW_ARRAY } from "../runtime/intrinsics.js";
import { Decimal } from "../runtime/numbers/decimal.js";
import type { Builtin } from "../runtime/values/builtin.js";
import type { Value } from "../runtime/values/values.js";
import { settled } from "./dictionaries.js";
import { unwrapped } from "./ownership.js";

/** What to lower in place of the call, if it is such a sum. */
export function fusedSum(call: Call): Expression | undefined {
  const { callee, args, type, span } = call;
  if (callee.name !== "sum" || callee.origin.owner !== "library" || !args[0]) return undefined;
  const whole = unwrapped(args[0].value);
  if (whole.kind !== "block" || !isUseOf(FINISH_ARRAY, whole.result)) return undefined;
  const [start, ...fillers] = whole.statements;
  const [zero, add] = [zeroOf(type), additionOf(call)];
  if (start?.kind !== "let" || !isUseOf(NEW_ARRAY, start.value) || zero === undefined || !add)
    return undefined;

  const local = newLocal("total", type, "mut");
  const total = { kind: "local", local, type, span } as const;
  let appends = 0;
  const summing = (filler: Expression): Expression => {
    switch (filler.kind) {
      case "for":
        return { ...filler, body: summing(filler.body) };
      case "if":
        return { ...filler, branches: filler.branches.map((own) => ({ ...own, body: summing(own.body) })) };
      case "block":
        return { ...filler, statements: filler.statements.map(summing), result: summing(filler.result) };
      default: {
        const [array, item] = isUseOf(APPEND, filler) ? filler.args : [];
        if (array?.kind !== "local" || array.local !== start.local || !item) return filler;
        appends++;
        const value = intrinsic(add, [total, item], type, span);
        return { kind: "assign", place: total, value, type: filler.type, span: filler.span };
      }
    }
  };
  const statements = [define(local, constant(zero, type, span)), ...fillers.map(summing)];
  // Each filler appends in one place. If one was not found, the array is still needed.
  return appends === fillers.length ? { ...whole, statements, result: total, type } : undefined;
}

function isUseOf(
  builtin: Builtin,
  expression?: Expression,
): expression is Expression & { readonly kind: "builtin" } {
  return expression?.kind === "builtin" && expression.builtin === builtin;
}

function zeroOf(type: Type): Value {
  const own = resolve(type);
  const symbol = own.kind === "named" ? own.symbol : undefined;
  if (symbol === DECIMAL.symbol) return new Decimal(0, 0);
  return symbol === FLOAT64.symbol || symbol === FLOAT32.symbol ? 0 : undefined;
}

/** The `add` of the call's `Number`, whose first superclass is `Add`, if both instances are the library's. */
function additionOf({ evidence: [given] }: Call): Builtin | undefined {
  const number = given && settled(given);
  if (number?.kind !== "instance" || number.instance.origin.owner !== "library") return undefined;
  const parent = settled({ kind: "parent", child: number, index: 0 });
  const code = parent.kind === "instance" ? parent.instance.methods[0]?.function.implementation : undefined;
  return code?.kind === "builtin" ? code.builtin : undefined;
}
