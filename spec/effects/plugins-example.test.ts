import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";

it("examples/plugins fetches, retries, is aborted, and then exits by itself", { timeout: 60_000 }, () => {
  const main = fileURLToPath(new URL("../../examples/plugins/main.ts", import.meta.url));
  const output = execFileSync(process.execPath, ["--import=tsx", main], {
    encoding: "utf8",
    timeout: 50_000,
  });
  expect(output.split("\n").map((line) => line.trim())).toEqual([
    "Three requests at once, of which one fails at first:",
    "plugin: /stock/coffee failed (status 503); trying again",
    "tea: 12 in stock",
    "coffee: 40 in stock",
    "cocoa: 3 in stock",
    "A request that is never answered:",
    expect.stringMatching(/^aborted: plugin\.ava:\d+:\d+: The script was stopped by its host\.$/),
    "The warehouse saw the request dropped.",
    "An actor that is stopped and resumed:",
    "tea: 4 sold",
    "undone: reorder.ava:12:24: a sale of -100",
    'stopped as {"version":1,"state":{"threshold":10,"sold":{"@table":[["tea",4]]}}}',
    "tea: order 11 more",
    "",
  ]);
});
