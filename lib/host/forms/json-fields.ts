/** The fields of a host's object as the table in a `Json`: read all at once, or each when the script first asks for it. */

import { STRING_KEYING, type KeyIndex } from "../../runtime/collections/key-index.js";
import { AvaTable } from "../../runtime/collections/table.js";
import type { Json } from "../../runtime/json.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { payForReading } from "../../runtime/text/text.js";
import { gettersOf } from "../boundary/host-data.js";
import { atRoot, fieldStep, inside } from "../boundary/mismatch.js";
import type { Run } from "../run/run.js";
import { chargeString } from "./primitives.js";

/** The path of a value, which only a mismatch needs in words. */
export type Place = string | { readonly outer: Place; readonly step: string | number };

function pathOf(place: Place): string {
  if (typeof place === "string") return place;
  const { outer, step } = place;
  return pathOf(outer) + (typeof step === "string" ? fieldStep(step) : `[${step}]`);
}

interface FieldReading {
  /** Whether the getters of an object's class are fields too. */
  readonly takesGetters: boolean;
  readonly read: (value: unknown, run: Run, room: number, place: Place | undefined) => Json;
}

type Fields = AvaTable<string, Json>;

/** As `JSON.stringify` has it: the object's own, and not hidden. */
export function isOwnField(source: object, label: string): boolean {
  return Object.getOwnPropertyDescriptor(source, label)?.enumerable === true;
}

export function isJsonField(source: object, label: string, takesGetters: boolean): boolean {
  return isOwnField(source, label) || (takesGetters && gettersOf(source).includes(label));
}

export function fieldsNow(reading: FieldReading, source: object, run: Run, room: number): Fields {
  return tableOf(reading, source, run, (label) => {
    const value = (source as Record<string, unknown>)[label];
    return value === undefined ? null : reading.read(value, run, room, undefined);
  });
}

/** For a run in which the host's code has no turn, so that it cannot tell the moment of reading by what it changes. */
export function fieldsWhenAsked(
  reading: FieldReading,
  source: object,
  run: Run,
  room: number,
  place: Place,
): Fields {
  return new UnreadTable(reading, source, run, room, place) as unknown as Fields;
}

/** `fieldAt` gives null for a property that is `undefined`. */
function tableOf(
  { takesGetters }: FieldReading,
  source: object,
  run: Run,
  fieldAt: (label: string) => Json | null,
): Fields {
  const table: Fields = AvaTable.of(run, run.depth, STRING_KEYING);
  const getters = takesGetters ? gettersOf(source).filter((label) => !isOwnField(source, label)) : [];
  for (const label of Object.keys(source).concat(getters)) {
    run.charge(2);
    try {
      const field = fieldAt(label);
      if (field) table.set(run, run.depth, chargeString(run, label), field);
    } catch (thrown) {
      throw inside(thrown, fieldStep(label));
    }
  }
  return table;
}

/** V8 hashes a far longer name by its length alone, so a script must not make it look for one. */
const LONGEST_LABEL = 4096;
const LOOKUP_FUEL = 2;
/** Most objects are asked for so few fields that a list of them is quicker to make, and to search, than a `Map`. */
const MAX_LISTED = 6;

/** The few fields of an object that a script steps into by name. */
class SteppedTable extends AvaTable<string, Json> {
  override lookup(meter: Meter, _depth: number, label: string): Json | null {
    payForReading(meter, label);
    const { keys } = this.index;
    for (let at = 0; at < keys.length; at++) if (keys[at] === label) return this.cells[at] as Json;
    return null;
  }
}

/** The class of the table for an object of which just `count` fields are read. */
export function tableForSteps(count: number): typeof AvaTable<string, Json> {
  return count <= MAX_LISTED ? SteppedTable : AvaTable;
}

interface Listed {
  readonly label: string;
  readonly field: Json | null;
  readonly count: number;
  readonly earlier: Listed | undefined;
}

/** An `AvaTable` whose `lookup` reads one field. Any other use goes through `index` or `cells`, and reads the rest. */
export class UnreadTable {
  // Not by `extends`, since the properties that its constructor defines would hide these getters.
  static {
    Object.setPrototypeOf(this.prototype, AvaTable.prototype);
  }

  owned = false;
  readonly fallback = undefined;
  /** The first fields that were read, and then the others. */
  private listed: Listed | undefined = undefined;
  private others: Map<string, Json | null> | undefined = undefined;
  /** Tells generated code that even its length may charge, or fail. */
  readonly isUnread = true;
  private whole: Fields | undefined = undefined;

  constructor(
    private readonly reading: FieldReading,
    private readonly source: object,
    private readonly run: Run,
    private readonly room: number,
    private readonly place: Place,
  ) {}

  get index(): KeyIndex {
    return this.readAll().index;
  }

  get cells(): Json[] {
    return this.readAll().cells;
  }

  /** For a tool, which must not make it read any more. */
  get soFar(): Fields | Iterable<[string, Json | null]> {
    const fields = [...(this.others ?? [])];
    for (let own = this.listed; own; own = own.earlier) fields.unshift([own.label, own.field]);
    return this.whole ?? fields;
  }

  lookup(meter: Meter, depth: number, label: string): Json | null {
    if (this.whole || label.length > LONGEST_LABEL) return this.readAll().lookup(meter, depth, label);
    payForReading(meter, label);
    const known = this.known(label);
    if (known !== undefined) return known;
    meter.charge(LOOKUP_FUEL);
    try {
      const { source, reading } = this;
      if (!isJsonField(source, label, reading.takesGetters)) return null;
      const earlier = this.listed;
      meter.allocate(earlier ? Bytes.entry : 4 * Bytes.entry);
      const field = this.readField(label);
      const count = (earlier?.count ?? 0) + 1;
      if (count <= MAX_LISTED) this.listed = { label, field, count, earlier };
      else (this.others ??= new Map()).set(label, field);
      return field;
    } catch (thrown) {
      throw atRoot(inside(thrown, fieldStep(label)), pathOf(this.place));
    }
  }

  private known(label: string): Json | null | undefined {
    for (let own = this.listed; own; own = own.earlier) if (own.label === label) return own.field;
    return this.others?.get(label);
  }

  private readField(label: string): Json | null {
    const { reading, source, run, room, place } = this;
    const value = (source as Record<string, unknown>)[label];
    return value === undefined ? null : reading.read(value, run, room, { outer: place, step: label });
  }

  private readAll(): Fields {
    try {
      return (this.whole ??= tableOf(this.reading, this.source, this.run, (label) => {
        const known = this.known(label);
        return known === undefined ? this.readField(label) : known;
      }));
    } catch (thrown) {
      throw atRoot(thrown, pathOf(this.place));
    }
  }
}
