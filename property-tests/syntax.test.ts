import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatDiagnostic } from "../lib/diagnostics/format.js";
import { findCases } from "../spec/support/cases.js";
import { parse } from "../spec/syntax/support.js";

const RUNS = { seed: 20_261, numRuns: Number(process.env.FUZZ_RUNS ?? 4000) };

const PIECES = [
  ..."alias break case catch class const continue do else end enum export false fn for given handle if".split(
    " ",
  ),
  ..."import in infix instance let match mut namespace object record return then true try type using".split(
    " ",
  ),
  ..."while with λ as lazy private any open effect extend names mod var x f A Int32 _ 1 1.5 5% 0x".split(" "),
  ..."( ) [ ] { } , ; . ?. .. : :: := => -> <- = + - ! * | & @ ? ??? += // /* # -- --- ' ` \\ $ $( “".split(
    " ",
  ),
  ...['"', '"""', '"$x"', "\n", "\n", "\n    ", "\r", "end if", "end fn", "end match", "\u202E", "\uD83D"],
];

const piece = fc.constantFrom(...PIECES);
const soup = fc
  .array(fc.tuple(piece, fc.constantFrom("", " ", " ")), { maxLength: 40, size: "max" })
  .map((pairs) => pairs.flat().join(""));

const cases = findCases(fileURLToPath(new URL("../spec", import.meta.url))).map(({ source }) => source);
const edit = fc.tuple(fc.nat(), fc.nat(12), fc.oneof(fc.constant(""), piece));
const mutated = fc.tuple(fc.constantFrom(...cases), fc.array(edit, { maxLength: 4 })).map(([source, edits]) =>
  edits.reduce((text, [place, removed, added]) => {
    const start = place % (text.length + 1);
    return text.slice(0, start) + added + text.slice(start + removed);
  }, source),
);

function* nodesOf(tree: unknown): Generator<Record<string, unknown>> {
  if (typeof tree !== "object" || tree === null) return;
  yield tree as Record<string, unknown>;
  for (const child of Object.values(tree)) yield* nodesOf(child);
}

test.each([
  ["random text", fc.string({ unit: "binary", maxLength: 60 })],
  ["random tokens", soup],
  ["mutated cases", mutated],
])("%s only ever gives a tree and diagnostics", (_, texts) => {
  const property = fc.property(texts, (text) => {
    const { file, diagnostics } = parse(text);
    const nodes = [...nodesOf(file)];
    const spans = [...nodes, ...diagnostics.map(({ span }) => span)].filter((node) => "start" in node);
    expect(spans.filter(({ start, end }) => !(0 <= start && start <= end && end <= text.length))).toEqual([]);
    // The checker is silent about these, so the parser must not be.
    if (nodes.some(({ kind, isDamaged }) => kind === "error" || isDamaged))
      expect(diagnostics).not.toEqual([]);
    for (const found of diagnostics) {
      expect(found.code).not.toBe("too-deep");
      expect(found.hint).toBeTruthy();
      expect(formatDiagnostic(found, text).replaceAll("\n", "")).not.toMatch(
        /[\p{Cc}\p{Cs}\p{Bidi_Control}]/u,
      );
    }
  });
  fc.assert(property, RUNS);
});

test("indentation never decides whether a script is accepted", () => {
  const property = fc.property(mutated, (text) => {
    const flat = text.replace(/^[ \t]+/gm, "");
    expect(parse(flat).diagnostics.length > 0).toBe(parse(text).diagnostics.length > 0);
  });
  fc.assert(property, RUNS);
});
