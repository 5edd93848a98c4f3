/** The fields that all the cases of a schema's enum happen to have, each with one type. */

import { indexByName } from "./members.js";
import type { Field, RecordSymbol } from "./symbols.js";
import type { Type } from "./types.js";

export function commonFields(cases: readonly RecordSymbol[]): Field[] {
  return (cases[0]?.fields ?? []).flatMap(({ name, type: first, doc }) => {
    let type: Type | undefined = first;
    for (const { fields } of cases) type &&= commonType(type, indexByName(fields).get(name)?.type);
    // After a dot, the name of a case tests for that case.
    return type && !indexByName(cases).has(name) ? [{ name, type, doc }] : [];
  });
}

/** Each case describes its fields anew, so the two may differ in their lists of strings, which are joined. */
function commonType(a: Type, b: Type | undefined): Type | undefined {
  if (a === b) return a;
  if (a.kind === "named" && b?.kind === "named" && a.symbol === b.symbol) {
    if (a.listed) return { ...a, listed: b.listed && [...new Set([...a.listed, ...b.listed])] };
    const args = commonTypes(a.args, b.args);
    return args && (args.every((arg, index) => arg === a.args[index]) ? a : { ...a, args });
  }
  if (a.kind === "union" && b?.kind === "union") {
    const members = commonTypes(a.members, b.members);
    return members && { ...a, members };
  }
  if (a.kind === "tuple" && b?.kind === "tuple" && a.hasExtras === b.hasExtras) {
    const items = commonTypes(a.items, b.items);
    return items && { ...a, items };
  }
  if (a.kind !== "record" || b?.kind !== "record" || a.hasExtras !== b.hasExtras) return undefined;
  const fields = new Map<string, Type>();
  for (const [name, own] of a.fields) {
    const type = commonType(own, b.fields.get(name));
    if (!type) return undefined;
    fields.set(name, type);
  }
  return fields.size === b.fields.size ? { ...a, fields } : undefined;
}

function commonTypes(first: readonly Type[], second: readonly Type[]): Type[] | undefined {
  const types = first.flatMap((type, index) => commonType(type, second[index]) ?? []);
  return types.length === Math.max(first.length, second.length) ? types : undefined;
}
