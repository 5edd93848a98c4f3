/**
 * What editor tools learn from a check as it runs. The types that they are shown may still be solved later, so
 * they keep them and read them once the check is over. Spans may be in any file, the library's too.
 */

import type { Span } from "../diagnostics/source.js";
import type { Name } from "../syntax/tree.js";
import type { Context } from "./context.js";
import type { Callee, CallSite } from "./expressions/calls.js";
import type { Expected } from "./expressions/terms.js";
import type { Scope } from "./scope/file-scope.js";
import type { Qualifier } from "./scope/paths.js";
import type { Definition, Field } from "./symbols.js";
import type { Expression, Local } from "./typed.js";
import type { Type } from "./types.js";

export interface Observer {
  /** The name at `span` defines, or refers to, this. A variable's own `span` is where it is declared. */
  named?(span: Span, target: Definition | Local | Field): void;
  /** A bare name is about to be looked up, in an expression or a pattern. The context is valid only for now. */
  lookingUp?(name: Name, context: Context, expected: Expected | undefined): void;
  /** A name in a type, a constraint or a pattern, or any name after a qualifier, is about to be looked up. */
  lookingUpPath?(name: Name, scope: Scope, parent: Qualifier | undefined): void;
  /** `value.name` is about to be looked up. */
  lookingUpMember?(name: Name, context: Context, receiver: Type): void;
  calling?(callee: Callee, site: CallSite): void;
  checked?(expression: Expression): void;
}
