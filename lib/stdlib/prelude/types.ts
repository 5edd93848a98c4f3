/** The records and enums that are in scope everywhere. */

import type { DefinitionEntry, LibraryEntry } from "../../model/library-entries.js";
import { Tag } from "../../runtime/values/tags.js";

export function typeEntries(): LibraryEntry[] {
  return [
    {
      ...enumeration("Option", Tag.Some, "given A\n", ["Some", "(value: A)"], ["None"]),
      doc: "A value that may be missing. `option ?? other` reads it, and `option?.field` looks inside it.",
      example: "let age: Option[Int32] := None\nprintln(age ?? 18) -- expect: 18",
    },
    {
      ...enumeration("Either", Tag.Left, "given E, A\n", ["Left", "(value: E)"], ["Right", "(value: A)"]),
      doc: "A result (`Right`) or the reason that there is none (`Left`).",
      example: `let age: Either[String, Int32] := Left("unknown")\nprintln(age) -- expect: Left("unknown")`,
    },
    {
      ...enumeration("Comparison", Tag.LessThan, "", ["LessThan"], ["EqualTo"], ["GreaterThan"]),
      doc: "How one value stands to another in their order.",
      example: `println(compare("b", "a")) -- expect: GreaterThan`,
    },
    {
      ...enumeration("Where", Tag.Start, "", ["Start"], ["End"], ["Anywhere"]),
      doc: "Which part of a string or a channel a function works on.",
      example: `println("avocado".has("do", where := End)) -- expect: true`,
    },
    {
      kind: "definition",
      name: "Fault",
      tag: Tag.Fault,
      source: "record Fault (code: String, message: String)",
      doc: "A run-time error that `attempt` has caught.",
      example: `println(attempt(assert(false)).map_left(fault => fault.code)) -- expect: Left("assertion")`,
    },
    {
      kind: "definition",
      name: "RecordDescription",
      tag: Tag.RecordDescription,
      source: "record RecordDescription (name: String, fields: Array[FieldDescription])",
      doc: "What `@value.description` tells about a record.",
      example:
        "record Box (side: Int32)\nlet box := Box(1)\nlet about := @box.description\nprintln(about.name) -- expect: Box",
    },
    {
      kind: "definition",
      name: "FieldDescription",
      tag: Tag.FieldDescription,
      source: "record FieldDescription (name: String, type_name: String)",
      doc: "One field in a `RecordDescription`.",
      example: `record Box (side: Int32)
let box := Box(1)
let about := @box.description
println(about.fields[1].type_name) -- expect: Int32`,
    },
    {
      kind: "primitive",
      name: "Lens",
      tag: Tag.Lens,
      variances: ["invariant", "invariant"],
      doc: "`Lens[S, A]` reads and replaces a part of type `A` in a whole of type `S`. `&User.address.city` makes one.",
      example:
        "record Box (side: Int32)\nlet side: Lens[Box, Int32] := &Box.side\nprintln(side.get(Box(2))) -- expect: 2",
    },
  ];
}

function enumeration(
  name: string,
  tag: number,
  given: string,
  ...cases: (readonly [name: string, fields?: string])[]
): Omit<DefinitionEntry, "doc"> {
  const lines = cases.map(([own, fields]) =>
    fields === undefined ? `object ${own}` : `record ${own} ${fields}`,
  );
  return {
    kind: "definition",
    name,
    tag,
    source: `${given}enum ${name}\n    ${lines.join("\n    ")}\nend enum`,
    provides: cases.map(([own]) => own),
  };
}
