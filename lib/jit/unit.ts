/**
 * One piece of generated source: the body of a factory that takes an array, `links`, and returns the entry and
 * the body of each function in it. Names are counted within the unit, so equal code gives equal source.
 */

import type { IrFunction, IrInstance } from "../ir/nodes.js";
import { bounces } from "./tail-calls.js";
import type { KnownDictionary, Variant } from "./variants.js";

/** Something that the code needs from outside. */
export type Link =
  | { readonly kind: "value"; readonly value: unknown }
  | { readonly kind: "table"; readonly instance: IrInstance }
  | { readonly kind: "dictionary"; readonly dictionary: KnownDictionary };

export class Unit {
  /** The variants to define, in the order that they were first named. It grows as they are emitted. */
  readonly members = new Map<Variant, number>();
  readonly inlined = new Set<IrFunction>();
  readonly links: Link[] = [];
  private readonly linkNames = new Map<unknown, string>();
  private readonly helperNames = new Map<string, string>();
  private readonly definitions: string[] = [];

  /** The name by which to call a variant. */
  entry(variant: Variant): string {
    return variant.code ? this.value(variant.code.entry) : `f${this.indexOf(variant)}`;
  }

  /** The name of the variant's statements, which may return a deferred call if it bounces. */
  body(variant: Variant): string {
    if (variant.code) return this.value(variant.code.body);
    return `${bounces(variant.fn) ? "b" : "f"}${this.indexOf(variant)}`;
  }

  /** `stem` only makes the source easier to read, and never comes from a script. */
  value(value: unknown, stem = "k"): string {
    return this.link(value, { kind: "value", value }, stem);
  }

  table(instance: IrInstance): string {
    return this.link(instance, { kind: "table", instance }, "instance");
  }

  dictionary(dictionary: KnownDictionary): string {
    return this.link(dictionary, { kind: "dictionary", dictionary }, "dictionary");
  }

  /** Names a function expression, once for each distinct text. */
  helper(source: string): string {
    let name = this.helperNames.get(source);
    if (name === undefined) {
      name = `make${this.helperNames.size}`;
      this.helperNames.set(source, name);
      this.define(`const ${name} = ${source};`);
    }
    return name;
  }

  define(source: string): void {
    this.definitions.push(source);
  }

  source(): string {
    const links = [...this.linkNames.values()].map((name, index) => `const ${name} = links[${index}];`);
    const results = [...this.members.keys()].map(
      (variant) => `${this.entry(variant)}, ${this.body(variant)}`,
    );
    return ['"use strict";', ...links, ...this.definitions, `return [${results.join(", ")}];`].join("\n");
  }

  private indexOf(variant: Variant): number {
    const index = this.members.get(variant) ?? this.members.size;
    this.members.set(variant, index);
    return index;
  }

  private link(key: unknown, link: Link, stem: string): string {
    let name = this.linkNames.get(key);
    if (name === undefined) {
      name = `${stem}${this.links.length}`;
      this.linkNames.set(key, name);
      this.links.push(link);
    }
    return name;
  }
}
