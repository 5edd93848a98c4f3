/** Enums, `Option` and `Either`, and the operators that look inside an `Option`. */

import { code, lines } from "../code.js";
import { always, checked, compoundType, exact, simpleType, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { applied, declared, firstOf, is, isGlobal, makeType, Reach, type Case, type Type } from "../types.js";
import { declaredType } from "./basics.js";
import { construct, defineRecord, newFields } from "./records.js";

export function optionOf(item: Type): Type {
  const cases = [{ name: "None", fields: [] }, wrapping("Some", item)];
  return applied("Option", [item], {
    cases,
    build: (scope) => (scope.between(0, 3) > 0 ? `Some(${scope.expression(item)})` : "None"),
  });
}

export function eitherOf(error: Type, item: Type): Type {
  return applied("Either", [error, item], {
    cases: [wrapping("Left", error), wrapping("Right", item)],
    build: (scope) =>
      scope.oneIn(4) ? `Left(${scope.expression(error)})` : `Right(${scope.expression(item)})`,
  });
}

function wrapping(name: string, type: Type): Case {
  return { name, fields: [{ name: "value", type }] };
}

export function enumOf(name: string, cases: readonly Case[]): Type {
  return makeType({ name, head: "enum", cases, build: (scope) => construct(scope, scope.pick(cases)) });
}

export function objectsOf(name: string, ...cases: readonly string[]): Type {
  return enumOf(
    name,
    cases.map((one) => ({ name: `${name}.${one}`, fields: [] })),
  );
}

export const COMPARISON = objectsOf("Comparison", "LessThan", "EqualTo", "GreaterThan");

export function newCases(scope: Scope, least: number, most: number): Case[] {
  return scope.many(least, most, () => ({
    name: scope.name("C"),
    fields: newFields(scope.definition(), 0, 2),
  }));
}

export function caseDefinitions(cases: readonly Case[]): string {
  return lines(
    ...cases.map(({ name, fields }) =>
      fields.length > 0 ? `record ${name} (${declared(fields)})` : `object ${name}`,
    ),
  );
}

export function defineEnum(scope: Scope, cases: readonly Case[]): Type {
  const name = scope.name("E");
  scope.define(code`
    enum ${name}
        ${caseDefinitions(cases)}
    end enum`);
  const prefix = scope.oneIn(3) ? `${name}.` : "";
  return declaredType(
    scope,
    enumOf(
      name,
      cases.map((one) => ({ ...one, name: prefix + one.name })),
    ),
  );
}

const isOption = is("Option");

export const ENUMS: readonly AnyRule[] = [
  compoundType("Option", 7, (scope) => optionOf(scope.type())),
  compoundType("Either", 4, (scope) => eitherOf(scope.type(), scope.type())),
  simpleType("Comparison", 1, always, () => COMPARISON),
  compoundType("enum", 6, (scope) => defineEnum(scope, newCases(scope, 1, 4))),
  compoundType("recursive generic enum", 2, (scope) => treeOf(scope, scope.definition().type())),

  checked(
    "implicit Some",
    8,
    (type) => isOption(type) && !["Option", "union", "parameter"].includes(firstOf(type).head),
    (scope, type) => scope.operand(firstOf(type)),
  ),
  exact("??", 3, always, (scope, type) => `(${scope.operand(optionOf(type))} ?? ${scope.operand(type)})`),
  exact(
    "?.",
    8,
    (type) => isOption(type) && isGlobal(type) && !isOption(firstOf(type)),
    (scope, type) => {
      const field = { name: scope.name("f"), type: firstOf(type) };
      return `${scope.operand(optionOf(defineRecord(scope, [field])))}?.${field.name}`;
    },
  ),
  exact("test of a case", 5, is("Boolean"), (scope) => {
    const cases = newCases(scope, 1, 3);
    return `${scope.operand(defineEnum(scope, cases))}.${scope.pick(cases).name}`;
  }),
  checked(
    "case as a type",
    3,
    isOption,
    (scope, type) => `(Some(${scope.operand(firstOf(type))}) :: Some[${firstOf(type).name}])`,
  ),
  exact(
    "compare",
    30,
    (type) => type === COMPARISON,
    (scope) => {
      const type = scope.type();
      return `compare(${scope.operand(type)}, ${scope.operand(type)})`;
    },
  ),
];

function treeOf(scope: Scope, item: Type): Type {
  const [name, leaf, node] = [scope.name("E"), scope.name("C"), scope.name("C")];
  scope.define(code`
    given A
    enum ${name}
        object ${leaf}
        record ${node} (before: ${name}[A], item: A, after: ${name}[A])
    end enum`);
  const cases: Case[] = [{ name: leaf, fields: [] }];
  const build = (inner: Scope): string =>
    construct(inner, inner.pick(inner.context.depth < -1 ? cases.slice(0, 1) : cases));
  const type = applied(name, [item], { head: "enum", reach: Reach.file, cases, build });
  cases.push({
    name: node,
    fields: [
      { name: "before", type },
      { name: "item", type: item },
      { name: "after", type },
    ],
  });
  return declaredType(scope, type);
}
