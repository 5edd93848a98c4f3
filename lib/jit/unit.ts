/**
 * One piece of generated source: the body of a factory that takes an array, `links`, and returns the entry and
 * the body of each function in it. Names are counted within the unit, so equal code gives equal source.
 */

import type { IrFunction, IrInstance } from "../ir/nodes.js";
import type { KnownDictionary, Specialisation } from "./specialisation.js";
import { bounces } from "./tail-calls.js";

/** Something that the code needs from outside. */
export type Link =
  | { readonly kind: "value"; readonly value: unknown }
  | { readonly kind: "table"; readonly instance: IrInstance }
  | { readonly kind: "dictionary"; readonly dictionary: KnownDictionary };

export class Unit {
  /** The specialisations to define, in the order that they were first named. It grows as they are emitted. */
  readonly members = new Map<Specialisation, number>();
  readonly inlined = new Set<IrFunction>();
  readonly links: Link[] = [];
  private readonly linkNames = new Map<unknown, string>();
  private readonly helperNames = new Map<string, string>();
  private readonly definitions: string[] = [];
  private readonly adoptions = new Set<string>();

  /** The name by which to call a specialisation. */
  entry(specialisation: Specialisation): string {
    return specialisation.code ? this.value(specialisation.code.entry) : `f${this.indexOf(specialisation)}`;
  }

  /** The name of the specialisation's statements, which may return a deferred call if it bounces. */
  body(specialisation: Specialisation): string {
    if (specialisation.code) return this.value(specialisation.code.body);
    return `${bounces(specialisation.fn) ? "b" : "f"}${this.indexOf(specialisation)}`;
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

  /** Makes a specialisation the principal method of a dictionary, once it is defined. */
  adopt(dictionary: KnownDictionary, method: Specialisation): void {
    this.adoptions.add(`${this.dictionary(dictionary)}.adopt(${this.entry(method)});`);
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
      (specialisation) => `${this.entry(specialisation)}, ${this.body(specialisation)}`,
    );
    return [
      '"use strict";',
      ...links,
      ...this.definitions,
      ...this.adoptions,
      `return [${results.join(", ")}];`,
    ].join("\n");
  }

  private indexOf(specialisation: Specialisation): number {
    const index = this.members.get(specialisation) ?? this.members.size;
    this.members.set(specialisation, index);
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
