/** `handle`: answers the effects that a program performs. */

import type { Span } from "../../../diagnostics/source.js";
import { intrinsic, mistake, newLocal, read, tuple } from "../../../model/build.js";
import { ARRAY, INT32, IO } from "../../../model/standard-types.js";
import { isFunction, type FunctionSymbol } from "../../../model/symbols.js";
import type { Expression } from "../../../model/typed-tree.js";
import { freshVariable, named, UNIT } from "../../../model/types.js";
import { HANDLE } from "../../../runtime/io/intrinsics.js";
import { count } from "../../../support/count.js";
import { entryOf } from "../../../support/memo.js";
import type { Case, Handle } from "../../../syntax/tree.js";
import { resolvePath } from "../../scope/paths.js";
import type { Context } from "../context.js";
import { addBlock } from "../control/branches.js";
import { checkCases } from "../control/match.js";
import { checkClosure } from "../functions/functions.js";
import type { Expected } from "../typing/expected.js";
import { check } from "../visit.js";
import { checkDo } from "./do.js";

export function inferHandle(context: Context, node: Handle, expected: Expected | undefined): Expression {
  const { span } = node;
  const type = named(IO, freshVariable(), freshVariable());
  if (expected) context.unifier.hint(type, expected.type);
  const program = check(context, node.program, type, "What `handle` runs");

  const byEffect = new Map<FunctionSymbol, Case[]>();
  const errorsBefore = context.checker.diagnostics.errorCount;
  for (const own of node.cases) {
    const found = effectCase(context, own);
    if (found) entryOf(byEffect, found.effect, () => []).push(found.node);
  }
  const ids = [...byEffect.keys()].map((effect): Expression => ({
    kind: "constant",
    value: effectId(effect),
    type: INT32,
    span,
  }));
  const handlers = [...byEffect].map(([effect, cases]) =>
    checkHandler(context, effect, cases, cases[0]?.span ?? span),
  );
  if (context.checker.diagnostics.errorCount > errorsBefore) return mistake(span);
  const array = (items: Expression[]): Expression => ({
    kind: "array",
    items,
    type: named(ARRAY, UNIT),
    span,
  });
  return intrinsic(HANDLE, [program, array(ids), array(handlers)], type, span);
}

function effectId({ implementation }: FunctionSymbol): number {
  return implementation.kind === "effect" ? implementation.id : 0;
}

/** The effect that a case names, and the case as a match on that effect's arguments. */
function effectCase(context: Context, node: Case): { effect: FunctionSymbol; node: Case } | undefined {
  const { pattern } = node;
  const { span } = pattern;
  if (pattern.kind !== "constructor") {
    if (pattern.kind !== "error")
      context.error("syntax", span, "Each case of `handle` names an effect, as in `case ask(question) =>`.");
    return undefined;
  }
  const effect = resolvePath(context.scope, pattern.path, isFunction, "effect");
  if (!effect || effect.isDamaged === true) return undefined;
  if (effect.implementation.kind !== "effect") {
    context.error(
      "type-mismatch",
      span,
      `\`${effect.name}\` is not an effect, so it cannot be handled.`,
      `Declare it with \`effect ${effect.name}: …\`.`,
    );
    return undefined;
  }
  const parameters = effect.signature.lists.flat();
  const args = pattern.args ?? [];
  if (
    args.length !== parameters.length ||
    args.some(({ label }, index) => label && label.text !== parameters[index]?.name)
  ) {
    context.error(
      "wrong-arguments",
      span,
      `The effect \`${effect.name}\` has ${count(parameters.length, "parameter")}, and its case must match each in order.`,
    );
    return undefined;
  }
  const items = args.map((arg) => arg.pattern);
  return {
    effect,
    node: { ...node, pattern: items.length === 1 && items[0] ? items[0] : { kind: "tuple", items, span } },
  };
}

/** A function from the effect's arguments to the `Task` that answers it. */
function checkHandler(
  context: Context,
  effect: FunctionSymbol,
  cases: readonly Case[],
  span: Span,
): Expression {
  const { lists, result } = effect.signature;
  const parameters = lists.flat().map(({ type }) => newLocal("_", type));
  const expected = { type: result, reason: `The answer to \`${effect.name}\`` };
  const subject = tuple(
    parameters.map((parameter) => read(parameter, span)),
    span,
  );
  const header = { span: cases[0]?.pattern.span ?? span, description: `The handler of \`${effect.name}\`` };
  const answer = (): Expression =>
    checkDo(context, span, expected, undefined, (results) => {
      const complete = checkCases(context, subject, cases, header, ({ body }) =>
        addBlock(context, results, body),
      );
      return (type) => complete(type, span);
    });
  return checkClosure(context, "a handler", parameters, span, (results) => results.add(answer()), expected);
}
