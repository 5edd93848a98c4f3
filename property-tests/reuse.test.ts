/** Generated code reuses lookups and tests of ownership. It must notice everything that makes one stale. */

import fc from "fast-check";
import { expect, it } from "vitest";
import { observer } from "../spec/tiers/observe.js";

const index = fc.constantFrom("i", "i", "j", "1", "-1");

const simple = fc
  .tuple(index, index, index)
  .chain(([a, b, c]) =>
    fc.constantFrom(
      `cells[${a}].x += cells[${b}].y`,
      `cells[${a}].y := cells[${a}].x + 1`,
      `cells[${a}].row[${b}] += 1`,
      `cells[${a}] := cells[${b}]`,
      `cells[${a}] := Cell(sum, 0, grid[${b}])`,
      `grid[${a}][${b}] += grid[${a}][${c}]`,
      `grid[${a}][${b}] := sum`,
      `grid[${a}] := cells[${b}].row`,
      `grid[${a}].insert(sum, at := 1)`,
      `bump(cells[${a}].row)`,
      `sum += cells[${a}].x + grid[${b}][${c}]`,
      `kept.insert(cells[${a}])`,
      `one := cells[${a}]`,
      `cells[${a}] := Cell(cells[${b}].y, cells[${a}].x, cells[${c}].row)`,
      `if true then\nlet cell := cells[${a}]\ncells[${b}].row[1] += 1\nsum += cell.x + cell.row[1]\nend if`,
      `sum += first(cells[${a}].row, grid[${b}])`,
      `if cells[${a}].x > 2 && grid[${b}][${c}] > 2 || swapped(grid[${a}]) then j := 3 - j end if`,
      "old := cells",
      "cells := old",
      "cells := cells.reversed()",
      "i := 3 - i",
      "j := i",
    ),
  );

const statement = fc.oneof(
  { weight: 6, arbitrary: simple },
  fc.tuple(simple, simple).map(([yes, no]) => `if sum % 2 = 0 then\n${yes}\nelse\n${no}\nend if`),
  fc.tuple(simple, simple).map(([first, second]) => `for _ in 1.to(2)\n${first}\n${second}\nend for`),
);

const program = (statements: string[]) => `
record Cell (x: Int32, y: Int32, row: Array[Int32])
fn bump: (mut row: Array[Int32]) => ()
    row[1] += 1
end fn
fn first: (row: Array[Int32], other: Array[Int32]) => Int32
    if row[1] > 5 then return other[1] % 7 end if
    row[1]
end fn
fn swapped: (mut row: Array[Int32]) => Boolean
    if row[1] % 2 = 0 then return false end if
    row := row.reversed()
    true
end fn
mut cells := {Cell(1, 2, {3, 4}), Cell(5, 6, {7, 8})}
mut grid := {{1, 2}, {3, 4}}
mut old := cells
mut one := cells[1]
mut kept := {one}
mut i := 1
mut j := 2
mut sum := 0
${statements.join("\n")}
(cells, grid, old, one, kept, sum)`;

it("agrees with the interpreter on reads and writes of items", { timeout: 120_000 }, async () => {
  const property = fc.asyncProperty(
    fc.array(statement, { minLength: 20, maxLength: 40 }),
    async (statements) => {
      const reference = await observer(program(statements), "reference")();
      expect(reference.error).toBeUndefined();
      expect(await observer(program(statements), "always")()).toEqual(reference);
    },
  );
  await fc.assert(property, { seed: 9, numRuns: 60 });
});
