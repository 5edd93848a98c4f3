/**
 * Turns parsed JSON into what a host would give for a declared type. It is what `JSON.parse` gives, except that a number
 * keeps its digits wherever the type has room for them. Whether the data fits is left to the run.
 */

import { JsonTag, type Json } from "../runtime/json.js";
import type { Decimal } from "../runtime/numbers/decimal.js";
import { fieldStep } from "./boundary/mismatch.js";
import { isFloat, textOf } from "./declare/infer-descriptor.js";
import { fieldsOf } from "./declare/seen.js";
import { kindOf, solid, type Form, type SolidForm } from "./forms/form.js";
import { ParsedJson } from "./forms/json-reading.js";
import { optionError } from "./run/errors.js";

/** Beyond this, a whole number is not worth writing out. */
const MAX_EXPONENT = 10_000;

/** The value may be of any of the `forms`. `place` is its file and path, for a message. */
export function hostValueOf(json: Json, forms: readonly Form[], place: string): unknown {
  const choices = forms.flatMap(choicesOf);
  switch (json.tag) {
    case JsonTag.Null:
      return null;
    case JsonTag.Number:
      return numberOf(json.$value, choices, place);
    case JsonTag.Items:
      return json.$items.items.map((item, index) => {
        const inner = choices.flatMap((form) => itemForms(form, index));
        return hostValueOf(item, inner, `${place}[${index}]`);
      });
    case JsonTag.Object: {
      const fields = fieldsOf(json);
      const holders = choices.flatMap((form) => casesOf(form, fields));
      return Object.fromEntries(
        fields.map(([label, field]) => {
          const inner = holders.flatMap((form) => fieldForms(form, label));
          return [label, hostValueOf(field, inner, place + fieldStep(label))];
        }),
      );
    }
    default:
      return json.$value;
  }
}

/** Looks through options, unions, defaults and the like. */
function choicesOf(lazy: Form): SolidForm[] {
  const form = solid(lazy);
  const wrapped = kindOf(form).wraps(form);
  return wrapped.length === 0 ? [form] : wrapped.flatMap(choicesOf);
}

function itemForms(form: SolidForm, index: number): readonly Form[] {
  if (form.kind === "tuple") return form.items.slice(index, index + 1);
  if (form.kind === "table") return [{ kind: "tuple", items: [form.key, form.value] }];
  return form.kind === "json" ? [form] : "item" in form ? [form.item] : [];
}

/** Of an enum, the case that the object names, or else all of them. */
function casesOf(form: SolidForm, fields: readonly (readonly [string, Json])[]): SolidForm[] {
  if (form.kind !== "enum") return [form];
  const [, name] = fields.find(([label]) => label === form.discriminator) ?? [];
  const named = name?.tag === JsonTag.Text && form.cases.get(name.$value);
  return named ? [named] : [...form.cases.values()];
}

function fieldForms(form: SolidForm, label: string): readonly Form[] {
  if (form.kind === "table") return [form.value];
  if (form.kind !== "record") return form.kind === "json" ? [form] : [];
  const own = form.fields.find((field) => field.label === label)?.form ?? form.extras?.formOf(label);
  return own ? [own] : [];
}

function numberOf(number: Decimal, choices: readonly SolidForm[], place: string): unknown {
  const has = (kind: SolidForm["kind"]): boolean => choices.some((form) => form.kind === kind);
  const text = textOf(number);
  const nearest = Number(text);
  if (number.exponent === 0 && Number.isSafeInteger(nearest)) return nearest;
  const whole = has("integer") ? wholeOf(number) : undefined;
  if (whole !== undefined && (number.exponent === 0 || !(has("decimal") || has("float"))))
    return Number.isSafeInteger(nearest) ? nearest : whole;
  if (has("float")) return nearest;
  if (has("json") && choices.length === 1) return new ParsedJson({ tag: JsonTag.Number, $value: number });
  if (number.exponent === 0) return number.digits;
  // A union knows a Decimal by its being a string, unless the host gets it as a number.
  const isText = choices.some(
    (form) => form.kind === "decimal" && (form.isNumber !== true || choices.length === 1),
  );
  if (isText && !has("string")) return text;
  if (isFloat(number) || !(has("integer") || has("decimal") || has("json"))) return nearest;
  throw optionError(`${place} has more digits than its type can take, and would be rounded to ${nearest}.`);
}

function wholeOf({ digits, exponent }: Decimal): bigint | undefined {
  if (Math.abs(exponent) > MAX_EXPONENT) return undefined;
  const scale = 10n ** BigInt(Math.abs(exponent));
  if (exponent >= 0) return BigInt(digits) * scale;
  return BigInt(digits) % scale === 0n ? BigInt(digits) / scale : undefined;
}
