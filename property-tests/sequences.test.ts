/** Arrays, lists, ranges and queues agree with plain JavaScript arrays. */

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { t } from "../lib/index.js";
import { compile, TIERS } from "../spec/library/run.js";

type Model = (xs: number[], n: number, m: number) => unknown;

const rising = (xs: number[]) => xs.toSorted((x, y) => x - y);
const position = (xs: number[], index: number) => (index < 0 ? xs.length + index + 1 : index);
const stepped = (xs: number[], step: number) =>
  (step < 0 ? xs.toReversed() : xs).filter((_, offset) => offset % step === 0);
const inserted = (xs: number[], at: number, ...items: number[]) =>
  at < -xs.length || at > xs.length + 1 ? FAILS : xs.toSpliced(at > 0 ? at - 1 : xs.length + at, 0, ...items);

const FAILS = "fails";

const ITERABLE: Record<string, Model> = {
  "(xs.length, xs.is_empty(), n in xs)": (xs, n) => [xs.length, xs.length === 0, xs.includes(n)],
  "(xs.minimum(), xs.maximum(), xs.sum())": (xs) => [
    rising(xs)[0],
    rising(xs).at(-1),
    xs.reduce((a, x) => a + x, 0),
  ],
  "(xs.any(x => x > n), xs.all(x => x > n))": (xs, n) => [xs.some((x) => x > n), xs.every((x) => x > n)],
  "(xs.first(x => x > n), xs.count(x => x > n))": (xs, n) => [
    xs.find((x) => x > n),
    xs.filter((x) => x > n).length,
  ],
  "xs.filter(x => x != n).map(x => x + m)": (xs, n, m) => xs.filter((x) => x !== n).map((x) => x + m),
  "xs.reversed().to_array()": (xs) => xs.toReversed(),
};

const SEQUENCE: Record<string, Model> = {
  ...ITERABLE,
  "xs.sorted()": rising,
  "xs.sorted_by(x => x.abs())": (xs) => xs.toSorted((x, y) => Math.abs(x) - Math.abs(y)),
  "xs.sorted(by := (x, y) => compare(y.abs(), x.abs()))": (xs) =>
    xs.toSorted((x, y) => Math.abs(y) - Math.abs(x)),
  "xs.sorted(by := (x, y) => {LessThan, GreaterThan}.random()).sorted()": rising,
  "(xs.take(n), xs.drop(n))": (xs, n) => (n < 0 ? FAILS : [xs.slice(0, n), xs.slice(n)]),
  "xs.zip(xs.drop(2))": (xs) => xs.slice(2).map((y, offset) => [xs[offset], y]),
  "(xs ++ {n}, xs ++ {m}, xs ++ xs)": (xs, n, m) => [xs.concat(n), xs.concat(m), xs.concat(xs)],
};

const ARRAY: Record<string, Model> = {
  ...SEQUENCE,
  "(xs.get(n), xs.find(n))": (xs, n) => [xs[position(xs, n) - 1], xs.indexOf(n) + 1],
  "xs.from(n)": (xs, n) => xs.filter((_, offset) => offset + 1 >= position(xs, n)),
  "xs.to(n)": (xs, n) => xs.filter((_, offset) => offset + 1 <= position(xs, n)),
  "xs.by(n)": (xs, n) => (n === 0 ? FAILS : stepped(xs, n)),
  "xs.sorted().binary_search(n)": (xs, n) => xs.filter((x) => x < n).length + 1,
  "xs.insert(m, at := n); xs": (xs, n, m) => inserted(xs, n, m),
  "xs.insert_all(xs, at := n); xs": (xs, n) => inserted(xs, n, ...xs),
  "xs.remove_at(n, m); xs.insert(9); xs": (xs, n, m) =>
    m < 0 || n === 0 || Math.abs(n) > xs.length ? FAILS : [...xs.toSpliced(position(xs, n) - 1, m), 9],
  "xs.remove_item(n, m); xs": (xs, n, m) => {
    let left = m;
    return m < -1 ? FAILS : xs.filter((x) => x !== n || left === 0 || (left--, false));
  },
  "xs.heapify(); xs.heap_push(n); {xs.heap_pop() for _ in 1.to(xs.length)}": (xs, n) => rising([...xs, n]),
  "xs.shuffled().sorted()": rising,
  "xs.fold(Queue.of({n}), (q, x) => q.enqueue(x)).dequeue().map(d => (d._1, (d._2 ++ d._2).to_array()))": (
    xs,
    n,
  ) => [n, xs.concat(xs)],
};

const small = fc.integer({ min: -6, max: 6 });

function check(setup: string, expression: string, model: Model, itemsOf: (input: number[]) => number[]) {
  const source = `import collections.Queue\n${setup}\nlet _ := xs.length\n${expression}`;
  for (const jit of TIERS) {
    const script = compile(source, jit, { input: t.array(t.int32), n: t.int32, m: t.int32 });
    const agrees = fc.property(fc.array(small, { maxLength: 12 }), small, small, (input, n, m) => {
      const expected = model(itemsOf(input), n, m);
      const run = () => script.run({ input, n, m }, { seed: 1 });
      if (expected === FAILS) expect(run).toThrow(/`\w+` (needs|was given)/);
      else expect(run()).toEqual(expected);
    });
    fc.assert(agrees, { seed: 5, numRuns: 150 });
  }
}

describe("an array", () => {
  test.each(Object.entries(ARRAY))("%s", (expression, model) => {
    check("mut xs := input", expression, model, (input) => input);
  });
});

describe("an array that views the start of a longer buffer", () => {
  const setup = "mut xs := input\nxs.insert(5)\nlet longer := xs ++ {98, 99}";
  test.each(Object.entries(ARRAY))("%s", (expression, model) => {
    const checked = expression.replace(
      /[^;]*$/,
      " let result := $&; assert(longer = input ++ {5, 98, 99}); result",
    );
    check(setup, checked, model, (input) => [...input, 5]);
  });
});

describe("a list", () => {
  test.each(Object.entries(SEQUENCE))("%s", (expression, model) => {
    check("let xs := input.to_list()", expression, model, (input) => input);
  });
});

describe("a range", () => {
  const setup =
    "let step := input.get(3).filter(x => x != 0) ?? 1\nlet xs := (input.get(1) ?? 0).to(input.get(2) ?? 0).by(step)";
  const itemsOf = ([start = 0, end = 0, step = 0]: number[]) => {
    const items = [];
    for (let item = start; step < 0 ? item >= end : item <= end; item += step || 1) items.push(item);
    return items;
  };
  test.each(Object.entries(ITERABLE))("%s", (expression, model) => check(setup, expression, model, itemsOf));
});
