/**
 * Strings whose values the host lists, and the warning `unlisted-value`. Such a string has the type `String`, with a note
 * that inference carries along blindly, even into `plan + "s"`. So the note counts only on a value that is seen to come
 * from the host's declarations.
 */

import { fixOf, replace } from "../../diagnostics/fix.js";
import { textOf, type Span } from "../../diagnostics/source.js";
import { spellText } from "../../model/describe.js";
import { membersOf } from "../../model/members.js";
import { STRING } from "../../model/standard-types.js";
import type { Expression, Local } from "../../model/typed-tree.js";
import { resolve, type Type } from "../../model/types.js";
import { NONE } from "../../runtime/values/standard.js";
import { Tag } from "../../runtime/values/tags.js";
import { shortened } from "../../support/shortened.js";
import { closestName } from "../scope/suggest.js";
import type { LintContext } from "./lint-context.js";
import { branchesOf, knownText, originOf } from "./origins.js";
import { warn } from "./warn.js";

const MAX_STEPS = 64;
const MAX_SHOWN = 8;
const MAX_SHOWN_LENGTH = 40;

/** The variables and values whose origin the tree does not show. */
const declared = new WeakMap<Local | Expression, Type>();

/** For an input, a discriminator, and a part of a declared value that a pattern or a loop has named. */
export function noteDeclared(value: Local | Expression): void {
  declared.set(value, value.type);
}

/** `plan ?? "none"` is one of the plans, or that. */
export function noteDefault(result: Expression, option: Expression, fallback: Expression): void {
  const [listed, text] = [listedFor(option), knownText(fallback)];
  if (listed && text !== undefined)
    declared.set(result, { ...STRING, listed: listed.includes(text) ? listed : [...listed, text] });
}

/** The value's type, if the lists in it can be believed. */
export function declaredTypeOf(whole: Expression): Type | undefined {
  let steps = 0;
  const visit = (value: Expression): Type | undefined => {
    const known = declared.get(value.kind === "local" ? value.local : value);
    if (known || ++steps > MAX_STEPS) return known;
    if (value.kind === "block") return value.isAscription === true ? undefined : visit(value.result);
    const first =
      value.kind === "local" &&
      value.local.mode === "plain" &&
      !value.local.hasStatedType &&
      value.local.values[0];
    return (first && visit(first)) || (isOfHost(value.type) || isDeclared(value) ? value.type : undefined);
  };
  const isDeclared = (value: Expression): boolean => {
    switch (value.kind) {
      case "field":
      case "index":
        return visit(value.target) !== undefined;
      case "call":
        return value.callee.origin.owner === "host";
      case "global":
        return value.symbol.origin.owner === "host";
      case "bind":
        return visit(value.source) !== undefined;
      case "constant":
        return value.value === NONE;
      case "struct":
        return (
          value.args.length <= MAX_STEPS &&
          value.args.every((part) => visit(part.value) ?? isPlain(part.value.type))
        );
      // A link of a chain with `?.`.
      case "if":
        return (
          value.otherwise.kind === "constant" && value.branches.length === 1 && branchesOf(value).every(visit)
        );
      default:
        return false;
    }
  };
  return visit(whole);
}

/** The list of a string, or of the one that an option, a collection or a union holds. */
export function listedIn(type: Type, depth = 0): readonly string[] | undefined {
  for (const member of membersOf(type)) {
    const [content] = member.kind === "named" && depth < 2 ? member.args : [];
    const listed = (member.kind === "named" && member.listed) || (content && listedIn(content, depth + 1));
    if (listed) return listed;
  }
  return undefined;
}

/** Each side of `=`, `!=` or `in` against the other. */
export function lintListedOperands(context: LintContext, first: Expression, second: Expression): void {
  lintListedValue(context, listedFor(first), second);
  lintListedValue(context, listedFor(second), first);
}

/** What a script gives to a place or a parameter whose values are `listed`. */
export function lintListedValue(
  context: LintContext,
  listed: readonly string[] | undefined,
  value: Expression,
): void {
  if (!listed) return;
  const pending = [value];
  for (const part of pending) {
    const origin = originOf(part);
    const text = knownText(origin);
    if (text !== undefined)
      lintListedText(context, listed, text, part.kind === "block" ? origin.span : part.span);
    else if (pending.length < MAX_STEPS && (part.kind === "block" || part === origin))
      pending.push(...partsOf(origin).slice(0, MAX_STEPS));
  }
}

export function lintListedText(
  context: LintContext,
  listed: readonly string[],
  text: string,
  span: Span,
): void {
  context.checker.budget.spend(listed.length >> 4);
  if (listed.includes(text)) return;
  const brief = (each: string): string => spellText(shortened(each, MAX_SHOWN_LENGTH));
  const more = listed.length > MAX_SHOWN ? ` and ${listed.length - MAX_SHOWN} more` : "";
  const meant = closestName(text, listed);
  const isWritten = /^["']/.test(textOf(span));
  warn(context, "unlisted-value", span, {
    message: `${brief(text)} is not one of the values that this can have: ${listed.slice(0, MAX_SHOWN).map(brief).join(", ")}${more}.`,
    hint: meant === undefined ? "Use one of those." : `Did you mean ${brief(meant)}?`,
    fixes: (meant === undefined ? (listed.length > MAX_SHOWN ? [] : listed) : [meant]).flatMap((each) =>
      isWritten ? fixOf(`Write ${brief(each)}`, replace(span, spellText(each))) : [],
    ),
  });
}

export function listedFor(value: Expression): readonly string[] | undefined {
  const type = declaredTypeOf(value);
  return type && listedIn(type);
}

function partsOf(value: Expression): readonly Expression[] {
  if (value.kind === "array") return value.items;
  if (value.kind === "struct" && value.shape.tag === Tag.Some) return value.args.map((part) => part.value);
  return branchesOf(value);
}

function isOfHost(type: Type): boolean {
  const resolved = resolve(type);
  return resolved.kind === "named"
    ? resolved.symbol.origin.owner === "host"
    : resolved.kind === "record" && resolved.isOfHost === true;
}

/** Whether it has no list to be wrong about. */
function isPlain(type: Type): boolean {
  return resolve(type).kind === "named" && listedIn(type) === undefined;
}
