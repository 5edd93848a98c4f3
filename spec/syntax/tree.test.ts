import { describe, expect, test } from "vitest";
import { Diagnostics } from "../../lib/diagnostics/diagnostic.js";
import { textOf } from "../../lib/diagnostics/source.js";
import { isPlainName, parseLibraryFile, parseType } from "../../lib/syntax/parse.js";
import { outline, parse } from "./support.js";

function clean(text: string) {
  const { file, diagnostics } = parse(text);
  expect(diagnostics).toEqual([]);
  return file;
}

function statements(text: string) {
  return clean(text).body.statements.map(outline).join("; ");
}

describe("statements", () => {
  test.each([
    ["a +\n b", "run(a + b)"],
    ["a\n + b", "run(a + b)"],
    ["a\n -b", "a; run(- b)"],
    ["a\n !b", "a; run(! b)"],
    ["(a\n - b)", "group(run(a - b))"],
    ["a mod\n b", "run(a mod b)"],
    ["a in\n b using\n c", "run(a in b using c)"],
    ["f a\n b", "run(f a); b"],
    ["(a\n avg b)", "group(run(a avg b))"],
    ["(a avg\n b)", "group(run(a avg b))"],
    ["a\n .b\n ?.c", "member(member(a b) c isOptional)"],
    ["a\n (b)", "a; group(b)"],
    ["a\n &User.name", "a; lens(User.name)"],
    ["f(a)[1] (b)", "run(brackets(call(f [a]) 1) group(b))"],
    ["x:=-1", "assign(x run(- 1))"],
    ["x ++= y", "assign(x ++ y)"],
    ["a*-b&&!!c", "run(a * - b && ! ! c)"],
    ["a<+>b-- c", "run(a <+> b)"],
    ["x<-1", "bind(binding(x) 1)"],
    ["x < -1", "run(x < - 1)"],
    ["a.b<-1", "run(member(a b) < - 1)"],
    ["(a + b)<-1", "run(group(run(a + b)) < - 1)"],
    ["(a, _) <- m", "bind(tuple(binding(a) wildcard) m)"],
    ["n: Int32 <- m", "bind(typed(binding(n) Int32) m)"],
    ["let Point(x, y := _) = p", "let(constructor(Point [binding(x) <y wildcard>]) p)"],
    ["mut Total: Int64 := 0", "let(isMutable binding(Total) Int64 0)"],
    ["5% + 7%2 + 7 % 2 + 1.10 + 1e8 + 0xF_F", "run(5e-2 + 7 % 2 + 7 % 2 + 110e-2 + 1e8 + 255)"],
    ["100%-5%", "run(100e-2 - 5e-2)"],
    ["1.to(3)", "call(member(1 to) [3])"],
    ["xs.with(end := 1, ..r,)", "call(member(xs with) [<end 1> <isSpread r>])"],
    ["u with (a.type := 1)", "run(u with record(<a.type 1>))"],
    ["f(1 :: Int8, 2)", "call(f [ascription(1 Int8) 2])"],
    ["(1 :: Int8)", "ascription(1 Int8)"],
    ["x[N]", "brackets(x N [N])"],
    ["pick[_, (A) => B]", "brackets(pick [underscore function([A] B)])"],
    ["@r.pos.description.name", "member(metadata(member(r pos) description) name)"],
    ["@args.size", "member(metadata(args) size)"],
    ["a -> x => x + 1", "run(a -> lambda([x] run(x + 1)))"],
    ["λ x y => x", "lambda([x] lambda([y] x))"],
    ["{0, k: v for k, v in t if v}", "collection(0 <k v [for(<binding(k) binding(v) t>) if(v)]>)"],
    ['"$a.b. $(c) $5 \\$d"', 'string(member(a b) ". " c " $5 $d")'],
    ["do return\n 1 end do", "do(return(1))"],
    ["do return\n end do", "do(return)"],
    ["if a then x := 1 else if b then 2\n else 3", "if([<a [assign(x 1)]> <b [2]>] [3])"],
    ["if a then b; c end if", "if(<a [b c]>)"],
    ["if a then\n if b then c else d\nend if", "if(<a [if([<b [c]>] [d])]>)"],
    ["if a then if b then c else d end if", "if(<a [if([<b [c]>] [d])]>)"],
    ["if a then\n b\nelse\n if c then d end if\nend if", "if([<a [b]>] [if(<c [d]>)])"],
    ["f(do\n a\n -b\nend do)", "call(f [do(a run(- b))])"],
    ["match a\n case n if n => m => m\nend match", "match(a [<binding(n) n [lambda([m] m)]>])"],
    ["match a case n if f(x => x) => 1 end match", "match(a [<binding(n) call(f [lambda([x] x)]) [1]>])"],
    [
      "match a case -1 | {b, ..} => 1 end match",
      "match(a [<alternatives(literal(-1) sequence([binding(b)] wildcard)) [1]>])",
    ],
    ["names\neffect\nopen + any + lazy + private as", "names; effect; run(open + any + lazy + private as)"],
  ])("%j", (text, expected) => {
    expect(statements(text)).toBe(expected);
  });

  test("a line that ends in a word goes on if the file defines the word as an operator", () => {
    expect(statements("a avg\n b\ninfix avg: (a: A, b: A) => A\n a\nend infix")).toBe("run(a avg b)");
  });
});

describe("types", () => {
  test.each([
    ["A -> B -> C", "function([A] function([B] C))"],
    ["(A)(b: B) => C", "function([A] function([B] C))"],
    ["(Unit) => ()", "function(tuple)"],
    ["((A, B)) => (x: A)", "function([tuple(A B)] record(<x A>))"],
    ["A | B & (C) => D", "function([union(A intersection(B C))] D)"],
    ["a.Either[any Show, *]", "named(a.Either [any(Show) star])"],
  ])("%s", (text, expected) => {
    const diagnostics = new Diagnostics();
    expect(outline(parseType({ name: "type", text }, diagnostics))).toBe(expected);
    expect(diagnostics.list()).toEqual([]);
  });
});

describe("definitions", () => {
  test.each([
    ["given F[*] :: Functor, Show, a.B\ntype T := F", "type(T F [<F 1 [Functor]> <Show 0 [a.B]>])"],
    [
      "export given (A, B) record P (private type: A := 1, b)",
      'record(P [<type isPrivate A 1> b] "export" [<A 0> <B 0>])',
    ],
    ["type D := Int8 in -5..-1", "type(D Int8 <-5 -1>)"],
    ["fn f: (Unit)(mut a: A, lazy b) => A\nend fn", 'function(f [[] [<a "mut" A> <b "lazy">]] A <>)'],
    ["fn f: (A, B) -> C\n g\nend fn", "function(f function([A B] C) [g])"],
    [
      "class C\n fn f: () => A\n infix =: () => A\n  a\n end infix\nend class",
      "class(C [function(f [[]] A) function(= isInfix [[]] A [a])])",
    ],
    ["instance Show[A] as loud\nend instance", "instance(named(Show [A]) loud)"],
    [
      "private open enum E (line)\n object A\nend enum",
      'enum(E isOpen [line] [record(A isObject)] "private")',
    ],
  ])("%j", (text, expected) => {
    expect(clean(text).definitions.map(outline)).toEqual([expected]);
  });

  test("documentation is the `---` lines just before a definition, or before its `given`", () => {
    const text =
      "--- Old.\n\n--- Adds.\n---\n---   @param a\ngiven A\nobject A --- not this\n-------\nobject B";
    expect(clean(text).definitions.map(({ doc }) => doc)).toEqual(["Adds.\n\n  @param a", undefined]);
  });

  test("a span covers its node and nothing more", () => {
    const { definitions, body } = clean("given A\nrecord P (a: A) -- note\n  f(1) + 2  \n");
    expect([...definitions, ...body.statements].map(({ span }) => textOf(span))).toEqual([
      "given A\nrecord P (a: A)",
      "f(1) + 2",
    ]);
  });

  test("a library function may have no body, a quoted name and a keyword for a parameter", () => {
    const diagnostics = new Diagnostics();
    const { definitions } = parseLibraryFile({ name: "lib", text: "fn `with`: (end: A) => A" }, diagnostics);
    expect(definitions.map(outline)).toEqual(['function(with [[<end "plain" A>]] A)']);
    expect(diagnostics.list()).toEqual([]);
  });
});

describe("what changes nothing", () => {
  const script = 'let a := """\n  x\n  y\n  """\nif a then\n  b\nend if\n';
  test.each([
    ["a byte-order mark", `\uFEFF${script}`],
    ["a #! line", `\uFEFF#!/usr/bin/env avascript\n${script}`],
    ["CRLF", script.replaceAll("\n", "\r\n")],
    ["CR", script.replaceAll("\n", "\r")],
    ["tabs", script.replaceAll(" ", "\t")],
    ["no-break spaces", script.replaceAll(" ", "\u00A0")],
    ["no indentation", script.replaceAll("  ", "")],
  ])("%s", (_, text) => {
    expect(statements(text)).toBe('let(binding(a) string("x\\ny")); if(<a [b]>)');
  });
});

test("lines and columns count from 1, columns in UTF-16 units", () => {
  expect(parse('1\r\n2\r"😀" + )').diagnostics.map(({ span }) => [span.line, span.column])).toEqual([[3, 8]]);
});

test("a plain name is an identifier in NFC that is not reserved", () => {
  const names = ["total", "_1", "größe", "lazy", "", "1a", "a b", "a$", "end", "λ", "e\u0301"];
  expect(names.filter(isPlainName)).toEqual(["total", "_1", "größe", "lazy"]);
});
