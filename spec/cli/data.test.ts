import { expect, test } from "vitest";
import { pipedLines } from "../../lib/cli/lines.js";
import { main } from "../../lib/cli/main.js";
import { avascript } from "./support.js";

const LINES = '{"id": 1, "n": 4.50, "who": "Zoë"}\n\n{"id": 9007199254740993, "n": 2, "note": null}\n';
const ECHO = '{"id":1,"n":4.50,"who":"Zoë"}\n{"id":9007199254740993,"n":2,"note":null}\n';
const SCHEMA = JSON.stringify({
  type: "object",
  properties: { id: { type: "integer" }, n: { type: "number" }, who: { type: "string" } },
  required: ["id", "n"],
});

const evaluate = (code: string, data: string | Buffer, ...flags: string[]) =>
  avascript(["eval", code, "--input", "e=@e.jsonl", ...flags], { "e.jsonl": data, "s.json": SCHEMA });

/** Standard input comes in these chunks. Each is noted among the output when it is asked for. */
async function piped(args: string[], chunks: readonly (string | Uint8Array)[]) {
  const log: string[] = [];
  let stderr = "";
  async function* streamInput() {
    for (const chunk of chunks) {
      if (typeof chunk === "string") log.push("<");
      yield Buffer.from(chunk);
    }
  }
  const code = await main([...args, "--input", "e=-"], {
    print: (text) => void log.push(text),
    printError: (text) => void (stderr += text),
    readInput: () => Promise.reject(new Error("It must be streamed.")),
    streamInput,
    openLines: () => pipedLines(streamInput()),
    hasColour: false,
  });
  return { code, stdout: log.join(""), stderr };
}

test.each([
  ["LF", Buffer.from(LINES)],
  ["CRLF and no last line end", Buffer.from(LINES.trimEnd().replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(LINES.replaceAll("\n", "\r"))],
  ["a mark on each line", Buffer.from(LINES.replaceAll("{", "\uFEFF{"))],
  ["UTF-16", Buffer.from(`\uFEFF${LINES}`, "utf16le")],
  ["UTF-16BE without a mark", Buffer.from(LINES, "utf16le").swap16()],
])("lines with %s come back as they were, from a file or a byte at a time", async (_, bytes) => {
  const expected = { code: 0, stdout: ECHO, stderr: "" };
  expect(await evaluate("e", bytes, "--json")).toEqual(expected);
  const chunks = Array.from(bytes, (byte) => Uint8Array.of(byte));
  expect(await piped(["eval", "e", "--json", "--untyped"], chunks)).toEqual(expected);
});

test.each([
  ['(e.n * 2, e.who ?? "nobody")', [], '(9.00, "Zoë")\n(4, "nobody")\n'],
  ["(e.id + 1, e.missing)", ["--untyped", "--json"], "[2,null]\n[9007199254740994,null]\n"],
  ["(e.id + 1, e.n / 4)", ["--schema", "e=@s.json", "--json"], "[2,1.125]\n[9007199254740994,0.5]\n"],
  [
    "(a := {e.id: {1}.to_set()}, b := e.who)",
    ["--json"],
    '{"a":{"1":[1]},"b":"Zoë"}\n{"a":{"9007199254740993":[1]},"b":null}\n',
  ],
  ["e", ["--schema", "e=@s.json", "--json"], '{"id":1,"n":4.5,"who":"Zoë"}\n{"id":9007199254740993,"n":2}\n'],
  ["if e.n > 3 then println(e.id) end if", [], "1\n"],
])("%s with %j", async (code, flags, stdout) => {
  expect(await evaluate(code, LINES, ...flags)).toEqual({ code: 0, stdout, stderr: "" });
});

test.each([
  ['{"n": 5', [], "@e.jsonl:3:8: This cannot be read as JSON"],
  ['{"n": 5, "s": "\xe9"}', [], "@e.jsonl:3: This line is not valid UTF-8"],
  ['{"n": 0}', [], /@e.jsonl:3: The run for this line failed.*division/s],
  ['{"n": "five"}', [], "@e.jsonl:3: The script does not suit this line"],
  ["{}", [], "@e.jsonl:3: The script does not suit this line"],
  ["{}", ["--untyped"], /@e.jsonl:3: .*json-mismatch/s],
])("the line %s fails alone", async (line, flags, message) => {
  const data = Buffer.from(`{"n": 1, "k": 1}\r\n\r\n${line}\r\n{"n": 2}\r\n`, "latin1");
  const { code, stdout, stderr } = await evaluate("10 div e.n + (e.k ?? 0)", data, ...flags);
  expect([code, stdout]).toEqual([1, "11\n5\n"]);
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/1 of 3 lines failed: line 3.\n$/);
});

test("a broken first line, a line against its schema, and no lines at all", async () => {
  const data = '{"id\n{"id": 1, "n": 1}\n{"id": "x", "n": 1}\n';
  const { code, stdout, stderr } = await evaluate("e.id", data, "--schema", "e=@s.json");
  expect([code, stdout]).toEqual([1, "1\n"]);
  expect(stderr).toMatch(/e.jsonl:1:5: .*e.jsonl:3: .*e.id: expected an Int64.*the first was line 1/s);
  expect(await evaluate("e.id", "\n")).toEqual({ code: 0, stdout: "", stderr: "" });
});

test("a mistake in the script is reported once", async () => {
  const { code, stdout, stderr } = await evaluate("e.idd", LINES);
  expect([code, stdout, stderr.match(/error|avascript:/g)]).toEqual([1, "", ["error"]]);
});

test("each line of a pipe is answered before the next is read, and waits only for a field", async () => {
  const chunks = ['{"n": 1}\n', '{"n": 1.5, "k": 3}\n', '{"n": 2}'];
  expect(await piped(["eval", "e.n * 2"], chunks)).toEqual({ code: 0, stdout: "<2\n<3.0\n<4\n", stderr: "" });
  expect(await piped(["eval", "e.k ?? 0"], chunks)).toMatchObject({ code: 0, stdout: "<<0\n3\n<0\n" });
});

test("objects with ever new keys are Json", async () => {
  const data = Array.from({ length: 1002 }, (_, n) => `{"by": {"k${n}": ${n}}}\n`).join("");
  const { code, stdout } = await evaluate("e.by.values().length", data);
  expect([code, stdout]).toEqual([0, "1\n".repeat(1002)]);
});

test("with --json, what a script prints goes to standard error", async () => {
  expect(await avascript(["eval", "--json", 'println("hi")\n"a\\nb"'])).toEqual({
    code: 0,
    stdout: '"a\\nb"\n',
    stderr: "hi\n",
  });
  expect((await avascript(["eval", "--json", "() => 1"])).stderr).toContain("a value that JSON can hold");
});

test.each([
  ["check @a.ava --schema e=@s.json", 1, /no field `idd`/],
  ["check @a.ava --input e=@e.jsonl", 1, /no field `idd`/],
  ["check @a.ava --input e=@e.jsonl --untyped", 0, /^$/],
  ["run @a.ava --schema e=@s.json", 2, /has a schema, but no data/],
  ["check @a.ava --schema e=@a.ava", 1, /a.ava:1:1: This cannot be read as JSON/],
  ["run @a.ava --input e=@e.jsonl --input f=@e.jsonl", 1, /only one input can be/],
  ["test @a.ava --input e=@e.jsonl", 1, /is JSON Lines/],
])("%s", async (line, code, message) => {
  const result = await avascript(line, { "a.ava": "e.idd", "e.jsonl": LINES, "s.json": SCHEMA });
  expect(result).toMatchObject({ code, stderr: expect.stringMatching(message) as unknown });
});

test.each([
  ["a.csv", "id,name\n1,Ida\n", "is CSV,"],
  ["a.csv", "id\n1\n", "is CSV,"],
  ["a.csv", '"id"\n"1"\n', "is CSV,"],
  ["a.jsonl", '"id","a, b"\r\n"1",Ida\r\n', "is CSV,"],
  ["a.txt", "Report\n\nid;price\n1;4,50\n2;K\xf6ln\n", "is CSV with semicolons"],
  ["a.json", "id\tname\n1\tIda\n", "(TSV)"],
  ["a.json", '{\n"a": 1,\n"b": 2,\n}', "a.json:4:1: This cannot be read as JSON"],
  ["a.json", '[\n{"a": 1}\n{"a": 2}\n]', "a.json:3:1: This cannot be read as JSON"],
  ["a.json", "hello", "a.json:1:1: This cannot be read as JSON"],
])("%s with %j", async (name, text, message) => {
  const result = await avascript(`eval e --input e=@${name}`, { [name]: Buffer.from(text, "latin1") });
  expect(result).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining(message) as unknown });
});
