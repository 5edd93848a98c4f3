/** The methods of derived `Show`, `Eq`, `Compare` and `HashCode` instances, written out for each type. */

import { NOWHERE } from "../../diagnostics/source.js";
import {
  block,
  call,
  choose,
  constant,
  define,
  folded,
  integer,
  intrinsic,
  newLocal,
  read,
  text,
  unit,
} from "../../model/build.js";
import { spellName } from "../../model/describe.js";
import { BOOLEAN, INT32, STRING } from "../../model/standard-types.js";
import type { InstanceMethod } from "../../model/symbols.js";
import type { Evidence, Expression } from "../../model/typed-tree.js";
import { NOTHING, UNIT, type Type } from "../../model/types.js";
import { BELOW, MIX_HASH, NOT, SAME, TAG_IS, TAG_OF } from "../../runtime/intrinsics.js";
import { EQUAL_TO, GREATER_THAN, LESS_THAN } from "../../runtime/values/standard.js";
import { decodeBody, encodeBody } from "./derive-json.js";
import { byVariant, callMethod, generatedMethod, readPart } from "./derive-parts.js";
import type { Derivation, Variant } from "./derive.js";

type BodyMaker = (derivation: Derivation, x: Expression, y: Expression, result: Type) => Expression;

export function deriveMethods(derivation: Derivation): InstanceMethod[] {
  const { instance, variants } = derivation;
  const makers = new Map<string, BodyMaker>([
    ["show", (own, value) => showBody(own, value, "show")],
    ["eq", eqBody],
    ["compare", compareBody],
    ["hash_code", hashBody],
    ["to_json", encodeBody],
    ["from_json", decodeBody],
  ]);
  // A union is shown as its member is, and a string member is quoted only when it is inspected.
  if (variants[0]?.style === "member") makers.set("inspect", (own, value) => showBody(own, value, "inspect"));
  const self: Evidence = {
    kind: "instance",
    instance,
    context: instance.context.map((given) => ({ kind: "given", given })),
  };
  return instance.class.methods.map((method) => {
    const make = makers.get(method.name);
    const fallback = instance.class.defaults.get(method.name);
    if (make)
      return generatedMethod(instance, method, ([x = unit(NOWHERE), y = x], _, result) =>
        make(derivation, x, y, result),
      );
    if (!fallback) throw new Error(`${instance.class.name}.${method.name} cannot be derived.`);
    return { function: fallback, evidence: [self] };
  });
}

function showBody(derivation: Derivation, value: Expression, memberMethod: string): Expression {
  const concat = derivation.checker.library.function("String", "concat");
  return byVariant(derivation, value, STRING, (variant) => {
    const { style, symbol, parts } = variant;
    const shown = parts.map((part) =>
      callMethod(
        derivation.instance.class,
        style === "member" ? memberMethod : "inspect",
        part,
        [readPart(variant, value, part)],
        STRING,
      ),
    );
    if (style === "member" && shown[0]) return shown[0];
    if (variant.isHidden) return text(`${symbol?.enum?.name ?? ""}(…)`, NOWHERE);
    if (symbol?.isObject && parts.length === 0) return text(symbol.name, NOWHERE);
    const hasLabels = style === "record" || style === "anonymous";
    const opening = `${symbol?.name ?? ""}(`;
    const pieces = parts.flatMap(({ field }, index) => [
      text(`${index === 0 ? opening : ", "}${hasLabels ? `${spellName(field.name)} := ` : ""}`, NOWHERE),
      ...shown.slice(index, index + 1),
    ]);
    pieces.push(text(parts.length === 0 ? `${opening})` : ")", NOWHERE));
    return folded(pieces, (a, b) => call(concat, [], [a, b], STRING, NOWHERE));
  });
}

function eqBody(derivation: Derivation, x: Expression, y: Expression): Expression {
  const { variants, instance } = derivation;
  const all = (operands: Expression[]): Expression =>
    operands.length === 0
      ? constant(true, BOOLEAN, NOWHERE)
      : { kind: "logical", operator: "and", operands, type: BOOLEAN, span: NOWHERE };
  const isSameVariant = intrinsic(SAME, [rankOf(derivation, x), rankOf(derivation, y)], BOOLEAN, NOWHERE);
  if (variants.length > 1 && variants.every(({ parts }) => parts.length === 0)) return isSameVariant;
  const arePartsEqual = byVariant(derivation, x, BOOLEAN, (variant) =>
    all(
      variant.parts.map((part) =>
        callMethod(instance.class, "eq", part, bothParts(variant, x, y, part), BOOLEAN),
      ),
    ),
  );
  return variants.length > 1 ? all([isSameVariant, arePartsEqual]) : arePartsEqual;
}

function compareBody(derivation: Derivation, x: Expression, y: Expression, result: Type): Expression {
  const leaveIf = (condition: Expression, value: Expression): Expression =>
    choose(condition, { kind: "return", value, type: NOTHING, span: NOWHERE }, unit(NOWHERE), UNIT);
  const byParts = byVariant(derivation, x, result, (variant) => {
    const outcomes = variant.parts.map((part) =>
      callMethod(derivation.instance.class, "compare", part, bothParts(variant, x, y, part), result),
    );
    const last = outcomes.pop() ?? constant(EQUAL_TO, result, NOWHERE);
    const statements = outcomes.map((value) => {
      const outcome = newLocal("outcome", result);
      const isEqual = intrinsic(
        TAG_IS,
        [read(outcome, NOWHERE), integer(EQUAL_TO.tag, NOWHERE)],
        BOOLEAN,
        NOWHERE,
      );
      return block(
        [define(outcome, value)],
        leaveIf(intrinsic(NOT, [isEqual], BOOLEAN, NOWHERE), read(outcome, NOWHERE)),
        NOWHERE,
      );
    });
    return block(statements, last, NOWHERE);
  });
  if (derivation.variants.length <= 1) return byParts;
  const [left, right] = [newLocal("left", INT32), newLocal("right", INT32)];
  const isBelow = (a: typeof left, b: typeof left): Expression =>
    intrinsic(BELOW, [read(a, NOWHERE), read(b, NOWHERE)], BOOLEAN, NOWHERE);
  const byRank = [
    define(left, rankOf(derivation, x)),
    define(right, rankOf(derivation, y)),
    leaveIf(isBelow(left, right), constant(LESS_THAN, result, NOWHERE)),
    leaveIf(isBelow(right, left), constant(GREATER_THAN, result, NOWHERE)),
  ];
  return block(byRank, byParts, NOWHERE);
}

function hashBody(derivation: Derivation, value: Expression): Expression {
  return byVariant(derivation, value, INT32, (variant, index) => {
    const hashes = variant.parts.map((part) =>
      callMethod(derivation.instance.class, "hash_code", part, [readPart(variant, value, part)], INT32),
    );
    // The position rather than the tag, which depends on what else the host has declared.
    return folded([integer(index + 1, NOWHERE), ...hashes], (a, b) =>
      intrinsic(MIX_HASH, [a, b], INT32, NOWHERE),
    );
  });
}

/** A number that orders the variants as they were declared. */
function rankOf(derivation: Derivation, value: Expression): Expression {
  if (derivation.variants[0]?.style === "case") return intrinsic(TAG_OF, [value], INT32, NOWHERE);
  return byVariant(derivation, value, INT32, (_, index) => integer(index, NOWHERE));
}

function bothParts(
  variant: Variant,
  x: Expression,
  y: Expression,
  part: Variant["parts"][number],
): Expression[] {
  return [readPart(variant, x, part), readPart(variant, y, part)];
}
