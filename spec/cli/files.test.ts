import { expect, test } from "vitest";
import { decode } from "../../lib/cli/encodings.js";

const text = 'println("größe 😀")\n';
const utf16le = (content: string) => Buffer.from(content, "utf16le");

test.each([
  ["UTF-8", Buffer.from(text)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
  ["UTF-16LE with a mark", utf16le(`\uFEFF${text}`)],
  ["UTF-16BE with a mark", utf16le(`\uFEFF${text}`).swap16()],
  ["UTF-16LE without a mark", utf16le(text)],
  ["UTF-16BE without a mark", utf16le(text).swap16()],
])("reads %s", (_, bytes) => {
  expect(decode("a.ava", bytes)).toBe(text);
});

test("reads an empty file", () => {
  expect(decode("a.ava", new Uint8Array())).toBe("");
});

test.each([
  [
    "a code page",
    Buffer.from('1\r\n2\r"größe"', "latin1"),
    "a.ava is not valid UTF-8: line 3 has the byte 0xF6",
  ],
  ["a cut character", Buffer.from("é€").subarray(0, 4), "line 1 has the byte 0xE2"],
  ["cut UTF-16", utf16le("\uFEFFabc").subarray(0, 7), "looks like UTF-16, but is damaged"],
  ["UTF-32", Buffer.from("fffe000031000000", "hex"), "is in UTF-32"],
])("names the cause for %s", (_, bytes, cause) => {
  expect(() => decode("a.ava", bytes)).toThrow(cause);
});
