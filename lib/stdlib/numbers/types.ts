/** The descriptions that each number type's entries are generated from. */

export type NumberType = IntegerType | FloatType | DecimalType;
export type IntegerType = NarrowType | WideType;

/** An integer type whose values are JavaScript numbers. */
export interface NarrowType {
  readonly kind: "narrow";
  readonly name: string;
  readonly width: Width;
}

/** An integer type whose values are bigints. `BigInt` has no width. */
export interface WideType {
  readonly kind: "wide";
  readonly name: string;
  readonly width: Width | undefined;
}

export interface Width {
  readonly bits: number;
  readonly isSigned: boolean;
  readonly min: bigint;
  readonly max: bigint;
}

export interface FloatType {
  readonly kind: "float";
  readonly name: string;
  readonly bits: 32 | 64;
}

export interface DecimalType {
  readonly kind: "decimal";
  readonly name: string;
}

/** A value of an integer type. */
export type Integer = number | bigint;

export const INT32 = fixedWidth(32, true);
export const FLOAT64: FloatType = { kind: "float", name: "Float64", bits: 64 };
export const DECIMAL: DecimalType = { kind: "decimal", name: "Decimal" };

export const NUMBER_TYPES: readonly NumberType[] = [
  ...[8, 16, 32, 64].flatMap((bits) => [fixedWidth(bits, true), fixedWidth(bits, false)]),
  { kind: "wide", name: "BigInt", width: undefined },
  { kind: "float", name: "Float32", bits: 32 },
  FLOAT64,
  DECIMAL,
];

/** The line that starts an example which uses `x`. */
export function twelve(typeName: string): string {
  return `let x: ${typeName} := 12\n`;
}

export function fits({ width }: IntegerType, value: Integer): boolean {
  return !width || (value >= width.min && value <= width.max);
}

/** A whole number that fits, as a value of the type. */
export function represent(type: IntegerType, value: Integer): Integer {
  return type.kind === "narrow" ? Number(value) + 0 : BigInt(value);
}

/** The value of the type that has the same low bits. */
export function wrapBigInt({ width }: IntegerType, value: bigint): bigint {
  if (!width) return value;
  return width.isSigned ? BigInt.asIntN(width.bits, value) : BigInt.asUintN(width.bits, value);
}

/** The same for numbers, which it also cuts toward zero. It never gives `-0`. */
export function wrapper({ width }: NarrowType): (value: number) => number {
  const spare = 32 - width.bits;
  return width.isSigned ? (value) => (value << spare) >> spare : (value) => (value << spare) >>> spare;
}

/** What `wrapper` does, as a template. */
export function wrapTemplate({ width }: NarrowType, value: string): string {
  const spare = 32 - width.bits;
  if (spare === 0) return `(${value}) ${width.isSigned ? "|" : ">>>"} 0`;
  return width.isSigned ? `(${value}) << ${spare} >> ${spare}` : `(${value}) & ${width.max}`;
}

function fixedWidth(bits: number, isSigned: boolean): IntegerType {
  const min = isSigned ? -(1n << BigInt(bits - 1)) : 0n;
  const width = { bits, isSigned, min, max: min + (1n << BigInt(bits)) - 1n };
  return { kind: bits > 32 ? "wide" : "narrow", name: `${isSigned ? "" : "U"}Int${bits}`, width };
}
