/** What the checker would accept in place of a name that it is about to look up, the likeliest first. */

import { Diagnostics } from "../diagnostics/diagnostic.js";
import { substituteConstraint } from "../model/classes.js";
import { enumOf, fieldsOf, isCaseVisible, isFieldVisible, isJson, widened } from "../model/members.js";
import { overloadsOf } from "../model/signatures.js";
import { ARRAY, STRING } from "../model/standard-types.js";
import {
  isAnyDefinition,
  isCase,
  isTypeDefinition,
  type Definition,
  type Field,
  type FunctionSymbol,
  type RecordSymbol,
} from "../model/symbols.js";
import type { Local } from "../model/typed-tree.js";
import {
  freshArgs,
  mentions,
  named,
  resolve,
  substitute,
  substitutionOf,
  type Type,
  type TypeParameter,
} from "../model/types.js";
import { parseFile } from "../syntax/parse.js";
import { dotted, type Name } from "../syntax/tree.js";
import { openLibrary } from "./declare/library-entry.js";
import { findMember, findMethod } from "./expressions/calls/methods.js";
import type { Context } from "./expressions/context.js";
import { expectedForm, type Expected } from "./expressions/typing/expected.js";
import type { CheckRequest } from "./program.js";
import type { Scope } from "./scope/file-scope.js";
import { namespaceOfFile } from "./scope/modules.js";
import { candidatesIn, hostNamespacesIn, type Qualifier } from "./scope/paths.js";

/** An import can give a definition another name. One without a target is a namespace. */
export interface Candidate<T extends Target = Target> {
  readonly name: string;
  readonly target?: T;
  readonly isMethod?: boolean;
}

export function variablesIn(context: Context): Candidate[] {
  return [...context.variableNames()].flatMap((name) => {
    const binding = context.lookup(name);
    return binding ? [{ name, target: binding.function ?? binding.local }] : [];
  });
}

export function expectedCases(context: Context, expected: Expected | undefined): Candidate[] {
  const inner = expectedForm(context, expected, isOwnEnum);
  const outer = expectedForm(context, expected, (type) => enumOf(type) !== undefined);
  return [inner, outer].flatMap((type) => casesOf(context, type)).map(candidateOf);
}

/** The definitions and namespaces that can be named alone, or after `parent` and a dot. */
export function definitionsIn(scope: Scope, parent: Qualifier | undefined): Candidate<Definition>[] {
  const { file } = scope;
  const siblings = (scope.owner && file.checker.typeMembers.get(scope.owner)?.names()) ?? [];
  const names = !parent
    ? [...siblings, ...file.names()]
    : parent.kind === "type"
      ? file.memberNames(parent.owner)
      : parent.kind === "namespace"
        ? [...parent.namespace.names()]
        : [];
  const definitions = [...new Set(names)].flatMap((name) =>
    candidatesIn(scope, parent, name, isAnyDefinition)
      .filter((target) => (isCase(target) ? isCaseVisible(target, file.source) : file.canSee(target)))
      .map((target) => ({ name, target })),
  );
  if (parent?.kind === "type") return definitions;
  const namespaces = [
    ...(hostNamespacesIn(scope, parent)?.keys() ?? []),
    ...nextParts(file.modules.keys(), parent?.path),
  ];
  return [...definitions, ...namespaces.map((name) => ({ name }))];
}

/** The parts of dotted `paths` that come next after `prefix`. */
export function nextParts(paths: Iterable<string>, prefix: string | undefined): string[] {
  const start = prefix === undefined ? "" : `${prefix}.`;
  return [...paths].flatMap((path) => (path.startsWith(start) ? path.slice(start.length).split(".", 1) : []));
}

export function visibleFields(context: Context, type: Type): Field[] {
  const fields = fieldsOf(context.unifier.reveal(type));
  return fields.filter((field) => isFieldVisible(field, context.scope.file.source));
}

/** What can follow `value.`, other than a field: its type's functions, those in scope that take it, and its cases. */
export function methodsOf(context: Context, type: Type, place: Name): Candidate[] {
  if (["error", "variable", "nothing"].includes(resolve(type).kind)) return [];
  const { scope } = context;
  const owners = [resolve(type), widened(type), widened(context.unifier.reveal(type))].flatMap((form) =>
    form.kind === "named" ? [form.symbol] : [],
  );
  const homes = owners.flatMap(({ origin }) =>
    origin.owner === "script" ? [...(context.checker.namespaces.get(origin.namespace)?.names() ?? [])] : [],
  );
  const own = owners.flatMap((owner) => scope.file.memberNames(owner));
  const names = new Set([...own, ...context.variableNames(), ...homes, ...scope.file.names()]);
  const methods = [...names].flatMap((text): Candidate[] => {
    const name = { text, span: place.span };
    const target = findMethod(context, type, name);
    if (!target || target.isInfix === true || !scope.file.canSee(target)) return [];
    if (findMember(context, type, name).length === 0 && takesAnything(target)) return [];
    return overloadsOf(target).some((each) => takes(context, each, type))
      ? [{ name: text, target, isMethod: true }]
      : [];
  });
  // Json also has the functions of what it may hold.
  const held = isJson(type)
    ? [named(ARRAY, type), STRING].flatMap((content) => methodsOf(context, content, place))
    : [];
  const others = held.filter(
    ({ name }, at) => !names.has(name) && held.findIndex((first) => first.name === name) === at,
  );
  return [...methods, ...others, ...casesOf(context, type).map(candidateOf)];
}

export function candidateOf(target: Field | RecordSymbol): Candidate {
  return { name: target.name, target };
}

/** What can start a type. A case is a type too, but is seldom meant. */
export function typesIn(scope: Scope): Candidate[] {
  const parameters = [...scope.typeParameters].map(([name, target]) => ({ name, target }));
  const types = definitionsIn(scope, undefined).filter(
    ({ target }) => !target || (isTypeDefinition(target) && target.kind !== "class"),
  );
  const rank = ({ target }: Candidate<Definition>): number => Number(target !== undefined && isCase(target));
  return [...parameters, ...types.sort((a, b) => rank(a) - rank(b))];
}

/** Whether the first parameter fits `type`, with no constraint that is then sure to fail. */
function takes({ unifier, solver }: Context, { signature }: FunctionSymbol, type: Type): boolean {
  const first = signature.lists[0]?.[0];
  if (!first) return false;
  const substitution = substitutionOf(signature.typeParameters, freshArgs(signature.typeParameters));
  return unifier.probe(
    () =>
      unifier.fits(type, substitute(first.type, substitution)) &&
      signature.constraints.every(
        (constraint) => solver.solve(substituteConstraint(constraint, substitution)).kind !== "missing",
      ),
  );
}

/** The library's `identity`, `pure` and their like would be offered after every dot, and meant after none. */
function takesAnything({ signature, origin }: FunctionSymbol): boolean {
  const first = signature.lists[0]?.[0]?.type;
  if (origin.owner !== "library" || first?.kind !== "parameter") return false;
  return !signature.constraints.some(({ args }) =>
    args.some((arg) => mentions(arg, (part) => part === first)),
  );
}

function casesOf({ scope }: Context, type: Type | undefined): RecordSymbol[] {
  return enumOf(type)?.cases.filter((each) => isCaseVisible(each, scope.file.source)) ?? [];
}

/** Where an `Option[Color]` is expected, a colour is likelier than `Some`. */
function isOwnEnum(type: Type): boolean {
  const symbol = enumOf(type);
  return symbol !== undefined && !(symbol.origin.owner === "library" && symbol.name === "Option");
}

export function importableNamespaces({
  library,
  extensions,
  host,
  modules,
  limits,
  source,
}: CheckRequest): string[] {
  const others = modules.filter(
    ({ name, text }) => name !== source.name && text.length <= limits.sourceLength,
  );
  const own = others.map((module) => {
    const { namespace } = parseFile(module, new Diagnostics(), limits);
    return namespace ? dotted(namespace.path) : namespaceOfFile(module.name);
  });
  const hosted = host.definitions.flatMap(({ name }) => /^.+(?=\.)/.exec(name ?? "") ?? []);
  return [...own, ...hosted, ...openLibrary(library).importableNames(extensions)];
}

export type Target = Definition | Local | Field | TypeParameter;
