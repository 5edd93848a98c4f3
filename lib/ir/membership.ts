/** `x in ["a", "b"]`, as a `switch` in place of a call and a loop. */

import { ARRAY } from "../model/standard-types.js";
import type { Call } from "../model/typed-tree.js";
import { argsOf } from "../model/types.js";
import { AvaArray } from "../runtime/collections/array.js";
import { NO_SITE } from "../runtime/limits/fault.js";
import { isOneWord } from "../runtime/numbers/bigint.js";
import { SHORT_STRING } from "../runtime/text/text.js";
import type { Value } from "../runtime/values/values.js";
import { constant, type Destination, type FunctionBuilder } from "./builder.js";
import { TEXT_UP_TO } from "./intrinsics.js";
import type { Operand, Statement } from "./nodes.js";

/** More would cost more than the loop does when it stops at the first. */
const MAX_ITEMS = 16;

/** Returns false, and emits nothing, unless the call looks in a short constant array of numbers or short strings. */
export function lowerMembership(
  builder: FunctionBuilder,
  { callee, args, span }: Call,
  [, array, item]: readonly Operand[],
  destination: Destination,
): boolean {
  const { name, origin } = callee;
  if (name !== "has" || origin.owner !== "library" || origin.namespace !== "Array") return false;
  if (!item || array?.kind !== "constant" || !(array.value instanceof AvaArray)) return false;
  const type = args.find(({ position }) => position === 0)?.value.type;
  const [itemType] = (type && argsOf(type, ARRAY)) ?? [];
  if (itemType?.kind !== "named" || itemType.symbol.kind !== "primitive" || array.value.length > MAX_ITEMS)
    return false;
  const values = [...new Set((array.value as AvaArray).view())];
  if (values.length === 0 || !values.every(isLiteral)) return false;

  const isText = typeof values[0] === "string";
  const subject = isText ? builder.builtin(TEXT_UP_TO, [item, constant(SHORT_STRING)], span) : item;
  const answer = (isFound: boolean): Statement[] =>
    builder.nested(() => {
      builder.deliver(destination, constant(isFound));
    });
  builder.emit({ kind: "charge", fuel: 1, bytes: 0, site: NO_SITE });
  builder.emit({ kind: "switch", subject, cases: [{ values, body: answer(true) }], fallback: answer(false) });
  return true;
}

function isLiteral(value: Value): value is number | string | bigint {
  if (typeof value === "string") return value.length <= SHORT_STRING;
  return typeof value === "bigint" ? isOneWord(value) : typeof value === "number" && !Number.isNaN(value);
}
