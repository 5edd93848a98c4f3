/** `zero-based-index`: an index that is right where arrays count from 0, and quietly gives another item here. */

import { fixOf, insert, replace } from "../../diagnostics/fix.js";
import type { Span } from "../../diagnostics/source.js";
import { isJson } from "../../model/members.js";
import type { Expression } from "../../model/typed-tree.js";
import type { Lint, LintContext } from "./lint-context.js";
import { argumentOf, argumentsOf, isSameValue, knownNumber, knownText, originOf } from "./origins.js";
import { quote, stateType, warn, type LibraryCall } from "./warn.js";

const MAX_REMEMBERED = 32;

export function lintIndexArgument(context: LintContext, { call, args }: LibraryCall): void {
  const [array, index] = [argumentOf(call, 0), argumentOf(call, 1)];
  const span = args[1]?.value.span;
  if (!array || !index || !span || (args[1]?.label?.text ?? "") === "count") return;
  lintIndex(context, array, index, span);
  if (call.callee.name !== "get" || index.kind !== "constant" || index.value !== 0) return;
  warn(context, "zero-based-index", span, {
    message: "Indexes count from 1, so `get(0)` always gives `None`.",
    hint: "The first item is `get(1)`. If you mean 0, state its type: `(0 :: Int32)`.",
    fixes: [fixOf("Take the first item", replace(span, "1")), stateType("Keep the index", index, span)],
  });
}

/** JavaScript's and Python's slices start at 0, and stop before their end. */
export function lintSlice(context: LintContext, { call }: LibraryCall): void {
  const [first, last] = [argumentOf(call, 1), argumentOf(call, 2)];
  if (!last || first?.kind !== "constant" || first.value !== 0) return;
  // A positive end is the same number either way: to stop before the index n from 0 is to stop at n from 1.
  const end = last.kind === "constant" && typeof last.value === "number" ? last.value : 0;
  const edits = [replace(first.span, "1"), ...(end < 0 ? [replace(last.span, `${end - 1}`)] : [])];
  warn(context, "zero-based-index", first.span, {
    message: "Indexes count from 1, and `slice` includes its last one.",
    hint: "The first two items are `slice(1, 2)`, and all but the last are `slice(1, -2)`.",
    fixes: [fixOf("Count from 1", ...edits), stateType("Keep the index", first, first.span)],
  });
}

export function lintIndex(context: LintContext, array: Expression, index: Expression, span: Span): void {
  if (!context.scope.file.source) return;
  if (isLengthOf(index, array, span)) {
    const { readAtLength } = context.lint(LastIndexes);
    if (readAtLength.length < MAX_REMEMBERED) readAtLength.push(array);
  }
  const [, modulus] = argumentsOf(originOf(index), "%", "mod");
  if (modulus && isLengthOf(modulus, array, span)) {
    warn(context, "zero-based-index", span, {
      message: "A remainder counts from 0, but indexes count from 1.",
      hint: "Add 1 to it. If you mean it as it stands, state its type: `(… :: Int32)`.",
      fixes: [fixOf("Add 1", insert(span.end, " + 1")), stateType("Keep the index", index, span)],
    });
  }
  const [length, offset] = argumentsOf(originOf(index), "subtract");
  const count = offset && knownNumber(offset);
  if (length && count !== undefined && count > 0 && isLengthOf(length, array, span))
    context.lint(LastIndexes).suspects.push({ array, count, span });
}

/** The length of an array that can change counts only if it is read within `index`. */
function isLengthOf(value: Expression, array: Expression, index: Span): boolean {
  const length = originOf(value);
  const measured = measuredBy(length);
  if (!measured || !isSameValue(measured, array)) return false;
  let root = array;
  while (root.kind === "field" || root.kind === "index") root = root.target;
  return (
    root.kind !== "local" ||
    (root.local.writes.at(-1) ?? -1) < length.span.start ||
    length.span.start >= index.start
  );
}

function measuredBy(length: Expression): Expression | undefined {
  const [json] = argumentsOf(length, "json_content");
  const step = json ? originOf(json) : length;
  const isOfJson = step.kind === "index" && isJson(step.target.type) && knownText(step.index) === "length";
  return isOfJson ? step.target : argumentsOf(length, "length", "size")[0];
}

class LastIndexes implements Lint {
  readonly suspects: { readonly array: Expression; readonly count: number; readonly span: Span }[] = [];
  /** Whoever writes `xs[xs.length]` knows how arrays count. */
  readonly readAtLength: Expression[] = [];

  constructor(private readonly context: LintContext) {}

  report(): void {
    for (const { array, count, span } of this.suspects) {
      if (this.readAtLength.some((other) => isSameValue(other, array))) continue;
      const meant = count === 1 ? "the last item" : `item ${count} from the end`;
      warn(this.context, "zero-based-index", span, {
        message: `Indexes count from 1, so \`${quote(span)}\` is not ${meant}, but the one before it.`,
        hint: `For ${meant}, use the index \`-${count}\`. If you mean the one before, use \`-${count + 1}\`.`,
        fixes: [
          fixOf(`Take ${meant}`, replace(span, `-${count}`)),
          fixOf("Take the item before that", replace(span, `-${count + 1}`)),
        ],
      });
    }
  }
}
