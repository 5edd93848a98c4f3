/**
 * Data that a schema provides for and a script's type has no place for, such as additional properties. It travels
 * with its record or tuple under `EXTRAS_KEY`, where no script can name it, and goes back out with it.
 */

import { AvaArray } from "../../runtime/collections/array.js";
import { JsonTag, type HiddenData, type Json } from "../../runtime/json.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { Tag } from "../../runtime/values/tags.js";
import { EXTRAS_KEY, share, type Struct, type Tagged, type Value } from "../../runtime/values/values.js";
import { fieldOf, putField, viaToJson } from "../boundary/host-data.js";
import { fieldStep, inside, Mismatch } from "../boundary/mismatch.js";
import type { Run } from "../run/run.js";
import { describeForm, solid, type Form } from "./form.js";
import { Opaque } from "./opaque.js";
import { chargeString } from "./primitives.js";
import { fromHost, readerOf } from "./reading.js";
import { ENTRY_FUEL } from "./tables.js";
import { toHost, writerOf } from "./writing.js";

export const JSON_FORM: Form = { kind: "json" };

/** What a record keeps besides its fields. */
export interface ExtrasForm {
  /** Undefined for a property that is not kept. */
  readonly formOf: (label: string) => Form | undefined;
  /** For a case, the property that names it, if the host may leave that out. */
  readonly optionalTag?: string | undefined;
}

/** A value that only its form can make sense of. */
export interface Kept {
  readonly form: Form;
  readonly value: Value;
}

export class Extras implements Tagged, HiddenData {
  readonly tag = Tag.Internal;

  constructor(
    readonly entries: readonly (readonly [label: string, Kept])[],
    readonly lacksTag = false,
  ) {}

  /** An array of labels, each followed by its value. */
  asJson(run: Run): Json {
    run.charge(this.entries.length * ENTRY_FUEL);
    run.allocate(Bytes.object + this.entries.length * Bytes.entry);
    const items = this.entries.flatMap(([label, kept]): Json[] => [
      { tag: JsonTag.Text, $value: label },
      keptAsJson(kept, run),
    ]);
    return { tag: JsonTag.Items, $items: new AvaArray(items) };
  }
}

export function extrasIn(struct: Struct): Extras | undefined {
  return struct[EXTRAS_KEY] as Extras | undefined;
}

/** Where anything is allowed, what is not JSON is kept as it is: no script can touch it. */
export function keep(form: Form, value: unknown, run: Run, room: number): Kept {
  run.allocate(2 * Bytes.object);
  try {
    return { form, value: readerOf(form)(value, run, room) };
  } catch (thrown) {
    if (form !== JSON_FORM || !isRefusal(thrown)) throw thrown;
    return { form, value: new Opaque(Tag.Internal, value) };
  }
}

export function restore({ form, value }: Kept, run: Run, room: number): unknown {
  return value instanceof Opaque ? value.held : writerOf(form)(value, run, room);
}

export function keptAsJson(kept: Kept, run: Run): Json {
  if (kept.form === JSON_FORM && !(kept.value instanceof Opaque)) return share(kept.value) as Json;
  const root = "(a property that the schema keeps)";
  const given = toHost((_value, _run, room) => restore(kept, run, room), undefined, run, root);
  return fromHost(readerOf(JSON_FORM), viaToJson(given), run, root) as Json;
}

/** Whether a reader found a value of another kind, rather than a limit or a getter that throws. */
export function isRefusal(thrown: unknown): boolean {
  return thrown instanceof Mismatch && thrown.code === "boundary" && !thrown.details;
}

export function readExtras(
  { formOf, optionalTag }: ExtrasForm,
  source: object,
  run: Run,
  room: number,
): Extras | undefined {
  const entries: [string, Kept][] = [];
  for (const label of Object.keys(source)) {
    run.charge(2);
    const form = formOf(label);
    if (!form) continue;
    try {
      const value = fieldOf(source, label);
      if (value !== undefined) entries.push([chargeString(run, label), keep(form, value, run, room)]);
    } catch (thrown) {
      throw inside(thrown, fieldStep(label));
    }
  }
  const lacksTag = optionalTag !== undefined && fieldOf(source, optionalTag) === undefined;
  if (entries.length === 0 && !lacksTag) return undefined;
  run.allocate(2 * Bytes.object);
  return new Extras(entries, lacksTag);
}

/** An anonymous record may have come in by another schema, so only what this one provides for is written. */
export function writeExtras(
  { formOf }: ExtrasForm,
  { entries }: Extras,
  target: object,
  run: Run,
  room: number,
): void {
  run.charge(entries.length * ENTRY_FUEL);
  run.allocate(entries.length * Bytes.entry);
  for (const [label, kept] of entries) {
    if (suits(kept, formOf(label))) putField(target, chargeString(run, label), restore(kept, run, room));
  }
}

function suits({ form }: Kept, wanted: Form | undefined): boolean {
  if (!wanted) return false;
  return wanted === form || solid(wanted).kind === "json" || describeForm(wanted) === describeForm(form);
}
