/** The types, classes and functions of `ava.json`. The instances of its classes are in json-codecs.ts. */

import { charged } from "../builtins.js";
import { definition, fn, given, instance, method, type LibraryEntry } from "../declare.js";
import { parseJson } from "./json-parse.js";
import { stringifyJson } from "./json-stringify.js";
import { JsonTag, type Json } from "./json-values.js";

const IMPORT = "import ava.json.*";

export function jsonEntries(): LibraryEntry[] {
  return [
    definition("Json", {
      doc: "Any JSON value. A number keeps all its digits. It shows as `stringify` writes it.",
      example: `${IMPORT}\nprintln(Json.Items({Json.Null, Json.Text("a")})) -- expect: [null,"a"]`,
      source: `enum Json
    object Null
    record Bool (value: Boolean)
    record Number (value: Decimal)
    record Text (value: String)
    record Items (items: Array[Json])
    record Object (fields: Table[String, Json])
end enum`,
      tag: JsonTag.Null,
    }),
    definition("JsonError", {
      doc: "Why `parse` or `decode` failed. Bad syntax has a line and column; data of the wrong shape has 0 for both, and a path such as `items[2].qty`, with indexes from 1.",
      example: `${IMPORT}\nprintln(parse("[1,]")) -- expect: Left(Expected a value, but found "]" at line 1, column 4.)`,
      source: "record JsonError (message: String, path: String, line: Int32, column: Int32)",
      tag: JsonTag.Error,
    }),
    given("A").class("Encode", {
      doc: "Types that can be written as JSON. Derived for records, enums, tuples and unions.",
      example: `${IMPORT}\nprintln(to_json({1, 2})) -- expect: [1,2]`,
      methods: { to_json: method("(value: A) => Json") },
    }),
    given("A").class("Decode", {
      doc: "Types that can be read from JSON. Derived as `Encode` is, and for range types, but never for an alias.",
      example: `${IMPORT}\nlet flag: Either[JsonError, Boolean] := from_json(Json.Bool(true))\nprintln(flag) -- expect: Right(true)`,
      methods: { from_json: method("(json: Json) => Either[JsonError, A]") },
    }),
    ...textEntries(),
    stringifyEntry(),
  ];
}

/** They stand both in `ava.json` and in `Json`, which needs no import. */
function textEntries(): LibraryEntry[] {
  const point = "record Point (x: Int32, y: Int32)";
  return [
    fn("parse", "(text: String) => Either[JsonError, Json]", {
      doc: "Reads RFC 8259 JSON, nested no deeper than the host's limit. Of two fields of one name, the last wins. Linear.",
      example: `println(Json.parse('{"a": 1.50}')) -- expect: Right({"a":1.50})`,
      code: charged(parseJson, 16),
    }),
    given("A :: Encode").fn("encode", "(value: A, indent: Int32 := 0) => String", {
      doc: "The value as JSON text. `None`, NaN and the infinities are `null`, and a table is an object. Linear in the result.",
      example: `${point}\nprintln(Json.encode(Point(1, 2))) -- expect: {"x":1,"y":2}`,
      code: "stringify(to_json(value), indent)",
    }),
    given("A :: Decode").fn("decode", "(source: String | Json) => Either[JsonError, A]", {
      doc: "Reads JSON text, or a `Json`, as an `A`. Extra fields are ignored, and a missing one is `None` if it may be. Linear.",
      example: `${point}\nprintln(Json.decode[Point]('{"x": 1}')) -- expect: Left(A required field is missing at y.)`,
      code: `match source
case json: Json => from_json(json)
case text: String => fmap(parse(text))(json => from_json(json))
end match`,
    }),
  ];
}

export function jsonValueEntries(): LibraryEntry[] {
  const reader = (name: string, type: string, pattern: string, example: string): LibraryEntry =>
    fn(`as_${name}`, `(json: Json) => Option[${type}]`, {
      doc: `What a \`${pattern}\` holds, or \`None\` for any other case.`,
      example: `${IMPORT}\nprintln(to_json(${example}).as_${name}()) -- expect: Some(${example})`,
      code: onCase(pattern, "Some(held)", "None"),
    });
  return [
    ...textEntries(),
    stringifyEntry(),
    fn("get", "(json: Json, name: String) => Option[Json]", {
      doc: "A field of an object, or `None`.",
      example: `${IMPORT}\nprintln(to_json({"a": 1}).get("a")) -- expect: Some(1)`,
      code: onCase("Object", "held.lookup(name)", "None"),
    }),
    fn("at", "(json: Json, index: Int32) => Option[Json]", {
      doc: "An item of an array, counted from 1 or from the end, or `None`.",
      example: `${IMPORT}\nprintln(to_json({7, 8}).at(-1)) -- expect: Some(8)`,
      code: onCase("Items", "held.get(index)", "None"),
    }),
    fn("is_null", "(json: Json) => Boolean", {
      doc: "Whether it is `Null`.",
      example: `${IMPORT}\nprintln(Json.Null.is_null()) -- expect: true`,
      code: "json.Null",
    }),
    fn("has", "(json: Json, item: Json) => Boolean", {
      doc: "Whether an array has the item, an object the key, or a string the text. `item in json` is the same.",
      example: `let user: Json := {"id": 7}\nprintln(user.has("id")) -- expect: true`,
      code: `match json
case Json.Items(items) => items.has(item)
case Json.Object(fields) => item.Text && fields.has(item)
case Json.Text(text) => item.Text && text.has(item)
case _ => false
end match`,
    }),
    fn("to_text", "(json: Json) => String", {
      doc: "A string without its quotes, and anything else as `stringify` writes it.",
      example: `println(Json.Text("a").to_text()) -- expect: a`,
      code: onCase("Text", "held", "stringify(json)"),
    }),
    reader("boolean", "Boolean", "Bool", "true"),
    reader("number", "Decimal", "Number", "1.5"),
    reader("text", "String", "Text", '"a"'),
    reader("items", "Array[Json]", "Items", "{1}"),
    reader("fields", "Table[String, Json]", "Object", '{"a": 1}'),
    instance("Show", "Json", { show: charged((meter, json: Json) => stringifyJson(meter, json), 16) }),
  ];
}

export function jsonErrorEntries(): LibraryEntry[] {
  return [
    instance("Show", "JsonError", {
      show: method(
        "(error: JsonError) => String",
        `if error.line > 0 then return "$error.message at line $error.line, column $error.column." end if
if error.path = "" then error.message + "." else "$error.message at $error.path."`,
      ),
    }),
  ];
}

/** A body that calls what the case `name` of `json` holds `held`. */
export function onCase(name: string, result: string, otherwise: string): string {
  return `match json\ncase Json.${name}(held) =>\n${result}\ncase _ => ${otherwise}\nend match`;
}

function stringifyEntry(): LibraryEntry {
  return fn("stringify", "(json: Json, indent: Int32 := 0) => String", {
    doc: "The JSON text: on one line, or indented by 1 to 10 spaces. Linear in the result; any other indent is an `invalid-argument`.",
    example: `${IMPORT}\nprintln(to_json({"a": {1, 2}}).stringify()) -- expect: {"a":[1,2]}`,
    code: charged(stringifyJson, 16),
  });
}
