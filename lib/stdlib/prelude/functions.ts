/** The functions that are in scope everywhere, apart from those for effects. */

import { Fault } from "../../runtime/limits/fault.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { builtin, meteredBuiltin } from "../../runtime/values/builtin.js";
import type { Lazy } from "../../runtime/values/lazy.js";
import { AvaRef } from "../../runtime/values/ref.js";
import { left, right } from "../../runtime/values/standard.js";
import { Tag } from "../../runtime/values/tags.js";
import { share, type Struct, type Value } from "../../runtime/values/values.js";
import { oneStep } from "../builtins.js";
import { fn, given, type LibraryEntry } from "../declare.js";
import { fillEntry } from "../sequences/array.js";
import { listBasics } from "../sequences/list.js";

/** Throwing and catching take about as long as this many steps. */
const CATCH_FUEL = 100;

export function functionEntries(): LibraryEntry[] {
  return [
    fn("assert", `(condition: Boolean, message: String := "An assertion failed.") => ()`, {
      doc: "Fails with `assertion` and the message unless the condition is true.",
      example: `assert(1 > 2, "too small") -- expect runtime error: assertion`,
      code: builtin({
        fuel: 1,
        inline: { when: "$0", result: "void 0" },
        run: (condition: boolean, message: string): void => {
          if (!condition) throw new Fault("assertion", message);
        },
      }),
    }),
    fn("fail", "(message: String) => Nothing", {
      doc: "Fails with `failure` and the message. It fits wherever a value of any type is wanted.",
      example: `let price: Int32 := fail("no price") -- expect runtime error: failure`,
      code: builtin({
        fuel: 1,
        run: (message: string): never => {
          throw new Fault("failure", message);
        },
      }),
    }),
    given("A").fn("attempt", "(lazy value: A) => Either[Fault, A]", {
      doc: "The value, or the run-time error that working it out met. It never catches a limit or an error of the host.",
      example: `let xs := {7}
println(attempt(xs[1])) -- expect: Right(7)
println(attempt(xs[2]).is_left()) -- expect: true`,
      code: meteredBuiltin({ fuel: 2, bytes: Bytes.object + Bytes.slot, run: attempt }),
    }),
    fn("not", "(condition: Boolean) => Boolean", {
      doc: "The same as `!condition`.",
      example: "println(not(1 > 2)) -- expect: true",
      code: oneStep("!$0", (condition: boolean) => !condition),
    }),
    given("A").fn("identity", "(value: A) => A", {
      doc: "The value itself.",
      example: "println(identity(3)) -- expect: 3",
      code: "value",
    }),
    composition("fn", "compose", "compose(next, twice)"),
    composition("infix", "∘", "next ∘ twice"),
    given("F[*] :: Functor, A, B").infix("->", "(fa: F[A], f: (A) => B) => F[B]", {
      doc: "The same as `map(fa)(f)`.",
      example: "println({1, 2} -> x => x * 10) -- expect: {10, 20}",
      code: "map(fa)(f)",
    }),
    given("A :: Compare").fn("min", "(x: A, y: A) => A", {
      doc: "The lesser value by `compare`, or `x` if they are equal.",
      example: "println(min(2, 5)) -- expect: 2",
      code: "if compare(x, y).GreaterThan then y else x",
    }),
    given("A :: Compare").fn("max", "(x: A, y: A) => A", {
      doc: "The greater value by `compare`, or `x` if they are equal.",
      example: "println(max(2, 5)) -- expect: 5",
      code: "if compare(x, y).LessThan then y else x",
    }),
    given("A :: Sized").fn("size", "(x: A) => Int32", {
      doc: "The `length` of a collection or a string, at the same cost.",
      example: `println(size({1, 2}) + size("abc")) -- expect: 5`,
      code: "size_of(x)",
    }),
    fillEntry(),
    ...listBasics(),
    given("A").fn("some", "(value: A) => Option[A]", {
      doc: "`Some(value)`.",
      example: "println(some(1)) -- expect: Some(1)",
      code: "Some(value)",
    }),
    given("E, A").fn("left", "(value: E) => Either[E, A]", {
      doc: "`Left(value)`.",
      example: "println(left(1)) -- expect: Left(1)",
      code: "Left(value)",
    }),
    given("E, A").fn("right", "(value: A) => Either[E, A]", {
      doc: "`Right(value)`.",
      example: "println(right(1)) -- expect: Right(1)",
      code: "Right(value)",
    }),
    given("A").fn("Ref", "(value: A) => Ref[A]", {
      doc: "A new cell that holds the value. Every copy of a `Ref` is the same cell, and `=` tells cells apart.",
      example: "let cell := Ref(1)\nprintln((cell = cell, cell = Ref(1))) -- expect: (true, false)",
      code: meteredBuiltin({
        fuel: 1,
        bytes: Bytes.object + Bytes.slot,
        run: (meter, _depth, value: Value) => new AvaRef(share(value), meter.id),
      }),
    }),
  ];
}

function composition(form: "fn" | "infix", name: string, example: string): LibraryEntry {
  return given("A, B, C")[form](name, "(f: (B) => C, g: (A) => B) => (A) => C", {
    doc: "A function that calls `g`, and then `f` on the result.",
    example: `let next := (n: Int32) => n + 1
let twice := (n: Int32) => n * 2
let both := ${example}
println(both(5)) -- expect: 11`,
    code: "x => f(g(x))",
  });
}

function attempt(meter: Meter, depth: number, value: Lazy): Struct {
  try {
    return right(value.force(meter, depth));
  } catch (thrown) {
    if (!(thrown instanceof Fault && thrown.isCatchable)) throw thrown;
    meter.charge(CATCH_FUEL);
    meter.allocate(Bytes.object + 2 * Bytes.slot + thrown.message.length * Bytes.character);
    const fault: Struct = { tag: Tag.Fault, owned: false, $code: thrown.code, $message: thrown.message };
    return left(fault);
  }
}
