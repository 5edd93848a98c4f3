/** `ava.regex` and the Regex namespace. Only lib/regex.ts may import this, or re2js would join the core. */

import type { Library, LibraryEntry } from "../../model/library-entries.js";
import { AvaArray } from "../../runtime/collections/array.js";
import { STRING_KEYING } from "../../runtime/collections/key-index.js";
import { AvaTable } from "../../runtime/collections/table.js";
import { invalidArgument } from "../../runtime/limits/fault.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { excerpt, readingFuel } from "../../runtime/text/text.js";
import { left, NONE, right, some } from "../../runtime/values/standard.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Struct } from "../../runtime/values/values.js";
import { Clusters, isSimple } from "../text/clusters.js";
import { charged, declare, instance, script, type Example } from "../text/declare.js";
import { addSlice, reserveItems, TextBuilder } from "../text/pieces.js";
import { quoteBriefly } from "../text/quote.js";
import { compileRegex, Scan, type Regex } from "./regex-engine.js";

export const REGEX_NAMESPACES: Library = new Map([
  ["ava.regex", () => [...typeEntries(), ...functionEntries("String | Regex")]],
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
    {
      kind: "primitive",
      name: "Regex",
      tag: Tag.FirstOfRegex,
      variances: [],
      doc: "A compiled pattern in RE2's syntax, which has no backreferences or lookaround. `(?i)` ignores case. The functions of `ava.regex` also take a pattern as a string, and then a bad one is an `invalid-argument`. A search costs the size of the pattern for each character that it reads.",
      example: script([IMPORT, "regex.compile('a+')", "Right(a+)"]),
    },
    {
      kind: "definition",
      name: "Match",
      tag: MATCH_TAG,
      doc: "What a pattern matched, and the index of the cluster in which that starts. A group that took no part is `None` in `groups`, and absent from `named`.",
      example: script([
        IMPORT,
        `regex.find_all('(?P<n>\\d+)(%)?', "up 12")[1]`,
        'Match(text := "12", index := 4, groups := {Some("12"), None}, named := {"n": "12"})',
      ]),
      source:
        "record Match (text: String, index: Int32, groups: Array[Option[String]], named: Table[String, String])",
    },
  ];
}

function functionEntries(patternType: string): LibraryEntry[] {
  const operands = `pattern: ${patternType}, text: String`;
  const example = (name: string, pattern: string, rest: string, printed: string): Example =>
    patternType === "Regex"
      ? [IMPORT, `regex.compile('${pattern}').map(r => r.${name}(${rest})`, `Right(${printed})`]
      : [IMPORT, `regex.${name}('${pattern}', ${rest}`, printed];
  return [
    declare(
      "compile: (pattern: String) => Either[String, Regex]",
      "The pattern, or what is wrong with it. A run pays once for each pattern, by its size with repeats written out.",
      [IMPORT, "regex.compile('(a')", 'Left("missing closing ): `(a`")'],
      charged((meter, pattern: string) => {
        meter.allocate(Bytes.object + Bytes.slot);
        const compiled = compileRegex(meter, pattern);
        return typeof compiled === "string" ? left(compiled) : right(compiled);
      }),
    ),
    declare(
      `matches: (${operands}) => Boolean`,
      "Whether the pattern occurs anywhere in the text. Linear.",
      example("matches", "\\d+", '"room 101")', "true"),
      charged((meter, pattern: Pattern, text: string) => scan(meter, "matches", pattern, text).next()),
    ),
    declare(
      `matches_whole: (${operands}) => Boolean`,
      "Whether the pattern matches all of the text. Linear.",
      example("matches_whole", "\\d+", '"room 101")', "false"),
      charged((meter, pattern: Pattern, text: string) =>
        scan(meter, "matches_whole", pattern, text).matchesWhole(),
      ),
    ),
    declare(
      `find: (${operands}) => Option[Match]`,
      "The first match. Linear.",
      example("find", "\\d+", '"room 101")?.text', 'Some("101")'),
      charged((meter, pattern: Pattern, text: string) => {
        const [match] = findAll(meter, scan(meter, "find", pattern, text), 1);
        return match ? some(match) : NONE;
      }),
    ),
    declare(
      `find_all: (${operands}) => Array[Match]`,
      "The matches that do not overlap, in order. Linear, unless each search has to look far beyond its match.",
      example("find_all", "\\d+", '"1, 22").map(m => m.text)', '{"1", "22"}'),
      charged(
        (meter, pattern: Pattern, text: string) =>
          new AvaArray(findAll(meter, scan(meter, "find_all", pattern, text), -1)),
      ),
    ),
    declare(
      `replace: (${operands}, replacement: String, limit: Int32 := -1) => String`,
      "Replaces the first `limit` matches, or all if it is negative. `$1` and `${name}` stand for groups, `$0` for the match and `$$` for `$`; an unknown group is an `invalid-argument`. Costs what `find_all` does, and the result.",
      example("replace", "(\\w+)@(\\w+)", `"a@b", '$2: $1')`, patternType === "Regex" ? '"b: a"' : "b: a"),
      charged(replace),
    ),
    declare(
      `split: (${operands}) => Array[String]`,
      "The pieces between the matches. An empty match at either end cuts nothing. Costs what `find_all` does.",
      example("split", ",\\s*", '"a, b,c")', '{"a", "b", "c"}'),
      charged(split),
    ),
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
