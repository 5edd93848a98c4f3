/** Arithmetic and comparisons: brings both operands to one type, and calls that type's method. */

import { textOf, type Span } from "../../../diagnostics/source.js";
import { call, mistake } from "../../../model/build.js";
import { constraintOn } from "../../../model/classes.js";
import { describeType, describeValue } from "../../../model/describe.js";
import { isJson, widened } from "../../../model/members.js";
import { holdsRange, isFractionType, numericOf, widensTo } from "../../../model/numbers.js";
import { BOOLEAN, DECIMAL, FLOAT64, INT32, IO, STRING } from "../../../model/standard-types.js";
import { isFunction, type Constraint } from "../../../model/symbols.js";
import type { Expression } from "../../../model/typed-tree.js";
import { argsOf, hasError, named, resolve, type Type } from "../../../model/types.js";
import type { Operator } from "../../../syntax/tree.js";
import { optionContent } from "../../inference/unifier.js";
import type { LiteralKind, Term } from "../../terms.js";
import { misreadIndexOf } from "../../warnings/constant-comparisons.js";
import { lintArithmetic, lintComparison } from "../../warnings/lints.js";
import type { Context } from "../context.js";
import { literalKind, literalType, takesLiterals } from "../data/numbers.js";
import { contentOf, expectsJson } from "../json/conversions.js";
import { isNull } from "../json/literals.js";
import { calculateWithJson, compareWithJson, hasInstance } from "../json/operators.js";
import { joinTypes } from "../typing/alternatives.js";
import { coerce, convertNumber } from "../typing/conversions.js";
import { expectedForm, hinted, type Binary, type Expected } from "../typing/expected.js";
import { declarationHint, mismatchHint } from "../typing/mismatch.js";
import { joinKeepingFields } from "../typing/optional-fields.js";
import { commonNumber, remediesForOperands } from "../typing/remedies.js";
import { infer } from "../visit.js";
import { isOpenTotal } from "./defaults.js";
import { groupRun } from "./grouping.js";
import { decimalPower, powerOperands } from "./powers.js";
import { missingUnit, operateOnTime, timeTypeName } from "./time-arithmetic.js";

/** The class and the method behind each operator. The others are functions of each number type. */
const METHODS: ReadonlyMap<string, readonly [string, string]> = new Map([
  ["+", ["Add", "add"]],
  ["-", ["Subtract", "subtract"]],
  ["*", ["Multiply", "multiply"]],
  ["/", ["Divide", "divide"]],
  ["div", ["Divide", "divide"]],
  ["++", ["Semigroup", "combine"]],
]);

type Pair = readonly [Expression, Expression];

export function inferArithmetic(context: Context, binary: Binary): Expression {
  const { operator, left, right, span, expected } = binary;
  const operands =
    operator.text === "^"
      ? powerOperands(context, left, right, expected)
      : inferOperands(context, left, right, expected, operator.text === "++");
  return calculateWithJson(context, binary, operands, METHODS.get(operator.text)?.[0], (plain) => {
    const result = operate(context, operator, plain, span);
    lintArithmetic(context, { operator, terms: [left, right], operands: plain, result });
    return result;
  });
}

/** `a div b` is `a / b` for those who mean the fraction to be dropped. */
export function inferIntegerDivision(context: Context, binary: Binary): Expression {
  const { operator, left, right, span, expected } = binary;
  const isInteger = (type: Type): boolean =>
    numericOf(widened(context.unifier.reveal(type)))?.kind === "integer";
  const whole = hinted(expectedForm(context, expected, isInteger));
  const operands = inferOperands(context, left, right, whole, false);
  const result = calculateWithJson(context, binary, operands, undefined, (plain) =>
    operate(context, operator, plain, span),
  );
  if (hasError(result.type) || isInteger(context.known(result.type))) return result;
  const message = `\`div\` divides whole numbers, but these are of type ${describeType(result.type)}.`;
  const hint = isFractionType(result.type)
    ? "Divide with `/`, and round the result: `(a / b).floor()`."
    : undefined;
  return context.error("type-mismatch", span, message, hint);
}

function operate(context: Context, operator: Operator, operands: Pair, span: Span): Expression {
  const { text } = operator;
  const [className, methodName] = METHODS.get(text) ?? [];
  const [base, exponent] = operands;
  if (operands.some(({ type }) => hasError(type))) return mistake(span);
  const baseType = plainType(context, base.type, className);
  const exponentType = plainType(context, exponent.type, className);
  const timed =
    className && operateOnTime(context, operator, className, operands, [baseType, exponentType], span);
  if (timed) return timed;
  if (
    text === "^" &&
    numericOf(baseType) &&
    numericOf(baseType)?.kind !== "float" &&
    numericOf(exponentType)?.kind === "integer"
  ) {
    return callOfType(
      context,
      operator,
      baseType,
      [base, convertNumber(context, exponent, exponentType, INT32)],
      span,
    );
  }

  const raised = text === "^" ? decimalPower(context, operands, [baseType, exponentType], span) : undefined;
  if (raised) return raised;

  if (baseType.kind === "function" && text === "-") {
    return context.error(
      "type-mismatch",
      span,
      `This subtracts from ${describeValue(baseType)}.`,
      "To pass a negative number, use brackets: `f(-1)`.",
    );
  }
  const type =
    (text === "++" ? joinKeepingFields(context, baseType, exponentType, span) : undefined) ??
    commonType(context, baseType, exponentType, span) ??
    holdingRange(operands);
  if (!type) return reportOperands(context, operator, operands, span);
  const [a, b] = bothAs(context, operands, type, text);
  if (className === undefined || methodName === undefined)
    return callOfType(context, operator, type, [a, b], span);
  return callOfClass(
    context,
    constraintOn(context.library.class(className), type),
    methodName,
    text,
    [a, b],
    type,
    span,
  );
}

export function inferComparison(context: Context, binary: Binary): Expression {
  const { operator, left, right, span } = binary;
  return compareWithJson(
    context,
    binary,
    inferOperands(context, left, right, undefined, true),
    (operands) => {
      const result = compareOperands(context, operator, operands, span);
      lintComparison(context, { operator, terms: [left, right], operands, result });
      return result;
    },
  );
}

function compareOperands(context: Context, operator: Operator, operands: Pair, span: Span): Expression {
  const name = operator.text === "==" ? "=" : operator.text;
  const isEquality = name === "=" || name === "!=";
  const symbol = context.library.class(isEquality ? "Eq" : "Compare");
  const [a, b] = operands;
  if (operands.some(({ type }) => hasError(type))) return mistake(span);
  const compare = (constraint: Constraint, args: Pair): Expression =>
    callOfClass(context, constraint, name, operator.text, args, BOOLEAN, span);

  const mixed = { class: symbol, args: [a.type, b.type] };
  const isSame = context.unifier.probe(() => context.unifier.same(a.type, b.type));
  if (isEquality && !isSame && context.solver.holds(mixed)) return compare(mixed, operands);
  const [first, second] = [widened(a.type), widened(b.type)];
  const type =
    commonType(context, first, second, span) ??
    joinKeepingFields(context, first, second, span) ??
    holdingRange(operands) ??
    // `xs.index_of(x) >= 0` has a warning of its own. The usual advice, a default, would make it always true.
    (isEquality || misreadIndexOf(context, operands) ? optionalType(context, operands) : undefined);
  if (!type) return reportOperands(context, operator, operands, span);
  return compare(constraintOn(symbol, type), bothAs(context, operands, type, name));
}

export function inferNegation(
  context: Context,
  operand: Term,
  span: Span,
  expected: Expected | undefined,
): Expression {
  const kind = literalKind(context, operand);
  const given = infer(
    context,
    operand,
    kind ? hinted(typeOfLiterals(context, kind, expected)) : reaching(context, operand, expected),
  );
  const isNumber = isJson(given.type) && !hasInstance(context, "Negate", given.type);
  const value = isNumber ? contentOf(context, given, ["Number"]) : given;
  const type = plainType(context, value.type, "Negate");
  return callOfClass(
    context,
    constraintOn(context.library.class("Negate"), type),
    "negate",
    "-",
    [value],
    type,
    span,
  );
}

/** The type of arithmetic that has only literals. */
export function typeOfLiterals(context: Context, kind: LiteralKind, expected: Expected | undefined): Type {
  return literalType(
    widened(
      expectedForm(context, expected, (type) => takesLiterals(context, type)) ??
        (expectsJson(context, expected) ? DECIMAL : INT32),
    ),
    kind,
  );
}

/** A literal takes the type of the other operand, on either side. So do `{}` and a bare case, if `areAlike`. */
function inferOperands(
  context: Context,
  left: Term,
  right: Term,
  expected: Expected | undefined,
  areAlike: boolean,
): Pair {
  const [leftKind, rightKind] = [literalKind(context, left), literalKind(context, right)];
  if (leftKind && rightKind) {
    const type = hinted(typeOfLiterals(context, leftKind === "fraction" ? leftKind : rightKind, expected));
    return [infer(context, left, type), infer(context, right, type)];
  }
  const lead = (term: Term): Expression =>
    infer(context, term, areAlike ? hinted(expected?.type) : reaching(context, term, expected));
  const follow = (term: Term, kind: LiteralKind | undefined, other: Expression): Expression => {
    const type = kind && isJson(other.type) ? DECIMAL : widened(other.type);
    // Half of a duration is `1 / 2 * duration`, whose literals must not be taken as whole numbers.
    if (kind && !areAlike && timeTypeName(type) === "Duration")
      return infer(context, term, { type: FLOAT64 });
    if (kind && type.kind !== "error") {
      const asked = expectedForm(context, { type }, (candidate) => takesLiterals(context, candidate));
      const isEnough = asked && (kind === "integer" || isFractionType(asked));
      return infer(
        context,
        term,
        hinted(
          isEnough
            ? widened(asked)
            : kind === "fraction"
              ? expectedForm(context, expected, isFractionType)
              : undefined,
        ),
      );
    }
    return infer(
      context,
      term,
      (isFractionType(type) ? undefined : reaching(context, term, expected)) ?? { type },
    );
  };
  if (leftKind ?? (areAlike && !rightKind && needsContext(context, left) && !needsContext(context, right))) {
    const second = lead(right);
    return [follow(left, leftKind, second), second];
  }
  if (!rightKind && isOpenTotal(context, left)) {
    const second = lead(right);
    return [infer(context, left, { type: isJson(second.type) ? DECIMAL : widened(second.type) }), second];
  }
  const first = lead(left);
  return [first, follow(right, rightKind, first)];
}

/** The expected type reaches inner arithmetic, where it settles the fractions, but no other operand. */
export function reaching(context: Context, term: Term, expected: Expected | undefined): Expected | undefined {
  if (term.kind === "group") return reaching(context, term.inner, expected);
  const { kind } = term.kind === "run" ? groupRun(context, term) : term;
  return kind === "chain" || kind === "prefix" ? hinted(expected?.type) : undefined;
}

export function needsContext(context: Context, term: Term): boolean {
  if (term.kind === "call")
    return needsContext(context, term.callee) && term.args.every(({ value }) => literalKind(context, value));
  return (
    term.kind === "collection" ||
    isNull(context, term) ||
    (term.kind === "name" && /^\p{Lu}/u.test(term.text) && !context.lookup(term.text))
  );
}

/** The type that an operand is worked on as. Inside its own block, an alias with no instance falls back on its base. */
function plainType(context: Context, type: Type, className: string | undefined): Type {
  const own = widened(type);
  const base = context.unifier.reveal(own);
  if (base === own) return own;
  return className !== undefined && context.solver.holds(constraintOn(context.library.class(className), own))
    ? own
    : widened(base);
}

function commonType(context: Context, a: Type, b: Type, span: Span): Type | undefined {
  if (widensTo(a, b)) return b;
  if (widensTo(b, a)) return a;
  const joined = joinTypes(context, a, b, span);
  // An alias beside its own base is worked on as the base, or its instances could not be written.
  if (joined && context.unifier.reveal(a) !== resolve(a) && context.unifier.reveal(b) === resolve(b))
    return b;
  if (joined && context.unifier.reveal(b) !== resolve(b) && context.unifier.reveal(a) === resolve(a))
    return a;
  return joined && resolve(joined).kind === "nothing" ? INT32 : joined;
}

/** A range may fit the other operand's type although its base does not. */
function holdingRange([a, b]: Pair): Type | undefined {
  const [left, right] = [resolve(a.type), resolve(b.type)];
  return holdsRange(widened(right), left)
    ? widened(right)
    : holdsRange(widened(left), right)
      ? widened(left)
      : undefined;
}

/** For `=` between an `Option` and a plain value. */
function optionalType(context: Context, [a, b]: Pair): Type | undefined {
  const holding = (option: Expression, plain: Expression): Type | undefined => {
    const content = optionContent(context, option.type);
    const joined = content && joinTypes(context, content, plain.type, plain.span);
    return joined && named(context.library.enum("Option"), joined);
  };
  return holding(a, b) ?? holding(b, a);
}

function bothAs(context: Context, [a, b]: Pair, type: Type, operator: string): Pair {
  const reason = `Each side of \`${operator}\``;
  return [coerce(context, a, type, reason), coerce(context, b, type, reason)];
}

function callOfClass(
  context: Context,
  constraint: Constraint,
  name: string,
  operator: string,
  args: readonly Expression[],
  type: Type,
  span: Span,
): Expression {
  const { goals, checker } = context;
  const method = constraint.class.methods.find((candidate) => candidate.name === name);
  if (!method) throw new Error(`${constraint.class.name} has no method ${name}.`);
  const [mark, errorsBefore] = [goals.mark, checker.diagnostics.errorCount];
  const evidence = context.require(constraint, { span, by: `\`${operator}\`` });
  goals.advance(mark);
  return checker.diagnostics.errorCount > errorsBefore
    ? mistake(span)
    : call(method, [evidence], args, type, span);
}

function callOfType(context: Context, { text }: Operator, type: Type, args: Pair, span: Span): Expression {
  const known = context.known(type);
  const isNumber = known.kind === "named" && numericOf(known) !== undefined;
  const symbol = isNumber ? context.library.find(known.symbol.name, text).find(isFunction) : undefined;
  const [, second] = symbol?.signature.lists.flat() ?? [];
  if (symbol && second)
    return call(
      symbol,
      [],
      [args[0], coerce(context, args[1], second.type, `The right side of \`${text}\``)],
      type,
      span,
    );
  return context.error(
    "type-mismatch",
    span,
    `\`${text}\` does not work on ${describeValue(type)}.`,
    isNumber ? undefined : "It needs numbers of a known type.",
  );
}

function reportOperands(context: Context, { text }: Operator, [a, b]: Pair, span: Span): Expression {
  const unitless = missingUnit(text, [a.type, b.type]);
  const message =
    unitless?.message ??
    `Both sides of \`${text}\` must have the same type, but the left is ${describeValue(a.type)} and the right is ${describeValue(b.type)}.`;
  const isText = [a, b].some(({ type }) => argsOf(type, STRING.symbol));
  const [plain, other] = (optionContent(context, a.type) ?? argsOf(a.type, IO)) ? [b, a] : [a, b];
  const hint =
    isText && text.startsWith("+")
      ? `To put a value in a string, write it inside the quotes: \`"…$(${textOf((argsOf(a.type, STRING.symbol) ? b : a).span).slice(0, 30)})"\`.`
      : (unitless?.hint ??
        declarationHint(context, a, b.type) ??
        declarationHint(context, b, a.type) ??
        numberHint(commonNumber(a), commonNumber(b)) ??
        (isText ? textHint(context, a.type, b.type) : mismatchHint(context, other.type, plain.type)));
  return context.error(
    "type-mismatch",
    span,
    message,
    hint,
    remediesForOperands(context, text, [a, b], span),
  );
}

/** The text is the side to change. Showing the other as text would compile, and then compare or order it wrongly. */
function textHint(context: Context, left: Type, right: Type): string | undefined {
  const [text, other] = argsOf(left, STRING.symbol) ? [left, right] : [right, left];
  if (optionContent(context, other) ?? argsOf(other, IO)) return mismatchHint(context, other, text);
  return argsOf(other, BOOLEAN.symbol) ? undefined : mismatchHint(context, text, other);
}

/** Suggests the conversion that loses least: towards a Decimal, or else towards a fraction. */
function numberHint(left: Type, right: Type): string | undefined {
  const [a, b] = [numericOf(left), numericOf(right)];
  if (!a || !b) return undefined;
  const isLeftBetter = a.kind === "decimal" || (b.kind === "integer" && a.kind === "float");
  return `Convert the ${isLeftBetter ? "right" : "left"} side with \`${describeType(isLeftBetter ? left : right)}(…)\`.`;
}
