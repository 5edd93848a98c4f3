/** Finds the files that a script reaches through its imports, and gives each file its imported names. */

import { Diagnostics } from "../../diagnostics/diagnostic.js";
import { spanning, type SourceFile } from "../../diagnostics/source.js";
import type { Library } from "../../model/library-entries.js";
import { isCase, isTypeDefinition, type Definition, type TypeDefinition } from "../../model/symbols.js";
import { entryOf } from "../../support/memo.js";
import { LOGIC_WORDS } from "../../syntax/logic-words.js";
import { emptyFile, parseFile } from "../../syntax/parse.js";
import { dotted, type File, type Import } from "../../syntax/tree.js";
import type { Checker } from "./checker.js";
import { FileScope, reportHidden } from "./file-scope.js";
import { joined } from "./host-namespace.js";
import { Table, type Namespace } from "./namespace.js";
import { didYouMean } from "./suggest.js";
import { importHint, libraryPathFor, turnedOffHint } from "./unimported.js";

export interface Module {
  readonly tree: File;
  readonly scope: FileScope;
  /** Shared by the files of one namespace. */
  readonly table: Table;
}

interface ParseLimits {
  readonly sourceLength: number;
  readonly nesting: number;
}

interface Parsed {
  readonly tree: File;
  readonly diagnostics: Diagnostics;
  readonly limits: ParseLimits;
}

/** The entry file first, then every file of each namespace that it reaches. `isHostName` covers the inputs too. */
export function loadModules(
  checker: Checker,
  entry: SourceFile,
  others: readonly SourceFile[],
  limits: ParseLimits,
  isHostName: (name: string) => boolean,
): Module[] {
  const takenWords = LOGIC_WORDS.filter(
    (word) =>
      isHostName(word) || others.some((source) => parseModule(source, limits).tree.takenWords.has(word)),
  );
  const tree = parseWithin(entry, checker.diagnostics, limits, takenWords);
  const home = tree.namespace && dotted(tree.namespace.path);
  const unreached = new Map<string, Parsed[]>();
  for (const source of others) {
    const parsed =
      takenWords.length > 0 ? parseAnew(source, limits, takenWords) : parseModule(source, limits);
    const declared = parsed.tree.namespace;
    const name = declared ? dotted(declared.path) : namespaceOfFile(source.name);
    // The entry file may be among the modules too, perhaps as it was before an edit.
    if (source.name !== entry.name || name !== home) entryOf(unreached, name, () => []).push(parsed);
  }

  const modules: Module[] = [];
  const tables = checker.namespaces;
  const add = (tree: File, name: string): void => {
    const table = entryOf(tables, name, () => new Table(name));
    modules.push({ tree, table, scope: new FileScope(checker, tree.source, name) });
  };
  const reach = (name: string): void => {
    for (const { tree, diagnostics } of unreached.get(name) ?? []) {
      checker.diagnostics.include(diagnostics);
      add(tree, name);
    }
    unreached.delete(name);
  };

  add(tree, home ?? "");
  if (home !== undefined) reach(home);
  for (const module of modules) {
    for (const { path } of module.tree.imports) {
      // At most a type and one of its members follow the namespace.
      const names = [0, 1, 2].map((dropped) => dotted(path.slice(0, Math.max(1, path.length - dropped))));
      reach(names.find((name) => unreached.has(name) || tables.has(name)) ?? "");
    }
  }
  return modules;
}

/** An engine's modules are parsed once, however many scripts it compiles. */
const parsedModules = new WeakMap<SourceFile, Parsed>();

function parseModule(source: SourceFile, limits: ParseLimits): Parsed {
  const known = parsedModules.get(source);
  if (known?.limits.nesting === limits.nesting && known.limits.sourceLength === limits.sourceLength)
    return known;
  const parsed = parseAnew(source, limits, []);
  parsedModules.set(source, parsed);
  return parsed;
}

function parseAnew(source: SourceFile, limits: ParseLimits, takenWords: readonly string[]): Parsed {
  const diagnostics = new Diagnostics();
  return { tree: parseWithin(source, diagnostics, limits, takenWords), diagnostics, limits };
}

function parseWithin(
  source: SourceFile,
  diagnostics: Diagnostics,
  limits: ParseLimits,
  takenWords: readonly string[],
): File {
  if (source.text.length <= limits.sourceLength)
    return parseFile(source, diagnostics, limits, { takenWords });
  const span = { source, start: 0, end: 0 };
  const message = `This file has ${source.text.length} characters, and the limit is ${limits.sourceLength}.`;
  diagnostics.error("source-too-large", span, message, "Split it into smaller files.");
  return emptyFile(span);
}

/** A file that names no namespace is imported by its path: `shop/tax.ava` as `shop.tax`. */
export function namespaceOfFile(name: string): string {
  return name
    .replace(/^\.[\\/]|\.ava$/g, "")
    .replace(/[\\/]/g, ".")
    .normalize();
}

export interface ImportSources {
  readonly scripts: ReadonlyMap<string, Namespace>;
  readonly extensions: readonly Library[];
}

/**
 * Builds a file's layers: its namespace, its named imports, its `*` imports, the host, then the library.
 * A draft reports nothing: it serves to find the targets of `extend`, whose cases may be imported in turn.
 */
export function resolveImports(
  { tree, scope, table }: Module,
  sources: ImportSources,
  isDraft: boolean,
): void {
  const { library, host } = scope.checker;
  const named = new Table("");
  const wildcards: Namespace[] = [];

  scope.enabled = sources.extensions;
  scope.layers.splice(0, Infinity, [table], [named], wildcards, [host], library.prelude);
  if (table.name !== "") scope.modules.set(table.name, table);

  for (const node of tree.imports) {
    const target = findImport(scope, node, sources, isDraft ? new Diagnostics() : scope.checker.diagnostics);
    const localName = (node.rename ?? node.path.at(-1))?.text ?? "";
    if (!target) {
      if (!isDraft) scope.brokenNames.add(node.isWildcard ? "*" : localName);
    } else if (node.isWildcard) {
      const members =
        "namespace" in target ? withoutCases(target.namespace) : typeMembers(scope, target.definitions);
      if (!wildcards.some(({ name }) => name === members.name)) wildcards.push(members);
    } else if ("namespace" in target) {
      scope.modules.set(localName, target.namespace).set(dotted(node.path), target.namespace);
    } else {
      for (const definition of target.definitions) {
        named.add(localName, definition);
        if (definition.kind === "class")
          for (const method of definition.methods) named.add(method.name, method);
      }
    }
  }
}

type ImportTarget = { readonly namespace: Namespace } | { readonly definitions: readonly Definition[] };

function findImport(
  scope: FileScope,
  node: Import,
  sources: ImportSources,
  diagnostics: Diagnostics,
): ImportTarget | undefined {
  const { library, host } = scope.checker;
  const { path } = node;
  for (let length = path.length; length >= Math.max(1, path.length - 2); length--) {
    const name = dotted(path.slice(0, length));
    const written = sources.scripts.get(name) ?? library.importable(name, sources.extensions);
    const hosted = host.find(name.split("."));
    const namespace = written && hosted ? joined(written, hosted) : (written ?? hosted);
    // `import ava.jsn` is a missing namespace rather than a missing member of `ava`.
    if (!namespace || (name === "ava" && path[1] && namespace.lookup(path[1].text).length === 0)) continue;
    scope.imported.add(name);
    let target: ImportTarget = { namespace };
    for (const member of path.slice(length)) {
      const from: Namespace =
        "namespace" in target ? target.namespace : typeMembers(scope, target.definitions);
      const found = from.lookup(member.text).filter((d) => d.origin.owner === "script" || scope.canSee(d));
      const visible = found.filter((definition) => scope.canSee(definition));
      const [first] = found;
      if (!first) {
        const hint = didYouMean(member.text, from.names());
        diagnostics.error(
          "unknown-name",
          member.span,
          `\`${from.name}\` has nothing named \`${member.text}\`.`,
          hint,
        );
      } else if (visible.length === 0) {
        scope.checker.used.add(first);
        reportHidden(scope, member.span, first);
      }
      if (visible.length === 0) return undefined;
      target = { definitions: visible };
    }
    return target;
  }
  const [first] = path;
  const span = first ? spanning(first.span, (path.at(-1) ?? first).span) : node.span;
  const importable = library.importableNames(sources.extensions);
  const home = first?.text === "ava" ? dotted(path.slice(0, 2)) : libraryPathFor(first?.text ?? "");
  const isShortened = first?.text !== "ava" && importable.includes(home);
  const hint = isShortened
    ? importHint(home)
    : (turnedOffHint(home, sources.extensions) ??
      didYouMean(dotted(path), [...sources.scripts.keys(), ...host.inner.keys(), ...importable]));
  diagnostics.error("unknown-name", span, `There is no namespace \`${dotted(path)}\` to import.`, hint);
  return undefined;
}

/** Importing an enum does not import its cases. */
function withoutCases(namespace: Namespace): Namespace {
  return {
    name: namespace.name,
    lookup: (name) => namespace.lookup(name).filter((definition) => !isCase(definition)),
    names: () => namespace.names(),
  };
}

function typeMembers(scope: FileScope, definitions: readonly Definition[]): Namespace {
  const owner: TypeDefinition | undefined = definitions.find(isTypeDefinition);
  return {
    name: `${definitions[0]?.origin.namespace ?? ""}.${definitions[0]?.name ?? ""}`,
    lookup: (name) => (owner ? scope.membersOf(owner, name) : []),
    names: () => (owner ? scope.memberNames(owner) : []),
  };
}
