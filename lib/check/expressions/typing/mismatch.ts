/** Explains why a value does not have the type that is wanted, and guesses at the fix. */

import { textOf } from "../../../diagnostics/source.js";
import { describeType, describeValue, listNames } from "../../../model/describe.js";
import {
  baseOf,
  enumOf,
  fieldsOf,
  findField,
  isRecord,
  isSameFamily,
  widened,
} from "../../../model/members.js";
import { numericOf, widensTo } from "../../../model/numbers.js";
import { BOOLEAN, IO, STRING } from "../../../model/standard-types.js";
import type { Field } from "../../../model/symbols.js";
import type { Expression } from "../../../model/typed-tree.js";
import { argsOf, isUnit, partsOf, resolve, type NamedType, type Type } from "../../../model/types.js";
import { optionContent } from "../../inference/unifier.js";
import type { Context } from "../context.js";
import { secretOf } from "../data/privacy.js";
import { remediesFor } from "./remedies.js";

export function reportMismatch(
  context: Context,
  value: Expression,
  wanted: Type,
  reason: string,
  place?: Expression,
): Expression {
  const { type: actual, span } = value;
  const [one, other] = [resolve(actual), resolve(wanted)];
  const isHomonym =
    one.kind === "named" &&
    other.kind === "named" &&
    one.symbol !== other.symbol &&
    one.symbol.name === other.symbol.name;
  const [have, want] = isHomonym
    ? [qualified(actual), qualified(wanted)]
    : [describeValue(actual), describeType(wanted)];
  const message = `${reason} must be ${want}, but this is ${have}.`;
  if (isUnit(wanted) && argsOf(actual, IO)) {
    return context.error(
      "unused-value",
      span,
      message,
      "An effect only happens if it is returned, so make the result `Task[()]`.",
    );
  }
  const secret = secretInTheWay(context, actual, wanted);
  if (secret) {
    return context.error(
      "not-visible",
      span,
      message,
      `The field \`${secret.name}\` is private to ${secret.privateTo?.name ?? "its file"}.`,
    );
  }
  const literal = context.decidingLiterals.get(wanted);
  const isOtherNumber = literal && numericOf(actual);
  const hint = isOtherNumber
    ? `That type comes from the literal \`${textOf(literal)}\`. Write \`(${textOf(literal)} :: ${describeType(actual)})\` there.`
    : ((place && declarationHint(context, place, actual)) ??
      declarationHint(context, value, wanted) ??
      mismatchHint(context, actual, wanted));
  return context.error("type-mismatch", span, message, hint, remediesFor(context, value, wanted, place));
}

function qualified(type: Type): string {
  const resolved = resolve(type);
  if (resolved.kind !== "named") return describeType(type);
  const { owner, namespace } = resolved.symbol.origin;
  return `${namespace === "" ? `the ${owner}'s ` : `${namespace}.`}${describeType(type)}`;
}

/** The private field without which a conversion or a record's subtyping would have applied. */
function secretInTheWay(context: Context, from: Type, to: Type): Field | undefined {
  const [actual, wanted] = [resolve(from), resolve(to)];
  const secret = secretOf(context, actual) ?? secretOf(context, wanted);
  if (secret && wanted.kind === "record") return wanted.fields.has(secret.name) ? secret : undefined;
  if (secret && [actual.kind, wanted.kind].includes("tuple"))
    return fieldsOf(actual).length === fieldsOf(wanted).length ? secret : undefined;
  if (actual.kind !== "named" || wanted.kind !== "named" || actual.symbol !== wanted.symbol) return undefined;
  return actual.args
    .map((arg, index) => secretInTheWay(context, arg, wanted.args[index] ?? arg))
    .find((found) => found);
}

/** The likely fix for having `from` where `to` is wanted. */
export function mismatchHint(context: Context, from: Type, to: Type): string | undefined {
  const { unifier } = context;
  const [actual, wanted] = [resolve(from), resolve(to)];
  const converts = (a: Type | undefined, b: Type | undefined): boolean =>
    a !== undefined && b !== undefined && unifier.probe(() => unifier.fits(a, b) || widensTo(a, b));
  const name = describeType(wanted);

  if (looksAlike(actual, wanted)) return "These are two different types that have the same name.";
  if (converts(optionContent(context, actual), wanted))
    return "The value may be missing. Give it a default with `??`, or `match` on it.";
  if (converts(actual, optionContent(context, wanted))) return "Wrap it in `Some(…)`.";
  if (converts(argsOf(actual, IO)?.[1], wanted))
    return "This is an effect, not its result. Run it first, with `x <- …` inside `do`.";
  if (actual.kind === "function" && wanted.kind !== "function")
    return "Did you mean to call it, or to give it all its arguments?";
  if (converts(actual, argsOf(wanted, IO)?.[1]))
    return "Wrap the value in `pure(…)`, or `return` it from a `do` block.";
  if (wanted.kind === "named" && wanted.symbol.kind === "alias")
    return `Only the functions in the \`alias\` block of \`${name}\` can make one.`;
  if (actual.kind === "named" && actual.symbol.kind === "alias" && converts(baseOf(actual), wanted))
    return aliasHint(actual);
  if (actual.kind === "union" && actual.members.some((member) => converts(member, wanted))) {
    return `Use \`match\`, with \`case x: ${name} =>\`, to pick that member out.`;
  }
  if (actual.kind === "named" && wanted.kind === "named" && isSameFamily(actual, wanted)) {
    if (actual.symbol.kind === "enum" && wanted.symbol !== actual.symbol)
      return `It could be any case. Use \`match\`, with \`case x: ${name} =>\`.`;
    const isConvertible =
      actual.symbol === wanted.symbol &&
      actual.args.every((arg, index) => converts(arg, partsOf(wanted)[index]));
    return isConvertible
      ? "What it holds is not converted for you. Convert each item, or state this type where the value is made."
      : undefined;
  }
  return recordHint(context, actual, wanted) ?? primitiveHint(context, actual, wanted);
}

/** Whether they have the same form and names throughout, whatever those names stand for. */
function looksAlike(first: Type, second: Type): boolean {
  const [a, b] = [resolve(first), resolve(second)];
  const [names, otherNames, parts, otherParts] = [namesOf(a), namesOf(b), partsOf(a), partsOf(b)];
  return (
    a.kind === b.kind &&
    parts.length === otherParts.length &&
    names.every((name, index) => name === otherNames[index]) &&
    parts.every((part, index) => looksAlike(part, otherParts[index] ?? part))
  );
}

function namesOf(type: Type): readonly string[] {
  if (type.kind === "record") return [...type.fields.keys()];
  if (type.kind === "named") return [type.symbol.name];
  if (type.kind === "any") return [type.class.name];
  return type.kind === "parameter" ? [type.name] : [];
}

export function aliasHint({ symbol }: NamedType): string {
  return `Only the functions in the \`alias\` block of \`${symbol.name}\` can look inside one.`;
}

function recordHint(context: Context, actual: Type, wanted: Type): string | undefined {
  if (!isRecord(actual) || !isRecord(wanted)) return undefined;
  const missing = fieldsOf(wanted).flatMap(({ name }) => (findField(actual, name) ? [] : [name]));
  if (wanted.kind === "record")
    return missing.length > 0 ? `It lacks ${listNames(missing)}.` : unfitField(context, actual, wanted);
  return missing.length === 0
    ? `Build one from its fields with \`${describeType(wanted)}(..value)\`.`
    : undefined;
}

/** The message may not show every field. */
function unfitField({ unifier }: Context, actual: Type, wanted: Type): string | undefined {
  for (const { name, type } of fieldsOf(wanted)) {
    const own = findField(actual, name)?.type;
    if (own && !unifier.probe(() => unifier.fits(own, type)))
      return `Its field \`${name}\` must be ${describeType(type)}, but is ${describeValue(own)}.`;
  }
  return undefined;
}

function primitiveHint(context: Context, actual: Type, wanted: Type): string | undefined {
  if (isUnit(actual)) return "A block's value is its last line, and this one yields nothing.";
  if (argsOf(wanted, context.library.enum("Comparison")))
    return "Use `compare(a, b)`, which gives LessThan, EqualTo or GreaterThan.";
  if (enumOf(wanted) && enumOf(wanted)?.origin.owner !== "library" && argsOf(actual, STRING.symbol))
    return "Write the case without quotes.";
  if (argsOf(wanted, STRING.symbol)) {
    // What `show` makes of an Option or of Json is not the text inside it.
    const isOwnEnum = enumOf(actual) !== undefined && enumOf(actual)?.origin.owner !== "library";
    return isOwnEnum || numericOf(widened(actual)) ? "Turn it into text with `show(…)`." : undefined;
  }
  if (argsOf(wanted, BOOLEAN.symbol)) {
    if (optionContent(context, actual)) return "Test it with `.is_some()`.";
    if (argsOf(actual, STRING.symbol))
      return 'Write out each comparison, as in `a = "x" || a = "y"`, or use `a in {"x", "y"}`.';
    return numericOf(actual) ? "Compare it with something, as in `… != 0`." : undefined;
  }
  if (!numericOf(widened(wanted))) return undefined;
  if (widensTo(wanted, actual))
    return `Convert it with \`${describeType(wanted)}(…)\`, or work in ${describeType(actual)} throughout.`;
  if (numericOf(widened(actual))) return `Convert it with \`${describeType(wanted)}(…)\`.`;
  return (
    argsOf(actual, STRING.symbol) &&
    `Read the number from the text with \`${describeType(widened(wanted))}.from_text(…)\`.`
  );
}

/** If `value` is a variable that took its number type from a literal, how to give it the type `wanted` instead. */
export function declarationHint(context: Context, value: Expression, wanted: Type): string | undefined {
  const literal =
    value.kind === "local" && numericOf(wanted) ? context.decidingLiterals.get(value.local) : undefined;
  if (!literal || value.kind !== "local") return undefined;
  const { name, mode, type } = value.local;
  const declaration = `${mode === "mut" ? "mut" : "let"} ${name}: ${describeType(wanted)} := ${textOf(literal).slice(0, 40)}`;
  return `\`${name}\` became ${describeValue(type)} from its first value. Write \`${declaration}\`.`;
}
