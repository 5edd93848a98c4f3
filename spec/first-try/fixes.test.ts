/** What the fixes of errors say and do, and where there must be none. */

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyFix } from "../../lib/diagnostics/fix.js";
import { createEngine, t, type Descriptor } from "../../lib/index.js";
import { check } from "./judge.js";

function fixedBy(source: string, checker: (source: string) => ReturnType<typeof check> = check): string[] {
  const [first, ...others] = checker(source);
  expect(others.map(({ message }) => message)).toEqual([]);
  const results = (first?.fixes ?? []).map((fix) => applyFix(source, fix));
  for (const result of results)
    expect(checker(result).filter(({ severity }) => severity === "error")).toEqual([]);
  return results;
}

describe("one click", () => {
  // prettier-ignore
  test.each([
    ["now()", "Instant.now()"],
    ["name.substring(0, 3)", "name.to(3)"],
    ["name.substring(qty, 5)", "name.to(5).from(qty + 1)"],
    ["items.sort_by(i => i.qty)", "items.sorted_by(i => i.qty)"],
    ['"4.50" * 3', "4.50 * 3"],
    ["Net Income > 10", "`Net Income` > 10"],
    ["tags[0] + tags[1]", "tags[1] + tags[2]"],
    ["2 * IF(vip, 1, 0)", "2 * (if vip then 1 else 0)"],
    ["LEN(name & country) > 2", '"$(name)$(country)".length > 2'],
    ['=IF(AND(LEN(TRIM(name)) > 2, vip), UPPER(name), "")', 'if name.trimmed().length > 2 and vip then name.upper() else ""'],
    ['"$(name.toUpperCase())!"', '"$(name.upper())!"'],
    ['let x := "a"\nCOUNTIF(tags, x)', 'let x := "a"\ntags.count(x2 => x2 = x)'],
    ["coupon?.toLowerCase()", "coupon?.lower()"],
    ["stringify(Json.Null)", "import ava.json.stringify\nstringify(Json.Null)"],
    ["mut sum := 0\nsum += price\nsum", "mut sum: Decimal := 0\nsum += price\nsum"],
    ["if vip:\r\n  1\r\nelse:\r\n  2", "if vip then\r\n  1\r\nelse\r\n  2\r\nend if"],
    ["'$x \"😀' & qty", '"\\$x \\"😀$(qty)"'],
  ])("mends %j", (source, expected) => {
    expect(fixedBy(source)[0]).toBe(expected);
  });

  test("is offered for each meaning where there are two", () => {
    expect(fixedBy("qty // tasks")).toEqual(["qty div tasks", "qty -- tasks"]);
    expect(fixedBy('name || "guest"')).toEqual(['if name != "" then name else "guest"', 'name ++ "guest"']);
  });

  test("mends the syntax although that uncovers a mistake that it cannot", () => {
    const source = "vip ? nonsense : 0";
    expect(applyFix(source, check(source)[0]!.fixes![0]!)).toBe("if vip then nonsense else 0");
  });

  test("edits the module that has the mistake", () => {
    const module = "export namespace shop\nfn code: (name: String) => String\n  name.toUpperCase()\nend fn";
    const [found] = createEngine({ modules: { "shop.ava": module } }).check('import shop.code\ncode("a")');
    expect(applyFix(module, found!.fixes![0]!)).toContain("name.upper()");
  });
});

describe("on Json, where any name is a field", () => {
  const engine = createEngine();
  const options = { inputs: { j: t.json } };
  const j = {
    name: "Ann",
    at: "2024-12-20T00:00:00Z",
    tags: ["a"],
    user: { id: 7 },
    price: "10.50",
    plans: { 7: "pro" },
  };

  test.each([
    ['j.nick || "guest"', "guest"],
    ["String(j.name)", "Ann"],
    ["size(j.tags)", 1],
    ["new Date(j.at).getFullYear()", 2024],
    ["YEAR(j.at)", 2024],
    ['j.at.date("UTC").year', 2024],
    ['j.at.format("yyyy")', "2024"],
    ["j.name is String", true],
    ['{...j.user, "a": 1}', { id: 7, a: 1 }],
    ["mut user := j.user\ndelete user.id\nuser", {}],
    ["j.at.getTime()", 1734652800000n],
    ['typeof j.name === "string"', true],
    ["Array.isArray(j.user)", false],
    ['{"$ref": 1}.keys', ["$ref"]],
    ['"#" & j.user.id', "#7"],
    ["Number(j.price)", "10.50"],
    ["!j.on ?? false", true],
  ])("%s is mended", (source, meant) => {
    const [fixed] = fixedBy(source, (text) => engine.check(text, options));
    expect(engine.compile(fixed!, options).run({ j })).toEqual(meant);
  });

  test.each(["j.plans[7]", "j.plans[j.user.id]", 'if j.plans["7"] = j.plans[7] then j.plans[7] else 0'])(
    "%s reads the field with those digits",
    (source) => {
      expect(engine.compile(source, options).run({ j })).toBe("pro");
    },
  );

  test.each([
    'Instant.parse("2024-12-22T00:00:00Z") - j.at = Duration.days(2)',
    'j.at + Duration.days(2) = Instant.parse("2024-12-22T00:00:00Z")',
  ])("%s reads an instant", (source) => {
    expect(engine.compile(source, options).run({ j })).toBe(true);
  });

  test("an unknown function does not become a field", () => {
    expect(fixedBy("j.name.frobnicate()", (text) => engine.check(text, options))).toEqual([]);
  });
});

describe("no hint is better than a wrong one", () => {
  test.each([
    ["hash(name)", "has"],
    ["qty.slice(1)", "size"],
    ["Array.isArray(tags)", "to_array"],
    ["len(qty)", "length"],
    ["tags = name", "show"],
    ["name * qty", "show"],
  ])("%s does not suggest %s", (source, wrong) => {
    const found = check(source);
    expect(found).not.toEqual([]);
    for (const { hint = "", fixes = [] } of found) expect(hint + JSON.stringify(fixes)).not.toContain(wrong);
  });

  test("a name is suggested only if it fits there", () => {
    const inputs = { total: t.string, totals: t.array(t.int32) };
    const hintFor = (source: string) => createEngine().check(source, { inputs })[0]?.hint;
    expect(hintFor("totls.upper()")).toBe("Did you mean `total`?");
    expect(hintFor("totls.sum()")).toBe("Did you mean `totals`?");
    expect(hintFor("totls.frobnicate()")).toBeUndefined();
  });

  test.each(['/a/.test("b")', '"b" REGEXP "a"', `"b".extract('a')`])(
    "%s says that patterns are off",
    (source) => {
      expect(createEngine().check(source)).toMatchObject([
        { hint: expect.stringContaining("not turned on regular") },
      ]);
    },
  );

  test("a call is not translated while another mistake hides the type of its argument", () => {
    expect(check("let day := nonsense()\nWORKDAY(day, 1)").flatMap(({ fixes = [] }) => fixes)).toEqual([]);
  });

  test("a missing `else` gets a fix only where the result's type leaves one meaning", () => {
    const checkAs = (output: Descriptor) => (source: string) => createEngine().check(source, { output });
    expect(fixedBy("if 1 < 2 then true", checkAs(t.boolean))).toEqual(["if 1 < 2 then true else false"]);
    expect(fixedBy("if 1 < 2 then false", checkAs(t.boolean))).toEqual(["if 1 < 2 then false else true"]);
    expect(checkAs(t.int32)("if 1 < 2 then 5")[0]).not.toHaveProperty("fixes");
  });

  test("a script's own function is not translated", () => {
    expect(check("fn len: (n: Int32) => Int32\n  n\nend fn\nlen(qty)")).toEqual([]);
  });

  test("a wide record is shown by its first fields", () => {
    const fields = Array.from({ length: 12 }, (_, index) => `f${index} := ${index}`).join(", ");
    expect(check(`(${fields}) * 2`)[0]?.message).toContain("(f0: Int32, f1: Int32, f2: Int32, f3: Int32, …)");
  });
});

describe("the search for fixes", () => {
  test("stays within the host's budget for checking, and still asks about a misspelt name", () => {
    const engine = createEngine({ limits: { checkSteps: 4_000 } });
    const [found] = engine.check("let total := 1\ntotl");
    expect(found).toMatchObject({ hint: "Did you mean `total`?" });
    expect(found).not.toHaveProperty("fixes");
  });

  test("never throws, and gives edits that are in order and inside the text", () => {
    // prettier-ignore
    const piece = fc.constantFrom(
      "IF(", "LEN(", "(", ")", "[", "]", "{", "}", ",", ";", ":", "?", ".", "?.", "\n", " ", "name", "qty", "tags", "0", "1",
      " AND ", " is ", " like ", "'a%'", '"', '"$(', "`", "/", "//", "/*", "#", "&", "||", "===", "=>", "CASE ", " WHEN ", " END",
      "if ", " else ", "for ", " in ", "SELECT ", " FROM ", "slice", "f'{", "😀",
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
        const source = pieces.join("");
        for (const { edits } of check(source).flatMap(({ fixes = [] }) => fixes)) {
          const offsets = [0, ...edits.flatMap(({ start, end }) => [start, end]), source.length];
          expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
        }
      }),
      { numRuns: 400, seed: 1 },
    );
  });
});
