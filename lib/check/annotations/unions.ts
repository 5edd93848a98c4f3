/** Unions. Values carry no mark of their member, so the members must differ at run time. */

import type { Span } from "../../diagnostics/source.js";
import { describeType } from "../../model/describe.js";
import { indexByName, membersOf, representation, widthOf } from "../../model/members.js";
import { ERROR, NOTHING, type RecordType, type Type } from "../../model/types.js";
import type { Unifier } from "../inference/unifier.js";
import type { Checker } from "../scope/checker.js";

/** The union of `types`, less those that another member covers. */
export function unionOf(checker: Checker, unifier: Unifier, types: readonly Type[], span: Span): Type {
  if (!checker.areEnumsComplete) {
    const message =
      "A name for a type with a union in it cannot be used to extend that type, or to import its members.";
    checker.diagnostics.error("invalid-definition", span, message, "Use the type's own name there.");
    return ERROR;
  }
  const members = new Map<unknown, Type>();
  for (const member of types.flatMap(membersOf)) {
    if (member.kind === "error") return ERROR;
    checker.budget.spend();
    const family = familyOf(member);
    const rival = members.get(family);
    if (!rival || unifier.fits(rival, member)) members.set(family, member);
    else if (!unifier.fits(member, rival))
      return refuse(checker, span, rival, member, "they are of the same kind");
  }
  const all = [...members.values()].filter((member) => !isCaseOfMember(member, members, unifier));
  if (all.length <= 1) return all[0] ?? NOTHING;

  const anonymous = all.map(representation).find((member) => member.kind === "record");
  for (const member of all) {
    const other = all[member === all[0] ? 1 : 0] ?? member;
    checker.budget.spend(widthOf(member) >> 2);
    const why = whyUntestable(representation(member));
    if (why) return refuse(checker, span, member, other, why);
    if (anonymous && couldPassFor(representation(member), anonymous)) {
      return refuse(checker, span, member, anonymous, "the first has all the fields of the second");
    }
    const enumOfCase = enumOf(member);
    const rival = members.get(enumOfCase);
    if (rival) return refuse(checker, span, member, rival, "they are of the same enum");
  }
  return { kind: "union", members: all };
}

function familyOf(member: Type): unknown {
  const type = representation(member);
  if (type.kind === "tuple" && type.items.length === 0) return "unit";
  if (type.kind !== "named") return type.kind === "parameter" || type.kind === "variable" ? type : type.kind;
  const { symbol } = type;
  const isShared =
    symbol.kind === "primitive" && (symbol.family === "number" || symbol.family === "collection");
  return isShared ? symbol.family : symbol;
}

function enumOf(member: Type): unknown {
  const type = representation(member);
  return type.kind === "named" && type.symbol.kind === "record" ? type.symbol.enum : undefined;
}

function isCaseOfMember(member: Type, members: ReadonlyMap<unknown, Type>, unifier: Unifier): boolean {
  const whole = members.get(enumOf(member));
  return whole !== undefined && unifier.fits(member, whole);
}

function whyUntestable(type: Type): string | undefined {
  if (type.kind === "parameter" || type.kind === "applied" || type.kind === "variable") {
    return "the first could stand for any type";
  }
  if (type.kind === "union") return "the first is an alias of a union";
  const isUnguarded =
    type.kind === "named" && type.symbol.kind === "primitive" && type.symbol.family === "unguarded";
  return isUnguarded ? "the host gave the first no guard" : undefined;
}

/** A record keeps its tag when it is seen as an anonymous one, and would be taken for the wrong member. */
function couldPassFor(type: Type, anonymous: RecordType): boolean {
  if (type.kind !== "named") return false;
  const forms = type.symbol.kind === "enum" ? type.symbol.cases : [type.symbol];
  const names = [...anonymous.fields.keys()];
  return forms.some(
    (symbol) => symbol.kind === "record" && names.every((name) => indexByName(symbol.fields).has(name)),
  );
}

function refuse(checker: Checker, span: Span, a: Type, b: Type, why: string): Type {
  checker.diagnostics.error(
    "ambiguous-union",
    span,
    `${describeType(a)} and ${describeType(b)} cannot be in one union: ${why}, so a script could not tell them apart.`,
    "Use an enum with a case for each.",
  );
  return ERROR;
}
