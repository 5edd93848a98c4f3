/** Tables of definitions by name. A type and a value may share a name, and so may cases and class methods. */

import type { Definition } from "../../model/symbols.js";
import { entryOf } from "../../support/memo.js";

export interface Namespace {
  /** Dotted, or the name of a type. */
  readonly name: string;
  lookup(name: string): readonly Definition[];
  /** For suggestions and completion. */
  names(): Iterable<string>;
  /** The host's namespaces directly inside it. */
  readonly inner?: ReadonlyMap<string, Namespace> | undefined;
}

export const NO_DEFINITIONS: readonly Definition[] = [];

export class Table implements Namespace {
  private readonly definitions = new Map<string, Definition[]>();

  constructor(readonly name: string) {}

  lookup(name: string): readonly Definition[] {
    return this.definitions.get(name) ?? NO_DEFINITIONS;
  }

  names(): Iterable<string> {
    return this.definitions.keys();
  }

  add(name: string, definition: Definition): void {
    entryOf(this.definitions, name, () => []).push(definition);
  }
}
