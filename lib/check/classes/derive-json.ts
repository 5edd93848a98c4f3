/** The methods of derived `Encode` and `Decode` instances. Their JSON has the shapes that the host sees. */

import { NOWHERE } from "../../diagnostics/source.js";
import {
  block,
  call,
  choose,
  constant,
  define,
  extrasOf,
  hasTag,
  integer,
  intrinsic,
  newLocal,
  read,
  retyped,
  struct,
  text,
  unit,
} from "../../model/build.js";
import { describeType } from "../../model/describe.js";
import { integerValue } from "../../model/numbers.js";
import { ARRAY, BOOLEAN, STRING } from "../../model/standard-types.js";
import type { Field, Heading } from "../../model/symbols.js";
import type { Evidence, Expression, Target } from "../../model/typed-tree.js";
import { named, NOTHING, UNIT, type Type } from "../../model/types.js";
import { BELOW, NOT, SAME } from "../../runtime/intrinsics.js";
import { Tag } from "../../runtime/values/tags.js";
import { byVariant, callMethod, readPart } from "./derive-parts.js";
import type { Derivation, Part, Variant } from "./derive.js";

function helper(
  { checker }: Derivation,
  name: string,
  args: Expression[],
  type: Type,
  evidence: Evidence[] = [],
): Expression {
  return call(checker.library.function("ava.json", name), evidence, args, type, NOWHERE);
}

function array(items: Expression[], itemType: Type): Expression {
  return { kind: "array", items, type: named(ARRAY, itemType), span: NOWHERE };
}

export function encodeBody(derivation: Derivation, value: Expression, _: Expression, json: Type): Expression {
  const { type, variants } = derivation;
  const isNamesOnly = variants.every(
    ({ style, symbol }) => style === "case" && symbol?.fields.length === 0 && !symbol.heading,
  );
  return byVariant(derivation, value, json, (variant) => {
    const { style, symbol, parts } = variant;
    const hasExtras = (symbol ?? ("hasExtras" in type ? type : undefined))?.hasExtras === true;
    const names = parts.map(({ field }) => text(field.name, NOWHERE));
    const values = parts.map((part) => {
      const own = callMethod(
        derivation.instance.class,
        "to_json",
        part,
        [readPart(variant, value, part)],
        json,
      );
      return part.field.absence
        ? helper(derivation, "json_hidden", [readPart(variant, value, part), own], json)
        : own;
    });
    if (style === "member" && values[0]) return values[0];
    const absences = parts.map((part) => absenceOf(derivation, part.field, readPart(variant, value, part)));
    if (style === "case" && !variant.isHidden) {
      const { name = "tag", value: label = symbol?.name ?? "", isOptional = false } = symbol?.heading ?? {};
      const heading = labelAsJson(derivation, label, json);
      if (isNamesOnly) return heading;
      names.unshift(text(name, NOWHERE));
      values.unshift(heading);
      absences.unshift(
        isOptional ? helper(derivation, "json_lacks_tag", [extrasOf(value, NOWHERE)], BOOLEAN) : undefined,
      );
    }
    const columns = [...(style === "tuple" ? [] : [array(names, STRING)]), array(values, json)];
    const maker = style === "tuple" ? "json_items" : "json_object";
    const flags = array(
      absences.map((absence) => absence ?? flag(false)),
      BOOLEAN,
    );
    const whole = absences.some(Boolean)
      ? helper(derivation, `${maker}_without`, [...columns, flags], json)
      : helper(derivation, maker, columns, json);
    return hasExtras
      ? helper(derivation, "json_with_extras", [whole, extrasOf(value, NOWHERE)], json)
      : whole;
  });
}

/** The test of whether a field is left out, unless it never is. */
function absenceOf(
  derivation: Derivation,
  { isOptional, absence }: Field,
  value: Expression,
): Expression | undefined {
  if (isOptional === true) return hasTag(value, Tag.None, NOWHERE);
  return absence && helper(derivation, "json_is_absent", [value, flag(absence === "remembered")], BOOLEAN);
}

function flag(value: boolean): Expression {
  return constant(value, BOOLEAN, NOWHERE);
}

function labelAsJson(derivation: Derivation, label: Heading["value"], json: Type): Expression {
  return typeof label === "string"
    ? helper(derivation, "json_text", [text(label, NOWHERE)], json)
    : helper(derivation, "json_parsed", [text(String(label), NOWHERE)], json);
}

/** A schema's case is also known by its name under `tag`, as any other is, so that what was stored so can be read. */
function isCase(derivation: Derivation, { symbol }: Variant, json: Expression, name: Expression): Expression {
  const own = text(symbol?.name ?? "", NOWHERE);
  if (!symbol?.heading) return intrinsic(SAME, [name, own], BOOLEAN, NOWHERE);
  const { heading } = symbol;
  const isOnlyUntagged =
    heading.isOptional &&
    !derivation.variants.some((other) => other.symbol !== symbol && other.symbol?.heading?.isOptional);
  const label = labelAsJson(derivation, heading.value, json.type);
  return helper(
    derivation,
    "json_has_label",
    [json, text(heading.name, NOWHERE), label, flag(isOnlyUntagged), own],
    BOOLEAN,
  );
}

export function decodeBody(
  derivation: Derivation,
  json: Expression,
  _: Expression,
  result: Type,
): Expression {
  const { checker, instance, type, variants } = derivation;
  const mismatch = (expected: string): Expression => {
    const error = helper(derivation, "mismatch", [text(expected, NOWHERE), json], NOTHING);
    return struct(result, [error], NOWHERE, checker.library.record("Left"));
  };
  const whole = (part: Part): Expression => callMethod(instance.class, "from_json", part, [json], result);
  const [first] = variants;

  if (first?.style === "member") {
    const attempts = variants
      .flatMap(({ parts }) => parts)
      .map((part) => {
        const outcome = newLocal("outcome", result);
        const leave: Expression = {
          kind: "return",
          value: read(outcome, NOWHERE),
          type: NOTHING,
          span: NOWHERE,
        };
        return block(
          [define(outcome, whole(part))],
          choose(hasTag(read(outcome, NOWHERE), Tag.Right, NOWHERE), leave, unit(NOWHERE), UNIT),
          NOWHERE,
        );
      });
    return block(attempts, mismatch("one of the types of the union"), NOWHERE);
  }

  const target: Target = { isUsed: true };
  const bind = (source: Expression, bound: Type): Expression => ({
    kind: "bind",
    target,
    source,
    type: bound,
    span: NOWHERE,
  });
  const build = (variant: Variant): Expression => {
    const { style, symbol, parts } = variant;
    const values = parts.map((part, index) => {
      const { name, type: fieldType, fallback, absence } = part.field;
      const place =
        style === "tuple"
          ? [integer(index + 1, NOWHERE), integer(parts.length, NOWHERE)]
          : [text(name, NOWHERE)];
      const decoded = bind(
        helper(derivation, style === "tuple" ? "decode_item" : "decode_field", [json, ...place], result, [
          part.evidence,
        ]),
        fieldType,
      );
      const byDefault =
        fallback?.kind === "host"
          ? constant(fallback.value(), fieldType, NOWHERE)
          : fallback?.kind === "function"
            ? call(fallback.function, [], [], fieldType, NOWHERE)
            : absence && style !== "tuple" && helper(derivation, "json_absent", [], fieldType);
      if (!byDefault) return decoded;
      // Only an object can lack a field; anything else is left to `decode_field` to refuse.
      const isObject = hasTag(
        json,
        checker.library.enum("Json", "ava.json").cases.find((own) => own.name === "Object")?.tag ?? 0,
        NOWHERE,
      );
      const isAbsent = intrinsic(
        NOT,
        [helper(derivation, "has_field", [json, ...place], BOOLEAN)],
        BOOLEAN,
        NOWHERE,
      );
      const usesDefault: Expression = {
        kind: "logical",
        operator: "and",
        operands: [isObject, isAbsent],
        type: BOOLEAN,
        span: NOWHERE,
      };
      return choose(usesDefault, byDefault, decoded, fieldType);
    });
    return style === "tuple" && parts.length === 0 ? unit(NOWHERE) : struct(type, values, NOWHERE, symbol);
  };

  let body: Expression;
  if (first?.style === "range" && first.parts[0] && type.kind === "named" && type.symbol.kind === "range") {
    const { low, high, base } = type.symbol;
    const number = newLocal("number", base);
    const [value, least, most] = [
      read(number, NOWHERE),
      constant(integerValue(low, base), base, NOWHERE),
      constant(integerValue(high, base), base, NOWHERE),
    ];
    const operands = [
      intrinsic(BELOW, [value, least], BOOLEAN, NOWHERE),
      intrinsic(BELOW, [most, value], BOOLEAN, NOWHERE),
    ];
    const isOutside: Expression = { kind: "logical", operator: "or", operands, type: BOOLEAN, span: NOWHERE };
    const checked = choose(
      isOutside,
      bind(mismatch(`a whole number from ${low} to ${high}`), type),
      retyped(value, type),
      type,
    );
    body = block([define(number, bind(whole(first.parts[0]), base))], checked, NOWHERE);
  } else if (first && first.style !== "case") {
    body = build(first);
  } else {
    const name = newLocal("name", STRING);
    const branches = variants
      .filter(({ isHidden }) => !isHidden)
      .map((variant) => ({
        condition: isCase(derivation, variant, json, read(name, NOWHERE)),
        body: build(variant),
      }));
    const otherwise = bind(mismatch(`a case of ${describeType(type)}`), type);
    body = block(
      [define(name, helper(derivation, "case_name", [json], STRING))],
      { kind: "if", branches, otherwise, type, span: NOWHERE },
      NOWHERE,
    );
  }
  return { kind: "do", monad: "either", target, body, isInPlace: false, type: result, span: NOWHERE };
}
