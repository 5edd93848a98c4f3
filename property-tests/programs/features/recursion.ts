/** Recursion that counts down to its end: plain, in tail position, mutual, nested, and through `IO`. */

import { commas, fn, lines } from "../code.js";
import { exact, hasRoom, statement, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { isGlobal, type Type } from "../types.js";
import { isInIo } from "./effects.js";
import { canNest } from "./functions.js";
import { INT32 } from "./numbers.js";

export const RECURSION: readonly AnyRule[] = [
  exact("plain recursion", 2, isGlobal, (scope, type) => {
    const [name, inner] = [scope.name("g"), scope.definition()];
    const count = inner.bind(INT32);
    const base = `if ${count} <= 0 then return ${inner.expression(type)} end if`;
    const body = lines(base, `let ${inner.bind(type)} := ${name}(${count} - 1)`, inner.expression(type));
    scope.define(fn(`${name}: (${count}: Int32) => ${type.name}`, body));
    return `${name}(${scope.between(0, 5)})`;
  }),
  exact("self tail call", 2, isGlobal, (scope, type) => cycle(scope, type, 1)),
  exact("mutual tail calls", 2, isGlobal, (scope, type) => cycle(scope, type, scope.between(2, 3))),
  exact(
    "tail calls past the depth limit",
    1,
    (type) => type.head === "Int32",
    (scope) => {
      const [even, odd] = [scope.name("g"), scope.name("g")];
      const heading = "(n: Int32, a: Int32, b: Int32) => Int32";
      scope.define(
        fn(`${even}: ${heading}`, `if n <= 0 then a else ${scope.pick([even, odd])}(n - 1, b, a)`),
      );
      scope.define(fn(`${odd}: ${heading}`, `${even}(n, b, a.wrapping_add(n))`));
      return `${even}(${scope.pick([25, 25, 1101])}, ${scope.expression(INT32)}, 1)`;
    },
  ),
  statement("nested tail call", 2, canNest, (scope) => {
    const [name, type] = [scope.name("g"), scope.type()];
    const call = `${name}(${scope.between(0, 5)}, ${scope.expression(type)})`;
    return lines(countdown(scope.closure(), type, name, name), `let ${scope.bind(type)} := ${call}`);
  }),
  statement(
    "recursion in IO",
    1,
    (scope) => hasRoom(scope) && isInIo(scope),
    (scope) => {
      const [name, inner] = [scope.name("g"), scope.definition()];
      const count = inner.bind(INT32);
      const steps = [`println(${inner.operand(inner.type())})`, `${name}(${count} - 1)`];
      const body = lines(
        `if ${count} <= 0 then return () end if`,
        ...(scope.oneIn(2) ? steps.reverse() : steps),
      );
      scope.define(
        fn(`${name}: (${count}: Int32) => Task[()]`, `do\n    ${body.replaceAll("\n", "\n    ")}\nend do`),
      );
      return `${name}(${scope.between(0, 4)})`;
    },
  ),
  exact(
    "recursion near the depth limit",
    1,
    (type, { context }) => type.head === "Int32" && context.mayFail === true,
    (scope) => {
      const name = scope.name("g");
      const call = scope.pick([`${name}(n - 1)`, `{n - 1}.map(${name})[1]`]);
      scope.define(fn(`${name}: (n: Int32) => Int32`, `if n <= 0 then 0 else 1 + ${call}`));
      return `${name}(${scope.pick([25, 25, 1000, 998])})`;
    },
  ),
];

function cycle(scope: Scope, type: Type, length: number): string {
  const names = Array.from({ length }, () => scope.name("g"));
  names.forEach((name, index) => {
    scope.define(countdown(scope.definition(), type, name, names[(index + 1) % length] as string));
  });
  return `${names[0]}(${scope.between(0, 5)}, ${scope.expression(type)})`;
}

function countdown(inner: Scope, type: Type, name: string, next: string): string {
  const [count, total] = [inner.bind(INT32), inner.bind(type)];
  const body = `if ${count} <= 0 then ${total} else ${next}(${commas([`${count} - 1`, inner.expression(type)])})`;
  return fn(`${name}: (${count}: Int32, ${total}: ${type.name}) => ${type.name}`, body);
}
