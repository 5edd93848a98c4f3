/**
 * One generated function, a statement at a time. Whatever it needs from outside is linked, and a host's names enter it
 * only as quoted literals.
 */

import type { CodeCache } from "../../jit/cache.js";
import { MAX_COMPACT_FIELDS } from "../../runtime/values/layout.js";
import type { inside } from "./mismatch.js";

/** Past either of these, the rest of a type is left to the closures. */
const MAX_PARTS = 200;
const MAX_LEVEL = 12;

export class Source {
  private readonly lines: string[] = [];
  private readonly links = new Map<unknown, string>();
  private variables = 0;
  private parts = 0;

  /** The function whose body has been added. Its first parameter is always `run`. */
  build(parameters: readonly string[], cache: CodeCache): unknown {
    const links = [...this.links.values()].map((name, index) => `const ${name} = links[${index}];`);
    const heading = `return [(${["run", ...parameters].join(", ")}) => {`;
    const text = ['"use strict";', ...links, heading, ...this.lines, "}];"].join("\n");
    return cache.factoryFor(text)([...this.links.keys()])[0];
  }

  add(line: string): void {
    this.lines.push(line);
  }

  assign(variable: string, value: string): void {
    if (value !== variable) this.add(`${variable} = ${value};`);
  }

  link(value: unknown): string {
    let name = this.links.get(value);
    if (name === undefined) this.links.set(value, (name = `link${this.links.size}`));
    return name;
  }

  /** Declares a variable, and returns its name. */
  variable(value: string): string {
    const name = `v${this.variables++}`;
    this.add(`let ${name} = ${value};`);
    return name;
  }

  /** Whether a container of `count` parts, inside `level` others, may still be spelt out. */
  admits(count: number, level: number): boolean {
    if (level >= MAX_LEVEL || count > MAX_COMPACT_FIELDS || this.parts + count >= MAX_PARTS) return false;
    this.parts += count + 1;
    return true;
  }

  /** As `charge` and then `allocate` of the meter. The amounts are expressions without effects. */
  pay(fuel: number | string, bytes: number | string): void {
    if (fuel !== 0) this.add(`if ((${fuel}) <= run.fuel) run.fuel -= ${fuel}; else run.refuel(${fuel});`);
    if (bytes !== 0)
      this.add(`if ((${bytes}) <= run.memory) run.memory -= ${bytes}; else run.extendMemory(${bytes});`);
  }

  /** Whatever the statements of `addBody` throw is passed through `locate`, with the expression `step`. */
  locating(locate: typeof inside, step: string, addBody: () => void): void {
    this.add("try {");
    addBody();
    this.add(`} catch (thrown) { throw ${this.link(locate)}(thrown, ${step}); }`);
  }
}
