/** The namespace `Ref`. */

import type { AvaRef } from "../../runtime/values/ref.js";
import type { Value } from "../../runtime/values/values.js";
import { metered, oneStep } from "../builtins.js";
import { given, method, type LibraryEntry } from "../declare.js";

export function refEntries(): LibraryEntry[] {
  return [
    given("A").fn("get", "(ref: Ref[A]) => A", {
      doc: "The value that the cell holds now.",
      example: "println(Ref(1).get()) -- expect: 1",
      code: oneStep("$0.value", (ref: AvaRef) => ref.value),
    }),
    given("A").fn("set", "(ref: Ref[A], value: A) => ()", {
      doc: "Puts a value in the cell. Fails with `frozen-ref` outside the run that made the cell.",
      example: "let cell := Ref(1)\ncell.set(2)\nprintln(cell.get()) -- expect: 2",
      code: metered(1, (meter, _depth, ref: AvaRef, value: Value): void => {
        ref.set(meter, value);
      }),
    }),
    given("A").fn("update", "(ref: Ref[A], f: (A) => A) => ()", {
      doc: "Replaces the value by what `f` gives for it. Fails as `set` does.",
      example: "let cell := Ref(1)\ncell.update(n => n + 1)\nprintln(cell.get()) -- expect: 2",
      code: "ref.set(f(ref.get()))",
    }),
    given("A").instance("Eq", "Ref[A], Ref[A]", {
      eq: oneStep("$0 === $1", (x: AvaRef, y: AvaRef) => x === y),
    }),
    given("A :: Show").instance("Show", "Ref[A]", {
      show: method("(value: Ref[A]) => String", `"Ref(" + inspect(value.get()) + ")"`),
    }),
  ];
}
