import { describe, expect, test } from "vitest";
import { createEngine, t } from "../../lib/index.js";
import { echo, runWith, thrownBy } from "./support.js";

describe("t.fromSample", () => {
  const samples = [
    { id: 1, total: 0.1, stamp: 2 ** 40, note: null, ref: 7, tags: [], later: null, lines: [{ sku: "a" }] },
    {
      id: 2,
      total: 3,
      stamp: 5,
      note: "n",
      ref: "r",
      tags: [],
      later: null,
      lines: [{ sku: "b", qty: 2 }],
      at: new Date(0),
    },
  ];
  const Order = t.fromSample("Order", ...samples);

  test("gives each sample back", () => {
    for (const sample of samples) expect(echo(Order, sample)).toStrictEqual(sample);
  });

  test.each([
    ["let order: Order := x\norder.id + 1", 2],
    ["x.total + 0.2 = 0.3", true],
    ["x.stamp + 1", 2n ** 40n + 1n],
    ['x.note ?? "none"', "none"],
    ["x.lines.map(line => line.qty ?? 1)", [1]],
    ["x.at.is_none()", true],
  ])("lets a script write %s", (source, result) => {
    expect(runWith(source, Order, samples[0])).toEqual(result);
  });

  test("takes anything where it has seen nothing, and checks the rest", () => {
    const next = { ...samples[0], tags: ["new"], later: { a: 1 } };
    expect(echo(Order, { ...next, unseen: 1 })).toStrictEqual(next);
    expect(t.untypedParts(Order).map(({ path }) => path)).toEqual(["Order.tags[]", "Order.later"]);
    expect(thrownBy(() => echo(Order, { ...next, id: "1" })).path).toBe("x.id");
  });

  test("refuses what is no sample", () => {
    const cycle: unknown[] = [];
    cycle.push(cycle, cycle);
    expect(() => t.fromSample("S")).toThrow("at least one sample");
    expect(() => t.fromSample("S", { a: [new Map()] })).toThrow("S.a[] has no Ava type: a sample has a Map");
    expect(() => t.fromSample("S", cycle)).toThrow("The samples of S contain themselves");
  });
});

test("t.date is a day of the calendar", () => {
  expect(echo(t.date, "2024-02-29")).toBe("2024-02-29");
  expect(runWith("let day: Date := x\nday.year", t.date, "2024-02-29")).toBe(2024);
  for (const wrong of ["2023-02-29", "2024-02-29T00:00:00Z", new Date(0)])
    expect(thrownBy(() => echo(t.date, wrong)).code).toBe("boundary");
});

test("wide integers take digits in a string", () => {
  expect(echo(t.int64, "-9223372036854775808")).toBe(-(2n ** 63n));
  expect(echo(t.bigint, `1${"0".repeat(30)}`)).toBe(10n ** 30n);
  for (const wrong of ["9223372036854775808", "", " 1", "1.0", "0x1", "1e3", "1\n"])
    expect(thrownBy(() => echo(t.int64, wrong)).code).toBe("boundary");
  expect(echo(t.union(t.int64, t.string), "1")).toBe("1");
  expect(echo(t.union(t.int64, t.instant), "1970-01-01T00:00:00Z")).toEqual(new Date(0));
  const script = createEngine({ limits: { fuel: 10_000 } }).compile("x > 0", { inputs: { x: t.bigint } });
  expect(thrownBy(() => script.run({ x: "9".repeat(1_000_000) })).code).toBe("fuel");
});
