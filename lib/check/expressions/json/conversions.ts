/**
 * To and from `Json`. Anything with `Encode` becomes Json where that is expected. Json becomes a plain value when the
 * script runs, and fails with `json-mismatch` if it is of another kind. Neither happens where anything else would do,
 * so they never decide which function or operator is meant.
 */

import { textOf, type Span } from "../../../diagnostics/source.js";
import {
  block,
  call,
  choose,
  define,
  hasTag,
  integer,
  newLocal,
  read,
  struct,
  text,
} from "../../../model/build.js";
import { constraintOn } from "../../../model/classes.js";
import { indexByName, isJson, membersOf, widened } from "../../../model/members.js";
import { ARRAY, BOOLEAN, DECIMAL, STRING, TABLE } from "../../../model/standard-types.js";
import type { RecordSymbol } from "../../../model/symbols.js";
import type { Evidence, Expression, Local } from "../../../model/typed-tree.js";
import { argsOf, hasError, isUnit, mentions, named, resolve, type Type } from "../../../model/types.js";
import { JsonTag } from "../../../runtime/json.js";
import { shortened } from "../../../support/shortened.js";
import { variablesOf } from "../../classes/solver.js";
import type { Context } from "../context.js";
import { expectedForm, type Expected } from "../typing/expected.js";

const NAMESPACE = "ava.json";
const MAX_PATH_LENGTH = 60;

/** A case of `Json` that holds something. */
export type Kind = "Bool" | "Number" | "Text" | "Items" | "Object";
const KINDS: readonly Kind[] = ["Bool", "Number", "Text", "Items", "Object"];

export function jsonType({ library }: Context): Type {
  return named(library.enum("Json", NAMESPACE));
}

export function jsonCase({ library }: Context, name: Kind | "Null"): RecordSymbol {
  return indexByName(library.enum("Json", NAMESPACE).cases).get(name) as RecordSymbol;
}

export function contentType(context: Context, kind: Kind): Type {
  if (kind === "Items") return named(ARRAY, jsonType(context));
  if (kind === "Object") return named(TABLE, STRING, jsonType(context));
  return kind === "Bool" ? BOOLEAN : kind === "Number" ? DECIMAL : STRING;
}

/** The case that holds exactly this type. */
export function kindOf(context: Context, type: Type): Kind | undefined {
  const { unifier } = context;
  if (resolve(type).kind !== "named" || mentions(type, ({ kind }) => kind === "variable")) return undefined;
  return KINDS.find((kind) => unifier.probe(() => unifier.same(type, contentType(context, kind))));
}

export function expectsJson(context: Context, expected: Expected | undefined): boolean {
  return (
    expectedForm(context, expected, (type) => isJson(type) && widened(type) === resolve(type)) !== undefined
  );
}

export function isJsonArray(type: Type): boolean {
  return isJson(argsOf(type, ARRAY)?.[0] ?? STRING);
}

/** A call of one of the hidden functions in stdlib/data/json-paths.ts. */
export function helper(
  context: Context,
  name: string,
  args: readonly Expression[],
  type: Type,
  span: Span,
  evidence: readonly Evidence[] = [],
): Expression {
  return call(context.library.function(NAMESPACE, name), evidence, args, type, span);
}

/** `value` as a `type` that it does not fit, if one of the two is Json. `by` says who wants that. */
export function convertJson(
  context: Context,
  value: Expression,
  type: Type,
  by: string,
): Expression | undefined {
  if (isJson(value.type)) return fromJson(context, value, type);
  if (expectsJson(context, { type }) && isJson(type)) return toJson(context, value, by);
  const isArray = isJsonArray(value.type) && argsOf(type, ARRAY) !== undefined;
  return isArray ? fromJson(context, toJson(context, value, by), type) : undefined;
}

export function toJson(context: Context, value: Expression, by: string): Expression {
  const { span, type } = value;
  if (isJson(type) || hasError(type)) return value;
  const kind = kindOf(context, type);
  if (kind) return struct(jsonType(context), [value], span, jsonCase(context, kind));
  return helper(context, "to_json", [value], jsonType(context), span, [
    evidenceFor(context, "Encode", type, span, by),
  ]);
}

/** Whether values of the type may stand beside Json, as the other branch of an `if` does. */
export function couldBeJson(context: Context, type: Type): boolean {
  const goal = constraintOn(context.library.class("Encode", NAMESPACE), type);
  return !isUnit(type) && (variablesOf(goal).length > 0 || context.solver.holds(goal));
}

/** Undefined unless the type is made of the library's own. A record is asked for by name, with `decode`. */
export function fromJson(context: Context, json: Expression, type: Type): Expression | undefined {
  const { unifier } = context;
  const kinds = membersOf(resolve(type)).map((member) =>
    KINDS.find((kind) => unifier.fits(contentType(context, kind), member)),
  );
  if (kinds.every((kind) => kind !== undefined)) return contentOf(context, json, kinds, type);
  if (!isPlain(context, type)) return undefined;
  context.jsonFlow.reads++;
  const evidence = evidenceFor(context, "Decode", type, json.span, "Reading Json");
  return helper(context, "json_as", [json, text(pathOf(json), json.span)], type, json.span, [evidence]);
}

/** Whether Json converts to it by itself. */
export function isPlain(context: Context, type: Type): boolean {
  const isDeclared = (part: Type): boolean =>
    part.kind === "named"
      ? part.symbol.origin.owner !== "library" && part.symbol.kind !== "range"
      : part.kind !== "union";
  if (mentions(type, isDeclared) || (isJson(type) && widened(type) !== resolve(type))) return false;
  return context.solver.holds(constraintOn(context.library.class("Decode", NAMESPACE), type));
}

export function evidenceFor(context: Context, name: string, type: Type, span: Span, by: string): Evidence {
  const { mark } = context.goals;
  const evidence = context.require(constraintOn(context.library.class(name, NAMESPACE), type), { span, by });
  context.goals.advance(mark);
  return evidence;
}

/** What the Json holds, which must be of one of these kinds. */
export function contentOf(
  context: Context,
  json: Expression,
  kinds: readonly Kind[],
  type = contentType(context, kinds.at(-1) ?? "Text"),
): Expression {
  const { span } = json;
  context.jsonFlow.reads++;
  return helper(context, "json_content", [json, setOf(kinds, span), text(pathOf(json), span)], type, span);
}

/** The kinds as the built-ins take them: a bit for each case. */
export function setOf(kinds: readonly Kind[], span: Span): Expression {
  return integer(
    kinds.reduce((bits, kind) => bits | (1 << (JsonTag[kind] - JsonTag.Null)), 0),
    span,
  );
}

export function pathOf({ span }: Expression): string {
  return shortened(textOf(span), MAX_PATH_LENGTH);
}

/** Evaluates the values in order, for a `body` that may read each several times. They keep their own spans. */
export function withValues(
  values: readonly Expression[],
  whole: Span,
  body: (...values: Expression[]) => Expression,
): Expression {
  const statements: Expression[] = [];
  const reads = values.map((value): Expression => {
    if (value.kind === "constant") return value;
    const local = newLocal("value", value.type);
    statements.push(define(local, value));
    return { ...read(local, whole), span: value.span };
  });
  return block(statements, body(...reads), whole);
}

/** `use` of whichever of the kinds the Json has when run. Results of different types become Json. */
export function byKind(
  context: Context,
  json: Expression,
  kinds: readonly Kind[],
  use: (content: Expression, kind: Kind) => Expression,
): Expression {
  const { unifier } = context;
  const uses = kinds.map((kind) => use(contentOf(context, json, kinds, contentType(context, kind)), kind));
  const isAlike = uses.every(({ type }) => unifier.probe(() => unifier.same(type, uses[0]?.type ?? type)));
  const results = isAlike ? uses : uses.map((result) => toJson(context, result, "Its result"));
  return results.reduceRight((rest, result, index) =>
    choose(hasTag(json, JsonTag[kinds[index] ?? "Null"], json.span), result, rest, result.type),
  );
}

const paths = new WeakSet<Expression | Local>();

/** Counts it as a path, though it is none: the default of one, say. */
export function asPath<T extends Expression | Local>(value: T): T {
  paths.add(value);
  return value;
}

/** Whether it is Json that is written in a way that makes it stand for the plain value, in text for example. */
export function isPath(value: Expression): boolean {
  return isJson(value.type) && (paths.has(value) || (value.kind === "local" && paths.has(value.local)));
}
