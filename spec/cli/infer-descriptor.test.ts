import { expect, test } from "vitest";
import { formOf } from "../../lib/host/declare/descriptor.js";
import { inferInput, inferInputs } from "../../lib/host/declare/infer-descriptor.js";
import { typeOfForm } from "../../lib/host/forms/types.js";
import { createEngine } from "../../lib/index.js";
import { describeType } from "../../lib/model/describe.js";

const infer = (text: string) => inferInput({ name: "data.json", text }, "data");

function evaluate(text: string, source: string, jit: "off" | "always") {
  const { descriptor, value } = infer(text);
  return createEngine({ jit })
    .compile(`show(${source})`, { inputs: { data: descriptor } })
    .run({ data: value });
}

test.each([
  ["[2147483647, -2147483648]", "Array[Int32]", "{2147483647, -2147483648}"],
  ["[1, 2147483648]", "Array[Int64]", "{1, 2147483648}"],
  ["9223372036854775807", "Int64", "9223372036854775807"],
  ["9223372036854775808", "BigInt", "9223372036854775808"],
  ["[4.50, 3, 1e3, -0.0]", "Array[Decimal]", "{4.50, 3, 1000, 0.0}"],
  ["0.12345678901234567890123", "Decimal", "0.12345678901234567890123"],
  ['[{"a": 1}, {"a": null, "b": true}]', "Array[(a: Option[Int32], b: Option[Boolean])]", undefined],
  ['[1, "a", null]', "Array[Option[Int32 | String]]", '{Some(1), Some("a"), None}'],
  ['[1.5, "n/a"]', "Array[Float64 | String]", '{1.5, "n/a"}'],
  ["[1.50, false]", "Array[Decimal | Boolean]", "{1.50, false}"],
  ['[[1], {"a": 1}, [], 9007199254740993]', "Array[Array[Int32] | (a: Int32) | Int64]", undefined],
  ["[]", "Array[Nothing]", "{}"],
  ["null", "Option[Nothing]", "None"],
  ["{}", "()", "()"],
  ['{"b": 1, "2024": 2, "__proto__": 3}', "(b: Int32, `2024`: Int32, __proto__: Int32)", undefined],
  ['\uFEFF"a"', "String", "a"],
])("%s is %s", (text, type, shown) => {
  expect(describeType(typeOfForm(formOf(infer(text).descriptor, "")))).toBe(type);
  expect(evaluate(text, "data", "off")).toEqual(shown ?? evaluate(text, "data", "always"));
});

test.each([
  ['{"a": 0.1, "b": 0.2}', "data.a + data.b = 0.3", "true"],
  ['{"coupon": null}', 'data.coupon ?? "none"', "none"],
  ['{"tags": []}', "data.tags.length", "0"],
  ['{"tags": []}', '"a" in data.tags', "false"],
  ['{"first name": "A", "__proto__": 1, "": 2, "a`b": 3}', "(data.`first name`, data.__proto__)", '("A", 1)'],
  ['[{"e\\u0301": 1}, {"\\u00e9": 2}]', "data.map(x => x.é)", "{1, 2}"],
  ['[{"constructor": 1}, {}]', "data.map(x => x.constructor)", "{Some(1), None}"],
])("over %s, %s", (text, source, shown) => {
  expect(evaluate(text, source, "always")).toBe(shown);
});

test.each([
  ['{\r\n  "a": 1,\r\n}', "data.json:3:1: This cannot be read as JSON. Expected a name in double quotes"],
  ["", "data.json:1:1"],
  ["[".repeat(1000), "nested more than 200 levels"],
  ['{"a": [{"e\\u0301": 1, "\\u00e9": 2}]}', "data.json: data.a[]"],
  ['{"a": ["x", 0.12345678901234567890123]}', "data.json: data.a[] mixes text with fractions"],
])("refuses case %#", (text, message) => {
  expect(() => infer(text)).toThrow(message);
});

test("each property of an object can be an input", () => {
  const { inputs, values } = inferInputs({ name: "Input", text: '{"price": 4.50, "qty": 3}' });
  expect(createEngine().compile("price * qty", { inputs }).run(values)).toBe("13.50");
  expect(() => inferInputs({ name: "Input", text: "[]" })).toThrow("Input must be an object");
});
