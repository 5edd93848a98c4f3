import { expect, test } from "vitest";
import { locate } from "../../lib/diagnostics/source.js";
import { formatDiagnostic } from "../../lib/diagnostics/format.js";

function draw(text: string, marked: string, { name = "a.ava", message = "Wrong.", source = text } = {}) {
  const start = marked === "" ? text.length : text.indexOf(marked);
  const span = locate({ source: { name, text }, start, end: start + marked.length });
  return formatDiagnostic(
    { severity: "error", code: "syntax", message, hint: "Fix it.", span },
    source,
  ).split("\n");
}

test("gives the place, the message, the line, a marker and the hint", () => {
  expect(draw("one\r\nlet total := 1\r\nthree", "total")).toEqual([
    "a.ava:2:5: error: Wrong. [syntax]",
    "  2 | let total := 1",
    "    |     ^^^^^",
    "  hint: Fix it.",
  ]);
});

test.each([
  ["a tab", "\tx", "x", "    x", "    ^"],
  ["a byte-order mark", "\uFEFFa x", "x", "a x", "  ^"],
  ["wide characters", "日本 語", "語", "日本 語", "     ^^"],
  ["a family emoji", "👨‍👩‍👧 x", "x", "👨‍👩‍👧 x", "   ^"],
  ["a combining mark", "e\u0301 x", "x", "e\u0301 x", "  ^"],
  ["an escape", "\x1b[2J x", "x", "\\u{1B}[2J x", "          ^"],
  ["a bidi override", "a\u202Eb", "\u202E", "a\\u{202E}b", " ^^^^^^^^"],
  ["a lone surrogate", "\uD83D x", "x", "\\u{D83D} x", "         ^"],
  ["a span of several lines", "a if\nb", "if\nb", "a if", "  ^^"],
  ["the end of the text", "a +", "", "a +", "   ^"],
])("places the marker with %s", (_, text, marked, line, marker) => {
  expect(draw(text, marked).slice(1, 3)).toEqual([`  1 | ${line}`, `    | ${marker}`]);
});

test("escapes the file's name and the message", () => {
  const [first] = draw("x", "x", { name: "a\x07.ava", message: "two\nlines\x9b" });
  expect(first).toBe("a\\u{7}.ava:1:1: error: two\\u{A}lines\\u{9B} [syntax]");
});

test("cuts a long line to the part round the marker", () => {
  const [, line, marker] = draw(`${"a".repeat(100_000)}X${"b".repeat(100_000)}`, "X");
  expect(line).toBe(`  1 | …${"a".repeat(80)}X${"b".repeat(78)}…`);
  expect(marker.indexOf("^")).toBe(line.indexOf("X"));
});

test("leaves the line out if the span is not in the text", () => {
  expect(draw("a long x", "x", { source: "a" })).toEqual([
    "a.ava:1:8: error: Wrong. [syntax]",
    "  hint: Fix it.",
  ]);
});
