/** The Duration namespace: exact lengths of time, in whole milliseconds. */

import { Fault } from "../../runtime/limits/fault.js";
import { builtin } from "../../runtime/values/builtin.js";
import { DAY, HOUR, MINUTE } from "../../runtime/values/instant.js";
import { fn, hidden, instance, property, type LibraryEntry } from "../declare.js";
import { commonEntries, making } from "./common.js";
import { DURATION, durationOf, type Duration } from "../data/time-values.js";

const SAMPLE = 'Duration.parse("PT1H30M")';

export function durationEntries(): LibraryEntry[] {
  const spellings =
    "Zero years and months are allowed, and the last part may have a fraction, as in P0Y0M0DT0.5H.";
  const unit = (name: string, size: number, example: string): LibraryEntry[] => [
    fn(name, "(count: Float64) => Duration", {
      doc: `This many ${name}, to the nearest millisecond, with halves away from zero. Can \`overflow\`.`,
      example: `println(Duration.${name}(2)) -- expect: ${example}`,
      code: making(2, (count: number) => durationOf(count * size)),
    }),
    property(`total_${name}`, "(duration: Duration) => Float64", {
      doc: `The whole length, in ${name}.`,
      example: `println(Duration.parse("${example}").total_${name}) -- expect: 2`,
      code: builtin({ fuel: 1, run: (duration: Duration) => duration.milliseconds / size }),
    }),
  ];
  return [
    ...commonEntries(DURATION, "PT1H30M", spellings),
    ...unit("milliseconds", 1, "PT0.002S"),
    ...unit("seconds", 1000, "PT2S"),
    ...unit("minutes", MINUTE, "PT2M"),
    ...unit("hours", HOUR, "PT2H"),
    ...unit("days", DAY, "P2D"),
    fn("times", "(duration: Duration, factor: Float64) => Duration", {
      doc: "Scaled by `factor`, to the nearest millisecond, with halves away from zero. Can `overflow`.",
      example: `println(${SAMPLE}.times(0.5)) -- expect: PT45M`,
      code: making(2, (duration: Duration, factor: number) => durationOf(duration.milliseconds * factor)),
    }),
    hidden(
      "divided_by",
      "(duration: Duration, divisor: Float64) => Duration",
      making(2, (duration: Duration, divisor: number) => durationOf(quotient(duration, divisor))),
    ),
    hidden(
      "ratio",
      "(duration: Duration, other: Duration) => Float64",
      builtin({
        fuel: 1,
        run: (duration: Duration, other: Duration) => quotient(duration, other.milliseconds),
      }),
    ),
    fn("abs", "(duration: Duration) => Duration", {
      doc: "The length without its sign.",
      example: `println(${SAMPLE}.times(-1).abs()) -- expect: PT1H30M`,
      code: making(2, (duration: Duration) => durationOf(Math.abs(duration.milliseconds))),
    }),
    instance("Add", "Duration", {
      add: making(2, (x: Duration, y: Duration) => durationOf(x.milliseconds + y.milliseconds)),
    }),
    instance("Subtract", "Duration", {
      subtract: making(2, (x: Duration, y: Duration) => durationOf(x.milliseconds - y.milliseconds)),
    }),
    instance("Negate", "Duration", { negate: making(2, (x: Duration) => durationOf(-x.milliseconds)) }),
  ];
}

function quotient({ milliseconds }: Duration, divisor: number): number {
  if (divisor === 0) throw new Fault("division-by-zero", "A Duration cannot be divided by zero.");
  return milliseconds / divisor;
}
