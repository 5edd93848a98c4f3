/** Reads `key=value` pairs, as log lines and cookies have them. Whatever is malformed is kept as plain text. */

import { AvaArray } from "../../runtime/collections/array.js";
import { invalidArgument } from "../../runtime/limits/fault.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { readingFuel } from "../../runtime/text/text.js";
import { charged } from "../builtins.js";
import { fn, hidden, type LibraryEntry } from "../declare.js";
import { isWhitespace } from "./matching.js";
import { addSlice, replaceMatches } from "./pieces.js";

export function keyValueEntries(): LibraryEntry[] {
  return [
    fn(
      "key_values",
      '(text: String, separator: String := " ", assign: String := "=") => Table[String, String]',
      {
        doc:
          "The pairs between separators, each cut at its first `assign`. A space as the separator stands for any whitespace. " +
          "Keys and values are trimmed, unless they are in single or double quotes, where a backslash escapes the quote or " +
          'another backslash. A key alone has the value `""`, and of equal keys the last wins. Fails with `invalid-argument` ' +
          "if `separator` or `assign` is empty. Linear.",
        example: `println('level=warn msg="disk full"'.key_values()) -- expect: {"level": "warn", "msg": "disk full"}
println("id=7; token=YQ==".key_values(";").get("token")) -- expect: YQ==`,
        code: "{pair[1]: pair[2] for pair in keys_and_values(text, separator, assign).chunks(2)}",
      },
    ),
    hidden(
      "keys_and_values",
      "(text: String, separator: String, assign: String) => Array[String]",
      charged(keysAndValues),
    ),
  ];
}

/** Each key, followed by its value. */
function keysAndValues(meter: Meter, text: string, separator: string, assign: string): AvaArray<string> {
  if (separator === "" || assign === "")
    throw invalidArgument("key_values", "a `separator` and an `assign` that are not empty", '""');
  meter.charge(readingFuel(text.length));
  meter.allocate(Bytes.object);
  const reader = new FieldReader(meter, text, separator, assign);
  const fields: string[] = [];
  while (reader.hasNext) {
    const key = reader.read(true);
    const hasValue = reader.takeAssign();
    const value = hasValue ? reader.read(false) : "";
    if (hasValue || key !== "")
      for (const field of [key, value]) addSlice(meter, fields, field, 0, field.length);
    reader.takeSeparator();
  }
  return new AvaArray(fields);
}

class FieldReader {
  private at = 0;
  private readonly stepFuel: number;

  constructor(
    private readonly meter: Meter,
    private readonly text: string,
    private readonly separator: string,
    private readonly assign: string,
  ) {
    this.stepFuel = 2 + readingFuel(separator.length + assign.length);
  }

  get hasNext(): boolean {
    return this.at < this.text.length;
  }

  takeAssign(): boolean {
    const isThere = this.text.startsWith(this.assign, this.at);
    if (isThere) this.at += this.assign.length;
    return isThere;
  }

  takeSeparator(): void {
    this.at += this.separator.length;
  }

  /** A key or a value, up to what ends it. */
  read(isKey: boolean): string {
    const start = this.pastSpace(this.at, isKey);
    const closing = this.closingQuote(start);
    this.at = closing === undefined ? start : this.pastSpace(closing + 1, isKey);
    if (closing !== undefined && this.endsField(this.at, isKey)) {
      const escape = this.text[start] === '"' ? /\\["\\]/g : /\\['\\]/g;
      return replaceMatches(this.meter, this.text.slice(start + 1, closing), escape, (match) =>
        match.slice(1),
      );
    }
    let end = start;
    for (this.at = start; !this.endsField(this.at, isKey); this.at++)
      if (!isWhitespace(this.text.charCodeAt(this.at))) end = this.at + 1;
    return this.text.slice(start, end);
  }

  private endsField(at: number, isKey: boolean): boolean {
    const { text, separator } = this;
    this.meter.charge(this.stepFuel);
    if (at >= text.length || (isKey && text.startsWith(this.assign, at))) return true;
    return separator === " " ? isWhitespace(text.charCodeAt(at)) : text.startsWith(separator, at);
  }

  private pastSpace(start: number, isKey: boolean): number {
    let at = start;
    while (!this.endsField(at, isKey) && isWhitespace(this.text.charCodeAt(at))) at++;
    return at;
  }

  private closingQuote(start: number): number | undefined {
    const { text } = this;
    const quote = text[start];
    if (quote !== '"' && quote !== "'") return undefined;
    for (let at = start + 1; at < text.length; at += text[at] === "\\" ? 2 : 1) {
      this.meter.charge(1);
      if (text[at] === quote) return at;
    }
    return undefined;
  }
}
