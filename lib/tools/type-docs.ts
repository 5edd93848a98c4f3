/** What to say of the types that the language itself knows, which have no entry in the library. */

import type { Definition } from "../model/symbols.js";

const DOCS: ReadonlyMap<string, string> = new Map([
  ["Boolean", "`true` or `false`."],
  ["String", "Text. Its length and indexes count what a reader sees as characters, from 1."],
  ["BigInt", "A whole number of any size."],
  ["Float32", "A binary floating-point number of about 7 digits."],
  ["Float64", "A binary floating-point number of about 16 digits. For money, use `Decimal`."],
  ["Decimal", "An exact decimal number, as for money. It keeps its trailing zeros."],
  ["Range", "Whole numbers in steps, with both ends included: `1.to(10)`."],
  ["Array", "Items in order: `{1, 2, 3}`. The first is number 1, and the last is -1."],
  ["List", "A linked list, which is quick to add to at its front. For most uses, take `Array`."],
  ["Set", "Items without repeats, which are quick to look for."],
  ["Table", 'Values by key: `{"pens": 12, "ink": 0}`.'],
  ["IO", "An effect. When it is run, it fails with its first type or yields its second."],
  ["Ref", "A cell that can be changed, and that all its copies share."],
  ["Int", "Another name for `Int32`."],
  ["Byte", "Another name for `UInt8`."],
  ["Unit", "The type of `()`, the result of what gives nothing back."],
  ["Nothing", "The type that has no values: that of code which never gives a result."],
]);

export function standardTypeDoc(definition: Definition): string | undefined {
  const isType = definition.kind === "primitive" || definition.kind === "synonym";
  if (!isType || definition.origin.owner !== "library") return undefined;
  const numeric = definition.kind === "primitive" ? definition.numeric : undefined;
  const bounds = numeric?.kind === "integer" ? numeric.bounds : undefined;
  const [low, high] = bounds?.map((bound) => bound.toLocaleString("en")) ?? [];
  return low && high
    ? `A whole number from ${low} to ${high}. A result beyond those is an \`overflow\`.`
    : DOCS.get(definition.name);
}
