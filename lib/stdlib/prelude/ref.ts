/** The namespace `Ref`. */

import type { LibraryEntry } from "../../model/library-entries.js";
import { builtin, meteredBuiltin } from "../../runtime/values/builtin.js";
import type { AvaRef } from "../../runtime/values/ref.js";
import type { Value } from "../../runtime/values/values.js";
import { instance } from "../instances.js";

export function refEntries(): LibraryEntry[] {
  return [
    {
      kind: "function",
      name: "get",
      given: "A",
      signature: "(ref: Ref[A]) => A",
      doc: "The value that the cell holds now.",
      example: "println(Ref(1).get()) -- expect: 1",
      code: builtin({
        fuel: 1,
        onlyReads: true,
        inline: { result: "$0.value" },
        run: (ref: AvaRef) => ref.value,
      }),
    },
    {
      kind: "function",
      name: "set",
      given: "A",
      signature: "(ref: Ref[A], value: A) => ()",
      doc: "Puts a value in the cell. Fails with `frozen-ref` outside the run that made the cell.",
      example: "let cell := Ref(1)\ncell.set(2)\nprintln(cell.get()) -- expect: 2",
      code: meteredBuiltin({
        fuel: 1,
        run: (meter, _depth, ref: AvaRef, value: Value): void => {
          ref.set(meter, value);
        },
      }),
    },
    {
      kind: "function",
      name: "update",
      given: "A",
      signature: "(ref: Ref[A], f: (A) => A) => ()",
      doc: "Replaces the value by what `f` gives for it. Fails as `set` does.",
      example: "let cell := Ref(1)\ncell.update(n => n + 1)\nprintln(cell.get()) -- expect: 2",
      code: "ref.set(f(ref.get()))",
    },
    {
      kind: "instance",
      className: "Eq",
      given: "A",
      args: "Ref[A], Ref[A]",
      builtins: {
        eq: builtin({
          fuel: 1,
          onlyReads: true,
          inline: { result: "$0 === $1" },
          run: (x: AvaRef, y: AvaRef) => x === y,
        }),
      },
    },
    instance("Show", "A :: Show", "Ref[A]", [
      "show: (value: Ref[A]) => String",
      `"Ref(" + inspect(value.get()) + ")"`,
    ]),
  ];
}
