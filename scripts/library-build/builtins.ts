/**
 * Makes the module from which one built-in can be imported without the rest of the library:
 *
 *     import { "String.upper" as upper, "Add[Int32].add" as add } from "./builtins/stdlib/by-name.js";
 *
 * Each export is a function that makes its built-in. In the source a built-in stands inside its entry, among its
 * neighbours. So the library is run here with its closures traced, and each built-in is written out as what it turned
 * out to be: data, names at the top of modules, and lifted closures applied to what they captured.
 */

import { createRequire } from "node:module";
import { join, relative, sep } from "node:path";
import { compileFunction } from "node:vm";
import { build } from "esbuild";
import type { Library, LibraryEntry } from "../../lib/model/library-entries.js";
import type { Builtin } from "../../lib/runtime/values/builtin.js";
import { entryOf } from "../../lib/support/memo.js";
import { liftClosures, type Traced } from "./closures.js";
import { parseLibrary, serving, STDLIB, type Sources } from "./sources.js";

export const BUILTINS_INDEX = join(STDLIB, "by-name.ts");

/** An export of a module of the library. */
interface Address {
  readonly path: string;
  readonly name: string;
}

interface Trace {
  readonly library: Library;
  /** The exports of each module, by its path. */
  readonly modules: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
}

/** `sources` with `BUILTINS_INDEX`, and with the exports that it needs. */
export async function builtinModules(sources: Sources): Promise<Sources> {
  const lifted = new Map(parseLibrary(sources).map((module) => [module.path, liftClosures(module)]));
  const { library, modules } = await trace(new Map([...lifted].map(([path, { traced }]) => [path, traced])));
  const writer = new IndexWriter();
  for (const [path, { exports }] of lifted) {
    for (const name of exports.keys()) writer.know(modules[path]?.[name], { path, name });
  }
  for (const [namespace, load] of library) {
    for (const [name, builtin] of builtinsOf(namespace, load())) writer.export(name, builtin);
  }
  const result = new Map(sources).set(BUILTINS_INDEX, writer.text());
  for (const { path, name } of writer.imports.keys()) {
    result.set(path, `${result.get(path) ?? ""}\n${lifted.get(path)?.exports.get(name) ?? ""}`);
  }
  return result;
}

/** By stable names: `Table.get`, its overload `Table.get#2`, and the method `Eq[Int32, Int32].!=`. */
export function builtinsOf(namespace: string, entries: readonly LibraryEntry[]): [string, Builtin][] {
  const overloads = new Map<string, number>();
  return entries.flatMap((entry): [string, Builtin][] => {
    if (entry.kind === "instance") {
      const head = `${entry.className}[${entry.args}]`;
      return Object.entries(entry.builtins).map(([method, builtin]) => [`${head}.${method}`, builtin]);
    }
    if (entry.kind !== "function") return [];
    const count = (overloads.get(entry.name) ?? 0) + 1;
    overloads.set(entry.name, count);
    const name = `${namespace}.${entry.name}${count > 1 ? `#${count}` : ""}`;
    return typeof entry.code === "string" ? [] : [[name, entry.code]];
  });
}

async function trace(sources: Sources): Promise<Trace> {
  const modules = [...sources.keys()].map(
    (path) => `${JSON.stringify(path)}: require(${JSON.stringify(path)})`,
  );
  const contents = `
    import { OPTIONAL_NAMESPACES } from "./extensions/index.js";
    import { STANDARD_LIBRARY } from "./index.js";
    export const library = new Map([...STANDARD_LIBRARY, ...OPTIONAL_NAMESPACES]);
    export const modules = { ${modules.join(", ")} };`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: STDLIB },
    plugins: [serving(sources)],
    bundle: true,
    format: "cjs",
    packages: "external",
    write: false,
  });
  const module = { exports: {} };
  const run = compileFunction(outputFiles[0]?.text ?? "", ["module", "require"]);
  Reflect.apply(run, undefined, [module, createRequire(import.meta.url)]);
  return module.exports as Trace;
}

/** Writes values as the JavaScript that makes them again. */
class IndexWriter {
  readonly imports = new Map<Address, string>();
  private readonly addresses = new Map<unknown, Address>();
  private readonly natives = nativeFunctions();
  /** The name of a function that makes an object, by its expression, so that each is written once. */
  private readonly makers = new Map<string, string>();
  private readonly exports: string[] = [];

  know(value: unknown, address: Address): void {
    if (!this.addresses.has(value)) this.addresses.set(value, address);
  }

  export(name: string, builtin: Builtin): void {
    try {
      const expression = this.addresses.has(builtin) ? this.expression(builtin) : this.fields(builtin);
      this.exports.push(`${this.makerOf(expression)} as ${JSON.stringify(name)}`);
    } catch (cause) {
      throw new Error(`The built-in ${name} cannot be written on its own.`, { cause });
    }
  }

  text(): string {
    const specifier = (path: string): string =>
      `./${relative(STDLIB, path).replaceAll(sep, "/").slice(0, -3)}.js`;
    return [
      ...[...this.imports].map(
        ([{ path, name }, local]) => `import { ${name} as ${local} } from "${specifier(path)}";`,
      ),
      ...[...this.makers].map(([expression, name]) => `const ${name} = () => (${expression});`),
      `export { ${this.exports.join(",\n")} };`,
    ].join("\n");
  }

  private expression(value: unknown): string {
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value !== "function" && (typeof value !== "object" || value === null)) {
      return Object.is(value, -0) ? "-0" : String(value);
    }
    const address = this.addresses.get(value);
    if (address) return entryOf(this.imports, address, () => `${address.name}_${this.imports.size}`);
    if (typeof value === "function")
      return this.natives.get(value) ?? this.closure(value as Partial<Traced>, value.name);
    if (Array.isArray(value)) return `[${value.map((item) => this.expression(item)).join(", ")}]`;
    const fields = `${this.makerOf(this.fields(value))}()`;
    if (value.constructor === Object) return fields;
    return `Object.assign(Object.create(${this.expression(value.constructor)}.prototype), ${fields})`;
  }

  private fields(object: object): string {
    const fields = Object.entries(object).map(
      ([key, value]) => `${JSON.stringify(key)}: ${this.expression(value)}`,
    );
    return `{ ${fields.join(", ")} }`;
  }

  private closure({ recipe }: Partial<Traced>, name: string): string {
    if (!recipe)
      throw new Error(`It captures \`${name}\`, which must be an arrow function or at the top of a module.`);
    const [lifted, ...captured] = recipe();
    return `${this.expression(lifted)}(${captured.map((value) => this.expression(value)).join(", ")})`;
  }

  private makerOf(expression: string): string {
    return entryOf(this.makers, expression, () => `make${this.makers.size}`);
  }
}

/** The engine's own functions that a built-in may be, or name in a template. */
function nativeFunctions(): Map<unknown, string> {
  const members = Object.entries({ Math, Number }).flatMap(([owner, object]) =>
    Object.getOwnPropertyNames(object).map((name): [unknown, string] => [
      Reflect.get(object, name),
      `${owner}.${name}`,
    ]),
  );
  return new Map([...members, [BigInt, "BigInt"]]);
}
