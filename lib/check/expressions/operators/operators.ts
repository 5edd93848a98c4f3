/** Checks chains of operators. Most operators are class methods or library functions; a script may define its own. */

import { spanning, textOf } from "../../../diagnostics/source.js";
import { block, define, mistake, newLocal, read } from "../../../model/build.js";
import { describeValue } from "../../../model/describe.js";
import { isJson, widened } from "../../../model/members.js";
import { ARRAY, BOOLEAN, STRING } from "../../../model/standard-types.js";
import { isFunction } from "../../../model/symbols.js";
import type { Expression } from "../../../model/typed-tree.js";
import { argsOf, named } from "../../../model/types.js";
import { split } from "../../inference/unifier.js";
import { typedTerm, type Chain, type Prefix, type Term } from "../../terms.js";
import { lintListedOperands } from "../../warnings/listed.js";
import { invoke } from "../calls/calls.js";
import { findMember, findMethod } from "../calls/methods.js";
import type { Context } from "../context.js";
import { keepsLiteralsOpen, literalKind } from "../data/numbers.js";
import { inferWith } from "../data/updates.js";
import { isNull } from "../json/literals.js";
import { jsonInPlain } from "../json/operators.js";
import { hinted, type Binary, type Expected } from "../typing/expected.js";
import { check, infer } from "../visit.js";
import {
  inferArithmetic,
  inferComparison,
  inferIntegerDivision,
  inferNegation,
  typeOfLiterals,
} from "./arithmetic.js";
import { inferDefault } from "./defaults.js";
import { isStandardDiv, STANDARD_LEVELS } from "./grouping.js";
import { inferNot, negated } from "./negation.js";
import { inferPower } from "./powers.js";
import { accepts, operandLists, scriptOperator } from "./script-operators.js";
import { inferUsing } from "./using.js";

/** After this many operators the result so far is named, which keeps the tree of a long chain shallow. */
const OPERATORS_PER_STATEMENT = 8;

export function inferChain(context: Context, chain: Chain, expected: Expected | undefined): Expression {
  const { level, first, rest, span } = chain;
  const isRedefined = rest.some(({ operator }) => scriptOperator(context, operator));
  if (level === "using") return inferUsing(context, chain, rest.length - 1, expected);
  if (level === "default" && !isRedefined)
    return inferDefault(context, [first, ...rest.map(({ operand }) => operand)], span, expected);
  if ((level === "and" || level === "or") && !isRedefined) {
    const reason = `Each side of \`${textOf(rest[0]?.operator.span ?? span)}\``;
    const operands = [first, ...rest.map(({ operand }) => operand)].map((operand) => {
      const condition = check(context, operand, BOOLEAN, reason);
      context.guards.push({ condition, holds: level === "and" });
      return condition;
    });
    context.guards.length -= operands.length;
    return { kind: "logical", operator: level, operands, type: BOOLEAN, span };
  }
  if (level === "comparison" && rest[1]) {
    return context.error(
      "syntax",
      rest[1].operator.span,
      "Comparisons cannot be chained.",
      "Join two with `&&`, as in `a < b && b < c`.",
    );
  }
  const kind = literalKind(context, chain);
  const hint = kind ? hinted(typeOfLiterals(context, kind, expected)) : expected;
  return level === "power" ? inferPower(context, chain, hint) : foldLeft(context, chain, hint);
}

function foldLeft(context: Context, chain: Chain, expected: Expected | undefined): Expression {
  const { first, rest } = withLeadingLiterals(context, chain);
  const statements: Expression[] = [];
  let left = first;
  let result = mistake(chain.span);
  for (const [index, { operator, operand }] of rest.entries()) {
    const isLast = index === rest.length - 1;
    const span = spanning(first.span, operand.span);
    // An arithmetic chain has one type throughout; a pipeline need not.
    const own = isLast ? expected : chain.level === "custom" ? undefined : hinted(expected?.type);
    result = inferBinary(context, { operator, left, right: operand, span, expected: own });
    if (!isLast && index % OPERATORS_PER_STATEMENT === OPERATORS_PER_STATEMENT - 1) {
      const partial = newLocal("partial", result.type);
      statements.push(define(partial, result));
      result = read(partial, result.span);
    }
    left = typedTerm(result);
  }
  return block(statements, result, chain.span);
}

/** In `1 + 2 + x`, both literals take the type of `x`. */
function withLeadingLiterals(context: Context, chain: Chain): Pick<Chain, "first" | "rest"> {
  if (chain.level === "custom" || !literalKind(context, chain.first)) return chain;
  const count = chain.rest.findIndex(
    ({ operator, operand }) => !keepsLiteralsOpen(operator) || !literalKind(context, operand),
  );
  const last = chain.rest[count - 1]?.operand;
  if (!last) return chain;
  return {
    first: {
      kind: "chain",
      level: chain.level,
      first: chain.first,
      rest: chain.rest.slice(0, count),
      span: spanning(chain.first.span, last.span),
    },
    rest: chain.rest.slice(count),
  };
}

export function inferBinary(context: Context, binary: Binary): Expression {
  const { operator, left, right, span, expected } = binary;
  if (isStandardDiv(context, operator)) return inferIntegerDivision(context, binary);
  const own = scriptOperator(context, operator);
  const standard = standardOperator(operator.text);
  if (!own) return (standard ?? inferOther)(context, binary);
  if (!standard) return invoke(context, own, operandLists(own, left, right), span, { expected });

  // A script's own `+` serves the operands that it is for, and the standard one serves the rest.
  const parameters = own.signature.typeParameters.length > 0 ? [] : own.signature.lists.flat();
  const hints = parameters.map(({ type }) => (isJson(type) ? undefined : type));
  const [a = left, b = right] = [left, right].map((term, index) =>
    literalKind(context, term) ? term : typedTerm(infer(context, term, hinted(hints[index]))),
  );
  if (accepts(context, own, [a, b])) return invoke(context, own, operandLists(own, a, b), span, { expected });
  return standard(context, { ...binary, left: a, right: b });
}

function standardOperator(text: string): ((context: Context, binary: Binary) => Expression) | undefined {
  switch (STANDARD_LEVELS.get(text)) {
    case "sum":
    case "product":
    case "power":
      return inferArithmetic;
    case "comparison":
      if (text === "not in") return (context, binary) => negated(inferIn(context, binary), binary.span);
      return text === "in" ? inferIn : inferComparison;
    case "and":
    case "or":
      return inferLogical;
    case "default":
      return (context, { left, right, span, expected }) =>
        inferDefault(context, [left, right], span, expected);
    default:
      return text === "with" ? inferWith : text === "->" ? inferMap : text === "∘" ? inferOther : undefined;
  }
}

function inferLogical(context: Context, { operator: { text }, left, right, span }: Binary): Expression {
  const operands = [left, right].map((operand) =>
    check(context, operand, BOOLEAN, `Each side of \`${text}\``),
  );
  return {
    kind: "logical",
    operator: text === "&&" || text === "∧" ? "and" : "or",
    operands,
    type: BOOLEAN,
    span,
  };
}

/** `xs -> f` is `xs.map(f)`, so it works on a range or a set too, which are no functors. */
function inferMap(context: Context, { operator, left, right, span, expected }: Binary): Expression {
  const source = infer(context, left);
  const type = context.known(source.type);
  const [own] = findMember(context, type, { text: "map", span: operator.span }).filter(
    ({ origin }) => origin.owner === "library",
  );
  if (own)
    return invoke(context, own, [[typedTerm(source)], [right]], span, {
      expected,
      by: "`->`",
      operands: ["left", "right"],
    });
  if (!["variable", "error", "nothing"].includes(type.kind) && !split(widened(type), 1)) {
    const message = `\`->\` applies a function to what a collection or an Option holds, but this is ${describeValue(type)}.`;
    return context.error(
      "type-mismatch",
      left.span,
      message,
      "To apply a function to a plain value, call it.",
    );
  }
  return inferOther(context, { operator, left: typedTerm(source), right, span, expected });
}

/** An operator of the library, or of the namespace of the left operand's type. */
function inferOther(context: Context, { operator, left, right, span, expected }: Binary): Expression {
  const standard = context.library.find("ava", operator.text).find(isFunction);
  if (standard) return invoke(context, standard, operandLists(standard, left, right), span, { expected });
  const receiver = infer(context, left);
  const member = findMethod(context, context.known(receiver.type), operator);
  if (member)
    return invoke(context, member, operandLists(member, typedTerm(receiver), right), span, { expected });
  if (context.scope.file.isBroken(operator.text)) return mistake(span);
  const hint = `Define it with \`infix ${operator.text}: (a: …, b: …) => …\`, or put a space between two operators.`;
  return context.error("unknown-name", operator.span, `There is no operator \`${operator.text}\`.`, hint);
}

function inferIn(context: Context, { operator, left, right, span }: Binary): Expression {
  const isBare = left.kind === "name" && !context.lookup(left.text) && /^\p{Lu}/u.test(left.text);
  const waits = isBare || isNull(context, left) || literalKind(context, left) !== undefined;
  const item = waits ? undefined : infer(context, left);
  const items =
    item && right.kind === "collection" && !right.items[0]?.key
      ? named(ARRAY, widened(item.type))
      : undefined;
  const writesBefore = item?.kind === "local" ? item.local.writes.length : 0;
  const collection = infer(context, right, hinted(items));
  const isUnchanged = item?.kind === "local" && item.local.writes.length === writesBefore;
  const type = context.known(collection.type);
  if (type.kind === "error") return mistake(span);
  const has = findMethod(context, type, { text: "has", span: operator.span });
  if (!has) {
    return context.error(
      "type-mismatch",
      right.span,
      `\`${operator.text}\` looks in a collection or a string, but this is ${describeValue(type)}.`,
    );
  }
  const test = (whole: Expression, part: Term): Expression =>
    invoke(context, has, [[typedTerm(whole), part]], span, {
      by: `\`${operator.text}\``,
      operands: ["right", "left"],
    });
  const viaJson =
    item && jsonInPlain(context, item, collection, span, (whole, part) => test(whole, typedTerm(part)));
  if (viaJson) return viaJson;
  // In a string, it looks for a part.
  if (item && !argsOf(type, STRING.symbol)) lintListedOperands(context, item, collection);
  // The item is still evaluated first.
  const local = item && item.kind !== "constant" && !isUnchanged ? newLocal("item", item.type) : undefined;
  const operand = local ? read(local, left.span) : item;
  return block(
    local && item ? [define(local, item)] : [],
    test(collection, operand ? typedTerm(operand) : left),
    span,
  );
}

export function inferPrefix(context: Context, prefix: Prefix, expected: Expected | undefined): Expression {
  const { operator, operand, span } = prefix;
  return operator.text === "-"
    ? inferNegation(context, operand, span, expected)
    : inferNot(context, prefix, expected);
}
