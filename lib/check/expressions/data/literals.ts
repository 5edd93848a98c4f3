/** String, tuple and anonymous record literals. */

import type { Span } from "../../../diagnostics/source.js";
import { anonymousRecord, call, folded, mistake, retyped, text, tuple } from "../../../model/build.js";
import { fieldsOf, isJson, isRecord } from "../../../model/members.js";
import { STRING } from "../../../model/standard-types.js";
import type { Expression } from "../../../model/typed-tree.js";
import { argsOf, resolve, type Type } from "../../../model/types.js";
import type { RecordLiteral, StringLiteral } from "../../../syntax/tree.js";
import type { Term } from "../../terms.js";
import { noteRecordLiteral } from "../../warnings/dropped-fields.js";
import { lintText, type Interpolation } from "../../warnings/text.js";
import type { Context } from "../context.js";
import { isPath, jsonType } from "../json/conversions.js";
import { expectedForm, expectedPart, isDemanded, type Expected } from "../typing/expected.js";
import { infer, visit } from "../visit.js";

export function inferString(context: Context, node: StringLiteral): Expression {
  const { parts, span } = node;
  const shown: Interpolation[] = [];
  const pieces = parts.flatMap((part) => {
    if (typeof part === "string") return part === "" ? [] : text(part, span);
    const value = infer(context, part);
    shown.push({ node: part, value, isPath: isPath(value) });
    return isPath(value)
      ? call(context.library.function("Json", "to_text"), [], [value], STRING, value.span)
      : showOf(context, value);
  });
  lintText(context, node, shown);
  if (pieces.length === 0) return text("", span);
  const joined = folded(
    pieces,
    (a, b) => call(context.library.function("String", "concat"), [], [a, b], STRING, span),
    span,
  );
  return joined.span === span ? joined : retyped(joined, STRING, span);
}

function showOf(context: Context, value: Expression): Expression {
  if (argsOf(value.type, STRING.symbol)) return value;
  const { library, goals } = context;
  const { mark } = goals;
  const evidence = context.require(
    { class: library.class("Show"), args: [value.type] },
    { span: value.span, by: "Putting a value in a string" },
  );
  goals.advance(mark);
  return call(library.function("ava", "show"), [evidence], [value], STRING, value.span);
}

export function inferTuple(
  context: Context,
  items: readonly Term[],
  span: Span,
  expected: Expected | undefined,
): Expression {
  const isAlike = (type: Type): boolean =>
    (type.kind === "tuple" || isRecord(type)) && fieldsOf(type).length === items.length;
  const form = expectedForm(context, expected, isAlike);
  const fields = form ? fieldsOf(form) : [];
  const values = items.map((item, index) =>
    part(
      context,
      item,
      expectedPart(
        expected,
        fields[index]?.type ?? jsonPart(context, expected),
        `Item ${index + 1} of this tuple`,
      ),
    ),
  );
  return tuple(values, span);
}

export function inferRecordLiteral(
  context: Context,
  node: RecordLiteral,
  expected: Expected | undefined,
): Expression {
  const { fields, span } = node;
  const form = expectedForm(context, expected, (type) => type.kind === "record");
  const values = new Map<string, Expression>();
  for (const { path, value } of fields) {
    const [name, deeper] = path;
    if (!name) continue;
    if (deeper)
      return context.error(
        "syntax",
        deeper.span,
        "A field of a new record has a plain name. A path works only after `with`.",
      );
    if (values.has(name.text))
      context.error("duplicate-definition", name.span, `The field \`${name.text}\` is given twice.`);
    const type = form?.kind === "record" ? form.fields.get(name.text) : jsonPart(context, expected);
    values.set(name.text, part(context, value, expectedPart(expected, type, `The field \`${name.text}\``)));
  }
  if (values.size === 0) return mistake(span);
  const record = anonymousRecord(values, span);
  noteRecordLiteral(context, record, node);
  return record;
}

/** Where Json is expected, so it is of each part. */
function jsonPart(context: Context, expected: Expected | undefined): Type | undefined {
  return expected && isDemanded(expected) && isJson(expected.type) ? jsonType(context) : undefined;
}

/** A part that was demanded to have a type has it in the whole too, even where that is invariant. */
function part(context: Context, term: Term, expected: Expected | undefined): Expression {
  const value = visit(context, term, { mode: "value", expected });
  return isDemanded(expected) && resolve(value.type) !== resolve(expected.type)
    ? retyped(value, expected.type)
    : value;
}
