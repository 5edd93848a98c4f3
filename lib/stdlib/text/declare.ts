/** Short ways to write the entries of the String, Table, Set and data namespaces. */

import type { FunctionEntry, InstanceEntry } from "../../model/library-entries.js";
import type { Meter } from "../../runtime/limits/meter.js";
import { payForRope } from "../../runtime/text/ropes.js";
import { meteredBuiltin, type Builtin } from "../../runtime/values/builtin.js";

/** An expression and what it prints, after any lines that set it up. */
export type Example = readonly [...setup: string[], expression: string, printed: string];

const HEADER = /^(?:given (.*?); )?(\.?)(\S+): (.*)$/s;

/** `header` is `name: signature`, with `given A, B; ` before it if it is generic, or `.` if it is a property. */
export function declare(
  header: string,
  doc: string,
  example: Example,
  code: Builtin | string,
): FunctionEntry {
  return { ...hidden(header, code), isHidden: false, doc, example: script(example) };
}

export function hidden(header: string, code: Builtin | string): FunctionEntry {
  const [, given, dot, name = "", signature = ""] = HEADER.exec(header) ?? [];
  return { kind: "function", name, given, signature, code, doc: "", isHidden: true, isProperty: dot === "." };
}

export function script(example: Example): string {
  return [...example.slice(0, -2), `println(${example.at(-2)}) -- expect: ${example.at(-1)}`].join("\n");
}

/** `methods` are built-ins by name, or `name: signature` lines, each followed by its body in Ava. */
export function instance(
  className: string,
  type: string,
  methods: Readonly<Record<string, Builtin>> | readonly string[],
  given?: string,
): InstanceEntry {
  const args = className === "Eq" ? `${type}, ${type}` : type;
  const entry = { kind: "instance", className, args, given } as const;
  if (!isSource(methods)) return { ...entry, builtins: methods };
  return { ...entry, source: methods.map((method) => `fn ${method}\nend fn`).join("\n") };
}

function isSource(methods: object): methods is readonly string[] {
  return Array.isArray(methods);
}

/**
 * A built-in that takes `fuel` steps, charges the rest as it goes, and never calls back into the script. It is taken
 * to read every string that it is given.
 */
export function charged(run: (meter: Meter, ...args: never[]) => unknown, fuel = 2): Builtin {
  return meteredBuiltin({
    fuel,
    run: (meter, _depth, ...args: never[]) => {
      for (const argument of args as unknown[]) if (typeof argument === "string") payForRope(meter, argument);
      return run(meter, ...args);
    },
  });
}
