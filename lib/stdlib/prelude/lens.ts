/** The namespace `Lens`. A lens is the pair of functions that read and replace its part. */

import { Bytes } from "../../runtime/limits/meter.js";
import { builtin } from "../../runtime/values/builtin.js";
import { Tag } from "../../runtime/values/tags.js";
import type { AvaFunction, Tagged } from "../../runtime/values/values.js";
import { oneStep } from "../builtins.js";
import { given, type LibraryEntry } from "../declare.js";

interface Lens extends Tagged {
  readonly getter: AvaFunction;
  readonly setter: AvaFunction;
}

export function lensEntries(): LibraryEntry[] {
  const box = "record Box (side: Int32)\nlet side := &Box.side\n";
  const getter = oneStep("$0.getter", (lens: Lens) => lens.getter);
  const setter = oneStep("$0.setter", (lens: Lens) => lens.setter);
  return [
    given("S, A").fn("get", "(lens: Lens[S, A], whole: S) => A", {
      doc: "The part.",
      example: `${box}println(side.get(Box(1))) -- expect: 1`,
      code: "getter(lens)(whole)",
    }),
    given("S, A").fn("set", "(lens: Lens[S, A], whole: S, part: A) => S", {
      doc: "A copy of the whole with the part replaced.",
      example: `${box}println(side.set(Box(1), 5)) -- expect: Box(side := 5)`,
      code: "setter(lens)(whole, part)",
    }),
    given("S, A").fn("modify", "(lens: Lens[S, A], whole: S, f: (A) => A) => S", {
      doc: "A copy of the whole with the part replaced by what `f` gives for it.",
      example: `${box}println(side.modify(Box(1), n => n + 1)) -- expect: Box(side := 2)`,
      code: "lens.set(whole, f(lens.get(whole)))",
    }),
    given("S, A, B").fn("and_then", "(lens: Lens[S, A], inner: Lens[A, B]) => Lens[S, B]", {
      doc: "A lens for a part of the part.",
      example: `record Crate (box: Box)
${box}let box := &Crate.box
println(box.and_then(side).get(Crate(Box(3)))) -- expect: 3`,
      code: `make[S, B](
whole => inner.get(lens.get(whole)),
(whole, part) => lens.set(whole, inner.set(lens.get(whole), part)))`,
    }),
    // What `&` builds.
    given("S, A").hidden(
      "make",
      "(get: (S) => A, set: (S, A) => S) => Lens[S, A]",
      builtin({
        fuel: 1,
        bytes: Bytes.object + 2 * Bytes.slot,
        run: (getter: AvaFunction, setter: AvaFunction): Lens => ({ tag: Tag.Lens, getter, setter }),
      }),
    ),
    given("S, A").hidden("getter", "(lens: Lens[S, A]) => (S) => A", getter),
    given("S, A").hidden("setter", "(lens: Lens[S, A]) => (S, A) => S", setter),
  ];
}
