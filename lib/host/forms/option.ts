/** `Option`, which the host knows as the item itself, or as nothing. */

import { Bytes } from "../../runtime/limits/meter.js";
import { NONE, some } from "../../runtime/values/standard.js";
import { Tag } from "../../runtime/values/tags.js";
import { tagOf, type Struct } from "../../runtime/values/values.js";
import { declarationError } from "../run/errors.js";
import { claimOf, describeForm, type Form } from "./form.js";
import { tagged, type Kind } from "./kind.js";
import { addRead, readerOf, type Demand, type Reader } from "./reading.js";
import { later, libraryType } from "./types.js";
import { membersOf } from "./union.js";
import { addWrite, writerOf } from "./writing.js";

interface OptionForm {
  readonly kind: "option";
  readonly item: Form;
  /** What the host gets for `None`. */
  readonly none: undefined | null;
}

export const optionKind: Kind<OptionForm> = {
  type: ({ item }) => libraryType("ava", "Option", item),
  ofType: tagged(Tag.Some, ([item]) => ({ kind: "option", item: later(item), none: undefined })),
  name: undefined,
  check: checkOption,
  parts: ({ item }) => [item],
  wraps: ({ item }) => [item],
  traffic: undefined,
  paths: ({ item }, demand, path, find) => find.inside(path, item, demand.part("$value")),
  describe: ({ item }) => `${describeForm(item)} or nothing`,
  isText: () => false,
  tags: () => [Tag.Some, Tag.None],
  claim: ({ none }) => ({
    family: "option",
    usual: [],
    accepted: ["undefined", "null"],
    marks: () => [String(none)],
  }),
  reader: optionReader,
  writer(form) {
    const write = writerOf(form.item);
    return (value, run, room) =>
      tagOf(value) === Tag.Some ? write((value as Struct).$value, run, room) : form.none;
  },
  addRead(form, at) {
    if (isNullData(form)) return undefined;
    const { source, value, demand } = at;
    source.add(`if (${value} === void 0 || ${value} === null) ${value} = ${source.link(NONE)}; else {`);
    source.pay(0, Bytes.object + Bytes.slot);
    addRead(form.item, { ...at, demand: demand.part("$value") });
    source.add(`${value} = { tag: ${Tag.Some}, $value: ${value} }; }`);
    return value;
  },
  addWrite({ item, none }, { source, value, level }) {
    source.add(`if (${value}.tag !== ${Tag.Some}) ${value} = ${none === null ? "null" : "void 0"}; else {`);
    source.assign(value, `${value}.$value`);
    addWrite(item, { source, value, level: level + 1 });
    source.add("}");
    return value;
  },
};

function checkOption(form: OptionForm): void {
  if (membersOf(form.item).some((member) => member.kind === "option")) {
    throw declarationError(
      "An option of an option cannot be declared: the host could not tell `None` from `Some(None)`. Use one option, or an enum.",
    );
  }
}

/** Whether `null` is one of the item's own values, and so is not `None`. */
function isNullData({ item, none }: OptionForm): boolean {
  return none === undefined && membersOf(item).some((member) => claimOf(member).usual.includes("null"));
}

function optionReader(form: OptionForm, demand: Demand): Reader {
  const read = readerOf(form.item, demand.part("$value"));
  const keepsNull = isNullData(form);
  return (value, run, room, holder, caseName) => {
    if (value === undefined || (value === null && !keepsNull)) return NONE;
    run.allocate(Bytes.object + Bytes.slot);
    return some(read(value, run, room, holder, caseName));
  };
}
