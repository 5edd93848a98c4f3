/** Literals, variables, conditions, comparisons, constants and printing. */

import { code, lines } from "../code.js";
import { always, checked, exact, hasRoom, leaf, simpleType, statement, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { BOOLEAN, is, isGlobal, Reach, UNIT, type Field, type Type } from "../types.js";
import { isInIo } from "./effects.js";

const isBoolean = is("Boolean");

export const BASICS: readonly AnyRule[] = [
  simpleType("Boolean", 4, always, () => BOOLEAN),
  simpleType("Unit", 1, always, () => UNIT),
  // Types are used again so that values flow from one statement to the next.
  simpleType(
    "the type of a variable",
    24,
    (scope) => scope.variables.length > 0,
    (scope) => scope.pick(scope.variables).type,
  ),
  simpleType(
    "a declared type again",
    5,
    ({ context }) => context.file.types.length > 0,
    (scope) => scope.pick(scope.context.file.types),
  ),

  leaf(checked("literal", 12, always, (scope, type) => type.build(scope))),
  leaf(
    exact(
      "variable",
      60,
      (type, scope) => scope.variables.some(ofType(type)),
      (scope, type) => scope.pick(scope.variables.filter(ofType(type))).name,
    ),
  ),
  leaf(
    exact(
      "field",
      20,
      (type, scope) => fieldsInScope(scope).some(ofType(type)),
      (scope, type) => scope.pick(fieldsInScope(scope).filter(ofType(type))).name,
    ),
  ),
  exact(
    "constant",
    2,
    (type) => type.isConstant && isGlobal(type),
    (scope, type) => {
      const name = scope.name("c");
      scope.define(
        `const ${name}: ${type.name} := ${scope.definition({ isConstant: true }).expression(type)}`,
      );
      return name;
    },
  ),
  checked(
    "if",
    3,
    always,
    (scope, type) =>
      `(if ${scope.expression(BOOLEAN)} then ${scope.expression(type)} else ${scope.expression(type)})`,
  ),
  checked("if with blocks", 2, always, (scope, type) => `(${chain(scope, () => scope.block(type), true)})`),
  checked("fail and ???", 1, always, (scope, type) => {
    const stop = scope.pick(['fail("stopped")', "???"]);
    const condition = scope.context.mayFail ? scope.expression(BOOLEAN) : "false";
    return `(if ${condition} then ${stop} else ${scope.expression(type)})`;
  }),
  exact("comparison", 50, isBoolean, (scope) => {
    const type = scope.type();
    return `(${scope.operand(type)} ${scope.pick(["=", "==", "!=", "<", "<=", ">", ">="])} ${scope.operand(type)})`;
  }),
  exact(
    "&& and ||",
    14,
    isBoolean,
    (scope) =>
      `(${scope.operand(BOOLEAN)} ${scope.pick(["&&", "||", "∧", "∨", "and", "or"])} ${scope.operand(BOOLEAN)})`,
  ),
  exact("!", 6, isBoolean, (scope) => `(${scope.pick(["!", "not "])}${scope.operand(BOOLEAN)})`),

  statement("let", 8, always, (scope) => {
    const type = scope.type(always);
    const value = scope.expression(type);
    return `let ${scope.bind(type)}: ${type.name} := ${value}`;
  }),
  statement("inferred let", 6, always, (scope) => {
    const type = scope.type(always);
    const value = scope.operand(type);
    return `let ${scope.bind(type)} ${scope.pick([":=", "="])} ${value}`;
  }),
  statement(
    "shadowing",
    1,
    (scope) => scope.variables.length > 0,
    (scope) => {
      const { name, type } = scope.pick(scope.variables);
      const value = scope.operand(type);
      return `let ${scope.add({ name, type, isMutable: false })} := ${value}`;
    },
  ),
  statement(
    "println",
    24,
    isInIo,
    (scope) => `${scope.pick(["println", "print"])}(${scope.operand(scope.type())})`,
  ),
  statement(
    "attempt",
    10,
    isInIo,
    (scope) => `println(attempt(${scope.closure({ mayFail: true }).operand(scope.type())}))`,
  ),
  statement("if statement", 5, hasRoom, (scope) => chain(scope, () => scope.steps(), scope.oneIn(2))),
  statement(
    "assert",
    2,
    ({ context }) => context.mayFail === true,
    (scope) => `assert(${scope.expression(BOOLEAN)})`,
  ),
];

/** `if`, perhaps `else if`, and perhaps `else`. */
function chain(scope: Scope, branch: () => string, hasElse: boolean): string {
  const branches = scope.many(
    1,
    2,
    () => code`
    if ${scope.expression(BOOLEAN)} then
        ${branch()}`,
  );
  const otherwise = hasElse
    ? code`
    else
        ${branch()}`
    : "";
  return lines(branches.join("\nelse "), otherwise, "end if");
}

export function ofType(wanted: Type): (named: Field) => boolean {
  return ({ type }) => type.name === wanted.name;
}

function fieldsInScope(scope: Scope): Field[] {
  return scope.variables.flatMap(pathsFrom);
}

/** Every `root.a` and `root.a.b`, with its type. */
export function pathsFrom(root: Field): Field[] {
  return (root.type.fields ?? []).flatMap(({ name, type }) => {
    const path = { name: `${root.name}.${name}`, type };
    return [path, ...pathsFrom(path)];
  });
}

/** Offers a type that has just been defined to the rest of its file. */
export function declaredType(scope: Scope, type: Type): Type {
  const own = { ...type, reach: Reach.file };
  scope.context.file.types.push(own);
  return own;
}
