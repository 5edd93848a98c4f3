/** Escape analysis: tells from the types of a call whether it can keep any part of an argument that is written in place. */

import { fieldsOf, isJson, isSameFamily, representation, widthOf } from "../model/members.js";
import type { CheckedProgram } from "../model/program.js";
import { ARRAY, LIST, SET, TABLE } from "../model/standard-types.js";
import type { Argument } from "../model/typed-tree.js";
import { partsOf, type NamedType, type Type } from "../model/types.js";
import { canBeOwned } from "./ownership.js";

/** What has to be shared: nothing, the call's result (or the content of that `Option`), or the argument. */
export type Retention = "nothing" | "result" | "argument";

/** The ways out of a call. */
export interface Outlets {
  readonly result: Type;
  readonly args: readonly Argument[];
  /** The callee can run code that its arguments do not show, such as a closure or a script's own class. */
  readonly isOpen: boolean;
  /** The callee is library code that is given no instance. */
  readonly isLibrary: boolean;
}

/** Past this many types, the answer is that anything may be kept. */
const MAX_TYPES = 64;
/** The same goes past this many mentions of types, repeated ones included. */
const MAX_MENTIONS = 512;

export function retentionOf(
  lent: Type,
  { result, args, isOpen, isLibrary }: Outlets,
  program: CheckedProgram,
): Retention {
  const parts = reachable([lent], writablePartsOf)?.filter(canBeOwned);
  const passed = reachable(
    args.map(({ value }) => value.type),
    contentsOf,
  );
  if (!parts || !passed) return "argument";
  const runsCode = isOpen || passed.some(isOpaque);
  if (program.usesRef && (runsCode || passed.some(isAbstract))) return "argument";
  if ((runsCode || !isLibrary) && program.hostTakesFunctions()) return "argument";

  const couldHold = (holder: Type): boolean =>
    isOpaque(holder) ||
    (runsCode && (isAbstract(holder) || (canBeOwned(holder) && parts.some(isAbstract)))) ||
    parts.some((part) => couldBe(part, holder, 0));
  const anyCouldHold = (types: readonly Type[]): boolean =>
    reachable(types, contentsOf)?.some(couldHold) ?? true;
  const written = args.filter(({ isMut }) => isMut === true).map(({ value }) => value.type);
  if (anyCouldHold(written)) return "argument";
  if (!anyCouldHold([result])) return "nothing";
  const content = representation(isOption(result) ? (partsOf(representation(result))[0] ?? result) : result);
  return canBeOwned(content) && !isAbstract(content) && !anyCouldHold(contentsOf(content))
    ? "result"
    : "argument";
}

export function isOption(type: Type): boolean {
  const own = representation(type);
  return own.kind === "named" && own.symbol.name === "Option" && own.symbol.origin.owner === "library";
}

/** The types, and all that `step` leads to. Undefined if there are too many. */
function reachable(start: readonly Type[], step: (type: Type) => readonly Type[]): Type[] | undefined {
  const found: Type[] = [];
  const pending = [...start];
  let mentions = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const type = representation(next);
    if (found.some((other) => isEqual(type, other, 0))) continue;
    if (found.push(type) > MAX_TYPES) return undefined;
    if (
      (type.kind === "named" && type.symbol.kind === "enum" ? type.symbol.cases.length : widthOf(type)) >
      MAX_MENTIONS
    )
      return undefined;
    const inner = step(type);
    if ((mentions += inner.length) > MAX_MENTIONS) return undefined;
    pending.push(...inner);
  }
  return found;
}

/** What a path can lead to from a value of this type. */
function writablePartsOf(type: Type): readonly Type[] {
  if (isJson(type)) return contentsOf(type);
  return type.kind === "named" && (type.symbol === ARRAY || type.symbol === TABLE)
    ? type.args.slice(-1)
    : fieldsOf(type).map((field) => field.type);
}

/** What a value of this type can hold. */
function contentsOf(type: Type): readonly Type[] {
  if (type.kind !== "named") return isOpaque(type) ? [] : partsOf(type);
  const forms = type.symbol.kind === "enum" ? type.symbol.cases : [type.symbol];
  return type.symbol.kind === "primitive"
    ? type.args
    : forms.flatMap((symbol) => fieldsOf({ ...type, symbol }).map((field) => field.type));
}

/** Whether it can hold what its type does not show, as a closure does. */
function isOpaque(type: Type): boolean {
  if (type.kind !== "named") return type.kind === "function" || type.kind === "any";
  const { symbol, args } = type;
  return symbol.kind === "primitive" && args.length > 0 && ![ARRAY, LIST, SET, TABLE].includes(symbol);
}

function isAbstract(type: Type): boolean {
  return type.kind === "parameter" || type.kind === "applied";
}

/** Whether a value of type `part` could be seen as a `holder`. It errs towards yes. */
function couldBe(partType: Type, holderType: Type, depth: number): boolean {
  const [part, holder] = [representation(partType), representation(holderType)];
  if (depth > 4 || part.kind === "nothing" || part.kind === "variable") return true;
  if (holder.kind === "record")
    return (
      part.kind === "record" ||
      part.kind === "union" ||
      (part.kind === "named" && part.symbol.kind !== "primitive")
    );
  if (holder.kind === "union" || holder.kind === "function") return depth > 0;
  if (part.kind !== holder.kind) return false;
  if (part.kind === "parameter") return part === holder;
  if (part.kind === "named" && !isSameFamily(part, holder as NamedType)) return false;
  const [own, others] = [partsOf(part), partsOf(holder)];
  // The arguments of a declared type may vary either way.
  const isDeclared = part.kind === "named" && part.symbol.kind !== "primitive";
  return (
    isDeclared ||
    (own.length === others.length &&
      own.every((inner, index) => couldBe(inner, others[index] ?? inner, depth + 1)))
  );
}

function isEqual(first: Type, second: Type, depth: number): boolean {
  const [a, b] = [representation(first), representation(second)];
  if (a === b) return true;
  const isAlike =
    a.kind === "named"
      ? b.kind === "named" && a.symbol === b.symbol
      : a.kind === "tuple" && b.kind === "tuple";
  const [own, others] = [partsOf(a), partsOf(b)];
  return (
    isAlike &&
    depth < 4 &&
    own.length === others.length &&
    own.every((inner, index) => isEqual(inner, others[index] ?? inner, depth + 1))
  );
}
