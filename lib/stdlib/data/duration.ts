/** The Duration namespace: exact lengths of time, in whole milliseconds. */

import type { LibraryEntry } from "../../model/library-entries.js";
import { builtin } from "../../runtime/values/builtin.js";
import { DAY, HOUR, MINUTE } from "../../runtime/values/instant.js";
import { declare, instance } from "../text/declare.js";
import { commonEntries, IMPORT_TIME, making, methodsOf } from "./time-common.js";
import { DURATION, durationOf, type Duration } from "./time-values.js";

export function durationEntries(): LibraryEntry[] {
  const method = methodsOf(DURATION);
  const unit = (name: string, size: number, two: string): LibraryEntry[] => [
    declare(
      `${name}: (count: Float64) => Duration`,
      `This many ${name}, to the nearest millisecond, with halves away from zero. Can \`overflow\`.`,
      [IMPORT_TIME, `Duration.${name}(2)`, two],
      making(2, (count: number) => durationOf(count * size)),
    ),
    declare(
      `.total_${name}: (duration: Duration) => Float64`,
      `The whole length, in ${name}.`,
      [IMPORT_TIME, `Duration.parse("${two}").total_${name}`, "2"],
      builtin({ fuel: 1, run: (duration: Duration) => duration.milliseconds / size }),
    ),
  ];
  return [
    ...commonEntries(DURATION),
    ...unit("milliseconds", 1, "PT0.002S"),
    ...unit("seconds", 1000, "PT2S"),
    ...unit("minutes", MINUTE, "PT2M"),
    ...unit("hours", HOUR, "PT2H"),
    ...unit("days", DAY, "P2D"),
    method(
      "times: (duration: Duration, factor: Float64) => Duration",
      "Scaled by `factor`, to the nearest millisecond, with halves away from zero. Can `overflow`.",
      ["times(0.5)", "PT45M"],
      making(2, (duration: Duration, factor: number) => durationOf(duration.milliseconds * factor)),
    ),
    method(
      "abs: (duration: Duration) => Duration",
      "The length without its sign.",
      ["times(-1).abs()", "PT1H30M"],
      making(2, (duration: Duration) => durationOf(Math.abs(duration.milliseconds))),
    ),
    instance("Add", "Duration", {
      add: making(2, (x: Duration, y: Duration) => durationOf(x.milliseconds + y.milliseconds)),
    }),
    instance("Subtract", "Duration", {
      subtract: making(2, (x: Duration, y: Duration) => durationOf(x.milliseconds - y.milliseconds)),
    }),
    instance("Negate", "Duration", { negate: making(2, (x: Duration) => durationOf(-x.milliseconds)) }),
  ];
}
