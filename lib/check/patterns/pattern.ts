/** A pattern once its names are resolved and its type is checked. */

import type { Local } from "../../model/typed-tree.js";
import type { Choice, Product } from "./spaces.js";

export type Pattern =
  | { readonly kind: "any" }
  | { readonly kind: "bind"; readonly local: Local }
  | { readonly kind: "all" | "either"; readonly patterns: readonly Pattern[] }
  /** Always matches, if its parts do. */
  | {
      readonly kind: "product";
      readonly product: Product;
      readonly parts: readonly (readonly [key: string, Pattern])[];
    }
  /** Matches one alternative of its space, and then `inner` against the same value. */
  | { readonly kind: "choice"; readonly choice: Choice; readonly inner: Pattern }
  | {
      readonly kind: "sequence";
      readonly isList: boolean;
      readonly items: readonly Pattern[];
      readonly rest: Pattern | undefined;
    };
