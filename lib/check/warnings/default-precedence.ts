/** `default-precedence`: in `a ?? 0 + b` the default is all of `0 + b`, so `b` is not added when `a` is there. */

import { fixOf, surround } from "../../diagnostics/fix.js";
import { spanning, type Span } from "../../diagnostics/source.js";
import type { Chain, Term } from "../terms.js";
import type { LintContext } from "./lint-context.js";
import { quote, warn } from "./warn.js";

/** `fallback` is the last operand of the `??` that `whole` spans. */
export function lintDefault(context: LintContext, whole: Span, fallback: Term): void {
  if (!isArithmetic(fallback)) return;
  let innermost = fallback;
  while (isArithmetic(innermost.first)) innermost = innermost.first;
  const {
    first,
    rest: [link],
  } = innermost;
  if (!link || !looksLikeDefault(first) || isOneNumber(fallback, innermost)) return;
  const meant = spanning(whole, first.span);
  warn(context, "default-precedence", link.operator.span, {
    message: `The default here is all of \`${quote(fallback.span)}\`, so the \`${link.operator.text}\` is skipped when the value is there.`,
    hint: `Put brackets round the part that goes first: \`(${quote(meant)})\`, or \`(${quote(fallback.span)})\` if you mean that.`,
    fixes: [
      fixOf(`Apply \`${link.operator.text}\` in either case`, ...surround("(", meant, ")")),
      fixOf("Make all of it the default", ...surround("(", fallback.span, ")")),
    ],
  });
}

function isArithmetic(term: Term): term is Chain {
  return term.kind === "chain" && ["sum", "product", "power"].includes(term.level);
}

/** `discount ?? price * 10%` reads as it works. A literal or a constant first looks like the whole default. */
function looksLikeDefault(term: Term): boolean {
  if (term.kind === "group") return looksLikeDefault(term.inner);
  if (term.kind === "name") return /^\p{Lu}[\p{Lu}\d_]+$/u.test(term.text);
  return term.kind === "number" || term.kind === "string" || term.kind === "collection";
}

/** `60 * 60` and `1 / 3` spell one number, but nobody spells one as `0 + 1`, `1 * 2` or `100 / 10`. */
function isOneNumber(fallback: Chain, { first, rest }: Chain): boolean {
  if (fallback.level === "sum" || first.kind !== "number") return false;
  const isNeutral =
    first.digits === 0n || (first.digits === 1n && first.exponent === 0 && rest[0]?.operator.text === "*");
  const [link] = rest;
  const divisor = link?.operator.text === "/" && link.operand.kind === "number" ? link.operand.digits : 0n;
  const isExact = divisor > 0n && !first.isFraction && first.digits % divisor === 0n;
  return (
    !isNeutral && !isExact && [...rest, ...fallback.rest].every(({ operand }) => operand.kind === "number")
  );
}
