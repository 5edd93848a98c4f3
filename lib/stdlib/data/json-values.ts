/** `Json` and `JsonError`, as built-ins make and read them. */

import type { AvaArray } from "../../runtime/collections/array.js";
import type { AvaTable } from "../../runtime/collections/table.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import type { Decimal } from "../../runtime/numbers/decimal.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Tagged } from "../../runtime/values/values.js";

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

export interface JsonError extends Tagged {
  readonly $message: string;
  readonly $path: string;
  readonly $line: number;
  readonly $column: number;
}

export const NULL: Json = { tag: JsonTag.Null };

/** A case, and the number, string or collection in it. */
export const JSON_BYTES = 2 * Bytes.object;

export function jsonError(meter: Meter, message: string, line = 0, column = 0): JsonError {
  meter.charge(8);
  meter.allocate(JSON_BYTES + message.length * Bytes.character);
  return { tag: JsonTag.Error, owned: false, $message: message, $path: "", $line: line, $column: column };
}
