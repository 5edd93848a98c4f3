/** Operators with Json on one side or both. Equality and `in` never fail; the others need a value of one kind. */

import type { Span } from "../../../diagnostics/source.js";
import { choose, constant, field, hasTag } from "../../../model/build.js";
import { constraintOn } from "../../../model/classes.js";
import { isJson, widened } from "../../../model/members.js";
import { numericOf } from "../../../model/numbers.js";
import { BOOLEAN, DECIMAL, INT32, INT64, RANGE, STRING } from "../../../model/standard-types.js";
import { isTypeDefinition, type TypeSymbol } from "../../../model/symbols.js";
import type { Expression } from "../../../model/typed-tree.js";
import { argsOf, hasError, named, partsOf, resolve, type Type } from "../../../model/types.js";
import { JsonTag } from "../../../runtime/json.js";
import { Tag } from "../../../runtime/values/tags.js";
import { optionContent } from "../../inference/unifier.js";
import { isNone, originOf } from "../../warnings/origins.js";
import type { Context } from "../context.js";
import { literalKind } from "../data/numbers.js";
import { negated } from "../operators/negation.js";
import { timeTypeName } from "../operators/time-arithmetic.js";
import { convertNumber } from "../typing/conversions.js";
import { isDemanded, type Binary } from "../typing/expected.js";
import { infer } from "../visit.js";
import {
  asPath,
  byKind,
  contentOf,
  evidenceFor,
  fromJson,
  helper,
  isPath,
  isPlain,
  kindOf,
  toJson,
  withValues,
  type Kind,
} from "./conversions.js";

type Pair = readonly [Expression, Expression];

/** The operator's usual meaning. */
type Operate = (operands: Pair) => Expression;

/** `className` is the class behind the operator, of which a script may have its own instance for Json. */
export function calculateWithJson(
  context: Context,
  binary: Binary,
  operands: Pair,
  className: string | undefined,
  operate: Operate,
): Expression {
  const [a, b] = operands;
  if (!isJson(a.type) && !isJson(b.type)) return operate(operands);
  if (isJson(a.type) && isJson(b.type) && className !== undefined && hasInstance(context, className, a.type))
    return operate(operands);
  const { operator, span, expected } = binary;
  const other = isJson(a.type) ? b.type : a.type;
  const isText = [other, isJson(other) ? expected?.type : undefined].some(
    (type) => type && argsOf(type, STRING.symbol),
  );
  if (isText && operator.text.startsWith("+")) return operate(bothAs(context, binary, operands, STRING));
  if (operator.text === "++") {
    const both = operands.map((operand) => toJson(context, operand, "`++`"));
    return asPath(onSameKind(context, both, ["Text", "Items", "Object"], span, operate));
  }
  const time = ["+", "-"].includes(operator.text) ? timeBeside(context, operator.text, other) : undefined;
  return operate(bothAs(context, binary, operands, time ?? numberType(context, binary, other)));
}

/** What Json holds if it is added to a time or taken from one: an instant beside a duration, and so on. */
function timeBeside({ library }: Context, operator: string, other: Type): Type | undefined {
  const name = timeTypeName(other);
  if (name === undefined) return undefined;
  if (name !== "Duration" && operator === "-") return other;
  const [symbol] = library
    .find("ava.time", name === "Duration" ? "Instant" : "Duration")
    .filter(isTypeDefinition);
  return symbol && named(symbol as TypeSymbol);
}

export function hasInstance(context: Context, className: string, type: Type): boolean {
  return context.solver.holds(constraintOn(context.library.class(className), widened(type)));
}

/** A Decimal, unless the other operand or the place of the result needs a type that a Decimal does not turn into. */
function numberType(context: Context, { operator, left, right, expected }: Binary, other: Type): Type {
  if (operator.text === "div") return INT64;
  if (numericOf(other)?.kind === "float") return other;
  const literal = literalKind(context, left) ?? literalKind(context, right);
  const wanted = isDemanded(expected) ? widened(expected.type) : DECIMAL;
  const kind = numericOf(wanted)?.kind;
  const staysWhole = ["+", "-", "*"].includes(operator.text) && literal !== "fraction";
  const isFree = literal !== undefined || isJson(other);
  return isFree && (kind === "float" || (kind === "integer" && staysWhole)) ? wanted : DECIMAL;
}

/** A literal beside Json has been read as a Decimal so far. */
function bothAs(context: Context, { operator, left, right }: Binary, [a, b]: Pair, type: Type): Pair {
  const convert = (value: Expression, term: Binary["left"]): Expression => {
    if (isJson(value.type)) return fromJson(context, value, type) ?? value;
    const isExponent = operator.text === "^" && term === right;
    return literalKind(context, term) && !isExponent && type !== DECIMAL
      ? infer(context, term, { type })
      : value;
  };
  return [convert(a, left), convert(b, right)];
}

/** The right operand must be of the kind that the left one turns out to have. */
function onSameKind(
  context: Context,
  operands: readonly Expression[],
  kinds: readonly Kind[],
  span: Span,
  operate: Operate,
): Expression {
  return withValues(operands, span, (left, right = left) =>
    byKind(context, left, kinds, (content, kind) => operate([content, contentOf(context, right, [kind])])),
  );
}

export function compareWithJson(
  context: Context,
  binary: Binary,
  operands: Pair,
  operate: Operate,
): Expression {
  const [a, b] = operands;
  const { operator, span } = binary;
  if (hasError(a.type) || hasError(b.type)) return operate(operands);
  if (["=", "==", "!="].includes(operator.text)) {
    const equal = equalsJson(context, binary, operands, operate);
    return equal ?? operate(operands);
  }
  if (isJson(a.type) && isJson(b.type)) {
    // Json also has an order across kinds, which sorting uses, and so do values that are not read from data.
    const isData = operands.some(
      (operand) => isPath(originOf(operand)) || isPath(operand) || isInput(context, operand),
    );
    return isData ? onSameKind(context, operands, ["Number", "Text"], span, operate) : operate(operands);
  }
  if (!isJson(a.type) && !isJson(b.type)) return operate(operands);
  const other = widened(isJson(a.type) ? b.type : a.type);
  if (optionContent(context, other)) return operate(operands);
  return operate(
    bothAs(context, binary, operands, numericOf(other) ? numberType(context, binary, other) : other),
  );
}

function isInput(context: Context, value: Expression): boolean {
  return value.kind === "local" && context.bindingOf(value.local)?.role === "input";
}

/** Undefined if the two can be compared as they are. */
function equalsJson(
  context: Context,
  { operator, span }: Binary,
  operands: Pair,
  operate: Operate,
): Expression | undefined {
  const holdsJson = ({ type }: Expression): boolean => isJson(optionContent(context, type) ?? type);
  const [a, b] = operands;
  const isLeft = isJson(a.type) || (!isJson(b.type) && holdsJson(a));
  const [json, other] = isLeft ? operands : [b, a];
  if (!holdsJson(json)) return undefined;
  const signed = (test: Expression): Expression => (operator.text === "!=" ? negated(test, span) : test);
  const isNull = isPath(other) && other.kind === "struct" && other.shape.tag === JsonTag.Null;
  if (isJson(json.type) && (isNull || isNone(other))) return signed(hasTag(json, JsonTag.Null, span));
  if (context.solver.holds({ class: context.library.class("Eq"), args: [a.type, b.type] })) return undefined;
  // Between an Option and Json that is no path, `None` is not `Null`.
  if (isNone(other) || (holdsJson(other) && !isPath(json))) return undefined;

  const isWhole = numericOf(widened(other.type))?.kind === "integer";
  const plain = isWhole ? convertNumber(context, other, widened(other.type), DECIMAL) : other;
  const kind = kindOf(context, plain.type);
  const both = (first: Expression, second: Expression): Pair => (isLeft ? [first, second] : [second, first]);
  const whole = toJson(context, json, "`=`");
  if (kind !== "Text" && kind !== "Bool" && kind !== "Number")
    return operate(both(whole, toJson(context, other, "`=`")));
  const test = (first: Expression, second: Expression): Expression =>
    signed(helper(context, "json_is", [first, second], BOOLEAN, span));
  return isLeft ? test(whole, plain) : withValues([plain], span, (first) => test(whole, first));
}

/** `json in collection`, where the items are plain: `has` of the Json as one of them, and false if it is none. */
export function jsonInPlain(
  context: Context,
  json: Expression,
  collection: Expression,
  span: Span,
  has: (collection: Expression, item: Expression) => Expression,
): Expression | undefined {
  const whole = resolve(collection.type);
  const type = argsOf(whole, RANGE.symbol)
    ? INT32
    : argsOf(whole, STRING.symbol)
      ? STRING
      : partsOf(whole)[0];
  if (!isJson(json.type) || !type || isJson(type) || !isPlain(context, type)) return undefined;
  const kind = kindOf(context, type);
  const orFalse = (test: Expression, then: Expression): Expression =>
    choose(test, then, constant(false, BOOLEAN, span), BOOLEAN);
  return withValues([json, collection], span, (item, items = item) => {
    if (kind) return orFalse(hasTag(item, JsonTag[kind], span), has(items, contentOf(context, item, [kind])));
    const evidence = evidenceFor(context, "Decode", type, span, "`in`");
    const option = helper(context, "json_try", [item], named(context.library.enum("Option"), type), span, [
      evidence,
    ]);
    return withValues([option], span, (found) =>
      orFalse(hasTag(found, Tag.Some, span), has(items, field(found, "value", type, span))),
    );
  });
}
