/** `ava.regex` and the Regex namespace. The core must not import this, or re2js would join it. */

import type { Library, LiteralCheck } from "../../model/library-entries.js";
import { AvaArray } from "../../runtime/collections/array.js";
import { STRING_KEYING } from "../../runtime/collections/key-index.js";
import { AvaTable } from "../../runtime/collections/table.js";
import { invalidArgument } from "../../runtime/limits/fault.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { excerpt, readingFuel } from "../../runtime/text/text.js";
import { left, NONE, right, some } from "../../runtime/values/standard.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Struct } from "../../runtime/values/values.js";
import { charged } from "../builtins.js";
import { definition, fn, instance, literal, primitive, type LibraryEntry } from "../declare.js";
import { Clusters, isSimple } from "../text/clusters.js";
import { addSlice, reserveItems, TextBuilder } from "../text/pieces.js";
import { quoteBriefly } from "../text/quote.js";
import { compileRegex, Scan, type Regex } from "./regex-engine.js";

export const REGEX_NAMESPACES: Library = new Map([
  ["ava.regex", () => [...typeEntries(), ...functionEntries("regex")]],
  ["String.regex", methodEntries],
  [
    "Regex",
    () => [
      ...functionEntries("Regex"),
      instance("Show", "Regex", { show: charged((_meter, regex: Regex) => regex.program.pattern()) }),
    ],
  ],
]);

const MATCH_TAG = Tag.FirstOfRegex + 1;
const IMPORT = "import ava.regex";

function typeEntries(): LibraryEntry[] {
  return [
    primitive("Regex", {
      doc: "A compiled pattern in RE2's syntax, which has no backreferences or lookaround. `(?i)` ignores case. Every function that takes one also takes a pattern as a string, and then a bad one is an `invalid-argument`. A search costs the size of the pattern for each character that it reads.",
      example: `${IMPORT}\nprintln(regex.compile('a+')) -- expect: Right(a+)`,
      tag: Tag.FirstOfRegex,
      variances: [],
    }),
    definition("Match", {
      doc: "What a pattern matched, and the index of the cluster in which that starts. A group that took no part is `None` in `groups`, and absent from `named`.",
      example: `${IMPORT}\nprintln(regex.find_all('(?P<n>\\d+)(%)?', "up 12")[1]) -- expect: Match(text := "12", index := 4, groups := {Some("12"), None}, named := {"n": "12"})`,
      source:
        "record Match (text: String, index: Int32, groups: Array[Option[String]], named: Table[String, String])",
      tag: MATCH_TAG,
    }),
  ];
}

function functionEntries(qualifier: "regex" | "Regex"): LibraryEntry[] {
  const operands = "pattern: String | Regex, text: String";
  const literals = patternChecks();
  const call = (name: string, pattern: string, rest: string, printed: string): string =>
    qualifier === "Regex"
      ? `println(Regex.compile('${pattern}').map(r => r.${name}(${rest})) -- expect: Right(${printed})`
      : `${IMPORT}\nprintln(regex.${name}('${pattern}', ${rest}) -- expect: ${printed}`;
  return [
    fn("compile", "(pattern: String) => Either[String, Regex]", {
      doc: "The pattern, or what is wrong with it. A run pays once for each pattern, by its size with repeats written out.",
      example: `${IMPORT}\nprintln(regex.compile('(a')) -- expect: Left("missing closing ): \`(a\`")`,
      code: charged((meter, pattern: string) => {
        meter.allocate(Bytes.object + Bytes.slot);
        const compiled = compileRegex(meter, pattern);
        return typeof compiled === "string" ? left(compiled) : right(compiled);
      }),
    }),
    fn("matches", `(${operands}) => Boolean`, {
      doc: "Whether the pattern occurs anywhere in the text. Linear.",
      example: call("matches", "\\d+", '"room 101")', "true"),
      literals,
      code: charged((meter, pattern: Pattern, text: string) => scan(meter, "matches", pattern, text).next()),
    }),
    fn("matches_whole", `(${operands}) => Boolean`, {
      doc: "Whether the pattern matches all of the text. Linear.",
      example: call("matches_whole", "\\d+", '"room 101")', "false"),
      literals,
      code: charged((meter, pattern: Pattern, text: string) =>
        scan(meter, "matches_whole", pattern, text).matchesWhole(),
      ),
    }),
    fn("find", `(${operands}) => Option[Match]`, {
      doc: "The first match. Linear.",
      example: call("find", "\\d+", '"room 101")?.text', 'Some("101")'),
      literals,
      code: charged((meter, pattern: Pattern, text: string) => {
        const [match] = findAll(meter, scan(meter, "find", pattern, text), 1);
        return match ? some(match) : NONE;
      }),
    }),
    fn("find_all", `(${operands}) => Array[Match]`, {
      doc: "The matches that do not overlap, in order. Linear, unless each search has to look far beyond its match.",
      example: call("find_all", "\\d+", '"1, 22").map(m => m.text)', '{"1", "22"}'),
      literals,
      code: charged(
        (meter, pattern: Pattern, text: string) =>
          new AvaArray(findAll(meter, scan(meter, "find_all", pattern, text), -1)),
      ),
    }),
    fn("replace", `(${operands}, replacement: String, limit: Int32 := -1) => String`, {
      doc: "Replaces the first `limit` matches, or all if it is negative. `$1` and `${name}` stand for groups, `$0` for the match and `$$` for `$`; an unknown group is an `invalid-argument`. Costs what `find_all` does, and the result.",
      example: call(
        "replace",
        "(\\w+)@(\\w+)",
        `"a@b", '$2: $1')`,
        qualifier === "Regex" ? '"b: a"' : "b: a",
      ),
      literals,
      code: charged(replace),
    }),
    fn("split", `(${operands}) => Array[String]`, {
      doc: "The pieces between the matches. An empty match at either end cuts nothing. Costs what `find_all` does.",
      example: call("split", ",\\s*", '"a, b,c")', '{"a", "b", "c"}'),
      literals,
      code: charged(split),
    }),
  ];
}

/** With no import, the text comes first, as it does for the other functions of `String`. */
function methodEntries(): LibraryEntry[] {
  const method = (name: string, rest: string, code: string, doc: string, example: string): LibraryEntry =>
    fn(name, `(text: String, pattern: String | Regex${rest}`, {
      doc,
      example,
      literals: patternChecks(),
      code,
    });
  return [
    method(
      "matches",
      ") => Boolean",
      "Regex.matches(pattern, text)",
      "Whether the pattern occurs anywhere in the text. Linear.",
      `println("room 101".matches('\\d+')) -- expect: true`,
    ),
    method(
      "matches_whole",
      ") => Boolean",
      "Regex.matches_whole(pattern, text)",
      "Whether the pattern matches all of the text. Linear.",
      `println("room 101".matches_whole('\\d+')) -- expect: false`,
    ),
    method(
      "extract",
      ") => Option[String]",
      `match Regex.find(pattern, text)
case Some(found) => if found.groups.length = 0 then Some(found.text) else found.groups[1]
case None => None
end match`,
      "What the first group of the first match holds, or all of that match if the pattern has no group. Linear.",
      `println("took 35ms".extract('(\\d+)ms')) -- expect: Some("35")`,
    ),
    method(
      "find_pattern",
      ") => Option[Match]",
      "Regex.find(pattern, text)",
      "The first match, with its groups. Linear.",
      `println("a=1".find_pattern('(\\w)=(\\d)')?.groups) -- expect: Some({Some("a"), Some("1")})`,
    ),
    method(
      "find_all",
      ") => Array[Match]",
      "Regex.find_all(pattern, text)",
      "The matches that do not overlap, in order, as `Regex.find_all` gives them.",
      `println("1, 22".find_all('\\d+').map(m => m.text)) -- expect: {"1", "22"}`,
    ),
    method(
      "replace_pattern",
      ", replacement: String, limit: Int32 := -1) => String",
      "Regex.replace(pattern, text, replacement, limit)",
      "Replaces matches as `Regex.replace` does, with `$1` for a group. `replace` looks for plain text.",
      `println("a@b".replace_pattern('(\\w+)@(\\w+)', '$2: $1')) -- expect: b: a`,
    ),
    method(
      "split_pattern",
      ") => Array[String]",
      "Regex.split(pattern, text)",
      "The pieces between the matches, as `Regex.split` gives them. `split` looks for plain text.",
      `println("a, b,c".split_pattern(',\\s*')) -- expect: {"a", "b", "c"}`,
    ),
  ];
}

function patternChecks(): LiteralCheck[] {
  return [
    literal("pattern", (meter, caller, pattern) => scan(meter, caller, pattern, "")),
    {
      parameters: ["replacement", "pattern"],
      verify: (meter, caller, replacement: string, pattern: string) =>
        void templateOf(meter, scan(meter, caller, pattern, ""), replacement),
    },
  ];
}

type Pattern = string | Regex;

function scan(meter: Meter, caller: string, pattern: Pattern, text: string): Scan {
  if (typeof pattern !== "string") return new Scan(meter, pattern.program, text);
  const compiled = compileRegex(meter, pattern);
  if (typeof compiled !== "string") return new Scan(meter, compiled.program, text);
  throw invalidArgument(caller, "a regular expression", `${quoteBriefly(meter, pattern)} (${compiled})`);
}

function findAll(meter: Meter, search: Scan, limit: number): Struct[] {
  const names = Object.entries(search.program.namedGroups());
  const noNames = AvaTable.of<string, string>(meter, 0, STRING_KEYING);
  const indexAt = clusterIndexes(meter, search.text);
  const matches: Struct[] = [];
  while (matches.length !== limit && search.next()) {
    const [text, ...groups] = search.groups();
    reserveItems(meter, 8 * (2 + groups.length));
    meter.allocate((search.end - search.start) * (1 + groups.length) * Bytes.character);
    const named = names.length === 0 ? noNames : noNames.copy(meter);
    for (const [name, group] of names) {
      const held = groups[group - 1];
      if (held !== undefined) named.set(meter, 0, name, held);
    }
    const options = new AvaArray(groups.map((held) => (held === undefined ? NONE : some(held))));
    matches.push({
      tag: MATCH_TAG,
      owned: false,
      $text: text,
      $index: indexAt(search.start),
      $groups: options,
      $named: named,
    });
  }
  return matches;
}

/** Gives the index of the cluster at each of a rising series of offsets. */
function clusterIndexes(meter: Meter, text: string): (offset: number) => number {
  if (isSimple(meter, text)) return (offset) => offset + 1;
  const clusters = new Clusters(meter, text);
  let index = 0;
  return (offset) => {
    for (; clusters.hasNext && clusters.offset <= offset; clusters.next()) index++;
    return offset === text.length ? index + 1 : index;
  };
}

function replace(meter: Meter, pattern: Pattern, text: string, replacement: string, limit: number): string {
  const search = scan(meter, "replace", pattern, text);
  const parts = templateOf(meter, search, replacement);
  const builder = new TextBuilder(meter);
  let done = 0;
  for (let count = 0; count !== limit && search.next(); count++, done = search.end) {
    builder.add(text.slice(done, search.start));
    let groups: (string | undefined)[] | undefined;
    for (const part of parts)
      builder.add(typeof part === "string" ? part : ((groups ??= search.groups())[part] ?? ""));
  }
  return builder.add(text.slice(done)).finish();
}

/** Text, and the numbers of groups. */
function templateOf(meter: Meter, { program }: Scan, replacement: string): (string | number)[] {
  meter.charge(readingFuel(replacement.length));
  const parts: (string | number)[] = [];
  let done = 0;
  for (const { 0: whole, 1: number, 2: name = number, index } of replacement.matchAll(
    /\$(?:\$|(\d+)|\{(\w+)\})/g,
  )) {
    reserveItems(meter, 8);
    parts.push(replacement.slice(done, index), name === undefined ? "$" : groupNumber(program, name));
    done = index + whole.length;
  }
  return [...parts, replacement.slice(done)];
}

function groupNumber(program: Scan["program"], name: string): number {
  const group = /^\d+$/.test(name) ? Number(name) : program.namedGroups()[name];
  if (typeof group === "number" && group <= program.groupCount()) return group;
  throw invalidArgument("replace", "a group that the pattern has", excerpt(name));
}

function split(meter: Meter, pattern: Pattern, text: string): AvaArray<string> {
  const search = scan(meter, "split", pattern, text);
  meter.allocate(Bytes.object);
  const pieces: string[] = [];
  let done = 0;
  while (search.next()) {
    if (search.end === 0 || search.start === text.length) continue;
    addSlice(meter, pieces, text, done, search.start);
    done = search.end;
  }
  addSlice(meter, pieces, text, done, text.length);
  return new AvaArray(pieces);
}
