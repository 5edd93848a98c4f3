/** The only ways in which a script's text and numbers, and a built-in's template, enter generated code. */

import type { Value } from "../runtime/values/values.js";

/** Anything longer is linked, since a script can use a string or a field many times without spelling it out. */
const MAX_LITERAL_LENGTH = 80;
const MAX_BIGINT = 2n ** 64n;

/** An expression that can stand as any operand, or nothing if the value has to be linked. */
export function literalOf(value: Value): string | undefined {
  switch (typeof value) {
    case "undefined":
      return "(void 0)";
    case "boolean":
      return String(value);
    case "number":
      return `(${numberSource(value)})`;
    case "bigint":
      return -MAX_BIGINT <= value && value <= MAX_BIGINT ? `(${value}n)` : undefined;
    case "string": {
      const quoted = quote(value.slice(0, MAX_LITERAL_LENGTH));
      return quoted.length <= MAX_LITERAL_LENGTH ? quoted : undefined;
    }
    default:
      return undefined;
  }
}

/** A string literal in printable ASCII, which is therefore safe in a line comment too. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Puts each argument in place of its `$0`, `$1` and so on, and a link in place of `#name`. Strings are left alone. */
export function fillTemplate(
  template: string,
  args: readonly string[],
  link: (name: string) => string,
): string {
  return template.replace(/"(?:[^"\\]|\\.)*"|\$(\d+)|#(\w+)/g, (text, digits?: string, name?: string) => {
    if (name !== undefined) return link(name);
    const argument = digits === undefined ? text : args[Number(digits)];
    if (argument === undefined) throw new Error(`The template \`${template}\` lacks its argument ${text}.`);
    return argument;
  });
}

/** `NaN` and `Infinity` would be free variables. */
function numberSource(value: number): string {
  if (Number.isNaN(value)) return "0 / 0";
  if (!Number.isFinite(value)) return value > 0 ? "1 / 0" : "-1 / 0";
  return Object.is(value, -0) ? "-0" : String(value);
}
