/** What is certain about a function's slots at one point in it. It keeps little, so that each step is quick. */

import type { Operand, Slot } from "../ir/nodes.js";

export interface Fact {
  /** With `item`, that the item of this array at this index is held in a slot of its own. */
  readonly kind: "item" | "owned" | "overwritable";
  readonly key: string;
  /** It stops holding when one of these is assigned. */
  readonly slots: readonly Slot[];
}

const MAX_KEPT = 16;

export class Facts {
  constructor(
    private readonly facts = new Map<string, Fact>(),
    /** For a slot, another that holds the same value. Facts are stated about that one. */
    private readonly originals = new Map<Slot, Slot>(),
  ) {}

  /** Nothing, if an operand is neither a slot nor a number. */
  about(kind: Fact["kind"], ...operands: (Operand | undefined)[]): Fact | undefined {
    const slots: Slot[] = [];
    let key: string = kind;
    for (const operand of operands) {
      if (operand?.kind === "slot") {
        const original = this.originals.get(operand.slot) ?? operand.slot;
        slots.push(original);
        key += ` s${original}`;
      } else if (operand?.kind === "constant" && typeof operand.value === "number") {
        key += ` ${operand.value}`;
      } else {
        return undefined;
      }
    }
    return { kind, key, slots };
  }

  has(fact: Fact | undefined): boolean {
    return fact !== undefined && this.facts.has(fact.key);
  }

  add(fact: Fact | undefined): void {
    if (fact) setWithinLimit(this.facts, fact.key, fact);
  }

  /** Notes that two slots hold the same value. */
  noteCopy(copy: Slot, source: Slot): void {
    const original = this.originals.get(source) ?? source;
    if (original !== copy) setWithinLimit(this.originals, copy, original);
  }

  assign(slot: Slot): void {
    for (const [key, { slots }] of this.facts) if (slots.includes(slot)) this.facts.delete(key);
    this.separate(slot);
  }

  /** Notes that no other slot holds the same value as this one any more. */
  separate(slot: Slot): void {
    for (const [copy, original] of this.originals) {
      if (copy === slot || original === slot) this.originals.delete(copy);
    }
  }

  /** Forgets the facts of one kind, or all of them. Slots still hold what they held. */
  forget(kind?: Fact["kind"]): void {
    for (const [key, fact] of this.facts)
      if (kind === undefined || fact.kind === kind) this.facts.delete(key);
  }

  copy(): Facts {
    return new Facts(new Map(this.facts), new Map(this.originals));
  }

  /** Keeps what also holds on another path to the same point. */
  keepShared(other: Facts): void {
    for (const key of this.facts.keys()) if (!other.facts.has(key)) this.facts.delete(key);
    for (const [copy, original] of this.originals) {
      if (other.originals.get(copy) !== original) this.originals.delete(copy);
    }
  }
}

function setWithinLimit<Key, Item>(map: Map<Key, Item>, key: Key, item: Item): void {
  map.set(key, item);
  const [oldest = key] = map.keys();
  if (map.size > MAX_KEPT) map.delete(oldest);
}
