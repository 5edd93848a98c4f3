/** `match`, and the patterns of `let`, `for` and `<-`, which must match every value. */

import type { Span } from "../../../diagnostics/source.js";
import { define, intrinsic, newLocal, read, unit } from "../../../model/build.js";
import type { Decision } from "../../../model/decision-tree.js";
import { enumOf } from "../../../model/members.js";
import { BOOLEAN } from "../../../model/standard-types.js";
import type { Arm, Expression, Local } from "../../../model/typed-tree.js";
import { freshVariable, hasError, NOTHING, resolve, UNIT, type Type } from "../../../model/types.js";
import { UNLISTED } from "../../../runtime/intrinsics.js";
import {
  dotted,
  type Case,
  type Match as MatchNode,
  type Pattern as PatternNode,
} from "../../../syntax/tree.js";
import { decide } from "../../patterns/decision.js";
import type { Pattern } from "../../patterns/pattern.js";
import { didYouMean } from "../../scope/suggest.js";
import { asOptionAfterAll } from "../calls/optional-chains.js";
import { declaredTypeOf } from "../../warnings/listed.js";
import type { Context } from "../context.js";
import { withNullCases } from "../json/clauses.js";
import { Alternatives, type Holder } from "../typing/alternatives.js";
import type { Want } from "../typing/expected.js";
import { check, infer } from "../visit.js";
import { addBlock } from "./branches.js";
import { PatternChecker } from "./patterns.js";

export function visitMatch(context: Context, node: MatchNode, want: Want): Expression {
  const value = infer(context, node.subject);
  const subject = isMatchedAsOption(node, value.type)
    ? asOptionAfterAll(context, value, node.subject)
    : value;
  const results = new Alternatives(context, want, "case");
  const header = { span: { ...node.span, end: node.subject.span.end }, description: "This `match`" };
  const complete = checkCases(context, subject, withNullCases(subject, node.cases), header, ({ body }) =>
    addBlock(context, results, body),
  );
  return complete(results.finish(), node.span);
}

function isMatchedAsOption({ cases }: MatchNode, subject: Type): boolean {
  const hasSome = cases.some(
    ({ pattern }) => pattern.kind === "constructor" && dotted(pattern.path) === "Some",
  );
  return hasSome && enumOf(subject)?.cases.some(({ name }) => name === "Some") !== true;
}

/** What to point at, and how to name it, if the cases miss a value. */
export interface CasesHeader {
  readonly span: Span;
  readonly description: string;
}

/** Checks the cases now, and builds the `match` once the results have their common type. */
export function checkCases(
  context: Context,
  subject: Expression,
  cases: readonly Case[],
  header: CasesHeader,
  checkBody: (node: Case) => Holder,
): (type: Type, span: Span) => Expression {
  const { diagnostics, budget } = context.checker;
  const declared = declaredTypeOf(subject);
  const isDeclared = declared !== undefined && context.unifier.isIdentical(declared, subject.type);
  const subjectType = context.known(isDeclared ? declared : subject.type);
  // There is no value to match, so any patterns will do.
  const isVacuous = subjectType.kind === "nothing";
  const arms = cases.map((node) =>
    context.scoped(() => {
      const checker = new PatternChecker(context, "plain", isDeclared);
      const pattern = checker.check(node.pattern, isVacuous ? freshVariable() : subjectType);
      const locals = checker.declare();
      const guard = node.guard && check(context, node.guard, BOOLEAN, "The condition after `if`");
      return {
        pattern,
        isSound: checker.isSound,
        hasGuard: guard !== undefined,
        locals,
        guard,
        holder: checkBody(node),
        node,
      };
    }),
  );

  let decisions: readonly Decision[] = [];
  const lastResort: Arm[] = [];
  if (arms.every(({ isSound }) => isSound) && !hasError(subjectType) && !isVacuous) {
    const outcome = decide(arms, budget);
    decisions = outcome.decisions;
    // A script can put any string in a field of the host's record.
    if (outcome.missesUnlisted) {
      ({ decisions } = decide([...arms, { pattern: { kind: "any" }, hasGuard: false }], budget));
      lastResort.push({ locals: [], guard: undefined, body: intrinsic(UNLISTED, [], NOTHING, header.span) });
    }
    if (outcome.missing !== undefined) {
      const isGuarded = arms.some(({ hasGuard }) => hasGuard);
      const hint = `Add \`case ${outcome.missing} => …\`${outcome.missing === "_" ? "" : ", or `case _ => …` for all the rest"}.${isGuarded ? " A case with an `if` does not count." : ""}`;
      const what = outcome.missing === "_" ? everyValueOf(subjectType) : `\`${outcome.missing}\``;
      diagnostics.error("non-exhaustive", header.span, `${header.description} does not cover ${what}.`, hint);
    }
    for (const [index, { node }] of arms.entries()) {
      if (outcome.reached.has(index)) continue;
      diagnostics.warning(
        "unreachable-case",
        node.pattern.span,
        "This case can never match: the cases before it cover all its values.",
        catchAllHint(context, arms[index - 1]?.node, subjectType),
      );
    }
  }
  return (type, span) => ({
    kind: "match",
    subject,
    arms: [
      ...arms.map(({ node, locals, guard, holder }) => ({
        pattern: node.pattern.span,
        locals,
        guard,
        body: holder.value,
      })),
      ...lastResort,
    ],
    decisions,
    type,
    span,
  });
}

/** The statements that bind the names of `node` to the parts of `value`, for the rest of the current scope. */
export function destructure(
  context: Context,
  node: PatternNode,
  value: Expression,
  type: Type,
  mode: Local["mode"],
  span: Span,
  role?: "let",
): Expression[] {
  if (node.kind === "binding" || node.kind === "wildcard") {
    const local = newLocal(node.kind === "binding" ? node.name.text : "_", type, mode, node.span);
    context.declare(local, { role });
    return [define(local, value, span)];
  }
  const checker = new PatternChecker(context, mode);
  const known = context.known(type);
  const pattern: Pattern = checker.check(node, resolve(known).kind === "nothing" ? freshVariable() : known);
  const locals = checker.declare();
  const outcome =
    checker.isSound && !hasError(type)
      ? decide([{ pattern, hasGuard: false }], context.checker.budget)
      : undefined;
  if (outcome?.missing !== undefined) {
    const what = outcome.missing === "_" ? "every value" : `\`${outcome.missing}\``;
    context.error(
      "non-exhaustive",
      node.span,
      `This pattern does not cover ${what}.`,
      "Use `match` for a pattern that can fail.",
    );
  }
  const whole = newLocal("whole", type);
  const arms = [{ locals, guard: undefined, body: unit(span) }];
  return [
    define(whole, value, span),
    ...locals.map((local): Expression => ({ kind: "let", local, value: undefined, type: UNIT, span })),
    {
      kind: "match",
      subject: read(whole, span),
      arms,
      decisions: outcome?.decisions ?? [],
      type: UNIT,
      span,
    },
  ];
}

function everyValueOf(type: Type): string {
  const owner = enumOf(type);
  if (!owner) return "every value";
  return `every case: \`${owner.name}\` ${owner.isOpen ? "is open, so it may gain more" : "has a private one"}`;
}

/** A name in a pattern matches everything, which surprises those who meant a variable or a case. */
function catchAllHint(context: Context, previous: Case | undefined, subject: Type): string | undefined {
  if (previous?.pattern.kind !== "binding" || previous.guard) return undefined;
  const { text } = previous.pattern.name;
  const meant = didYouMean(
    text,
    enumOf(subject)
      ?.cases.slice(0, 100)
      .map(({ name }) => name) ?? [],
  );
  return `\`${text}\` above is a new name, and matches everything. ${meant ?? `To compare with a value, write \`case x if x = ${text}\`.`}`;
}
