/** `do` over the standard monads and a script's own, and functions of higher kinds. */

import { code, fn, lines } from "../code.js";
import { checked, compoundType, exact, statement, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { applied, firstOf, is, isData, lastOf, Reach, UNIT, type Type } from "../types.js";
import { instance } from "./classes.js";
import { arrayOf, listOf } from "./collections.js";
import { ioOf } from "./effects.js";
import { eitherOf, optionOf } from "./enums.js";
import { functionOf, parameterTypes } from "./functions.js";
import { STRING } from "./strings.js";

const isMonad = is("Option", "Either", "IO", "Array", "List", "own monad");
const canBind = (scope: Scope): boolean => scope.context.monad !== undefined;

export const MONADS: readonly AnyRule[] = [
  compoundType("own monad", 2, (scope) => {
    const name = scope.draft.names.plain("Logged");
    defineMonad(scope, name);
    return loggedOf(name, scope.type());
  }),

  checked("do over Option", 20, is("Option"), fullDo),
  checked("do over Either", 20, is("Either"), fullDo),
  checked("do over IO", 90, is("IO"), fullDo),
  checked("do over a collection", 6, is("Array", "List"), plainDo),
  checked("do over an own monad", 50, is("own monad"), plainDo),
  statement("bind", 18, canBind, (scope) => {
    const type = scope.type();
    const value = scope.operand(bindable(scope, type));
    return `${scope.bind(type)} <- ${value}`;
  }),
  statement("bare monadic statement", 5, canBind, (scope) => scope.operand(bindable(scope, UNIT))),

  checked("pure", 3, isMonad, (scope, type) => `pure(${scope.operand(lastOf(type))})`),
  exact("->", 5, isMonad, (scope, type) => {
    const [item] = parameterTypes(scope, 1, 1) as [Type];
    return `(${scope.operand(yielding(type, item))} -> ${scope.operand(functionOf([item], lastOf(type)))})`;
  }),
  exact("fmap and flatten", 5, isMonad, (scope, type) => {
    if (scope.oneIn(3)) return `flatten(${scope.operand(yielding(type, type))})`;
    const [item] = parameterTypes(scope, 1, 1) as [Type];
    return `${scope.operand(yielding(type, item))}.fmap(${scope.operand(functionOf([item], type))})`;
  }),
  exact("higher-kinded function", 7, isMonad, (scope, type) => {
    const name = scope.name("g");
    const [constraint, body] = scope.pick([
      ["Functor", "first.map(x => x)"],
      ["Applicative", "ap(first.map(x => ((y: A) => x)))(second)"],
      ["Monad", "do\n    x <- first\n    y <- second\n    return y\nend do"],
    ] as const);
    scope.define(
      `given F[*] :: ${constraint}, A\n${fn(`${name}: (first: F[A], second: F[A]) => F[A]`, body)}`,
    );
    return `${name}(${scope.operand(type)}, ${scope.operand(type)})`;
  }),
  exact("comonad", 1, isData, (scope, type) => {
    scope.context.file.import("collections.*");
    const whole = `NonEmptyList(${scope.operand(type)}, ${scope.operand(listOf(type))})`;
    return `extract(${whole}.cofmap(rest => rest.to_array()[-1]))`;
  }),
];

function bindable(scope: Scope, item: Type): Type {
  return (scope.context.monad as (yielded: Type) => Type)(item);
}

/** The same monad, with another item. */
export function yielding(monad: Type, item: Type): Type {
  switch (monad.head) {
    case "Option":
      return optionOf(item);
    case "Either":
      return eitherOf(firstOf(monad), item);
    case "IO":
      return ioOf(firstOf(monad), item);
    case "Array":
      return arrayOf(item);
    case "List":
      return listOf(item);
    default:
      return loggedOf(monad.cases?.[0]?.name ?? "", item);
  }
}

/** The statements of a `do`, a `try` or a `catch` case. */
export function doBody(scope: Scope, type: Type): string {
  const inner = scope.closure({ returns: lastOf(type), monad: (item) => yielding(type, item) });
  const statements = inner.statements(0, 3);
  return lines(
    statements,
    inner.printSince(scope),
    inner.oneIn(4) ? inner.operand(type) : `return ${inner.expression(lastOf(type))}`,
  );
}

function fullDo(scope: Scope, type: Type): string {
  return code`
    (do
        ${doBody(scope, type)}
    end do)`;
}

/** Other monads allow neither `mut` nor binds inside loops and branches. */
function plainDo(scope: Scope, type: Type): string {
  const inner = scope.closure();
  const steps = inner.many(1, 3, (index) => {
    const [item, isLet] = [inner.type(), index > 0 && inner.oneIn(3)];
    const value = inner.operand(isLet ? item : yielding(type, item));
    return isLet ? `let ${inner.bind(item)} := ${value}` : `${inner.bind(item)} <- ${value}`;
  });
  // A long block is cut into stages.
  const padding = inner.oneIn(25) ? inner.between(60, 130) : 0;
  return code`
    (do
        ${lines(...steps, "_ <- pure(true); ".repeat(padding))}
        return ${inner.expression(lastOf(type))}
    end do)`;
}

function loggedOf(name: string, item: Type): Type {
  const fields = [
    { name: "value", type: item },
    { name: "log", type: STRING },
  ];
  return applied(name, [item], {
    head: "own monad",
    reach: Math.max(item.reach, Reach.file) as Reach,
    fields,
    cases: [{ name, fields }],
    build: (scope) => `${name}(${scope.expression(item)}, ${scope.expression(STRING)})`,
  });
}

function defineMonad(scope: Scope, name: string): void {
  scope.define(`given A\nrecord ${name} (value: A, log: String)`);
  const pure = fn(`pure: (value: A) => ${name}[A]`, `${name}(value, "")`);
  const fmap = fn(
    `fmap: (fa: ${name}[A])(f: (A) => ${name}[B]) => ${name}[B]`,
    `let next := f(fa.value)\n${name}(next.value, fa.log ++ next.log)`,
  );
  scope.define(instance(`Monad[${name}]`, lines("given A", pure, "given A, B", fmap)));
}
