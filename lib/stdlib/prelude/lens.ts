/** The namespace `Lens`. A lens is the pair of functions that read and replace its part. */

import type { LibraryEntry } from "../../model/library-entries.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { builtin } from "../../runtime/values/builtin.js";
import { Tag } from "../../runtime/values/tags.js";
import type { AvaFunction, Tagged } from "../../runtime/values/values.js";

interface Lens extends Tagged {
  readonly getter: AvaFunction;
  readonly setter: AvaFunction;
}

export function lensEntries(): LibraryEntry[] {
  const box = "record Box (side: Int32)\nlet side := &Box.side\n";
  return [
    {
      kind: "function",
      name: "get",
      given: "S, A",
      signature: "(lens: Lens[S, A], whole: S) => A",
      doc: "The part.",
      example: `${box}println(side.get(Box(1))) -- expect: 1`,
      code: "getter(lens)(whole)",
    },
    {
      kind: "function",
      name: "set",
      given: "S, A",
      signature: "(lens: Lens[S, A], whole: S, part: A) => S",
      doc: "A copy of the whole with the part replaced.",
      example: `${box}println(side.set(Box(1), 5)) -- expect: Box(side := 5)`,
      code: "setter(lens)(whole, part)",
    },
    {
      kind: "function",
      name: "modify",
      given: "S, A",
      signature: "(lens: Lens[S, A], whole: S, f: (A) => A) => S",
      doc: "A copy of the whole with the part replaced by what `f` gives for it.",
      example: `${box}println(side.modify(Box(1), n => n + 1)) -- expect: Box(side := 2)`,
      code: "lens.set(whole, f(lens.get(whole)))",
    },
    {
      kind: "function",
      name: "and_then",
      given: "S, A, B",
      signature: "(lens: Lens[S, A], inner: Lens[A, B]) => Lens[S, B]",
      doc: "A lens for a part of the part.",
      example: `record Crate (box: Box)
${box}let box := &Crate.box
println(box.and_then(side).get(Crate(Box(3)))) -- expect: 3`,
      code: `make[S, B](
whole => inner.get(lens.get(whole)),
(whole, part) => lens.set(whole, inner.set(lens.get(whole), part)))`,
    },
    {
      kind: "function",
      name: "make",
      isHidden: true,
      given: "S, A",
      signature: "(get: (S) => A, set: (S, A) => S) => Lens[S, A]",
      doc: "What `&` builds.",
      code: builtin({
        fuel: 1,
        bytes: Bytes.object + 2 * Bytes.slot,
        run: (getter: AvaFunction, setter: AvaFunction): Lens => ({ tag: Tag.Lens, getter, setter }),
      }),
    },
    accessor("getter", "(S) => A"),
    accessor("setter", "(S, A) => S"),
  ];
}

function accessor(name: "getter" | "setter", type: string): LibraryEntry {
  return {
    kind: "function",
    name,
    isHidden: true,
    given: "S, A",
    signature: `(lens: Lens[S, A]) => ${type}`,
    doc: "One of the two functions of a lens.",
    code: builtin({
      fuel: 1,
      onlyReads: true,
      inline: { result: `$0.${name}` },
      run: (lens: Lens) => lens[name],
    }),
  };
}
