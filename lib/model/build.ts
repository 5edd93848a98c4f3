/** Makers of typed expressions, for the sugar that the checker expands and the instances that it derives. */

import { NOWHERE, type Span } from "../diagnostics/source.js";
import { TAG_IS } from "../runtime/intrinsics.js";
import type { Builtin } from "../runtime/values/builtin.js";
import { EXTRAS_KEY, fieldKey, type Shape, type Value } from "../runtime/values/values.js";
import { memo } from "../support/memo.js";
import { shapeOf } from "./members.js";
import { BOOLEAN, INT32, STRING } from "./standard-types.js";
import type { FunctionSymbol, Implementation, RecordSymbol } from "./symbols.js";
import type { Argument, Block, Evidence, Expression, FunctionBody, Local, Place } from "./typed-tree.js";
import { ERROR, functionType, resolve, UNIT, type Type } from "./types.js";

export function constant(value: Value, type: Type, span: Span): Expression {
  return { kind: "constant", value, type, span };
}

export function unit(span: Span): Expression {
  return constant(undefined, UNIT, span);
}

export function text(value: string, span: Span): Expression {
  return constant(value, STRING, span);
}

export function integer(value: number, span: Span): Expression {
  return constant(value, INT32, span);
}

export function mistake(span: Span): Expression {
  return { kind: "error", type: ERROR, span };
}

export function newLocal(name: string, type: Type, mode: Local["mode"] = "plain", span?: Span): Local {
  return { name, type, mode, writes: [], lastUse: 0, span, values: [], hasStatedType: false };
}

export function read(local: Local, span: Span): Place {
  local.lastUse = Math.max(local.lastUse, span.end);
  return { kind: "local", local, type: local.type, span };
}

export function define(local: Local, value: Expression, span = value.span): Expression {
  local.values.push(value);
  return { kind: "let", local, value, type: UNIT, span };
}

export function block(statements: readonly Expression[], result: Expression, span: Span): Expression {
  return statements.length === 0 ? result : { kind: "block", statements, result, type: result.type, span };
}

/** Evaluates `value` once, for a `body` that may read it several times. */
export function withValue(
  value: Expression,
  span: Span,
  body: (value: Expression) => Expression,
): Expression {
  const local = newLocal("value", value.type);
  return block([define(local, value)], body(read(local, span)), span);
}

export function field(target: Expression, name: string, type: Type, span: Span): Place {
  return { kind: "field", target, key: fieldKey(name), type, span };
}

export function inOrder(values: readonly Expression[]): Argument[] {
  return values.map((value, position) => ({ position, value }));
}

/** A record, tuple or case of `type`. A case is built as `symbol`, whatever `type` it is given. */
export function struct(
  type: Type,
  values: readonly Expression[],
  span: Span,
  symbol?: RecordSymbol,
): Expression {
  const shape = shapeOf(symbol ? { kind: "named", symbol, args: [] } : type);
  return shape ? shaped(shape, inOrder(values), type, span) : mistake(span);
}

/** A record that is given only its fields has no extras. */
export function shaped(shape: Shape, given: readonly Argument[], type: Type, span: Span): Expression {
  const position = shape.keys.length - 1;
  const lacksExtras = shape.keys[position] === EXTRAS_KEY && given.every((own) => own.position !== position);
  const args = lacksExtras ? [...given, { position, value: unit(span) }] : given;
  return { kind: "struct", shape, args, type, span };
}

/** The extras of a record that `hasExtras`. They are only ever handed on, so any type will do. */
export function extrasOf(target: Expression, span: Span): Expression {
  return { kind: "field", target, key: EXTRAS_KEY, type: UNIT, span };
}

export function tuple(items: readonly Expression[], span: Span): Expression {
  if (items.length <= 1) return items[0] ?? unit(span);
  return struct({ kind: "tuple", items: items.map((item) => item.type) }, items, span);
}

/** If it is a copy of `original` with more fields, it keeps what the host's record has besides those. */
export function anonymousRecord(
  fields: ReadonlyMap<string, Expression>,
  span: Span,
  optional?: ReadonlySet<string>,
  original?: Expression,
): Expression {
  const types = new Map([...fields].map(([name, value]) => [name, value.type]));
  const source = original && resolve(original.type);
  const { isOfHost, hasExtras, absences, docs } = source?.kind === "record" ? source : {};
  const extras = original && hasExtras === true ? [extrasOf(original, span)] : [];
  const type: Type = { kind: "record", fields: types, optional, isOfHost, hasExtras, absences, docs };
  return struct(type, [...fields.values(), ...extras], span);
}

export function call(
  callee: FunctionSymbol,
  evidence: readonly Evidence[],
  args: readonly Expression[],
  type: Type,
  span: Span,
): Expression {
  return { kind: "call", callee, evidence, args: inOrder(args), type, span };
}

export function intrinsic(builtin: Builtin, args: readonly Expression[], type: Type, span: Span): Expression {
  return { kind: "builtin", builtin, args, type, span };
}

export function lambda(parameters: readonly Local[], value: Expression, span: Span): Expression {
  const types = parameters.map((parameter) => parameter.type);
  return { kind: "lambda", body: { parameters, value }, type: functionType(types, value.type), span };
}

export function choose(
  condition: Expression,
  body: Expression,
  otherwise: Expression,
  type: Type,
): Expression {
  return { kind: "if", branches: [{ condition, body }], otherwise, type, span: condition.span };
}

export function hasTag(value: Expression, tag: number, span: Span): Expression {
  return intrinsic(TAG_IS, [value, integer(tag, span)], BOOLEAN, span);
}

/** The same value, seen as a type that it is known to have. */
export function retyped(expression: Expression, type: Type, span = expression.span): Block {
  // A block rather than a copy, so that the result is never mistaken for a place of that type.
  return { kind: "block", statements: [], result: expression, type, span };
}

export function bodyOnFirstUse(check: () => FunctionBody): Implementation {
  const body = memo(check);
  return {
    kind: "body",
    get body() {
      return body();
    },
  };
}

/** A left fold as a flat block, since a record may have any number of fields. */
export function folded(
  items: readonly Expression[],
  combine: (a: Expression, b: Expression) => Expression,
  span = NOWHERE,
): Expression {
  const [first = unit(span), ...rest] = items;
  if (rest.length <= 4) return rest.reduce(combine, first);
  const total = newLocal("total", first.type, "mut");
  const steps = rest.map((item): Expression => ({
    kind: "assign",
    place: read(total, span),
    value: combine(read(total, span), item),
    type: UNIT,
    span,
  }));
  return block([define(total, first), ...steps], read(total, span), span);
}
