/** `Option`, which the host knows as the item itself, or as nothing. */

import type { Type } from "../../model/types.js";
import type { HiddenData } from "../../runtime/json.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { ABSENT, NONE, some } from "../../runtime/values/standard.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Struct } from "../../runtime/values/values.js";
import { declarationError } from "../run/errors.js";
import type { Run } from "../run/run.js";
import { isRefusal, JSON_FORM, keep, keptAsJson, restore, type Kept } from "./extras.js";
import { claimOf, describeForm, type Form, type SolidForm } from "./form.js";
import { tagged, type Kind } from "./kind.js";
import { addRead, readerOf, type Demand, type Reader } from "./reading.js";
import { later, libraryType, typeOfForm } from "./types.js";
import { membersOf } from "./union.js";
import { addWrite, writerOf } from "./writing.js";

export interface OptionForm {
  readonly kind: "option";
  readonly item: Form;
  /** What the host gets for `None`. */
  readonly none: undefined | null;
  /** For a property or an item of a schema: one that came in missing goes out as `undefined`, whatever `none` is. */
  readonly isOmissible?: boolean;
  /** Whether its schema may allow this value even if `item` does not, as an alternative that omits the property does. */
  readonly isFreeIn?: ((holder: object, value: unknown) => boolean) | undefined;
}

/** A `None` that stands for a value which its schema allows and the item's type cannot hold. */
interface Misfit extends Struct, Partial<HiddenData> {
  readonly owner?: OptionForm;
  readonly kept?: Kept;
}

const declaredOptions = new WeakMap<Type, OptionForm>();

export const optionKind: Kind<OptionForm> = {
  type(form) {
    const type = libraryType("ava", "Option", form.item);
    declaredOptions.set(type, form);
    return type;
  },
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
    return (value, run, room) => {
      const option = value as Misfit;
      if (option.tag === Tag.Some) return write(option.$value, run, room);
      if (option.owner === form && option.kept) return restore(option.kept, run, room);
      return option === ABSENT && form.isOmissible === true ? undefined : form.none;
    };
  },
  addRead(form, at) {
    if (isNullData(form) || form.isFreeIn) return undefined;
    const { source, value, demand } = at;
    source.add(`if (${value} === void 0) ${value} = ${source.link(missing(form))};`);
    source.add(`else if (${value} === null) ${value} = ${source.link(NONE)}; else {`);
    source.pay(0, Bytes.object + Bytes.slot);
    addRead(form.item, { ...at, demand: demand.part("$value") });
    source.add(`${value} = { tag: ${Tag.Some}, $value: ${value} }; }`);
    return value;
  },
  addWrite({ item, none, isOmissible }, { source, value, level }) {
    if (isOmissible === true) return undefined;
    source.add(`if (${value}.tag !== ${Tag.Some}) ${value} = ${none === null ? "null" : "void 0"}; else {`);
    source.assign(value, `${value}.$value`);
    addWrite(item, { source, value, level: level + 1 });
    source.add("}");
    return value;
  },
};

/** For the field of a record that a script has added to: its `None` goes out as the host's own field's would. */
export function optionLike(type: Type): OptionForm | undefined {
  const declared = declaredOptions.get(type);
  return declared && { ...declared, item: later(typeOfForm(declared.item)) };
}

function checkOption(form: OptionForm): void {
  const isOption = (member: SolidForm): boolean =>
    member.kind === "defaulted" ? membersOf(member.base).some(isOption) : member.kind === "option";
  if (membersOf(form.item).some(isOption)) {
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
  const readOption: Reader = (value, run, room, holder, caseName) => {
    if (value === undefined) return missing(form);
    if (value === null && !keepsNull) return NONE;
    run.allocate(Bytes.object + Bytes.slot);
    return some(read(value, run, room, holder, caseName));
  };
  const { isFreeIn, item } = form;
  if (!isFreeIn) return readOption;
  return (value, run, room, holder) => {
    if (value === undefined || !holder || !isFreeIn(holder, value))
      return readOption(value, run, room, holder);
    try {
      if (value === null && form.none === null) return NONE;
      run.allocate(Bytes.object + Bytes.slot);
      // It is read whole, so that whether it fits does not depend on what the script reads of it.
      return some(readerOf(item)(value, run, room, holder));
    } catch (thrown) {
      if (!isRefusal(thrown)) throw thrown;
      const kept = keep(JSON_FORM, value, run, room);
      const misfit: Misfit = {
        tag: Tag.None,
        owner: form,
        kept,
        asJson: (own: Run) => keptAsJson(kept, own),
      };
      return misfit;
    }
  };
}

function missing({ isOmissible }: OptionForm): Struct {
  return isOmissible === true ? ABSENT : NONE;
}
