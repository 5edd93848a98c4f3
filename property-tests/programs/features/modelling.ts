/** `with`, spreading, intersections, lenses, shared fields, type namespaces, open enums and `names`. */

import { code, commas, fn } from "../code.js";
import { always, compoundType, exact, statement, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { declared, is, isGlobal, type Field, type Type } from "../types.js";
import { declaredType } from "./basics.js";
import { caseDefinitions, enumOf, newCases } from "./enums.js";
import { functionOf } from "./functions.js";
import {
  anonymousRecordOf,
  byName,
  defineRecord,
  fieldsOf,
  isRecord,
  newFields,
  recordOf,
} from "./records.js";

const hasLabels = is("record", "anonymous");

export const MODELLING: readonly AnyRule[] = [
  exact(
    "with",
    24,
    hasLabels,
    (scope, type) => `(${scope.operand(type)} with (${byName(scope, [path(scope, type)])}))`,
  ),
  exact(
    "with a new field",
    10,
    (type) => type.head === "anonymous" && fieldsOf(type).length > 1,
    (scope, type) => {
      const { name, type: added } = fieldsOf(type).at(-1) as Field;
      return `(${scope.operand(anonymousRecordOf(fieldsOf(type).slice(0, -1)))} with (${name} := ${scope.operand(added)}))`;
    },
  ),
  exact("spreading", 12, isRecord, (scope, type) => {
    const source = scope.operand(scope.oneIn(2) ? anonymousRecordOf(fieldsOf(type)) : type);
    return `${type.cases?.[0]?.name}(..${source}, ${byName(scope, [scope.pick(fieldsOf(type))])})`;
  }),
  exact("writing through a lens", 16, isRecord, (scope, type) => {
    const part = path(scope, type);
    const start = `(&${type.name}.${part.name})`;
    return part.type.head !== "Unit" && scope.oneIn(2)
      ? `${start}.modify(${scope.operand(type)}, ${scope.expression(functionOf([part.type], part.type))})`
      : `${start}.set(${scope.operand(type)}, ${scope.expression(part.type)})`;
  }),
  exact("joined lenses", 1, isGlobal, (scope, type) => {
    const [near, far] = [scope.name("f"), scope.name("f")];
    const inner = defineRecord(scope, [{ name: far, type }]);
    const outer = defineRecord(scope, [{ name: near, type: inner }]);
    return `(&${outer.name}.${near}).and_then(&${inner.name}.${far}).get(${scope.operand(outer)})`;
  }),

  compoundType("intersection", 2, (outer) => {
    const [name, scope] = [outer.name("T"), outer.definition()];
    const [first, second] = [
      anonymousRecordOf(newFields(scope, 1, 2)),
      defineRecord(scope, newFields(scope, 1, 1)),
    ];
    scope.define(`type ${name} := ${first.name} & ${second.name}`);
    return declaredType(scope, { ...anonymousRecordOf([...fieldsOf(first), ...fieldsOf(second)]), name });
  }),
  compoundType("shared fields", 2, (scope) => {
    const [name, fields, cases] = [
      scope.name("E"),
      newFields(scope.definition(), 1, 2),
      newCases(scope, 1, 3),
    ];
    scope.define(code`
      enum ${name} (${declared(fields)})
          ${caseDefinitions(cases)}
      end enum`);
    const type = enumOf(
      name,
      cases.map((one) => ({ ...one, fields: [...fields, ...one.fields] })),
    );
    return declaredType(scope, { ...type, fields });
  }),
  compoundType("open enum", 2, (scope) => {
    const [name, first, more] = [scope.name("E"), newCases(scope, 1, 2), newCases(scope, 1, 2)];
    scope.define(code`
      open enum ${name}
          ${caseDefinitions(first)}
      end enum

      extend ${name}
          ${caseDefinitions(more)}
      end extend`);
    return declaredType(scope, { ...enumOf(name, [...first, ...more]), head: "open enum" });
  }),
  compoundType("names", 1, (scope) => {
    const [name, word, type] = [scope.name("R"), scope.draft.names.plain("word"), scope.definition().type()];
    scope.define(`names\n    ${word}: ${type.name}\nend names`);
    const fields = [word, `max_${word}`].map((field) => ({ name: field, type }));
    scope.define(`record ${name} (${commas(fields.map((field) => field.name))})`);
    return declaredType(scope, recordOf(name, fields));
  }),

  exact("extend", 2, isGlobal, (scope, result) => {
    const subject = scope
      .definition()
      .type((type) => /^\w+$/.test(type.name) && is("record", "enum", "String", "Int32", "Boolean")(type));
    const [name, inner] = [scope.name("g"), scope.definition({ returns: result })];
    scope.define(code`
      extend ${subject.name}
          ${fn(`${name}: (${declared(inner.parameters([subject]))}) => ${result.name}`, inner.block(result))}
      end extend`);
    return scope.oneIn(2)
      ? `${subject.name}.${name}(${scope.expression(subject)})`
      : `${scope.operand(subject)}.${name}()`;
  }),
  statement("members of an enum", 1, always, (scope) => {
    const [name, member, constant, cases] = [
      scope.name("E"),
      scope.name("g"),
      scope.name("c"),
      newCases(scope, 1, 2),
    ];
    const [inner, type] = [scope.definition(), scope.definition().type((one) => one.isConstant)];
    scope.define(code`
      enum ${name}
          ${caseDefinitions(cases)}
          const ${constant}: ${type.name} := ${inner.with({ isConstant: true }).expression(type)}
          ${fn(`${member}: (self: ${name}) => ${type.name}`, `${name}.${constant}`)}
      end enum`);
    const value = `${scope.operand(declaredType(scope, enumOf(name, cases)))}.${member}()`;
    return `let ${scope.bind(type)} := ${value}`;
  }),
];

/** `a` or `a.b.c`, into a record. */
function path(scope: Scope, type: Type): Field {
  const field = scope.pick(fieldsOf(type));
  if (!hasLabels(field.type) || scope.oneIn(3)) return field;
  const rest = path(scope, field.type);
  return { name: `${field.name}.${rest.name}`, type: rest.type };
}
