/** Writes JSON with a stack of its own. A part that is shared is paid for at each visit. */

import { invalidArgument } from "../../runtime/limits/fault.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { chargeDigits } from "../../runtime/numbers/bigint.js";
import { formatDecimal, type Decimal } from "../../runtime/numbers/decimal.js";
import { excerpt, payForReading, splitsPair } from "../../runtime/text/text.js";
import { TextBuilder } from "../text/pieces.js";
import { quoteBriefly } from "../text/quote.js";
import { JsonTag, type Json } from "./json-values.js";

interface Open {
  readonly names: readonly string[] | undefined;
  readonly values: readonly Json[];
  next: number;
}

const MAX_INDENT = 10;
const MAX_LABELS = 32;
const LONGEST_LABEL = 32;

export function stringifyJson(meter: Meter, root: Json, indent = 0): string {
  if (indent < 0 || indent > MAX_INDENT)
    throw invalidArgument("stringify", `an indent of 0 to ${MAX_INDENT}`, indent);
  const builder = new TextBuilder(meter);
  const open: Open[] = [];
  let deepest = 0;
  const labels: { readonly name: string; readonly text: string }[] = [];

  /** All that stands before a field's value. The rows of an array have the same name at each position. */
  function labelOf(name: string, position: number): string {
    let label = labels[position];
    if (label?.name !== name)
      labels[position] = label = { name, text: `${position > 0 ? "," : ""}${quoted(name)}:` };
    return label.text;
  }

  function write(json: Json): void {
    meter.charge(2 + partsOf(json));
    if (json.tag === JsonTag.Text) writeString(meter, builder, json.$value);
    else if (json.tag === JsonTag.Items) begin(undefined, json.$items.view());
    else if (json.tag === JsonTag.Object) begin(json.$fields.keys(), json.$fields.values());
    else builder.add(scalarText(meter, json));
  }

  function begin(names: Open["names"], values: Open["values"]): void {
    builder.add(names ? "{" : "[");
    if (open.push({ names, values, next: 0 }) > deepest) {
      meter.allocate(2 * Bytes.object);
      deepest++;
    }
  }

  function newLine(): void {
    if (indent > 0) builder.add("\n" + " ".repeat(indent * open.length));
  }

  write(root);
  for (let top; (top = open.at(-1));) {
    const name = top.names?.[top.next];
    const value = top.values[top.next];
    if (value) {
      if (name !== undefined && indent === 0 && name.length <= LONGEST_LABEL && top.next < MAX_LABELS) {
        builder.add(labelOf(name, top.next++));
      } else {
        if (top.next++ > 0) builder.add(",");
        newLine();
        if (name !== undefined) {
          writeString(meter, builder, name);
          builder.add(indent > 0 ? ": " : ":");
        }
      }
      write(value);
    } else {
      open.pop();
      if (top.next > 0) newLine();
      builder.add(top.names ? "}" : "]");
    }
  }
  return builder.finish();
}

function partsOf(json: Json): number {
  if (json.tag === JsonTag.Items) return json.$items.length;
  return json.tag === JsonTag.Object ? json.$fields.length : 0;
}

/** What was found, for a message. */
export function describeJson(meter: Meter, json: Json): string {
  if (json.tag === JsonTag.Items) return `an array of length ${json.$items.length}`;
  if (json.tag === JsonTag.Object) return "an object";
  return json.tag === JsonTag.Text ? quoteBriefly(meter, json.$value) : excerpt(scalarText(meter, json));
}

function scalarText(meter: Meter, json: Json): string {
  if (json.tag === JsonTag.Number) return numberText(meter, json.$value);
  return json.tag === JsonTag.Bool ? String(json.$value) : "null";
}

/** More zeros than this are written as an exponent. */
const MAX_ZEROS = 20;

function numberText(meter: Meter, number: Decimal): string {
  const { digits, exponent } = number;
  if (typeof digits === "bigint") chargeDigits(meter, digits);
  const text = String(digits);
  if (exponent === 0) return text;
  const isPlain = exponent <= MAX_ZEROS && -exponent <= text.length + MAX_ZEROS;
  return isPlain ? formatDecimal(number) : `${text}e${exponent}`;
}

/** Escapes can make a string six times as long, so a long one is escaped and paid for in parts. */
const PART = 4096;

function writeString(meter: Meter, builder: TextBuilder, text: string): void {
  payForReading(meter, text);
  if (text.length <= PART) return void builder.add(quoted(text));
  builder.add('"');
  for (let start = 0, end; start < text.length; start = end) {
    end = start + PART + (splitsPair(text, start + PART) ? 1 : 0);
    builder.add(JSON.stringify(text.slice(start, end)).slice(1, -1));
  }
  builder.add('"');
}

/** A short text seldom needs an escape, and looking is quicker than asking the engine. */
function quoted(text: string): string {
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (at > LONGEST_LABEL || unit < 0x20 || unit === 0x22 || unit === 0x5c || unit >= 0xd800)
      return JSON.stringify(text);
  }
  return `"${text}"`;
}
