/** Reads RFC 8259 JSON with a stack of its own, so that only `limits.nesting` bounds the depth. */

import { AvaArray } from "../../runtime/collections/array.js";
import type { AvaTable } from "../../runtime/collections/table.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { chargeParse } from "../../runtime/numbers/bigint.js";
import { Decimal, FLOAT_DIGITS, MAX_EXPONENT, parseDecimal } from "../../runtime/numbers/decimal.js";
import { codePointAt } from "../../runtime/text/text.js";
import { left, right } from "../../runtime/values/standard.js";
import type { Struct } from "../../runtime/values/values.js";
import { quote } from "../text/quote.js";
import { Layout } from "./json-layouts.js";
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
/** The UTF-16 units of the punctuation. Comparing them is far quicker than comparing strings. */
const [QUOTE, PLUS, COMMA, MINUS, POINT, ZERO, COLON] = [0x22, 0x2b, 0x2c, 0x2d, 0x2e, 0x30, 0x3a];
const [OPEN_ARRAY, BACKSLASH, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5c, 0x5d, 0x7b, 0x7d];
const [CAPITAL_E, SMALL_E] = [0x45, 0x65];
/** How many of an object's first fields have a layout of their own for an object in them. */
const LAYOUTS_PER_LEVEL = 8;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** A method that returns `null` has set `problem`, and left `at` where it is. */
class JsonParser {
  at = 0;
  problem = "";
  /** A container joins its parent as soon as it opens, and is filled afterwards. */
  private readonly open: Container[] = [];
  /** By depth, the layout of the object that is open there. */
  private readonly layouts: Layout[] = [];
  /** By depth, and then by position in the parent. */
  private readonly places: (Layout | undefined)[][] = [];

  constructor(
    private readonly meter: Meter,
    private readonly text: string,
  ) {}

  document(): Json | null {
    const root = this.value();
    if (!root) return null;
    const { open } = this;
    for (let latest: Json | null = root; latest;) {
      let isFirst = false;
      if (latest.tag === JsonTag.Items || latest.tag === JsonTag.Object) {
        if (open.push(latest) > this.meter.settings.nesting) return this.tooDeep();
        isFirst = true;
      }
      let parent = open.at(-1);
      for (
        ;
        parent && this.take(parent.tag === JsonTag.Items ? CLOSE_ARRAY : CLOSE_OBJECT);
        parent = open.at(-1)
      ) {
        open.pop();
        if (parent.tag === JsonTag.Object) this.layouts[open.length]?.close(parent.$fields);
        isFirst = false;
      }
      if (!parent) return this.peek() < 0 ? root : this.expected("the end");
      if (!isFirst && !this.take(COMMA))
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
    const name = this.peek() === QUOTE ? this.string() : this.expected("a name in double quotes");
    if (name === null) return null;
    const value = this.take(COLON) ? this.value(fields.cells.length) : this.expected('":"');
    if (value) this.layouts[this.open.length - 1]?.add(this.meter, fields, name, value);
    return value;
  }

  /** Of an array or object, only the opening bracket. */
  private value(position = 0): Json | null {
    this.meter.charge(4);
    this.meter.allocate(JSON_BYTES);
    const next = this.peek();
    if (next === QUOTE) {
      const $value = this.string();
      return $value === null ? null : { tag: JsonTag.Text, $value };
    }
    if (next === MINUS || isDigit(next)) {
      const $value = this.shortNumber() ?? this.number();
      return $value && { tag: JsonTag.Number, $value };
    }
    if (this.skip(OPEN_ARRAY)) return { tag: JsonTag.Items, $items: new AvaArray([]) };
    if (this.skip(OPEN_OBJECT)) {
      const depth = this.open.length;
      const layout = ((this.places[depth] ??= [])[position % LAYOUTS_PER_LEVEL] ??= new Layout());
      return { tag: JsonTag.Object, $fields: (this.layouts[depth] = layout).open(this.meter) };
    }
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
    for (let unit; (unit = text.charCodeAt(this.at)) !== QUOTE;) {
      if (!(unit >= 0x20)) return this.expected("a closing quote");
      if (unit !== BACKSLASH) {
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

  /** Reads the usual number, which has few digits and no exponent, in one pass. It leaves any other alone. */
  private shortNumber(): Decimal | undefined {
    const first = this.unitAt(this.at) === MINUS ? this.at + 1 : this.at;
    let at = first;
    let point = -1;
    let digits = 0;
    let unit;
    for (; at - first < FLOAT_DIGITS; at++) {
      unit = this.unitAt(at);
      if (isDigit(unit)) digits = digits * 10 + (unit - ZERO);
      else if (unit === POINT && point < 0) point = at;
      else break;
    }
    const whole = (point < 0 ? at : point) - first;
    const isWellFormed = point !== at - 1 && (whole === 1 || (whole > 1 && this.unitAt(first) !== ZERO));
    if (!isWellFormed || at - first === FLOAT_DIGITS || unit === SMALL_E || unit === CAPITAL_E)
      return undefined;
    const signed = first === this.at ? digits : 0 - digits;
    this.at = at;
    return new Decimal(signed, point < 0 ? 0 : point + 1 - at);
  }

  private number(): Decimal | null {
    const start = this.at;
    this.skip(MINUS);
    const hasDigits = (this.skip(ZERO) || this.digits()) && (!this.skip(POINT) || this.digits());
    const end = this.at;
    const hasPower = hasDigits && (this.skip(SMALL_E) || this.skip(CAPITAL_E));
    if (hasPower && !this.skip(PLUS)) this.skip(MINUS);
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
    while (isDigit(this.unitAt(this.at))) this.at++;
    return this.at > start;
  }

  private skip(unit: number): boolean {
    if (this.unitAt(this.at) !== unit) return false;
    this.at++;
    return true;
  }

  private take(unit: number): boolean {
    if (this.peek() !== unit) return false;
    this.at++;
    return true;
  }

  /** Moves past any whitespace. */
  private peek(): number {
    let next;
    while (
      (next = this.unitAt(this.at)) <= 0x20 &&
      (next === 0x20 || next === 0x0a || next === 0x0d || next === 0x09)
    )
      this.at++;
    return next;
  }

  /** -1 beyond the end. */
  private unitAt(at: number): number {
    return at < this.text.length ? this.text.charCodeAt(at) : -1;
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

function isDigit(unit: number): boolean {
  return unit >= ZERO && unit <= ZERO + 9;
}
