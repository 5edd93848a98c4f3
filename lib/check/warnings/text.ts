/** `option-in-text`, `json-in-text` and `plain-text`: a string that shows something other than the value that its author had in mind. */

import { fixOf, insert, replace, type Fix } from "../../diagnostics/fix.js";
import { textOf, type Span } from "../../diagnostics/source.js";
import { isJson } from "../../model/members.js";
import { ARRAY, STRING, TABLE } from "../../model/standard-types.js";
import { isValueDefinition } from "../../model/symbols.js";
import type { Expression } from "../../model/typed-tree.js";
import { argsOf } from "../../model/types.js";
import type { Expression as ExpressionNode, Lookalike, StringLiteral } from "../../syntax/tree.js";
import { optionContent } from "../inference/unifier.js";
import { lookupName } from "../scope/file-scope.js";
import type { Lint, LintContext } from "./lint-context.js";
import { argumentOf, knownText } from "./origins.js";
import { asPrimary, quote, warn, type LibraryCall } from "./warn.js";

export interface Interpolation {
  readonly node: ExpressionNode;
  readonly value: Expression;
  /** A path into Json, whose strings are shown without quotes. */
  readonly isPath?: boolean;
}

type Placeholder = Lookalike & { readonly kind: "placeholder" };

const SHOW_VALUE = "Show the value";
const KEEP_TEXT = "Keep it as text";

export function lintText(
  context: LintContext,
  { lookalikes = [] }: StringLiteral,
  shown: readonly Interpolation[],
): void {
  if (!context.scope.file.source) return;
  const suffixes = new Map<number, Span>();
  const interpolated = new Set(
    lookalikes.length === 0 ? [] : shown.flatMap(({ node }) => (node.kind === "name" ? node.text : [])),
  );
  for (const lookalike of lookalikes) {
    if (lookalike.kind === "suffix") suffixes.set(lookalike.span.start, lookalike.span);
    else if (isPlaceholder(context, lookalike, interpolated))
      context.lint(Placeholders).found.push({ ...lookalike, code: meantBy(context, lookalike) });
  }
  for (const { node, value, isPath } of shown) {
    const { type } = value;
    const suffix = suffixes.get(node.span.end);
    const isIndex = suffix?.source.text[suffix.start] === "[";
    if (
      suffix &&
      (isJson(type) ||
        (isIndex ? (argsOf(type, ARRAY) ?? argsOf(type, TABLE)) : optionContent(context, type)))
    )
      warnOfSuffix(context, node.span, suffix, isIndex || isJson(type));
    else if (isJson(type) && isPath !== true) warnOfJson(context, node);
    else if (optionContent(context, value.type)) warnOfOption(context, { node, value });
  }
}

/** `join` shows each item, and so would show `Some(…)` and `None`. */
export function lintJoin(context: LintContext, { call, dot }: LibraryCall): void {
  const [item] = argsOf(argumentOf(call, 0)?.type ?? STRING, ARRAY) ?? [];
  if (!dot || !item || !optionContent(context, item)) return;
  const { span } = dot.node.name;
  warn(context, "option-in-text", span, {
    message: "These items may be missing, so the text would show `Some(…)` and `None`.",
    hint: "Leave the missing ones out with `.present()`. If you mean that text, write `.map(show)` first.",
    fixes: [
      fixOf("Leave out the missing values", insert(span.start, "present().")),
      fixOf("Show `Some(…)` or `None`", insert(span.start, "map(show).")),
    ],
  });
}

/** Whoever searches text for `{name}` is filling in a template, and means the braces. */
export function noteSearchedText(context: LintContext, { call }: LibraryCall): void {
  const target = argumentOf(call, 1);
  const text = target && knownText(target);
  if (text !== undefined) context.startedLint(Placeholders)?.searchedFor.add(text);
}

function warnOfOption(context: LintContext, { node, value }: Interpolation): void {
  const { span } = node;
  const isText = argsOf(optionContent(context, value.type) ?? value.type, STRING.symbol) !== undefined;
  const meant =
    isText && node.kind !== "run" && node.kind !== "if"
      ? `${textOf(span)} ?? ""`
      : orNothing(asPrimary(node), isText);
  warn(context, "option-in-text", span, {
    message: `\`${quote(span)}\` may be missing, so the text will have \`Some(…)\` or \`None\` in it.`,
    hint: `Say what to show if it is missing: \`$(${orNothing(quote(span), isText)})\`. If you mean \`Some(…)\`, write \`$(show(…))\`.`,
    fixes: [
      fixOf("Show the value, or nothing if it is missing", rewritten(span, meant)),
      fixOf("Show `Some(…)` or `None`", rewritten(span, `show(${textOf(span)})`)),
    ],
  });
}

function warnOfJson(context: LintContext, node: ExpressionNode): void {
  const { span } = node;
  warn(context, "json-in-text", span, {
    message: `\`${quote(span)}\` is Json, so if it is a string, the text will have its quotes in it.`,
    hint: "For the string alone, add `.to_text()`. If you mean JSON, add `.stringify()`.",
    fixes: [
      fixOf("Show a string without its quotes", rewritten(span, `${asPrimary(node)}.to_text()`)),
      fixOf("Show it as JSON", rewritten(span, `${asPrimary(node)}.stringify()`)),
    ],
  });
}

/** `$name` has no brackets of its own. */
function rewritten(span: Span, code: string): Fix["edits"][number] {
  return replace(span, span.source.text[span.start - 1] === "$" ? `(${code})` : code);
}

function orNothing(option: string, isText: boolean): string {
  return `${option}${isText ? "" : "?.show()"} ?? ""`;
}

/** `"$a?.b"` and `"$xs[1]"`: only plain dots continue an interpolation. */
function warnOfSuffix(context: LintContext, name: Span, suffix: Span, isIndex: boolean): void {
  const whole = { ...name, end: suffix.end };
  const code = textOf(whole);
  const attempts = isIndex ? [code] : [orNothing(code, true), orNothing(code, false)];
  warn(context, "plain-text", suffix, {
    message: `Only \`${quote(name)}\` is put into the text. The \`${quote(suffix)}\` after it is shown as it is written.`,
    hint: `Put brackets round all of it: \`$(${quote(whole)})\`. If you mean the characters, write \`$(show(${quote(name)}))\` before them.`,
    fixes: [
      ...attempts.map((attempt) => fixOf(SHOW_VALUE, replace(whole, `(${attempt})`))),
      fixOf(KEEP_TEXT, replace(name, `(show(${textOf(name)}))`)),
    ],
  });
}

/** Whoever has written `$name` in a string knows how, and means a `{name}` beside it. */
function isPlaceholder(
  context: LintContext,
  { code, names, hasDollar }: Placeholder,
  interpolated: ReadonlySet<string>,
): boolean {
  return (hasDollar || !interpolated.has(code)) && names.some((name) => isValue(context, name));
}

function isValue(context: LintContext, name: string): boolean {
  return (
    context.lookup(name) !== undefined ||
    lookupName(context.scope, name, isValueDefinition).some(
      ({ kind, origin }) => kind === "constant" && origin.owner !== "library",
    )
  );
}

function meantBy(context: LintContext, { code, places }: Placeholder): string {
  if (places !== undefined) return `Decimal(${code}).format(${places})`;
  const type = context.lookup(code)?.local.type;
  const content = type && optionContent(context, type);
  return content ? orNothing(code, argsOf(content, STRING.symbol) !== undefined) : code;
}

class Placeholders implements Lint {
  readonly searchedFor = new Set<string>();
  readonly found: Placeholder[] = [];

  constructor(private readonly context: LintContext) {}

  report(): void {
    for (const { span, code, hasDollar } of this.found) {
      if (this.searchedFor.has(textOf(span))) continue;

      const brace = span.start + textOf(span).lastIndexOf("{");
      const escape = hasDollar
        ? insert(span.start, "\\")
        : replace({ start: brace, end: brace + 1 }, "\\u{7B}");

      warn(this.context, "plain-text", span, {
        message: `\`${quote(span)}\` is shown as it is written. It puts no value into the text.`,
        hint: `To show the value, write \`$(${code})\`. If you mean the characters, ${hasDollar ? "write `\\$` for the `$`" : "put the text in single quotes"}.`,
        fixes: [fixOf(SHOW_VALUE, replace(span, `$(${code})`)), fixOf(KEEP_TEXT, escape)],
      });
    }
  }
}
