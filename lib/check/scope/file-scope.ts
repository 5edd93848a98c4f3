/** What the names at the top of one file mean, and which definitions that file may see. */

import type { SourceFile, Span } from "../../diagnostics/source.js";
import { ancestorsOf } from "../../model/classes.js";
import { listNames } from "../../model/describe.js";
import type { Library } from "../../model/library-entries.js";
import { indexByName } from "../../model/members.js";
import {
  classOfMethod,
  isAnyDefinition,
  isCase,
  type AliasSymbol,
  type ClassSymbol,
  type Definition,
  type TypeDefinition,
  type TypeSymbol,
} from "../../model/symbols.js";
import type { TypeParameter } from "../../model/types.js";
import type { Name, TypeNode } from "../../syntax/tree.js";
import type { Checker } from "./checker.js";
import { NO_DEFINITIONS, type Namespace } from "./namespace.js";
import { unimportedNames } from "./unimported.js";

/** A file, and what the definitions around a piece of code add to it. */
export interface Scope {
  readonly file: FileScope;
  readonly typeParameters: ReadonlyMap<string, TypeParameter>;
  /** The `enum`, `extend` or `alias` whose block this is. Its members can be named bare. */
  readonly owner?: TypeSymbol | undefined;
  readonly alias?: AliasSymbol | undefined;
  /** The definition being checked: naming itself does not count as using it. */
  readonly definition?: Definition | undefined;
}

export type Role<T extends Definition> = (definition: Definition) => definition is T;

export class FileScope {
  /** Innermost first. Namespaces in the same layer are on equal terms, so a clash between them is ambiguous. */
  readonly layers: Namespace[][] = [];
  /** By the name that qualifies their members, which may be dotted. */
  readonly modules = new Map<string, Namespace>();
  /** The namespaces whose extensions apply here. */
  readonly imported = new Set<string>();
  /** The types that `names` blocks give. */
  readonly nameTypes = new Map<string, TypeNode>();
  /** Names whose import failed. That has been reported, so their uses are not. `*` stands for any name. */
  readonly brokenNames = new Set<string>();
  /** The optional parts of the library that the host has turned on. */
  enabled: readonly Library[] = [];
  readonly top: Scope = { file: this, typeParameters: new Map() };

  constructor(
    readonly checker: Checker,
    /** Undefined for the standard library. */
    readonly source: SourceFile | undefined,
    readonly namespace: string,
  ) {}

  /** The definitions of the innermost layer that has a visible one; failing that, those that are not visible. */
  lookup<T extends Definition>(name: string, role: Role<T>): readonly T[] {
    const found = this.lookupInLayers(name, role);
    if (found.length > 0 || !unimportedNames().has(name)) return found;
    // It gives way to a name of any kind: `Date.year` may be a field of a constant.
    const isTaken = this.lookupInLayers(name, isAnyDefinition).length > 0;
    return isTaken ? found : this.unimported(name).filter(role);
  }

  private unimported(name: string): readonly Definition[] {
    const home = this.source && unimportedNames().get(name);
    return (home ? this.checker.library.importable(home, this.enabled)?.lookup(name) : undefined) ?? [];
  }

  private lookupInLayers<T extends Definition>(name: string, role: Role<T>): readonly T[] {
    let hidden: T[] = [];
    let yielding: T[] | undefined;
    for (const layer of this.layers) {
      this.checker.budget.spend(layer.length >> 2);
      let found: Set<T> | undefined;
      for (const namespace of layer) {
        for (const definition of namespace.lookup(name))
          if (role(definition)) (found ??= new Set<T>()).add(definition);
      }
      if (!found) continue;
      this.checker.budget.spend(found.size);
      const visible = [...found].filter((definition) => this.canSee(definition));
      const firm = visible.filter(({ origin }) => origin.yields !== true);
      if (firm.length > 0) return firm;
      if (visible.length > 0) yielding ??= visible;
      if (hidden.length === 0) hidden = [...found].filter(({ origin }) => origin.owner === "script");
    }
    return yielding ?? hidden;
  }

  /** The members of a type's or a class's namespace that apply in this file. */
  membersOf(owner: TypeDefinition, name: string): readonly Definition[] {
    if (owner.kind === "class") return methodsOf(owner, name);
    if (owner.kind === "synonym") {
      return owner.expansion.kind === "named" ? this.membersOf(owner.expansion.symbol, name) : NO_DEFINITIONS;
    }
    const named = owner.kind === "enum" ? indexByName(owner.cases).get(name) : undefined;
    if (named) return [named];
    const standard = this.checker.library.members(owner, name, this.enabled);
    const added = this.checker.typeMembers.get(owner)?.lookup(name) ?? NO_DEFINITIONS;
    const applicable = added.filter((member) => this.applies(member));
    // A script's own extension shadows the library, as its other names do.
    return applicable.length > 0 ? applicable : standard.filter((member) => this.canSee(member));
  }

  memberNames(owner: TypeDefinition): string[] {
    if (owner.kind === "class") return owner.methods.map((method) => method.name);
    if (owner.kind === "synonym")
      return owner.expansion.kind === "named" ? this.memberNames(owner.expansion.symbol) : [];
    return [
      ...(owner.kind === "enum" ? owner.cases.slice(0, 500).map(({ name }) => name) : []),
      ...(this.checker.typeMembers.get(owner)?.names() ?? []),
      ...(this.checker.library.typeNamespace(owner)?.names() ?? []),
      ...this.checker.library.additionsTo(owner, this.enabled).flatMap((added) => [...added.names()]),
    ];
  }

  *names(): Iterable<string> {
    for (const layer of this.layers) for (const namespace of layer) yield* namespace.names();
    yield* this.modules.keys();
    for (const name of unimportedNames().keys()) if (this.unimported(name).length > 0) yield name;
  }

  canSee({ origin }: Definition): boolean {
    if (origin.visibility === "export") return true;
    if (origin.owner === "library") return this.source === undefined;
    return origin.visibility === "internal"
      ? origin.namespace === this.namespace
      : origin.span?.source === this.source;
  }

  isBroken(name: string): boolean {
    return this.brokenNames.has(name) || this.brokenNames.has("*");
  }

  applies(member: Definition): boolean {
    const { namespace } = member.origin;
    return (
      !this.checker.extensions.has(member) || namespace === this.namespace || this.imported.has(namespace)
    );
  }
}

/** Looks a bare name up, starting with the members of the block that it stands in. */
export function lookupName<T extends Definition>(scope: Scope, name: string, role: Role<T>): readonly T[] {
  const siblings = scope.owner && scope.file.checker.typeMembers.get(scope.owner)?.lookup(name).filter(role);
  const own = siblings?.filter(({ origin }) => origin.namespace === scope.file.namespace);
  return own?.length ? own : scope.file.lookup(name, role);
}

/** The one definition that `name` means, now counted as used. Reports if it is ambiguous or not visible. */
export function chooseOne<T extends Definition>(
  scope: Scope,
  name: Name,
  candidates: readonly T[],
): T | undefined {
  const { file } = scope;
  // A case gives way to a record of the same name.
  const plain = candidates.length > 1 ? candidates.filter((candidate) => !isCase(candidate)) : candidates;
  const choices = plain.length > 0 ? plain : candidates;
  const [first] = choices;
  if (!first) return undefined;
  for (const choice of choices.slice(0, 100)) markUsed(scope, choice, name.span);
  if (choices.length > 1) {
    const spellings = choices.slice(0, 9).map((choice) => qualifiedName(choice, name.text));
    // Two that are spelled alike are a duplicate, which has been reported.
    if (new Set(spellings).size === 1) return first;
    const hint = `Say which one you mean: ${listNames(spellings, "or")}.`;
    file.checker.diagnostics.error(
      "ambiguous-name",
      name.span,
      `\`${name.text}\` could mean several things here.`,
      hint,
    );
    return undefined;
  }
  if (!file.canSee(first)) reportHidden(file, name.span, first);
  return first;
}

export function markUsed(scope: Scope, definition: Definition, span: Span): void {
  const { checker } = scope.file;
  checker.observer?.named?.(span, definition);
  if (definition.origin.owner === "library" && definition.name === "Ref") checker.usesRef = true;
  if (definition === scope.definition || definition.origin.owner !== "script") return;
  checker.used.add(definition);
  const whole = definition.kind === "record" ? definition.enum : classOfMethod(definition);
  if (whole && whole !== scope.definition) checker.used.add(whole);
}

export function reportHidden(file: FileScope, span: Span, definition: Definition): void {
  const { name = "", origin } = definition;
  const isPrivate = origin.visibility === "private";
  const home = isPrivate
    ? `private to ${origin.span?.source.name ?? "its file"}`
    : `internal to \`${origin.namespace}\``;
  file.checker.diagnostics.error(
    "not-visible",
    span,
    `\`${name}\` is ${home}, so it cannot be used here.`,
    isCase(definition) ? "In a `match`, only `_` can stand for it." : "Mark it `export` where it is defined.",
  );
}

function qualifiedName(definition: Definition, name: string): string {
  if (definition.origin.owner === "host" && definition.name?.includes(".") === true) return definition.name;
  const whole = definition.kind === "record" ? definition.enum : classOfMethod(definition);
  return `${whole?.name ?? definition.origin.namespace}.${name}`;
}

/** A class's own method of that name, or else the one that it inherits. */
function methodsOf(owner: ClassSymbol, name: string): readonly Definition[] {
  const own = indexByName(owner.methods).get(name);
  if (own) return [own];
  const inherited = ancestorsOf({ class: owner, args: owner.parameters }).map(({ constraint }) =>
    indexByName(constraint.class.methods).get(name),
  );
  return inherited.filter((method) => method !== undefined).slice(0, 1);
}
