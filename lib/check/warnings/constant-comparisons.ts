/** `constant-comparison`: a test for "not found", as another language would write it, whose answer never varies. */

import { fixOf, replace, surround, type Fix } from "../../diagnostics/fix.js";
import { textOf } from "../../diagnostics/source.js";
import type { Expression } from "../../model/typed-tree.js";
import { optionContent } from "../inference/unifier.js";
import type { LintContext } from "./lint-context.js";
import { argumentOf, branchesOf, isLibraryCall, isNone, knownNumber, originOf } from "./origins.js";
import { asPrimary, stateType, warn, type Operation } from "./warn.js";

/** `find` gives 0 where others give -1, so it is never negative. */
export function lintFindComparison(
  context: LintContext,
  { operator, terms, operands, result }: Operation,
): void {
  const side = operands.findIndex((operand) => isFind(originOf(operand)));
  const [term, other] = [terms[side], operands[1 - side]];
  if (!term || !other) return;
  const limit = isNone(other) ? -1 : knownNumber(other);
  const text = side === 0 ? operator.text : (MIRRORED.get(operator.text) ?? operator.text);
  if (limit === undefined || limit > 0 || (limit === 0 && text !== ">=" && text !== "<")) return;
  const isTrue = [">", ">=", "!="].includes(text);
  const meant = isTrue ? "> 0" : "= 0";
  warn(context, "constant-comparison", result.span, {
    message: `This is always ${isTrue}: \`find\` counts from 1, and gives 0 if it finds nothing.`,
    hint: `To test that ${isTrue ? "it found something" : "it found nothing"}, write \`${meant}\`. If you mean it, write \`${isTrue}\`.`,
    fixes: [
      fixOf(
        `Test that ${isTrue ? "something" : "nothing"} was found`,
        replace(result.span, `${textOf(term.span)} ${meant}`),
      ),
      stateType(`Keep it always ${isTrue}`, operands[side] ?? other, term.span),
    ],
  });
}

/** `index_of` gives `None` where others give -1 or 0, and `None` is above every number. Says whether it warned. */
export function lintIndexOfComparison(
  context: LintContext,
  { operator, terms, operands, result }: Operation,
): boolean {
  const misread = misreadIndexOf(context, operands);
  if (!misread) return false;
  const { side, limit } = misread;
  const term = terms[side];
  const text = side === 0 ? operator.text : (MIRRORED.get(operator.text) ?? operator.text);
  const isTrue = [">", ">=", "!="].includes(text);
  const test = `${asPrimary(term)}.${isTrue ? "is_some" : "is_none"}()`;
  const fixes = [
    fixOf(`Test that ${isTrue ? "something" : "nothing"} was found`, replace(result.span, test)),
  ];
  // Those who count from 0 mean the first item by it.
  if (limit === 0 && !MIRRORED.has(text)) {
    const title = `Test that it is ${isTrue ? "not " : ""}the first item`;
    fixes.unshift(fixOf(title, replace(result.span, `${textOf(term.span)} ${text} 1`)));
  }
  warn(context, "constant-comparison", result.span, {
    message: `This is always ${isTrue}: \`index_of\` counts from 1, and gives \`None\` if it finds nothing.`,
    hint: "To test whether it found something, write `.is_some()` or `.is_none()`, or use `in`.",
    fixes: [...fixes, fixOf(`Keep it always ${isTrue}`, replace(result.span, `${isTrue}`))],
  });
  return true;
}

/** Which side is an `index_of`, if the other is a number that it never gives. */
export function misreadIndexOf(
  context: LintContext,
  operands: Operation["operands"],
): { side: 0 | 1; limit: number } | undefined {
  const side = isLibraryCall(originOf(operands[0]), "index_of") ? 0 : 1;
  const [own, other] = [operands[side], originOf(operands[side === 0 ? 1 : 0])];
  if (!isLibraryCall(originOf(own), "index_of") || !optionContent(context, own.type)) return undefined;
  const limit = knownNumber((other.kind === "struct" ? other.args[0]?.value : undefined) ?? other);
  return limit !== undefined && limit <= 0 ? { side, limit } : undefined;
}

const MIRRORED: ReadonlyMap<string, string> = new Map([
  ["<", ">"],
  ["<=", ">="],
  [">", "<"],
  [">=", "<="],
]);

/** On Json, it is a choice between that of a string and that of an array. */
function isFind(value: Expression): boolean {
  if (value.kind === "if") return branchesOf(value).every((branch) => isFind(originOf(branch)));
  return isLibraryCall(value, "find") && ["String", "Array"].includes(value.callee.origin.namespace);
}

/** A table's `get` and an array's index give the value itself, and stop the run if there is none. */
export function lintNoneComparison(
  context: LintContext,
  { operator, terms, operands, result }: Operation,
): void {
  const side = 1 - operands.findIndex(isNone);
  const [term, value] = [terms[side], operands[side]];
  if (!term || !value || optionContent(context, value.type)) return;
  const access = originOf(value);
  const lookup = asLookup(access);
  if (!lookup) return;
  const [failing, safe] =
    access.kind === "index"
      ? ["an index", access.accessor ? "lookup(key)" : "get(i)"]
      : ["a table's `get`", "lookup(key)"];
  warn(context, "constant-comparison", result.span, {
    message: `This is always ${operator.text === "!="}: ${failing} gives the value itself, and never \`None\`.`,
    hint: `Use \`.${safe}\`, which gives \`None\` if there is no such value. If you mean it, wrap the value in \`Some(…)\`.`,
    fixes: [lookup, fixOf("Keep the comparison", ...surround("Some(", term.span, ")"))],
  });
}

function asLookup(access: Expression): Fix | undefined {
  const title = "Test whether it is there";
  const [whole, key] = partsOf(access);
  if (!whole || !key) return undefined;
  const owner = whole.span.start === access.span.start ? textOf(whole.span) : `(${textOf(whole.span)})`;
  return fixOf(
    title,
    replace(
      access.span,
      `${owner}.${access.kind === "index" && !access.accessor ? "get" : "lookup"}(${textOf(key.span)})`,
    ),
  );
}

function partsOf(access: Expression): (Expression | undefined)[] {
  if (access.kind === "index") return [access.target, access.index];
  const isGet = isLibraryCall(access, "get") && access.callee.origin.namespace === "Table";
  return isGet ? [argumentOf(access, 0), argumentOf(access, 1)] : [];
}
