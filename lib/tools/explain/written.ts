/**
 * What the author wrote, as the checker reports it. The typed tree cannot tell, since sugar has become several nodes
 * with one span. Everything is kept by span, because the checker may copy a node or check a term again.
 */

import type { Context, Observer, Term } from "../../check/index.js";
import type { SourceFile, Span } from "../../diagnostics/source.js";
import type { Expression } from "../../model/typed-tree.js";
import { entryOf } from "../../support/memo.js";
import type { Name } from "../../syntax/tree.js";

export interface Comparison {
  readonly operator: string;
  readonly sides: readonly Span[];
}

export class Written implements Observer {
  private readonly kinds = new BySpan<Expression["kind"]>();
  private readonly comparisons = new BySpan<Comparison>();
  private readonly inputPaths = new BySpan<true>();

  lookingUp(name: Name, context: Context): void {
    if (context.lookup(name.text)?.role === "input") this.inputPaths.set(name.span, true);
  }

  checked(expression: Expression, term: Term): void {
    if (term.kind === "typed") return;
    this.kinds.set(expression.span, expression.kind);
    if (this.inputPaths.get(rootOf(term).span)) this.inputPaths.set(term.span, true);
    const link = term.kind === "chain" && term.level === "comparison" && term.rest[0];
    if (!link) return;
    const sides = [term.first, link.operand].map((side) => ungrouped(side).span);
    this.comparisons.set(term.span, { operator: link.operator.text, sides });
  }

  /** Whether it is what stands at its span, rather than a conversion or a test of that. */
  isWhole({ span, kind }: Expression): boolean {
    return this.kinds.get(span) === kind;
  }

  comparisonAt(span: Span): Comparison | undefined {
    return this.comparisons.get(span);
  }

  /** Whether it is the name of an input, with any dots and indexes after it. */
  isInputPath(span: Span): boolean {
    return this.inputPaths.get(span) === true;
  }
}

function rootOf(term: Term): Term {
  let root = term;
  while (root.kind === "member" || root.kind === "brackets") root = root.target;
  return root;
}

function ungrouped(term: Term): Term {
  return term.kind === "group" ? ungrouped(term.inner) : term;
}

export function isSameSpan(a: Span, b: Span): boolean {
  return a.start === b.start && a.end === b.end && a.source === b.source;
}

class BySpan<T> {
  private readonly files = new Map<SourceFile, Map<string, T>>();

  get({ source, start, end }: Span): T | undefined {
    return this.files.get(source)?.get(`${start}-${end}`);
  }

  set({ source, start, end }: Span, value: T): void {
    entryOf(this.files, source, () => new Map<string, T>()).set(`${start}-${end}`, value);
  }
}
