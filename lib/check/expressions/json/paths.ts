/** `json.name` and `json[key]`. Each step is a place: reading never fails, and writing makes what is missing. */

import type { Span } from "../../../diagnostics/source.js";
import { retyped, text } from "../../../model/build.js";
import { describeValue } from "../../../model/describe.js";
import { isJson, widened } from "../../../model/members.js";
import { numericOf } from "../../../model/numbers.js";
import { INT32, STRING } from "../../../model/standard-types.js";
import type { Accessor, Expression } from "../../../model/typed-tree.js";
import { argsOf, hasError, resolve } from "../../../model/types.js";
import { JSON_STEP } from "../../../runtime/json.js";
import type { Builtin } from "../../../runtime/values/builtin.js";
import type { Name } from "../../../syntax/tree.js";
import type { Term } from "../../terms.js";
import { lintIndex } from "../../warnings/indexes.js";
import { reportIndexZero } from "../calls/indexes.js";
import type { Context } from "../context.js";
import { convertNumber } from "../typing/conversions.js";
import { infer } from "../visit.js";
import { asPath, contentType, jsonType, pathOf, setOf, type Kind } from "./conversions.js";

export function jsonField(context: Context, json: Expression, name: Name, span: Span): Expression {
  const read = name.text === "length" ? context.library.builtin("ava.json", "json_length") : JSON_STEP;
  return step(context, json, text(name.text, name.span), read, span);
}

export function jsonIndex(context: Context, json: Expression, node: Term, span: Span): Expression {
  const key = infer(context, node);
  const type = widened(context.known(key.type));
  const number = numericOf(type)?.kind;
  if (key.kind === "constant" && key.value === 0) reportIndexZero(context, key.span);
  lintIndex(context, json, key, node.span);
  if (number === "integer")
    return step(context, json, convertNumber(context, key, type, INT32), JSON_STEP, span);
  if (number === "decimal" || isJson(type) || argsOf(type, STRING.symbol) || hasError(type))
    return step(context, json, key, JSON_STEP, span);
  const message = `Json takes a string or a whole number between its brackets, but this is ${describeValue(type)}.`;
  return context.error("type-mismatch", key.span, message);
}

function step(context: Context, json: Expression, index: Expression, read: Builtin, span: Span): Expression {
  const type = jsonType(context);
  context.jsonFlow.reads++;
  const accessor = accessorFor(context, json, read, "step");
  return asPath({ kind: "index", target: asAnyCase(context, json), index, accessor, type, span });
}

/** The array or the table in the Json, as a place that one of its functions can change. */
export function contentPlace(context: Context, json: Expression, kind: Kind): Expression {
  const { span } = json;
  const accessor = accessorFor(context, json, context.library.builtin("ava.json", "json_content"), "content");
  const type = contentType(context, kind);
  return {
    kind: "index",
    target: asAnyCase(context, json),
    index: setOf([kind], span),
    accessor,
    type,
    span,
  };
}

/** `part` is in the names of the hidden functions that write. */
function accessorFor(
  { library }: Context,
  json: Expression,
  read: Builtin,
  part: "step" | "content",
): Accessor {
  return {
    read,
    write: library.builtin("ava.json", `json_store_${part}`),
    own: { builtin: library.builtin("ava.json", `json_own_${part}`), path: pathOf(json) },
  };
}

/** A write may change the case, so a variable whose type is one case is no place for it. */
function asAnyCase(context: Context, json: Expression): Expression {
  return widened(json.type) === resolve(json.type) ? json : retyped(json, jsonType(context));
}
