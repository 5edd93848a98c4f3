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
  ["takes a record out and puts it back", "mut cell := cells[1]\ncell.x += 1\ncells[1] := cell"],
  ["replaces a record", "cells[1] := Cell(cells[1].x + 1, cells[2].row)"],
])("allocates nothing in a loop that %s", async (_, turn) => {
  const memoryFor = async (turns: number) =>
    (await agreed(`${CELLS}for _ in 1.to(${turns})\n${turn}\nend for`)).memory;
  expect(await memoryFor(100)).toBe(await memoryFor(2));
});

const TRIP = "mut cell := cells[1]\ncell.x += 1\ncell.row[1] += 1\n";

it.each([
  ["changes the item", `${TRIP}cells[1] := cell\ncells[1]`, "Cell(x := 2, row := {3})"],
  ["spares an earlier copy", `let old := cells\n${TRIP}cells[1] := cell\nold[1]`, "Cell(x := 1, row := {2})"],
  ["is not seen early", `${TRIP}let seen := cells[1].x\ncells[1] := cell\nseen`, "1"],
  [
    "is not seen through a view",
    `let view := cells[1]\n${TRIP}let seen := view.x\ncells[1] := cell\nseen`,
    "1",
  ],
  ["may end elsewhere", `${TRIP}cells[2] := cell\n(cells[1].x, cells[2].x)`, "(1, 2)"],
  [
    "may be abandoned",
    `for n in 1.to(1)\n${TRIP}if n = 1 then continue end if\ncells[1] := cell\nend for\ncells[1].x`,
    "1",
  ],
  ["leaves its variable alone", `${TRIP}cells[1] := cell\ncells[1].x := 9\ncell.x`, "2"],
  [
    "leaves its parts alone",
    `${TRIP}let row := cell.row\ncells[1] := cell\ncells[1].row[1] := 9\nrow`,
    "{3}",
  ],
  [
    "follows its index",
    "mut at := 1\nmut cell := cells[at]\ncell.x := 9\nat += 1\ncells[at] := cell\ncells.map(c => c.x)",
    "{1, 9}",
  ],
])("a round trip through a variable %s", async (_, statements, expected) => {
  const shown = statements.replace(/.*$/, (last) => `show(${last})`);
  expect((await agreed(CELLS + shown)).result).toBe(expected);
});
