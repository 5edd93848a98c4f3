/** Types that stand for others: unions, other names, opaque aliases and range types. */

import { code, fn } from "../code.js";
import { always, compoundType, exact, simpleType, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { BOOLEAN, is, isGlobal, makeType, type Type } from "../types.js";
import { declaredType } from "./basics.js";
import { arrayOf } from "./collections.js";
import { defineEnum, newCases } from "./enums.js";
import { INT32, NUMBERS_BY_WIDTH } from "./numbers.js";
import { defineRecord, newFields, tupleOf } from "./records.js";
import { STRING } from "./strings.js";

/** A union has at most one member of each kind. */
const KINDS: readonly ((scope: Scope) => Type)[] = [
  () => BOOLEAN,
  () => STRING,
  (scope) => scope.pick(NUMBERS_BY_WIDTH),
  (scope) => arrayOf(scope.type()),
  (scope) => defineRecord(scope, newFields(scope, 1, 2)),
  (scope) => tupleOf([scope.type(), scope.type()]),
  (scope) => defineEnum(scope, newCases(scope, 1, 2)),
];

export const UNIONS: readonly AnyRule[] = [
  compoundType("union", 5, (scope) => {
    const first = scope.between(0, KINDS.length - 1);
    const members = scope.many(2, 3, (index) =>
      (KINDS[(first + index) % KINDS.length] as (typeof KINDS)[0])(scope.definition()),
    );
    const name = `(${members.map((member) => member.name).join(" | ")})`;
    return makeType({
      name,
      head: "union",
      args: members,
      isConstant: false,
      build: (inner) => inner.operand(inner.pick(members)),
    });
  }),
  compoundType("type", 2, (scope) => {
    const [name, meant] = [scope.name("T"), scope.definition().type((type) => type.head !== "record")];
    scope.define(`type ${name} := ${meant.name}`);
    return declaredType(scope, { ...meant, name });
  }),
  compoundType("alias", 2, (scope) => defineAlias(scope, scope.definition().type()).type),
  simpleType("range type", 1, always, defineRange),

  exact("opening an alias", 1, isGlobal, (scope, base) => {
    const { type, open } = defineAlias(scope, base);
    return `${open}(${scope.expression(type)})`;
  }),
  exact("checked range conversion", 30, is("range"), (outer, type) =>
    outer.fallible(type, (scope) => `${type.name}(${scope.operand(INT32)})`),
  ),
  exact(
    "range type as its base",
    2,
    is("Int32"),
    (scope) => `(${scope.operand(defineRange(scope))} + ${scope.operand(INT32)})`,
  ),
];

function defineAlias(scope: Scope, base: Type): { type: Type; open: string } {
  const [name, seal, open] = [scope.name("A"), scope.name("g"), scope.name("g")];
  scope.define(code`
    alias ${name} := ${base.name}
        ${fn(`${seal}: (value: ${base.name}) => ${name}`, "value")}
        ${fn(`${open}: (value: ${name}) => ${base.name}`, "value")}
    end alias`);
  const build = (inner: Scope): string => `${seal}(${inner.expression(base)})`;
  return {
    type: declaredType(
      scope,
      makeType({ name, head: "alias", isData: base.isData, isConstant: false, build }),
    ),
    open,
  };
}

function defineRange(scope: Scope): Type {
  const [name, low] = [scope.name("T"), scope.pick([0, 1, -3])];
  const high = scope.between(1, 9);
  scope.define(`type ${name} := Int32 in ${low}..${high}`);
  return declaredType(
    scope,
    makeType({ name, head: "range", build: (inner) => String(inner.between(1, high)) }),
  );
}
