/** Holds the declarative part of the grammar to typescript-parsec: its `tok` and `str` must match every token of it. */

import type { Parser, Token } from "typescript-parsec";
import { expect, test, vi } from "vitest";
import { tokenize } from "../../lib/syntax/lexer/lexer.js";
import { Parser as AvaParser } from "../../lib/syntax/parser.js";
import { parse } from "./support.js";

const matchedStarts = vi.hoisted(() => new Set<number>());

vi.mock("typescript-parsec", async (importOriginal) => {
  const library = await importOriginal<typeof import("typescript-parsec")>();
  const watched = <T>(rule: Parser<string, T>): Parser<string, T> => ({
    parse(token: Token<string> & { start: number }) {
      const output = rule.parse(token);
      if (output.successful) matchedStarts.add(token.start);
      return output;
    },
  });
  return {
    ...library,
    tok: (kind: string) => watched(library.tok(kind)),
    str: (text: string) => watched(library.str(text)),
  };
});

function takenByHand(text: string): string {
  matchedStarts.clear();
  expect(parse(text).diagnostics).toEqual([]);
  const options = { nesting: 200, isLibrary: false, trustsIndentation: false };
  const texts: string[] = [];
  let token = tokenize(new AvaParser({ name: "test.ava", text }, options));
  for (; token.kind !== "eof"; token = token.next) {
    if (!matchedStarts.has(token.start)) texts.push(text.slice(token.start, token.end));
  }
  return texts.join(" ");
}

test.each([
  ["export namespace a.b\nimport c.d.*\nimport e.f as g\nimport h.+", ""],
  ["given F[*, *] :: Functor, a.B\nprivate record R (private a: A, type: B := x)", "x"],
  ["export fn f: (mut a: A, lazy b: B)(c: C) => D\nx\nend fn", "x end fn"],
  ["infix +: A -> B\nx\nend infix\neffect ask: () => A", "x end infix"],
  ["open enum E (a: A)\nobject O\nend enum\nextend E\nend extend", "end enum end extend"],
  ["class C\nend class\ninstance C[A] as c\nend instance", "end class end instance"],
  ["alias A := B\nconst c: C := x\nend alias\ntype D := Int32 in -1..9", "x end alias"],
  ["type T := (a.A[B, _], *)(any C) => (x: D) | E & F -> ()", ""],
  [
    'match x\ncase A(b := _, -1) | {true, "s", ..r} | (c, d: D | E) => y\nend match',
    "match x case => y end match",
  ],
])("of %j, only %j is taken by hand", (text, byHand) => {
  expect(takenByHand(text)).toBe(byHand);
});
