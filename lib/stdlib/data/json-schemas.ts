/** The hidden functions with which derived `Encode` and `Decode` instances give a schema's type the schema's shape. */

import type { HiddenData } from "../../runtime/json.js";
import { ABSENT } from "../../runtime/values/standard.js";
import { Tag } from "../../runtime/values/tags.js";
import { share, type Tagged } from "../../runtime/values/values.js";
import { charged } from "../builtins.js";
import { given, hidden, type LibraryEntry } from "../declare.js";
import type { Json } from "./json-values.js";

type Holder = (Tagged & Partial<HiddenData> & { readonly lacksTag?: boolean }) | undefined;

export function schemaEntries(): LibraryEntry[] {
  return [
    given("A").hidden(
      "json_is_absent",
      "(option: A, is_nullable: Boolean) => Boolean",
      charged((_meter, option: Holder, isNullable: boolean) =>
        isNullable ? option === ABSENT : option?.tag === Tag.None && !option.asJson,
      ),
    ),
    given("A").hidden(
      "json_absent",
      "() => Option[A]",
      charged(() => ABSENT),
    ),
    given("A").hidden(
      "json_lacks_tag",
      "(extras: A) => Boolean",
      charged((_meter, extras: Holder) => extras?.lacksTag === true),
    ),
    given("A").hidden(
      "json_hidden",
      "(holder: A, otherwise: Json) => Json",
      charged((meter, holder: Holder, otherwise: Json) => holder?.asJson?.(meter) ?? share(otherwise)),
    ),
    given("A").hidden(
      "json_with_extras",
      "(json: Json, extras: A) => Json",
      `let kept := json_hidden(extras, Json.Null).as_items() ?? {}
if kept.is_empty() then return json end if
if json.Items then return Json.Items((json.as_items() ?? {}) ++ {item for i, item in kept if i % 2 = 0}) end if
mut fields: Table[String, Json] := json.as_fields() ?? {}
for i, item in kept
if i % 2 = 1 && !fields.has(item.to_text()) then fields.set(item.to_text(), kept[i + 1]) end if
end for
Json.Object(fields)`,
    ),
    hidden(
      "json_items_without",
      "(items: Array[Json], absent: Array[Boolean]) => Json",
      `mut count := items.length
while count > 0 && absent[count]
count -= 1
end while
Json.Items(items.take(count))`,
    ),
    hidden("json_parsed", "(text: String) => Json", "parse(text).get_or(Json.Null)"),
    hidden(
      "json_has_label",
      "(json: Json, name: String, label: Json, is_only_untagged: Boolean, old_name: String) => Boolean",
      `match json.get(name)
case Some(found) if found = label => true
case Some(_) if name != "tag" => false
case found => case_name(json) = old_name || (is_only_untagged && found.is_none() && !has_field(json, "tag"))
end match`,
    ),
  ];
}
