/** Short ways to declare a number type's functions, constants and instances. In their examples, `T` is the type. */

import type { ConstantEntry, FunctionEntry, InstanceEntry } from "../../model/library-entries.js";
import type { Builtin } from "../../runtime/values/builtin.js";
import type { Value } from "../../runtime/values/values.js";

/** An expression and what it prints. It may use `x`, which is 12 and has the type. */
export type Example = readonly [expression: string, output: string];

export interface Declarer {
  readonly fn: (
    name: string,
    signature: string,
    doc: string,
    example: Example,
    code: Builtin,
  ) => FunctionEntry;
  readonly constant: (name: string, doc: string, value: Value, output: string) => ConstantEntry;
  readonly instance: (className: string, builtins: Record<string, Builtin>) => InstanceEntry;
}

export function declarer(type: string): Declarer {
  const named = (text: string): string => text.replaceAll(/\bT\b/g, type);
  const script = ([expression, output]: Example): string => {
    const start = /\bx\b/.test(expression) ? "let x: T := 12\n" : "";
    return named(`${start}println(${expression}) -- expect: ${output}`);
  };
  return {
    fn: (name, signature, doc, example, code) => ({
      kind: "function",
      name,
      signature,
      doc,
      example: script(example),
      code,
    }),
    constant: (name, doc, value, output) => ({
      kind: "constant",
      name,
      type,
      doc,
      value,
      example: script([`T.${name}`, output]),
    }),
    instance: (className, builtins) => ({
      kind: "instance",
      className,
      args: className === "Eq" ? `${type}, ${type}` : type,
      builtins,
    }),
  };
}
