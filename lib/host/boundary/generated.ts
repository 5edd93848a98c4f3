/**
 * A hot entry's start, as generated code that reads, charges and fails exactly as the closures do. It spells out only
 * the records, arrays and options, so that each property access has a site of its own, and links the other readers.
 */

import type { CodeCache } from "../../jit/cache.js";
import { quote } from "../../jit/literals.js";
import { AvaArray } from "../../runtime/array.js";
import { Bytes } from "../../runtime/meter.js";
import { NONE, some } from "../../runtime/standard.js";
import { demandedFields, type Demand } from "./demand.js";
import { solid, type Form, type RecordForm, type SolidForm } from "./form.js";
import { fieldOf, hasFields } from "./host-data.js";
import { isNullData, open, openSequence, readerOf } from "./inbound.js";
import { atRoot, fieldStep, inside, mismatch } from "./mismatch.js";
import { inputsOf, type Invocation, type Start } from "./start.js";

/** Past this many fields, the rest of a type is left to the closures. */
const MAX_FIELDS = 200;

/** Undefined if the entry has too many parameters to be worth it. */
export function generateStart(invocation: Invocation, cache: CodeCache): Start | undefined {
  if (invocation.parameterCount > MAX_FIELDS) return undefined;
  const generator = new Generator();
  const source = generator.source(invocation);
  return cache.factoryFor(source)([...generator.links.keys()])[0] as Start;
}

class Generator {
  readonly links = new Map<unknown, string>();
  private readonly definitions: string[] = [];
  /** The records being spelt out. One that recurs is linked. */
  private readonly enclosing = new Set<Form>();
  private fieldCount = 0;

  source({ routine, parameterCount, args, isByName }: Invocation): string {
    const values = Array.from({ length: parameterCount }, () => "void 0");
    const reads = args.map(({ name, form, position, demand }, index) => {
      const value = isByName ? this.property(name) : `source[${position}]`;
      values[position] = `v${index}`;
      return `at = ${index}; v${index} = ${this.reader(form, demand)}(${value}, run, room);`;
    });
    const start = this.define("(run, given)", [
      `const source = ${isByName ? `${this.link(inputsOf)}(given)` : "given"};`,
      "const depth = run.depth, room = run.settings.nesting;",
      `run.charge(${args.length});`,
      ...this.guarded(
        reads,
        atRoot,
        args.map(({ name }) => name),
      ),
      `return ${this.link(routine)}.call(${["run", "depth", ...values].join(", ")});`,
    ]);
    const links = [...this.links.values()].map((name, index) => `const ${name} = links[${index}];`);
    return ['"use strict";', ...links, ...this.definitions, `return [${start}];`].join("\n");
  }

  /** The name of a `Reader`. */
  private reader(lazy: Form, demand: Demand): string {
    const form = solid(lazy);
    if (form.kind === "record" && this.admits(form, demand)) return this.record(form, demand);
    if (form.kind === "array") return this.array(form, this.reader(form.item, demand.part()));
    if (form.kind === "option" && !isNullData(form))
      return this.option(this.reader(form.item, demand.part("$value")));
    return this.link(readerOf(form, demand));
  }

  private admits(form: RecordForm, demand: Demand): boolean {
    if (form.isSealed === true || this.enclosing.has(form)) return false;
    this.fieldCount += 1 + demandedFields(form, demand).length;
    return this.fieldCount <= MAX_FIELDS;
  }

  private record(form: RecordForm, demand: Demand): string {
    const fields = demandedFields(form, demand);
    this.enclosing.add(form);
    const reads = fields.map((field, index) => {
      const value = `v${index}`;
      const fallback =
        field.fallback === undefined
          ? ""
          : ` if (${value} === void 0) ${value} = ${this.link(field.fallback)};`;
      const read = this.reader(field.form, field.demand);
      return `at = ${index}; ${value} = ${this.property(field.label)};${fallback} ${value} = ${read}(${value}, run, room - 1);`;
    });
    this.enclosing.delete(form);
    const properties = fields.map(({ key }, index) => `, ${quote(key)}: v${index}`);
    return this.define("(source, run, room)", [
      `if (!${this.link(hasFields)}(source)) throw ${this.link(mismatch)}(${this.link(form)}, source);`,
      `${this.link(open)}(run, room, ${fields.length}, ${Bytes.slot});`,
      ...this.guarded(
        reads,
        inside,
        fields.map(({ label }) => fieldStep(label)),
      ),
      `return { tag: ${form.tag}, owned: false${properties.join("")} };`,
    ]);
  }

  private array(form: SolidForm, read: string): string {
    return this.define("(source, run, room)", [
      `const length = ${this.link(openSequence)}(${this.link(form)}, source, ${Bytes.slot}, run, room), items = [];`,
      `try { while (items.length < length) items.push(${read}(source[items.length], run, room - 1)); }`,
      `catch (thrown) { throw ${this.link(inside)}(thrown, "[" + items.length + "]"); }`,
      `return new ${this.link(AvaArray)}(items);`,
    ]);
  }

  private option(read: string): string {
    return this.define("(value, run, room)", [
      `if (value === void 0 || value === null) return ${this.link(NONE)};`,
      `run.allocate(${Bytes.object + Bytes.slot});`,
      `return ${this.link(some)}(${read}(value, run, room));`,
    ]);
  }

  private property(label: string): string {
    const key = quote(label);
    return `(${key} in ${this.link(Object.prototype)} ? ${this.link(fieldOf)}(source, ${key}) : source[${key}])`;
  }

  /** Read number `n` sets `at` and `vn`. A failure is passed to `locate` with the step of that number. */
  private guarded(reads: readonly string[], locate: typeof inside, steps: readonly string[]): string[] {
    return [
      `let ${["at", ...reads.map((_, index) => `v${index}`)].join(", ")};`,
      "try {",
      ...reads,
      `} catch (thrown) { throw ${this.link(locate)}(thrown, ${this.link(steps)}[at]); }`,
    ];
  }

  private define(parameters: string, body: readonly string[]): string {
    const name = `read${this.definitions.length}`;
    this.definitions.push(`const ${name} = ${parameters} => {\n  ${body.join("\n  ")}\n};`);
    return name;
  }

  private link(value: unknown): string {
    let name = this.links.get(value);
    if (name === undefined) this.links.set(value, (name = `link${this.links.size}`));
    return name;
  }
}
