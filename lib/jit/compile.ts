/** Compiles a function, and all that it reaches that is not compiled yet, as one unit of JavaScript. */

import type { IrFunction, IrInstance } from "../ir/nodes.js";
import { Dictionary, type InstanceTable } from "../runtime/dictionary.js";
import type { AvaFunction } from "../runtime/values.js";
import type { CodeCache } from "./cache.js";
import { emitVariant } from "./emit.js";
import { Unit, type Link } from "./unit.js";
import { Variants, type KnownDictionary, type Variant } from "./variants.js";

/** The compiler of one script. */
export class Compiler {
  private readonly variants = new Variants();
  private readonly dictionaries = new Map<KnownDictionary, Dictionary>();

  constructor(
    private readonly cache: CodeCache,
    private readonly tableOf: (instance: IrInstance) => InstanceTable,
  ) {}

  /** Returns the variants that have just got their code, and what was inlined in them. If it throws, none has. */
  compile(fn: IrFunction): { readonly variants: Variant[]; readonly inlined: ReadonlySet<IrFunction> } {
    const unit = emitUnit(fn, this.variants);
    const factory = this.cache.factoryFor(unit.source());
    const functions = factory(unit.links.map((link) => this.resolve(link)));
    for (const [variant, index] of unit.members) {
      variant.code = {
        entry: functions[2 * index] as AvaFunction,
        body: functions[2 * index + 1] as AvaFunction,
      };
    }
    return { variants: [...unit.members.keys()], inlined: unit.inlined };
  }

  private resolve(link: Link): unknown {
    switch (link.kind) {
      case "value":
        return link.value;
      case "table":
        return this.tableOf(link.instance);
      case "dictionary":
        return this.build(link.dictionary);
    }
  }

  private build(known: KnownDictionary): Dictionary {
    let dictionary = this.dictionaries.get(known);
    if (dictionary === undefined) {
      const context = known.context.map((part) => this.build(part));
      dictionary = new Dictionary(this.tableOf(known.instance), context);
      this.dictionaries.set(known, dictionary);
    }
    return dictionary;
  }
}

/** The JavaScript that a function and all that it reaches compile to, for people to read. Runs nothing. */
export function emitSource(fn: IrFunction): string {
  return `(function (links) {\n${emitUnit(fn, new Variants()).source()}\n});\n`;
}

function emitUnit(fn: IrFunction, variants: Variants): Unit {
  const unit = new Unit();
  unit.entry(variants.choose(fn, []));
  for (const variant of unit.members.keys()) emitVariant(variant, unit, variants);
  return unit;
}
