/** Regular expressions, which an extension adds: by a pattern's text, and compiled first. */

import { exact, statement, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { BOOLEAN, is } from "../types.js";
import { isInIo } from "./effects.js";
import { STRING } from "./strings.js";

const PATTERNS = ["a", "", "\\w+", "(?P<n>\\d+)(x)?", "(?i)^[a-h]|,", "(a|\\pL)*?$", "(?s).{2,5}"];
const BAD_PATTERN = "(a";

export const REGEXES: readonly AnyRule[] = [
  exact("regex test", 2, is("Boolean"), (scope) =>
    scope.fallible(BOOLEAN, (inner) => search(inner, inner.pick(["matches", "matches_whole"]))),
  ),
  exact("regex test after a dot", 1, is("Boolean"), (scope) =>
    scope.fallible(BOOLEAN, (inner) => {
      const name = inner.name("v");
      inner.context.file.import(`ava.regex.matches as ${name}`);
      return `(${inner.operand(STRING)} + "").${name}(${inner.pick(["", "pattern := "])}${pattern(inner)})`;
    }),
  ),
  exact("regex test with no import", 1, is("Boolean"), (scope) => {
    const name = scope.pick(["matches", "matches_whole"]);
    return `(${scope.operand(STRING)} + "").${name}(pattern := '${scope.pick(PATTERNS)}')`;
  }),
  exact("regex replacement", 2, is("String"), (scope) =>
    scope.fallible(STRING, (inner) => search(inner, "replace", `, '${inner.pick(["-", "<$0>", "$1$$"])}'`)),
  ),
  statement("compiled regex", 1, isInIo, (scope) => {
    const [name, inner] = [scope.pick(["find", "find_all", "split"]), scope.closure()];
    return `println(regex.compile(${pattern(scope)}).map(compiled => compiled.${name}(${inner.operand(STRING)})))`;
  }),
];

function search(scope: Scope, name: string, more = ""): string {
  return `regex.${name}(${pattern(scope)}, ${scope.operand(STRING)}${more})`;
}

function pattern(scope: Scope): string {
  scope.context.file.import("ava.regex");
  return `'${scope.oneIn(8) ? BAD_PATTERN : scope.pick(PATTERNS)}'`;
}
