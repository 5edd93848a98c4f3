/** A type with a default, which stands in where a script or the host leaves a value out. */

import { spellText } from "../../model/describe.js";
import type { Fallback } from "../../model/symbols.js";
import { share, type Value } from "../../runtime/values/values.js";
import { claimOf, describeForm, isText, solid, tagsOf, type Form } from "./form.js";
import { WRAPPER, type Kind } from "./kind.js";
import { addRead, readerOf } from "./reading.js";
import { typeOfForm } from "./types.js";
import { addWrite, writerOf } from "./writing.js";

export interface DefaultedForm {
  readonly kind: "defaulted";
  readonly base: Form;
  /** As the host gave it. */
  readonly given: unknown;
  /**
   * The script's copy, which no code of the host can reach. An engine has it made as soon as it meets the form, so no run
   * pays for it.
   */
  copy?: { readonly value: Value };
}

export const defaultedKind: Kind<DefaultedForm> = {
  ...WRAPPER,
  type: ({ base }) => typeOfForm(base),
  describe: ({ base }) => describeForm(base),
  isText: ({ base }) => isText(base),
  tags: ({ base }) => tagsOf(base),
  claim: ({ base }) => ({ family: claimOf(base).family, usual: [], accepted: ["undefined"] }),
  reader(form, demand) {
    const read = readerOf(form.base, demand);
    return (value, run, room, holder, caseName) =>
      value === undefined
        ? (form.copy ??= { value: share(readerOf(form.base)(form.given, run, room)) }).value
        : read(value, run, room, holder, caseName);
  },
  writer: ({ base }) => writerOf(base),
  addRead({ base, copy }, at) {
    if (!copy) return undefined;
    const { source, value } = at;
    source.add(`if (${value} === void 0) ${value} = ${source.link(copy)}.value; else {`);
    addRead(base, at);
    source.add("}");
    return value;
  },
  addWrite({ base }, at) {
    addWrite(base, at);
    return at.value;
  },
};

/** What a script gets if it leaves out a parameter or a field of this form. */
export function fallbackOf(lazy: Form): Fallback | undefined {
  const form = solid(lazy);
  if (form.kind !== "defaulted") return undefined;
  return { kind: "host", value: () => form.copy?.value, text: spellValue(form.base, form.given) };
}

/** As a script would write it, if it is a simple one. */
function spellValue(lazy: Form, value: unknown): string | undefined {
  const form = solid(lazy);
  switch (form.kind) {
    case "option":
      return value === undefined || value === null ? "None" : spellValue(form.item, value);
    case "subset":
      return spellValue(form.base, value);
    case "string":
      return spellText(String(value));
    case "enum":
      return form.cases.get(value as string)?.name;
    case "boolean":
    case "integer":
    case "float":
    case "decimal":
      return String(value);
    default:
      return undefined;
  }
}
