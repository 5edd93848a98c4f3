/** Every number type, with the values at its edges, and its operators, conversions and widening. */

import { always, checked, exact, simpleType, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { applied, BOOLEAN, is, type Type } from "../types.js";

interface NumberType extends Type {
  /** The whole numbers that it holds exactly. */
  readonly span: readonly [low: bigint, high: bigint];
}

function numberType(name: string, span: NumberType["span"], common: string[], edges: string[]): NumberType {
  const build = (scope: Scope): string => {
    const literal = scope.pick(scope.oneIn(scope.context.mayFail ? 2 : 25) ? edges : common);
    return literal.startsWith("-") && !scope.context.isConstant ? `(${literal})` : literal;
  };
  return { ...applied(name, [], { build }), span };
}

function integer(name: string, low: bigint, high: bigint): NumberType {
  const fits = (value: bigint): boolean => low <= value && value <= high;
  const edges = [high, low, high - 1n, low + 1n, high / 2n + 1n, -1n, 0n, 46_341n, 2n ** 31n, 2n ** 53n + 1n];
  const common = [
    "0",
    "1",
    "2",
    "3",
    "4",
    "5",
    "7",
    "1_0",
    "0x0C",
    "0b110",
    "0o11",
    ...(low < 0 ? ["-1", "-3"] : []),
  ];
  return numberType(name, [low, high], common, edges.filter(fits).map(String));
}

function fraction(name: string, bits: bigint, edges: string[]): NumberType {
  const common = ["0", "1", "0.5", "2.50", "-1.25", "0.1", "3", "19%", "1e3"];
  return numberType(name, [-(2n ** bits), 2n ** bits], common, edges);
}

const FIXED = [32n, 8n, 16n, 64n].flatMap((bits) => [
  integer(`Int${bits}`, -(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n),
  integer(`UInt${bits}`, 0n, 2n ** bits - 1n),
]);
const INTEGERS = [...FIXED, integer("BigInt", -(2n ** 70n), 2n ** 70n)];
const FLOATS = [
  fraction("Float64", 53n, [
    "-0.0",
    "1.7976931348623157e308",
    "5e-324",
    "9007199254740992.0",
    "1e21",
    "-2147483648.5",
  ]),
  fraction("Float32", 24n, ["-0.0", "3.4028234e38", "1.5e-45", "16777216.0", "-128.9"]),
];
const DECIMAL = fraction("Decimal", 70n, [
  "0.000",
  "9007199254740993",
  "-0.005",
  "1e40",
  "1e-40",
  "99999999999999.995",
]);

export const NUMBERS_BY_WIDTH: readonly NumberType[] = [...INTEGERS, ...FLOATS, DECIMAL];
export const INT32: Type = FIXED[0] as NumberType;

const oneOf = (types: readonly Type[]): ((type: Type) => boolean) => is(...types.map(({ head }) => head));
export const isNumber = oneOf(NUMBERS_BY_WIDTH);
export const isInteger = oneOf(INTEGERS);
export const isFloat = oneOf(FLOATS);
const isFixed = oneOf(FIXED);
/** Small operands rarely overflow these, so their arithmetic needs no guard. */
export const isRoomy = is("Int32", "Int64", "BigInt", "Float32", "Float64", "Decimal");

export const NUMBERS: readonly AnyRule[] = [
  ...NUMBERS_BY_WIDTH.map((type) =>
    simpleType(type.name, type === INT32 ? 14 : isRoomy(type) ? 2 : 1, always, () => type),
  ),

  exact("+ - *", 40, isRoomy, (scope, type) => binary(scope, type, ["+", "-", "*"])),
  exact("arithmetic that can fail", 30, isNumber, (outer, type) =>
    outer.fallible(type, (scope) => binary(scope, type, ["+", "-", "*", "/", "/", "%", "mod", "mod1"])),
  ),
  exact("div", 4, isInteger, (outer, type) => outer.fallible(type, (scope) => binary(scope, type, ["div"]))),
  exact("literal operand", 8, isRoomy, (scope, type) => {
    const operands = [scope.operand(type), type.build(scope)];
    return `(${(scope.oneIn(2) ? operands.reverse() : operands).join(scope.pick([" + ", " - ", " * "]))})`;
  }),
  exact("precedence", 4, isRoomy, (scope, type) => {
    const rest = scope.many(2, 4, () => ` ${scope.pick(["+", "-", "*"])} ${scope.simple(type)}`);
    return `(${scope.simple(type)}${rest.join("")})`;
  }),
  exact("negation", 5, isNumber, (outer, type) =>
    outer.fallible(type, (scope) => `(-${scope.operand(type)})`),
  ),
  exact("power", 4, isNumber, (outer, type) =>
    outer.fallible(type, (scope) => `(${scope.operand(type)} ^ ${scope.between(0, 5)})`),
  ),
  exact("fractional power", 4, is("Decimal"), (outer, type) =>
    outer.fallible(
      type,
      (scope) => `(${scope.operand(type)} ^ ${scope.pick(["0.5", "-1.5", "(1.0 / 12)"])})`,
    ),
  ),
  exact("tower of powers", 1, isNumber, (outer, type) =>
    outer.fallible(
      type,
      (scope) => `(${scope.operand(type)} ^ ${scope.many(2, 3, () => scope.between(1, 2)).join(" ^ ")})`,
    ),
  ),
  exact("conversion", 12, isNumber, (outer, type) =>
    outer.fallible(type, (scope) => `${type.head}(${scope.operand(scope.pick(NUMBERS_BY_WIDTH))})`),
  ),
  exact(
    "truncating conversion",
    6,
    isFixed,
    (scope, type) => `${type.head}(${scope.operand(scope.pick(INTEGERS))}, truncate := true)`,
  ),
  exact(
    "MIN and MAX",
    8,
    (type, scope) => isFixed(type) && scope.context.mayFail === true,
    (scope, type) => `${type.head}.${scope.pick(["MAX", "MIN"])}`,
  ),
  exact("infinity and NaN", 5, isFloat, (scope, { head }) =>
    scope.pick([`${head}.INF`, `(-${head}.INF)`, `${head}.nan()`, `${head}.PI`]),
  ),
  checked(
    "widening",
    6,
    (type) => narrowerThan(type).length > 0,
    (scope, type) => scope.operand(scope.pick(narrowerThan(type))),
  ),
  exact(
    "widened operand",
    6,
    (type) => isRoomy(type) && narrowerThan(type).length > 0,
    (scope, type) => `(${scope.operand(scope.pick(narrowerThan(type)))} + ${scope.operand(type)})`,
  ),
  exact("widened comparison", 6, is(BOOLEAN.head), (scope) => {
    const wide = scope.pick(NUMBERS_BY_WIDTH.filter((type) => narrowerThan(type).length > 0));
    return `(${scope.operand(wide)} ${scope.pick(["=", "<", ">="])} ${scope.operand(scope.pick(narrowerThan(wide)))})`;
  }),
];

function binary(scope: Scope, type: Type, operators: readonly string[]): string {
  return `(${scope.operand(type)} ${scope.pick(operators)} ${scope.operand(type)})`;
}

const NARROWER = new Map(
  NUMBERS_BY_WIDTH.map((wide) => {
    const [low, high] = wide.span;
    const held = INTEGERS.filter(({ span }) => low <= span[0] && span[1] <= high);
    return [wide.head, [...held, ...(wide.head === "Float64" ? FLOATS : [])].filter((type) => type !== wide)];
  }),
);

function narrowerThan(type: Type): readonly Type[] {
  return NARROWER.get(type.head) ?? [];
}
