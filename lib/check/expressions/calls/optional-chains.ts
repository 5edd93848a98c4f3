/** `?.`, and the dots and indexes after it, which look inside an `Option`. */

import { fixOf, replace } from "../../../diagnostics/fix.js";
import type { Span } from "../../../diagnostics/source.js";
import {
  block,
  choose,
  constant,
  define,
  field,
  hasTag,
  newLocal,
  read,
  struct,
} from "../../../model/build.js";
import { describeValue } from "../../../model/describe.js";
import { findField, isJson, membersOf } from "../../../model/members.js";
import type { Expression } from "../../../model/typed-tree.js";
import { hasError, named, type Type } from "../../../model/types.js";
import { NONE } from "../../../runtime/values/standard.js";
import { Tag } from "../../../runtime/values/tags.js";
import type { Expression as ExpressionNode, MemberAccess } from "../../../syntax/tree.js";
import { optionContent } from "../../inference/unifier.js";
import { warnOfAmbiguousMethod } from "../../warnings/ambiguous-method.js";
import { REGEX_METHOD_NAMES, unimportedNames } from "../../scope/unimported.js";
import { followsOptionalDot, warn } from "../../warnings/warn.js";
import type { Context } from "../context.js";
import { helper, toJson } from "../json/conversions.js";
import { namesCase, ownersOf } from "../json/members.js";
import { findMember, findMethod, hasClassMethod, hasOwn } from "./methods.js";

const ASKS_OPTION = ["get_or", "is_some", "is_none", "to_either"];

/** A needless `?.` gives the plain value, which is made an `Option` for what can only have been meant for one. */
export function asOptionAfterAll(context: Context, value: Expression, node: ExpressionNode): Expression {
  const { type, span } = value;
  const { library } = context;
  const isPlain =
    !isJson(type) && !hasError(type) && !membersOf(type).some((member) => optionContent(context, member));
  if (!isPlain || !followsOptionalDot(node)) return value;
  return struct(named(library.enum("Option"), type), [value], span, library.record("Some"));
}

/** In a chain with `?.`, `None` and Json's `Null` are one: a path goes on through either, and a call stops at either. */
export function beforeOptionalDot(
  context: Context,
  receiver: Expression,
  node: MemberAccess,
  isCalled: boolean,
): Expression {
  const { type, span } = receiver;
  if (isJson(type) && isCalled && node.isOptional)
    return helper(context, "json_present", [receiver], named(context.library.enum("Option"), type), span);
  if (!followsOptionalDot(node)) return receiver;
  const content = optionContent(context, type);
  if (!content && isCalled && ASKS_OPTION.includes(node.name.text) && !findMethod(context, type, node.name))
    return asOptionAfterAll(context, receiver, node.target);
  const isField = content && isJson(content) && !isCalled && !namesCase(content, node.name);
  const isOptionCase = !node.isOptional && namesCase(type, node.name);
  return isField === true && !isOptionCase ? toJson(context, receiver, "`?.`") : receiver;
}

/** In `town?.name.length`, the `.length` is inside the option too, since an `Option` has nothing of that name. */
export function looksInsideOption(
  context: Context,
  receiver: Expression,
  node: MemberAccess,
  isCalled: boolean,
): boolean {
  const { name } = node;
  if (node.isOptional) return isWorthAsking(context, context.known(receiver.type), node.dotSpan);
  const content = followsOptionalDot(node.target) ? optionContent(context, receiver.type) : undefined;
  if (!content) return false;
  const [[outer], [inner]] = [findMember(context, receiver.type, name), findMember(context, content, name)];
  if ((!outer || outer.origin.yields === true) && !hasClassMethod(context, receiver.type, name)) {
    if (findField(content, name.text)) return true;
    // The functions of extensions belong to no type, nor do those of what Json holds, but none takes an Option.
    const isOfExtension = unimportedNames().has(name.text) || REGEX_METHOD_NAMES.includes(name.text);
    const isOfJson = isJson(content) && ownersOf(context, name).length > 0;
    if (!inner && !(isCalled && (isOfExtension || isOfJson))) return false;
    return (inner !== undefined && inner.origin.yields !== true) || !hasOwn(context, receiver.type, name);
  }
  if (isCalled && (inner || hasClassMethod(context, content, name)))
    warnOfAmbiguousMethod(context, node, content);
  return false;
}

/** On a value that is never missing, `?.` is a plain dot. */
function isWorthAsking(context: Context, type: Type, dot: Span): boolean {
  if (optionContent(context, type)) return true;
  if (type.kind === "error" || type.kind === "variable" || isJson(type)) return false;
  warn(context, "needless-option", dot, {
    message: `\`?.\` looks inside an Option, but this is ${describeValue(type)}, which is never missing.`,
    hint: "Use a plain `.` here.",
    fixes: [fixOf("Use a plain dot", replace(dot, "."))],
  });
  return false;
}

/** How each link was made, so that `??` can make it again from changed parts. */
const links = new WeakMap<Expression, (change: (part: Expression) => Expression) => Expression>();

/** `apply` of what the option holds, or `None` if that is nothing. It is never an option of an option. */
export function insideOption(
  context: Context,
  option: Expression,
  span: Span,
  apply: (content: Expression) => Expression,
): Expression {
  const local = newLocal("option", context.known(option.type));
  const content = optionContent(context, local.type) ?? local.type;
  const result = apply(field(read(local, option.span), "value", content, option.span));
  if (result.kind === "error") return result;
  const isOptional = optionContent(context, result.type) !== undefined;
  const type = isOptional ? result.type : named(context.library.enum("Option"), result.type);
  const link = (outer: Expression, inner: Expression): Expression => {
    const present = isOptional ? inner : struct(type, [inner], span, context.library.record("Some"));
    const test = hasTag(read(local, span), Tag.Some, span);
    return block([define(local, outer)], choose(test, present, constant(NONE, type, span), type), span);
  };
  const whole = link(option, result);
  links.set(whole, (change) => link(change(option), change(result)));
  return whole;
}

/** If `value` is a link of such a chain, the same with `change` of its option and of what is done inside that. */
export function changedLink(
  value: Expression,
  change: (part: Expression) => Expression,
): Expression | undefined {
  return links.get(value)?.(change);
}
