/** `array[index]` and `table[key]`, which can be read, and written as part of a `mut` variable. */

import { textOf, type Span } from "../../../diagnostics/source.js";
import { mistake } from "../../../model/build.js";
import { describeValue } from "../../../model/describe.js";
import { isJson } from "../../../model/members.js";
import { ARRAY, INT32, LIST, SET, STRING, TABLE } from "../../../model/standard-types.js";
import type { Accessor, Expression } from "../../../model/typed-tree.js";
import { argsOf, isUnsolved, type Type } from "../../../model/types.js";
import { FIND_ENTRY, SET_ENTRY } from "../../../runtime/intrinsics.js";
import type { Brackets } from "../../../syntax/tree.js";
import { optionContent } from "../../inference/unifier.js";
import { lintIndex } from "../../warnings/indexes.js";
import { followsOptionalDot } from "../../warnings/warn.js";
import type { Context } from "../context.js";
import { extrasHint } from "./member-hints.js";
import { toJson } from "../json/conversions.js";
import { jsonIndex } from "../json/paths.js";
import { coerce } from "../typing/conversions.js";
import { check, infer } from "../visit.js";
import { insideOption } from "./optional-chains.js";

export function inferIndex(context: Context, node: Brackets): Expression {
  const target = infer(context, node.target);
  const content = followsOptionalDot(node) ? optionContent(context, target.type) : undefined;
  if (!content) return indexInto(context, target, node);
  return isJson(content)
    ? indexInto(context, toJson(context, target, "`?.`"), node)
    : insideOption(context, target, node.span, (inner) => indexInto(context, inner, node));
}

function indexInto(context: Context, target: Expression, node: Brackets): Expression {
  const { index: indexNode, span } = node;
  const type = context.unifier.reveal(context.known(target.type));
  if (isJson(type) && indexNode) return jsonIndex(context, target, indexNode, span);
  const [key, value] = argsOf(type, TABLE) ?? [];
  if (key && value && indexNode) {
    const index = check(context, indexNode, key, "The key");
    return { kind: "index", target, index, accessor: tableAccessor(context), type: value, span };
  }
  const item = argsOf(type, ARRAY)?.[0];
  if (!item || !indexNode) return reportNoIndex(context, type, textOf(node.target.span), span);
  const given = infer(context, indexNode, { type: INT32, reason: "An index" });
  if (isUnsolved(item) && argsOf(given.type, STRING.symbol)) {
    const hint = "State its type, as in `mut counts: Table[String, Int32] := {}`.";
    return context.error("type-mismatch", span, "This is an empty Array, which has no keys.", hint);
  }
  const index = coerce(context, given, INT32, "An index");
  if (index.kind === "constant" && index.value === 0) reportIndexZero(context, index.span);
  lintIndex(context, target, index, indexNode.span);
  return { kind: "index", target, index, type: item, span };
}

export function tableAccessor({ library }: Context): Accessor {
  return { read: library.builtin("Table", "get"), find: FIND_ENTRY, write: SET_ENTRY };
}

export function reportIndexZero(context: Context, span: Span): void {
  const hint = "The first item is `[1]`, and the last is `[-1]`.";
  context.error("index-out-of-range", span, "Indexes count from 1, so there is no item 0.", hint);
}

function reportNoIndex(context: Context, type: Type, target: string, span: Span): Expression {
  if (type.kind === "error") return mistake(span);
  return context.error(
    type.kind === "variable" ? "cannot-infer" : "type-mismatch",
    span,
    `Only an Array, a Table or Json has \`[…]\` indexes, and this is ${describeValue(type)}.`,
    indexAdvice(context, type, target.length > 30 ? "…" : target),
  );
}

function indexAdvice(context: Context, type: Type, shown: string): string | undefined {
  if (optionContent(context, type))
    return `It may be missing. Write \`${shown}?.[…]\`, or give it a default with \`??\`.`;
  if (argsOf(type, SET)) return `To ask whether it has an item, write \`item in ${shown}\`.`;
  if (argsOf(type, LIST)) return `Use \`${shown}.to_array()\`, or take the list apart with \`match\`.`;
  if (argsOf(type, STRING.symbol))
    return `Use \`${shown}.from(first).to(last)\`, or \`${shown}.clusters()\`.`;
  return type.kind === "tuple"
    ? `The items of a tuple are \`${shown}._1\`, \`${shown}._2\` and so on.`
    : extrasHint(type);
}
