/** An example of each warning about code that compiles but misleads. spec/warnings has many more. */

import { t } from "../../lib/index.js";
import { regex } from "../../lib/regex.js";
import type { Example, Examples } from "./example.js";

const BEST = "let best := Some(7)";
const TAGS = 'let tags := {"new", "sale"}';

function withRegex(...lines: string[]): Example {
  return { source: ["import ava.regex.*", ...lines], engine: { extensions: [regex] } };
}

export const TRAPS: Record<string, Examples> = {
  "accidental-comment": { "a negative operand": ["let n := 3", "n--1"] },
  "ambiguous-method": { "map after ?.": ["let team := Some((ages := {30}))", "team?.ages.map(n => n)"] },
  "ambiguous-pattern": {
    "two variables": withRegex('let (role, allowed) := ("min", "^admin$")', "role.matches(allowed)"),
  },
  "bare-percentage": { "a discount": ["let price: Decimal := 200", "price - 10%"] },
  "broken-sum": { "a line of its own": ["let total := 200", "    + 5", "    - 2"] },
  "constant-comparison": {
    "find and -1": [TAGS, 'tags.find("old") != -1'],
    "get and None": ['let stock := {"tea": 3}', 'stock.get("jam") != None'],
  },
  "lost-change": {
    "a loop's copy": [
      "for row in [(seen := false)]",
      "    mut row := row",
      "    row.seen := true",
      "end for",
    ],
  },
  "swapped-field": { "a pattern": ["record P (a: Int32, b: Int32)", "let P(b, a) := P(1, 2)", "a - b"] },
  "empty-or-missing": { "a blank cell": ["let nick: Option[String] := None", 'nick != ""'] },
  "default-precedence": { "a sum": [BEST, "best ?? 0 + 1"] },
  "dropped-field": { "a stated type": ['let answer: (allow: Boolean) := (allow := false, reason := "big")'] },
  "integer-division": {
    "an average": ["let (sum, count) := (7, 2)", "let average: Float64 := sum / count"],
    "a percentage": ["let (done, tasks) := (3, 4)", "done / tasks * 100"],
    "a root": ["9 ^ (1 / 2)"],
    "the result": ["let cents := 1999", "cents / 100"],
  },
  "integer-format": { "two places": ["let qty := 3", "qty.format(2)"] },
  "invalid-literal": {
    "a date that does not exist": ["Date.of(2023, 2, 29)"],
    "a misspelt zone": ['Instant.now().date("Europe/Berln")'],
    "a pattern of another language": ['Instant.now().format("YYYY-MM-DD")'],
    "a regular expression": withRegex(`matches('(a', "a")`),
  },
  "literal-pattern": { "split after a dot": withRegex(String.raw`"a  b".split('\s+')`) },
  "json-in-text": { "a variable": ['let name: Json := "Ann"', '"Hi $name"'] },
  "needless-option": { "`??`": ["let n := 3", "n ?? 0"], "`?.`": [TAGS, "tags?.length"] },
  "missing-zone": { today: ["Date.today()"] },
  "negative-remainder": { "a bucket": ['hash_code("ann") % 100 < 10'] },
  "option-in-text": { "a number": [BEST, '"Best: $best"'] },
  "option-order": { "a comparison": [BEST, "best > None"], "a maximum": ["{Some(3), None}.maximum()"] },
  "plain-text": {
    "a template of JavaScript": ["let price := 3", '"Total: ${price}"'],
    "a template of Python": ["let price := 3", '"Total: {price}"'],
    "?. after a name": ['let team := Some((name := "Red"))', '"Team $team?.name"'],
  },
  "unclear-grouping": {
    "`not` before a Boolean": ["let (a, b) := (true, false)", "not a < b"],
    "a line under a lambda": ["let next := (n: Int32) =>", "    n + 1", "    next(1)"],
  },
  "unlisted-value": {
    "a slip": { source: ['plan = "taem"'], compile: { inputs: { plan: t.literal("free", "team") } } },
  },
  "zero-based-index": {
    "the last item": [TAGS, "tags[tags.length - 1]"],
    "the first item": [TAGS, "tags.get(0)"],
  },
};
