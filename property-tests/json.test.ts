/** `ava.json` agrees with the engine's own `JSON` on what is valid, and on what it means. */

import fc from "fast-check";
import { expect, test } from "vitest";
import { Tag } from "../lib/runtime/values/tags.js";
import type { Struct } from "../lib/runtime/values/values.js";
import { call } from "../spec/strings/builtins.js";

const OPTIONS = { seed: 7, numRuns: 3000 };

/** The value that a text means, or undefined. A `Decimal` has no negative zero. */
function meaning(text: string | undefined) {
  try {
    return JSON.parse(text ?? "", (_key, value) => (value === 0 ? 0 : value)) as unknown;
  } catch {
    return undefined;
  }
}

function rewritten(text: string, indent = 0) {
  const parsed = call<Struct>("ava.json.parse", text);
  return parsed.tag === Tag.Right ? call<string>("ava.json.stringify", parsed.$value, indent) : undefined;
}

function expectAgreement(text: string) {
  const ours = rewritten(text);
  expect(ours !== undefined).toBe(meaning(text) !== undefined);
  expect(meaning(ours)).toEqual(meaning(text));
}

const token = fc.constantFrom(
  ...'[]{}:,"\\ \n\t\f\ufeff-+.eE01u\ud83d',
  ...[
    "null",
    "true",
    "false",
    '"a"',
    '"__proto__"',
    '{"a":',
    "[]",
    "\\u00e9",
    "e99999999999",
    "e-99999999999",
    "12345678901234567890",
  ],
);

test("on runs of tokens", () => {
  fc.assert(fc.property(fc.string({ unit: token, maxLength: 5 }), expectAgreement), {
    ...OPTIONS,
    numRuns: 20_000,
  });
});

test("on documents, whole or with one change", () => {
  fc.assert(
    fc.property(
      fc.json({ stringUnit: "binary" }),
      fc.nat(),
      fc.nat(2),
      fc.option(token),
      (text, place, cut, added) => {
        const at = place % text.length;
        expectAgreement(text);
        expectAgreement(text.slice(0, at) + (added ?? "") + text.slice(at + cut));
      },
    ),
    OPTIONS,
  );
});

test("on layout", () => {
  const wholeNumbers = (_key: string, value: unknown) => (typeof value === "number" ? value | 0 : value);
  fc.assert(
    fc.property(fc.jsonValue(), fc.nat(10), (value, indent) => {
      expect(rewritten(JSON.stringify(value, wholeNumbers), indent)).toBe(
        JSON.stringify(value, wholeNumbers, indent),
      );
    }),
    { ...OPTIONS, numRuns: 500 },
  );
});
