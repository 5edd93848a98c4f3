/** What a `match` tests, in which order, to find its arm. */

import type { FieldKey, Value } from "../runtime/values/values.js";
import type { Local } from "./typed-tree.js";

/** A part of the subject. Within one match, the same part is the same object. */
export type Access =
  | { readonly kind: "subject" }
  /** The value of `of`, now known to be one alternative. */
  | { readonly kind: "narrowed"; readonly of: Access }
  | { readonly kind: "field"; readonly of: Access; readonly key: FieldKey }
  /** Counted from 0. `rest` is the items from `index` on. */
  | { readonly kind: "item" | "rest"; readonly of: Access; readonly index: number; readonly isList: boolean };

export type Test = "tag" | "boolean" | "value" | "decimal" | "length";

export type Decision =
  | { readonly kind: "arm"; readonly arm: number; readonly bindings: readonly (readonly [Local, Access])[] }
  /** No arm of this tree matches. */
  | { readonly kind: "none" }
  | {
      readonly kind: "test";
      readonly access: Access;
      readonly test: Test;
      readonly branches: readonly { readonly values: readonly Value[]; readonly next: Decision }[];
      readonly fallback: Decision;
    };
