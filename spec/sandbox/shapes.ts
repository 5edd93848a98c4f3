/** Sources that strain the compiler, by size. */

export interface Shape {
  readonly source: (size: number) => string;
  readonly result: (size: number) => unknown;
}

export function repeated(count: number, part: (index: number) => string, separator = "\n"): string {
  return Array.from({ length: count }, (_, index) => part(index)).join(separator);
}

const shape = (source: Shape["source"], result: Shape["result"] = (n) => n): Shape => ({ source, result });
const chain = (count: number, operand: string, operator: string): string =>
  repeated(count, () => operand, ` ${operator} `);
const matching = (cases: string, n: number): string =>
  `fn f: (n: Int32) => Int32\nmatch n\n${cases}\ncase _ => 0\nend match\nend fn\nf(${n - 1})`;

/** Long flat things are not nesting: each compiles and runs at a size of 10,000. */
export const FLAT_SHAPES: Readonly<Record<string, Shape>> = {
  operands: shape((n) => `let x := 1\n${chain(n, "x", "+")}`),
  "operands that group to the right": shape((n) => `let x := 1\n${n} ^ ${chain(n, "x", "^")}`),
  "steps of any monad": shape((n) => `let x := 0\n(do\n${"x <- {x + 1}\n".repeat(n)}return x\nend do)[1]`),
  statements: shape((n) => `mut x := 0\n${"x += 1\n".repeat(n)}x`),
  cases: shape((n) =>
    matching(
      repeated(n, (i) => `case ${i} => ${i + 1}`),
      n,
    ),
  ),
  "else ifs": shape(
    (n) =>
      `let n := ${n - 1}\nif n < 0 then\n0\n${repeated(n, (i) => `else if n = ${i} then\n${i + 1}`)}\nelse\n0\nend if`,
  ),
  "items, ten times as many": shape(
    (n) => `{${repeated(10 * n, String, ",")}}.length`,
    (n) => 10 * n,
  ),
};

/** More flat things, which the tests try just beyond the nesting limit. */
export const MORE_FLAT_SHAPES: Readonly<Record<string, Shape>> = {
  "literal operands": shape((n) => chain(n, "1", "+")),
  conditions: shape(
    (n) => `let x := true\n${chain(n, "x", "&&")}`,
    () => true,
  ),
  "joined strings": shape((n) => `let x := "a"\n(${chain(n, "x", "++")}).length`),
  interpolations: shape((n) => `let x := 1\n"${"$x".repeat(n)}".length`),
  defaults: shape((n) => `let x: Option[Int32] := None\n${chain(n, "x", "??")} ?? ${n}`),
  "shadowing lets": shape((n) => `let x := 0\n${"let x := x + 1\n".repeat(n)}x`),
  effects: shape((n) => `${"println(1)\n".repeat(n)}${n}`),
  "guarded cases": shape((n) =>
    matching(
      repeated(n, (i) => `case k if k = ${i} => ${i + 1}`),
      n,
    ),
  ),
  alternatives: shape((n) => matching(`case ${repeated(n, String, " | ")} => ${n}`, n)),
  functions: shape(
    (n) =>
      `${repeated(n, (i) => `fn f${i}: (n: Int32) => Int32\n${i === n - 1 ? "n" : `f${i + 1}(n + 1)`}\nend fn`)}\nf0(1)`,
  ),
  pipes: shape((n) => `let f := (n: Int32) => n + 1\nSome(0) -> ${chain(n, "f", "->")}`),
  "writes after copies": shape((n) => `mut x := {0}\n${"let y := x\nx[1] := y[1] + 1\n".repeat(n)}x[1]`),
  "live variables": shape(
    (n) => `${repeated(n, (i) => `let x${i} := 1`)}\n${repeated(n, (i) => `x${i}`, " + ")}`,
  ),
  "variables written in branches": shape(
    (n) =>
      `let c := true\n${repeated(n, (i) => `mut x${i} := {0}\nif c then x${i}[1] := 1 end if`)}\n${repeated(n, (i) => `x${i}[1]`, " + ")}`,
  ),
  loops: shape((n) => `mut x := 0\n${"for i in {1}\nx += i\nend for\n".repeat(n)}x`),
  closures: shape((n) => `let x := 0\n${"let f := () => x + 1\nlet x := f()\n".repeat(n)}x`),
  captures: shape(
    (n) =>
      `${repeated(n, (i) => `let x${i} := 1`)}\nlet f := () => ${repeated(n, (i) => `x${i}`, " + ")}\nf()`,
  ),
  "string cases": shape(
    (n) => `match "k${n - 1}"\n${repeated(n, (i) => `case "k${i}" => ${i + 1}`)}\ncase _ => 0\nend match`,
  ),
  "pair cases": shape(
    (n) =>
      `match (${n - 1}, ${n - 1})\n${repeated(n, (i) => `case (${i}, ${i}) => ${i + 1}`)}\ncase _ => 0\nend match`,
  ),
  "enum cases": shape(
    (n) =>
      `enum E\n${repeated(n, (i) => `record C${i} (a: Int32)`)}\nend enum\nlet e: E := C${n - 1}(${n})\nassert(C0(1) < e && show(e) != "")\nmatch e\n${repeated(n, (i) => `case C${i}(a) => a`)}\nend match`,
  ),
  "computed items": shape((n) => `let x := 1\n{${repeated(n, (i) => `x + ${i}`, ",")}}[-1]`),
  entries: shape((n) => `{${repeated(n, (i) => `"k${i}": ${i}`, ",")}}.length`),
  fields: shape(
    (n) =>
      `record R (${repeated(n, (i) => `f${i}: Int32`, ",")})\nmut r := R(${repeated(n, String, ",")})\nr.f0 := ${n}\nassert(r = r && show(r) != "")\nr.f0`,
  ),
  "records in a cycle": shape(
    (n) => `${repeated(n, (i) => `record R${i} (x: Option[R${(i + 1) % n}])`)}\nshow(R0(None))`,
    () => "R0(x := None)",
  ),
  instances: shape(
    (n) =>
      `given A\nclass C\nfn c: (a: A) => Int32\nend class\n${repeated(n, (i) => `record R${i} (x: Int32)\ninstance C[R${i}]\nfn c: (a: R${i}) => Int32\na.x\nend fn\nend instance`)}\n${repeated(n, (i) => `c(R${i}(1))`, " + ")}`,
  ),
  "uses of one generic function at many types": shape(
    (n) =>
      `given A :: Eq\nfn one: (a: A) => Int32\nif a = a then 1 else 0\nend fn\n${repeated(n, (i) => `record R${i} (x: Int32)`)}\n${repeated(n, (i) => `one(R${i}(1))`, " + ")}`,
  ),
  binds: shape((n) => `do\n${repeated(n, (i) => `x <- Some(${i + 1})`)}\nreturn x\nend do`),
};

const nested = (depth: number, open: string, inside: string, close: string): string =>
  open.repeat(depth) + inside + close.repeat(depth);

/** Each yields 1. */
export const NESTED_SHAPES: Readonly<Record<string, (depth: number) => string>> = {
  brackets: (depth) => nested(depth, "(", "1", ")"),
  calls: (depth) => nested(depth, "identity(", "1", ")"),
  ifs: (depth) => nested(depth, "if true then\n", "1", "\nelse\n0\nend if"),
  matches: (depth) => nested(depth, "match 1\ncase 1 =>\n", "1", "\ncase _ => 0\nend match"),
  lambdas: (depth) => `let _ := ${"() => ".repeat(depth)}1\n1`,
  arrays: (depth) => `${nested(depth, "{", "1", "}")}.length`,
  "do blocks": (depth) => `${nested(depth, "do\n", "println(1)", "\nend do")}\n1`,
  loops: (depth) => `${nested(depth, "for i in {1}\n", "println(i)", "\nend for")}\n1`,
  methods: (depth) => `"a"${".upper()".repeat(depth)}.length`,
  interpolations: (depth) => `${nested(depth, '"$(', "1", ')"')}.length`,
  types: (depth) => `let x: ${nested(depth, "Option[", "Int32", "]")} := None\n1`,
  patterns: (depth) => `match None\ncase ${nested(depth, "Some(", "2", ")")} => 0\ncase _ => 1\nend match`,
};

const CLASS = "given A\nclass C\nfn c: (a: A) => Int32\nend class";
const METHOD = "fn c: (a: A) => Int32\n1\nend fn\nend instance";
const LONG_NAME = "x".repeat(100_000);

/** Short sources that stand for something huge, and long ones that are all mistakes, each with its result or code. */
export const EXPLOSIVE_SOURCES: Readonly<Record<string, readonly [string, unknown]>> = {
  "values whose type doubles": [`let a := 1\n${"let a := (a, a)\n".repeat(60)}println(a)`, "too-complex"],
  "a mismatch of doubled types": [
    `let a := 1\n${"let a := (a, a)\n".repeat(12)}let b: String := a`,
    "type-mismatch",
  ],
  "synonyms that double": [
    `type T0 := Int32\n${repeated(60, (i) => `type T${i + 1} := (T${i}, T${i})`)}\nlet x: T60 := 1`,
    "too-complex",
  ],
  "calls that double a type": [
    `given A\nfn d: (a: A) => (A, A)\n(a, a)\nend fn\n1${".d()".repeat(60)}`,
    "too-complex",
  ],
  "types that double once they are solved": [
    `${repeated(40, (i) => `mut a${i} := {}`)}\n${repeated(39, (i) => `a${i}.insert((a${i + 1}, a${i + 1}))`)}\nprintln(a0)`,
    "too-complex",
  ],
  "a type that deepens at each line": [`let a := 1\n${"let a := {a}\n".repeat(500)}`, "too-deep"],
  "an instance that needs a larger one": [
    `${CLASS}\ngiven A :: C[(A, A)]\ninstance C[A]\n${METHOD}\nc(1)`,
    "too-complex",
  ],
  "an instance that needs itself": [
    `${CLASS}\ngiven A :: C\ninstance C[A]\n${METHOD}\nc(1)`,
    "missing-instance",
  ],
  "a record that nests its parameter": [
    "given A\nrecord R (next: Option[R[(A, A)]])\nlet r: R[Int32] := R(None)\nshow(r)",
    "R(next := None)",
  ],
  "records that double": [
    `record R0 (x: Int32)\n${repeated(60, (i) => `record R${i + 1} (a: Option[R${i}], b: Option[R${i}])`)}\nshow(R60(None, None))`,
    "R60(a := None, b := None)",
  ],
  "constants that double": [
    `enum T\nobject L\nrecord N (a: T, b: T)\nend enum\nconst c0: T := L\n${repeated(60, (i) => `const c${i + 1}: T := N(c${i}, c${i})`)}\nc60.L`,
    false,
  ],
  "a chain of constants": [
    `const c0: Int32 := 1\n${repeated(1000, (i) => `const c${i + 1}: Int32 := c${i}`)}\nc1000`,
    "too-deep",
  ],
  "a chain of synonyms": [
    `${repeated(1000, (i) => `type T${i} := T${i + 1}`)}\ntype T1000 := Int32\nlet x: T0 := 1\nx`,
    "too-deep",
  ],
  "a ladder of superclasses": [
    `given A\nclass C0\nfn c: (a: A) => Int32\nend class\ngiven A :: C0\nclass D0\nend class\n${repeated(30, (i) => ["C", "D"].map((name) => `given A :: C${i}, D${i}\nclass ${name}${i + 1}\nend class`).join("\n"))}\ngiven A :: C30\nexport fn f: (a: A) => Int32\nc(a)\nend fn\n1`,
    1,
  ],
  "a wide match": [
    `match (${chain(40, "true", ",")})\n${repeated(20, (i) => `case (${repeated(40, (j) => (j % 20 === i ? "true" : "_"), ",")}) => 1`)}\ncase _ => 0\nend match`,
    "too-complex",
  ],
  "alternatives that multiply": [
    `match (${chain(40, "1", ",")})\ncase (${chain(40, "1 | 2", ",")}) => 1\ncase _ => 0\nend match`,
    "too-complex",
  ],
  "specialisation that doubles at each call": [
    `${repeated(40, (i) => `given A :: Show\nfn f${i}: (a: A, go: Boolean) => Int32\nif go then f${i + 1}(Some(a), go) + f${i + 1}({a}, go) else 1\nend fn`)}\ngiven A :: Show\nfn f40: (a: A, go: Boolean) => Int32\nshow(a).length\nend fn\nf0(1, false)`,
    1,
  ],
  "specialisation without end": [
    "given A :: Show\nfn f: (a: A, n: Int32) => Int32\nif n = 0 then 1 else f((a, a), n - 1) * f({a}, 0)\nend fn\nf(1, 300)",
    1,
  ],
  "inlining that doubles at each call": [
    `${repeated(40, (i) => `fn f${i}: (n: Int32) => Int32\nif n > 0 then f${i + 1}(n) + f${i + 1}(n) else 1\nend fn`)}\nfn f40: (n: Int32) => Int32\nn\nend fn\nf0(0)`,
    1,
  ],
  "default arguments that double": [
    `fn f0: (n: Int32 := 1) => Int32\nn\nend fn\n${repeated(40, (i) => `fn f${i + 1}: (n: Int32 := f${i}() * f${i}()) => Int32\nn\nend fn`)}\nif false then f40() else 1`,
    1,
  ],
  "nested updates": [`mut x := {1}\n${nested(60, "x[", "1", "]")} += 0\nx[1]`, 1],
  "nested lambdas that must wait for their types": [nested(40, "{1}.fold(0, (a, b) => ", "1", ")"), 1],
  "a literal with a huge exponent": [
    "let x: Decimal := 1e999999999\nlet y: BigInt := 1e999999999\n1",
    "literal-range",
  ],
  "a thousand unknown names": [repeated(1000, (i) => `let name${i} := nmae${i}`), "unknown-name"],
  "a long unknown name": [`let ${LONG_NAME}a := 1\n${LONG_NAME}b`, "unknown-name"],
  "a long unknown field": [`record R (${LONG_NAME}a: Int32)\nR(1).${LONG_NAME}b`, "unknown-name"],
  "a long type name": [`record X${LONG_NAME} (a: Int32)\nlet x: String := X${LONG_NAME}(1)`, "type-mismatch"],
  "a million marks on one letter": [`let a${"\u0301\u0323".repeat(500_000)} := 1\n1`, 1],
  "blanket instances, each to be told from the others": [
    `given A\nclass K\nend class\n${repeated(1500, (i) => `given A\nclass C${i}\nend class\ngiven A :: C${i}\ninstance K[A]\nend instance`)}`,
    "too-complex",
  ],
  "more arguments than JavaScript allows": [
    `fn f: (${repeated(66_000, (i) => `a${i}: Int32`, ",")}) => Int32\na0\nend fn\nf(${chain(66_000, "1", ",")})`,
    "too-complex",
  ],
  "a long import": [`import ${LONG_NAME}.${LONG_NAME}`, "unknown-name"],
  "a long missing case": [
    `enum E\nobject A\nobject X${LONG_NAME}\nend enum\nlet e: E := A\nmatch e\ncase A => 1\nend match`,
    "non-exhaustive",
  ],
  "a thousand missing arguments": [
    `record R (${repeated(1000, (i) => `f${i}: Int32`, ",")})\nR()`,
    "wrong-arguments",
  ],
  "a thousand missing methods": [
    `given A\nclass C\n${repeated(1000, (i) => `fn m${i}: (a: A) => Int32`)}\nend class\ninstance C[Int32]\nend instance`,
    "missing-method",
  ],
};
