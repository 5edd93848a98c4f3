/** Variables that change: assignment along paths, `mut` parameters, captured values and `Ref`. */

import { code, commas, fn, lines } from "../code.js";
import { always, compoundType, exact, hasRoom, statement, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { applied, declared, is, isGlobal, lastOf, NOT_DATA, UNIT, type Field, type Type } from "../types.js";
import { arrayOf, index, tableOf } from "./collections.js";
import { functionOf } from "./functions.js";
import { INT32, isRoomy } from "./numbers.js";
import { defineRecord, fieldsOf } from "./records.js";

export function refOf(item: Type): Type {
  return applied("Ref", [item], { ...NOT_DATA, build: (scope) => `Ref(${scope.expression(item)})` });
}

const canWrite = (scope: Scope): boolean => scope.variables.some(({ isMutable }) => isMutable);
const isRef = ({ type }: Field): boolean => type.head === "Ref";
const isJoinable = is("String", "Array", "List", "Set", "Table");

export const MUTATION: readonly AnyRule[] = [
  compoundType("Ref", 3, (scope) => refOf(scope.type())),

  statement("mut", 12, always, (scope) => defineMutable(scope, scope.type(always))),
  statement("nested containers", 3, hasRoom, (scope) => {
    const inner = arrayOf(scope.definition().type());
    const type = scope.oneIn(2)
      ? arrayOf(inner)
      : arrayOf(defineRecord(scope, [{ name: scope.name("f"), type: inner }]));
    return lines(
      defineMutable(scope, type),
      write(scope, ({ name, type: part }) => `${name} := ${scope.expression(part)}`),
    );
  }),
  statement("assignment", 24, canWrite, (scope) =>
    write(scope, ({ name, type }) => `${name} := ${scope.expression(type)}`),
  ),
  statement("compound assignment", 16, canWrite, (scope) =>
    write(scope, ({ name, type }) => {
      if (isJoinable(type)) return `${name} ++= ${scope.expression(type)}`;
      if (!isRoomy(type)) return `${name} := ${scope.expression(type)}`;
      return scope.oneIn(6)
        ? `${name} /= 2`
        : `${name} ${scope.pick(["+=", "-=", "*="])} ${scope.operand(type)}`;
    }),
  ),
  statement(
    "mut parameter",
    24,
    (scope) => canWrite(scope) && hasRoom(scope),
    (scope) =>
      write(scope, ({ name, type }) =>
        isGlobal(type) ? callWithMut(scope, name, type) : `${name} := ${name}`,
      ),
  ),
  statement("capture before a write", 4, canWrite, (scope) => {
    const { name, type } = scope.pick(scope.variables.filter(({ isMutable }) => isMutable));
    return lines(
      `let ${scope.bind(functionOf([], type))} := () => ${name}`,
      `${name} := ${scope.expression(type)}`,
    );
  }),

  statement(
    "writing a Ref",
    20,
    (scope) => scope.variables.some(isRef),
    (scope) => {
      const { name, type } = scope.pick(scope.variables.filter(isRef));
      const item = lastOf(type);
      return scope.oneIn(2)
        ? `${name}.update(${scope.expression(functionOf([item], item))})`
        : `${name}.set(${scope.expression(item)})`;
    },
  ),
  statement(
    "reading a Ref",
    20,
    (scope) => scope.variables.some(isRef),
    (scope) => {
      const { name, type } = scope.pick(scope.variables.filter(isRef));
      return `let ${scope.bind(lastOf(type))} := ${name}.get()`;
    },
  ),
  statement("Ref shared with a closure", 2, hasRoom, (scope) => {
    const [item, result] = [scope.type((type) => type.head !== "Unit"), scope.name("v")];
    const value = scope.operand(item);
    const ref = scope.bind(refOf(item));
    const change = `${ref}.update(${scope.closure().expression(functionOf([item], item))})`;
    return lines(
      `let ${ref} := Ref(${value})`,
      `let ${result} := () => ${change}`,
      `${result}()`,
      `let ${scope.bind(item)} := ${ref}.get()`,
    );
  }),
  exact("identity of a Ref", 2, is("Boolean"), (scope) => {
    const type = refOf(scope.type());
    return `(${scope.operand(type)} = ${scope.operand(type)})`;
  }),
  statement("writes and copies in a loop", 5, hasRoom, (outer) => {
    const item = outer.oneIn(2) ? outer.definition().type() : INT32;
    const row = arrayOf(item);
    const cells = `fill(3, ${outer.operand(item)})`;
    const isTable = outer.oneIn(3);
    const start = isTable ? `{-1: ${cells}, 1: ${cells}, 2: ${cells}, 3: ${cells}}` : `fill(3, ${cells})`;
    const rows = isTable ? tableOf(INT32, row) : arrayOf(row);
    const [grid, copy] = [outer.bind(rows), outer.bind(rows)];
    // To other rules both are constants, so their shape stays as it is.
    const scope = outer.with({ isInLoop: true });
    const turn = scope.bind(INT32);
    const at = (): string => `[${scope.pick([turn, "1", `4 - ${turn}`, "-1"])}]`;
    const whole = (): string => scope.pick([grid, grid, copy]);
    const steps = scope.many(2, 6, () =>
      scope.pick([
        () => `${whole()}${at()}${at()} := ${scope.expression(item)}`,
        () => `${whole()}${at()}${at()} := ${whole()}${at()}${at()}`,
        () => `${whole()}${at()} := ${whole()}${at()}`,
        () => `${whole()} := ${whole()}`,
        () => `${whole()}${at()}.insert(${scope.operand(item)})`,
        () => `let ${scope.bind(row)} := ${whole()}${at()}`,
        () => `let ${scope.bind(item)} := ${whole()}${at()}${at()}`,
        () => code`
          if ${turn} > 1 then
              ${scope.steps()}
          end if`,
      ])(),
    );
    return code`
      mut ${grid} := ${start}
      mut ${copy} := ${grid}
      for ${turn} in 1.to(3)
          ${lines(...steps)}
      end for`;
  }),
];

export function defineMutable(scope: Scope, type: Type): string {
  const value = scope.expression(type);
  return `mut ${scope.bind(type, true)}: ${type.name} := ${value}`;
}

const isWritable = is("record", "generic record", "anonymous", "tuple");

/** Picks a path into a `mut` variable for `make`, and runs its statement only if the indexes on the way exist. */
export function write(scope: Scope, make: (place: Field) => string): string {
  let { name, type } = scope.pick(scope.variables.filter(({ isMutable }) => isMutable));
  const guards: string[] = [];
  while ((isWritable(type) || type.head === "Array" || type.head === "Table") && scope.between(0, 3) > 0) {
    if (type.head === "Table") {
      guards.push(`${name}.length > 0`);
      name += `[${name}.keys[${scope.pick([1, -1])}]]`;
      type = lastOf(type);
    } else if (type.head === "Array") {
      if (!scope.context.mayFail) guards.push(`${name}.length > 0`);
      name += `[${scope.context.mayFail ? index(scope) : scope.pick(["1", "-1", `${name}.length`])}]`;
      type = lastOf(type);
    } else {
      const field = scope.pick(fieldsOf(type));
      name += `.${field.name}`;
      type = field.type;
    }
  }
  const text = make({ name, type });
  return guards.length === 0 ? text : `if ${guards.join(" && ")} then ${text} end if`;
}

function callWithMut(scope: Scope, place: string, type: Type): string {
  const name = scope.name("g");
  const inner = scope.definition();
  const changed = `mut ${inner.bind(type, true)}: ${type.name}`;
  const others = inner.parameters(inner.many(0, 1, () => inner.type()));
  const result = scope.oneIn(2) ? inner.type() : UNIT;
  const first = write(inner, (part) => `${part.name} := ${inner.expression(part.type)}`);
  const parameters = others.length > 0 ? `${changed}, ${declared(others)}` : changed;
  scope.define(
    fn(
      `${name}: (${parameters}) => ${result.name}`,
      lines(first, inner.with({ returns: result }).block(result)),
    ),
  );
  const call = `${name}(${commas([place, ...others.map((other) => scope.expression(other.type))])})`;
  return result === UNIT ? call : `let _ := ${call}`;
}
