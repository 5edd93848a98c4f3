/** The forms of records and enums. */

import { entryOf } from "../../../support/memo.js";
import { fieldStep } from "../../boundary/mismatch.js";
import { documentType } from "../../forms/docs.js";
import type { EnumForm, Label } from "../../forms/enum.js";
import { JSON_FORM, type ExtrasForm } from "../../forms/extras.js";
import type { Form } from "../../forms/form.js";
import { fieldForm, hostRecordForm, type FieldForm, type RecordForm } from "../../forms/record.js";
import { descriptionOf } from "./descriptions.js";
import { DEFAULT, type Schema } from "./keywords.js";
import { caseNames, pascalCase } from "./names.js";
import { matcherOf, type Layout, type Layouts, type Property } from "./objects.js";
import type { Shape, Variant } from "./shapes.js";
import { caseChooser, type Tagging } from "./tags.js";
import { inner, type Position, type Translation } from "./translation.js";

/** A larger choice is not compared with others. */
const MAX_COMPARED_PARTS = 10_000;

/** What a case has beyond a record. */
interface Case {
  readonly discriminator: string;
  /** If a value need not name it, the properties of the other cases that such a value could be. */
  readonly rivalLabels: readonly string[] | undefined;
}

type Enum = EnumForm & { readonly aliases: string[] };

export class Records {
  /** By variant, and by the text of one that is written out where it is used. */
  private readonly enums = new Map<Variant | string, Enum>();

  constructor(
    private readonly translation: Translation,
    private readonly layouts: Layouts,
  ) {}

  anonymous(layout: Layout, at: Position): RecordForm {
    const fields = fieldsIn(layout, undefined).map(([label, property]) => this.field(label, property, at));
    return { ...hostRecordForm(undefined, fields), extras: this.extras(layout, at, undefined) };
  }

  named(layout: Layout, at: Position): RecordForm {
    return this.record(this.translation.names.unused(at.name), layout, at, undefined);
  }

  /** One that is used in several places is one type, which goes by the name of each place. */
  enumeration(variant: Variant, tagging: Tagging, at: Position): Form {
    const { enums, translation } = this;
    const known =
      enums.get(variant) ?? (variant.title ? undefined : enums.get(this.textOf(variant) ?? variant));
    if (known && !variant.title && known.name !== at.name)
      known.aliases.push(translation.names.unused(at.name));
    const form = entryOf(
      enums,
      variant,
      () => known ?? documentType(this.newEnum(tagging, at), variant.title?.doc),
    );
    if (!known && !variant.title) enums.set(this.textOf(variant) ?? variant, form);
    return form;
  }

  private newEnum({ discriminator, cases }: Tagging, at: Position): Enum {
    const layouts = [...cases].map(([label, variant]) => [label, this.layouts.of(variant)] as const);
    this.translation.normaliser.spend(layouts.reduce((sum, [, { properties }]) => sum + properties.size, 0));
    const name = this.translation.names.unused(at.name);
    const tagOf = ({ properties }: Layout): Property | undefined => properties.get(discriminator);
    const isOptional = (layout: Layout): boolean =>
      !(tagOf(layout)?.isRequired ?? layout.required.has(discriminator));
    const untagged = layouts.filter(([, layout]) => isOptional(layout) || this.fallbackOf(tagOf(layout)));
    const rivalLabels = [...new Set(untagged.flatMap(([, { properties }]) => [...properties.keys()]))];
    const names = caseNames([...cases.keys()]);
    const records = layouts.map(([label, layout], index): [Label, RecordForm] => [
      label,
      this.record(
        names[index],
        layout,
        { ...at, name: name + pascalCase(String(label)) },
        {
          discriminator,
          rivalLabels: isOptional(layout) ? rivalLabels : undefined,
        },
      ),
    ]);
    for (const [label, record] of records) documentType(record, this.docIn(cases.get(label)?.parts ?? []));
    return {
      kind: "enum",
      name,
      aliases: [],
      isOfSchema: true,
      cases: new Map(records),
      discriminator,
      untagged: untagged.length > 0 ? caseChooser(untagged, discriminator) : undefined,
    };
  }

  private record(name: string | undefined, layout: Layout, at: Position, own: Case | undefined): RecordForm {
    const fields: FieldForm[] = [];
    for (const [label, property] of fieldsIn(layout, own))
      this.translation.later(() => fields.push(this.field(label, property, at)));
    return { ...hostRecordForm(name, fields), extras: this.extras(layout, at, own) };
  }

  private field(label: string, property: Property, at: Position): FieldForm {
    const { shape, isRequired, isFreeIn } = property;
    const position = inner(at, fieldStep(label), pascalCase(label));
    const form = this.translation.formAt(position, shape, isRequired ? undefined : { isFreeIn });
    const isOptional = form.kind === "option" && form.isOmissible === true;
    return {
      ...fieldForm(label, form, this.docIn(property.declarations)),
      isOptional,
      absence: isOptional ? (form.none === null ? "remembered" : "any") : undefined,
      fallback: isOptional ? undefined : this.fallbackOf(property),
    };
  }

  private docIn(schemas: readonly Schema[]): string | undefined {
    const { references } = this.translation.normaliser;
    return schemas.map((each) => descriptionOf(each, references)).findLast((doc) => doc !== undefined);
  }

  private fallbackOf(property: Property | undefined): (() => unknown) | undefined {
    const schema = property?.declarations.find((each) => DEFAULT in each || each.default !== undefined);
    return (
      schema &&
      (this.translation.document.defaults[schema[DEFAULT] as number] ?? ((): unknown => schema.default))
    );
  }

  private extras(layout: Layout, at: Position, own: Case | undefined): ExtrasForm | undefined {
    const { translation } = this;
    const { rules, mentioned, properties } = layout;
    const taken = new Set([own?.discriminator, ...fieldsIn(layout, own).map(([label]) => label)]);
    const named = new Set(
      [...mentioned, ...properties.keys(), ...(own?.rivalLabels ?? [])].filter((label) => !taken.has(label)),
    );
    if (rules.length + named.size === 0 && !own?.rivalLabels) return undefined;
    const matches = matcherOf(rules);
    let form = JSON_FORM;
    if (rules.length > 0) {
      translation.later(() => {
        const shapeOf = (): Shape => translation.normaliser.union(rules.map(({ shape }) => shape()));
        form = translation.formAt(inner(at, "[]", "Value"), shapeOf);
      });
    }
    return {
      formOf: (label) =>
        named.has(label) ? JSON_FORM : !taken.has(label) && matches(label) ? form : undefined,
      optionalTag: own?.rivalLabels && own.discriminator,
    };
  }

  /** Undefined if it is too large, or contains itself. */
  private textOf(variant: Variant): string | undefined {
    const { normaliser } = this.translation;
    let parts = 0;
    const spell = function (this: Schema, key: string, value: unknown): unknown {
      if (++parts > MAX_COMPARED_PARTS) throw new RangeError();
      const target = key === "$ref" && normaliser.references.of(this)?.target;
      return target instanceof Object ? normaliser.idOf(target) : value;
    };
    try {
      return JSON.stringify(variant, spell);
    } catch {
      return undefined;
    }
  }
}

/** Of names that differ only by Unicode normalisation, a script can spell one. The others are kept as extras. */
function fieldsIn({ properties }: Layout, own: Case | undefined): [string, Property][] {
  const seen = new Set<string>();
  return [...properties].filter(
    ([label]) => label !== own?.discriminator && seen.size < seen.add(label.normalize()).size,
  );
}
