/** `Boolean`. `false` comes before `true`. */

import { nextRandom } from "../../runtime/numbers/random.js";
import { payForReading } from "../../runtime/text/text.js";
import { meteredBuiltin } from "../../runtime/values/builtin.js";
import { NONE, some } from "../../runtime/values/standard.js";
import { metered, oneStep } from "../builtins.js";
import { fn, instance, type LibraryEntry } from "../declare.js";
import { invalidNumbers } from "./faults.js";
import { nativeOrdering } from "./ordering.js";

const BOOLEAN_TEXT = /^(?:(y|yes|true|on)|n|no|false|off)$/i;

export function booleanEntries(): LibraryEntry[] {
  const { Eq, Compare } = nativeOrdering();
  const show = oneStep('$0 ? "true" : "false"', (x: boolean) => String(x));
  const hash = oneStep("$0 ? 1 : 0", (x: boolean) => Number(x));
  return [
    instance("Show", "Boolean", { show, inspect: show }),
    instance("Eq", "Boolean, Boolean", Eq),
    instance("Compare", "Boolean", Compare),
    { ...instance("HashCode", "Boolean", { hash_code: hash }), keysNatively: true },
    fn("from_text", "(text: String) => Option[Boolean]", {
      doc: "Reads yes or no, y or n, true or false, on or off, in any case. Space around it is ignored. Gives `None` for other text. Costs more for longer text.",
      example: 'println(Boolean.from_text("Yes")) -- expect: Some(true)',
      code: meteredBuiltin({
        fuel: 6,
        bytes: 40,
        run: (meter, _depth, text: string) => {
          payForReading(meter, text);
          const match = BOOLEAN_TEXT.exec(text.trim());
          return match ? some(match[1] !== undefined) : NONE;
        },
      }),
    }),
    fn("random", "(p: Float64 := 0.5) => Boolean", {
      doc: "`true` with the probability `p`. Fails with `invalid-argument` unless `p` is from 0 to 1.",
      example: "println(Boolean.random(p := 1.0)) -- expect: true",
      code: metered(2, (meter, _depth, p: number) => {
        if (!(p >= 0 && p <= 1)) throw invalidNumbers("Boolean", "random", "`p` to be from 0 to 1", p);
        return nextRandom(meter) < p;
      }),
    }),
  ];
}
