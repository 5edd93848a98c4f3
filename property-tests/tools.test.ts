import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findCases } from "../spec/support/cases.js";
import { engine, TOOL_NAMES, useAll } from "../spec/tools/support.js";

test("no tool fails in a script that has lost a piece, and each often has an answer", () => {
  const sources = findCases(fileURLToPath(new URL("../spec", import.meta.url))).map(({ source }) => source);
  const answered: string[] = [];
  const property = fc.property(fc.constantFrom(...sources), fc.nat(), fc.nat(400), (source, place, lost) => {
    const offset = place % (source.length + 1);
    answered.push(...useAll(engine, source.slice(0, offset) + source.slice(offset + lost), offset));
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
  for (const tool of TOOL_NAMES)
    expect(answered.filter((name) => name === tool).length, tool).toBeGreaterThanOrEqual(8);
});

test("no tool fails anywhere in nonsense", () => {
  const piece = fc.constantFrom(
    ...'( ) { [ " """ $ $( ` \' \\ . ?. , := => -- \n \r x X 1 😀 end if case fn import'.split(" "),
    " ",
  );
  const property = fc.property(fc.array(piece, { size: "medium" }), fc.nat(), (pieces, place) => {
    const source = pieces.join("");
    useAll(engine, source, place % (source.length + 1));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
