/** `??`, which evaluates an operand only if all before it are missing. */

import type { Span } from "../../../diagnostics/source.js";
import { block, choose, define, field, hasTag, newLocal, read, unit } from "../../../model/build.js";
import { describeValue } from "../../../model/describe.js";
import type { Expression, Target } from "../../../model/typed-tree.js";
import { argsOf, freshVariable, named, NOTHING, UNIT } from "../../../model/types.js";
import { Tag } from "../../../runtime/values/tags.js";
import { optionContent } from "../../inference/unifier.js";
import { typedTerm, type Term } from "../../terms.js";
import { lintDefault } from "../../warnings/default-precedence.js";
import type { Context } from "../context.js";
import { literalKind } from "../data/numbers.js";
import { Alternatives } from "../typing/alternatives.js";
import { hinted, type Expected } from "../typing/expected.js";
import { infer, satisfy } from "../visit.js";
import { groupRun } from "./grouping.js";

/** `a ?? b ?? c`: the value of the first `Option` that has one, or else the last operand. */
export function inferDefault(
  context: Context,
  terms: readonly Term[],
  span: Span,
  expected: Expected | undefined,
): Expression {
  const option = context.library.enum("Option");
  const options = terms.slice(0, -1).map((term) => {
    const value = infer(context, term, hinted(expected && named(option, expected.type)));
    const content = freshVariable();
    if (context.unifier.fits(value.type, named(option, content))) return { value, content };
    const message = `The left side of \`??\` must be an Option, but this is ${describeValue(value.type)}.`;
    const hint = argsOf(value.type, context.library.enum("Either"))
      ? "Use `.get_or(…)` on an Either."
      : "It is never missing, so remove the `??` and what follows it.";
    const wrong = context.error("type-mismatch", value.span, message, hint);
    return { value: wrong, content: wrong.type };
  });
  const lastTerm = terms.at(-1) ?? typedTerm(unit(span));
  const firstContent = options[0]?.content ?? NOTHING;
  const last = literalKind(context, lastTerm)
    ? undefined
    : infer(context, lastTerm, hinted(expected?.type ?? firstContent));
  // With an Option on the right, the result may still be missing.
  const staysOptional =
    last &&
    optionContent(context, last.type) !== undefined &&
    optionContent(context, firstContent) === undefined;

  const results = new Alternatives(context, { mode: "value", expected }, "side of `??`");
  const add = (value: Expression): { value: Expression } =>
    results.add(satisfy(context, value, results.next().expected));
  const steps = options.map(({ value, content }) => {
    const local = newLocal("option", value.type);
    const whole = read(local, value.span);
    return { local, value, holder: add(staysOptional ? whole : field(whole, "value", content, value.span)) };
  });
  const fallback = last ? add(last) : results.addTerm(lastTerm);
  const type = results.finish();
  lintDefault(context, span, lastTerm.kind === "run" ? groupRun(context, lastTerm) : lastTerm);

  const target: Target = { isUsed: true };
  const attempts = steps.map(({ local, value, holder }) => {
    const leave: Expression = { kind: "exit", target, value: holder.value, type: NOTHING, span: value.span };
    return block(
      [define(local, value)],
      choose(hasTag(read(local, value.span), Tag.Some, value.span), leave, unit(span), UNIT),
      span,
    );
  });
  return { kind: "labelled", target, body: block(attempts, fallback.value, span), type, span };
}
