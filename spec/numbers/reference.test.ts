import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { Tag } from "../../lib/runtime/values/tags.js";
import { call, decimal } from "./builtins.js";

/** The rows of a file that reference/generate.py wrote, by their first word. */
function rowsOf(file: string) {
  const rows = new Map<string, string[][]>();
  const text = readFileSync(new URL(`reference/${file}`, import.meta.url), "utf8");
  for (const line of text.trim().split("\n")) {
    const [name = "", ...words] = line.trim().split(" ");
    if (!rows.has(name)) rows.set(name, []);
    rows.get(name)?.push(words);
  }
  return [...rows];
}

/** The table in docs/numbers.md. Whatever is not here is exact. */
const TOLERANCES = new Map([
  ["erf", 1e-15],
  ["erfc", 1e-14],
  ["tgamma", 1e-14],
  ["exp2", 1e-15],
  ["hypot", 1e-15],
  ...["j0", "j1", "y0", "y1"].map((name) => [name, 4e-15] as const),
]);

const AVA_NAMES = new Map([
  ["pow", "^"],
  ["fmod", "%"],
  ["nextafterf", "nextafter"],
]);

describe("against the C library", () => {
  it.each(rowsOf("floats.txt"))("%s", (name, rows) => {
    for (const row of rows) {
      const args = row.map(Number);
      const expected = args.pop() ?? NaN;
      const actual = call(
        name === "nextafterf" ? "Float32" : "Float64",
        AVA_NAMES.get(name) ?? name,
        ...args,
      );
      const tolerance = TOLERANCES.get(name);
      if (tolerance === undefined || expected === 0 || !Number.isFinite(expected)) {
        expect(actual, row.join(" ")).toBe(expected);
        continue;
      }
      // Near a zero of a Bessel function, the error is measured against the height of its wave.
      const x = Math.abs(args[0] ?? NaN);
      const wave = /^[jy]\d/.test(name) && x > 0.5 ? 1 / Math.sqrt(x) : 0;
      const allowed = tolerance * Math.max(Math.abs(expected), wave) + 2 * Number.MIN_VALUE;
      expect(Math.abs(Number(actual) - expected), row.join(" ")).toBeLessThanOrEqual(allowed);
    }
  });
});

describe("against the General Decimal Arithmetic rules", () => {
  it.each(rowsOf("decimals.txt"))("%s", (name, rows) => {
    for (const row of rows) {
      const [x = "", y = "", mode] = row;
      const args =
        name === "round"
          ? [Number(y), { tag: Tag.HalfUp + Number(mode) }]
          : name === "sqrt"
            ? []
            : [decimal(y)];
      expect(call("Decimal", name, decimal(x), ...args), row.join(" ")).toEqual(decimal(row.at(-1) ?? ""));
    }
  });
});
