/** A script for each diagnostic code, and several for those that authors meet most. */

import { t, type DiagnosticCode } from "../../lib/index.js";
import type { Examples } from "./example.js";

const ORDER = "record Order (total: Decimal, country: String)";
const SIZE = ["enum Size", "    object Small", "    object Large", "end enum"];
const PAD = ["fn pad: (text: String, width: Int32 := 8) => String", "    text.pad_end(width)", "end fn"];
const PRICED = ["given A", "class Priced", "    fn price: (item: A) => Decimal", "end class"];
const withOrder = { inputs: { order: t.record("Order", { total: t.decimal, coupon: t.option(t.string) }) } };
const withShop = {
  modules: {
    "shop.ava": [
      "export namespace shop",
      ...SIZE,
      "record Card (holder: String, private pin: Int32)",
      "internal const MARGIN: Decimal := 30%",
      "fn card: () => Card",
      '    Card("Ann", Int32(MARGIN))',
      "end fn",
    ].join("\n"),
  },
};

function semigroup(name: string, operator: string): string[] {
  return [
    `instance Semigroup[Int32] as ${name}`,
    "    fn combine: (x: Int32, y: Int32) => Int32",
    `        x ${operator} y`,
    "    end fn",
    "end instance",
  ];
}

export const COMPILE_TIME: Record<DiagnosticCode, Examples> = {
  "ambiguous-instance": {
    "two named instances": [...semigroup("total", "+"), ...semigroup("product", "*"), "2 ++ 3"],
    "two blanket instances": [
      ...[
        "given A",
        "class Plain",
        "    fn plain: (a: A) => Boolean",
        "        true",
        "    end fn",
        "end class",
      ],
      ...["given A :: Show", "instance Plain[A]", "end instance"],
      ...["given A :: Eq", "instance Plain[A]", "end instance"],
      "plain(1)",
    ],
  },
  "ambiguous-name": {
    "a case of two enums": [...SIZE, "enum Parcel", "    object Small", "end enum", "let size := Small"],
  },
  "ambiguous-union": {
    "two numbers": ["type Amount := Int32 | Decimal"],
    "a type parameter": ["given A", "type OrText := A | String"],
  },
  "cannot-infer": {
    "a lambda's parameter": ["let total_of := order => order.total"],
    "a parameter without a type": ["fn double: (n) => Int32", "    n * 2", "end fn"],
    "a method that is chosen by its result": ["show(empty())"],
  },
  "cyclic-definition": { "a type that names itself": ["type Menu := Array[Menu]"] },
  "duplicate-definition": {
    "two functions": [...PAD, ...PAD],
    "two fields": ["record Point (x: Int32, x: Int32)"],
  },
  "duplicate-instance": {
    "one that the library has": [
      "instance Show[Boolean]",
      "    fn show: (value: Boolean) => String",
      '        if value then "yes" else "no"',
      "    end fn",
      "end instance",
    ],
  },
  hole: { "an argument": [...PAD, 'pad("a", ???)'] },
  "index-out-of-range": { "counting from 0": ["let sizes := {38, 40}", "sizes[0]"] },
  "invalid-definition": {
    "a case for a closed enum": [...SIZE, "extend Size", "    object Huge", "end extend"],
  },
  "kind-mismatch": {
    "a missing type argument": ["let names: Array := {}"],
    "a class as a type": ["let value: Show := 1"],
    "a class that `any` cannot hold": ["let value: any Compare := 1"],
  },
  "literal-range": {
    "too large": ["let population := 8_000_000_000"],
    "a fraction": ["let count: Int32 := 2.5"],
    "outside a range": ["type Month := Int32 in 1..12", "let month: Month := 13"],
  },
  misplaced: {
    "`break` outside a loop": ["if true then break end if"],
    "`<-` outside `do`": ["fn one: () => Int32", "    n <- Some(1)", "    n", "end fn"],
  },
  "missing-export": {
    "not there": { source: PAD, compile: { exports: { discount: t.fn([t.decimal], t.decimal) } } },
    "not marked": { source: PAD, compile: { exports: { pad: t.fn([t.string, t.int32], t.string) } } },
  },
  "missing-instance": {
    "a class of the script": [...PRICED, 'price("tea")'],
    "a type parameter": ["given A", "fn larger: (a: A, b: A) => A", "    if a > b then a else b", "end fn"],
    "a function that was not called": [...PAD, "println(pad)"],
    "a field that cannot be shown": ["record Rule (applies: () => Boolean)", "println(Rule(() => true))"],
  },
  "missing-method": { "an empty instance": [...PRICED, ORDER, "instance Priced[Order]", "end instance"] },
  "non-exhaustive": {
    "a case": [...SIZE, "match Small", "    case Small => 1", "end match"],
    "a nested case": ["match Some(true)", "    case Some(true) => 1", "    case None => 0", "end match"],
    "a number": ["match 2 + 2", '    case 0 | 1 => "few"', "end match"],
    "only guards": ["match 2", "    case n if n > 0 => 1", "    case n if n <= 0 => 0", "end match"],
    "an open enum": [
      "open enum Plan",
      "    object Free",
      "end enum",
      "match Free",
      "    case Free => 0",
      "end match",
    ],
    "a `let`": ['let Some(n) := Int32.from_text("1")'],
  },
  "not-constant": { "a calculation": ["const DAY: Int32 := 24 * 60"] },
  "not-mutable": {
    "a `let`": ["let count := 0", "count += 1"],
    "a function that changes its argument": ["let sizes := {40, 38}", "sizes.sort()"],
    "a loop's variable": ["for size in {40, 38}", "    size += 1", "end for"],
    "an input": { source: ["order.total := 0"], compile: withOrder },
    "from a lambda": ["mut sizes := {38}", "let add := (size: Int32) => sizes.insert(size)"],
  },
  "not-visible": {
    "an internal constant": { source: ["import shop", "shop.MARGIN"], engine: withShop },
    "a private field": { source: ["import shop.*", "card().pin"], engine: withShop },
    "a private field, through a tuple": {
      source: ["import shop.*", "let parts: (String, Int32) := card()"],
      engine: withShop,
    },
  },
  "reserved-namespace": { "under ava": ["namespace ava.money"] },
  "source-too-large": {
    "over the host's limit": { source: ['println("a long line")'], engine: { limits: { sourceLength: 10 } } },
  },
  syntax: {
    "a block left open": ["for n in 1.to(3)", "    println(n)"],
    "a string left open": ['println("hello)'],
    "a table in square brackets": [`let sizes := ["s": 38]`],
    "an operator of another language": ["1 <> 2"],
    "a condition as a pattern": ["match 5", "    case n > 3 => 1", "    case _ => 0", "end match"],
  },
  "too-complex": {
    "an instance that needs a larger one": [
      "given F[*], A",
      "record Fix (next: F[Fix[F, Array[A]]])",
      "fn text: (fix: Fix[Option, Int32]) => String",
      "    show(fix)",
      "end fn",
    ],
  },
  "too-deep": {
    "brackets in brackets": { source: ["((((((((((1))))))))))"], engine: { limits: { nesting: 8 } } },
  },
  "type-mismatch": {
    "an argument": [...PAD, 'pad("a", "8")'],
    "a result": ["fn label: (n: Int32) => String", "    n", "end fn"],
    "the host's output": { source: ["order.total"], compile: { ...withOrder, output: t.boolean } },
    "a value that may be missing": { source: ["let code: String := order.coupon"], compile: withOrder },
    "text and a number": ["let count := 3", '"items: " + count'],
    "a sum that began as an integer": { source: ["mut sum := 0", "sum += order.total"], compile: withOrder },
    "a rate that became a float": { source: ["let rate := 19%", "order.total * rate"], compile: withOrder },
    "two branches": ["let found := if true then 1 else None"],
    "no `else`": ["fn sign: (n: Int32) => Int32", "    if n > 0 then 1 end if", "end fn"],
    "a failure that is not declared": [
      "fn load: (work: IO[String, Int32]) => Task[Int32]",
      "    do",
      "        work",
      "    end do",
      "end fn",
    ],
  },
  "unknown-name": {
    "a variable": ["let discount := 5", "discont * 2"],
    "a field": { source: ["order.totl > 100"], compile: withOrder },
    "a type": ["let done: Bool := true"],
    "a function of another language": ["{1, 2}.includes(1)"],
    "a variable of the body, in a function": [
      "let rate := 2",
      "fn scaled: (n: Int32) => Int32",
      "    n * rate",
      "end fn",
    ],
    "a case that is not imported": { source: ["import shop.*", "let size := Large"], engine: withShop },
    "a namespace": ["import ava.jsn"],
  },
  "unreachable-case": {
    "after a wildcard": ["match 1", "    case _ => 0", "    case 1 => 1", "end match"],
    "after a case in lower case": [
      ...SIZE,
      "match Large",
      "    case small => 0",
      "    case Large => 1",
      "end match",
    ],
  },
  "unused-definition": { "a private constant": ["private const LIMIT: Int32 := 10"] },
  "unused-value": {
    "`=` for `:=`": ["mut count := 0", "count = 1", "count"],
    "`sorted` for `sort`": ["mut sizes := {40, 38}", "sizes.sorted()", "sizes"],
    "an effect outside `do`": ["fn one: () => Int32", '    println("one")', "    1", "end fn"],
    "effects in a collection": ["{1, 2}.map(n => println(n))", "true"],
  },
  "wrong-arguments": {
    "too few": [ORDER, "Order(9.99)"],
    "too many": [...PAD, 'pad("a", 8, "-")'],
  },
};
