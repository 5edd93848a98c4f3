/** Arrays, lists, sets, tables and ranges: their literals, comprehensions and operators. */

import { code, commas } from "../code.js";
import { always, checked, compoundType, exact, leaf, simpleType, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { applied, BOOLEAN, firstOf, is, isData, lastOf, type Field, type Type } from "../types.js";
import { parameterTypes } from "./functions.js";
import { INT32 } from "./numbers.js";

function sequenceOf(head: string): (item: Type) => Type {
  return (item) =>
    applied(head, [item], {
      build: (scope) =>
        bracketed(
          scope,
          items(scope, () => scope.expression(item)),
        ),
    });
}

export const arrayOf = sequenceOf("Array");
export const listOf = sequenceOf("List");
export const setOf = sequenceOf("Set");

export function tableOf(key: Type, value: Type): Type {
  const build = (scope: Scope): string =>
    `{${items(scope, () => `${scope.expression(key)}: ${scope.expression(value)}`)}}`;
  return applied("Table", [key, value], { build });
}

export function bracketed(scope: Scope, text: string): string {
  return scope.oneIn(2) ? `[${text}]` : `{${text}}`;
}

function items(scope: Scope, item: () => string): string {
  const isFilled = scope.between(0, 7) > 0;
  return isFilled ? commas(scope.many(1, scope.context.depth < -1 ? 1 : 3, item)) : "";
}

export const RANGE = applied("Range", [], {
  isConstant: false,
  build: (scope) =>
    `${scope.between(0, 2)}.to(${scope.between(1, 4)})${scope.pick(["", "", ".by(2)", ".reversed()"])}`,
});

export const COLLECTIONS: readonly AnyRule[] = [
  compoundType("Array", 14, (scope) => arrayOf(scope.type(always))),
  compoundType("List", 5, (scope) => listOf(scope.type())),
  compoundType("Set", 4, (scope) => setOf(scope.type())),
  compoundType("Table", 6, (scope) => tableOf(scope.type(), scope.type())),
  simpleType("Range", 1, always, () => RANGE),

  checked("comprehension", 24, is("Array", "List", "Set", "Table"), (scope, type) => {
    const entry = (inner: Scope): string => type.args.map((part) => inner.expression(part)).join(": ");
    const inner = scope.closure();
    const clauses = inner.many(1, 2, () => {
      const loop = `for ${iteration(inner)}`;
      return inner.oneIn(3) ? `${loop} if ${inner.operand(BOOLEAN)}` : loop;
    });
    const all = commas([...scope.many(0, 1, () => entry(scope)), `${entry(inner)} ${clauses.join(" ")}`]);
    return type.head === "Table" ? `{${all}}` : bracketed(scope, all);
  }),
  exact(
    "inferred array",
    6,
    is("Array"),
    (scope, type) => `{${commas(scope.many(1, 3, () => scope.operand(lastOf(type))))}}`,
  ),
  exact(
    "++",
    14,
    is("Array", "List", "Set", "Table"),
    (scope, type) => `(${scope.operand(type)} ++ ${scope.operand(type)})`,
  ),
  exact("index", 3, always, (outer, type) =>
    outer.fallible(type, (scope) => `${scope.operand(arrayOf(type))}[${index(scope)}]`),
  ),
  exact("key", 2, always, (outer, type) =>
    outer.fallible(type, (scope) => `${scope.operand(tableOf(INT32, type))}[${scope.between(0, 2)}]`),
  ),
  exact(
    "default for a key or an index",
    4,
    (type) => type.head !== "Option" && isData(type),
    (scope, type) => {
      const path = scope.pick([
        () => `${scope.operand(arrayOf(type))}[${index(scope)}]`,
        () => `${scope.operand(tableOf(INT32, type))}.get(${scope.between(0, 2)})`,
        () =>
          `${scope.operand(tableOf(BOOLEAN, arrayOf(type)))}[${scope.expression(BOOLEAN)}][${index(scope)}]`,
      ])();
      return `(${path} ?? ${scope.operand(type)})`;
    },
  ),
  exact("lambda of several statements", 3, isData, (scope, type) => {
    const inner = scope.closure();
    const [parameter, value] = [inner.bind(INT32), inner.operand(INT32)];
    return code`
      [1, 2].map(${parameter} =>
          let ${inner.bind(INT32)} := ${value}
          ${inner.statements(0, 1)}
          ${inner.operand(type)}
      )[-1]`;
  }),
  exact("in", 8, is("Boolean"), (scope) => {
    const item = scope.type();
    const whole = scope.pick([arrayOf, listOf, setOf, (key: Type) => tableOf(key, INT32)])(item);
    return `(${scope.operand(item)} ${scope.pick(["in", "not in"])} ${scope.operand(whole)})`;
  }),
  leaf(
    exact(
      "item of a variable",
      30,
      (type, scope) => arraysOf(scope, type).length > 0,
      (scope, type) => {
        const { name } = scope.pick(arraysOf(scope, type));
        const otherwise = `(${type.build(scope)} :: ${type.name})`;
        return `(if ${name}.length > 0 then ${name}[${scope.pick(["1", "-1", `${name}.length`])}] else ${otherwise})`;
      },
    ),
  ),
  exact("pipeline", 3, isData, (scope, type) => {
    const lambda = (parameters: readonly Type[], result: Type): string => {
      const inner = scope.closure();
      return `(${commas(parameters.map((one) => inner.bind(one)))}) => ${inner.operand(result)}`;
    };
    const [first, second] = parameterTypes(scope, 2, 2) as [Type, Type];
    const source = scope.operand(scope.pick([arrayOf, listOf])(first));
    const kept = `${source}.map(${lambda([first], second)}).filter(${lambda([second], BOOLEAN)})`;
    return `${kept}.fold(${scope.operand(type)}, ${lambda([type, second], type)})`;
  }),
  // With `jit: "auto"`, what this calls changes its tier in the middle of the run.
  exact(
    "callback that gets hot",
    1,
    (_, { context }) => context.isBody === true && !context.isInLoop,
    (scope, type) => {
      const inner = scope.closure();
      return `1.to(22).map(${inner.bind(INT32)} => ${inner.operand(type)})[${scope.pick([1, 21])}]`;
    },
  ),
];

function arraysOf(scope: Scope, item: Type): Field[] {
  return scope.variables.filter(({ type }) => type.head === "Array" && lastOf(type).name === item.name);
}

export function index(scope: Scope): string {
  // A literal zero would not compile.
  return scope.oneIn(3) ? `${scope.operand(INT32)} + 1` : scope.pick(["1", "-1", "2", "-2"]);
}

const isIterable = is("Array", "List", "Set", "Table");

/** `x in xs` or another form that may follow `for`. It binds its variables in the scope. */
export function iteration(scope: Scope): string {
  const type = scope.type((wanted) => isIterable(wanted) || wanted === BOOLEAN || wanted.head === "Int32");
  if (!isIterable(type)) {
    // Only a literal range is sure to be short.
    const range = RANGE.build(scope);
    return `${scope.bind(INT32)} in ${range}`;
  }
  const subject = scope.operand(type);
  const item = firstOf(type);
  const names = (types: readonly Type[]): string => commas(types.map((part) => scope.bind(part)));
  if (scope.oneIn(2)) return `${names(type.head === "Table" ? type.args : [INT32, item])} in ${subject}`;
  return `${item.head === "tuple" ? `(${names(item.args)})` : names([item])} in ${subject}`;
}
