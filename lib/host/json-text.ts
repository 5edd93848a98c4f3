/** A result as JSON text, for the command. It has the shapes of `results: "json"`, but a number keeps all its digits. */

import { JsonTag } from "../runtime/json.js";
import { Decimal } from "../runtime/numbers/decimal.js";
import type { Value } from "../runtime/values/values.js";
import { stringifyJson } from "../stdlib/data/json-stringify.js";
import { dataKindOf } from "./boundary/host-data.js";
import { atRoot, Mismatch } from "./boundary/mismatch.js";
import type { Form } from "./forms/form.js";
import { toHost, writerOf } from "./forms/writing.js";
import type { Run } from "./run/run.js";
import { describeFound } from "./run/words.js";

export function jsonTextOf(form: Form, result: Value, run: Run): string {
  function textOf(value: unknown): string {
    if (value instanceof Decimal) return stringifyJson(run, { tag: JsonTag.Number, $value: value });
    switch (dataKindOf(value)) {
      case "bigint":
        return String(value);
      case "number":
        return JSON.stringify(Number.isFinite(value) ? value : String(value));
      case "array":
      case "set":
        return `[${Array.from(value as Iterable<unknown>, textOf).join()}]`;
      case "map":
        return objectText([...(value as Map<unknown, unknown>)]);
      case "object":
        return objectText(Object.entries(value as object));
      case "function":
        throw atRoot(new Mismatch("a value that JSON can hold", describeFound(value)), "result");
      default:
        return JSON.stringify(value ?? null);
    }
  }

  function objectText(entries: readonly [unknown, unknown][]): string {
    const fields = entries.map(([key, value]) => {
      const text = textOf(key);
      run.charge(text.length >>> 2);
      return `${text.startsWith('"') ? text : JSON.stringify(text)}:${textOf(value)}`;
    });
    return `{${fields.join()}}`;
  }

  run.keeps = "all";
  return textOf(toHost(writerOf(form), result, run, "result"));
}
