/**
 * The normal form of a schema: for each kind of value that it allows, a tree of "all of" and "one of" over plain
 * schemas. Nothing is multiplied out, so it is no larger than the schema. It may allow more than the schema, and never
 * allows less. Equal variants are one object, which is how a recursive schema is seen to recur.
 */

import { entryOf } from "../../../support/memo.js";
import type { Schema } from "./keywords.js";

export const JSON_KINDS = ["null", "boolean", "number", "string", "array", "object"] as const;
/** Only a library's schema or a sample has these. A `native` is any other value of JavaScript. */
export const NATIVE_KINDS = ["undefined", "date", "bigint", "decimal", "native"] as const;

export type ValueKind = (typeof JSON_KINDS)[number] | (typeof NATIVE_KINDS)[number];

export type Shape = ReadonlyMap<ValueKind, Variant>;

/**
 * Why a kind is allowed: the schema asks for it, or asks for no kind at all, or has no `type` and plainly means
 * another, as `{ properties }` means an object.
 */
export type Standing = "stated" | "open" | "unlikely";

export interface Variant {
  readonly standing: Standing;
  /** Each holds, apart from its references and combinations. */
  readonly parts: readonly Schema[];
  /** One of each list holds. */
  readonly choices: readonly (readonly Variant[])[];
  /** These may hold or not, as `then` may. They say only which properties are mentioned. */
  readonly asides: readonly Variant[];
  readonly title: Title | undefined;
}

/** The definition that a variant is. */
export interface Title {
  /** As the reference to it ends. Empty for the root, and undefined for a name that a library made up. */
  readonly word: string | undefined;
  readonly doc: string | undefined;
  /** Whether the definition allows no other kind, apart from null. */
  readonly isAlone: boolean;
}

/** Thrown once a schema has had its share of work. */
export class TooComplex {
  readonly reason = "it combines too many schemas";
}

export const NO_SHAPE: Shape = new Map();

export class ShapeAlgebra {
  private readonly variants = new Map<string, Variant>();
  private readonly ids = new Map<object, number>();

  readonly anything: Shape;

  constructor(private steps: number) {
    this.anything = this.blank((kind) => (isJsonKind(kind) ? "open" : "unlikely"));
  }

  spend(steps: number): void {
    if ((this.steps -= steps) < 0) throw new TooComplex();
  }

  idOf(object: object): number {
    return entryOf(this.ids, object, () => this.ids.size);
  }

  variant({
    standing,
    parts = [],
    choices = [],
    asides = [],
    title,
  }: Partial<Variant> & Pick<Variant, "standing">): Variant {
    const keyOf = (objects: readonly object[]): string => {
      this.spend(1 + objects.length);
      return [...new Set(objects.map((each) => this.idOf(each)))].sort().join();
    };
    const lists = new Map(choices.map((members) => [keyOf(members), members]));
    const key = [
      standing,
      keyOf(parts),
      [...lists.keys()].sort().join(";"),
      keyOf(asides),
      title && this.idOf(title),
    ];
    return entryOf(this.variants, key.join("|"), () => ({
      standing,
      parts: [...new Set(parts)],
      choices: [...lists.values()],
      asides: [...new Set(asides)],
      title,
    }));
  }

  /** Every kind, with nothing said of it. */
  blank(standingOf: (kind: ValueKind) => Standing): Map<ValueKind, Variant> {
    return new Map(
      [...JSON_KINDS, ...NATIVE_KINDS].map((kind) => [kind, this.variant({ standing: standingOf(kind) })]),
    );
  }

  intersection(shapes: readonly Shape[]): Shape {
    const [first = this.anything, ...others] = shapes.filter((shape) => shape !== this.anything);
    return others.reduce((all, each) => {
      const shape = new Map<ValueKind, Variant>();
      for (const [kind, variant] of all) {
        const other = each.get(kind);
        if (other) shape.set(kind, this.both(variant, other));
      }
      return shape;
    }, first);
  }

  both(first: Variant, second: Variant): Variant {
    const standings = [first.standing, second.standing];
    const standing = standings.includes("stated")
      ? "stated"
      : standings.includes("unlikely")
        ? "unlikely"
        : "open";
    const only = isBlank(first) ? second : isBlank(second) || first === second ? first : undefined;
    if (only) return only.standing === standing ? only : this.variant({ ...only, standing });
    return this.variant({
      standing,
      parts: [...first.parts, ...second.parts],
      choices: [...first.choices, ...second.choices],
      asides: [...first.asides, ...second.asides],
    });
  }

  /** Unless `keepsNesting`, the alternatives of an alternative become its own, so that recursion ends. */
  union(shapes: readonly Shape[], keepsNesting = false): Shape {
    if (shapes.length === 1 && shapes[0]) return shapes[0];
    const byKind = new Map<ValueKind, Variant[]>();
    for (const shape of shapes) {
      this.spend(shape.size);
      // A kind that is not meant must not take an early place in the order.
      for (const [kind, variant] of shape)
        if (variant.standing !== "unlikely") entryOf(byKind, kind, () => []).push(variant);
    }
    const result = new Map([...byKind].map(([kind, all]) => [kind, this.either(all, kind, keepsNesting)]));
    for (const shape of shapes)
      for (const [kind, variant] of shape) if (!result.has(kind)) result.set(kind, variant);
    return result;
  }

  either(alternatives: readonly Variant[], kind: ValueKind, keepsNesting = false): Variant {
    const [first] = alternatives;
    if (first && alternatives.every((each) => each === first)) return first;
    // Null beside anything is still an `Option`.
    const [strong, weak] = kind === "null" ? (["stated", "open"] as const) : (["open", "stated"] as const);
    const standing = alternatives.some((each) => each.standing === strong) ? strong : weak;
    const members = alternatives.flatMap((each) => (keepsNesting ? each : (alternativesOf(each) ?? each)));
    return this.variant({ standing, choices: [[...new Set(members)]] });
  }

  /** `shape`, which now also mentions what `others` do. */
  beside(shape: Shape, others: readonly Shape[]): Shape {
    if (others.length === 0) return shape;
    const result = new Map(shape);
    for (const kind of ["object", "array"] as const) {
      const own = shape.get(kind);
      const asides = others
        .flatMap((other) => other.get(kind) ?? [])
        .flatMap((each) => (each === own ? [] : [this.variant({ ...each, asides: [] }), ...each.asides]))
        .filter((each) => !isBlank(each));
      if (own && asides.length > 0)
        result.set(kind, this.both(own, this.variant({ standing: "open", asides })));
    }
    return result;
  }
}

export function isJsonKind(name: unknown): name is ValueKind {
  return (JSON_KINDS as readonly unknown[]).includes(name);
}

function isBlank({ parts, choices, asides }: Variant): boolean {
  return parts.length + choices.length + asides.length === 0;
}

/** Undefined unless it is a choice and nothing more. */
export function alternativesOf({ parts, choices, asides }: Variant): readonly Variant[] | undefined {
  return parts.length + asides.length === 0 && choices.length === 1 ? choices[0] : undefined;
}

/** The kinds that are meant. */
export function likelyKinds(shape: Shape): [ValueKind, Variant][] {
  return [...shape].filter(([, { standing }]) => standing !== "unlikely");
}
