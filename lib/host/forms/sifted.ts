/** `Json` where a schema has a shape that no Ava type has. The shape still checks it, and hides what it never mentions. */

import { JSON_FORM } from "./extras.js";
import { claimOf, describeForm, tagsOf, type Form } from "./form.js";
import { ATOM, type Kind } from "./kind.js";
import { readerOf } from "./reading.js";
import { typeOfForm } from "./types.js";
import { toHost, writerOf } from "./writing.js";

interface SiftedForm {
  readonly kind: "sifted";
  /** It is never asked for its type. */
  readonly shape: Form;
}

export const siftedKind: Kind<SiftedForm> = {
  ...ATOM,
  type: () => typeOfForm(JSON_FORM),
  ofType: undefined,
  isText: () => false,
  tags: () => tagsOf(JSON_FORM),
  claim: () => claimOf(JSON_FORM),
  describe: ({ shape }) => describeForm(shape),
  reader:
    ({ shape }) =>
    (value, run, room) => {
      const sifted = toHost(writerOf(shape), readerOf(shape)(value, run, room), run, "");
      return readerOf(JSON_FORM)(sifted, run, room);
    },
  writer: () => writerOf(JSON_FORM),
  addRead: undefined,
  addWrite: undefined,
};
