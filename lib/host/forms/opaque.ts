/** The host's own objects, which a script can only pass around. */

import { primitiveSymbol } from "../../model/standard-types.js";
import { named } from "../../model/types.js";
import { Bytes } from "../../runtime/limits/meter.js";
import type { Tagged } from "../../runtime/values/values.js";
import { originOf } from "./docs.js";
import { refuse, solid, type Form } from "./form.js";
import { ATOM, Fit, type Kind } from "./kind.js";
import { hostType } from "./types.js";

interface OpaqueForm {
  readonly kind: "opaque";
  readonly name: string;
  readonly tag: number;
  readonly guard: ((value: unknown) => boolean) | undefined;
}

/** How a script holds a value of an opaque type, so that nothing of ours ever touches the host's object. */
export class Opaque implements Tagged {
  constructor(
    readonly tag: number,
    readonly held: unknown,
  ) {}
}

export const opaqueKind: Kind<OpaqueForm> = {
  ...ATOM,
  type(form) {
    const family = form.guard ? "own" : "unguarded";
    return hostType(form, named(primitiveSymbol(form.name.normalize(), originOf(form), form.tag, family)));
  },
  ofType: undefined,
  name: ({ name }) => name,
  describe: ({ name }) => name,
  isText: () => false,
  tags: ({ tag }) => [tag],
  claim: (form) => ({
    family: form,
    usual: [],
    marks: () => [`opaque ${form.tag}`],
    fit: (value) => (form.guard?.(value) === true ? Fit.Exact : Fit.None),
    objection: form.guard
      ? undefined
      : `The opaque type ${form.name} needs a guard to be a member of a union.`,
  }),
  reader: (form) => (value, run) => {
    if (form.guard ? !form.guard(value) : value === undefined || value === null) return refuse(form, value);
    run.allocate(Bytes.object + Bytes.slot);
    return new Opaque(form.tag, value);
  },
  writer: () => (value) => (value as Opaque).held,
  addRead: undefined,
  addWrite: undefined,
};

/** Whether the host may hold anything at all for a form, even a promise. */
export function isOpaque(form: Form): boolean {
  return solid(form).kind === "opaque";
}
