/** The pieces of Ava from which one description makes a function for each kind of collection. */

import { given, type GenericForms } from "../declare.js";

export type IterableName = "Array" | "List" | "Set" | "Range";

export interface Iteration {
  readonly name: IterableName;
  readonly item: string;
  readonly self: string;
  /** The kind of collection that `map` and `filter` give. */
  readonly made: IterableName;
  /** The constraints on the items of `made`. */
  readonly keyed: string;
  /** Declares with the item's type parameter, if it has one, and any others. */
  readonly generic: (constraints?: string, ...others: string[]) => GenericForms;
  /** A loop in which `x` is each item of `xs`. */
  readonly each: (body: string) => string;
}

export function iterationOf(name: IterableName): Iteration {
  const isRange = name === "Range";
  return {
    name,
    item: isRange ? "Int32" : "A",
    self: isRange ? name : `${name}[A]`,
    made: isRange ? "Array" : name,
    keyed: name === "Set" ? " :: Eq, HashCode" : "",
    generic: (constraints = "", ...others) =>
      given((isRange ? others : [`A${constraints}`, ...others]).join(", ")),
    each: (body) => (name === "List" ? walkList(body) : `for x in xs\n${body}\nend for`),
  };
}

/** `for` would copy the whole list first, even to stop at its first item. */
function walkList(body: string): string {
  return `mut rest := xs
while rest.length > 0
let x := first_item(rest)
rest := other_items(rest)
${body}
end while`;
}
