import { expect, test } from "vitest";
import { codeBlock, codeSpan, prose } from "../../lib/tools/docs/markdown.js";
import { avascript } from "./support.js";

const SOURCE = `export namespace shop.prices

--- The first item, or a *fallback*.
--- @tparam A The type of an item.
--- @param items Where to look,
---   from the start.
--- @param fallback For an empty array.
---
--- ~~~
--- first_or({1}, 0) -- expect: 1
given A
fn first_or: (items: Array[A],
              fallback: A) => A
    items.get(1) ?? fallback
end fn

--- Hidden.
private fn secret: () => Int32
    1
end fn

--- What is taken off.
enum Discount
    --- A share of the total.
    --- @param rate From 0 to 1.
    record Percent (rate: Decimal)
    private object Staff

    fn none: () => Discount
        Percent(0)
    end fn
end enum

const LIMIT: Int32 := 10`;

test("writes a page, the same for any line ends", async () => {
  const result = await avascript("doc @", { "a.ava": SOURCE });
  expect(result).toMatchObject({ code: 0, stderr: "" });
  await expect(result.stdout).toMatchFileSnapshot("doc.snap.txt");
  expect(await avascript("doc -", {}, SOURCE.replaceAll("\n", "\r"))).toEqual(result);
});

test("leaves out what is neither exported nor documented", async () => {
  const { stdout } = await avascript("doc @my_rules.ava", {
    "my_rules.ava": "object A\n--- Yes.\nobject B\nexport object C",
  });
  expect(stdout.match(/^#.*/gm)).toEqual(["# my_rules", "## `B`", "## `C`"]);
});

test("reports a syntax error", async () => {
  expect(await avascript("doc -", {}, "fn (")).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining("[syntax]"),
  });
});

test.each([
  ["a <b>c</b> `<d>` *e*", "a &lt;b>c&lt;/b> `<d>` *e*"],
  ["\\`<b>`", "\\`&lt;b>\\`"],
  ["[a](https://example.com) [b](other.md#c) <https://example.com>", undefined],
  ["[a](javascript:alert(1))", "[a\\](javascript:alert(1))"],
  ["[a]: javascript:alert(1)", "[a\\]: javascript:alert(1)"],
  ["\u001B[2J", "\\u{1B}[2J"],
])("the prose %j stays text", (line, expected) => {
  expect(prose(line)).toBe(expected ?? line);
});

test("code cannot close its own fence", () => {
  expect(codeSpan("a`b")).toBe("`` a`b ``");
  expect(codeBlock(["```"], "ava<b>")).toBe("````ava\n```\n````");
});
