/** `Json` values, and the one step that every path into them is made of. */

import type { AvaArray } from "./collections/array.js";
import type { AvaTable } from "./collections/table.js";
import type { Meter } from "./limits/meter.js";
import { compare, round, Rounding } from "./numbers/decimal-arithmetic.js";
import { Decimal } from "./numbers/decimal.js";
import { meteredBuiltin, type Builtin } from "./values/builtin.js";
import type { Tag } from "./values/tags.js";

/** Written out so that they narrow `Json`; the type of the first holds them to their range. */
export const JsonTag = {
  Null: 100 satisfies typeof Tag.FirstOfJson,
  Bool: 101,
  Number: 102,
  Text: 103,
  Items: 104,
  Object: 105,
  Error: 106,
} as const;

export type Json =
  | { readonly tag: typeof JsonTag.Null }
  | { readonly tag: typeof JsonTag.Bool; readonly $value: boolean }
  | { readonly tag: typeof JsonTag.Number; readonly $value: Decimal }
  | { readonly tag: typeof JsonTag.Text; readonly $value: string }
  | { readonly tag: typeof JsonTag.Items; readonly $items: AvaArray<Json> }
  | { readonly tag: typeof JsonTag.Object; readonly $fields: AvaTable<string, Json> };

export const NULL: Json = { tag: JsonTag.Null };

/** Data of the host that travels with a value, where no script can name it. */
export interface HiddenData {
  /** The host may rely on `meter` being its own run, since nothing else can have its data. */
  asJson(meter: Meter): Json;
}

/** What stands between the brackets of `json[…]`. A number is an `Int32`. */
export type JsonKey = string | number | Decimal | Json;

/**
 * `json.name` and `json[key]`, which are `Null` if there is no such part. It takes the Json and the key, which is a
 * constant string or number unless the script works it out. It reads the kind of the Json and that one field or item
 * (for an index, the length too), keeps nothing, and allocates nothing.
 */
export const JSON_STEP: Builtin = meteredBuiltin({ fuel: 1, onlyReads: true, onJson: "step", run: stepInto });

export function stepInto(meter: Meter, depth: number, json: Json, written: JsonKey): Json {
  // The commonest case stands alone, so that the engine inlines it.
  return typeof written === "string" && json.tag === JsonTag.Object
    ? (json.$fields.lookup(meter, depth, written) ?? NULL)
    : stepByAnyKey(meter, depth, json, written);
}

function stepByAnyKey(meter: Meter, depth: number, json: Json, written: JsonKey): Json {
  const key = typeof written === "object" ? plainKey(meter, written) : written;
  // JSON has only strings for keys, so an object that goes by ids has their digits.
  if (json.tag === JsonTag.Object && key !== undefined)
    return json.$fields.lookup(meter, depth, String(key)) ?? NULL;
  if (json.tag !== JsonTag.Items || typeof key !== "number" || !key || Math.abs(key) > json.$items.length)
    return NULL;
  return json.$items.items[json.$items.offsetOf(key)] ?? NULL;
}

/** The name or the index that a key stands for. Nothing, unless it is a string or a whole number. */
export function plainKey(meter: Meter, key: JsonKey): string | number | undefined {
  if (typeof key !== "object") return key;
  if (!(key instanceof Decimal))
    return key.tag === JsonTag.Text || key.tag === JsonTag.Number ? plainKey(meter, key.$value) : undefined;
  const whole = key.exponent === 0 ? key : round(meter, key, 0, Rounding.Down);
  return typeof whole.digits === "number" && compare(meter, whole, key) === 0 ? whole.digits : undefined;
}
