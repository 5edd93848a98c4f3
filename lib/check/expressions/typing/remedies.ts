/** The conversions to offer for a value of the wrong type. Each is one that keeps what its author plainly meant. */

import { choice, type SuggestedCode, type Suggestion } from "../../../diagnostics/fix.js";
import { textOf, type Span } from "../../../diagnostics/source.js";
import { describeType, spellName } from "../../../model/describe.js";
import { enumOf, widened } from "../../../model/members.js";
import { numericOf } from "../../../model/numbers.js";
import { DECIMAL } from "../../../model/standard-types.js";
import type { Expression } from "../../../model/typed-tree.js";
import { resolve, type Type } from "../../../model/types.js";
import { optionContent } from "../../inference/unifier.js";
import { isLibraryCall, isNone, originOf } from "../../warnings/origins.js";
import type { Context } from "../context.js";

/** `number`, `enum`, `function`, or the name of a type of the library. */
function kindOf(type: Type): string {
  const own = resolve(widened(type));
  if (numericOf(own)) return "number";
  if (own.kind !== "named") return own.kind;
  return own.symbol.origin.owner === "library"
    ? (enumOf(own)?.name ?? own.symbol.name)
    : enumOf(own)
      ? "enum"
      : "";
}

const DEFAULTS: Readonly<Record<string, string | undefined>> = {
  number: "0",
  String: '""',
  Boolean: "false",
  Array: "[]",
};

const MAX_BRANCHES = 8;

/** By the kinds of what there is and of what is wanted. `timestamp` is translated further by the tables of repairs. */
const CONVERSIONS: Readonly<Record<string, readonly SuggestedCode[] | undefined>> = {
  "Option Boolean": [choice("Test whether it is there", "A != None")],
  "String Boolean": [choice("Test whether it has any text", 'A != ""')],
  "number Boolean": [choice("Test whether it is not 0", "A != 0")],
  "Array Boolean": [choice("Test whether it has any items", "!A.is_empty()")],
  "Table Boolean": [choice("Test whether it has any entries", "!A.is_empty()")],
  "Boolean number": [choice("Count true as 1 and false as 0", "if A then 1 else 0")],
  "String number": [{ template: "Decimal.from_text(A)" }],
  "String Instant": [{ template: "timestamp(A)" }],
  "String Date": [{ template: "Date.parse(A)" }],
  "Instant Date": [choice("Take its date in UTC", 'A.date("UTC")')],
  "Instant number": [choice("Count its milliseconds since 1970", "A.epoch_milliseconds")],
  "Set Array": [{ template: "A.to_array()" }],
  "List Array": [{ template: "A.to_array()" }],
  "Range Array": [{ template: "A.to_array()" }],
  "Array Set": [{ template: "A.to_set()" }],
};

/** For `value` where `wanted` is needed, perhaps by the `place` that it is to be stored in. */
export function remediesFor(
  context: Context,
  value: Expression,
  wanted: Type,
  place?: Expression,
): Suggestion[] {
  const [have, want] = [kindOf(value.type), kindOf(wanted)];
  // Whether `Some(…)` or `None` is missing is plain to see, so no default and no test can have been meant.
  if (have === "Option" && (value.kind === "struct" || (value.kind !== "local" && isNone(value)))) return [];
  const isTruthOfLiteral = want === "Boolean" && value.kind === "constant";
  const shown =
    have === "number" && want === "String" ? [choice("Turn the number into text", "show(A)")] : [];
  return [
    ...(place ? restated(context, place, value.type) : []),
    ...restated(context, value, wanted),
    at(value.span, literalAs(context, value, want)),
    at(value.span, have === "number" && want === "number" ? numberAs(value.type, wanted) : []),
    at(value.span, defaultFor(context, value, want)),
    at(value.span, isTruthOfLiteral ? [] : (CONVERSIONS[`${have} ${want}`] ?? shown)),
    at(value.span, have === "function" ? [{ template: "A()" }] : []),
  ];
}

/** For the operands of a binary operator, which have no type in common. */
export function remediesForOperands(
  context: Context,
  operator: string,
  [a, b]: readonly [Expression, Expression],
  span: Span,
): Suggestion[] {
  const isEquality = ["=", "==", "!="].includes(operator);
  const isJoin = operator.startsWith("+") && [a, b].some(({ type }) => kindOf(type) === "String");
  const whole = (...variants: SuggestedCode[]): Suggestion => ({
    span,
    variants,
    operands: [a.span, b.span],
  });
  const oneSide = (value: Expression, other: Expression): Suggestion[] => {
    const [have, want] = [kindOf(value.type), kindOf(optionContent(context, other.type) ?? other.type)];
    const isConverted =
      want !== "Boolean" && !isJoin && !(isEquality && have === "String" && want === "number");
    return [
      ...restated(context, value, other.type),
      at(value.span, isJoin ? [] : literalAs(context, value, want)),
      at(
        value.span,
        have === "number" && want === "number" && isWorseThan(value, other)
          ? numberAs(value.type, commonNumber(other))
          : [],
      ),
      at(value.span, defaultFor(context, value, undefined)),
      at(value.span, have === "number" ? asDuration(value, want, operator) : []),
      at(value.span, isConverted ? (CONVERSIONS[`${have} ${want}`] ?? []) : []),
    ];
  };
  const canBeLow = operator.startsWith("<") && kindOf(a.type) === "Option";
  const unlessMissing = choice("Count a missing value as no", `A.map(x => x ${operator} B) ?? false`);
  const isElapsed = operator === "/" && kindOf(a.type) === "Duration";
  return [
    ...(canBeLow ? [whole(unlessMissing, choice("Use 0 if it is missing", `(A ?? 0) ${operator} B`))] : []),
    ...(isElapsed ? [at(a.span, [{ template: "A.total_milliseconds" }])] : []),
    ...oneSide(b, a),
    ...oneSide(a, b),
    ...(isJoin && span.start === a.span.start ? [whole({ template: "concat(A, B)" })] : []),
    ...(isJoin ? [at(b.span, [{ template: "show(A)" }])] : []),
  ];
}

/** For values that must come to one type, of which the last is the first that does not. */
export function remediesForBranches(context: Context, values: readonly Expression[]): Suggestion[] {
  const lines = values.slice(-MAX_BRANCHES).map(lastLineOf);
  const [plain, optional] = [false, true].map((is) =>
    lines.filter(({ type }) => (kindOf(type) === "Option") === is),
  );
  if (optional?.length) return plain?.map(({ span }) => at(span, [{ template: "Some(A)" }])) ?? [];
  const best = lines.reduce((a, b) => (isWorseThan(a, b) ? b : a));
  return lines.flatMap(({ span, type }) =>
    kindOf(type) === "number" && kindOf(best.type) === "number" && rankOf(type) < rankOf(best.type)
      ? [at(span, numberAs(type, best.type))]
      : [],
  );
}

function lastLineOf(value: Expression): Expression {
  return value.kind === "block" && value.result.span.start > value.span.start
    ? lastLineOf(value.result)
    : value;
}

function at(span: Span, variants: readonly SuggestedCode[]): Suggestion {
  return { span, variants };
}

/** A variable, or a type variable, may have its number type only from a literal. That is then the place to mend. */
function restated(context: Context, value: Expression, wanted: Type): Suggestion[] {
  const { decidingLiterals } = context;
  const name = value.kind === "local" && decidingLiterals.has(value.local) ? value.local.span : undefined;
  if (name && numericOf(wanted))
    return [at(name, [{ template: `${textOf(name)}: ${describeType(wanted)}`, isLiteral: true }])];
  const literal = numericOf(value.type) && decidingLiterals.get(wanted);
  return literal ? [at(literal, [{ template: `(A :: ${describeType(value.type)})` }])] : [];
}

/** A literal that is the wanted value in other clothes: `"3"`, `1` for true, or a name or a case in quotes. */
function literalAs(context: Context, value: Expression, want: string): SuggestedCode[] {
  const isBracketed = /^\[\s*@?[\p{L}\p{N}_` ]+\]$/u.test(textOf(value.span)) && want !== "Array";
  if (value.kind !== "constant" && !isBracketed) return [];
  const text = textOf(value.span).replace(/^["'[]|["'\]]$/g, "");
  const isQuoted = text !== textOf(value.span);
  const code = (template: string): SuggestedCode[] => [{ template, isLiteral: true }];
  if (isBracketed) return code(text);
  if (want === "Boolean" && /^(?:true|false|[01])$/i.test(text)) return code(String(/^[t1]/i.test(text)));
  if (want === "number" && isQuoted && /^-?\d+(?:\.\d+)?%?$/.test(text)) return code(text);
  if (want === "String" && !isQuoted && /^\d+$/.test(text)) return code(`"${text}"`);
  if (want === "enum" && /^\w+$/.test(text)) return code(text);
  return isQuoted && context.lookup(text) ? code(spellName(text)) : [];
}

function defaultFor(context: Context, value: Expression, want: string | undefined): SuggestedCode[] {
  const content = optionContent(context, value.type);
  const kind = content && kindOf(content);
  const fallback = kind !== undefined && kind === (want ?? kind) ? DEFAULTS[kind] : undefined;
  if (fallback === undefined) return [];
  if (!isLibraryCall(originOf(value), "from_text") || kind !== "number")
    return [choice(`Use \`${fallback}\` if it is missing`, `A ?? ${fallback}`)];
  // Text that cannot be read is not zero in any of the other languages.
  return [
    choice("Stop if the text is no number", 'A ?? fail("This is not a number.")'),
    choice("Use `0` if the text is no number", "A ?? 0"),
  ];
}

/** Stating the type makes the literals inside exact, where a conversion would come too late. */
function numberAs(from: Type, to: Type): SuggestedCode[] {
  const name = describeType(widened(to));
  if (numericOf(widened(from))?.kind === "integer" || numericOf(widened(to))?.kind !== "integer")
    return [
      ...(numericOf(widened(from))?.kind === "float" ? [{ template: `(A :: ${name})` }] : []),
      { template: `${name}(A)` },
    ];
  return [choice("Round it", `${name}(A.round())`), choice("Drop its fraction", `${name}(A)`)];
}

/** Whether it is the side to convert: towards a Decimal, or else towards a fraction. */
function isWorseThan(value: Expression, other: Expression): boolean {
  return rankOf(value.type) <= rankOf(other.type);
}

function rankOf(type: Type): number {
  return ["integer", "float", "decimal"].indexOf(numericOf(widened(type))?.kind ?? "");
}

/** A literal fraction is a float only for want of anything better. */
export function commonNumber({ kind, type }: Expression): Type {
  return kind === "constant" && numericOf(type)?.kind === "float" ? DECIMAL : type;
}

/** A spreadsheet counts time in days, and JavaScript in milliseconds, which come in large numbers. */
function asDuration(count: Expression, other: string, operator: string): SuggestedCode[] {
  if (!(other === "Duration" || ((other === "Instant" || other === "Date") && "+-".includes(operator))))
    return [];
  const units = /\d{4}|\*/.test(textOf(count.span)) ? ["milliseconds", "days"] : ["days", "hours"];
  return units.map((unit) => choice(`Count in ${unit}`, `Duration.${unit}(A)`));
}
