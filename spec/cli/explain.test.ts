import { expect, test } from "vitest";
import { avascript } from "./support.js";

const FILES = {
  "rule.ava": 'println("start")\nif order.total > 100 then "free" else fail("too low")',
  "big.json": '{"total": 120}',
  "small.json": '{"total": 5}',
};

test("`run --explain` prints the steps before the result", async () => {
  expect(await avascript("run @rule.ava --explain --input order=@big.json", FILES)).toEqual({
    code: 0,
    stderr: "",
    stdout: `start
line 2  order.total is 120
        order.total > 100 is true, because 120 is greater than 100
        So it takes the branch \`if order.total > 100\`, which gives "free"
free
`,
  });
});

test("and before an error", async () => {
  const { code, stdout, stderr } = await avascript(
    "run @rule.ava --explain --input order=@small.json",
    FILES,
  );
  expect([code, stdout, stderr]).toEqual([
    1,
    expect.stringContaining("branch `else`"),
    expect.stringContaining("too low"),
  ]);
});

test("with `--json` they go to standard error", async () => {
  const { stdout, stderr } = await avascript("run @rule.ava --explain --json --input order=@big.json", FILES);
  expect([stdout, stderr]).toEqual(['"free"\n', expect.stringContaining("order.total is 120")]);
});
