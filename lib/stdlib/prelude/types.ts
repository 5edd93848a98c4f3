/** The records and enums that are in scope everywhere. */

import { Tag } from "../../runtime/values/tags.js";
import { definition, primitive, type LibraryEntry } from "../declare.js";

export function typeEntries(): LibraryEntry[] {
  return [
    definition("Option", {
      doc: "A value that may be missing. `option ?? other` reads it, and `option?.field` looks inside it.",
      example: "let age: Option[Int32] := None\nprintln(age ?? 18) -- expect: 18",
      source: "given A\nenum Option\n    record Some (value: A)\n    object None\nend enum",
      provides: ["Some", "None"],
      tag: Tag.Some,
    }),
    definition("Either", {
      doc: "A result (`Right`) or the reason that there is none (`Left`).",
      example: `let age: Either[String, Int32] := Left("unknown")\nprintln(age) -- expect: Left("unknown")`,
      source: "given E, A\nenum Either\n    record Left (value: E)\n    record Right (value: A)\nend enum",
      provides: ["Left", "Right"],
      tag: Tag.Left,
    }),
    definition("Comparison", {
      doc: "How one value stands to another in their order.",
      example: `println(compare("b", "a")) -- expect: GreaterThan`,
      source: "enum Comparison\n    object LessThan\n    object EqualTo\n    object GreaterThan\nend enum",
      provides: ["LessThan", "EqualTo", "GreaterThan"],
      tag: Tag.LessThan,
    }),
    definition("Where", {
      doc: "Which part of a string or a channel a function works on.",
      example: `println("avocado".has("do", where := End)) -- expect: true`,
      source: "enum Where\n    object Start\n    object End\n    object Anywhere\nend enum",
      provides: ["Start", "End", "Anywhere"],
      tag: Tag.Start,
    }),
    definition("Fault", {
      doc: "A run-time error that `attempt` has caught.",
      example: `println(attempt(assert(false)).map_left(fault => fault.code)) -- expect: Left("assertion")`,
      source: "record Fault (code: String, message: String)",
      tag: Tag.Fault,
    }),
    definition("RecordDescription", {
      doc: "What `@value.description` tells about a record.",
      example:
        "record Box (side: Int32)\nlet box := Box(1)\nlet about := @box.description\nprintln(about.name) -- expect: Box",
      source: "record RecordDescription (name: String, fields: Array[FieldDescription])",
      tag: Tag.RecordDescription,
    }),
    definition("FieldDescription", {
      doc: "One field in a `RecordDescription`.",
      example: `record Box (side: Int32)
let box := Box(1)
let about := @box.description
println(about.fields[1].type_name) -- expect: Int32`,
      source: "record FieldDescription (name: String, type_name: String)",
      tag: Tag.FieldDescription,
    }),
    primitive("Lens", {
      doc: "`Lens[S, A]` reads and replaces a part of type `A` in a whole of type `S`. `&User.address.city` makes one.",
      example:
        "record Box (side: Int32)\nlet side: Lens[Box, Int32] := &Box.side\nprintln(side.get(Box(2))) -- expect: 2",
      tag: Tag.Lens,
      variances: ["invariant", "invariant"],
    }),
  ];
}
