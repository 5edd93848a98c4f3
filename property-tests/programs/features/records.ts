/** Tuples, records and anonymous records, with their conversions and metadata. */

import { commas, fn } from "../code.js";
import { always, checked, compoundType, exact, statement, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import {
  BOOLEAN,
  declared,
  is,
  isGlobal,
  makeType,
  Reach,
  type Case,
  type Field,
  type Type,
} from "../types.js";
import { declaredType } from "./basics.js";

export function tupleOf(args: readonly Type[]): Type {
  return makeType({
    name: `(${commas(args.map(({ name }) => name))})`,
    head: "tuple",
    args,
    fields: args.map((type, index) => ({ name: `_${index + 1}`, type })),
    build: (scope) => `(${commas(args.map((type) => scope.expression(type)))})`,
  });
}

export function anonymousRecordOf(fields: readonly Field[]): Type {
  return makeType({
    name: `(${declared(fields)})`,
    head: "anonymous",
    fields,
    build: (scope) => `(${byName(scope, fields)})`,
  });
}

export function recordOf(name: string, fields: readonly Field[]): Type {
  const only = { name, fields };
  return makeType({ name, head: "record", fields, cases: [only], build: (scope) => construct(scope, only) });
}

export function defineRecord(scope: Scope, fields: readonly Field[]): Type {
  const name = scope.name("R");
  scope.define(`record ${name} (${declared(fields)})`);
  return declaredType(scope, recordOf(name, fields));
}

export function newFields(
  scope: Scope,
  least: number,
  most: number,
  isWanted?: (type: Type) => boolean,
): Field[] {
  return scope.many(least, most, () => ({ name: scope.name("f"), type: scope.type(isWanted) }));
}

/** Builds a record or a case, by position or by name. */
export function construct(scope: Scope, { name, fields }: Case): string {
  if (fields.length === 0) return name;
  const positional = fields.slice(0, fields.length - scope.between(0, fields.length));
  const args = positional.map(({ type }) => scope.expression(type));
  const named = fields.slice(positional.length).toReversed();
  return `${name}(${commas(named.length > 0 ? [...args, byName(scope, named)] : args)})`;
}

export function byName(scope: Scope, fields: readonly Field[]): string {
  return commas(fields.map(({ name, type }) => `${name} := ${scope.expression(type)}`));
}

export function fieldsOf(type: Type): readonly Field[] {
  return type.fields ?? [];
}

export const isRecord = is("record");
const asTuple = (record: Type): Type => tupleOf(fieldsOf(record).map(({ type }) => type));

export const RECORDS: readonly AnyRule[] = [
  compoundType("tuple", 5, (scope) => tupleOf(scope.many(2, 3, () => scope.type(always)))),
  compoundType("anonymous record", 4, (scope) => anonymousRecordOf(newFields(scope, 1, 3))),
  compoundType("record", 8, (scope) => defineRecord(scope, newFields(scope.definition(), 1, 3, always))),
  compoundType("generic record", 2, (scope) => {
    const [name, first, second, item] = [scope.name("R"), scope.name("f"), scope.name("f"), scope.type()];
    scope.define(`given A\nrecord ${name} (${first}: A, ${second}: A)`);
    const record = recordOf(name, [
      { name: first, type: item },
      { name: second, type: item },
    ]);
    return {
      ...record,
      name: `${name}[${item.name}]`,
      head: "generic record",
      reach: Math.max(item.reach, Reach.file) as Reach,
    };
  }),

  exact("field of a new record", 2, isGlobal, (scope, type) => {
    const field = { name: scope.name("f"), type };
    return `${scope.operand(defineRecord(scope, [...newFields(scope.definition(), 0, 1), field]))}.${field.name}`;
  }),
  exact(
    "field of a new tuple",
    1,
    always,
    (scope, type) => `${scope.operand(tupleOf([scope.type(), type]))}._2`,
  ),
  exact("field of only one branch", 1, always, (scope, type) => {
    const [shared, own] = [scope.name("f"), scope.name("f")];
    const records = [`(${shared} := 1, ${own} := Ref(${scope.operand(type)}))`, `(${shared} := 2)`];
    const [first, second] = scope.oneIn(2) ? records.reverse() : records;
    const joined = scope.oneIn(2)
      ? `(if ${scope.operand(BOOLEAN)} then ${first} else ${second})`
      : `{{${first}}, {${second}}}[1][1]`;
    return `(${joined}.${own} ?? Ref(${scope.operand(type)})).get()`;
  }),
  exact("default of a field", 1, isGlobal, (scope, type) => {
    const [name, field] = [scope.name("R"), scope.name("f")];
    scope.define(
      `record ${name} (id: Boolean, ${field}: ${type.name} := ${scope.definition({ depth: 0 }).expression(type)})`,
    );
    return `${name}(true).${field}`;
  }),
  exact(
    "copy",
    10,
    isRecord,
    (scope, type) => `copy(${scope.operand(type)}, ${byName(scope, [scope.pick(fieldsOf(type))])})`,
  ),
  checked(
    "tuple to record",
    8,
    (type) => isRecord(type) && fieldsOf(type).length > 1,
    (scope, type) => scope.operand(asTuple(type)),
  ),
  checked(
    "record to tuple",
    6,
    (type) => type.head === "tuple" && isGlobal(type),
    (scope, type) => scope.operand(recordLike(scope, type)),
  ),
  checked(
    "record as an anonymous record",
    12,
    (type) => type.head === "anonymous" && isGlobal(type),
    (scope, type) =>
      scope.operand(defineRecord(scope, [...newFields(scope.definition(), 0, 1), ...fieldsOf(type)])),
  ),

  exact(
    "@tuple",
    5,
    (type) => type.head === "tuple" && isGlobal(type),
    (scope, type) => metadata(scope, recordLike(scope, type), type, "tuple"),
  ),
  exact("@size", 16, is("UInt32"), (scope, type) =>
    metadata(scope, tupleOf(scope.many(2, 3, () => scope.definition().type())), type, "size"),
  ),
  exact(
    "@description",
    3,
    is("String"),
    (scope, type) =>
      `show(${metadata(scope, defineRecord(scope, newFields(scope.definition(), 1, 2)), { ...type, name: "RecordDescription" }, "description")})`,
  ),
  exact("@args", 2, is("String"), (scope) => {
    const name = scope.name("g");
    const parameters = newFields(scope.definition(), 1, 3);
    scope.define(fn(`${name}: (${declared(parameters)}) => String`, "show(@args)"));
    return construct(scope, { name, fields: parameters });
  }),

  statement("destructuring let", 3, always, (scope) => {
    const type = scope.oneIn(2)
      ? defineRecord(scope, newFields(scope.definition(), 1, 3))
      : tupleOf(scope.many(2, 3, () => scope.type()));
    const value = scope.operand(type);
    return `let ${isRecord(type) ? type.name : ""}(${commas(fieldsOf(type).map((field) => scope.bind(field.type)))}) := ${value}`;
  }),
];

function recordLike(scope: Scope, tuple: Type): Type {
  return defineRecord(
    scope,
    tuple.args.map((type) => ({ name: scope.name("f"), type })),
  );
}

/** `@` reads from a name, so the value is passed to a function. */
function metadata(scope: Scope, subject: Type, result: Type, member: string): string {
  const name = scope.name("g");
  scope.define(fn(`${name}: (subject: ${subject.name}) => ${result.name}`, `@subject.${member}`));
  return `${name}(${scope.expression(subject)})`;
}
