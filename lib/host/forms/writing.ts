/**
 * Copies a script's values out to the host. Each container pays for its parts first, and pays again at each visit.
 * One that lies too deep for the native stack is handed out empty, and filled before the whole value is returned.
 */

import { quote } from "../../jit/literals.js";
import { Bytes } from "../../runtime/limits/meter.js";
import type { Value } from "../../runtime/values/values.js";
import { atRoot, inside, Mismatch } from "../boundary/mismatch.js";
import type { Source } from "../boundary/source.js";
import type { Run } from "../run/run.js";
import { kindOf, solid, type Form } from "./form.js";

export type Writer = (value: Value, run: Run, room: number) => unknown;

/** How many containers may nest on the native stack. */
const STACK_ROOM = 40;

/** Converts a whole value, which the host knows as `root`. */
export function toHost(write: Writer, value: Value, run: Run, root: string): unknown {
  let result: unknown;
  try {
    result = write(value, run, STACK_ROOM);
  } catch (thrown) {
    throw atRoot(thrown, root);
  }
  if (run.deferred) fillDeferred(run, root);
  return result;
}

function fillDeferred(run: Run, root: string): void {
  try {
    for (let fill = run.deferred?.pop(); fill; fill = run.deferred?.pop()) fill();
  } catch (thrown) {
    throw atRoot(thrown, `${root}…`);
  }
}

const writers = new WeakMap<Form, Writer>();

export function writerOf(lazy: Form): Writer {
  const form = solid(lazy);
  let writer = writers.get(form);
  if (!writer) writers.set(form, (writer = kindOf(form).writer(form)));
  return writer;
}

/** The writer of values that the host holds just as a script does. Generated code leaves it out. */
export function unchanged(value: Value): Value {
  return value;
}

export function barredWriter(what: string): Writer {
  return () => {
    throw new Mismatch("a value that the host can hold", what);
  };
}

/** `make` pays for the container and returns it empty. */
export function containerWriter<From extends Value, To>(
  make: (value: From, run: Run) => To,
  fill: (target: To, value: From, run: Run, room: number) => void,
): Writer {
  return (value, run, room) => {
    const target = make(value as From, run);
    if (room > 0) {
      fill(target, value as From, run, room - 1);
    } else {
      (run.deferred ??= []).push(() => {
        fill(target, value as From, run, STACK_ROOM);
      });
    }
    return target;
  };
}

export function pay(run: Run, count: number, fuelEach: number, bytesEach: number): void {
  run.charge(1 + count * fuelEach);
  run.allocate(Bytes.object + count * bytesEach);
}

/** A script's value in generated code. */
export interface Outgoing {
  readonly source: Source;
  /** The variable that has it. */
  readonly value: string;
  /** How many containers lie around it. */
  readonly level: number;
}

/** As `toHost`. */
export function addToHost(source: Source, form: Form, value: string, root: string): void {
  if (writerOf(form) === unchanged) return;
  source.locating(atRoot, quote(root), () => {
    addWrite(form, { source, value, level: 0 });
  });
  source.add(`if (run.deferred !== void 0) ${source.link(fillDeferred)}(run, ${quote(root)});`);
}

/** Replaces the script's value in its variable with the host's. */
export function addWrite(lazy: Form, at: Outgoing): void {
  const form = solid(lazy);
  const { source, value, level } = at;
  const write = writerOf(form);
  if (write === unchanged) return;
  const result =
    kindOf(form).addWrite?.(form, at) ?? `${source.link(write)}(${value}, run, ${STACK_ROOM - level})`;
  source.assign(value, result);
}

/** Converts the parts of a struct, and returns the variables that hold them. */
export function addPartWrites(
  parts: readonly { readonly form: Form; readonly key: string; readonly step: string }[],
  { source, value, level }: Outgoing,
): string[] {
  source.pay(1 + parts.length, Bytes.object + parts.length * Bytes.slot);
  return parts.map(({ form, key, step }) => {
    const part = source.variable(`${value}[${quote(key)}]`);
    source.locating(inside, quote(step), () => {
      addWrite(form, { source, value: part, level: level + 1 });
    });
    return part;
  });
}
