/** Tables of definitions by name. A type and a value may share a name, and so may cases and class methods. */

import { entryOf } from "../memo.js";
import type {
  ClassSymbol,
  ConstantSymbol,
  Definition,
  FunctionSymbol,
  InstanceSymbol,
  RecordSymbol,
  SynonymSymbol,
  TypeSymbol,
} from "../symbols.js";

export interface Namespace {
  /** Dotted, or the name of a type. */
  readonly name: string;
  lookup(name: string): readonly Definition[];
  /** For suggestions and completion. */
  names(): Iterable<string>;
}

export type TypeDefinition = TypeSymbol | SynonymSymbol | ClassSymbol;
export type ValueDefinition = FunctionSymbol | ConstantSymbol | RecordSymbol | InstanceSymbol;

export function isTypeDefinition(definition: Definition): definition is TypeDefinition {
  return definition.kind !== "function" && definition.kind !== "constant" && definition.kind !== "instance";
}

export function isAnyDefinition(_: Definition): _ is Definition {
  return true;
}

export function isValueDefinition(definition: Definition): definition is ValueDefinition {
  return definition.kind === "record" || !isTypeDefinition(definition);
}

export function isCase(definition: Definition): definition is RecordSymbol & { enum: object } {
  return definition.kind === "record" && definition.enum !== undefined;
}

export function classOfMethod(definition: Definition): ClassSymbol | undefined {
  if (definition.kind !== "function" || definition.implementation.kind !== "method") return undefined;
  return definition.implementation.class;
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
