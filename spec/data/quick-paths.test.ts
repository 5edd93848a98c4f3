/** Each shortcut for everyday data gives what the platform's slower way does. */

import { expect, it } from "vitest";
import { createEngine, t } from "../../lib/index.js";
import {
  decimalOfFloat,
  floatOfDecimal,
  floatText,
  parseDecimal,
} from "../../lib/runtime/numbers/decimal.js";
import { bigIntOf, numberOf } from "../../lib/runtime/numbers/machine-words.js";
import { civilDate } from "../../lib/stdlib/time/calendar.js";

const engine = createEngine();

it("finds the fields of a date", () => {
  const days = [-1e8, 1e8, -719_469, -719_468, -25_509, -25_508];
  for (let day = 10_900; day < 12_500; day++) days.push(day, (day - 11_700) * 99_991);
  const natively = (date: Date) => ({
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
  });
  expect(days.map(civilDate)).toEqual(days.map((day) => natively(new Date(day * 86_400_000))));
});

it("converts between numbers and bigints", () => {
  const safe = [0, 1, 2 ** 31, 2 ** 32 - 1, 2 ** 32, 2 ** 53 - 1].flatMap((n) => [n, 0 - n]);
  expect(safe.map(bigIntOf)).toEqual(safe.map(BigInt));
  const wide = [...safe.map(BigInt), 2n ** 53n + 1n, 2n ** 63n, -(2n ** 63n), 2n ** 64n + 5n];
  expect(wide.map(numberOf)).toEqual(wide.map(Number));
});

it("converts between floats and decimals", () => {
  const floats = [0.1 + 0.2, 1e-4, 1e-7, 9_999_999_999.9999, 1e21, 5e-324];
  for (let n = 1; n < 2000; n++) floats.push(n / 100, -n * 0.07, (n * 7919) / 1e4);
  const decimals = floats.map(decimalOfFloat);
  expect(decimals).toEqual(floats.map((x) => parseDecimal(floatText(x))));
  expect(decimals.map((decimal) => decimal && floatOfDecimal(decimal))).toEqual(floats);
});

it.each([
  '[{"a":1,"b":2},{"a":3},{"a":4,"b":5,"c":6},{"b":7,"a":8},{},{"b":9}]',
  '[{"a":1,"b":2},{"a":3,"a":4},{"a":5,"b":{"a":6}},{"a":{"a":7},"b":8}]',
  "[0,-0.5,10.25,123456789012345,-1234567.1234567,1e2]",
])("reads and writes %s", (text) => {
  const script = engine.compile("Json.parse(text).map(json => json.stringify())", {
    inputs: { text: t.string },
  });
  expect(script.run({ text })).toEqual({ tag: "Right", value: JSON.stringify(JSON.parse(text)) });
});

it.each([
  ['mut rows: Json := Json.parse(\'[{"a":1},{"a":2}]\').get_or(Json.Null)'],
  ["mut rows := ava.json.to_json([(a := n) for n in 1.to(2)])"],
])("changes one of two objects with the same names, after %s", (start) => {
  const source = `${start}\nrows[1].b := 3\nrows[1].remove("a")\nshow(rows)`;
  expect(engine.compile(source).run()).toBe('[{"b":3},{"a":2}]');
});
