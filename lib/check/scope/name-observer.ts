/** What editor tools learn about names as a check runs. Spans may be in any file, the library's too. */

import type { Span } from "../../diagnostics/source.js";
import type { Definition, Field } from "../../model/symbols.js";
import type { Local } from "../../model/typed-tree.js";
import type { Name } from "../../syntax/tree.js";
import type { Scope } from "./file-scope.js";
import type { Qualifier } from "./paths.js";

export interface NameObserver {
  /** The name at `span` defines, or refers to, this. A variable's own `span` is where it is declared. */
  named?(span: Span, target: Definition | Local | Field): void;
  /** A name in a type, a constraint or a pattern, or any name after a qualifier, is about to be looked up. */
  lookingUpPath?(name: Name, scope: Scope, parent: Qualifier | undefined): void;
}
