/** `Json` and `JsonError`, as built-ins make and read them. */

import { JsonTag, NULL, type Json } from "../../runtime/json.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import type { Tagged } from "../../runtime/values/values.js";

export { JsonTag, NULL, type Json };

export interface JsonError extends Tagged {
  readonly $message: string;
  readonly $path: string;
  readonly $line: number;
  readonly $column: number;
}

/** A case, and the number, string or collection in it. */
export const JSON_BYTES = 2 * Bytes.object;

export function jsonError(meter: Meter, message: string, line = 0, column = 0): JsonError {
  meter.charge(8);
  meter.allocate(JSON_BYTES + message.length * Bytes.character);
  return { tag: JsonTag.Error, owned: false, $message: message, $path: "", $line: line, $column: column };
}
