/**
 * The hidden functions that the checker expands Json's paths, conversions and writes to. A `path` is the script's own
 * text for the value, and serves only in messages.
 */

import { AvaArray } from "../../runtime/collections/array.js";
import { STRING_KEYING } from "../../runtime/collections/key-index.js";
import { AvaTable } from "../../runtime/collections/table.js";
import { JsonTag, NULL, plainKey, stepInto, type Json, type JsonKey } from "../../runtime/json.js";
import { Fault } from "../../runtime/limits/fault.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { compare } from "../../runtime/numbers/decimal-arithmetic.js";
import { Decimal } from "../../runtime/numbers/decimal.js";
import { payForRope } from "../../runtime/text/ropes.js";
import { equalText, excerpt, payForReading, SHORT_STRING } from "../../runtime/text/text.js";
import { meteredBuiltin } from "../../runtime/values/builtin.js";
import type { Value } from "../../runtime/values/values.js";
import { charged, metered } from "../builtins.js";
import { given, hidden, type LibraryEntry } from "../declare.js";
import { countClusters } from "../text/clusters.js";
import { describeJson } from "./json-stringify.js";
import { JSON_BYTES } from "./json-values.js";

export function pathEntries(): LibraryEntry[] {
  const step = "json: Json, key: String";
  return [
    // Of an array or a string it reads the length, and of an object the field `length`.
    hidden(
      "json_length",
      `(${step}) => Json`,
      meteredBuiltin({ fuel: 1, onlyReads: true, onJson: "step", run: lengthOf }),
    ),
    hidden(
      "json_content",
      "(json: Json, kinds: Int32, path: String) => Json",
      meteredBuiltin({
        fuel: 1,
        onlyReads: true,
        onJson: "content",
        inline: {
          when: `($1 >> ($0.tag - ${JsonTag.Null}) & 1) === 1`,
          result: "($0.$value ?? $0.$items ?? $0.$fields)",
        },
        run: contentOf,
      }),
    ),
    hidden(
      "json_is",
      "(json: Json, plain: String) => Boolean",
      meteredBuiltin({
        fuel: 1,
        onlyReads: true,
        onJson: "scalar",
        inline: {
          when: `typeof $1 === "string" ? $1.length <= ${SHORT_STRING} : typeof $1 === "boolean"`,
          result: "$0.$value === $1",
        },
        run: holdsPlain,
      }),
    ),
    given("A :: Decode").hidden(
      "json_as",
      "(json: Json, path: String) => A",
      `let read: Either[JsonError, A] := from_json(json)
match read
case Right(value) => value
case Left(error) => json_fail(error.message, within(error, path).path)
end match`,
    ),
    given("A :: Decode").hidden(
      "json_try",
      "(json: Json) => Option[A]",
      "let read: Either[JsonError, A] := from_json(json)\nread.to_option()",
    ),
    hidden(
      "json_fail",
      "(problem: String, path: String) => Nothing",
      charged((meter, problem: string, path: string) => {
        throw mismatch(meter, problem, path);
      }),
    ),
    hidden("json_present", "(json: Json) => Option[Json]", "if json.Null then None else Some(json)"),
    hidden("json_listed", "(json: Json) => Json", "if json.Items then json else Json.Items({json})"),
    hidden("json_texts", "(items: Array[Json]) => Array[String]", "{item.to_text() for item in items}"),
    ...["Array[Json]", "Table[String, Json]"].map((type, index) =>
      hidden(
        index === 0 ? "json_pairs_Items" : "json_pairs_Object",
        `(whole: ${type}) => Array[(Json, Json)]`,
        "{(to_json(key), item) for key, item in whole}",
      ),
    ),
    hidden("json_own_step", `(${step}, path: String) => Json`, metered(1, ownForStep)),
    hidden("json_own_content", "(json: Json, kinds: Int32, path: String) => Json", metered(1, own)),
    hidden("json_store_step", `(${step}, value: Json) => ()`, metered(2, store)),
    hidden(
      "json_store_content",
      "(json: Json, kinds: Int32, items: Array[Json]) => ()",
      metered(1, storeContent),
    ),
  ];
}

/** By case, from `Bool`. A set of kinds has one bit for each case. */
const KIND_NAMES = ["true or false", "a number", "a string", "an array", "an object"];

function kindOf(tag: number): number {
  return 1 << (tag - JsonTag.Null);
}

function mismatch(meter: Meter, problem: string, path: string, advice = ""): Fault {
  for (const text of [problem, path]) payForReading(meter, text);
  const message = `${problem} at \`${excerpt(path)}\`. ${advice}If it may be missing, give it a default with \`??\`.`;
  return new Fault("json-mismatch", message);
}

function wrongKind(meter: Meter, json: Json, kinds: number, path: string): Fault {
  const wanted = KIND_NAMES.filter((_, index) => kinds & (2 << index)).join(" or ");
  const advice =
    json.tag === JsonTag.Text && kinds === kindOf(JsonTag.Number)
      ? "Read a number from text with `Decimal.from_text`, and join texts with `++`. "
      : json.tag !== JsonTag.Null && kinds === kindOf(JsonTag.Text)
        ? 'To put any value in text, write it inside the quotes: `"…$(value)"`. '
        : "";
  return mismatch(meter, `Expected ${wanted}, but found ${describeJson(meter, json)}`, path, advice);
}

function contentOf(meter: Meter, _depth: number, json: Json, kinds: number, path = ""): Value {
  if (json.tag === JsonTag.Null || !(kinds & kindOf(json.tag))) throw wrongKind(meter, json, kinds, path);
  return json.tag === JsonTag.Items ? json.$items : json.tag === JsonTag.Object ? json.$fields : json.$value;
}

function holdsPlain(meter: Meter, _depth: number, json: Json, plain: string | boolean | Decimal): boolean {
  if (typeof plain === "string") return json.tag === JsonTag.Text && equalText(meter, json.$value, plain);
  if (typeof plain === "boolean") return json.tag === JsonTag.Bool && json.$value === plain;
  return json.tag === JsonTag.Number && compare(meter, json.$value, plain) === 0;
}

/** Lengths below this are made once, and then cost nothing. */
const KEPT_LENGTHS = 256;
const lengths: Json[] = [];

function lengthOf(meter: Meter, depth: number, json: Json): Json {
  if (json.tag !== JsonTag.Items && json.tag !== JsonTag.Text) return stepInto(meter, depth, json, "length");
  if (json.tag === JsonTag.Text) payForRope(meter, json.$value);
  const length = json.tag === JsonTag.Items ? json.$items.length : countClusters(meter, json.$value);
  if (length < KEPT_LENGTHS)
    return (lengths[length] ??= { tag: JsonTag.Number, $value: new Decimal(length, 0) });
  meter.allocate(JSON_BYTES);
  return { tag: JsonTag.Number, $value: new Decimal(length, 0) };
}

/** An array or an object that may be written in place, if the collection in it is owned too. */
type Owned = Json & { readonly owned?: boolean };

/** The array or the object, as `kind` says, for writing to. `Null` becomes an empty one. */
function own(meter: Meter, depth: number, json: Owned, kind: number, path: string): Owned {
  const isArray = kind === kindOf(JsonTag.Items);
  const empty = (): AvaArray<Json> | AvaTable<string, Json> =>
    isArray ? new AvaArray([]) : AvaTable.of(meter, depth, STRING_KEYING);
  const content = json.tag === JsonTag.Null ? empty() : contentOf(meter, depth, json, kind, path);
  if (!(content instanceof AvaArray || content instanceof AvaTable)) return json;
  if (json.owned === true && content.owned) return json;
  meter.allocate(JSON_BYTES);
  const copy = content.ownedCopy(meter);
  return copy instanceof AvaArray
    ? { tag: JsonTag.Items, $items: copy as AvaArray<Json>, owned: true }
    : { tag: JsonTag.Object, $fields: copy as AvaTable<string, Json>, owned: true };
}

function ownForStep(meter: Meter, depth: number, json: Json, written: JsonKey, path: string): Json {
  const key = plainKey(meter, written);
  if (key === undefined)
    throw mismatch(meter, "Expected a string or a whole number as a key of the value", path);
  const owned = own(
    meter,
    depth,
    json,
    kindOf(typeof key === "string" ? JsonTag.Object : JsonTag.Items),
    path,
  );
  if (owned.tag === JsonTag.Items) owned.$items.writable(meter);
  return owned;
}

/** For what `own` gave, once a function has changed its array or table. */
function storeContent(_meter: Meter, _depth: number, json: Owned, _kind: number, content: Value): void {
  if (json.owned !== true) return;
  if (json.tag === JsonTag.Items && content instanceof AvaArray) Object.assign(json, { $items: content });
  if (json.tag === JsonTag.Object && content instanceof AvaTable) Object.assign(json, { $fields: content });
}

/** For what `ownForStep` gave. The index after the last adds an item. */
function store(meter: Meter, depth: number, json: Owned, written: JsonKey, value: Json): void {
  const key = json.owned === true ? plainKey(meter, written) : undefined;
  if (json.tag === JsonTag.Object && typeof key === "string") {
    json.$fields.cells[json.$fields.index.place(meter, depth, key)] = value;
  } else if (json.tag === JsonTag.Items && typeof key === "number") {
    const array = json.$items;
    if (key === array.length + 1) {
      meter.allocate(Bytes.slot);
      array.append(meter, NULL);
    }
    array.items[array.offsetOf(key)] = value;
  }
}
