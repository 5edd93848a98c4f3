import { describe, expect, test } from "vitest";
import { decodeLines } from "../../lib/cli/encodings.js";
import { isUnfinished } from "../../lib/syntax/parse.js";
import { avascript } from "./support.js";

const FILES = {
  "shapes.ava": "export namespace shapes\nenum Shape\nrecord Square (side: Int32)\nobject Dot\nend enum",
  "order.json": '{"total": 4.50}',
};

/** Lines that start with `> ` are typed. The others are the output, and `! ` starts a part of the errors. */
async function session(transcript: string, flags = "") {
  const lines = transcript.trim().split(/\n */);
  const marked = (mark: string) => lines.flatMap((line) => (line.startsWith(mark) ? line.slice(2) : []));
  const { code, stdout, stderr } = await avascript(`repl --root @ ${flags}`, FILES, marked("> ").join("\n"));
  expect(stdout.split("\n").slice(0, -1), stderr).toEqual(lines.filter((line) => !/^[>!] /.test(line)));
  for (const part of marked("! ")) expect(stderr).toContain(part);
  if (marked("! ").length === 0) expect([code, stderr]).toEqual([0, ""]);
  else expect(code).toBe(1);
}

const SESSIONS = {
  "variables persist, and effects happen once": `
    > println("once"); let (a, b) := (1, "two")
    once
    let a: Int32 := 1
    let b: String := "two"
    > mut xs := {a}
    mut xs: Array[Int32] := {1}
    > let before := xs
    let before: Array[Int32] := {1}
    > xs.insert(2)
    > xs[1] += 10
    > n <- sleep(1).map(_ => 5)
    let n: Int32 := 5
    > let a := b
    let a: String := "two"
    > print(n); (a, xs, before)
    5
    ("two", {11, 2}, {1}) :: (String, Array[Int32], Array[Int32])
    > a := "three"
    ! [not-mutable]`,
  "an empty collection gets its type later": `
    > mut xs := {}
    mut xs: Array[_] := {}
    > xs.insert("a")
    > xs
    {"a"} :: Array[String]`,
  "a redefinition replaces, for its callers too": `
    > fn rate: () => Int32
    >   2
    > end fn
    fn rate: () => Int32
    > fn total: (n: Int32) => Int32; n * rate(); end fn
    fn total: (n: Int32) => Int32
    > fn rate: () => Int32; 3; end fn
    fn rate: () => Int32
    > total(10)
    30 :: Int32
    > fn rate: () => String; "3"; end fn
    ! <entry 2>:1:
    ! would break an earlier definition
    > rate()
    3 :: Int32
    > :forget total
    > fn rate: () => String; "3"; end fn
    fn rate: () => String`,
  "a definition replaces a variable": `
    > let limit := 1
    let limit: Int32 := 1
    > const limit: Int32 := 2
    const limit: Int32
    > limit
    2 :: Int32`,
  "values and closures keep their meaning as types are added and replaced": `
    > object First
    object First
    > import shapes.Shape
    > let shape: Shape := Shape.Square(2); let make := () => (Shape.Dot :: Shape)
    let shape: Shape := Square(2)
    let make: () => Shape
    > enum Light; object Red; object Green; end enum
    enum Light
    > let lights: Set[Light] := {Green}
    let lights: Set[Light] := {Green}
    > record First (n: Int32)
    record First (n: Int32)
    > (shape, make(), make() = Shape.Dot, Green in lights)
    (Square(2), Dot, true, true) :: (Shape, Shape, Boolean, Boolean)
    > enum Light; object Green; end enum
    enum Light
    -- lights is gone, since its type was replaced`,
  "a variable goes when a type inside its own is replaced": `
    > type Id := Int32; record User (id: Id); let user := User(1)
    type Id := Int32
    record User (id: Int32)
    let user: User := User(id := 1)
    > type Id := String
    type Id := String
    -- user is gone, since its type was replaced`,
  "an effect made earlier can be handled later": `
    > effect ask: () => Int32
    effect ask: () => Task[Int32]
    > let asking := ask()
    let asking: Task[Int32]
    > handle asking
    >   case ask() => pure(42)
    > end handle
    42 :: Int32`,
  "a Ref stays writable": `
    > let count := Ref(0); let bump := () => count.update(n => n + 1)
    let count: Ref[Int32] := Ref(0)
    let bump: () => ()
    > bump()
    > count.set(count.get() * 10)
    > count.get()
    10 :: Int32`,
  "an error loses nothing, and changes nothing": `
    > mut xs := {1}; let half := (n: Int32) => 1 / n
    mut xs: Array[Int32] := {1}
    let half: (Int32) => Int32
    > nope
    ! <entry 2>:1:1: error
    > println("open)
    ! not closed
    > xs[1] := 5; half(0)
    ! <entry 1>:1:42: error
    > :nope
    ! There is no command
    > xs
    {1} :: Array[Int32]`,
  "operators and names blocks persist": `
    > infix ===: (a: Int32, b: Int32) => Boolean; a = b; end infix
    infix ===: (a: Int32, b: Int32) => Boolean
    > names; count: Int32; end names
    > fn one: (count) => Boolean; count === 1; end fn
    fn one: (count: Int32) => Boolean`,
  commands: `
    > :type println(1); 1.5
    Float64
    > :{
    > {1, 2}
    >   .sum()
    > :}
    3 :: Int32
    > :quit
    > 1`,
  "unfinished input is reported at the end": `
    > while true
    ! never closed`,
};

describe.each(["off", "always"])("with --jit %s", (jit) => {
  test.each(Object.entries(SESSIONS))("%s", (_, transcript) => session(transcript, `--jit ${jit}`));
});

test("inputs are variables", () => session("> order.total\n4.50 :: Decimal", "--input order=@order.json"));

test("each entry has the whole of a limit", () =>
  session("> while true; end while\n! [fuel]\n> 1\n1 :: Int32", "--fuel 1000"));

test("a random value is drawn once, and a seed does not repeat it", async () => {
  const { stdout } = await avascript("repl --seed 1", {}, "let a := Float64.random()\na\nFloat64.random()");
  const [first, again, next] = stdout.match(/0\.\d+/g);
  expect(again).toBe(first);
  expect(next).not.toBe(first);
});

test.each([
  ...["1 +", "let a :=", "f(1,", "{", "x =>", '"""\na', "given A", "given A :: Show, B"].map((text) => [
    text,
    true,
  ]),
  ...["if a then 1", "if a then 1 else", "try\n1", "fn f: () => Int32\n1 1 )", "match a"].map((text) => [
    text,
    true,
  ]),
  ...["", "-- note", "1", "import a.*", "let a", "1 +* )", 'f("a)', "fn f(x) { x }", "end"].map((text) => [
    text,
    false,
  ]),
])("%j is unfinished: %s", (text: string, expected) => {
  expect(isUnfinished({ name: "", text }, { nesting: 200 })).toBe(expected);
});

test.each(["utf8", "utf16le"] as const)("piped lines in %s may be cut anywhere", async (encoding) => {
  async function* bytes() {
    for (const byte of Buffer.from("\uFEFFé\r\n€\rb\nc", encoding)) yield Uint8Array.of(byte);
  }
  const lines = [];
  for await (const line of decodeLines("<stdin>", bytes())) lines.push(line);
  expect(lines).toEqual(["é", "€", "b", "c"]);
});
