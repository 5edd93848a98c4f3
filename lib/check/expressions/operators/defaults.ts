/** `??`, which evaluates an operand only if all before it are missing: `None`, `Null`, or not in their array or table. */

import { fixOf, insert, replace } from "../../../diagnostics/fix.js";
import type { Span } from "../../../diagnostics/source.js";
import { block, choose, define, field, hasTag, newLocal, read, struct, unit } from "../../../model/build.js";
import { describeValue } from "../../../model/describe.js";
import { isJson, widened } from "../../../model/members.js";
import { IO, STRING, TABLE } from "../../../model/standard-types.js";
import type { Expression, Target } from "../../../model/typed-tree.js";
import {
  argsOf,
  freshVariable,
  hasError,
  isUnsolved,
  named,
  NOTHING,
  UNIT,
  type Type,
} from "../../../model/types.js";
import { JsonTag } from "../../../runtime/json.js";
import { Tag } from "../../../runtime/values/tags.js";
import { optionContent } from "../../inference/unifier.js";
import { typedTerm, type Term } from "../../terms.js";
import { lintDefault } from "../../warnings/default-precedence.js";
import { noteDefault } from "../../warnings/listed.js";
import { isLibraryCall } from "../../warnings/origins.js";
import { warn } from "../../warnings/warn.js";
import { tableAccessor } from "../calls/indexes.js";
import { changedLink } from "../calls/optional-chains.js";
import type { Context } from "../context.js";
import { literalKind } from "../data/numbers.js";
import { asPath } from "../json/conversions.js";
import { Alternatives } from "../typing/alternatives.js";
import { hinted, isDemanded, type Expected } from "../typing/expected.js";
import { infer, satisfy } from "../visit.js";
import { groupRun } from "./grouping.js";
import { negated } from "./negation.js";

/** An operand before a `??`. */
interface Attempt {
  readonly value: Expression;
  /** The type of what it gives when it is there. */
  readonly content: Type;
  readonly isOption: boolean;
  /** Where `value` jumps to if an index in it finds nothing. */
  readonly missing: Target;
}

/** `a ?? b ?? c`: the first operand that is there, or else the last. */
export function inferDefault(
  context: Context,
  terms: readonly Term[],
  span: Span,
  expected: Expected | undefined,
): Expression {
  const attempts = terms.slice(0, -1).map((term) => inferAttempt(context, term, span, expected));
  const lastTerm = terms.at(-1) ?? typedTerm(unit(span));
  const firstContent = attempts[0]?.content ?? NOTHING;
  const hint =
    isJson(firstContent) && !isDemanded(expected) ? firstContent : (expected?.type ?? firstContent);
  const last = literalKind(context, lastTerm) ? undefined : infer(context, lastTerm, hinted(hint));
  // With an Option on the right, the result may still be missing.
  const staysOptional =
    last &&
    optionContent(context, last.type) !== undefined &&
    optionContent(context, firstContent) === undefined &&
    !attempts.some(({ value }) => isJson(value.type));

  const results = new Alternatives(context, { mode: "value", expected }, "side of `??`");
  const add = (value: Expression): { value: Expression } =>
    results.add(satisfy(context, value, results.next().expected));
  const steps = attempts.map((attempt) => {
    const { value, content, isOption } = attempt;
    const local = newLocal("option", value.type);
    const whole = read(local, value.span);
    const present = isOption ? field(whole, "value", content, value.span) : whole;
    const optional = (): Expression =>
      isOption
        ? whole
        : struct(
            named(context.library.enum("Option"), content),
            [whole],
            value.span,
            context.library.record("Some"),
          );
    return { attempt, local, holder: add(staysOptional ? optional() : present) };
  });
  const fallback = last ? add(last) : results.addTerm(lastTerm);
  const type = results.finish();
  lintDefault(context, span, lastTerm.kind === "run" ? groupRun(context, lastTerm) : lastTerm);

  const target: Target = { isUsed: true };
  const statements = steps.map(({ attempt: { value, isOption, missing }, local, holder }): Expression => {
    const leave: Expression = { kind: "exit", target, value: holder.value, type: NOTHING, span: value.span };
    const own = read(local, value.span);
    const test = isOption
      ? hasTag(own, Tag.Some, value.span)
      : negated(hasTag(own, JsonTag.Null, value.span), value.span);
    const body = block(
      [define(local, value)],
      isOption || isJson(value.type) ? choose(test, leave, unit(span), UNIT) : leave,
      span,
    );
    return missing.isUsed ? { kind: "labelled", target: missing, body, type: UNIT, span } : body;
  });
  const result: Expression = {
    kind: "labelled",
    target,
    body: block(statements, fallback.value, span),
    type,
    span,
  };
  const [only, second] = attempts;
  if (only && !second && argsOf(type, STRING.symbol)) noteDefault(result, only.value, fallback.value);
  return results.isMadeJson || attempts.some(({ value }) => isJson(value.type)) ? asPath(result) : result;
}

/** `(totals[key] ?? 0)` where the table's values have no type yet. Like a literal, it takes that of the other operand. */
export function isOpenTotal(context: Context, term: Term): boolean {
  const [left, operator] = term.kind === "group" && term.inner.kind === "run" ? term.inner.items : [];
  if (left?.kind !== "brackets" || left.target.kind !== "name" || operator?.kind !== "operator") return false;
  const values = argsOf(context.lookup(left.target.text)?.local.type ?? UNIT, TABLE)?.[1];
  return operator.text === "??" && values !== undefined && isUnsolved(values);
}

/** `whole` is the span of all the operands. */
function inferAttempt(context: Context, term: Term, whole: Span, expected: Expected | undefined): Attempt {
  const { library } = context;
  const option = library.enum("Option");
  const missing: Target = { isUsed: false };
  const written = infer(context, term, hinted(expected && named(option, expected.type)));
  const value = isChain(term) ? forgiving(context, written, missing) : written;
  const content = freshVariable();
  // The values of a table that is still empty may be of any type.
  const isOpen = missing.isUsed && isUnsolved(value.type);
  if (!isOpen && context.unifier.fits(value.type, named(option, content)))
    return { value, content, isOption: true, missing };
  if (isJson(value.type)) return { value, content: widened(value.type), isOption: false, missing };
  const message = `The left side of \`??\` is ${describeValue(value.type)}`;
  if (!missing.isUsed && (argsOf(value.type, library.enum("Either")) ?? argsOf(value.type, IO))) {
    const hint = argsOf(value.type, IO) ? "Run it first, with `x <- …`." : "Use `.get_or(…)` on an Either.";
    const wrong = context.error("type-mismatch", value.span, `${message}, not an Option.`, hint);
    return { value: wrong, content: wrong.type, isOption: true, missing };
  }
  if (!missing.isUsed && !hasError(value.type)) {
    const operand = lastPathOf(term);
    warn(context, "needless-option", term.span, {
      message: `${message}, which is never missing.`,
      hint: operand
        ? "`??` applies to all that is on its left. Put the last value and its default in brackets."
        : "Remove the `??` and what follows it.",
      fixes: [
        ...(operand
          ? [fixOf("Give the default to the last value", insert(operand.start, "("), insert(whole.end, ")"))]
          : []),
        fixOf("Remove the default", replace({ start: term.span.end, end: whole.end }, "")),
      ],
    });
  }
  return { value, content: value.type, isOption: false, missing };
}

/** The `j.on` of `!j.on ?? false`, which is what the default was meant for. */
function lastPathOf(term: Term): Span | undefined {
  const last =
    term.kind === "prefix" ? term.operand : term.kind === "chain" ? term.rest.at(-1)?.operand : undefined;
  return last && (isChain(last) ? last.span : lastPathOf(last));
}

function isChain(term: Term): boolean {
  return term.kind === "group" ? isChain(term.inner) : ["member", "call", "brackets"].includes(term.kind);
}

/** The same path, but each index and each `table.get(key)` along it jumps to `missing` where it would fail. */
function forgiving(context: Context, path: Expression, missing: Target): Expression {
  const along = (value: Expression): Expression => {
    const { type, span } = value;
    const leave = (): Expression => {
      missing.isUsed = true;
      return { kind: "exit", target: missing, value: unit(span), type: NOTHING, span };
    };
    if (value.kind === "field") return { ...value, target: along(value.target) };
    if (value.kind === "index") {
      const canFail = !value.accessor || value.accessor.find !== undefined;
      return { ...value, target: along(value.target), ...(canFail && { otherwise: leave() }) };
    }
    if (value.kind !== "call") return changedLink(value, along) ?? value;
    const [first, key, ...others] = value.args;
    if (first?.position !== 0 || first.isMut === true) return value;
    if (
      key &&
      others.length === 0 &&
      isLibraryCall(value, "get") &&
      value.callee.origin.namespace === "Table"
    ) {
      const accessor = tableAccessor(context);
      return {
        kind: "index",
        target: along(first.value),
        index: key.value,
        accessor,
        otherwise: leave(),
        type,
        span,
      };
    }
    const isReceiver = first.value.span.start === span.start;
    return isReceiver
      ? { ...value, args: value.args.with(0, { ...first, value: along(first.value) }) }
      : value;
  };
  return along(path);
}
