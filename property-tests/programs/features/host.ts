/** What the host declares for every generated program, under awkward names, and the rules that use it. */

import { host, t, type EngineOptions } from "../../../lib/index.js";
import { regex } from "../../../lib/regex.js";
import { fn } from "../code.js";
import { BREAKOUTS } from "../names.js";
import { exact, simpleType, statement, always, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { applied, is, type Type } from "../types.js";
import { instance } from "./classes.js";
import { arrayOf } from "./collections.js";
import { isInIo } from "./effects.js";
import { enumOf } from "./enums.js";
import { functionOf } from "./functions.js";
import { INT32 } from "./numbers.js";
import { defineRecord, newFields, recordOf } from "./records.js";
import { STRING } from "./strings.js";

const AWKWARD = BREAKOUTS.join(" ");
const FIELD = `field ${AWKWARD}`;
const CASE = "Function";
// The host's own names must be plain ones.
const [VALUE, TWICE, LOOKUP, INPUT] = ["window", "setTimeout", "fetch", "process"] as const;
const quoted = (name: string): string => `\`${name}\``;

const Parcel = t.record("Parcel", { constructor: t.int32, [FIELD]: t.string, weights: t.array(t.int32) });
const Mood = t.enum("Mood", ["Calm", CASE]);

const Version = t.opaque<{ readonly number: number }>("Version");

const Weighed = host.typeClass("Weighed", (self) => ({ weigh: t.fn([self, t.int32], t.int32) }));

export const DECLARATIONS: EngineOptions = {
  extensions: [regex],
  types: [Parcel, Mood],
  classes: [Weighed],
  values: { [VALUE]: host.value(t.string, AWKWARD) },
  instances: [
    host.instance("Show", Version, { show: ({ number }) => `v${number}` }),
    host.instance("Eq", Version, { eq: (a, b) => a.number === b.number }),
    host.instance("Compare", Version, { compare: (a, b) => a.number - b.number }),
    host.instance("HashCode", Version, { hash_code: ({ number }) => number % 3 }),
    host.instance(Weighed, Version, { weigh: ({ number }, times) => number * times }),
    host.instance(Weighed, Parcel, { weigh: ({ weights }, tare) => weights.length - tare }),
  ],
  functions: {
    version: host.fn([t.int32], Version, (number) => ({ number })),
    [TWICE]: host.fn([t.fn([t.int32], t.int32), t.int32], t.int32, (step, start) => step(step(start))),
    "document.body.append": host.fn(
      { ["__proto__"]: t.int32, [FIELD]: t.default(t.array(t.int32), [1]), constructor: t.option(t.string) },
      t.string,
      (args) => Object.values(args).join(),
    ),
    relabel: host.fn(
      [Parcel, Mood],
      Parcel,
      (parcel, mood) => ({ ...parcel, [FIELD]: mood }) as typeof parcel,
    ),
    [LOOKUP]: host.effect([t.string], t.int32, async (key) => {
      if (key === "") throw new Error("No key.");
      return key.length;
    }),
  },
};

export const INPUT_TYPES = { parcel: Parcel, [INPUT]: t.int32 };
export const INPUTS = { parcel: { constructor: 3, [FIELD]: AWKWARD, weights: [2, 1, 5] }, [INPUT]: 2 };

const PARCEL = recordOf("Parcel", [
  { name: "constructor", type: INT32 },
  { name: quoted(FIELD), type: STRING },
  { name: "weights", type: arrayOf(INT32) },
]);
const MOOD = enumOf(
  "Mood",
  ["Calm", CASE].map((name) => ({ name: `Mood.${name}`, fields: [] })),
);

const VERSION = applied("Version", [], {
  isConstant: false,
  build: (scope) => `version(${scope.expression(INT32)})`,
});

export const HOST: readonly AnyRule[] = [
  simpleType("host record", 1, always, () => PARCEL),
  simpleType("host instances", 1, always, () => VERSION),
  simpleType("host enum", 1, always, () => MOOD),
  exact("host value", 2, is("String"), () => VALUE),
  exact(
    "host function",
    20,
    (type) => type === PARCEL,
    (scope) => `relabel(${scope.expression(PARCEL)}, ${scope.expression(MOOD)})`,
  ),
  exact("host function with names", 2, is("String"), (scope) => {
    const named = [
      ...(scope.oneIn(2) ? [`constructor := Some(${scope.expression(STRING)})`] : []),
      ...(scope.oneIn(2) ? [`${quoted(FIELD)} := ${scope.expression(arrayOf(INT32))}`] : []),
    ];
    return `document.body.append(${[scope.expression(INT32), ...named].join(", ")})`;
  }),
  exact(
    "host calling back",
    3,
    is("Int32"),
    (scope) => `${TWICE}(${scope.expression(functionOf([INT32], INT32))}, ${scope.expression(INT32)})`,
  ),
  exact("host class", 2, is("Int32"), (scope) => {
    const [name, subject] = [
      scope.name("g"),
      scope.oneIn(3) ? weighedRecord(scope) : scope.pick([VERSION, PARCEL]),
    ];
    const isGeneric = scope.oneIn(2);
    if (isGeneric)
      scope.define(`given A :: Weighed\n${fn(`${name}: (a: A, n: Int32) => Int32`, "a.weigh(n)")}`);
    return `${isGeneric ? name : "weigh"}(${scope.operand(subject)}, ${scope.pick([1, 0, -1])})`;
  }),
  statement("host effect", 1, isInIo, (scope) => {
    scope.draft.waits = true;
    return `${LOOKUP}(${scope.expression(STRING)}).either().fmap(println)`;
  }),
  statement(
    "inputs",
    3,
    (scope) => scope.context.isBody === true,
    (scope) => {
      const [name, type] = scope.pick([
        ["parcel", PARCEL],
        [INPUT, INT32],
      ] as const);
      return `mut ${scope.bind(type, true)} := ${name}`;
    },
  ),
];

/** A script's own record, with an instance of the host's class. */
function weighedRecord(scope: Scope): Type {
  const type = defineRecord(scope, newFields(scope.definition(), 1, 1));
  const inner = scope.definition({ returns: INT32 });
  const heading = `weigh: (${inner.bind(type)}: ${type.name}, ${inner.bind(INT32)}: Int32) => Int32`;
  scope.define(instance(`Weighed[${type.name}]`, fn(heading, inner.block(INT32))));
  return type;
}
