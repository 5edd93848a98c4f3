/** What to say when a string, an instant or a duration lacks a member that newcomers expect of it. */

import { findField } from "../../../model/members.js";
import { STRING } from "../../../model/standard-types.js";
import { isFunction } from "../../../model/symbols.js";
import { argsOf, ownType, resolve, type Type } from "../../../model/types.js";
import { optionContent } from "../../inference/unifier.js";
import { REGEX_METHOD_NAMES, REGEX_NAMESPACE, turnedOffHint } from "../../scope/unimported.js";
import type { Context } from "../context.js";
import { timeTypeName } from "../operators/time-arithmetic.js";

export interface MemberHint {
  readonly hint: string;
  /** What should stand in place of the name. */
  readonly meant?: string;
}

/** For a record whose schema provides for more keys than it declares. */
export function extrasHint(type: Type): string | undefined {
  const own = resolve(type);
  const holder = own.kind === "named" ? own.symbol : own;
  return holder.kind === "record" && holder.hasExtras === true
    ? 'Its schema allows other keys, but they are not fields. To read one, make it Json first: `(value :: Json)["key"]`.'
    : undefined;
}

export function memberHint(context: Context, type: Type, name: string): MemberHint | undefined {
  const { library, scope } = context;
  if (argsOf(optionContent(context, type) ?? type, STRING.symbol)) {
    const hint = REGEX_METHOD_NAMES.includes(name)
      ? turnedOffHint(REGEX_NAMESPACE, scope.file.enabled)
      : undefined;
    return hint === undefined ? undefined : { hint };
  }
  const own = timeTypeName(type);
  if (own === "Duration" && library.find(own, `total_${name}`).length > 0)
    return { hint: `Its length is \`.total_${name}\`, which may have a fraction.`, meant: `total_${name}` };
  if (own !== "Instant") return undefined;
  const isOfDate = library
    .find("Date", name)
    .filter(isFunction)
    .some((found) => scope.file.canSee(found) && found.signature.lists[0]?.[0]?.name === "date");
  const step = isOfDate
    ? "date"
    : findField(ownType(library.record("LocalTime", "ava.time")), name) && "in_zone";
  const meant = `${step}("UTC").${name}`;
  return step && { hint: `That depends on the time zone, so name one first: \`.${meant}\`.`, meant };
}
