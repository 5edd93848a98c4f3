/** Generic functions, whose bodies are generated at a type parameter, so that dictionaries are passed about. */

import { commas, fn } from "../code.js";
import { always, exact, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { declared, isData, makeType, Reach, type Type } from "../types.js";
import { parameterTypes } from "./functions.js";
import { isRoomy } from "./numbers.js";

export const GENERICS: readonly AnyRule[] = [
  exact("generic function", 2, always, (scope, type) => callGeneric(scope, type, false)),
  exact("constrained generic function", 4, isData, (scope, type) => callGeneric(scope, type, true)),
  exact("generic arithmetic", 5, isRoomy, (scope, type) => {
    const name = scope.name("g");
    const body = scope.pick(["a + b * 2", "if a < b then -a else b - 1", "{a, b, 3}.sum()", "(a - b) / 4"]);
    scope.define(`given N :: Number\n${fn(`${name}: (a: N, b: N) => N`, body)}`);
    return `${name}(${scope.operand(type)}, ${scope.operand(type)})`;
  }),
  exact(
    "generic Monoid",
    4,
    (type) => ["String", "Array", "List"].includes(type.head),
    (scope, type) => {
      const name = scope.name("g");
      scope.define(
        `given M :: Monoid\n${fn(`${name}: (parts: Array[M]) => M`, "parts.fold((empty() :: M), combine)")}`,
      );
      return `${name}({${commas(scope.many(1, 3, () => scope.operand(type)))}})`;
    },
  ),
  exact(
    "polymorphic recursion",
    2,
    (type) => type.head === "String",
    (scope) => {
      const name = scope.name("g");
      const deeper = scope.pick(["Some(value)", "(value, n)", "{value, value}"]);
      const body = `if n <= 0 then show(value) else ${name}(n - 1, ${deeper})${scope.pick(["", ' + "."'])}`;
      scope.define(`given A :: Show\n${fn(`${name}: (n: Int32, value: A) => String`, body)}`);
      return `${name}(${scope.between(0, 4)}, ${scope.operand(scope.type())})`;
    },
  ),
  exact("partial type arguments", 1, always, (scope, type) => {
    const name = scope.name("g");
    scope.define(`given A, B\n${fn(`${name}: (first: A, second: B) => B`, "second")}`);
    return `${name}[_, ${type.name}](${scope.operand(scope.type())}, ${scope.expression(type)})`;
  }),
];

function callGeneric(scope: Scope, argument: Type, isConstrained: boolean): string {
  const [name, inner] = [scope.name("g"), scope.definition()];
  const others = inner.parameters(parameterTypes(inner, 0, 1));
  // Nothing can build a value of a type parameter, so its one literal is the function's first parameter.
  const witness = scope.name("v");
  const parameter = makeType({
    name: scope.draft.names.plain("P"),
    head: "parameter",
    reach: Reach.function,
    isData: isConstrained,
    isConstant: false,
    build: () => witness,
  });
  inner.add({ name: witness, type: parameter, isMutable: false });
  const generic = [{ name: witness, type: parameter }, ...inner.parameters([parameter])];
  const given = `given ${parameter.name}${isConstrained ? " :: Show, Compare, HashCode" : ""}`;
  const heading = `${name}: (${declared([...generic, ...others])}) => ${parameter.name}`;
  scope.define(`${given}\n${fn(heading, inner.with({ returns: parameter }).block(parameter))}`);

  const isExplicit = scope.oneIn(3);
  const args = generic.map(() => (isExplicit ? scope.expression(argument) : scope.operand(argument)));
  const rest = others.map(({ type }) => scope.expression(type));
  return `${name}${isExplicit ? `[${argument.name}]` : ""}(${commas([...args, ...rest])})`;
}
