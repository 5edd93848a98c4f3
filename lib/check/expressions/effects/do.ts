/** `do` and `try` as a whole. Over `IO`, `Option` and `Either` they stay blocks; over any other monad they become calls. */

import type { Span } from "../../../diagnostics/source.js";
import { lambda, mistake, newLocal, read } from "../../../model/build.js";
import { IO } from "../../../model/standard-types.js";
import type { Do, Expression, Local } from "../../../model/typed-tree.js";
import {
  apply,
  freshVariable,
  guide,
  hasError,
  named,
  NOTHING,
  resolve,
  STAR,
  type Type,
} from "../../../model/types.js";
import type { Expression as ExpressionNode, Try } from "../../../syntax/tree.js";
import { split } from "../../inference/unifier.js";
import { typedTerm } from "../../terms.js";
import { invoke } from "../calls/calls.js";
import type { Context, Region } from "../context.js";
import { addBlock } from "../control/branches.js";
import { checkCases } from "../control/match.js";
import { Alternatives, type Holder } from "../typing/alternatives.js";
import { expectedForm, isDemanded, type Expected } from "../typing/expected.js";
import { DoBlock, familyOf, isOpen, monadOf, type DoOptions, type Monad } from "./do-block.js";
import { asMonadCalls } from "./monad-calls.js";

type DoNode = ExpressionNode & { readonly kind: "do" | "try" };

/** `parent` is the block that this one is a statement of, and so may run in place in. */
export function inferDo(
  context: Context,
  node: DoNode,
  expected: Expected | undefined,
  parent: DoBlock | undefined,
): Expression {
  if (node.kind === "try") return inferTry(context, node, expected, parent);
  return checkDo(context, node.span, expected, parent, (results) => {
    const holder = addBlock(context, results, node.body);
    return () => holder.value;
  });
}

/** A `do` whose body `checkBody` checks, adding what it yields to the results. The body is read once they are joined. */
export function checkDo(
  context: Context,
  span: Span,
  expected: Expected | undefined,
  parent: DoBlock | undefined,
  checkBody: (results: Alternatives, block: DoBlock) => (type: Type) => Expression,
): Expression {
  const { options, result } = whatIsExpected(context, expected, parent);
  const block = new DoBlock(context, options);
  const results = new Alternatives(context, { mode: "run", expected: result }, "result of this block");
  const escapes = parent && [];
  const [bodyOf, joined] = context.inRegion(
    { description: "a `do` or `try` block that is not run on the spot", results, block, escapes },
    () => {
      const checked = checkBody(results, block);
      if (!block.monad) block.decide(block.presumedMonad());
      return [checked, results.finish()] as const;
    },
  );
  const monad: Monad = block.monad ?? { family: "io" };
  const resultType = isDemanded(result) ? result.type : joined;
  const type = block.typeOf(
    monad,
    isDemanded(options.error) ? options.error.type : block.errorType,
    resultType,
  );
  const body = bodyOf(resultType);
  if (hasError(type) || block.isAdrift) return mistake(span);
  return buildDo(context, { block, monad, body, type, span, parent, escapes });
}

interface CheckedDo {
  readonly block: DoBlock;
  readonly monad: Monad;
  readonly body: Expression;
  readonly type: Type;
  readonly span: Span;
  readonly parent?: DoBlock | undefined;
  readonly escapes?: Region["escapes"];
}

/**
 * Steps such as `pure` and `raise` leave the monad to the block's uses. Its form then waits for the end of the
 * function, since calls of `fmap` would run the opening lines of an `IO` as soon as it is made.
 */
function buildDo(context: Context, checked: CheckedDo): Expression {
  const { block, monad, body, type, span, parent, escapes } = checked;
  const asBlock = (family: Do["monad"]): Expression => {
    const isInPlace = parent !== undefined && (!parent.monad || familyOf(parent.monad) === family);
    if (!isInPlace) reportEscapes(escapes);
    return { kind: "do", monad: family, target: block.target, body, isInPlace, type, span };
  };
  if (monad.family !== "other") return asBlock(monad.family);

  const { constructor } = monad;
  const constraint = { class: context.library.class("Monad"), args: [constructor] };
  const evidence = context.require(constraint, { span, by: "This `do` block" });
  const build = (): Expression => {
    if (hasError(type)) return mistake(span);
    const family = familyOf(monad);
    if (family !== "other") return asBlock(family);
    reportEscapes(escapes);
    return asMonadCalls(context, block, { constructor, constraint, evidence }, body, type, span);
  };
  if (!isOpen(monad)) return build();

  const waiting = { kind: "block" as const, statements: [], result: mistake(span), type, span };
  context.goals.addDefault(type, named(IO, freshVariable(), freshVariable()));
  context.afterwards.push(() => {
    waiting.result = build();
  });
  return waiting;
}

function reportEscapes(escapes: Region["escapes"]): void {
  for (const report of escapes ?? []) report();
}

function whatIsExpected(
  context: Context,
  expected: Expected | undefined,
  parent: DoBlock | undefined,
): { options: DoOptions; result: Expected | undefined } {
  const form = expectedForm(context, expected, (type) => monadOf(type) !== undefined);
  const monad = form && monadOf(form);
  const args = form?.kind === "named" || form?.kind === "applied" ? form.args : [];
  const isCertain =
    isDemanded(expected) && !(form?.kind === "applied" && resolve(form.head).kind === "variable");
  const part = (type: Type | undefined, reason: string): Expected | undefined =>
    type && { type, reason: isCertain ? reason : undefined };
  const canFail = monad?.family === "io" || monad?.family === "either";
  return {
    options: {
      monad: isCertain ? monad : undefined,
      likely: monad ?? parent?.monad,
      error: canFail ? part(args[0], expected?.reason ?? "") : undefined,
    },
    result: part(args.at(-1), "What this block yields"),
  };
}

function inferTry(
  context: Context,
  node: Try,
  expected: Expected | undefined,
  parent: DoBlock | undefined,
): Expression {
  const { span, catchSpan } = node;
  let attempt: { readonly value: Expression; readonly error: Local } | undefined;

  const handled = checkDo(context, span, expected, parent, (results, outer) => {
    const inner = new DoBlock(context, {
      monad: withOpenError(outer.monad),
      likely: withOpenError(outer.options.likely),
    });
    const escapes: (() => void)[] = [];
    const body = context.inRegion({ description: "this `try`", results, block: inner, escapes }, (): Holder =>
      addBlock(context, results, node.body),
    );
    const monad = inner.monad ?? inner.options.likely ?? { family: "io" };
    inner.decide(monad);
    if (!outer.monad) outer.decide(withOpenError(monad) ?? monad);

    const pair = monad.family === "other" ? split(guide(apply(monad.constructor, [NOTHING])), 2) : undefined;
    if (monad.family === "option" || (monad.family === "other" && !pair)) {
      context.error(
        "type-mismatch",
        catchSpan,
        "`try` needs a monad that fails with an error, such as IO or Either.",
        "For an Option, use `do` and `??`.",
      );
    }
    const error = newLocal("error", pair?.args[0] ?? inner.errorType);
    const header = { span: catchSpan, description: "This `catch`" };
    const complete = checkCases(context, read(error, catchSpan), node.cases, header, (own) =>
      addBlock(context, results, own.body),
    );
    return (type) => {
      const handler = complete(type, span);
      if (monad.family !== "other")
        return { kind: "catch", target: inner.target, body: body.value, error, handler, type, span };
      reportEscapes(escapes);
      const checked = { block: inner, monad, body: body.value, type: apply(monad.constructor, [type]), span };
      attempt = { value: buildDo(context, checked), error };
      return handler;
    };
  });
  if (!attempt || handled.kind === "error") return handled;
  const lists = [[typedTerm(attempt.value)], [typedTerm(lambda([attempt.error], handled, span))]];
  return invoke(context, context.library.function("ava", "recover"), lists, span, { by: "`try`", expected });
}

/** The same monad with its error type still to be found, since a `try` may fail otherwise than its cases do. */
function withOpenError(monad: Monad | undefined): Monad | undefined {
  if (monad?.family !== "other") return monad;
  const pair = split(resolve(apply(monad.constructor, [NOTHING])), 2);
  return pair ? { family: "other", constructor: apply(pair.head, [freshVariable(), STAR]) } : monad;
}
