/** What the writing and the reading of a snapshot agree on. docs/actors.md describes the format. */

import { rootOf } from "../../model/members.js";
import type { TypeSymbol } from "../../model/symbols.js";
import type { Type } from "../../model/types.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Run } from "../run/run.js";

/** Raise it for any change, and go on reading the earlier ones. */
export const VERSION = 1;

/** About as deep as `JSON.stringify` is sure to go. */
const USUAL_DEPTH = 700;

/** How many values may nest. */
export function roomOf(run: Run): number {
  return Math.max(run.settings.nesting, USUAL_DEPTH);
}

/** The format's own properties start with one `@`. */
export function labelOf(field: string): string {
  return field.startsWith("@") ? `@${field}` : field;
}

/** The one property of the object that stands for a value such as a `Decimal`. */
export function markOf({ name }: TypeSymbol): string {
  return `@${name.toLowerCase()}`;
}

/** Tells the members of a union apart, whatever their order. */
export function memberName(member: Type): string {
  if (member.kind !== "named")
    return member.kind === "tuple" ? `tuple of ${member.items.length}` : member.kind;
  const { symbol } = member;
  const root = rootOf(symbol);
  const namespace = root.origin.owner === "script" ? root.origin.namespace : "";
  return [namespace, root.name, root === symbol ? "" : symbol.name].filter(Boolean).join(".");
}

export function isOption(symbol: TypeSymbol): boolean {
  const root = rootOf(symbol);
  return root.kind === "enum" && root.cases[0]?.tag === Tag.Some;
}
