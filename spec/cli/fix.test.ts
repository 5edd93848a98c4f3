import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { rewrite } from "../../lib/cli/rewrite.js";
import { avascript, avascriptIn, folderOf } from "./support.js";

const script = (half: string, lineEnd = "\n") => `-- größe 😀${lineEnd}let n := 7${lineEnd}${half}${lineEnd}`;
const [WRITTEN, FIXED] = [script("n / 2"), script("Float64(n) / 2")];
const read = (path: string) => readFileSync(path, "utf8");

test("check says when --fix would help, and its JSON has the fixes", async () => {
  const files = { "a.ava": WRITTEN, "b.ava": "???" };
  expect((await avascript("check @", files)).stderr).toMatch(/`--fix` to mend 1 of these\.\n$/);
  expect((await avascript("check @b.ava", files)).stderr).not.toContain("--fix");
  const [{ fixes }] = JSON.parse((await avascript("check --json @a.ava", files)).stdout);
  expect(fixes[0].edits[0].text).toBe("Float64(");
});

test("--fix shows the change, and which meaning it took", async () => {
  const [{ fixes }] = JSON.parse((await avascript("check --json -", {}, WRITTEN)).stdout);
  const { code, stdout, stderr } = await avascript("check --fix --strict @a.ava", { "a.ava": WRITTEN });
  expect([code, stdout]).toEqual([0, ""]);
  expect(stderr).toMatch(/^@a\.ava:3:\d: fixed warning: .* \[integer-division\]\n/);
  expect(stderr).toContain(
    `  - n / 2\n  + Float64(n) / 2\n  taken: ${fixes[0].title}\n  not taken: ${fixes[1].title}\n`,
  );
});

test.each([
  ["UTF-8", (text: string) => Buffer.from(text), "\n"],
  ["UTF-8 with a mark", (text: string) => Buffer.from(`\uFEFF${text}`), "\r\n"],
  ["UTF-16LE with a mark", (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le"), "\r\n"],
  ["UTF-16BE without a mark", (text: string) => Buffer.from(text, "utf16le").swap16(), "\r"],
])("--fix keeps %s, and the line ends", async (_, encode, lineEnd) => {
  const folder = folderOf({ "a.ava": encode(script("n / 2", lineEnd)) });
  await avascriptIn(folder, "check --fix @a.ava");
  expect(readFileSync(`${folder}a.ava`)).toEqual(encode(script("Float64(n) / 2", lineEnd)));
});

test("--fix keeps a link and a mode, and touches nothing else", async () => {
  const folder = folderOf({ "real.txt": WRITTEN, "good.ava": FIXED });
  chmodSync(`${folder}real.txt`, 0o751);
  symlinkSync("real.txt", `${folder}link.ava`);
  const { ino, mtimeMs } = statSync(`${folder}good.ava`);
  await avascriptIn(folder, "check --fix @");
  expect([read(`${folder}real.txt`), statSync(`${folder}real.txt`).mode & 0o777]).toEqual([FIXED, 0o751]);
  expect(lstatSync(`${folder}link.ava`).isSymbolicLink()).toBe(true);
  expect(statSync(`${folder}good.ava`)).toMatchObject({ ino, mtimeMs });
  expect(readdirSync(folder).sort()).toEqual(["good.ava", "link.ava", "real.txt"]);
});

test("--fix mends imported files, with or without a namespace, and reports what is left", async () => {
  const half = (body: string) => `export fn half: (n: Int32) => Float64\n    ${body}\nend fn\n`;
  const folder = folderOf({
    "main.ava": "import shop.plain\nimport named\nzzyzx",
    "shop/plain.ava": half("n / 2"),
    "other.ava": `namespace named\n${half("n / 2")}`,
    "unreached.ava": half("n / 2"),
  });
  const { code, stdout } = await avascriptIn(folder, "check --fix --json @main.ava");
  expect([code, JSON.parse(stdout)]).toMatchObject([1, [{ code: "unknown-name" }]]);
  expect(["shop/plain.ava", "other.ava", "unreached.ava"].map((path) => read(folder + path))).toEqual([
    half("Float64(n) / 2"),
    `namespace named\n${half("Float64(n) / 2")}`,
    half("n / 2"),
  ]);
});

test("--fix goes on after a file that it cannot write or read, and names each once", async () => {
  const folder = folderOf({ "a.ava": WRITTEN, "b.ava": Buffer.from('"größe"', "latin1"), "c.ava": WRITTEN });
  chmodSync(`${folder}a.ava`, 0o444);
  const { code, stderr } = await avascriptIn(folder, "check --fix @");
  expect([code, read(`${folder}a.ava`), read(`${folder}c.ava`)]).toEqual([1, WRITTEN, FIXED]);
  expect(stderr).toContain("Cannot write @a.ava: it is read-only.");
  expect(stderr.match(/@\w\.ava(?= is not valid|:\d+:\d+: fixed)/g)).toEqual(["@c.ava", "@b.ava"]);
  expect((await avascriptIn(folder, "check --fix @a.ava")).code).toBe(1);
});

test("a file that has changed since it was read is left as it is", () => {
  const path = `${folderOf({ "a.ava": "newer" })}a.ava`;
  expect(() => rewrite(path, "older", "fixed")).toThrow("it has changed since it was read");
  expect(read(path)).toBe("newer");
});

test("--fix prints the script from standard input", async () => {
  expect(await avascript("check --fix -", {}, WRITTEN)).toMatchObject({ code: 0, stdout: FIXED });
  expect(await avascript("check --fix -", {}, FIXED)).toEqual({ code: 0, stdout: FIXED, stderr: "" });
  expect((await avascript("check --fix --json -", {}, WRITTEN)).code).toBe(2);
});

test("--fix shows control characters as escapes", async () => {
  const { stderr } = await avascript("check --fix -", {}, "7 / 2 -- \x1b[2J");
  expect([stderr.includes("+ Float64(7) / 2 -- \\u{1B}[2J"), stderr.includes("\x1b")]).toEqual([true, false]);
});
