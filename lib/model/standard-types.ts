/** The primitive types that the language itself knows. Their functions and instances are the library's. */

import { Tag } from "../runtime/values/tags.js";
import type { Numeric, Origin, PrimitiveSymbol, Variance } from "./symbols.js";
import { named, type NamedType } from "./types.js";

const ORIGIN: Origin = {
  owner: "library",
  namespace: "ava",
  visibility: "export",
  span: undefined,
  doc: undefined,
};

const byName = new Map<string, PrimitiveSymbol>();

export const STANDARD_TYPES: ReadonlyMap<string, PrimitiveSymbol> = byName;

export function primitiveSymbol(
  name: string,
  origin: Origin,
  tag: number,
  family: PrimitiveSymbol["family"],
  variances: readonly Variance[] = [],
): PrimitiveSymbol {
  const parameters = variances.map(
    (_, index) => ({ kind: "parameter", name: "AB".charAt(index), arity: 0 }) as const,
  );
  return { kind: "primitive", name, origin, tag, family, variances, parameters };
}

function standard(
  name: string,
  tag: number,
  family: PrimitiveSymbol["family"],
  ...variances: Variance[]
): PrimitiveSymbol {
  const symbol = primitiveSymbol(name, ORIGIN, tag, family, variances);
  byName.set(name, symbol);
  return symbol;
}

function number(name: string, tag: number, numeric: Numeric): NamedType {
  const symbol = { ...primitiveSymbol(name, ORIGIN, tag, "number"), numeric };
  byName.set(name, symbol);
  return named(symbol);
}

function integer(name: string, bits: bigint, isSigned: boolean): NamedType {
  const low = isSigned ? -(2n ** (bits - 1n)) : 0n;
  return number(name, bits > 32n ? Tag.BigInt : Tag.Number, {
    kind: "integer",
    bounds: [low, low + 2n ** bits - 1n],
  });
}

export const INT8 = integer("Int8", 8n, true);
export const INT16 = integer("Int16", 16n, true);
export const INT32 = integer("Int32", 32n, true);
export const INT64 = integer("Int64", 64n, true);
export const UINT8 = integer("UInt8", 8n, false);
export const UINT16 = integer("UInt16", 16n, false);
export const UINT32 = integer("UInt32", 32n, false);
export const UINT64 = integer("UInt64", 64n, false);
export const BIGINT = number("BigInt", Tag.BigInt, { kind: "integer", bounds: undefined });
export const FLOAT32 = number("Float32", Tag.Number, { kind: "float", bits: 32 });
export const FLOAT64 = number("Float64", Tag.Number, { kind: "float", bits: 64 });
export const DECIMAL = number("Decimal", Tag.Decimal, { kind: "decimal" });
export const BOOLEAN = named(standard("Boolean", Tag.Boolean, "own"));
export const STRING = named(standard("String", Tag.String, "own"));
export const RANGE = named(standard("Range", Tag.Range, "collection"));

export const ARRAY = standard("Array", Tag.Array, "collection", "covariant");
export const LIST = standard("List", Tag.List, "collection", "covariant");
export const SET = standard("Set", Tag.Set, "collection", "invariant");
export const TABLE = standard("Table", Tag.Table, "collection", "invariant", "covariant");
export const IO = standard("IO", Tag.Io, "own", "covariant", "covariant");
standard("Ref", Tag.Ref, "own", "invariant");
