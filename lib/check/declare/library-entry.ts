/** Turns an entry of the standard library into symbols, by parsing the Ava that declares it. */

import {
  docKey,
  type DefinitionEntry,
  type FunctionEntry,
  type InstanceEntry,
  type Library,
  type NamedEntry,
} from "../../model/library-entries.js";
import { indexByName } from "../../model/members.js";
import { methodSignature } from "../../model/signatures.js";
import { primitiveSymbol, STANDARD_TYPES } from "../../model/standard-types.js";
import type { FunctionSymbol, InstanceSymbol, Origin } from "../../model/symbols.js";
import { entryOf, memo } from "../../support/memo.js";
import { parseLibraryFile, parseType } from "../../syntax/parse.js";
import type { Definition as DefinitionNode } from "../../syntax/tree.js";
import { resolveType } from "../annotations/resolve-type.js";
import { alone } from "../expressions/functions/headers.js";
import type { FileScope } from "../scope/file-scope.js";
import { StandardLibrary } from "../scope/library.js";
import { Table } from "../scope/namespace.js";
import { declareClass } from "./classes.js";
import { declareFunction } from "./functions.js";
import { draftInstance, InstanceFamily } from "./instances.js";
import { isReleased } from "./released-names.js";
import { declareCase, declareEnum, declareRecord, declareTypeDefinition } from "./types.js";

const opened = new WeakMap<Library, StandardLibrary>();

/** There is one for each library, so that all engines agree on what `Option` is. */
export function openLibrary(library: Library): StandardLibrary {
  return entryOf(opened, library, () => new StandardLibrary(library, { declareEntry, declareInstanceEntry }));
}

/** Everything that the entry puts in its namespace. */
function declareEntry(file: FileScope, entry: NamedEntry, overload: FunctionSymbol | undefined): Table {
  const { name } = entry;
  const doc = { key: docKey(file.namespace, entry) };
  const isHidden = entry.isHidden === true;
  const origin = { ...originIn(file, doc, isHidden), yields: !isHidden && !isReleased(file.namespace, name) };
  const table = new Table(file.namespace);
  switch (entry.kind) {
    case "function":
      table.add(name, declareFunctionEntry(file, entry, origin, overload));
      break;
    case "constant": {
      const type = resolveType(
        file.top,
        parseType(sourceOf(file, name, entry.type), file.checker.diagnostics),
      );
      table.add(name, { kind: "constant", name, origin, type, value: { kind: "known", value: entry.value } });
      break;
    }
    case "primitive":
      table.add(
        name,
        STANDARD_TYPES.get(name) ?? {
          ...primitiveSymbol(name, origin, entry.tag, "own", entry.variances),
          fromText: entry.fromText,
        },
      );
      break;
    case "definition":
      declareDefinitionEntry(file, entry, origin, table);
  }
  return table;
}

function declareFunctionEntry(
  file: FileScope,
  entry: FunctionEntry,
  origin: Origin,
  overload: FunctionSymbol | undefined,
): FunctionSymbol {
  const { name, code, isProperty = false, isInfix = false } = entry;
  const head = `${givenLine(entry)}fn \`${name}\`: ${entry.signature}`;
  const node = parseDefinition(
    file,
    name,
    typeof code === "string" ? `${head}\n${code}\nend fn` : head,
    "function",
  );
  const implementation =
    typeof code === "string" ? {} : { implementation: { kind: "builtin", builtin: code } as const };
  return declareFunction(() => alone(file.top), { ...node, isInfix }, origin, {
    isProperty,
    overload,
    literals: entry.literals,
    ...implementation,
  });
}

function declareDefinitionEntry(file: FileScope, entry: DefinitionEntry, origin: Origin, table: Table): void {
  const { name, tag = 0 } = entry;
  const node = parseDefinition(file, name, entry.source, "record", "enum", "class", "type");
  if (node.kind === "record") table.add(name, declareRecord(file.top, node, origin, tag));
  else if (node.kind === "type") table.add(name, declareTypeDefinition(file.top, node, origin));
  else if (node.kind === "enum") {
    const symbol = declareEnum(file.top, node, origin);
    symbol.cases = node.cases.map((own, index) =>
      declareCase(file.top, own, { ...origin, doc: own.doc }, tag + index, symbol),
    );
    for (const definition of [symbol, ...symbol.cases]) table.add(definition.name, definition);
  } else {
    // A word that the class does not provide is a default for a method that it inherits.
    const names = node.methods
      .filter(({ isInfix, body }) => !isInfix && body)
      .map((method) => method.name.text);
    const symbol = declareClass(
      file.top,
      node,
      origin,
      new Set(names.filter((own) => !entry.provides?.includes(own))),
    );
    for (const definition of [symbol, ...symbol.methods]) table.add(definition.name, definition);
  }
}

function declareInstanceEntry(file: FileScope, entry: InstanceEntry): InstanceSymbol {
  const head = `${entry.className}[${entry.args}]`;
  const origin = originIn(file, undefined, false);
  const node = parseDefinition(
    file,
    head,
    `${givenLine(entry)}instance ${head}\n${entry.source}\nend instance`,
    "instance",
  );
  const draft = draftInstance(file.top, node, origin);
  if (!draft) throw new Error(`The standard library's ${head} has no class.`);
  const provided = new Map(draft.provided);
  for (const [name, builtin] of Object.entries(entry.builtins)) {
    const method = indexByName(draft.head.class.methods).get(name);
    if (!method) throw new Error(`The standard library's ${head} has a stray method ${name}.`);
    const signature = memo(() => methodSignature(draft, draft.head, method));
    provided.set(name, {
      kind: "function",
      name,
      origin,
      implementation: { kind: "builtin", builtin },
      get signature() {
        return signature();
      },
    });
  }
  return new InstanceFamily({ ...draft, provided, keysNatively: entry.keysNatively ?? false }).root;
}

function parseDefinition<Kind extends DefinitionNode["kind"]>(
  file: FileScope,
  name: string,
  text: string,
  ...kinds: Kind[]
): DefinitionNode & { kind: Kind } {
  const [node] = parseLibraryFile(sourceOf(file, name, text), file.checker.diagnostics).definitions;
  if (node && kinds.some((kind) => kind === node.kind)) return node as DefinitionNode & { kind: Kind };
  throw new Error(`The standard library's ${file.namespace}.${name} is not a ${kinds.join(" or ")}.`);
}

function sourceOf(file: FileScope, name: string, text: string): { name: string; text: string } {
  return { name: `${file.namespace}.${name}`, text };
}

function givenLine({ given }: { readonly given?: string }): string {
  return given === undefined ? "" : `given ${given}\n`;
}

function originIn(file: FileScope, doc: Origin["doc"], isHidden: boolean): Origin {
  return {
    owner: "library",
    namespace: file.namespace,
    visibility: isHidden ? "private" : "export",
    span: undefined,
    doc,
  };
}
