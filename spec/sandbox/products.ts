/** Sources with a wide definition and many short uses of it, which stand for the product of the two. */

import { repeated } from "./shapes.js";

const WIDTH = 3000;

const each = (part: (index: number) => string, separator = "\n"): string => repeated(WIDTH, part, separator);
const often = (line: string): string => each(() => line);

const RECORD = `record R (${each((i) => `f${i}: Int32 := 0`, ",")})\nlet r := R()`;
const PARAMETERS = each((i) => `a${i}: Int32 := 0`, ",");
const LETS = each((i) => `let x${i} := 1`);
const SUM = each((i) => `x${i}`, "+");
const ENUM = `enum E\n${each((i) => `object C${i}`)}\nend enum`;
const LONG_NAME = "X".repeat(300_000);

/** Each with its result or code. */
export const PRODUCTS: Readonly<Record<string, readonly [string, unknown]>> = {
  "default arguments": [`fn f: (${PARAMETERS}) => Int32\n1\nend fn\n${often("let _ := f()")}`, "too-complex"],
  "a function as a value": [
    `fn f: (${PARAMETERS}) => Int32\n1\nend fn\n${often("let _ := f")}`,
    "too-complex",
  ],
  descriptions: [`${RECORD}\n${often("let _ := @r.description")}`, "too-complex"],
  "shared fields": [
    `enum E (${PARAMETERS})\n${each((i) => `record C${i} (a: Int32 := 0)`)}\nend enum`,
    "too-complex",
  ],
  "default methods": [
    `given A\nclass C\n${each((i) => `fn m${i}: (a: A) => Int32\n1\nend fn`)}\nend class\n${each((i) => `record R${i} (x: Int32)\ninstance C[R${i}]\nend instance`)}`,
    "too-complex",
  ],
  "matches on a union with an enum": [
    `${ENUM}\nlet u: E | Int32 := 1\n${often("let _ := match u\ncase e: E => 1\ncase _ => 2\nend match")}`,
    "too-complex",
  ],
  "captures through nested lambdas": [`${LETS}\nlet f := ${"() => ".repeat(150)}${SUM}\n1`, "too-complex"],
  "captures that a nested function hands itself": [
    `export fn g: () => Int32\n${LETS}\nfn f: (k: Int32) => Int32\n${often("let _ := if k > 5 then f(1) else 0")}\n${SUM}\nend fn\nf(1)\nend fn`,
    "too-complex",
  ],
  "`mut` parameters at each `return`": [
    `export fn f: (${each((i) => `mut a${i}: Int32`, ",")}) => Int32\n${often("if a0 = 5 then return 1 end if")}\n1\nend fn`,
    "too-complex",
  ],
  "variables that outlive the steps of a `do`": [
    `do\n${each((i) => `x${i} <- {1}`)}\n${often("_ <- {1}")}\nreturn ${SUM}\nend do`,
    "too-complex",
  ],
  "a field with a long name, in generated code": [
    `record R (x${LONG_NAME}: Int32 := 1, y: Int32)\nlet y := 1\nmut all: Array[R] := {}\n${often("all.insert(R(y := y))")}\nall.length`,
    WIDTH,
  ],
  "a type with a long name, in messages": [
    `record ${LONG_NAME} (y: Int32)\nlet r := ${LONG_NAME}(1)\n${often("let _: Int32 := r")}`,
    "type-mismatch",
  ],
};
