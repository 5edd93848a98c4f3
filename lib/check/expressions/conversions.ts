/** The conversions that happen by themselves where the expected type is known, and the error where none helps. */

import { block, call, constant, define, field, mistake, newLocal, read, retyped, struct } from "../build.js";
import { pack } from "../classes/derive-any.js";
import type { Context } from "../context.js";
import { describeType, describeValue, listNames } from "../describe.js";
import { membersOf } from "../inference/unions.js";
import { baseOf, fieldsOf, findField, isFieldVisible, isRecord, widened } from "../members.js";
import { BOOLEAN, IO, numericOf, STRING } from "../standard-types.js";
import type { Numeric } from "../symbols.js";
import type { Expression } from "../typed.js";
import { argsOf, hasError, isUnit, mentions, resolve, type Type } from "../types.js";
import { optionContent } from "./terms.js";

/** `value` as `type`. `reason` says who wants that, for the message if it cannot be. */
export function coerce(context: Context, value: Expression, type: Type, reason: string): Expression {
  const converted = tryCoerce(context, value, type);
  if (converted) return converted;
  if (hasError(value.type) || hasError(type)) return mistake(value.span);
  const isLostEffect = isUnit(type) && argsOf(value.type, IO) !== undefined;
  const message = `${reason} must be ${describeType(type)}, but this is ${describeValue(value.type)}.`;
  const hint = isLostEffect
    ? "An effect only happens if it is returned, so make the result `Task[()]`."
    : mismatchHint(context, value.type, type);
  // Variables that were waiting for this value would otherwise be reported as unknown.
  context.unifier.fits(mistake(value.span).type, type);
  return context.error(isLostEffect ? "unused-value" : "type-mismatch", value.span, message, hint);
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

  // A conversion never solves a type parameter.
  if (mentions(target, (part) => part.kind === "variable")) return undefined;
  const content = optionContent(context, target);
  if (content && unifier.fits(from, content))
    return (value) => struct(to, [value], value.span, library.record("Some"));

  const isBetweenTupleAndRecord =
    (source.kind === "tuple" && isRecord(target)) || (target.kind === "tuple" && isRecord(source));
  if (!isBetweenTupleAndRecord) return undefined;
  const [own, wanted] = [fieldsOf(source), fieldsOf(target)];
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

/** Whether `to` is another number type that holds all values of `from` exactly. */
export function widensTo(from: Type, to: Type): boolean {
  const [source, target] = [numericOf(from), numericOf(to)];
  if (!source || !target || source === target) return false;
  if (source.kind !== "integer")
    return source.kind === "float" && target.kind === "float" && source.bits < target.bits;
  const limits = exactIntegersOf(target);
  return (
    !limits || (source.bounds !== undefined && source.bounds[0] >= limits[0] && source.bounds[1] <= limits[1])
  );
}

function exactIntegersOf(numeric: Numeric): readonly [bigint, bigint] | undefined {
  if (numeric.kind !== "float") return numeric.kind === "integer" ? numeric.bounds : undefined;
  const limit = 2n ** (numeric.bits === 32 ? 24n : 53n);
  return [-limit, limit];
}

/** `value`, which is of the number type `from`, as the number type `to`. Fails when run if it does not fit. */
export function convertNumber(context: Context, value: Expression, from: Type, to: Type): Expression {
  const [source, target] = [resolve(from), resolve(to)];
  if (source.kind !== "named" || target.kind !== "named") return mistake(value.span);
  const isSameForm =
    "tag" in source.symbol && "tag" in target.symbol && source.symbol.tag === target.symbol.tag;
  if (source.symbol === target.symbol || (isSameForm && widensTo(source, target))) return retyped(value, to);
  const convert = context.library.function(target.symbol.name, `convert_from_${source.symbol.name}`);
  const options = convert.signature.lists.flat().length > 1 ? [constant(false, BOOLEAN, value.span)] : [];
  return call(convert, [], [value, ...options], to, value.span);
}

/** The likely fix for having `from` where `to` is wanted. */
export function mismatchHint(context: Context, from: Type, to: Type): string | undefined {
  const { unifier } = context;
  const [actual, wanted] = [resolve(from), resolve(to)];
  const wouldFit = (type: Type | undefined): boolean =>
    type !== undefined && unifier.probe(() => unifier.fits(type, wanted) || widensTo(type, wanted));
  const name = describeType(wanted);

  if (describeType(actual) === name) return "These are two different types that have the same name.";
  if (wouldFit(optionContent(context, actual)))
    return "The value may be missing. Give it a default with `??`, or `match` on it.";
  if (wouldFit(argsOf(actual, IO)?.[1]))
    return "This is an effect, not its result. Run it first, with `x <- …` inside `do`.";
  if (actual.kind === "function" && wanted.kind !== "function")
    return "Did you mean to call it, or to give it all its arguments?";
  const yielded = argsOf(wanted, IO)?.[1];
  if (yielded && unifier.probe(() => unifier.fits(actual, yielded)))
    return "Wrap the value in `pure(…)`, or `return` it from a `do` block.";
  if (wanted.kind === "named" && wanted.symbol.kind === "alias")
    return `Only the functions in the \`alias\` block of \`${name}\` can make one.`;
  if (actual.kind === "named" && actual.symbol.kind === "alias" && wouldFit(baseOf(actual))) {
    return `Only the functions in the \`alias\` block of \`${actual.symbol.name}\` can look inside one.`;
  }
  if (numericOf(widened(wanted))) {
    if (numericOf(widened(actual))) return `Convert it with \`${name}(…)\`.`;
    if (argsOf(actual, STRING.symbol))
      return `Read the number from the text with \`${describeType(widened(wanted))}.from_text(…)\`.`;
  }
  if (argsOf(wanted, STRING.symbol) && !isUnit(actual)) return "Turn it into text with `show(…)`.";
  if (argsOf(wanted, BOOLEAN.symbol)) {
    if (optionContent(context, actual)) return "Test it with `.is_some()`.";
    return numericOf(actual) ? "Compare it with something, as in `… != 0`." : undefined;
  }
  if (actual.kind === "union" && actual.members.some(wouldFit))
    return `Use \`match\`, with \`case x: ${name} =>\`, to pick that member out.`;
  if (wanted.kind === "record" && isRecord(actual)) {
    const missing = [...wanted.fields.keys()].filter((field) => !findField(actual, field));
    if (missing.length > 0) return `It lacks ${listNames(missing)}.`;
  }
  return isUnit(actual) ? "A block's value is its last line, and this one yields nothing." : undefined;
}
