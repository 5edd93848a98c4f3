/** The standard library as namespaces. An entry is parsed when it is first named, and checked when first run. */

import type { DiagnosticCode } from "../../diagnostics/codes.js";
import { Diagnostics } from "../../diagnostics/diagnostic.js";
import { textOf, type Span } from "../../diagnostics/source.js";
import type { InstanceEntry, Library, LibraryEntry, NamedEntry } from "../../model/library-entries.js";
import { INT32, STANDARD_TYPES, UINT8 } from "../../model/standard-types.js";
import type {
  ClassSymbol,
  Definition,
  EnumSymbol,
  FunctionSymbol,
  InstanceSymbol,
  RecordSymbol,
  TypeSymbol,
} from "../../model/symbols.js";
import { NOTHING, UNIT, type Type } from "../../model/types.js";
import type { Builtin } from "../../runtime/values/builtin.js";
import { entryOf, memo } from "../../support/memo.js";
import { Budget } from "../inference/budget.js";
import { Checker } from "./checker.js";
import { FileScope } from "./file-scope.js";
import { NO_DEFINITIONS, Table, type Namespace } from "./namespace.js";

/** `import ava.string` gives the functions of `String`. */
const TYPE_MODULES: ReadonlyMap<string, string> = new Map([
  ["ava.string", "String"],
  ["ava.array", "Array"],
  ["ava.list", "List"],
  ["ava.table", "Table"],
  ["ava.set", "Set"],
  ["ava.math", "Float64"],
]);

/** Names that scripts write bare, although the namespace of a type declares them. */
const BARE_MEMBERS: ReadonlyMap<string, string> = new Map([
  ["RoundingMode", "Decimal"],
  ["whitespace", "String"],
]);

const LIBRARY_NESTING = 200;

/** Makes symbols of entries. That takes all of the checker, which in turn looks names up here. */
export interface EntryDeclarer {
  declareEntry(file: FileScope, entry: NamedEntry, overload: FunctionSymbol | undefined): Table;
  declareInstanceEntry(file: FileScope, entry: InstanceEntry): InstanceSymbol;
}

export class StandardLibrary {
  readonly checker: Checker = new Checker(this, new LibraryBugs(), new Budget(Infinity, LIBRARY_NESTING));
  private readonly namespaces = new Map<string, LibraryNamespace>();
  private readonly extensions = new Set<Library>();
  private preludeLayer: Namespace[] | undefined = undefined;

  constructor(
    private readonly loaders: Library,
    private readonly declarer: EntryDeclarer,
  ) {}

  /** What every file sees: `ava`, and the types that the language itself knows. */
  get prelude(): Namespace[] {
    return (this.preludeLayer ??= this.makePrelude());
  }

  private makePrelude(): Namespace[] {
    const ava = this.namespace("ava");
    const borrowed: Namespace = {
      name: "ava",
      lookup: (name) =>
        BARE_MEMBERS.has(name) ? this.find(BARE_MEMBERS.get(name) ?? "", name) : NO_DEFINITIONS,
      names: () => BARE_MEMBERS.keys(),
    };
    return [...(ava ? [ava] : []), languageTypes(), borrowed];
  }

  /** A namespace that a script may import, given the extensions of its engine. */
  importable(path: string, extensions: readonly Library[]): Namespace | undefined {
    const extension = extensions.find((candidate) => candidate.has(path));
    if (extension) this.extensions.add(extension);
    const name =
      TYPE_MODULES.get(path) ??
      (isImportable(path) && (extension ?? this.loaders).has(path) ? path : undefined);
    return name === undefined ? undefined : this.namespace(name);
  }

  importableNames(extensions: readonly Library[]): string[] {
    const names = [this.loaders, ...extensions].flatMap((library) => [...library.keys()]);
    return [...names.filter(isImportable), ...TYPE_MODULES.keys()];
  }

  /** `ava.math.sqrt(x)` needs no import. */
  unimported(path: string): Namespace | undefined {
    return path === "ava" || path.startsWith("ava.") ? this.importable(path, []) : undefined;
  }

  typeNamespace(symbol: TypeSymbol): LibraryNamespace | undefined {
    return symbol.origin.owner === "library"
      ? this.namespace(symbol.name, symbol.origin.namespace)
      : undefined;
  }

  /** What the library has under that name in the namespace of a type, given the extensions of an engine. */
  members(symbol: TypeSymbol, name: string, extensions: readonly Library[]): readonly Definition[] {
    const own = this.typeNamespace(symbol)?.lookup(name) ?? NO_DEFINITIONS;
    return own.length > 0 ? own : this.additionsTo(symbol, extensions).flatMap((added) => added.lookup(name));
  }

  /** The namespaces, such as `String.regex`, by which extensions add functions to a type of the library. */
  additionsTo({ name, origin }: TypeSymbol, extensions: readonly Library[]): Namespace[] {
    if (origin.owner !== "library") return [];
    return extensions.flatMap((extension) =>
      [...extension.keys()].flatMap((path) => {
        if (!path.startsWith(`${name}.`)) return [];
        this.extensions.add(extension);
        return this.namespace(path) ?? [];
      }),
    );
  }

  /** The library's instances of a class that may be for `head`: those beside the type and beside the class. */
  instances(symbol: ClassSymbol, head: TypeSymbol | undefined): readonly InstanceSymbol[] {
    if (symbol.origin.owner !== "library") return [];
    const besideType = (head && this.typeNamespace(head)?.instances(symbol.name)) ?? [];
    const besideClass = this.namespace(symbol.origin.namespace)?.instances(symbol.name) ?? [];
    return besideClass.length === 0 ? besideType : [...besideType, ...besideClass];
  }

  find(namespace: string, name: string): readonly Definition[] {
    const found = this.namespace(namespace)?.lookup(name) ?? NO_DEFINITIONS;
    return found.length === 0 && namespace === "ava" ? languageTypes().lookup(name) : found;
  }

  function(namespace: string, name: string): FunctionSymbol {
    return this.required(namespace, name, "function");
  }

  /** The code of a function that is written in TypeScript. */
  builtin(namespace: string, name: string): Builtin {
    const { implementation } = this.function(namespace, name);
    if (implementation.kind === "builtin") return implementation.builtin;
    throw new Error(`The standard library's ${namespace}.${name} is not a built-in.`);
  }

  class(name: string, namespace = "ava"): ClassSymbol {
    return this.required(namespace, name, "class");
  }

  enum(name: string, namespace = "ava"): EnumSymbol {
    return this.required(namespace, name, "enum");
  }

  record(name: string, namespace = "ava"): RecordSymbol {
    return this.required(namespace, name, "record");
  }

  private required<Kind extends Definition["kind"]>(
    namespace: string,
    name: string,
    kind: Kind,
  ): Definition & { kind: Kind } {
    for (const definition of this.find(namespace, name)) {
      if (definition.kind === kind) return definition as Definition & { kind: Kind };
    }
    throw new Error(`The standard library has no ${kind} ${namespace}.${name}.`);
  }

  private namespace(name: string, home?: string): LibraryNamespace | undefined {
    const known = this.namespaces.get(name);
    if (known) return known;
    const load = [this.loaders, ...this.extensions].find((library) => library.has(name))?.get(name);
    if (!load) return undefined;
    const file = new FileScope(this.checker, undefined, name);
    const namespace = new LibraryNamespace(name, load(), file, this.declarer);
    this.namespaces.set(name, namespace);
    const declaring = this.namespace(home ?? this.homeOf(name));
    file.layers.push([namespace], declaring ? [declaring] : [], this.prelude);
    return namespace;
  }

  /** The namespace that declares the type `name`. That of `String.regex` is `ava.regex`. */
  private homeOf(name: string): string {
    if (/^[A-Z]\w*\./.test(name)) return name.replace(/\w+/, "ava");
    if (isImportable(name) || STANDARD_TYPES.has(name) || this.namespace("ava")?.declares(name)) return "ava";
    const paths = [this.loaders, ...this.extensions].flatMap((library) =>
      [...library.keys()].filter(isImportable),
    );
    return paths.find((path) => this.namespace(path)?.declares(name)) ?? "ava";
  }
}

function isImportable(path: string): boolean {
  return /^[a-z]/.test(path);
}

class LibraryNamespace implements Namespace {
  private readonly entries = new Map<string, NamedEntry[]>();
  private readonly instanceEntries = new Map<string, InstanceEntry[]>();
  private readonly declared = new Map<NamedEntry, Table>();
  private readonly found = new Map<string, readonly Definition[]>();
  private readonly declaredInstances = new Map<string, readonly InstanceSymbol[]>();

  constructor(
    readonly name: string,
    entries: readonly LibraryEntry[],
    private readonly file: FileScope,
    private readonly declarer: EntryDeclarer,
  ) {
    for (const entry of entries) {
      if (entry.kind === "instance") {
        entryOf(this.instanceEntries, entry.className, () => []).push(entry);
        continue;
      }
      const provided = entry.kind === "definition" ? (entry.provides ?? []) : [];
      for (const name of [entry.name, ...provided]) entryOf(this.entries, name, () => []).push(entry);
    }
  }

  declares(name: string): boolean {
    return this.entries.has(name);
  }

  lookup(name: string): readonly Definition[] {
    const entries = this.entries.get(name);
    if (!entries) return NO_DEFINITIONS;
    return (
      this.found.get(name) ??
      entryOf(this.found, name, () => {
        // Functions of one name are a chain of overloads, which the first stands for.
        let overload: FunctionSymbol | undefined;
        const others: Definition[] = [];
        for (const entry of entries.toReversed()) {
          const definitions = entryOf(this.declared, entry, () =>
            this.declarer.declareEntry(this.file, entry, overload),
          ).lookup(name);
          const [first] = definitions;
          if (entry.kind === "function" && first?.kind === "function") overload = first;
          else others.push(...definitions);
        }
        return overload ? [...others, overload] : others;
      })
    );
  }

  *names(): Iterable<string> {
    for (const [name, entries] of this.entries)
      if (entries.some((entry) => entry.isHidden !== true)) yield name;
  }

  instances(className: string): readonly InstanceSymbol[] {
    let instances = this.declaredInstances.get(className);
    if (instances) return instances;
    instances = (this.instanceEntries.get(className) ?? []).map((entry) =>
      this.declarer.declareInstanceEntry(this.file, entry),
    );
    this.declaredInstances.set(className, instances);
    return instances;
  }
}

const languageTypes = memo((): Namespace => {
  const table = new Table("ava");
  for (const [name, symbol] of STANDARD_TYPES) table.add(name, symbol);
  const synonyms: [string, Type][] = [
    ["Int", INT32],
    ["Byte", UINT8],
    ["Unit", UNIT],
    ["Nothing", NOTHING],
  ];
  for (const [name, expansion] of synonyms) {
    table.add(name, { kind: "synonym", name, origin: INT32.symbol.origin, parameters: [], expansion });
  }
  return table;
});

/** A mistake in the library is our bug, not the script's. */
class LibraryBugs extends Diagnostics {
  override error(code: DiagnosticCode, span: Span, message: string): void {
    // The parser reports a native stack that ends early, which is no fault of the library.
    if (code === "too-deep") throw new RangeError("Maximum call stack size exceeded");
    throw new Error(
      `The standard library's ${span.source.name} is wrong at \`${textOf(span)}\`: ${message} [${code}]`,
    );
  }
}
