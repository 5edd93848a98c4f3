/** All that some JSON values have had at one path, which is enough to infer their type once they are gone. */

import { JsonTag, type Json } from "../../runtime/json.js";
import type { Decimal } from "../../runtime/numbers/decimal.js";
import { entryOf } from "../../support/memo.js";

/** From the narrowest: each holds all the numbers of those before it. */
export const Width = { Int32: 0, Int64: 1, BigInt: 2, Decimal: 3 } as const;

/** Objects whose keys still differ beyond this many are tables, and would make a stream's type grow without end. */
const MAX_FIELDS = 1000;

export class Seen {
  /** In the order in which they came. */
  readonly tags = new Set<Json["tag"]>();
  width: number = Width.Int32;
  items: Seen | undefined = undefined;
  /** By their names in NFC, as a script compares them. */
  readonly fields = new Map<string, Seen>();
  /** Whether an object around it has lacked it. */
  isSometimesAbsent = false;
  /** Whether it has too many fields for a record. */
  isOverfull = false;
  private objects = 0;
  /** The fields that every object has had. */
  private required: readonly Seen[] | undefined = undefined;
  /** Which of the objects around it had it last. */
  private lastHolder = 0;

  /** Whether the type is now wider. `isLater` says that other documents came before this one. */
  add(json: Json, isLater = false): boolean {
    if (this.isOverfull) return false;
    let isWider = this.tags.size < this.tags.add(json.tag).size;
    if (json.tag === JsonTag.Number) {
      const before = this.width;
      this.width = Math.max(before, widthOf(json.$value));
      isWider ||= this.width > before;
    } else if (json.tag === JsonTag.Items) {
      this.items ??= new Seen();
      for (const item of json.$items.items) isWider = this.items.add(item, isLater) || isWider;
    } else if (json.tag === JsonTag.Object) isWider = this.addFields(json, isLater) || isWider;
    return isWider;
  }

  /** The same for two that have the same type. */
  get signature(): string {
    const fields = [...this.fields].map(([name, field]) => JSON.stringify(name) + field.signature);
    return `(${[...this.tags].join()} ${this.isSometimesAbsent} ${this.items?.signature} ${fields.join()})`;
  }

  private addFields(object: JsonObject, isLater: boolean): boolean {
    const holder = ++this.objects;
    const known = this.fields.size;
    let isWider = false;
    for (const [key, value] of fieldsOf(object)) {
      const field = entryOf(this.fields, key.normalize(), () => new Seen());
      if (field.lastHolder === 0) field.isSometimesAbsent = holder > 1;
      field.lastHolder = holder;
      isWider = field.add(value, isLater) || isWider;
    }
    this.required = (this.required ?? [...this.fields.values()]).filter((field) => {
      if (field.lastHolder !== holder) isWider = field.isSometimesAbsent = true;
      return !field.isSometimesAbsent;
    });
    this.isOverfull = isLater && this.fields.size > Math.max(known, MAX_FIELDS);
    if (this.isOverfull) this.fields.clear();
    return isWider;
  }
}

export type JsonObject = Extract<Json, { tag: typeof JsonTag.Object }>;

export function fieldsOf({ $fields }: JsonObject): [string, Json][] {
  const values = $fields.values();
  return $fields.keys().map((key, index) => [key, values[index] as Json]);
}

function widthOf({ digits, exponent }: Decimal): number {
  if (exponent !== 0) return Width.Decimal;
  const fitsIn = (bits: number): boolean => digits >= -(2 ** (bits - 1)) && digits < 2 ** (bits - 1);
  return fitsIn(32) ? Width.Int32 : fitsIn(64) ? Width.Int64 : Width.BigInt;
}
