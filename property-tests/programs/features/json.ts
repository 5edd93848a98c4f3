/** Json without a schema: literals, paths, conversions and writes. */

import { code, commas, lines } from "../code.js";
import { exact, hasRoom, statement, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { BOOLEAN, is } from "../types.js";
import { INT32 } from "./numbers.js";

/** Every field that the rules rely on, with a kind that never changes. */
function sample(scope: Scope): string {
  const items = commas(scope.many(0, 3, () => scope.pick(["1", "2.50", '"a"', "null", "{}", "[true]"])));
  const fields = `"n": ${scope.operand(INT32)}, "on": ${scope.operand(BOOLEAN)}, "s": "a"`;
  return `({${fields}, "xs": [${items}], "o": {"k": null}} :: Json)`;
}

function path(scope: Scope): string {
  return scope
    .many(1, 3, () => scope.pick([".n", ".s", ".xs", ".o", '["k"]', "[1]", "[-1]", ".length", "?.no"]))
    .join("");
}

export const JSON_PATHS: readonly AnyRule[] = [
  exact("test of Json", 3, is("Boolean"), (scope) => {
    const json = sample(scope);
    return scope.pick([
      () =>
        `(${json}${path(scope)} ${scope.pick(["=", "!="])} ${scope.pick(["1", '"a"', "null", "[true]"])})`,
      () => `(${json}${path(scope)} in ${scope.pick(["[1, 2]", '["a"]', '["a", null]'])})`,
      () => `("a" in ${json}${path(scope)})`,
      () => `(${json}.on and ${scope.operand(BOOLEAN)})`,
      () => `(${json}.n > 1.5)`,
      () => `${json}.${scope.pick(["s", "xs", "o"])}.is_empty()`,
    ])();
  }),
  exact("Json as a number", 2, is("Int32"), (outer, type) =>
    outer.fallible(type, (scope) => `(${sample(scope)}${path(scope)} ?? 0 :: Int32)`),
  ),
  statement("writes to Json", 3, hasRoom, (scope) => {
    const [json, copy] = [scope.name("v"), scope.name("v")];
    const whole = (): string => scope.pick([json, json, copy]);
    const steps = scope.many(2, 5, () =>
      scope.pick([
        () => `${whole()}.o.${scope.pick(["k", "p"])}.q := ${scope.pick([whole(), `${whole()}.xs`, "[1]"])}`,
        () => `${whole()}.xs[1] := ${whole()}${path(scope)}`,
        () => `${whole()}.xs.insert(${scope.operand(INT32)})`,
        () => `${whole()}.o.remove("k")`,
        () => `${whole()}.n += 1`,
        () => `${whole()} := ${whole()}`,
      ])(),
    );
    return code`
      mut ${json} := ${sample(scope)}
      mut ${copy} := ${json}
      ${lines(...steps)}
      let ${scope.bind(INT32)} := "$(${json}.o) $(${json}.xs) $(${copy}.o) $(${copy}.xs)".length`;
  }),
];
