/** Type classes and their instances: defaults, superclasses, contexts, blankets, names and `any`. */

import { code, commas, fn, lines } from "../code.js";
import { compoundType, exact, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { BOOLEAN, firstOf, is, isGlobal, type Type } from "../types.js";
import { declaredType } from "./basics.js";
import { arrayOf } from "./collections.js";
import { COMPARISON } from "./enums.js";
import { INT32 } from "./numbers.js";
import { defineRecord, newFields, recordOf } from "./records.js";
import { STRING } from "./strings.js";

/** A class with one method, `method: (value: A) => result`. */
interface Class {
  readonly name: string;
  readonly method: string;
  readonly result: Type;
}

export const CLASSES: readonly AnyRule[] = [
  exact("class", 2, isGlobal, (scope, result) => {
    const own = defineClass(scope, result);
    const value = scope.operand(scope.pick(defineInstances(scope, own)));
    return scope.pick([
      `${own.method}(${value})`,
      `${value}.${own.method}()`,
      `${own.name}.${own.method}(${value})`,
    ]);
  }),
  exact("default method", 1, isGlobal, (scope, result) => {
    const [own, other] = [newClass(scope, scope.definition().type()), scope.name("g")];
    const inner = scope.definition();
    const body = lines(`let ${inner.bind(own.result)} := ${own.method}(value)`, inner.expression(result));
    declareClass(scope, own, "A", fn(`${other}: (value: A) => ${result.name}`, body));
    const subject = subjectType(scope);
    defineInstance(scope, own, subject, scope.oneIn(3) ? method(scope, other, [subject], result) : "");
    return `${other}(${scope.operand(subject)})`;
  }),
  exact("superclass", 1, isGlobal, (scope, result) => {
    const [parent, child] = [defineClass(scope, result), newClass(scope, BOOLEAN)];
    declareClass(scope, child, `A :: ${parent.name}`);
    const [subject, isApart, name] = [subjectType(scope), scope.oneIn(2), scope.name("g")];
    if (isApart) defineInstance(scope, parent, subject);
    defineInstance(scope, child, subject, isApart ? "" : method(scope, parent.method, [subject], result));
    const body = `if ${child.method}(x) then ${parent.method}(x) else ${parent.method}(y)`;
    scope.define(`given A :: ${child.name}\n${fn(`${name}: (x: A, y: A) => ${result.name}`, body)}`);
    return `${name}(${scope.operand(subject)}, ${scope.operand(subject)})`;
  }),
  exact("instance with a context", 1, isGlobal, (scope, result) => {
    const [own, subject] = [
      defineClass(scope, result),
      defineRecord(scope, newFields(scope.definition(), 1, 1)),
    ];
    defineInstance(scope, own, subject);
    const body = `if values.is_empty() then ${scope.definition().expression(result)} else ${own.method}(values[-1])`;
    scope.define(
      instance(
        `${own.name}[Array[A]]`,
        fn(`${own.method}: (values: Array[A]) => ${result.name}`, body),
        `A :: ${own.name}`,
      ),
    );
    return `${own.method}(${scope.operand(scope.oneIn(2) ? arrayOf(arrayOf(subject)) : arrayOf(subject))})`;
  }),
  exact("blanket instance", 1, isGlobal, (scope, result) => {
    const [own, inner] = [defineClass(scope, result), scope.definition()];
    const body = lines(`let ${inner.bind(STRING)} := show(value)`, inner.expression(result));
    scope.define(
      instance(`${own.name}[A]`, fn(`${own.method}: (value: A) => ${result.name}`, body), "A :: Show"),
    );
    defineInstance(scope, own, INT32);
    return `${own.method}(${scope.operand(scope.oneIn(2) ? INT32 : scope.definition().type())})`;
  }),
  exact(
    "class of two parameters",
    1,
    (type) => isGlobal(type) && isSubject(type),
    (scope, result) => {
      const [name, member, subject] = [scope.name("K"), scope.name("g"), subjectType(scope)];
      scope.define(`given A, B\nclass ${name}\n    fn ${member}: (a: A, b: B) => B\nend class`);
      scope.define(
        instance(
          `${name}[${subject.name}, ${result.name}]`,
          method(scope, member, [subject, result], result),
        ),
      );
      return `${member}(${scope.operand(subject)}, ${scope.operand(result)})`;
    },
  ),
  exact(
    "method chosen by its result",
    1,
    (type) => isGlobal(type) && isSubject(type),
    (scope, result) => {
      const [name, member] = [scope.name("K"), scope.name("g")];
      scope.define(`given A\nclass ${name}\n    fn ${member}: () => A\nend class`);
      scope.define(instance(`${name}[${result.name}]`, method(scope, member, [], result)));
      return `(${member}() :: ${result.name})`;
    },
  ),
  exact("named instances", 1, isGlobal, (scope, result) => {
    const [own, subject] = [defineClass(scope, result), subjectType(scope)];
    const names = scope.many(1, 2, () => scope.name("named"));
    for (const name of names) {
      scope.define(
        instance(`${own.name}[${subject.name}] as ${name}`, method(scope, own.method, [subject], result)),
      );
    }
    return `(${own.method}(${scope.operand(subject)}) using ${scope.pick(names)})`;
  }),
  exact(
    "sorting with using",
    14,
    (type) => is("Array", "List")(type) && is("Int32", "String", "Float64")(firstOf(type)),
    (scope, type) => {
      const [name, item] = [scope.name("named"), firstOf(type)];
      const subject = scope.operand(type);
      // The order need not be consistent: sorting must end, and agree, all the same.
      scope.define(
        instance(`Compare[${item.name}] as ${name}`, method(scope, "compare", [item, item], COMPARISON)),
      );
      return `(${subject}.sorted() using ${name})`;
    },
  ),
  exact("any", 1, isGlobal, (scope, result) => {
    const own = defineClass(scope, result);
    const values = defineInstances(scope, own).map((type) => scope.operand(type));
    return `({${commas(values)}} :: Array[any ${own.name}]).map(one => ${own.method}(one))[${scope.pick(["1", "-1"])}]`;
  }),
  exact(
    "any Show",
    3,
    is("String"),
    (scope) => `show(({${commas(scope.many(1, 3, () => scope.operand(scope.type())))}} :: List[any Show]))`,
  ),
  exact("hash_code", 4, is("Int32"), (scope) => `hash_code(${scope.operand(scope.type())})`),

  compoundType("own Show, Eq and HashCode", 2, (scope) => {
    const name = scope.name("R");
    const type = recordOf(name, [
      { name: "id", type: INT32 },
      { name: "label", type: STRING },
    ]);
    scope.define(`record ${name} (id: Int32, label: String)`);
    scope.define(instance(`Show[${name}]`, fn(`show: (value: ${name}) => String`, '"#$value.id"')));
    scope.define(
      instance(
        `Compare[${name}]`,
        fn(`compare: (x: ${name}, y: ${name}) => Comparison`, "compare(y.id, x.id)"),
      ),
    );
    scope.define(
      instance(
        `HashCode[${name}]`,
        fn(`hash_code: (data: ${name}) => Int32`, scope.pick(["data.id", "data.id mod 2", "0"])),
      ),
    );
    return declaredType(scope, type);
  }),
  exact("own operator", 2, is("Int32"), (scope) => {
    const type = defineRecord(scope, [{ name: "amount", type: INT32 }]);
    const [name, member, symbol] = scope.pick([
      ["Add", "add", "+"],
      ["Multiply", "multiply", "*"],
      ["Semigroup", "combine", "++"],
    ] as const);
    const body = `${type.name}(x.amount.wrapping_add(y.amount))`;
    scope.define(
      instance(
        `${name}[${type.name}]`,
        fn(`${member}: (x: ${type.name}, y: ${type.name}) => ${type.name}`, body),
      ),
    );
    return `(${scope.operand(type)} ${symbol} ${scope.operand(type)}).amount`;
  }),
  exact("infix member", 1, isGlobal, (scope, result) => {
    const [name, member, subject] = [scope.name("K"), scope.draft.names.plain("op"), subjectType(scope)];
    scope.define(`given A\nclass ${name}\n    infix ${member}: (a: A, b: A) => ${result.name}\nend class`);
    const definition = method(scope, member, [subject, subject], result).replace(/^fn|fn$/g, "infix");
    scope.define(instance(`${name}[${subject.name}]`, definition));
    return `(${scope.operand(subject)} ${member} ${scope.operand(subject)})`;
  }),
];

function newClass(scope: Scope, result: Type): Class {
  return { name: scope.name("K"), method: scope.name("g"), result };
}

function defineClass(scope: Scope, result: Type): Class {
  const own = newClass(scope, result);
  declareClass(scope, own, "A");
  return own;
}

function declareClass(scope: Scope, own: Class, given: string, more = ""): void {
  scope.define(code`
    given ${given}
    class ${own.name}
        ${lines(`fn ${own.method}: (value: A) => ${own.result.name}`, more)}
    end class`);
}

/** Instances are found by a type's constructor, which these lack. */
const isSubject = (type: Type): boolean =>
  !["union", "anonymous", "function", "range", "Unit"].includes(type.head);

function subjectType(scope: Scope): Type {
  return scope.definition().type(isSubject);
}

/** Returns types that now have an instance. */
function defineInstances(scope: Scope, own: Class): Type[] {
  const first = subjectType(scope);
  const subjects = [
    first,
    ...scope.many(0, 1, () => defineRecord(scope, newFields(scope.definition(), 1, 1))),
  ];
  for (const subject of subjects) defineInstance(scope, own, subject);
  return subjects;
}

function defineInstance(scope: Scope, own: Class, subject: Type, more = ""): void {
  scope.define(
    instance(`${own.name}[${subject.name}]`, lines(method(scope, own.method, [subject], own.result), more)),
  );
}

export function instance(head: string, methods: string, given?: string): string {
  const text = code`
    instance ${head}
        ${methods}
    end instance`;
  return given === undefined ? text : `given ${given}\n${text}`;
}

function method(scope: Scope, name: string, parameters: readonly Type[], result: Type): string {
  const inner = scope.definition({ returns: result });
  const list = commas(parameters.map((type) => `${inner.bind(type)}: ${type.name}`));
  return fn(`${name}: (${list}) => ${result.name}`, inner.block(result));
}
