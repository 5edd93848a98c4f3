/** `match`, and every form of pattern. */

import { code, commas, lines } from "../code.js";
import { always, checked, hasRoom, pattern, statement, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { BOOLEAN, is, lastOf, type Case, type Field, type Type } from "../types.js";
import { bracketed } from "./collections.js";
import { INT32, isNumber } from "./numbers.js";
import { fieldsOf, tupleOf } from "./records.js";
import { STRING } from "./strings.js";

const hasLiterals = (type: Type): boolean => isNumber(type) || is("String", "Boolean", "range")(type);
const mayBind = (_: Type, scope: Scope): boolean => !scope.context.bindsNothing;
const hasCases = (type: Type): boolean => type.cases !== undefined;
const isSequence = is("Array", "List");

export const PATTERNS: readonly AnyRule[] = [
  pattern("wildcard", 2, always, () => "_"),
  pattern("name", 5, mayBind, (scope, type) => scope.bind(type)),
  pattern("literal pattern", 12, hasLiterals, (scope, type) => type.build(scope.with({ isConstant: true }))),
  pattern(
    "tuple pattern",
    20,
    is("tuple"),
    (scope, type) => `(${commas(type.args.map((part) => scope.pattern(part)))})`,
  ),
  pattern(
    "anonymous record pattern",
    20,
    is("anonymous"),
    (scope, type) => `(${byName(scope, fieldsOf(type))})`,
  ),

  pattern("case pattern", 8, hasCases, (scope, type) =>
    byPosition(scope.pick(type.cases ?? []), (part) => scope.pattern(part)),
  ),
  pattern(
    "pattern by name",
    6,
    (type) => hasCases(type) && !is("Option", "Either")(type),
    (scope, type) => {
      const { name, fields } = scope.pick(type.cases ?? []);
      return fields.length === 0 ? name : `${name}(${byName(scope, [scope.pick(fields)])})`;
    },
  ),
  pattern("sequence pattern", 10, isSequence, (scope, type) =>
    bracketed(scope, commas(scope.many(0, 3, () => scope.pattern(lastOf(type))))),
  ),
  pattern(
    "rest pattern",
    10,
    (type, scope) => isSequence(type) && mayBind(type, scope),
    (scope, type) =>
      `{${commas(scope.many(1, 2, () => scope.pattern(lastOf(type))))}, ..${scope.bind(type)}}`,
  ),
  pattern(
    "typed pattern",
    30,
    (type, scope) => type.head === "union" && mayBind(type, scope),
    (scope, type) => typed(scope, scope.pick(type.args)),
  ),
  pattern("alternatives", 2, mayBind, (scope, type) => {
    const inner = scope.with({ bindsNothing: true });
    return inner.many(2, 3, () => inner.pattern(type)).join(" | ");
  }),

  checked("match", 7, always, (scope, type) => `(${match(scope, (inner) => inner.block(type))})`),
  checked("wide match", 1, always, (scope, type) => {
    const subject = scope.pick([INT32, STRING]);
    const step = scope.pick([1, 7]);
    const literal = (value: number): string =>
      subject === INT32 ? `${value * step}` : `"${"ab"[value] ?? value}"`;
    const arms = [0, 1, 2].map(
      (arm) => `case ${[0, 3, 6, 9, 12, 15].map((base) => literal(base + arm)).join(" | ")}`,
    );
    return code`
      (match ${scope.operand(subject)}
          ${lines(...[...arms, "case _"].map((arm) => `${arm} => ${scope.simple(type)}`))}
      end match)`;
  }),
  statement("match statement", 6, hasRoom, (scope) => match(scope, (inner) => inner.steps())),
];

function match(scope: Scope, body: (scope: Scope) => string): string {
  const hasParts = (type: Type): boolean =>
    type.isData && (type.args.length > 0 || hasCases(type) || type.fields !== undefined);
  const type = scope.oneIn(4)
    ? tupleOf([scope.type(), scope.type()])
    : scope.type(scope.oneIn(2) ? hasParts : undefined);
  return code`
    match ${scope.operand(type)}
        ${arms(scope, type, body)}
    end match`;
}

/** Cases that cover the type. */
export function arms(scope: Scope, type: Type, body: (scope: Scope) => string): string {
  const arm = (head: (inner: Scope) => string): string => {
    const inner = scope.with();
    const [start, text] = [`case ${head(inner)} =>`, body(inner)];
    return text.includes("\n") ? `${start}\n    ${text.replaceAll("\n", "\n    ")}` : `${start} ${text}`;
  };
  const special = scope.many(0, 3, () =>
    arm((inner) => inner.pattern(type) + (inner.oneIn(3) ? ` if ${inner.closure().operand(BOOLEAN)}` : "")),
  );
  return lines(...special, ...covering(scope, type).map(arm));
}

function covering(scope: Scope, type: Type): ((inner: Scope) => string)[] {
  if (scope.oneIn(2) && type.head !== "open enum") {
    if (type.cases) return type.cases.map((one) => (inner) => byPosition(one, (part) => inner.bind(part)));
    if (type.head === "union") return type.args.map((member) => (inner) => typed(inner, member));
    if (isSequence(type))
      return [() => "{}", (inner) => `{${inner.bind(lastOf(type))}, ..${inner.bind(type)}}`];
  }
  return [(inner) => (inner.oneIn(2) ? inner.bind(type) : "_")];
}

function typed(scope: Scope, member: Type): string {
  return `${scope.bind(member)}: ${member.name}`;
}

function byPosition({ name, fields }: Case, part: (type: Type) => string): string {
  return fields.length === 0 ? name : `${name}(${commas(fields.map(({ type }) => part(type)))})`;
}

function byName(scope: Scope, fields: readonly Field[]): string {
  return commas(fields.map(({ name, type }) => `${name} := ${scope.pattern(type)}`));
}
