/**
 * Forms from the shapes of a schema. What has an Ava type gets it, and any other part is `Json`. Values reach the host as
 * the schema has them. Checks other than shape and bounds, such as `pattern` and `not`, are for the host's own validator.
 */

import { BIGINT } from "../../../model/standard-types.js";
import { dataKindOf } from "../../boundary/host-data.js";
import { JSON_FORM } from "../../forms/extras.js";
import { newHostTag, type Form } from "../../forms/form.js";
import type { OptionForm } from "../../forms/option.js";
import { formOfType } from "../../forms/types.js";
import { declarationError } from "../../run/errors.js";
import { Containers } from "./containers.js";
import { descriptionOf } from "./descriptions.js";
import { InvalidSchema, NATIVE, UNKNOWN, type Document } from "./keywords.js";
import { Names } from "./names.js";
import { Normaliser } from "./normalise.js";
import { scalarForm, valuesOf } from "./scalars.js";
import { likelyKinds, TooComplex, type Shape, type ValueKind, type Variant } from "./shapes.js";
import type { Position, Translation } from "./translation.js";

/**
 * A part of a schema that has no Ava type of its own.
 * @public
 */
export interface UntypedPart {
  /** Where it first appears, such as `Order.items[].extra`. */
  readonly path: string;
  /** Why, such as "it allows any value". */
  readonly reason: string;
}

export function translateSchema(
  name: string,
  document: Document,
): { form: Form; untyped: UntypedPart[]; hasShortTuples: boolean; doc: string | undefined } {
  const translator = new Translator(name, document);
  const form = translator.translate();
  return {
    form,
    untyped: [...translator.reasons].map(([path, reason]) => ({ path, reason })),
    hasShortTuples: translator.hasShortTuples,
    doc: descriptionOf(document.root, translator.normaliser.references),
  };
}

class Translator implements Translation {
  readonly normaliser: Normaliser;
  readonly names = new Names();
  hasShortTuples = false;
  readonly reasons = new Map<string, string>();
  private readonly containers: Containers;
  private readonly tasks: (() => void)[] = [];

  constructor(
    readonly rootName: string,
    readonly document: Document,
  ) {
    this.normaliser = new Normaliser(document.root);
    this.containers = new Containers(this);
  }

  translate(): Form {
    const { rootName, normaliser, document, tasks } = this;
    const root = this.formAt({ path: rootName, name: rootName }, () =>
      normaliser.definition(document.root, "#"),
    );
    // Depth first, so that types are named in the order in which they are written.
    const pending: (() => void)[] = [];
    do {
      for (const task of tasks.splice(0).reverse()) pending.push(task);
      pending.pop()?.();
    } while (pending.length + tasks.length > 0);
    return root;
  }

  later(task: () => void): void {
    this.tasks.push(task);
  }

  untyped(at: Position, reason: string, shape?: Form): Form {
    this.reasons.set(at.path, reason);
    return shape ? { kind: "sifted", shape } : JSON_FORM;
  }

  formAt(at: Position, shapeOf: () => Shape, omissible?: Pick<OptionForm, "isFreeIn">): Form {
    let item: Form;
    let shape: Shape | undefined;
    try {
      shape = shapeOf();
      item = this.presentForm(shape, at);
    } catch (thrown) {
      if (thrown instanceof InvalidSchema)
        throw declarationError(`${at.path} has no Ava type: ${thrown.reason}.`);
      if (!(thrown instanceof TooComplex)) throw thrown;
      item = this.untyped(at, thrown.reason);
    }
    const none = shape?.get("null")?.standing === "stated" ? null : undefined;
    if (!omissible && shape?.get("undefined")?.standing !== "stated")
      return none === null ? { kind: "option", item, none } : item;
    const isFreeIn = item === JSON_FORM ? undefined : freedomOf(shape, omissible?.isFreeIn);
    return { kind: "option", item, none, isOmissible: true, isFreeIn };
  }

  /** The form of the values other than null and undefined. */
  private presentForm(shape: Shape, at: Position): Form {
    const likely = likelyKinds(shape);
    if (likely.some(([, { standing }]) => standing === "open")) return this.untyped(at, whyOpen(shape));
    const kinds = likely.filter(
      ([kind, variant]) =>
        kind !== "null" && kind !== "undefined" && valuesOf(this.normaliser, kind, variant)?.length !== 0,
    );
    const native = kinds.find(([kind]) => kind === "native");
    if (native) return this.opaque(at, native[1]);
    if (kinds.filter(([kind]) => /^(?:number|bigint|decimal)$/.test(kind)).length > 1)
      return this.untyped(at, "it is a number or a bigint");
    const members = kinds.flatMap(([kind, variant]) => this.membersOf(kind, variant, at));
    const [first, second] = members;
    if (!first) {
      const expected = likely.some(([kind]) => kind === "null") ? "null" : "no value";
      return { kind: "subset", base: JSON_FORM, expected, accepts: () => false };
    }
    const form: Form = second ? { kind: "union", members } : first;
    const objection = this.containers.objectionTo(members);
    return objection === undefined ? form : this.untyped(at, objection, form);
  }

  private membersOf(kind: ValueKind, variant: Variant, at: Position): Form | readonly Form[] {
    switch (kind) {
      case "array":
      case "object":
        return this.containers.formsOf(kind, variant, at);
      case "boolean":
      case "number":
      case "string":
        return scalarForm(this.normaliser, kind, variant);
      case "date":
        return { kind: "instant" };
      case "decimal":
        return { kind: "decimal", isNumber: true };
      default:
        return formOfType(BIGINT);
    }
  }

  /** `Json` could not hold it, so a script can only pass it on. */
  private opaque(at: Position, { parts: [part] }: Variant): Form {
    const type = part?.[NATIVE] ?? part?.type;
    this.untyped(at, `JSON has no ${typeof type === "string" ? type : "such value"}, so it is opaque`);
    return { kind: "opaque", name: this.names.unused(at.name), tag: newHostTag(), guard: undefined };
  }
}

/** A schema such as `{ properties }` allows values of the kinds that it does not mean. */
function freedomOf(shape: Shape | undefined, isFreeIn: OptionForm["isFreeIn"]): OptionForm["isFreeIn"] {
  const unmeant = [...(shape ?? [])].flatMap(([kind, { standing }]) =>
    standing === "unlikely" ? [kind] : [],
  );
  if (unmeant.length === 0) return isFreeIn;
  return (holder, value) =>
    unmeant.some((kind) => kind === dataKindOf(value)) || isFreeIn?.(holder, value) === true;
}

function whyOpen(shape: Shape): string {
  const object = shape.get("object");
  const variants = object ? [object, ...object.choices.flat()] : [];
  const reason = variants.flatMap(({ parts }) => parts).find((part) => UNKNOWN in part)?.[UNKNOWN];
  if (typeof reason === "string") return reason;
  return shape.get("boolean")?.standing === "open"
    ? "it allows any value"
    : "its fixed values are arrays or objects";
}
