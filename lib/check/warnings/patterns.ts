/** `ambiguous-pattern` and `literal-pattern`: text that is taken for a regular expression, or the other way round. */

import { fixOf, insert, replace } from "../../diagnostics/fix.js";
import { textOf, type Span } from "../../diagnostics/source.js";
import { STRING } from "../../model/standard-types.js";
import { isValueDefinition } from "../../model/symbols.js";
import type { Expression } from "../../model/typed-tree.js";
import { argsOf } from "../../model/types.js";
import type { MemberAccess } from "../../syntax/tree.js";
import { lookupName } from "../scope/file-scope.js";
import { REGEX_NAMESPACE } from "../scope/unimported.js";
import type { LintContext } from "./lint-context.js";
import { argumentOf, argumentsOf, knownText, labelOf, someOrigin } from "./origins.js";
import { asPrimary, quote, warn, type LibraryCall } from "./warn.js";

/** What few would search for as plain text: a class, a repeat, an anchor or a choice. */
const REGEX_SYNTAX =
  /^\[[^\]]{2,40}\]$|\\[dwsbDWS.]|\[[^\]]{1,40}\][*+?{]|\[(?:\^|\w-\w|[.,;\s])|[.\w)\s][*+]|^\^.|.\$$|\w\|\w/;
const PATTERN_NAME = /pattern|regex|^\$?re$/i;
const MAX_SEARCHED = 200;

/** For `receiver.matches(argument)`, which takes the receiver as the pattern. `span` is that of the argument. */
export function warnOfAmbiguousPattern(
  context: LintContext,
  { target, name }: MemberAccess,
  receiver: Expression,
  argument: Expression,
  span: Span,
): void {
  const fixes = [
    fixOf(`Use \`${quote(span)}\` as the pattern`, insert(span.start, "pattern := ")),
    fixOf(`Use \`${quote(target.span)}\` as the pattern`, insert(span.start, "text := ")),
  ];
  warn(context, "ambiguous-pattern", name.span, {
    message: `Either side could be the pattern. As it stands, the pattern is \`${quote(target.span)}\`, and it is looked for in \`${quote(span)}\`.`,
    hint: `Say which is which: \`.${name.text}(pattern := …)\`, or \`.${name.text}(text := …)\` if you mean it as it stands.`,
    fixes: likenessToPattern(receiver) > likenessToPattern(argument) ? fixes.reverse() : fixes,
  });
}

/** `matches(email, '^ann')` has the order of SQL and Excel, and takes the address as the pattern. */
export function lintPatternOrder(
  context: LintContext,
  { call, args: [first, second], dot }: LibraryCall,
): void {
  const [pattern, text] = [argumentOf(call, 0), argumentOf(call, 1)];
  if (dot || !first || !second || first.label || second.label || !pattern || !text) return;
  if (!argsOf(pattern.type, STRING.symbol) || likenessToPattern(text) <= likenessToPattern(pattern)) return;
  const [one, other] = [first.value.span, second.value.span];
  warn(context, "ambiguous-pattern", other, {
    message: `The pattern comes first, so it is \`${quote(one)}\`, and it is looked for in \`${quote(other)}\`.`,
    hint: "Swap the two. If you mean it as it stands, write `text :=` before the second.",
    fixes: [
      fixOf(
        `Use \`${quote(other)}\` as the pattern`,
        replace(one, textOf(other)),
        replace(other, textOf(one)),
      ),
      fixOf("Keep the order", insert(other.start, "text := ")),
    ],
  });
}

/** `'^ann'.matches(email)` with no import, where the value before the dot is always the text. */
export function lintTextOrder(context: LintContext, { call, args: [, second], dot }: LibraryCall): void {
  const [text, pattern] = [argumentOf(call, 0), argumentOf(call, 1)];
  if (!dot || dot.isInsideOption || !second || second.label || !text || !pattern) return;
  if (!argsOf(pattern.type, STRING.symbol) || likenessToPattern(pattern) > 0 || likenessToPattern(text) < 2)
    return;
  const { target } = dot.node;
  const { span } = second.value;
  warn(context, "ambiguous-pattern", target.span, {
    message: `The text comes before the dot, so the pattern is \`${quote(span)}\`, and it is looked for in \`${quote(target.span)}\`.`,
    hint: "Swap the two. If you mean it as it stands, write `pattern :=` before the argument.",
    fixes: [
      fixOf(
        `Use \`${quote(target.span)}\` as the pattern`,
        replace(target.span, asPrimary(second.value)),
        replace(span, textOf(target.span)),
      ),
      fixOf("Keep the order", insert(span.start, "pattern := ")),
    ],
  });
}

function likenessToPattern(value: Expression): number {
  const name = labelOf(value);
  const pieces = (text: Expression): Expression[] => argumentsOf(text, "concat", "add", "combine");
  if (someOrigin(value, (piece) => hasRegexSyntax(knownText(piece) ?? ""), pieces)) return 3;
  if (PATTERN_NAME.test(name.slice(0, MAX_SEARCHED))) return 2;
  return knownText(value) === undefined ? 0 : 1;
}

function hasRegexSyntax(text: string): boolean {
  return REGEX_SYNTAX.test(text.slice(0, MAX_SEARCHED));
}

/** `text.split('\s+')` is the `split` of String, even in a file that has imported that of `ava.regex`. */
export function lintLiteralPattern(
  context: LintContext,
  { call, args: [, pattern], dot }: LibraryCall,
): void {
  const { name } = call.callee;
  const searched = argumentOf(call, 1);
  if (!dot || dot.isInsideOption || !pattern || pattern.label || !searched) return;
  if (!["find", "replace", "split"].includes(name) || !hasRegexSyntax(knownText(searched) ?? "")) return;
  if (
    !lookupName(context.scope, name, isValueDefinition).some(
      ({ origin }) => origin.namespace === REGEX_NAMESPACE,
    )
  )
    return;
  const { span } = pattern.value;
  const [head, text] = [{ start: call.span.start, end: span.end }, textOf(dot.node.target.span)];
  const [before, after] = name === "find" ? ["(", "?.index ?? 0)"] : ["", ""];
  warn(context, "literal-pattern", span, {
    message: `After a dot, \`${name}\` looks for these very characters, and not for a regular expression.`,
    hint: `For a regular expression, write \`${name}(pattern, text…)\`. If you mean the characters, write \`String.${name}(text, …)\`.`,
    fixes: [
      fixOf(
        "Use it as a regular expression",
        replace(head, `${before}${name}(${textOf(span)}, ${text}`),
        insert(call.span.end, after),
      ),
      fixOf("Look for these very characters", replace(head, `String.${name}(${text}, ${textOf(span)}`)),
    ],
  });
}
