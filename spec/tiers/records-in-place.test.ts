import { expect, it } from "vitest";
import { agreed } from "./observe.js";

const CELLS = `record Cell (x: Int32, row: Array[Int32])
mut cells := {Cell(1, {2}), Cell(3, {4})}
cells[1].row[1] += 0
`;

it.each([
  ["a field read after a write", "let old := cells[1]\ncells[1].x := 9\nold.x", "1"],
  ["a collection in a field", "let old := cells[1]\ncells[1].row[1] := 9\nold.row", "{2}"],
  ["the whole record", "let old := cells[1]\ncells[1].x := 9\n(old.x, old)", "(1, Cell(x := 1, row := {2}))"],
  ["a closure", "let old := cells[1]\ncells[1].x := 9\n{0}.map(n => n + old.x)", "{1}"],
  ["a record that is replaced", "let old := {cells[1]}\ncells[1] := Cell(cells[2].x, {})\nold[1].x", "1"],
  [
    "the fields of a replacement",
    "cells[1] := Cell(cells[1].row[1], {cells[1].x})\ncells[1]",
    "Cell(x := 2, row := {1})",
  ],
  [
    "a part given to a replacement",
    "cells[2].x += 1\ncells[2] := Cell(0, cells[1].row)\ncells[2].row[1] := 9\ncells[1].row",
    "{2}",
  ],
])("keeps the old value for %s", async (_, statements, expected) => {
  const shown = statements.replace(/.*$/, (last) => `show(${last})`);
  expect((await agreed(CELLS + shown)).result).toBe(expected);
});

it("makes no cycle when a replacement holds its own variable", async () => {
  const source = `record Tree (kids: Array[Tree])
mut tree := Tree({Tree({})})
tree.kids[1].kids := {}
tree.kids[1] := Tree({tree})
show(tree).length`;
  expect((await agreed(source)).result).toBe(
    "Tree(kids := {Tree(kids := {Tree(kids := {Tree(kids := {})})})})".length,
  );
});

it.each([
  [
    "reads the fields of a record that it then writes",
    "let old := cells[1]\ncells[1].x += 1\ncells[2].x := old.x",
  ],
  ["replaces a record", "cells[1] := Cell(cells[1].x + 1, cells[2].row)"],
])("allocates nothing in a loop that %s", async (_, turn) => {
  const memoryFor = async (turns: number) =>
    (await agreed(`${CELLS}for _ in 1.to(${turns})\n${turn}\nend for`)).memory;
  expect(await memoryFor(100)).toBe(await memoryFor(2));
});
