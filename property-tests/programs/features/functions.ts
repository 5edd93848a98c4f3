/** Functions, lambdas, and every way to call them. */

import { code, commas, fn } from "../code.js";
import type { Callable } from "../draft.js";
import { always, checked, compoundType, exact, hasRoom, statement, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import {
  BOOLEAN,
  declared,
  firstOf,
  isGlobal,
  lastOf,
  makeType,
  NOT_DATA,
  type Field,
  type Type,
} from "../types.js";
import { byName, construct, tupleOf } from "./records.js";

export function functionOf(parameters: readonly Type[], result: Type): Type {
  return makeType({
    name: `((${commas(parameters.map(({ name }) => name))}) => ${result.name})`,
    head: "function",
    args: [...parameters, result],
    ...NOT_DATA,
    build: (scope) => {
      const inner = scope.closure({ returns: result });
      return `((${commas(parameters.map((type) => inner.bind(type)))}) => ${inner.expression(result)})`;
    },
  });
}

export const parametersOf = (type: Type): readonly Type[] => type.args.slice(0, -1);
const isFunction = (type: Type): boolean => type.head === "function";
const isUnary = (type: Type): boolean => isFunction(type) && type.args.length === 2;

/** In the body, `fn` would make a definition, which sees no variable. */
export const canNest = (scope: Scope): boolean => hasRoom(scope) && scope.context.isBody !== true;

/** A sole `()` would make an empty parameter list. */
export function parameterTypes(scope: Scope, least: number, most: number): Type[] {
  return scope.many(least, most, () => scope.type((type) => type.head !== "Unit"));
}

export const FUNCTIONS: readonly AnyRule[] = [
  compoundType("function type", 5, (scope) => functionOf(parameterTypes(scope, 0, 2), scope.type(always))),

  exact("call", 7, isGlobal, (scope, result) => {
    const { name, lists } = define(scope, [parameterTypes(scope.definition(), 0, 3)], result);
    const fields = lists.flat();
    return remember(scope, result, (inner) =>
      fields.length > 0 ? construct(inner, { name, fields }) : `${name}()`,
    );
  }),
  exact(
    "calling a function again",
    30,
    (type, scope) => callables(scope, type).length > 0,
    (scope, type) => scope.pick(callables(scope, type)).call(scope),
  ),
  exact(
    "calling a variable",
    40,
    (type, scope) => yielding(scope, type).length > 0,
    (scope, type) => {
      const callee = scope.pick(yielding(scope, type));
      return callee.name + argumentList(scope, parametersOf(callee.type));
    },
  ),
  exact("calling a value", 2, always, (scope, type) => {
    const parameters = parameterTypes(scope, 0, 2);
    return scope.operand(functionOf(parameters, type)) + argumentList(scope, parameters);
  }),
  exact("several parameter lists", 2, isGlobal, (scope, result) => {
    const lists = scope.many(2, 3, () => parameterTypes(scope.definition(), 1, 2));
    const { name } = define(scope, lists, result);
    return remember(scope, result, (inner) => name + lists.map((list) => argumentList(inner, list)).join(""));
  }),
  exact("method call", 2, isGlobal, (scope, result) => {
    const [subject, ...rest] = parameterTypes(scope.definition(), 1, 2) as [Type, ...Type[]];
    const { name } = define(scope, [[subject, ...rest]], result);
    return `${scope.operand(subject)}.${name}${argumentList(scope, rest)}`;
  }),
  exact("spaced call and tuple spreading", 1, isGlobal, (scope, result) => {
    const parameters = parameterTypes(scope.definition(), 2, 3);
    return `(${define(scope, [parameters], result).name} ${scope.operand(tupleOf(parameters))})`;
  }),
  exact("curried function", 1, isGlobal, (scope, result) => {
    const [name, inner] = [scope.name("g"), scope.definition()];
    const parameters = inner.parameters(
      inner.many(2, 3, () => inner.type((type) => !["Unit", "tuple", "anonymous"].includes(type.head))),
    );
    const signature = [...parameters.map(({ type }) => type), result].map((type) => type.name).join(" -> ");
    scope.define(
      fn(
        `${name}: ${signature}`,
        `λ ${parameters.map((one) => one.name).join(" ")} => ${inner.expression(result)}`,
      ),
    );
    return `(${name} ${parameters.map(({ type }) => scope.operand(type)).join(" ")})`;
  }),
  exact("default arguments", 2, isGlobal, (scope, result) => {
    const [name, inner] = [scope.name("g"), scope.definition({ returns: result })];
    const optional = inner.parameters(parameterTypes(inner, 1, 2));
    const defaults = optional.map(
      (one) => `${declared([one])} := ${scope.definition({ depth: 1 }).expression(one.type)}`,
    );
    scope.define(fn(`${name}: (${commas(defaults)}) => ${result.name}`, inner.block(result)));
    return remember(
      scope,
      result,
      (caller) =>
        `${name}(${byName(
          caller,
          optional.filter(() => caller.oneIn(2)),
        )})`,
    );
  }),
  exact("lazy argument", 2, isGlobal, (scope, result) => {
    const [name, inner] = [scope.name("g"), scope.definition({ returns: result })];
    const value = inner.bind(result);
    scope.define(
      fn(
        `${name}: (wanted: Boolean, lazy ${value}: ${result.name}) => ${result.name}`,
        `if wanted then ${value} else ${inner.expression(result)}`,
      ),
    );
    return remember(
      scope,
      result,
      (caller) => `${name}(${caller.expression(BOOLEAN)}, ${caller.closure().expression(result)})`,
    );
  }),
  exact("infix", 2, isGlobal, (scope, result) => {
    const serial = scope.draft.names.plain("op");
    const name = scope.oneIn(2)
      ? `<${serial
          .slice(2)
          .replace(/\d/g, (digit) => "+*/%^&|~<>".charAt(Number(digit)))
          .replaceAll("/", "/~")}+>`
      : serial;
    const inner = scope.definition({ returns: result });
    const operands = inner.parameters(parameterTypes(inner, 2, 2));
    scope.define(code`
      infix ${name}: (${declared(operands)}) => ${result.name}
          ${inner.block(result)}
      end infix`);
    return remember(
      scope,
      result,
      (caller) => `(${operands.map(({ type }) => caller.operand(type)).join(` ${name} `)})`,
    );
  }),

  exact("annotated lambda", 14, isFunction, (scope, type) => {
    const inner = scope.closure();
    return `((${declared(inner.parameters(parametersOf(type)))}) => ${inner.operand(lastOf(type))})`;
  }),
  exact(
    "function as a value",
    14,
    (type) => isFunction(type) && isGlobal(type),
    (scope, type) => define(scope, [parametersOf(type)], lastOf(type)).name,
  ),
  exact(
    "partial application",
    14,
    (type) => isFunction(type) && isGlobal(type),
    (scope, type) => {
      const first = parameterTypes(scope.definition(), 1, 2);
      return define(scope, [first, parametersOf(type)], lastOf(type)).name + argumentList(scope, first);
    },
  ),
  checked("composition", 14, isUnary, (scope, type) => {
    const middle = parameterTypes(scope, 1, 1);
    return `(${scope.operand(functionOf(middle, lastOf(type)))} ∘ ${scope.operand(functionOf([firstOf(type)], middle[0] as Type))})`;
  }),

  statement("nested function", 8, canNest, (scope) => {
    const [types, result] = [parameterTypes(scope, 0, 2), scope.type()];
    const inner = scope.closure({ returns: result });
    const [parameters, body] = [inner.parameters(types), inner.block(result)];
    const name = scope.bind(functionOf(types, result));
    const value = name + argumentList(scope, types);
    return `${fn(`${name}: (${declared(parameters)}) => ${result.name}`, body)}\nlet ${scope.bind(result)} := ${value}`;
  }),
  statement(
    "calling a variable for its value",
    30,
    (scope) => scope.variables.some(({ type }) => isFunction(type)),
    (scope) => {
      const { name, type } = scope.pick(scope.variables.filter((variable) => isFunction(variable.type)));
      const value = name + argumentList(scope, parametersOf(type));
      return `let ${scope.bind(lastOf(type))} := ${value}`;
    },
  ),
];

function define(
  scope: Scope,
  types: readonly (readonly Type[])[],
  result: Type,
): { name: string; lists: Field[][] } {
  const name = scope.name("g");
  const inner = scope.definition({ returns: result });
  const lists = types.map((list) => inner.parameters(list));
  scope.define(
    fn(
      `${name}: ${lists.map((list) => `(${declared(list)})`).join("")} => ${result.name}`,
      inner.block(result),
    ),
  );
  return { name, lists };
}

export function argumentList(scope: Scope, types: readonly Type[]): string {
  return `(${commas(types.map((type) => scope.expression(type)))})`;
}

/** Makes the first call of a function, and offers it to later code. */
function remember(scope: Scope, result: Type, call: Callable["call"]): string {
  scope.context.file.callables.push({ result, call });
  return call(scope);
}

function callables(scope: Scope, type: Type): Callable[] {
  return scope.context.file.callables.filter(({ result }) => result.name === type.name);
}

function yielding(scope: Scope, result: Type): Field[] {
  return scope.variables.filter(({ type }) => isFunction(type) && lastOf(type).name === result.name);
}
