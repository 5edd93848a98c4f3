/** Tells the members of a union apart: by the kind of a host's value on the way in, by its tag on the way out. */

import { Tag } from "../../runtime/values/tags.js";
import { solid, type Form } from "./form.js";
import type { DataKind } from "./host-data.js";
import { hasTextKeys } from "./mismatch.js";

const JSON_KINDS: readonly DataKind[] = ["null", "boolean", "number", "string", "array", "object"];
const JSON_CASE_COUNT = 6;

/** How well a member suits a value. The best one converts it. */
export const Fit = { None: 0, Possible: 1, Accepted: 2, Usual: 3, Exact: 4 } as const;

/** `caseName` reads the property that names an object's case. */
export function fitOf(
  lazy: Form,
  value: unknown,
  kind: DataKind,
  caseName: (label: string) => unknown,
): number {
  const form = solid(lazy);
  switch (form.kind) {
    case "opaque":
      return form.guard?.(value) === true ? Fit.Exact : Fit.None;
    case "enum": {
      const { discriminator, cases } = form;
      if (discriminator === undefined ? kind !== "string" : kind !== "object" && kind !== "exotic")
        return Fit.None;
      const name = discriminator === undefined ? value : caseName(discriminator);
      return cases.has(name as string) ? Fit.Exact : Fit.Possible;
    }
    case "option":
      return value === undefined || value === null ? Fit.Accepted : fitOf(form.item, value, kind, caseName);
    case "union":
      return Math.max(...form.members.map((member) => fitOf(member, value, kind, caseName)));
    case "subset":
    case "barred":
      return form.base ? fitOf(form.base, value, kind, caseName) : Fit.None;
    default:
      if (usualKinds(form).includes(kind)) return Fit.Usual;
      return otherKinds(form).includes(kind) ? Fit.Accepted : Fit.None;
  }
}

/** Whether the host could get the same value for both. */
export function overlap(first: Form, second: Form): boolean {
  const marks = marksOf(first);
  const others = marksOf(second);
  const isName = (mark: string): boolean => mark.startsWith("string ");
  return (
    marks.some((mark) => others.includes(mark)) ||
    (marks.includes("string") && others.some(isName)) ||
    (others.includes("string") && marks.some(isName))
  );
}

/** The tags that a script's values of this form can have. */
export function tagsOf(lazy: Form): readonly number[] {
  const form = solid(lazy);
  switch (form.kind) {
    case "record":
    case "iso":
    case "opaque":
      return [form.tag];
    case "enum":
      return [...form.cases.values()].map((each) => each.tag);
    case "integer":
      return [form.isWide ? Tag.BigInt : Tag.Number];
    case "option":
      return [Tag.Some, Tag.None];
    case "json":
      return Array.from({ length: JSON_CASE_COUNT }, (_, index) => Tag.FirstOfJson + index);
    case "union":
      return form.members.flatMap(tagsOf);
    case "subset":
      return tagsOf(form.base);
    case "barred":
      return form.base ? tagsOf(form.base) : form.tag === undefined ? [] : [form.tag];
    case "sign":
    case "hash":
    case "self":
      return [];
    default:
      return [PLAIN_TAGS[form.kind]];
  }
}

const PLAIN_TAGS = {
  boolean: Tag.Boolean,
  string: Tag.String,
  unit: Tag.Unit,
  decimal: Tag.Decimal,
  instant: Tag.FirstOfTime,
  float: Tag.Number,
  array: Tag.Array,
  list: Tag.List,
  set: Tag.Set,
  table: Tag.Table,
  tuple: Tag.Tuple,
  range: Tag.Range,
  function: Tag.Function,
  io: Tag.Io,
} as const;

function marksOf(lazy: Form): readonly string[] {
  const form = solid(lazy);
  switch (form.kind) {
    case "enum":
      return [...form.cases.keys()].map((name) =>
        form.discriminator === undefined ? `string ${name}` : `case ${form.discriminator} ${name}`,
      );
    case "option":
      return [String(form.none), ...marksOf(form.item)];
    case "union":
      return form.members.flatMap(marksOf);
    case "subset":
      return marksOf(form.base);
    case "opaque":
      return [`opaque ${form.tag}`];
    default:
      return usualKinds(form);
  }
}

/** What the host gets, but for the rare bigint of `Json`. */
function usualKinds(form: Form): readonly DataKind[] {
  switch (form.kind) {
    case "boolean":
    case "string":
    case "set":
    case "function":
      return [form.kind];
    case "unit":
      return ["undefined"];
    case "decimal":
    case "iso":
      return ["string"];
    case "instant":
      return ["date"];
    case "float":
      return ["number"];
    case "integer":
    case "table":
      return [form.toHost];
    case "array":
    case "list":
    case "tuple":
      return ["array"];
    case "record":
      return ["object"];
    case "json":
      return JSON_KINDS;
    default:
      return [];
  }
}

/** What else it may give. */
function otherKinds(form: Form): readonly DataKind[] {
  switch (form.kind) {
    case "unit":
      return ["null"];
    case "decimal":
      return ["number", "bigint"];
    case "json":
      return ["bigint"];
    case "integer":
      return form.isWide ? ["number", "bigint"] : [];
    case "instant":
      return ["string"];
    case "set":
      return ["array"];
    case "table":
      return hasTextKeys(form.key) ? ["map", "object"] : [];
    case "record":
      return ["exotic"];
    default:
      return [];
  }
}
