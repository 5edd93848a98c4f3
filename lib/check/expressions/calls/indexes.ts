/** `array[index]` and `table[key]`, which can be read, and written as part of a `mut` variable. */

import { textOf, type Span } from "../../../diagnostics/source.js";
import { mistake } from "../../../model/build.js";
import { describeValue } from "../../../model/describe.js";
import { ARRAY, INT32, LIST, SET, STRING, TABLE } from "../../../model/standard-types.js";
import type { Accessor, Expression } from "../../../model/typed-tree.js";
import { argsOf, type Type } from "../../../model/types.js";
import { FIND_ENTRY, SET_ENTRY } from "../../../runtime/intrinsics.js";
import type { Brackets } from "../../../syntax/tree.js";
import { optionContent } from "../../inference/unifier.js";
import { lintIndex } from "../../warnings/indexes.js";
import { followsOptionalDot } from "../../warnings/warn.js";
import type { Context } from "../context.js";
import { check, infer } from "../visit.js";
import { insideOption } from "./optional-chains.js";

export function inferIndex(context: Context, node: Brackets): Expression {
  const target = infer(context, node.target);
  return followsOptionalDot(node.target) && optionContent(context, target.type)
    ? insideOption(context, target, node.span, (content) => indexInto(context, content, node))
    : indexInto(context, target, node);
}

function indexInto(context: Context, target: Expression, node: Brackets): Expression {
  const { index: indexNode, span } = node;
  const type = context.unifier.reveal(context.known(target.type));
  const [key, value] = argsOf(type, TABLE) ?? [];
  if (key && value && indexNode) {
    const index = check(context, indexNode, key, "The key");
    return { kind: "index", target, index, accessor: tableAccessor(context), type: value, span };
  }
  const item = argsOf(type, ARRAY)?.[0];
  if (!item || !indexNode) return reportNoIndex(context, type, textOf(node.target.span), span);
  const index = check(context, indexNode, INT32, "An index");
  if (index.kind === "constant" && index.value === 0) reportIndexZero(context, index.span);
  lintIndex(context, target, index, indexNode.span);
  return { kind: "index", target, index, type: item, span };
}

export function tableAccessor({ library }: Context): Accessor {
  const { implementation } = library.function("Table", "get");
  if (implementation.kind !== "builtin") throw new Error("A table's `get` is not a built-in.");
  return { read: implementation.builtin, find: FIND_ENTRY, write: SET_ENTRY };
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
    `Only an Array or a Table has \`[…]\` indexes, and this is ${describeValue(type)}.`,
    indexAdvice(context, type, target.length > 30 ? "…" : target),
  );
}

function indexAdvice(context: Context, type: Type, shown: string): string | undefined {
  if (optionContent(context, type))
    return `It may be missing. Give it a default first: \`(${shown} ?? {})[…]\`.`;
  if (argsOf(type, SET)) return `To ask whether it has an item, write \`item in ${shown}\`.`;
  if (argsOf(type, LIST)) return `Use \`${shown}.to_array()\`, or take the list apart with \`match\`.`;
  if (argsOf(type, STRING.symbol))
    return `Use \`${shown}.from(first).to(last)\`, or \`${shown}.clusters()\`.`;
  return type.kind === "tuple"
    ? `The items of a tuple are \`${shown}._1\`, \`${shown}._2\` and so on.`
    : undefined;
}
