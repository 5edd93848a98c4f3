/** `lost-change`: a `mut` copy of a loop's variable is changed and never read again, so the collection stays as it was. */

import type { Span } from "../../diagnostics/source.js";
import type { Call, Expression, Local } from "../../model/typed-tree.js";
import { isUnit } from "../../model/types.js";
import type { Lint, LintContext } from "./lint-context.js";
import { warn } from "./warn.js";

export const CHANGING_ITEMS =
  "To change a collection, make a new one with `xs.map(x => …)`, or loop with `for i, x in xs` and write to `xs[i]` of a `mut xs`.";

interface Copy {
  /** How many loops it is in. */
  readonly depth: number | undefined;
  lastChange?: Span;
  /** Whether it is changed in a further loop, whose earlier lines then run after the change. */
  isChangedInLoop?: boolean;
}

export function noteVariable(context: LintContext, local: Local): void {
  const source = local.mode === "mut" ? rootOf(local.values[0]) : undefined;
  if (source && context.bindingOf(source)?.role === "loop")
    context.lint(LoopCopies).copies.set(local, { depth: context.region?.loops.length });
}

/** `span` is all of what writes to the place. */
export function noteChange(context: LintContext, place: Expression, span: Span): void {
  const root = rootOf(place);
  const copy = root && context.startedLint(LoopCopies)?.copies.get(root);
  if (!copy) return;
  copy.lastChange = span;
  copy.isChangedInLoop ||= context.region?.loops.length !== copy.depth;
}

/** One that gives a result, as `remove_at` does, may be called for that. */
export function noteChangingCall(context: LintContext, { args, type, span }: Call): void {
  if (isUnit(type)) for (const { value, isMut } of args) if (isMut === true) noteChange(context, value, span);
}

function rootOf(place: Expression | undefined): Local | undefined {
  let root = place;
  while (root?.kind === "field" || root?.kind === "index") root = root.target;
  return root?.kind === "local" ? root.local : undefined;
}

class LoopCopies implements Lint {
  readonly copies = new Map<Local, Copy>();

  constructor(private readonly context: LintContext) {}

  report(): void {
    const uses = new Map<Local, number>();
    for (const local of this.context.reads) uses.set(local, (uses.get(local) ?? 0) + 1);
    for (const [local, { lastChange, isChangedInLoop }] of this.copies) {
      if (!lastChange || local.lastUse > lastChange.end) continue;
      if (isChangedInLoop === true && (uses.get(local) ?? 0) > local.writes.length) continue;
      warn(this.context, "lost-change", lastChange, {
        message: `This changes \`${local.name}\`, which is only a copy of the loop's item, and nothing reads it afterwards.`,
        hint: CHANGING_ITEMS,
        fixes: [],
      });
    }
  }
}
