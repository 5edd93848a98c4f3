/**
 * Checks and copies the host's values into a script's. A reader is built once for a form and a demand. Each container
 * pays for its parts before it reads them, and takes one from `room`, which is how a cycle ends.
 */

import { quote } from "../../jit/literals.js";
import { Bytes } from "../../runtime/limits/meter.js";
import type { FieldKey, Value } from "../../runtime/values/values.js";
import { fieldOf } from "../boundary/host-data.js";
import { atRoot, inside, Mismatch, nestedTooDeeply } from "../boundary/mismatch.js";
import type { Source } from "../boundary/source.js";
import type { Run } from "../run/run.js";
import { kindOf, mismatch, solid, type Form } from "./form.js";

/**
 * `holder` is the object that has the value as a property, and is a function's `this`. `caseName` is given if the
 * property that names the value's case has been read already.
 */
export type Reader = (value: unknown, run: Run, room: number, holder?: object, caseName?: unknown) => Value;

/** How much of an incoming value a script can read. Conversion touches nothing else. */
export interface Demand {
  /** Undefined if no code reads this field of a record. */
  field(key: FieldKey): Demand | undefined;
  /** For what built-ins can take out: an item of a collection, or the part at `key` of a tuple or an `Option`. */
  part(key?: FieldKey): Demand;
  /** For Json, the only names and indexes that are stepped into. Undefined if any part of it may be read. */
  readonly steps?: ReadonlyMap<string | number, Demand> | undefined;
  /** The path of the value, if the host cannot change it during the run, so that Json may be read as late as it is needed. */
  readonly stablePath?: string | undefined;
  /** Those built so far. Only a demand that outlives its script needs to hold them weakly. */
  readonly readers: Map<Form, Reader> | WeakMap<Form, Reader>;
}

export const EVERYTHING: Demand = { field: () => EVERYTHING, part: () => EVERYTHING, readers: new WeakMap() };

/** Converts a whole value, which the host knows as `root`. */
export function fromHost(read: Reader, value: unknown, run: Run, root: string): Value {
  try {
    return read(value, run, run.settings.nesting);
  } catch (thrown) {
    throw atRoot(thrown, root);
  }
}

export function readerOf(lazy: Form, demand: Demand = EVERYTHING): Reader {
  const form = solid(lazy);
  let reader = demand.readers.get(form);
  if (!reader) demand.readers.set(form, (reader = kindOf(form).reader(form, demand)));
  return reader;
}

export function barredReader(what: string): Reader {
  return () => {
    throw new Mismatch("a type that the host can supply", what);
  };
}

/** Pays for a container of `count` parts. */
export function open(run: Run, room: number, count: number, bytesEach: number): void {
  if (room <= 0) throw nestedTooDeeply(run.settings.nesting);
  run.charge(count + 1);
  run.allocate(Bytes.object + count * bytesEach);
}

/** A host's value in generated code, where the variable `room` is the nesting limit. */
export interface Incoming {
  readonly source: Source;
  /** The variable that has it. */
  readonly value: string;
  readonly demand: Demand;
  /** How many containers lie around it. */
  readonly level: number;
  /** The variable that has the object of which it is a property. */
  readonly holder?: string | undefined;
}

/** Replaces the host's value in its variable with the script's. */
export function addRead(lazy: Form, at: Incoming): void {
  const form = solid(lazy);
  const { source, value, demand, level, holder = "void 0" } = at;
  const result =
    kindOf(form).addRead?.(form, at) ??
    `${source.link(readerOf(form, demand))}(${value}, run, room - ${level}, ${holder})`;
  source.assign(value, result);
}

/** A property or an item of a host's object. `step` names it in a path. */
interface HostPart {
  readonly label: string | number;
  readonly step: string;
}

/**
 * Converts parts of the object in `value`, and returns their variables. `addCheck` tests the object once the first has
 * been read: the engine then knows the object's class, and the test costs nothing.
 */
export function addPartReads(
  parts: readonly (HostPart & { form: Form; demand: Demand; fallback?: (() => unknown) | undefined })[],
  { source, value, level }: Omit<Incoming, "demand">,
  locate: typeof inside,
  addCheck?: () => void,
): string[] {
  return parts.map(({ label, step, form, demand, fallback }, index) => {
    const part = addField(source, value, { label, step }, locate);
    if (index === 0) addCheck?.();
    source.locating(locate, quote(step), () => {
      if (fallback) source.add(`if (${part} === void 0) ${part} = ${source.link(fallback)}();`);
      const holder = typeof label === "string" ? value : undefined;
      addRead(form, { source, value: part, demand, level, holder });
    });
    return part;
  });
}

/** Reads a part into a new variable. What a getter throws is passed through `locate`. */
export function addField(source: Source, object: string, { label, step }: HostPart, locate = inside): string {
  const field = source.variable("void 0");
  source.locating(locate, quote(step), () => {
    source.assign(field, typeof label === "number" ? `${object}[${label}]` : ownField(source, object, label));
  });
  return field;
}

function ownField(source: Source, object: string, label: string): string {
  const key = quote(label);
  return `${key} in ${source.link(Object.prototype)} ? ${source.link(fieldOf)}(${object}, ${key}) : ${object}[${key}]`;
}

/** The opposite of `hasFields`, for an object. Spelt out, it costs nothing once the engine knows the object's class. */
export function lacksFields(source: Source, object: string): string {
  const classes = [Map, Promise].map((each) => `${object} instanceof ${source.link(each)}`);
  return [`${source.link(Array.isArray)}(${object})`, ...classes].join(" || ");
}

/** As `open`. */
export function addOpen({ source, level }: Incoming, fuel: number | string, bytes: number | string): void {
  source.add(`if (room <= ${level}) throw ${source.link(nestedTooDeeply)}(room);`);
  source.pay(fuel, bytes);
}

/** Returns the variable of the value that has passed. */
export function refuseIf(form: Form, { source, value }: Incoming, condition: string): string {
  source.add(`if (${condition}) throw ${source.link(mismatch)}(${source.link(form)}, ${value});`);
  return value;
}
