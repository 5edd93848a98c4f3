/**
 * Turns lists of choices into a script that copies and writes nested data, and the log that it must give. Arrays
 * are never empty and tables always have the key 1, so that every statement is valid whatever came before it.
 */

import {
  at,
  derived,
  fieldOf,
  itemOf,
  logged,
  poked,
  predict,
  runAll,
  textOf,
  variable,
} from "./ownership-model.js";
import type { Box, Data, Expression, Items, Place, State, Statement } from "./ownership-model.js";

type Type = "Int32" | "Row" | "Grid" | "Box" | "Shelf" | "Index";

export const HOST_GRID = [[1, 2], [3]];

const TYPES: Type[] = ["Grid", "Row", "Box", "Shelf", "Index"];
const ARRAYS: Type[] = ["Grid", "Row", "Shelf"];
const ITEM_OF: Partial<Record<Type, Type>> = { Row: "Int32", Grid: "Row", Shelf: "Box" };

const DEFINITIONS = `type Row := Array[Int32]
type Grid := Array[Row]
type Shelf := Array[Box]
type Index := Table[Int32, Row]
record Box (row: Row, grid: Grid)
const START: Grid := {{4, 5}, {6}}
fn row_of: (box: Box) => Row
    box.row
end fn
fn corner: (grid: Grid) => Int32
    grid[-1][-1]
end fn
fn touched: (grid: Grid) => Grid
    mut own := grid
    own[1][1] := 77
    own
end fn
fn poke: (mut grid: Grid) => Int32
    grid[1][1] += 1
    grid[1][1]
end fn
fn poke_then_add: (mut grid: Grid, row: Row) => ()
    grid[1][1] += 1
    grid.insert(row)
end fn
fn noted: (row: Row, cell: Ref[(Row, Int32)]) => Boolean
    cell.set((row, 0))
    true
end fn
given A
fn first_of: (xs: Array[A]) => A
    xs[1]
end fn
given A
fn put: (mut xs: Array[A], x: A) => ()
    xs[-1] := x
end fn
given A
fn lend: (mut xs: Array[A]) => A
    xs[1] := xs[-1]
    xs[1]
end fn
given A
fn keep_first: (xs: Array[A], cell: Ref[(A, Int32)]) => ()
    cell.set((xs[1], 0))
end fn
`;

const SETUP = `mut grid_a := START
mut grid_b := host_grid
mut row_a := fill(2, 0)
mut row_b := grid_b[1]
mut box_a := Box(row_a, fill(2, row_b))
mut box_b := box_a
mut shelf_a := {box_a, box_b}
mut shelf_b := fill(1, box_a)
mut index_a := {1: row_a}
mut index_b := index_a
let row_cell := Ref((row_a, 0))
mut log: Array[String] := {}`;

function initialState(): State {
  const start = [[4, 5], [6]];
  const row = [0, 0];
  const box = { row, grid: [HOST_GRID[0], HOST_GRID[0]] };
  const index = new Map([[1, row]]);
  return {
    ...{
      START: start,
      host_grid: HOST_GRID,
      grid_a: start,
      grid_b: HOST_GRID,
      row_a: row,
      row_b: HOST_GRID[0],
    },
    ...{ box_a: box, box_b: box, shelf_a: [box, box], shelf_b: [box], index_a: index, index_b: index },
    "row_cell.get()._1": row,
  };
}

/** `expected` is undefined if the data grows too large to be worth running. */
export function writeScenario(choices: number[][], isInFunction: boolean) {
  const writer = new Writer();
  const statements = choices.map((list) => writer.topLevel(list));
  const observed = [...Object.keys(initialState()), ...writer.kept.map(([name]) => name)];
  statements.push(...observed.map((name) => logged(variable(name))));
  const body = `${SETUP}\n${textOf(statements)}\nlog`;
  const wrapped = `fn scenario: (host_grid: Grid) => Array[String]\n${body}\nend fn\nscenario(host_grid)`;
  return {
    source: DEFINITIONS + (isInFunction ? wrapped : body),
    expected: predict(statements, initialState()),
  };
}

class Writer {
  /** What `let` and closures hold, as it is read. */
  kept: [text: string, type: Type][] = [];
  private choices: number[] = [];
  private counter = 10;

  topLevel(choices: number[]): Statement {
    this.choices = [...choices];
    if (this.pick([true, false])) return this.statement(2);
    const parts = [this.scribble(), this.statement(2), this.scribble()];
    return { text: textOf(parts), run: (state, log) => runAll(parts, state, log) };
  }

  /** Writes deep into many variables. Before a statement that makes their parts owned; after it, a leak shows. */
  private scribble(): Statement {
    const boxes = [variable("box_a"), itemOf(variable("shelf_a"), 1)];
    const grids = [variable("grid_a"), variable("grid_b"), ...boxes.map((box) => fieldOf(box, "grid"))];
    const rows = [
      variable("row_a"),
      ...boxes.map((box) => fieldOf(box, "row")),
      ...grids.map((grid) => itemOf(grid, 1)),
    ];
    const writes = rows.map((row) => ({ place: itemOf(row, 1), value: this.counter++ }));
    return {
      text: writes.map(({ place, value }) => `${place.text} := ${value}`).join("; "),
      run: (state) => writes.forEach(({ place, value }) => place.write(state, value)),
    };
  }

  /** Once the choices run out, it is the first option, which therefore never recurses. */
  private pick<T>(options: readonly T[]): T {
    return options[(this.choices.shift() ?? 0) % options.length];
  }

  private choose<T>(...options: (() => T)[]): T {
    return this.pick(options)();
  }

  private statement(nesting: number): Statement {
    const type = this.pick(TYPES);
    const array = ARRAYS.includes(type) ? type : "Grid";
    const item = ITEM_OF[array] ?? "Row";
    const write = () => this.change("Int32", "$p := $v", "Int32", (_, value) => value);
    const replace = () => this.change(type, "$p := $v", type, (_, value) => value);
    return this.choose(
      ...[write, write, replace, replace, replace, replace, replace, replace],
      () => this.changeItems(array, "$p.insert($v)", item, (xs, x) => [...xs, x]),
      () => this.changeItems(array, "$p.insert($v, at := 1)", item, (xs, x) => [x, ...xs]),
      () => this.changeItems(array, "$p ++= $v", array, (xs, ys) => xs.concat(ys)),
      () => this.changeItems(array, "$p := $p ++ {$v}", item, (xs, x) => [...xs, x]),
      () =>
        this.changeItems(array, "$p.insert_all($v, at := 1)", array, (xs, ys) => (ys as Items).concat(xs)),
      () => this.changeItems(array, "put($p, $v)", item, (xs, x) => xs.with(-1, x)),
      () =>
        this.changeItems(array, "if $p.length > 1 then $p.remove_at() end if", item, (xs) =>
          xs.length > 1 ? xs.slice(0, -1) : xs,
        ),
      () => this.changeItems("Grid", "poke_then_add($p, $v)", "Row", (grid, row) => [...poked(grid), row]),
      () =>
        this.changeItems("Grid", "$p.sort(by := (x, y) => compare(x[1], y[1]))", "Row", (grid) =>
          grid.toSorted((x, y) => Number((x as Items)[0]) - Number((y as Items)[0])),
        ),
      () => {
        const key = this.pick([1, 2]);
        return this.change("Index", `$p.set(${key}, $v)`, "Row", (table, row) =>
          new Map(table as Map<number, Data>).set(key, row),
        );
      },
      () => this.keep(type, this.expression(type, 2)),
      () => this.keep(type, this.place(type)),
      () => this.capture(type),
      () => this.lend(array, item),
      () => this.readAroundWrite(),
      () => this.storeInRef(),
      () => this.storeInRef(),
      () => logged(this.expression(type, 1)),
      () => (nesting > 0 ? this.loop(array, item, nesting) : write()),
      () => (nesting > 0 ? this.repeat(nesting) : write()),
    );
  }

  /** In `template`, `$p` is a place and `$v` a value. */
  private change(
    type: Type,
    template: string,
    valueType: Type,
    update: (old: Data, value: Data) => Data,
  ): Statement {
    const place = this.place(type);
    const value = this.expression(valueType, 2);
    return {
      text: template.replaceAll("$p", place.text).replaceAll("$v", value.text),
      run: (state) => place.write(state, update(place.read(state), value.read(state))),
    };
  }

  private changeItems(
    type: Type,
    template: string,
    valueType: Type,
    update: (old: Items, value: Data) => Data,
  ) {
    return this.change(type, template, valueType, (old, value) => update(old as Items, value));
  }

  private keep(type: Type, value: Expression): Statement {
    const name = `kept${this.counter++}`;
    this.kept.push([name, type]);
    return {
      text: `let ${name}: ${type} := ${value.text}`,
      run: (state) => (state[name] = value.read(state)),
    };
  }

  private capture(type: Type): Statement {
    const place = this.place(type);
    const name = `closure${this.counter++}`;
    this.kept.push([`${name}()`, type]);
    return {
      text: `let ${name} := () => ${place.text}`,
      run: (state) => (state[`${name}()`] = place.read(state)),
    };
  }

  /** Keeps a part of a `mut` argument that the callee returns. */
  private lend(array: Type, item: Type): Statement {
    const place = this.place(array);
    return this.keep(item, {
      text: `lend(${place.text})`,
      read(state) {
        const last = at(place.read(state), -1);
        place.write(state, (place.read(state) as Items).with(0, last));
        return last;
      },
    });
  }

  /** An earlier operand must not see what a later one writes. */
  private readAroundWrite(): Statement {
    const before = this.place("Grid");
    const target = this.place("Grid");
    const poke: Expression = {
      text: `poke(${target.text})`,
      read(state) {
        target.write(state, poked(target.read(state)));
        return at(at(target.read(state), 0), 0);
      },
    };
    return this.choose(
      () =>
        this.keep(
          "Box",
          derived("Box($1[1], {{$2}})", [before, poke], (grid, n) => ({ row: at(grid, 0), grid: [[n]] })),
        ),
      () =>
        logged(derived("$1[1].find($2)", [before, poke], (grid, n) => (at(grid, 0) as Items).indexOf(n) + 1)),
    );
  }

  /** The row goes in a tuple: a `Ref` or an array literal would share it, and hide a missing mark. */
  private storeInRef(): Statement {
    const grid = this.expression("Grid", 1);
    const { text } = grid;
    return {
      text: this.pick([
        `row_cell.set((${text}[1], 0))`,
        `keep_first(${text}, row_cell)`,
        `let _ := ${text}.any(row => noted(row, row_cell))`,
        `row_cell.update(_ => (${text}[1], 0))`,
      ]),
      run: (state) => (state["row_cell.get()._1"] = at(grid.read(state), 0)),
    };
  }

  private loop(array: Type, item: Type, nesting: number): Statement {
    const source = this.place(array);
    const name = `item${this.counter++}`;
    const body = this.block(nesting, [name, item]);
    return {
      text: `for ${name} in ${source.text}\n${textOf(body)}\nend for`,
      run(state, log) {
        for (const value of source.read(state) as Items) {
          state[name] = value;
          runAll(body, state, log);
        }
      },
    };
  }

  /** A second turn meets what the first has left owned. */
  private repeat(nesting: number): Statement {
    const body = this.block(nesting);
    return {
      text: `for _ in 1.to(2)\n${textOf(body)}\nend for`,
      run: (state, log) => runAll([...body, ...body], state, log),
    };
  }

  /** Ends by logging what it has kept, before that goes out of scope. */
  private block(nesting: number, ...bound: [string, Type][]): Statement[] {
    const outer = this.kept;
    this.kept = [...outer, ...bound];
    const body = [this.statement(nesting - 1), this.statement(nesting - 1)];
    const own = this.kept.slice(outer.length);
    this.kept = outer;
    return [...body, ...own.map(([name]) => logged(variable(name)))];
  }

  private place(type: Type): Place {
    const root = () => variable(`${type.toLowerCase()}_${this.pick(["a", "a", "b"])}`);
    const itemIn = (array: Type) => () => itemOf(this.place(array), this.pick([1, -1]));
    switch (type) {
      case "Int32":
        return itemIn("Row")();
      case "Row":
        return this.choose(itemIn("Grid"), itemIn("Grid"), root, () => fieldOf(this.place("Box"), "row"));
      case "Grid":
        return this.choose(root, root, () => fieldOf(this.place("Box"), "grid"));
      case "Box":
        return this.choose(root, itemIn("Shelf"));
      default:
        return root();
    }
  }

  private expression(type: Type, depth: number): Expression {
    const fresh = this.counter++;
    const plain = () => (type === "Int32" ? { text: `${fresh}`, read: () => fresh } : this.place(type));
    if (depth === 0) return plain();
    const form = (template: string, types: Type[], compute: (...values: Data[]) => Data) => () => {
      const operands = types.map((operand) => this.expression(operand, depth - 1));
      return derived(template, operands, compute);
    };
    const kept = this.kept.filter(([, keptType]) => keptType === type);
    const options = [plain, plain, form("identity($1)", [type], (x) => x)];
    if (kept.length > 0) options.push(() => variable(this.pick(kept)[0]));
    for (const array of ARRAYS.filter((candidate) => ITEM_OF[candidate] === type)) {
      options.push(
        form("first_of($1)", [array], (xs) => at(xs, 0)),
        form("$1[-1]", [array], (xs) => at(xs, -1)),
        form("($1.get(1) ?? $2)", [array, type], (xs) => at(xs, 0)),
      );
    }
    const item = ITEM_OF[type];
    if (item) {
      options.push(
        form(`({$1, $2} :: ${type})`, [item, item], (x, y) => [x, y]),
        form("fill(2, $1)", [item], (x) => [x, x]),
        form("($1 ++ {$2})", [type, item], (xs, x) => [...(xs as Items), x]),
        form("$1.take(2)", [type], (xs) => (xs as Items).slice(0, 2)),
        form("$1.reversed()", [type], (xs) => (xs as Items).toReversed()),
        form("$1.map(x => x)", [type], (xs) => xs),
        form("$1.to_list().to_array()", [type], (xs) => xs),
      );
    }
    const rowAtOne = (table: Data) => (table as Map<number, Data>).get(1) ?? [];
    const particular: Partial<Record<Type, (() => Expression)[]>> = {
      Int32: [form("corner($1)", ["Grid"], (grid) => at(at(grid, -1), -1))],
      Row: [
        () => variable("row_cell.get()._1"),
        form("row_of($1)", ["Box"], (box) => (box as Box).row),
        form("$1.get(1)", ["Index"], rowAtOne),
        form("$1.get(9, $2)", ["Index", "Row"], (_, row) => row),
      ],
      Grid: [
        () => variable(this.pick(["START", "host_grid"])),
        form("touched($1)", ["Grid"], (grid) => (grid as Items).with(0, (at(grid, 0) as Items).with(0, 77))),
        form("$1.values", ["Index"], (table) => [...(table as Map<number, Data>).values()]),
      ],
      Box: [
        form("Box($1, $2)", ["Row", "Grid"], (row, grid) => ({ row, grid })),
        form("($1 with (row := $2))", ["Box", "Row"], (box, row) => ({ ...(box as Box), row })),
        form("copy($1)", ["Box"], (box) => box),
      ],
      Index: [form("({1: $1} :: Index)", ["Row"], (row) => new Map([[1, row]]))],
    };
    return this.choose(...options, ...(particular[type] ?? []));
  }
}
