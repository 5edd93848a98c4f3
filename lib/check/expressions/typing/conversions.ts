/** The conversions that happen by themselves where the expected type is known. */

import {
  block,
  call,
  constant,
  define,
  field,
  mistake,
  newLocal,
  read,
  retyped,
  struct,
} from "../../../model/build.js";
import { fieldsOf, isFieldVisible, isRecord, membersOf, widened } from "../../../model/members.js";
import { holdsRange, numericOf, widensTo } from "../../../model/numbers.js";
import { BOOLEAN } from "../../../model/standard-types.js";
import type { Expression } from "../../../model/typed-tree.js";
import { hasError, mentions, resolve, type Type } from "../../../model/types.js";
import { pack } from "../../classes/derive-any.js";
import { optionContent } from "../../inference/unifier.js";
import { lintDroppedFields } from "../../warnings/dropped-fields.js";
import { lintConversion } from "../../warnings/quotients.js";
import type { Context } from "../context.js";
import { reportMismatch } from "./mismatch.js";
import { convertJson } from "../json/conversions.js";
import { conversionOfFields } from "./optional-fields.js";

/** `value` as `type`. If it cannot be, `reason` says who wants that, and `place` is where it was to be stored. */
export function coerce(
  context: Context,
  value: Expression,
  type: Type,
  reason: string,
  place?: Expression,
): Expression {
  const converted = tryCoerce(context, value, type);
  if (converted) {
    lintDroppedFields(context, value, type);
    return converted;
  }
  if (context.revisions.has(type) && numericOf(value.type)) {
    context.revisions.set(type, resolve(value.type));
    return retyped(value, type);
  }
  if (hasError(value.type) || hasError(type)) return mistake(value.span);
  const viaJson = convertJson(context, value, type, reason);
  if (viaJson) return viaJson;
  const error = reportMismatch(context, value, type, reason, place);
  // Variables that were waiting for this value would otherwise be reported as unknown.
  context.unifier.fits(error.type, type);
  return error;
}

export function tryCoerce(context: Context, value: Expression, type: Type): Expression | undefined {
  if (context.unifier.fits(value.type, type)) return value;
  return conversionBetween(context, value.type, type)?.(value);
}

export type Conversion = (value: Expression) => Expression;

/** How a value of `from`, which does not fit `to`, becomes one that does. */
export function conversionBetween(context: Context, from: Type, to: Type): Conversion | undefined {
  const { unifier, library } = context;
  const target = unifier.reveal(to);
  const source = unifier.reveal(from);

  const number = membersOf(target).find((member) => widensTo(widened(source), member));
  if (holdsRange(target, source))
    return (value) => retyped(convertNumber(context, value, widened(source), widened(target)), to);
  if (number) return (value) => convertNumber(context, value, widened(source), number);

  if (target.kind === "any") {
    return (value) =>
      pack(
        value,
        context.require(
          { class: target.class, args: [from] },
          { span: value.span, by: `\`any ${target.class.name}\`` },
        ),
        to,
      );
  }

  const filling = conversionOfFields(context, source, target);
  if (filling) return filling;
  // A conversion never solves a type parameter.
  if (mentions(target, (part) => part.kind === "variable")) return undefined;
  const content = optionContent(context, target);
  if (content && unifier.fits(from, content))
    return (value) => struct(to, [value], value.span, library.record("Some"));

  const isBetweenTupleAndRecord =
    (source.kind === "tuple" && isRecord(target)) || (target.kind === "tuple" && isRecord(source));
  if (!isBetweenTupleAndRecord) return undefined;
  const [own, wanted] = [fieldsOf(source), fieldsOf(target)];
  context.checker.budget.expand(Math.max(own.length, wanted.length));
  const isAlike =
    own.length === wanted.length &&
    own.length >= 2 &&
    [...own, ...wanted].every((part) => isFieldVisible(part, context.scope.file.source)) &&
    unifier.attempt(() =>
      own.every((part, index) => unifier.fits(part.type, wanted[index]?.type ?? part.type)),
    );
  if (!isAlike) return undefined;
  return (value) => {
    const { span } = value;
    const whole = newLocal("whole", source);
    const parts = own.map((part) => field(read(whole, span), part.name, part.type, span));
    return block([define(whole, value)], struct(target, parts, span), span);
  };
}

/** `value`, which is of the number type `from`, as the number type `to`. Fails when run if it does not fit. */
export function convertNumber(context: Context, value: Expression, from: Type, to: Type): Expression {
  const [source, target] = [resolve(from), resolve(to)];
  if (source.kind !== "named" || target.kind !== "named") return mistake(value.span);
  lintConversion(context, value, target);
  const isSameForm =
    "tag" in source.symbol && "tag" in target.symbol && source.symbol.tag === target.symbol.tag;
  if (source.symbol === target.symbol || (isSameForm && widensTo(source, target))) return retyped(value, to);
  const convert = context.library.function(target.symbol.name, `convert_from_${source.symbol.name}`);
  const options = convert.signature.lists.flat().length > 1 ? [constant(false, BOOLEAN, value.span)] : [];
  return call(convert, [], [value, ...options], to, value.span);
}
