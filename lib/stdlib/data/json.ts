/** The types, classes and functions of `ava.json`. The instances of its classes are in json-codecs.ts. */

import type { LibraryEntry } from "../../model/library-entries.js";
import { charged, declare, instance, script, type Example } from "../text/declare.js";
import { parseJson } from "./json-parse.js";
import { stringifyJson } from "./json-stringify.js";
import { JsonTag, type Json } from "./json-values.js";

function example(...lines: Example): Example {
  return ["import ava.json.*", ...lines];
}

export function jsonEntries(): LibraryEntry[] {
  const point = "record Point (x: Int32, y: Int32)";
  return [
    {
      kind: "definition",
      name: "Json",
      tag: JsonTag.Null,
      doc: "Any JSON value. A number keeps all its digits. It shows as `stringify` writes it.",
      example: script(example('Json.Items({Json.Null, Json.Text("a")})', '[null,"a"]')),
      source: `enum Json
    object Null
    record Bool (value: Boolean)
    record Number (value: Decimal)
    record Text (value: String)
    record Items (items: Array[Json])
    record Object (fields: Table[String, Json])
end enum`,
    },
    {
      kind: "definition",
      name: "JsonError",
      tag: JsonTag.Error,
      doc: "Why `parse` or `decode` failed. Bad syntax has a line and column; data of the wrong shape has 0 for both, and a path such as `items[2].qty`, with indexes from 1.",
      example: script(example('parse("[1,]")', 'Left(Expected a value, but found "]" at line 1, column 4.)')),
      source: "record JsonError (message: String, path: String, line: Int32, column: Int32)",
    },
    {
      kind: "definition",
      name: "Encode",
      provides: ["to_json"],
      doc: "Types that can be written as JSON. Derived for records, enums, tuples and unions.",
      example: script(example("to_json({1, 2})", "[1,2]")),
      source: "given A\nclass Encode\n    fn to_json: (value: A) => Json\nend class",
    },
    {
      kind: "definition",
      name: "Decode",
      provides: ["from_json"],
      doc: "Types that can be read from JSON. Derived as `Encode` is, and for range types, but never for an alias.",
      example: script(
        example("let flag: Either[JsonError, Boolean] := from_json(Json.Bool(true))", "flag", "Right(true)"),
      ),
      source: "given A\nclass Decode\n    fn from_json: (json: Json) => Either[JsonError, A]\nend class",
    },
    declare(
      "parse: (text: String) => Either[JsonError, Json]",
      "Reads RFC 8259 JSON, nested no deeper than the host's limit. Of two fields of one name, the last wins. Linear.",
      example(`parse('{"a": 1.50}')`, 'Right({"a":1.50})'),
      charged(parseJson, 16),
    ),
    stringifyEntry(),
    declare(
      "given A :: Encode; encode: (value: A, indent: Int32 := 0) => String",
      "The value as JSON text. `None`, NaN and the infinities are `null`, and a table is an object. Linear in the result.",
      example(point, "encode(Point(1, 2))", '{"x":1,"y":2}'),
      "stringify(to_json(value), indent)",
    ),
    declare(
      "given A :: Decode; decode: (source: String | Json) => Either[JsonError, A]",
      "Reads JSON text, or a `Json`, as an `A`. Extra fields are ignored, and a missing one is `None` if it may be. Linear.",
      example(point, `decode[Point]('{"x": 1}')`, "Left(A required field is missing at y.)"),
      `match source
case json: Json => from_json(json)
case text: String => fmap(parse(text))(json => from_json(json))
end match`,
    ),
  ];
}

export function jsonValueEntries(): LibraryEntry[] {
  const reader = (
    name: string,
    type: string,
    pattern: string,
    value: string,
    printed: string,
  ): LibraryEntry =>
    declare(
      `as_${name}: (json: Json) => Option[${type}]`,
      `What a \`${pattern}\` holds, or \`None\` for any other case.`,
      example(`to_json(${value}).as_${name}()`, `Some(${printed})`),
      onCase(pattern, "Some(held)", "None"),
    );
  return [
    stringifyEntry(),
    declare(
      "get: (json: Json, name: String) => Option[Json]",
      "A field of an object, or `None`.",
      example('to_json({"a": 1}).get("a")', "Some(1)"),
      onCase("Object", "held.lookup(name)", "None"),
    ),
    declare(
      "at: (json: Json, index: Int32) => Option[Json]",
      "An item of an array, counted from 1 or from the end, or `None`.",
      example("to_json({7, 8}).at(-1)", "Some(8)"),
      onCase("Items", "held.get(index)", "None"),
    ),
    declare(
      "is_null: (json: Json) => Boolean",
      "Whether it is `Null`.",
      example("Json.Null.is_null()", "true"),
      "json.Null",
    ),
    reader("boolean", "Boolean", "Bool", "true", "true"),
    reader("number", "Decimal", "Number", "1.5", "1.5"),
    reader("text", "String", "Text", '"a"', '"a"'),
    reader("items", "Array[Json]", "Items", "{1}", "{1}"),
    reader("fields", "Table[String, Json]", "Object", '{"a": 1}', '{"a": 1}'),
    instance("Show", "Json", { show: charged((meter, json: Json) => stringifyJson(meter, json), 16) }),
  ];
}

export function jsonErrorEntries(): LibraryEntry[] {
  const show = `show: (error: JsonError) => String
if error.line > 0 then return "$error.message at line $error.line, column $error.column." end if
if error.path = "" then error.message + "." else "$error.message at $error.path."`;
  return [instance("Show", "JsonError", [show])];
}

/** A body that calls what the case `name` of `json` holds `held`. */
export function onCase(name: string, result: string, otherwise: string): string {
  return `match json\ncase Json.${name}(held) =>\n${result}\ncase _ => ${otherwise}\nend match`;
}

function stringifyEntry(): LibraryEntry {
  return declare(
    "stringify: (json: Json, indent: Int32 := 0) => String",
    "The JSON text: on one line, or indented by 1 to 10 spaces. Linear in the result; any other indent is an `invalid-argument`.",
    example('to_json({"a": {1, 2}}).stringify()', '{"a":[1,2]}'),
    charged(stringifyJson, 16),
  );
}
