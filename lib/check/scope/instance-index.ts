/** The unnamed instances of a program, by class and by the outermost form of their first type. */

import { widened } from "../../model/members.js";
import type { ClassSymbol, InstanceSymbol } from "../../model/symbols.js";
import { resolve, type Type } from "../../model/types.js";
import { entryOf } from "../../support/memo.js";
import type { StandardLibrary } from "./library.js";

const BLANKET = "blanket";

export class InstanceIndex {
  readonly named: InstanceSymbol[] = [];
  /** The classes that have an instance for a case or a range, which must then not be widened away. */
  readonly forSubtypes = new Set<ClassSymbol>();
  private readonly unnamed = new Map<ClassSymbol, Map<unknown, InstanceSymbol[]>>();

  constructor(private readonly library: StandardLibrary) {}

  add(instance: InstanceSymbol): void {
    if (instance.args.some((arg) => widened(arg) !== resolve(arg))) this.forSubtypes.add(instance.class);
    const byHead = entryOf(this.unnamed, instance.class, () => new Map<unknown, InstanceSymbol[]>());
    entryOf(byHead, isBlanket(instance) ? BLANKET : headOf(instance.args[0]), () => []).push(instance);
  }

  /** The instances that could be for `first`, other than blankets and derived ones. */
  specific(symbol: ClassSymbol, first: Type | undefined): readonly InstanceSymbol[] {
    const type = first && resolve(first);
    const head = headOf(type);
    const standard = this.library
      .instances(symbol, type?.kind === "named" ? type.symbol : undefined)
      .filter(({ args }) => headOf(args[0]) === head);
    const byHead = this.unnamed.get(symbol);
    if (!byHead) return standard;
    if (type?.kind === "variable")
      return [...byHead.values()].flat().filter((instance) => !isBlanket(instance));
    // An instance such as `Convert[A, String]` is specific only in a later type.
    const open = head === "parameter" ? [] : (byHead.get("parameter") ?? []);
    return [...standard, ...(byHead.get(head) ?? []), ...open];
  }

  /** Whether a script or the host wrote an instance for a type with this outermost form. */
  hasOwn(symbol: ClassSymbol, type: Type): boolean {
    return this.unnamed.get(symbol)?.has(headOf(type)) ?? false;
  }

  blankets(symbol: ClassSymbol): readonly InstanceSymbol[] {
    return this.unnamed.get(symbol)?.get(BLANKET) ?? [];
  }

  hasSpecific(symbol: ClassSymbol): boolean {
    return (
      symbol.origin.owner === "library" ||
      [...(this.unnamed.get(symbol)?.keys() ?? [])].some((head) => head !== BLANKET)
    );
  }
}

export function isBlanket(instance: Pick<InstanceSymbol, "args">): boolean {
  return instance.args.every((arg) => headOf(arg) === "parameter");
}

function headOf(type: Type | undefined): unknown {
  const resolved = type && resolve(type);
  if (resolved?.kind === "applied") return "parameter";
  return resolved?.kind === "named" ? resolved.symbol : resolved?.kind;
}
