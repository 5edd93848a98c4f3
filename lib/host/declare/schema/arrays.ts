/** What the items of an array can be. */

import { listIn, type Schema } from "./keywords.js";
import type { Normaliser } from "./normalise.js";
import type { Shape, Variant } from "./shapes.js";

export interface Tuple {
  readonly items: readonly unknown[];
  /** How many of them are required. */
  readonly least: number;
  /** Whether anything may follow them. */
  readonly isOpen: boolean;
}

/** One shape for all its items, wherever they stand. */
export function itemShapeOf(normaliser: Normaliser, { parts, choices, asides }: Variant): Shape {
  normaliser.spend(1 + parts.length);
  const itemOf = (variant: Variant): Shape => itemShapeOf(normaliser, variant);
  const sure = normaliser.intersection([
    ...parts.map((part) => {
      const { prefix, rest } = itemsOf(part);
      return normaliser.union([...prefix, rest].map((item) => normaliser.shapeOf(item)));
    }),
    ...choices.map((members) => normaliser.union(members.map(itemOf))),
  ]);
  const contained = parts.flatMap(({ contains }) =>
    contains === undefined ? [] : [normaliser.shapeOf(contains)],
  );
  return normaliser.beside(sure, [...asides.map(itemOf), ...contained]);
}

/** Undefined unless it gives a schema for each of two or more places, and none for the rest. */
export function tupleOf({ parts, choices, asides }: Variant): Tuple | undefined {
  const [own, other] = parts.filter((part) => part.items !== undefined || part.prefixItems !== undefined);
  if (!own || other || choices.length + asides.length > 0) return undefined;
  const { prefix, rest } = itemsOf(own);
  if (prefix.length < 2 || (rest !== undefined && rest !== false)) return undefined;
  const least = Math.max(...parts.map(({ minItems }) => (typeof minItems === "number" ? minItems : 0)));
  return { items: prefix, least: Math.min(least, prefix.length), isOpen: rest === undefined };
}

function itemsOf(part: Schema): { prefix: readonly unknown[]; rest: unknown } {
  const isOldStyle = Array.isArray(part.items);
  const prefix = listIn(isOldStyle ? part.items : part.prefixItems);
  const isFull = prefix.length > 0 && Number(part.maxItems) <= prefix.length;
  return { prefix, rest: !isFull && (isOldStyle ? part.additionalItems : part.items) };
}
