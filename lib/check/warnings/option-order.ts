/** `option-order`: `None` comes after every `Some`, so a missing value counts as the greatest. */

import { fixOf, insert, replace, type Fix, type TextEdit } from "../../diagnostics/fix.js";
import { textOf } from "../../diagnostics/source.js";
import type { Expression } from "../../model/typed-tree.js";
import { resolve } from "../../model/types.js";
import { NOT, TAG_IS } from "../../runtime/intrinsics.js";
import { Tag } from "../../runtime/values/tags.js";
import { optionContent } from "../inference/unifier.js";
import type { Term } from "../terms.js";
import type { Guard, LintContext } from "./lint-context.js";
import {
  argumentOf,
  argumentsOf,
  isLibraryCall,
  isNone,
  isSameValue,
  knownNumber,
  originOf,
} from "./origins.js";
import {
  asPrimary,
  isPrimary,
  stateType,
  unusedName,
  warn,
  type LibraryCall,
  type Operation,
} from "./warn.js";

const MAX_GUARDS = 32;
const MESSAGE = "A missing value (`None`) counts as greater than every value that is there.";

export function lintOptionComparison(context: LintContext, operation: Operation): void {
  const { operator, terms, operands, result } = operation;
  const isDoubtful = operands.map((operand) => mayBeMissing(context, operand));
  if (!isDoubtful.includes(true) || !usesDerivedOrder(context)) return;
  const [left, right] = terms;
  const answer = { "<": "= LessThan", "<=": "!= GreaterThan", ">": "= GreaterThan", ">=": "!= LessThan" }[
    operator.text
  ];
  warn(context, "option-order", operator.span, {
    message: MESSAGE,
    hint: "Test first that each is there, with `.is_some()`, or give each a default with `??`. If you mean that order, use `compare(a, b)`.",
    fixes: [
      fixOf("Be false if a value is missing", falseIfMissing(context, operation, isDoubtful)),
      fixOf(
        "Count a missing value as the greatest",
        replace(result.span, `compare(${textOf(left.span)}, ${textOf(right.span)}) ${answer ?? ""}`),
      ),
    ],
  });
}

function falseIfMissing(
  context: LintContext,
  { operator, terms, result }: Operation,
  isDoubtful: readonly boolean[],
): TextEdit {
  const doubtful = terms.filter((_, side) => isDoubtful[side]);
  if (doubtful.every(isPath))
    return insert(result.span.start, doubtful.map(({ span }) => `${textOf(span)}.is_some() && `).join(""));
  const [left, right] = terms.map((term) => (isPath(term) ? textOf(term.span) : `(${textOf(term.span)})`));
  const [a, b] = [unusedName(context, "a"), unusedName(context, "b")];
  return replace(
    result.span,
    `(${left}.fmap(${a} => ${right}.map(${b} => ${a} ${operator.text} ${b})) ?? false)`,
  );
}

/** Names and plain dots, which can be written twice and are known again. */
function isPath(term: Term): boolean {
  return term.kind === "member" ? !term.isOptional && isPath(term.target) : term.kind === "name";
}

/** `max` and `min` of two Options, and `maximum` and `minimum` of a collection of them. */
export function lintOptionExtreme(context: LintContext, written: LibraryCall): void {
  const { call } = written;
  const isOfTwo = call.args.length === 2;
  const isDoubtful = isOfTwo
    ? call.args.some(({ value }) => mayBeMissing(context, value))
    : optionContent(context, optionContent(context, call.type) ?? call.type) !== undefined;
  if (!isDoubtful || !usesDerivedOrder(context)) return;
  const extreme = call.callee.name.startsWith("max") ? "maximum" : "minimum";
  const last = extreme === "maximum" ? -1 : 1;
  warn(context, "option-order", call.span, {
    message: MESSAGE,
    hint: `Leave the missing ones out: \`${isOfTwo ? "{a, b}" : ""}.present().${extreme}()\`. If you mean that order, write \`.sorted().get(${last})\`.`,
    fixes: extremeFixes(written, extreme, last),
  });
}

/** `max_by` with a key that may be missing, which picks an item that lacks it. */
export function lintOptionKey(context: LintContext, { call, args, dot }: LibraryCall): void {
  const [written, key] = [args[1]?.value, argumentOf(call, 1)];
  if (!dot || written?.kind !== "lambda" || key?.kind !== "lambda" || written.body.kind === "ascription")
    return;
  const [items, { value }] = [argumentOf(call, 0), key.body];
  // Whoever has filtered the items has probably seen to it.
  if (!items || isLibraryCall(originOf(items), "filter")) return;
  if (!mayBeMissing(context, value) || !usesDerivedOrder(context)) return;
  const head = textOf({ ...written.span, end: written.body.span.start });
  const filter = `filter(${head}${asPrimary(written.body)}.is_some())${dot.isInsideOption ? "?." : "."}`;
  warn(context, "option-order", call.span, {
    message: MESSAGE,
    hint: "Leave out the items that lack it with `filter`, or give it a default with `??`.",
    fixes: [
      fixOf("Leave out the missing values", insert(dot.node.name.span.start, filter)),
      stateType("Count a missing value as the greatest", value, written.body.span),
    ],
  });
}

function extremeFixes({ call, args, dot }: LibraryCall, extreme: string, last: number): Fix[] {
  const terms = args.map(({ value }, index) => (index === 0 && dot ? dot.node.target : value));
  const [sole] = terms.length === 1 ? terms : [];
  const ending = (rest: string): TextEdit => {
    if (sole && dot) return replace({ start: dot.node.name.span.start, end: call.span.end }, rest);
    const items = terms.map(({ span }) => textOf(span)).join(", ");
    return replace(call.span, `${sole ? (isPrimary(sole) ? items : `(${items})`) : `{${items}}`}.${rest}`);
  };
  const keep = "Count a missing value as the greatest";
  return [
    fixOf("Leave out the missing values", ending(`present().${extreme}()`)),
    fixOf(keep, ending(sole ? `sorted().get(${last})` : `sorted()[${last}]`)),
    fixOf(keep, ending(`to_array().sorted().get(${last})`)),
  ];
}

/** An instance of the script's own is a decision about where `None` belongs. */
function usesDerivedOrder({ checker, solver }: LintContext): boolean {
  const { library } = checker;
  const option = { kind: "named", symbol: library.enum("Option"), args: [] } as const;
  const isChosen = solver.preferences.some(
    ({
      instance: {
        args: [type],
      },
    }) => {
      const own = type && resolve(type);
      return own?.kind === "named" && own.symbol === option.symbol;
    },
  );
  return !isChosen && !checker.instances.hasOwn(library.class("Compare"), option);
}

function mayBeMissing(context: LintContext, value: Expression): boolean {
  if (!optionContent(context, value.type)) return false;
  const origin = originOf(value);
  if (origin.kind === "struct" && origin.shape.tag === Tag.Some) return false;
  const known = context.guards.slice(-MAX_GUARDS);
  for (const { condition, holds } of known) {
    const test = originOf(condition);
    if (showsPresent(test, holds, value)) return false;
    for (const implied of impliedBy(test, holds)) if (known.length < 2 * MAX_GUARDS) known.push(implied);
  }
  return true;
}

/** What is known of the parts of a `&&` that holds, an `||` that does not, or a `!`. */
function impliedBy(test: Expression, holds: boolean): Guard[] {
  if (test.kind === "logical" && holds === (test.operator === "and"))
    return test.operands.slice(0, MAX_GUARDS).map((condition) => ({ condition, holds }));
  return test.kind === "builtin" && test.builtin === NOT
    ? test.args.map((condition) => ({ condition, holds: !holds }))
    : [];
}

/** Whether `value` must be a `Some` if the test came out as `holds`. */
function showsPresent(test: Expression, holds: boolean, value: Expression): boolean {
  const isValue = (other: Expression | undefined): boolean =>
    other !== undefined && isSameValue(other, value);
  if (test.kind === "builtin") {
    const [subject, tag] = test.args;
    return (
      test.builtin === TAG_IS &&
      isValue(subject) &&
      tag !== undefined &&
      knownNumber(tag) === (holds ? Tag.Some : Tag.None)
    );
  }
  if (isLibraryCall(test, holds ? "is_some" : "is_none")) return isValue(argumentOf(test, 0));
  const sides = argumentsOf(test, holds ? "!=" : "=");
  return sides.some(isValue) && sides.some(isNone);
}
