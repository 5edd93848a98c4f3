/** `Boolean`. `false` comes before `true`. */

import type { LibraryEntry } from "../../model/library-entries.js";
import { nextRandom } from "../../runtime/numbers/random.js";
import { payForReading } from "../../runtime/text/text.js";
import { builtin, meteredBuiltin } from "../../runtime/values/builtin.js";
import { NONE, some } from "../../runtime/values/standard.js";
import { declarer } from "./entries.js";
import { invalidNumbers } from "./faults.js";
import { nativeOrdering } from "./ordering.js";

const BOOLEAN_TEXT = /^(?:(y|yes|true|on)|n|no|false|off)$/i;

export function booleanEntries(): LibraryEntry[] {
  const T = "Boolean";
  const { fn, instance } = declarer(T);
  const { Eq, Compare } = nativeOrdering();
  const show = builtin({
    fuel: 1,
    onlyReads: true,
    inline: { result: '$0 ? "true" : "false"' },
    run: (x: boolean) => String(x),
  });
  const hash = builtin({
    fuel: 1,
    onlyReads: true,
    inline: { result: "$0 ? 1 : 0" },
    run: (x: boolean) => Number(x),
  });
  return [
    instance("Show", { show, inspect: show }),
    instance("Eq", Eq),
    instance("Compare", Compare),
    { ...instance("HashCode", { hash_code: hash }), keysNatively: true },
    fn(
      "from_text",
      `(text: String) => Option[${T}]`,
      "Reads yes or no, y or n, true or false, on or off, in any case. Space around it is ignored. Gives `None` for other text. Costs more for longer text.",
      ['T.from_text("Yes")', "Some(true)"],
      meteredBuiltin({
        fuel: 6,
        bytes: 40,
        run: (meter, _depth, text: string) => {
          payForReading(meter, text);
          const match = BOOLEAN_TEXT.exec(text.trim());
          return match ? some(match[1] !== undefined) : NONE;
        },
      }),
    ),
    fn(
      "random",
      `(p: Float64 := 0.5) => ${T}`,
      "`true` with the probability `p`. Fails with `invalid-argument` unless `p` is from 0 to 1.",
      ["T.random(p := 1.0)", "true"],
      meteredBuiltin({
        fuel: 2,
        run: (meter, _depth, p: number) => {
          if (!(p >= 0 && p <= 1)) throw invalidNumbers("Boolean", "random", "`p` to be from 0 to 1", p);
          return nextRandom(meter) < p;
        },
      }),
    ),
  ];
}
