/** Finds the property whose fixed values tell the alternatives of an object apart, which makes them an enum. */

import { entryOf } from "../../../support/memo.js";
import type { Label } from "../../forms/enum.js";
import { entriesIn, isSchema } from "./keywords.js";
import type { Normaliser } from "./normalise.js";
import { hasAll, type Layout, type Layouts } from "./objects.js";
import { valuesOf } from "./scalars.js";
import { alternativesOf, likelyKinds, type Variant } from "./shapes.js";

export interface Tagging {
  readonly discriminator: string;
  readonly cases: ReadonlyMap<Label, Variant>;
}

type Labelled = readonly (readonly [Variant, readonly Label[]])[];

/** The tests for a property to pass, the strictest first. */
const PREFERENCES: readonly ((labels: readonly Label[], alternatives: number) => boolean)[] = [
  (labels) => areDistinct(labels) && labels.every((label) => typeof label === "string"),
  areDistinct,
  // Alternatives that share a label are one case.
  (labels, alternatives) => labels.length === alternatives && new Set(labels).size > 1,
];

export class Tags {
  private readonly known = new Map<Variant, Tagging | false>();

  constructor(
    private readonly normaliser: Normaliser,
    private readonly layouts: Layouts,
  ) {}

  of(variant: Variant): Tagging | undefined {
    return entryOf(this.known, variant, () => this.find(variant) ?? false) || undefined;
  }

  /** The alternatives, if they are enums that no value could be two of, with at most one record. */
  separateEnums(variant: Variant): readonly Variant[] | undefined {
    const members = alternativesOf(variant) ?? [];
    const taggings = members.flatMap((member) => this.of(member) ?? []);
    if (taggings.length === 0 || members.length - taggings.length > 1) return undefined;
    const keys = [...new Set(taggings.map(({ discriminator }) => discriminator))];
    const isApart = (member: Variant): boolean => {
      const { properties, isRecord, isMixed } = this.layouts.of(member);
      const own = this.of(member)?.discriminator;
      return (
        isRecord &&
        !isMixed &&
        keys.every((key) => (key === own ? properties.get(key)?.isRequired : !properties.has(key)))
      );
    };
    const marks = taggings.flatMap(({ discriminator, cases }) =>
      [...cases.keys()].map((label) => `${discriminator} ${String(label)}`),
    );
    return members.every(isApart) && areDistinct(marks) ? members : undefined;
  }

  private find(variant: Variant): Tagging | undefined {
    const members = this.alternatives(variant);
    const [first, second] = members;
    if (!first || !second) return undefined;
    const candidates = [...this.layouts.of(first).properties.keys()].map((key) => ({
      key,
      labelled: this.labelled(members, key),
    }));
    const [strictest, ...others] = PREFERENCES.map((suits) =>
      candidates.find(
        ({ labelled }) =>
          labelled &&
          suits(
            labelled.flatMap(([, labels]) => labels),
            members.length,
          ),
      ),
    );
    const { key, labelled } = strictest ?? this.stated(variant) ?? others.find(Boolean) ?? {};
    if (key === undefined || !labelled) return undefined;
    const byLabel = new Map<Label, Variant[]>();
    for (const [member, labels] of labelled)
      for (const label of labels) entryOf(byLabel, label, () => []).push(member);
    const cases = new Map([...byLabel].map(([label, all]) => [label, this.normaliser.either(all, "object")]));
    return { discriminator: key, cases };
  }

  /** An object with properties of its own is a record, whatever else it is. */
  private alternatives(variant: Variant): Variant[] {
    this.normaliser.spend(1);
    const { parts, choices } = variant;
    const [members, ...others] = choices;
    if (!members || parts.some(({ properties }) => entriesIn(properties).length > 0)) return [variant];
    const common = this.normaliser.variant({ ...variant, choices: others, title: undefined });
    const all = members.flatMap((member) => this.alternatives(member));
    return [...new Set(all)].map((member) => this.normaliser.both(common, member));
  }

  private labelled(members: readonly Variant[], key: string): Labelled | undefined {
    const labelled: [Variant, Label[]][] = [];
    for (const member of members) {
      const labels = this.labelsOf(member, key);
      if (labels.length === 0) return undefined;
      labelled.push([member, labels]);
    }
    return labelled;
  }

  private labelsOf(member: Variant, key: string): Label[] {
    const property = this.layouts.of(member).properties.get(key);
    const kinds = property && !property.isFreeIn ? likelyKinds(property.shape()) : [];
    const lists = kinds.map(([kind, own]) =>
      kind === "undefined" ? [] : valuesOf(this.normaliser, kind, own),
    );
    return lists.every((list) => list !== undefined) ? lists.flat() : [];
  }

  /** By OpenAPI's `discriminator`, whose labels are in its `mapping`, or else are the names of the definitions. */
  private stated(variant: Variant): { key: string; labelled: Labelled } | undefined {
    const { propertyName: key, mapping } =
      variant.parts.map((part) => part.discriminator).find(isSchema) ?? {};
    const [members = [], ...others] = variant.choices;
    if (typeof key !== "string") return undefined;
    const common = this.normaliser.variant({ ...variant, choices: others, title: undefined });
    const labelled = members.map((member): Labelled[number] => {
      const word = member.title?.word;
      const mapped = entriesIn(mapping).flatMap(([label, to]) =>
        String(to).split("/").at(-1) === word ? [label] : [],
      );
      const labels = [this.labelsOf(member, key), mapped].find(({ length }) => length > 0);
      return [this.normaliser.both(common, member), labels ?? (word ? [word] : [])];
    });
    return labelled.every(([, { length }]) => length > 0) ? { key, labelled } : undefined;
  }
}

/** Finds the cases that a value without a tag can be. Those that declare most of its properties come first. */
export function caseChooser(
  cases: readonly (readonly [Label, Layout])[],
  tag: string,
): (source: object) => Label[] {
  const rivals = cases.map(([label, { properties, required }]) => ({
    label,
    declared: [...properties.keys()],
    required: [...required].filter((name) => name !== tag),
  }));
  return (source) =>
    rivals
      .filter(({ required }) => hasAll(source, required))
      .map(({ label, declared }) => ({
        label,
        score: declared.filter((name) => hasAll(source, [name])).length,
      }))
      .sort((first, second) => second.score - first.score)
      .map(({ label }) => label);
}

function areDistinct(values: readonly unknown[]): boolean {
  return new Set(values).size === values.length;
}
