/** `event.type`, where `type` is the property that tells the cases of a schema's enum apart. No value holds it. */

import type { Span } from "../../../diagnostics/source.js";
import { constant, hasTag, struct, withValue } from "../../../model/build.js";
import { BOOLEAN, FLOAT64, INT32, STRING } from "../../../model/standard-types.js";
import type { Heading, RecordSymbol } from "../../../model/symbols.js";
import type { Expression } from "../../../model/typed-tree.js";
import type { Type } from "../../../model/types.js";
import { noteDeclared } from "../../warnings/listed.js";
import type { Context } from "../context.js";
import { asPath, jsonCase, jsonType, toJson } from "../json/conversions.js";

type Label = Heading["value"];

export const DISCRIMINATOR_IS_FIXED =
  "It tells which case this is, and cannot change. Build a value of the other case instead.";

const reads = new WeakSet<Expression>();

/** Undefined unless `name` is the discriminator of `type`, an enum or one of its cases. */
export function readDiscriminator(
  context: Context,
  receiver: Expression,
  type: Type,
  name: string,
  span: Span,
): Expression | undefined {
  if (discriminatorOf(type) !== name) return undefined;
  const cases = casesOf(type);
  context.checker.budget.spend(cases.length);
  const labels = cases.map(({ heading }) => heading?.value ?? null);
  const plain = plainTypeOf(labels);
  const valueOf = (label: Label = null): Expression =>
    plain && label !== null ? constant(label, plain, span) : labelAsJson(context, label, span);
  const result = withValue(receiver, span, (value) => {
    const otherwise = valueOf(labels[0]);
    const branches = cases
      .slice(1)
      .map(({ tag, heading }) => ({ condition: hasTag(value, tag, span), body: valueOf(heading?.value) }));
    return branches.length === 0
      ? otherwise
      : { kind: "if", branches, otherwise, type: otherwise.type, span };
  });
  noteDeclared(result);
  reads.add(result);
  return asPath(result);
}

export function isDiscriminator(value: Expression): boolean {
  return reads.has(value);
}

export function discriminatorOf(type: Type): string | undefined {
  return casesOf(type)[0]?.heading?.name.normalize();
}

function casesOf(type: Type): readonly RecordSymbol[] {
  const symbol = type.kind === "named" ? type.symbol : undefined;
  return symbol?.kind === "enum" ? symbol.cases : symbol?.kind === "record" ? [symbol] : [];
}

/** Undefined if they are of several kinds, or `null`. */
function plainTypeOf(labels: readonly Label[]): Type | undefined {
  if (labels.every((label) => typeof label === "string")) return { ...STRING, listed: labels };
  if (labels.every((label) => typeof label === "boolean")) return BOOLEAN;
  if (!labels.every((label) => typeof label === "number")) return undefined;
  return labels.every((label) => label === (label | 0)) ? INT32 : FLOAT64;
}

function labelAsJson(context: Context, label: Label, span: Span): Expression {
  const type = plainTypeOf([label]);
  return type && label !== null
    ? toJson(context, constant(label, type, span), "The discriminator")
    : struct(jsonType(context), [], span, jsonCase(context, "Null"));
}
