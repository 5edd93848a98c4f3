/** Scripts that would take all the time or memory there is. Each must end in a `LimitError`. */

import { repeated } from "./shapes.js";

const forever = (setup: string, step: string): string => `${setup}\nwhile true\n${step}\nend while`;
const times = (count: number, step: string): string => `for i in 1.to(${count})\n${step}\nend for`;

/** Keeps every `item`, so that the heap shows what the memory model has to stand for. */
const keeping = (item: string, setup = ""): string =>
  forever(`${setup}\nmut kept := {}\nmut i := 0`, `i += 1\nkept.insert(${item})`);

const TREE =
  "enum Tree\nobject Leaf\nrecord Node (left: Tree, right: Tree)\nend enum\nmut tree: Tree := Leaf";
const SHARED = `${TREE}\n${times(60, "tree := Node(tree, tree)")}`;
const DEEP = `${TREE}\n${times(200_000, "tree := Node(tree, Leaf)")}`;
const JSON_VALUE = "import ava.json\nimport ava.json.Json\nmut value: Json := Json.Null";
const LONG = 'let long := "é€".repeat(250_000)';
const ROPE = "let rope := long ++ show(i)";
const SPIN = "fn spin: () => Task[()]\nsync(()).fmap(_ => spin())\nend fn";

const wideRecord = (width: number): string =>
  `record Wide (${repeated(width, (i) => `f${i}: Int32 := 0`, ",")})`;
/** Each call of `wrap` makes a dictionary, uses its last method, and hands it out. */
const WIDE_CLASS = `given A
class Wide
${repeated(1000, (i) => `fn m${i}: (a: A) => Int32\n1\nend fn`)}
end class
instance Wide[Int32]
end instance
given A :: Wide
instance Wide[Option[A]]
end instance
given A :: Wide
fn wrap: (a: A) => any Wide
let wrapped: any Wide := Some(a)
let _ := m999(wrapped)
wrapped
end fn`;

/** `reading` gets the engine to flatten `rope`, which then takes all its length though it was made by appending. */
const flattening = (reading: string): string =>
  forever(`${LONG}\nmut kept := {}\nmut i := 0`, `i += 1\n${ROPE}\nlet _ := ${reading}\nkept.insert(rope)`);

/** One for each way of reading a string. */
export const ROPES: Readonly<Record<string, string>> = {
  "ropes, searched and kept": flattening('rope.starts_with("x")'),
  "ropes, compared and kept": flattening('rope < "a"'),
  "ropes, tested for equality and kept": flattening('rope = long ++ "-".repeat(show(i).length)'),
  "ropes, hashed and kept": flattening("hash_code(rope)"),
  "ropes, parsed and kept": flattening("Float64.from_text(rope)"),
  "ropes, matched and kept": flattening(
    `match rope\ncase "${"é€".repeat(250_010)}" => 1\ncase _ => 0\nend match`,
  ),
  "ropes as keys": forever(
    `${LONG}\nmut kept: Set[String] := {}\nmut i := 0`,
    `i += 1\n${ROPE}\nkept.add(rope)`,
  ),
  "slices that keep their text alive": keeping("(long ++ show(i)).from(-20)", LONG),
  "ropes, read as a Boolean and kept": flattening("Boolean.from_text(rope)"),
  "ropes, refused as JSON and kept": `import ava.json\n${flattening("json.decode[Int32](json.Json.Text(rope))")}`,
};

/** What the engine would keep in far more room than its fields or methods suggest. */
export const WIDE_VALUES: Readonly<Record<string, string>> = {
  "keeping records of 20 fields": keeping("Wide(i)", wideRecord(20)),
  "keeping records of 1,400 fields": keeping("Wide(i)", wideRecord(1400)),
  "keeping records of 20 fields from the host": keeping("wide_row()"),
  "keeping dictionaries of 1,000 methods": keeping("wrap(i)", WIDE_CLASS),
  "dictionaries of 200 parts that grow": `given A :: Show\nfn grow: (a: Option[A]) => String\ngrow[(${repeated(200, () => "A", ",")})](None)\nend fn\ngrow(Some(1))`,
};

export const RUNAWAYS: Readonly<Record<string, string>> = {
  "ropes that are flattened and kept": flattening('rope.ends_with("x")'),
  "doubling a string": forever('mut s := "€"', "s := s ++ s"),
  "doubling a string and reading it": forever('mut s := "€"', 's := "$s$s"\nassert(!s.has("x"))'),
  "doubling an array": forever("mut xs := {1}", "xs := xs ++ xs"),
  "a chain of closures": forever("mut f := (n: Int32) => n", "f := compose(f, (n: Int32) => n + 1)"),
  "a chain of effects": forever("mut io := sync(1)", "io := io.map(n => n + 1)"),
  "a flood of threads": forever("", "_ <- fork(sleep(1e6))"),
  "a flood of long lines": forever(LONG, "println(long)"),
  "squaring a BigInt": forever("mut n: BigInt := 3", "n := n * n"),
  "squaring a Decimal": forever("mut n: Decimal := 1.1", "n := n * n"),
  "adding Decimals of distant scales": 'Decimal.from_text("1e999999999").map(n => n + 0.1)',
  "showing shared parts": `${SHARED}\nshow(tree)`,
  "comparing shared parts": `${SHARED}\ntree = tree`,
  "hashing shared parts": `${SHARED}\nhash_code(tree)`,
  "returning shared parts": `${SHARED}\ntree`,
  "writing shared parts as JSON": `${JSON_VALUE}\n${times(60, "value := Json.Items({value, value})")}\nvalue.stringify()`,
  "returning keys that the engine hashes alike":
    "let far := BigInt(2) ^ 64\n1.to(100_000).map(k => far * k).to_set()",
  "returning fields named like indexes": "fill(1_000_000, (`1000` := 1))",
  "returning JSON with keys like indexes": `${JSON_VALUE}\nfill(1_000_000, Json.Object({"1000": value}))`,
  "showing deep data": `${DEEP}\nshow(tree)`,
  "calling a deep closure": `mut f := (n: Int32) => n\n${times(100_000, "f := compose(f, f)")}\nf(1)`,
  "attempt in a loop": forever("let zero := 0", "let _ := attempt(1 / zero)"),
  "try in a loop": forever("", 'try\nraise("no")\ncatch\ncase _ => sync(())\nend try'),
  "colliding keys": forever(
    "record Key (n: Int32)\ninstance HashCode[Key]\nfn hash_code: (key: Key) => Int32\n7\nend fn\nend instance\nmut keys: Set[Key] := {}",
    "keys.add(Key(keys.length))",
  ),
  "a constant with an endless hash":
    "record Key (n: Int32)\ninstance HashCode[Key]\nfn hash_code: (key: Key) => Int32\nhash_code(key)\nend fn\nend instance\nconst keys: Set[Key] := {Key(1)}\nkeys.length",
  "host calls that call back without end": "fn again: () => Int32\ncall_back(again) + 1\nend fn\nagain()",
};

/** More of the same kinds, which only the benchmark has time for. */
export const MORE_RUNAWAYS: Readonly<Record<string, string>> = {
  ...ROPES,
  ...WIDE_VALUES,
  "matching on long strings": forever(
    'let text := "x".repeat(20_002)',
    `let _ := match text\n${repeated(80, (i) => `case "${"x".repeat(20_000)}${i + 10}" => 1`)}\ncase _ => 0\nend match`,
  ),
  "an empty loop": forever("", "let _ := 1"),
  "comparing deep data": `${DEEP}\ntree < tree`,
  "recursion in IO": "fn down: () => Task[Int32]\ndo\nn <- down()\nreturn n + 1\nend do\nend fn\ndown()",
  "threads that fork threads":
    "fn bomb: () => Task[()]\nparallel({sync(()).fmap(_ => bomb()), sync(()).fmap(_ => bomb())}).map(_ => ())\nend fn\nbomb()",
  "host calls that call back in a loop": forever("", "let _ := call_back(() => 1)"),
  "keeping small Decimals": keeping("Decimal(i)"),
  "keeping arrays of small Decimals": keeping(`{${repeated(16, () => "Decimal(i)", ", ")}}`),
  "returning empty sets": "fill(2_000_000, ({} :: Set[Int32]))",
  "appending characters": forever('mut s := ""', 's ++= "x"'),
  "keeping tuples of floats": keeping("(i * 0.5, i * 1.5, i * 2.5)"),
  "keeping Int64s": keeping("Int64(i) * 3"),
  "keeping arrays of one item": keeping("{i}"),
  "keeping grown arrays": keeping("{j for j in 1.to(1)}"),
  "keeping tables": keeping("{(i, i): i}"),
  "keeping closures": keeping("() => i"),
  "a flood of empty lines": forever("", 'println("")'),
  "keeping Decimals": keeping("Decimal(i) / 7"),
  "keeping BigInts": keeping("BigInt(i)"),
  "keeping short strings": keeping("show(i)"),
  "keeping characters": keeping('"€€€€€€€€".clusters()'),
  "keeping sets": keeping("1.to(1).to_set()"),
  "keeping ranges": keeping("1.to(i)"),
  "keeping Refs": keeping("Ref(i)"),
  "keeping effects": keeping("println(i)"),
  "keeping do blocks": keeping("do\nprintln(i)\nprintln(i)\nend do"),
  "keeping faults": keeping("attempt({1}[i + 1])"),
  "keeping instants": keeping("Instant.from_epoch_milliseconds(i)", "import ava.time.*"),
  "keeping parsed JSON": keeping(`json.parse('[{},[],{"a":1.5},""]')`, "import ava.json"),
  "keeping patterns": keeping('regex.compile("(a|b)*c$i")', "import ava.regex"),
  "keeping patterns that have searched": keeping(
    'regex.compile("[ab]*a[ab]{12}[cd]$i").map(r => (r, r.matches(text), r.matches_whole(text)))',
    'import ava.regex\nlet text := "".join({"a", "b"}.sample(3000))',
  ),
  "keeping matches": keeping(`regex.find_all('(a)(b)?', "aaaa")`, "import ava.regex"),
  "keeping channels": forever("mut kept := {}", "channel <- Channel.new[Int32]()\nkept.insert(channel)"),
  "keeping copies of a table": forever(
    "mut table := {i: i for i in 1.to(1000)}\nmut kept := {}",
    "kept.insert(table)\ntable.set(1, 2)",
  ),
  "growing a list": forever("mut xs: List[Int32] := {}", "xs := prepend(xs, 1)"),
  "growing a table": forever("mut table: Table[Int32, Int32] := {}", "table.set(table.length, 1)"),
  "filling a channel": forever("channel <- Channel.new[Int32]()", "channel.give(1)"),
  "a chain of fallbacks": forever(
    "mut table := {1: 1}",
    "table := {2: 2}.with_fallback(table)\nlet _ := table.lookup(3)",
  ),
  "a chain of handlers":
    "effect ask: () => Int32\neffect other: () => Int32\nfn nest: () => Task[Int32]\nhandle other().fmap(_ => nest())\ncase ask() => pure(1)\nend handle\nend fn\nhandle nest()\ncase other() => pure(1)\nend handle",
  "a chain of cleanups":
    "fn nest: () => Task[()]\nsync(()).fmap(_ => nest()).ensure(sync(()))\nend fn\nnest()",
  "busy threads": `${SPIN}\nparallel(fill(1000, spin()))`,
  "racing in a loop": forever(SPIN, "race({spin(), sync(())})"),
  "attempt around deep calls": forever(
    'fn down: (n: Int32) => Int32\nif n = 0 then fail("no") else 1 + down(n - 1)\nend fn',
    "let _ := attempt(down(900))",
  ),
  "failing through deep effects": forever(
    'fn down: (n: Int32) => IO[String, Int32]\ndo\nif n = 0 then raise("no") end if\nm <- down(n - 1)\nreturn m + 1\nend do\nend fn',
    "_ <- down(900).either()",
  ),
  "a failing host effect in a loop": forever("", "_ <- refuse().either()"),
  "a waiting host effect in a loop": forever("", "_ <- answer()"),
  "callbacks that fail, in a loop": forever("let zero := 0", "let _ := call_back(() => 1 / zero)"),
  "passing shared parts to the host": `${JSON_VALUE}\n${times(60, 'value := Json.Object({"a": value, "b": value})')}\nsend(value)`,
  "deriving JSON for shared parts": `import ava.json\n${SHARED}\njson.encode(tree)`,
  "indenting deep JSON": `${JSON_VALUE}\n${times(200_000, "value := Json.Items({value})")}\nvalue.stringify(8)`,
  "raising shared parts": `${SHARED}\nraise(tree)`,
  "dictionaries that grow": "given A :: Show\nfn grow: (a: A) => String\ngrow(Some(a))\nend fn\ngrow(1)",
  "dividing large numbers": forever(
    "let n := BigInt(7) ^ 100_000\nlet d := BigInt(3) ^ 90_000",
    "let _ := n / d",
  ),
  "showing large numbers": forever("let n := BigInt(7) ^ 100_000", "let _ := show(n)"),
  "looking for primes": forever("mut n := BigInt(2) ^ 500", "n := n.next_prime()"),
  "counting clusters": forever('let text := "👩‍👩‍👧🇳🇴é".repeat(1000)', "let _ := text.length"),
  "one endless cluster": forever(
    'let text := "e" ++ "\\u{301}\\u{323}".repeat(20_000)',
    "let _ := (text.length, text.normalized())",
  ),
  "a costly search": forever(
    'import ava.regex\nlet text := "".join({"a", "b"}.sample(10_000))',
    "let _ := regex.find('(.*a.{20})(c|$)x', text)",
  ),
  "time zones": forever(
    "import ava.time.*\nlet start := Instant.from_epoch_milliseconds(0)",
    'let _ := start.plus_days(1, "Europe/Oslo")',
  ),
  "sorting in a loop": forever("let xs := 1.to(10_000).to_array().shuffled()", "let _ := xs.sorted()"),
};
