/**
 * What editor tools learn from a check as it runs. The types that they are shown may still be solved later, so
 * they keep them and read them once the check is over.
 */

import type { Expression } from "../../model/typed-tree.js";
import type { Type } from "../../model/types.js";
import type { Name } from "../../syntax/tree.js";
import type { NameObserver } from "../scope/name-observer.js";
import type { Term } from "../terms.js";
import type { Callee, CallSite } from "./calls/calls.js";
import type { Context } from "./context.js";
import type { Expected } from "./typing/expected.js";

export interface Observer extends NameObserver {
  /** A bare name is about to be looked up, in an expression or a pattern. The context is valid only for now. */
  lookingUp?(name: Name, context: Context, expected: Expected | undefined): void;
  /** `value.name` is about to be looked up. */
  lookingUpMember?(name: Name, context: Context, receiver: Type): void;
  calling?(callee: Callee, site: CallSite): void;
  checked?(expression: Expression, term: Term): void;
}
