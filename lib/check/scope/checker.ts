/** What all parts of one check share. The standard library has a checker of its own, which lasts for the process. */

import type { Diagnostics } from "../../diagnostics/diagnostic.js";
import type { Suggestion } from "../../diagnostics/fix.js";
import type { SourceFile, Span } from "../../diagnostics/source.js";
import type { Definition, TypeSymbol } from "../../model/symbols.js";
import type { TypeParameter } from "../../model/types.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Name } from "../../syntax/tree.js";
import type { Budget } from "../inference/budget.js";
import { HostNamespace } from "./host-namespace.js";
import { InstanceIndex } from "./instance-index.js";
import type { StandardLibrary } from "./library.js";
import type { NameObserver } from "./name-observer.js";
import type { Table } from "./namespace.js";
import { namesMeant } from "./suggest.js";
import { UsageNotes } from "./usage-notes.js";

const MAX_SUGGESTIONS = 100;

export class Checker {
  readonly instances: InstanceIndex;

  /** What scripts have put in the namespace of a type, from its own block or by `extend`. */
  readonly typeMembers = new Map<TypeSymbol, Table>();
  /** The members among those that only the files which import them can see. */
  readonly extensions = new Set<Definition>();
  /** The namespaces of the script, by name. */
  readonly namespaces = new Map<string, Table>();
  host = new HostNamespace("");
  readonly usageNotes = new UsageNotes();
  readonly used = new Set<Definition>();
  /** The files that have a private field or case, and so see more of a value than others do. */
  readonly filesWithSecrets = new Set<SourceFile>();
  /** The inputs and the variables of the body, which a definition might be mistaken to see. */
  readonly bodyNames = new Set<string>();
  /** Without a `Ref`, a function can keep its argument only in its result. */
  usesRef = false;
  /** Until then an `extend` may still add cases, so nothing may be concluded from those of an enum. */
  areEnumsComplete = true;
  /** Whether any file defines an `infix`. If none does, no operator needs to be looked up. */
  hasOperators = false;
  /** The parser may have dropped an instance, so that a missing one is not worth reporting. */
  mayLackInstances = false;
  /** Likewise the names in the head of an instance, and the parameters with a constraint, that had a mistake. */
  readonly doubtful = new Set<string | TypeParameter>();
  /** The definition to blame if the budget runs out. */
  current: { readonly description: string; readonly span: Span } | undefined = undefined;
  /** Whether a join of anonymous records keeps the fields that only some of them have, and whether one has. */
  keepsFields = true;
  hasKeptFields = false;

  tagFor: ((name: Span) => number) | undefined = undefined;
  private nextTag: number = Tag.FirstOfScript;

  constructor(
    readonly library: StandardLibrary,
    readonly diagnostics: Diagnostics,
    readonly budget: Budget,
    readonly observer?: NameObserver,
  ) {
    this.instances = new InstanceIndex(library);
  }

  /** Searching for what was meant is slow, and nobody reads past the first errors. */
  get isSuggesting(): boolean {
    return this.diagnostics.errorCount < MAX_SUGGESTIONS;
  }

  suggest({ text, span }: Name, candidates: Iterable<string>): Suggestion[] {
    return this.isSuggesting ? namesMeant(span, text, candidates) : [];
  }

  newTag(name: Span): number {
    return this.tagFor?.(name) ?? this.nextTag++;
  }
}
