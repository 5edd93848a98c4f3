/** Reads RFC 8259 JSON with a stack of its own, so that only `limits.nesting` bounds the depth. */

import { AvaArray } from "../../runtime/collections/array.js";
import { STRING_KEYING } from "../../runtime/collections/key-index.js";
import { AvaTable } from "../../runtime/collections/table.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { chargeParse } from "../../runtime/numbers/bigint.js";
import { MAX_EXPONENT, parseDecimal, type Decimal } from "../../runtime/numbers/decimal.js";
import { codePointAt } from "../../runtime/text/text.js";
import { left, right } from "../../runtime/values/standard.js";
import type { Struct } from "../../runtime/values/values.js";
import { quote } from "../text/quote.js";
import { JSON_BYTES, jsonError, JsonTag, NULL, type Json } from "./json-values.js";

/** An `Either[JsonError, Json]`. */
export function parseJson(meter: Meter, text: string): Struct {
  meter.charge(text.length >> 2);
  const parser = new JsonParser(meter, text);
  const json = parser.document();
  if (json) return right(json);
  let line = 1;
  let lineStart = 0;
  for (let at = 0; at < parser.at; at++) {
    if (text[at] !== "\n" && (text[at] !== "\r" || text[at + 1] === "\n")) continue;
    line++;
    lineStart = at + 1;
  }
  return left(jsonError(meter, parser.problem, line, parser.at - lineStart + 1));
}

type Container = Extract<Json, { tag: typeof JsonTag.Items | typeof JsonTag.Object }>;

const WORDS: readonly (readonly [string, Json])[] = [
  ["true", { tag: JsonTag.Bool, $value: true }],
  ["false", { tag: JsonTag.Bool, $value: false }],
  ["null", NULL],
];
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** A method that returns `null` has set `problem`, and left `at` where it is. */
class JsonParser {
  at = 0;
  problem = "";

  constructor(
    private readonly meter: Meter,
    private readonly text: string,
  ) {}

  document(): Json | null {
    const root = this.value();
    if (!root) return null;
    // A container joins its parent as soon as it opens, and is filled afterwards.
    const open: Container[] = [];
    for (let latest: Json | null = root; latest;) {
      let isFirst = false;
      if (latest.tag === JsonTag.Items || latest.tag === JsonTag.Object) {
        if (open.push(latest) > this.meter.settings.nesting) return this.tooDeep();
        isFirst = true;
      }
      let parent = open.at(-1);
      for (; parent && this.take(parent.tag === JsonTag.Items ? "]" : "}"); parent = open.at(-1)) {
        open.pop();
        isFirst = false;
      }
      if (!parent) return this.peek() === undefined ? root : this.expected("the end");
      if (!isFirst && !this.take(","))
        return this.expected(parent.tag === JsonTag.Items ? '"," or "]"' : '"," or "}"');
      latest = parent.tag === JsonTag.Items ? this.item(parent.$items) : this.field(parent.$fields);
    }
    return null;
  }

  private item(items: AvaArray<Json>): Json | null {
    const value = this.value();
    if (value) items.length = items.items.push(value);
    return value;
  }

  private field(fields: AvaTable<string, Json>): Json | null {
    const name = this.peek() === '"' ? this.string() : this.expected("a name in double quotes");
    if (name === null) return null;
    const value = this.take(":") ? this.value() : this.expected('":"');
    if (value) fields.set(this.meter, 0, name, value);
    return value;
  }

  /** Of an array or object, only the opening bracket. */
  private value(): Json | null {
    this.meter.charge(4);
    this.meter.allocate(JSON_BYTES);
    const next = this.peek() ?? "";
    if (next === '"') {
      const $value = this.string();
      return $value === null ? null : { tag: JsonTag.Text, $value };
    }
    if (next === "-" || (next >= "0" && next <= "9")) {
      const $value = this.number();
      return $value && { tag: JsonTag.Number, $value };
    }
    if (this.take("[")) return { tag: JsonTag.Items, $items: new AvaArray([]) };
    if (this.take("{")) return { tag: JsonTag.Object, $fields: AvaTable.of(this.meter, 0, STRING_KEYING) };
    for (const [word, json] of WORDS) {
      if (!this.text.startsWith(word, this.at)) continue;
      this.at += word.length;
      return json;
    }
    return this.expected("a value");
  }

  private string(): string | null {
    const { text } = this;
    const start = this.at++;
    let hasEscapes = false;
    for (let unit; (unit = text.charCodeAt(this.at)) !== 0x22;) {
      if (!(unit >= 0x20)) return this.expected("a closing quote");
      if (unit !== 0x5c) {
        this.at++;
        continue;
      }
      ESCAPE.lastIndex = this.at++;
      if (!ESCAPE.test(text)) return this.expected("an escape such as \\n or \\u00E9");
      this.at = ESCAPE.lastIndex;
      hasEscapes = true;
    }
    this.meter.allocate((this.at++ - start) * Bytes.character);
    return hasEscapes
      ? (JSON.parse(text.slice(start, this.at)) as string)
      : text.slice(start + 1, this.at - 1);
  }

  private number(): Decimal | null {
    const start = this.at;
    this.skip("-");
    const hasDigits = (this.skip("0") || this.digits()) && (!this.skip(".") || this.digits());
    const end = this.at;
    const hasPower = hasDigits && (this.skip("e") || this.skip("E"));
    if (hasPower && !this.skip("+")) this.skip("-");
    if (!hasDigits || (hasPower && !this.digits())) return this.expected("a digit");
    const text = this.text.slice(start, this.at);
    chargeParse(this.meter, text);
    // An exponent that no `Decimal` holds is still JSON, and becomes about the furthest that one does.
    const sign = this.text[end + 1] === "-" ? "-" : "";
    return (
      parseDecimal(text) ??
      parseDecimal(`${text.slice(0, end - start)}e${sign}${MAX_EXPONENT - text.length}`) ??
      this.expected("a shorter number")
    );
  }

  private digits(): boolean {
    const start = this.at;
    for (let unit; (unit = this.text.charCodeAt(this.at)) >= 0x30 && unit <= 0x39;) this.at++;
    return this.at > start;
  }

  private skip(character: string): boolean {
    if (this.text[this.at] !== character) return false;
    this.at++;
    return true;
  }

  private take(character: string): boolean {
    this.peek();
    return this.skip(character);
  }

  /** Moves past any whitespace. */
  private peek(): string | undefined {
    let next;
    while ((next = this.text[this.at]) === " " || next === "\n" || next === "\r" || next === "\t") this.at++;
    return next;
  }

  private expected(what: string): null {
    const code = codePointAt(this.text, this.at);
    const found = code < 0 ? "the end" : quote(this.meter, String.fromCodePoint(code));
    this.problem = `Expected ${what}, but found ${found}`;
    return null;
  }

  private tooDeep(): null {
    this.at--;
    this.problem = `The data is nested more than ${this.meter.settings.nesting} levels deep`;
    return null;
  }
}
