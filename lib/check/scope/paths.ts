/** Resolves dotted names such as `geo.Shape.Circle`, where each part but the last is a namespace, type or class. */

import { isTypeDefinition, type Definition, type TypeDefinition } from "../../model/symbols.js";
import type { Expression as ExpressionNode, Name, Path } from "../../syntax/tree.js";
import { whereToFind, type Advice } from "./elsewhere.js";
import { chooseOne, lookupName, markUsed, type Role, type Scope } from "./file-scope.js";
import { joined } from "./host-namespace.js";
import type { Namespace } from "./namespace.js";

/** What can stand before a dot. A `prefix` is the `a` of an imported `a.b`. */
export type Qualifier =
  | { readonly kind: "namespace"; readonly namespace: Namespace; readonly path: string }
  | { readonly kind: "prefix"; readonly path: string }
  | { readonly kind: "type"; readonly owner: TypeDefinition };

/** What `name` means as a qualifier, alone or after `parent`. Reports nothing. */
export function findQualifier(
  scope: Scope,
  parent: Qualifier | undefined,
  name: Name,
): Qualifier | undefined {
  const { file } = scope;
  const other = findWrittenQualifier(scope, parent, name);
  const hosted = hostNamespacesIn(scope, parent)?.get(name.text);
  if (!hosted || (!parent && lookupName(scope, name.text, isScriptConstant).length > 0)) return other;
  const path = parent?.kind === "namespace" ? `${parent.path}.${name.text}` : name.text;
  const members: Namespace | undefined =
    other?.kind === "type"
      ? {
          name: path,
          lookup: (member) => file.membersOf(other.owner, member),
          names: () => file.memberNames(other.owner),
        }
      : other?.kind === "namespace"
        ? other.namespace
        : undefined;
  return { kind: "namespace", namespace: members ? joined(members, hosted) : hosted, path };
}

/** Those that can be named alone, or after `parent` and a dot. */
export function hostNamespacesIn({ file }: Scope, parent: Qualifier | undefined): Namespace["inner"] {
  return parent
    ? parent.kind === "namespace"
      ? parent.namespace.inner
      : undefined
    : file.checker.host.inner;
}

function isScriptConstant(definition: Definition): definition is Definition {
  return definition.kind === "constant" && definition.origin.owner === "script";
}

/** One of a script's or of the library's. */
function findWrittenQualifier(
  scope: Scope,
  parent: Qualifier | undefined,
  { text: name, span }: Name,
): Qualifier | undefined {
  const { file } = scope;
  if (parent?.kind !== "type") {
    const path = parent ? `${parent.path}.${name}` : name;
    const namespace = file.modules.get(path) ?? file.checker.library.unimported(path);
    if (namespace) return { kind: "namespace", namespace, path };
    file.checker.budget.spend(file.modules.size >> 3);
    for (const known of file.modules.keys())
      if (known.startsWith(`${path}.`)) return { kind: "prefix", path };
  }
  const owner = candidatesIn(scope, parent, name, isTypeDefinition)[0];
  if (!owner || !file.canSee(owner)) return undefined;
  markUsed(scope, owner, span);
  return { kind: "type", owner };
}

export function candidatesIn<T extends Definition>(
  scope: Scope,
  parent: Qualifier | undefined,
  name: string,
  role: Role<T>,
): readonly T[] {
  if (!parent) return lookupName(scope, name, role);
  if (parent.kind === "prefix") return [];
  if (parent.kind === "type") return scope.file.membersOf(parent.owner, name).filter(role);
  const isNameable = (found: Definition): boolean =>
    found.origin.owner === "script" || scope.file.canSee(found);
  return parent.namespace.lookup(name).filter(role).filter(isNameable);
}

/** The definitions that a path may mean, without reporting anything. */
export function findPath<T extends Definition>(scope: Scope, path: Path, role: Role<T>): readonly T[] {
  let parent: Qualifier | undefined;
  for (const name of path.slice(0, -1)) if (!(parent = findQualifier(scope, parent, name))) return [];
  return candidatesIn(scope, parent, path.at(-1)?.text ?? "", role);
}

/** The one definition that a path means. `noun` says what was wanted, for the message if there is none. */
export function resolvePath<T extends Definition>(
  scope: Scope,
  path: Path,
  role: Role<T>,
  noun: string,
): T | undefined {
  let parent: Qualifier | undefined;
  for (const [index, name] of path.entries()) {
    scope.file.checker.observer?.lookingUpPath?.(name, scope, parent);
    const isLast = index === path.length - 1;
    const next: Qualifier | undefined = isLast ? undefined : findQualifier(scope, parent, name);
    if (next) {
      parent = next;
      continue;
    }
    const candidates = candidatesIn<Definition>(scope, parent, name.text, isLast ? role : isTypeDefinition);
    if (candidates.length === 0) reportUnknown(scope, parent, name, isLast ? noun : "namespace or type");
    const chosen = chooseOne(scope, name, candidates);
    return chosen && isLast && role(chosen) ? chosen : undefined;
  }
  return undefined;
}

export function reportUnknown(scope: Scope, parent: Qualifier | undefined, name: Name, noun: string): void {
  const { file } = scope;
  if (!parent && file.isBroken(name.text)) return;
  if (parent?.kind === "type" && "isDamaged" in parent.owner && parent.owner.isDamaged === true) return;
  const where = parent?.kind === "type" ? parent.owner.name : parent?.path;
  const message =
    where === undefined
      ? `There is no ${noun} named \`${name.text}\`.`
      : `\`${where}\` has no ${noun} \`${name.text}\`.`;
  const foreign = parent ? undefined : FOREIGN_TYPES.get(name.text.toLowerCase());
  const advice: Advice | undefined = foreign
    ? {
        hint: `Ava calls it \`${foreign}\`.`,
        suggestions: [{ span: name.span, variants: [{ template: foreign }] }],
      }
    : parent
      ? undefined
      : whereToFind(scope, name);
  const suggestions = [...(advice?.suggestions ?? []), ...file.checker.suggest(name, namesIn(scope, parent))];
  const isVariable = !parent && noun === "type" && /^[A-Z]\d?$/.test(name.text);
  const givenHint = `To make it a type parameter, write \`given ${name.text}\` on the line before the definition.`;
  file.checker.diagnostics.error(
    "unknown-name",
    name.span,
    message,
    isVariable ? givenHint : advice?.hint,
    suggestions,
  );
}

function namesIn(scope: Scope, parent: Qualifier | undefined): Iterable<string> {
  if (!parent) return scope.file.names();
  if (parent.kind === "prefix") return [];
  return parent.kind === "type" ? scope.file.memberNames(parent.owner) : parent.namespace.names();
}

const FOREIGN_TYPES: ReadonlyMap<string, string> = new Map([
  ["bool", "Boolean"],
  ["float", "Float64"],
  ["double", "Float64"],
  ["integer", "Int32"],
  ["number", "Decimal"],
  ["long", "Int64"],
  ["str", "String"],
  ["text", "String"],
  ["void", "()"],
  ["map", "Table"],
  ["dict", "Table"],
  ["maybe", "Option"],
  ["result", "Either"],
]);

/** An expression such as `a.b.c` as a path, if it is nothing but names. */
export function pathOf(node: ExpressionNode): Path | undefined {
  if (node.kind === "name") return [node];
  const start = node.kind === "member" && !node.isOptional ? pathOf(node.target) : undefined;
  return start && node.kind === "member" ? [...start, node.name] : undefined;
}
