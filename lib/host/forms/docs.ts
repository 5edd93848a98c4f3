/**
 * What a host has written about its named types and their cases. `t.doc(Address, text)` may speak of the type, or of the
 * one field that it is given to. So the text counts for the type only while every use of the type has that same text.
 */

import type { Origin } from "../../model/symbols.js";
import type { Form } from "./form.js";

export const HOST_ORIGIN: Origin = {
  owner: "host",
  namespace: "",
  visibility: "export",
  span: undefined,
  doc: undefined,
};

const stated = new WeakMap<Form, string>();
const agreed = new WeakMap<Form, string | undefined>();

/** For a text that can only be about the type itself. */
export function documentType<F extends Form>(form: F, doc: string | undefined): F {
  if (doc !== undefined) stated.set(form, doc);
  return form;
}

export function noteUse(form: Form, doc: string | undefined): void {
  agreed.set(form, agreed.has(form) && agreed.get(form) !== doc ? undefined : doc);
}

export function originOf(form: Form): Origin {
  return {
    ...HOST_ORIGIN,
    get doc(): string | undefined {
      return stated.get(form) ?? agreed.get(form);
    },
  };
}
