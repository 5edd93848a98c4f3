/** The forms of arrays and objects. Each is made once, and a type that contains itself does so through a name. */

import { STRING_FORM } from "../../forms/primitives.js";
import { documentType } from "../../forms/docs.js";
import { JSON_FORM } from "../../forms/extras.js";
import type { Form } from "../../forms/form.js";
import { tableForm } from "../../forms/tables.js";
import { itemShapeOf, tupleOf } from "./arrays.js";
import { pascalCase } from "./names.js";
import { Layouts, matcherOf, type Layout } from "./objects.js";
import { Records } from "./records.js";
import { bounded } from "./scalars.js";
import { alternativesOf, type Variant } from "./shapes.js";
import { Tags } from "./tags.js";
import { inner, type Position, type Translation } from "./translation.js";

/** How deep anonymous types may nest. Each can take four forms, and a declaration may have 200. */
const MAX_DEPTH = 48;

/** An anonymous type that is being made. It is thrown to start a record again, with a name. */
class Frame {
  isRecord = false;

  constructor(readonly key: string) {}
}

export class Containers {
  private readonly known = new Map<string, Form>();
  private readonly frames: Frame[] = [];
  /** The records that stand for a table too, whose entries they would hide. */
  private readonly mixed = new Set<Form>();
  private readonly layouts: Layouts;
  private readonly tags: Tags;
  private readonly records: Records;

  constructor(private readonly translation: Translation) {
    this.layouts = new Layouts(translation.normaliser);
    this.tags = new Tags(translation.normaliser, this.layouts);
    this.records = new Records(translation, this.layouts);
  }

  /** There are several only for a choice of enums. */
  formsOf(kind: "array" | "object", variant: Variant, at: Position): Form[] {
    const members = (kind === "object" && this.tags.separateEnums(variant)) || [variant];
    return members.map((member) =>
      this.formOf(kind, member, this.positionOf(member, this.positionOf(variant, at))),
    );
  }

  /** Why no Ava type is the union of these forms, if none is. */
  objectionTo(members: readonly Form[]): string | undefined {
    if (members.some(({ kind }) => kind === "lazy")) return "it contains itself, with no record on the way";
    if (members.some((member) => this.mixed.has(member))) return "it has either fixed fields or any keys";
    const kinds = members.map((member) => (member.kind === "subset" ? member.base : member).kind);
    return kinds.includes("array") && kinds.includes("table") ? "it is an array or a table" : undefined;
  }

  private positionOf({ title }: Variant, at: Position): Position {
    return title?.word === undefined
      ? at
      : { ...at, name: this.translation.rootName + pascalCase(title.word) };
  }

  private formOf(kind: "array" | "object", variant: Variant, at: Position): Form {
    const { known, frames } = this;
    const key = `${kind} ${this.translation.normaliser.idOf(variant)}`;
    const tagging = kind === "object" && this.tags.of(variant);
    if (tagging) return this.records.enumeration(variant, tagging, at);
    let form = known.get(key);
    if (form) return form;
    const start = frames.findIndex((frame) => frame.key === key);
    if (start >= 0 || frames.length >= MAX_DEPTH) {
      const record = frames.slice(Math.max(start, 0)).findLast(({ isRecord }) => isRecord);
      if (record) throw record;
      return { kind: "lazy", target: () => (start >= 0 && known.get(key)) || JSON_FORM };
    }
    const frame = new Frame(key);
    frames.push(frame);
    try {
      form = kind === "array" ? this.array(variant, at) : this.object(variant, at, frame);
    } finally {
      frames.pop();
    }
    known.set(key, form);
    return form;
  }

  private array(variant: Variant, at: Position): Form {
    const { translation } = this;
    const { normaliser } = translation;
    const tuple = tupleOf(variant);
    if (!tuple) {
      const item = translation.formAt(inner(at, "[]", "Item"), () => itemShapeOf(normaliser, variant));
      return bounded(normaliser, { kind: "array", item }, variant);
    }
    const { isOpen } = tuple;
    const least = translation.document.hasWholeTuples === true ? tuple.items.length : tuple.least;
    translation.hasShortTuples ||= least < tuple.items.length;
    const items = tuple.items.map((item, index) =>
      translation.formAt(
        inner(at, `[${index}]`, "Item"),
        () => normaliser.shapeOf(item),
        index < least ? undefined : {},
      ),
    );
    return { kind: "tuple", items, least, isOpen };
  }

  private object(variant: Variant, at: Position, frame: Frame): Form {
    const layout = this.layouts.of(variant);
    if (!layout.isRecord) return this.table(layout, at);
    frame.isRecord = variant.title?.isAlone !== true && !alternativesOf(variant);
    let form: Form | undefined;
    try {
      if (frame.isRecord) form = this.records.anonymous(layout, at);
    } catch (thrown) {
      if (thrown !== frame) throw thrown;
    }
    form ??= documentType(this.records.named(layout, at), variant.title?.doc);
    if (layout.isMixed) this.mixed.add(form);
    return form;
  }

  private table({ rules, mentioned, properties }: Layout, at: Position): Form {
    const { translation } = this;
    const { normaliser } = translation;
    const matches = matcherOf(rules);
    const others = new Set([...mentioned, ...properties.keys()].filter((label) => !matches(label)));
    const value = translation.formAt(inner(at, "[]", "Value"), () =>
      rules.length === 0 || others.size > 0
        ? normaliser.anything
        : normaliser.beside(
            normaliser.union(rules.map(({ shape }) => shape())),
            [...properties.values()].map(({ shape }) => shape()),
          ),
    );
    const keeps =
      rules.length === 0 ? undefined : (label: string): boolean => others.has(label) || matches(label);
    return { ...tableForm(STRING_FORM, value, "object"), keeps };
  }
}
