/** Strings: every kind of literal, interpolation, and `show`. */

import { AWKWARD_TEXTS } from "../names.js";
import { always, exact, simpleType, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { applied, is } from "../types.js";

const PLAIN_TEXTS = ["", "a", "b", "tea", "Hello, World", " 12 ", "0xFF", "a,b,,c", "2.5", "yes"];

export const STRING = applied("String", [], { build: (scope) => `"${escaped(text(scope))}"` });

const isString = is("String");

export const STRINGS: readonly AnyRule[] = [
  simpleType("String", 9, always, () => STRING),

  exact("raw string", 3, isString, (scope) => `'${text(scope).replace(/['\0\n\r]/g, "")}'`),
  exact("multi-line string", 2, isString, (scope) =>
    ['"""', ...scope.many(1, 3, () => `|${escaped(text(scope))}`), '"""'].join("\n"),
  ),
  exact(
    "interpolation",
    30,
    isString,
    (scope) => `"${scope.many(1, 3, () => escaped(text(scope)) + interpolated(scope)).join(" ")}"`,
  ),
  exact(
    "joining strings",
    14,
    isString,
    (scope) => `(${scope.operand(STRING)} ${scope.pick(["+", "++"])} ${scope.operand(STRING)})`,
  ),
  exact(
    "show and inspect",
    10,
    isString,
    (scope) => `${scope.pick(["show", "inspect"])}(${scope.operand(scope.type())})`,
  ),
];

function text(scope: Scope): string {
  return scope.pick(scope.oneIn(3) ? AWKWARD_TEXTS : PLAIN_TEXTS);
}

const ESCAPES = new Map([
  ["\n", "\\n"],
  ["\r", "\\r"],
  ["\0", "\\u{0}"],
]);

function escaped(plain: string): string {
  return plain.replace(/[\\"$\n\r\0]/g, (character) => ESCAPES.get(character) ?? `\\${character}`);
}

function interpolated(scope: Scope): string {
  const value = scope.operand(scope.type());
  // A string ends with its line, so a block cannot stand in one.
  if (value.includes("\n")) return `$(${scope.simple(STRING)})`;
  return /^[a-z][\w.]*$/.test(value) ? `$${value}` : `$(${value})`;
}
