/** The String functions agree with naive readings: `Intl.Segmenter` on the whole text, and arrays of code points. */

import fc from "fast-check";
import { expect, test } from "vitest";
import { AvaArray } from "../lib/runtime/collections/array.js";
import { comparison } from "../lib/runtime/values/standard.js";
import { Tag } from "../lib/runtime/values/tags.js";
import { call, faultOf } from "../spec/strings/builtins.js";

const OPTIONS = { seed: 7, numRuns: 1500 };
const segmenter = new Intl.Segmenter("en");
const clustersOf = (text: string) => Array.from(segmenter.segment(text), ({ segment }) => segment);
const items = (name: string, ...args: string[]) => call<AvaArray>(name, ...args).view();

// One of each kind that the rules for clusters name, and the two halves of a pair.
const AWKWARD = [
  ..."a \r\n\0é\u0301\u200d\u200c\ufe0f©👩🏽🇳🇴\u{e0067}\u0600\u0903क\u094dษำ\u1100\u1161\u11a8가각中\u2028\ufffd",
  "\ud83d",
  "\udc69",
];
const character = fc.constantFrom(...AWKWARD);
const text = fc.oneof(
  fc.string({ unit: character, maxLength: 20 }),
  fc.string({ unit: fc.constantFrom(..."a👩\u200d\u0301🇳\r\n"), maxLength: 20, size: "max" }),
  fc.string({ unit: "binary" }),
  fc
    .array(fc.tuple(character, fc.nat(90)), { maxLength: 6 })
    .map((runs) => runs.map(([unit, count]) => unit.repeat(count)).join("")),
);
const index = fc.integer({ min: -12, max: 12 });

test("clusters, length, reversal and slices", () => {
  fc.assert(
    fc.property(text, index, (whole, at) => {
      const clusters = clustersOf(whole);
      expect(items("String.clusters", whole)).toEqual(clusters);
      expect(call("String.length", whole)).toBe(clusters.length);
      expect(call("String.reversed", whole)).toBe(clusters.toReversed().join(""));
      expect(call("String.from", whole, at)).toBe(clusters.slice(at > 0 ? at - 1 : at).join(""));
      expect(call("String.to", whole, at)).toBe(
        clusters.slice(0, at < 0 ? at + 1 || undefined : at).join(""),
      );
    }),
    OPTIONS,
  );
});

test("every assigned code point joins its neighbours as the segmenter says", () => {
  // The middles of the large uniform blocks add nothing but time.
  const skipped = /[\p{Cn}\p{Co}\u3500-\u9f00\uad00-\ud700\u{17100}-\u{18700}\u{20100}-\u{dffff}]/u;
  const wrong = [];
  for (let code = 0; code < 0xe1000; code++) {
    const it = String.fromCodePoint(code);
    if (skipped.test(it)) continue;
    const sample = `a${it}a👩${it}\u200d${it}${it}가`;
    if (items("String.clusters", sample).join("|") !== clustersOf(sample).join("|"))
      wrong.push(code.toString(16));
  }
  expect(wrong).toEqual([]);
});

test("order is by code point", () => {
  const short = fc.string({
    unit: fc.constantFrom("a", "\ud83d", "\udc69", "\udc00", "\ufffd"),
    maxLength: 4,
  });
  const key = (of: string) =>
    Array.from(of, (it) => it.codePointAt(0)?.toString(16).padStart(6, "0")).join("");
  fc.assert(
    fc.property(short, short, (x, y) => {
      const [a, b] = [key(x), key(y)];
      expect(call("String.compare", x, y)).toBe(comparison(a < b ? -1 : Number(a > b)));
      expect(["<", "<=", ">", ">=", "=", "!="].map((name) => call(`String.${name}`, x, y))).toEqual([
        a < b,
        a <= b,
        a > b,
        a >= b,
        a === b,
        a !== b,
      ]);
    }),
    OPTIONS,
  );
});

test("searches match whole code points, for short targets and long ones", () => {
  const unit = fc.constantFrom("a", "b", "a".repeat(9), "ab".repeat(5), "\ud83d", "\udc69");
  const target = fc.string({ unit, minLength: 1, maxLength: 4 });
  const spaced = (of: string) => Array.from(of, (it) => `<${it}>`).join("");
  fc.assert(
    fc.property(target, fc.array(fc.option(unit), { size: "medium", maxLength: 12 }), (wanted, parts) => {
      const whole = parts.map((part) => part ?? wanted).join("");
      const pieces = spaced(whole)
        .split(spaced(wanted))
        .map((piece) => piece.replace(/[<>]/g, ""));
      expect(items("String.split", whole, wanted)).toEqual(pieces);
      expect(call("String.replace", whole, wanted, "$&", -1)).toBe(pieces.join("$&"));
      expect(call("String.find", whole, wanted)).toBe(pieces.length > 1 ? [...pieces[0]].length + 1 : 0);
      expect(call("String.has", whole, wanted, { tag: Tag.Start })).toBe(
        spaced(whole).startsWith(spaced(wanted)),
      );
      expect(call("String.has", whole, wanted, { tag: Tag.End })).toBe(
        spaced(whole).endsWith(spaced(wanted)),
      );
    }),
    OPTIONS,
  );
});

test("code points and bytes go out and come back", () => {
  fc.assert(
    fc.property(text, (whole) => {
      expect(call("String.from_codepoints", call("String.codepoints", whole))).toBe(whole);
      expect(call("String.num_codepoints", whole)).toBe([...whole].length);
      expect(call("String.num_bytes", whole)).toBe(Buffer.byteLength(whole));
      expect(call("String.from_bytes", call("String.bytes", whole))).toBe(Buffer.from(whole).toString());
    }),
    OPTIONS,
  );
});

test("from_bytes refuses exactly what is not UTF-8", () => {
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(0x41, 0xef, 0xbf, 0xbd, 0xc3, 0xf0, 0x9f, 0xed), { maxLength: 5 }),
      (bytes) => {
        const isValid = Buffer.from(Buffer.from(bytes).toString()).equals(Buffer.from(bytes));
        expect(faultOf(() => call("String.from_bytes", new AvaArray(bytes)))?.code).toBe(
          isValid ? undefined : "invalid-argument",
        );
      },
    ),
    OPTIONS,
  );
});
