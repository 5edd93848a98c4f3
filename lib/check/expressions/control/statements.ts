/** Blocks and their statements. */

import { textOf } from "../../../diagnostics/source.js";
import { block, mistake, retyped, unit } from "../../../model/build.js";
import { describeType, describeValue } from "../../../model/describe.js";
import { widened } from "../../../model/members.js";
import { ARRAY, IO, LIST } from "../../../model/standard-types.js";
import type { Variance } from "../../../model/symbols.js";
import type { Expression } from "../../../model/typed-tree.js";
import {
  argsOf,
  hasError,
  isUnit,
  mentions,
  NOTHING,
  resolve,
  UNIT,
  type Type,
  type TypeVariable,
} from "../../../model/types.js";
import { variantParts, within } from "../../../model/variance.js";
import type { Block as BlockNode, FunctionDefinition, Let, Statement } from "../../../syntax/tree.js";
import { resolveType } from "../../annotations/resolve-type.js";
import type { Term } from "../../terms.js";
import { lintBrokenSum } from "../../warnings/broken-sum.js";
import { noteVariable } from "../../warnings/lost-changes.js";
import type { Context } from "../context.js";
import { literalKind } from "../data/numbers.js";
import { checkBind } from "../effects/do-block.js";
import { checkNestedFunctions } from "../functions/nested-functions.js";
import { DISCARD, isDemanded, type Want } from "../typing/expected.js";
import { check, infer, satisfy, visit } from "../visit.js";
import { checkFor, checkWhile } from "./loops.js";
import { destructure } from "./match.js";
import { checkAssign } from "./places.js";
import { typeByWrites } from "./started-collections.js";

export function visitBlock(context: Context, { statements: nodes, span }: BlockNode, want: Want): Expression {
  return context.scoped(() => {
    const errorsBefore = context.checker.diagnostics.errorCount;
    const statements: Expression[] = [];
    const last = nodes.at(-1);
    const tail = last && isTerm(last) ? last : undefined;
    const functions: FunctionDefinition[] = [];
    for (const [index, node] of (tail ? nodes.slice(0, -1) : nodes).entries()) {
      if (node.kind === "function" && functions.push(node) > 0 && nodes[index + 1]?.kind === "function")
        continue;
      const checked =
        node.kind === "function"
          ? checkNestedFunctions(context, functions.splice(0))
          : checkStatement(context, node, nodes);
      for (const statement of checked) statements.push(statement);
      lintBrokenSum(context, nodes, index, checked);
    }
    if (tail) return block(statements, visit(context, tail, want), span);

    const end = unit(last?.span ?? span);
    const final = statements.at(-1);
    if (final && (final.kind === "error" || resolve(final.type).kind === "nothing"))
      return block(statements.slice(0, -1), final, span);
    if (!isDemanded(want.expected) || context.unifier.fits(UNIT, want.expected.type))
      return block(statements, satisfy(context, end, want.expected), span);
    const lacksDo =
      argsOf(want.expected.type, IO) !== undefined && context.checker.diagnostics.errorCount > errorsBefore;
    if (lacksDo || hasError(want.expected.type) || nodes.some(({ kind }) => kind === "error"))
      return mistake(span);
    const message = `${want.expected.reason} must be ${describeType(want.expected.type)}, but this block ends without a value.`;
    return context.error(
      "type-mismatch",
      end.span,
      message,
      "A block's value is its last line. Add one that gives the value.",
    );
  });
}

function isTerm(node: Statement): node is Statement & Term {
  return !["let", "bind", "assign", "while", "for", "function"].includes(node.kind);
}

/** The one expression that a block is, if it is no more than that. */
export function soleTerm({ statements }: BlockNode): Term | undefined {
  const [only] = statements;
  return statements.length === 1 && only && isTerm(only) ? only : undefined;
}

function checkStatement(
  context: Context,
  node: Exclude<Statement, FunctionDefinition>,
  siblings: readonly Statement[],
): Expression[] {
  const mark = context.jsonFlow.reads;
  switch (node.kind) {
    case "let": {
      const statements = checkLet(context, node, typeByWrites(context, node, siblings));
      for (const each of statements) {
        if (each.kind !== "let") continue;
        context.jsonFlow.derive(each.local, mark);
        noteVariable(context, each.local);
      }
      return statements;
    }
    case "bind":
      return checkBind(context, node);
    case "assign":
      return [checkAssign(context, node)];
    case "while":
      return [checkWhile(context, node)];
    case "for":
      return [checkFor(context, node)];

    default:
      return [visit(context, node, DISCARD)];
  }
}

function checkLet(
  context: Context,
  { pattern, type: typeNode, value: valueNode, isMutable, span }: Let,
  implied: Type | undefined,
): Expression[] {
  const { unifier } = context;
  const mode = isMutable ? "mut" : "plain";
  const type = typeNode ? resolveType(context.scope, typeNode, { canInfer: true }) : implied;
  if (type) {
    const subject = pattern.kind === "binding" ? `\`${pattern.name.text}\`` : "This value";
    const statements = destructure(
      context,
      pattern,
      check(context, valueNode, type, subject),
      type,
      mode,
      span,
      "let",
    );
    if (statements[0]?.kind === "let") statements[0].local.hasStatedType = true;
    return statements;
  }
  const [goalMark, readMark] = [context.goals.mark, context.reads.length];
  const value = infer(context, valueNode);
  unifier.measure(value.type);
  if (pattern.kind === "binding" && literalKind(context, valueNode)) {
    const statements = destructure(context, pattern, value, value.type, mode, span, "let");
    const local = context.lookup(pattern.name.text)?.local;
    if (local) context.decidingLiterals.set(local, valueNode.span);
    return statements;
  }
  if (isMutable) {
    const loose = unifier.loosened(isCase(value.type) ? widened(value.type) : value.type);
    return destructure(context, pattern, value, loose, mode, span, "let");
  }
  if (mentions(value.type, (part) => part.kind === "variable")) {
    const shared = context.goals.awaited(goalMark);
    for (const local of new Set(context.reads.slice(readMark)))
      mentions(local.type, (part) => part.kind === "variable" && !shared.add(part));
    for (const variable of onlyProduced(value.type))
      if (!shared.has(variable)) unifier.same(variable, NOTHING);
  }
  return destructure(context, pattern, value, value.type, mode, span, "let");
}

function isCase(type: Type): boolean {
  const resolved = resolve(type);
  return resolved.kind === "named" && resolved.symbol.kind === "record";
}

/** The variables that stand only for values that the type would hand out. As `Nothing`, `None` fits every use. */
function onlyProduced(type: Type): TypeVariable[] {
  const isProduced = new Map<TypeVariable, boolean>();
  const visitPart = (part: Type, position: Variance): void => {
    const resolved = resolve(part);
    if (resolved.kind === "variable")
      isProduced.set(
        resolved,
        position === "covariant" && resolved.arity === 0 && isProduced.get(resolved) !== false,
      );
    for (const [inner, variance] of variantParts(resolved)) visitPart(inner, within(position, variance));
  };
  visitPart(type, "covariant");
  return [...isProduced].flatMap(([variable, isOnly]) => (isOnly ? [variable] : []));
}

/** A statement must not compute a value only to lose it. */
export function discard(context: Context, value: Expression, term: Term): Expression {
  const type = resolve(value.type);
  if (type.kind === "variable") context.unifier.same(type, UNIT);
  if (isUnit(value.type) || type.kind === "nothing") return value;
  if (value.kind === "error" || hasError(type)) return retyped(value, UNIT);
  const [message, hint] = whyUnused(context, value, term);
  return retyped(context.error("unused-value", term.span, message, hint), UNIT);
}

const CHANGING_FORMS: ReadonlyMap<string, string> = new Map([
  ["sorted", "sort"],
  ["shuffled", "shuffle"],
]);

function whyUnused(context: Context, value: Expression, term: Term): [string, string] {
  if (argsOf(value.type, IO)) {
    const hint = context.region?.block
      ? "Only a `do` block that is an `IO` can run it."
      : "Put the lines of this function between `do` and `end do`, and make its result a `Task`.";
    return ["This effect is made but never run, so nothing would happen.", hint];
  }
  if (holdsEffects(value.type)) {
    return [
      "These effects are made but never run, so nothing would happen.",
      "Run each with a `for` loop, or all at once with `parallel(…)`.",
    ];
  }
  const [target, operator] = term.kind === "run" ? term.items : [];
  if (target && operator?.kind === "operator" && operator.text === "=") {
    return [
      "`=` compares two values, and the answer is not used.",
      `To assign, write \`${textOf(target.span).slice(0, 40)} := …\`.`,
    ];
  }
  const message = `This is ${describeValue(value.type)}, and nothing uses it.`;
  const changing =
    value.kind === "call" && value.callee.origin.owner === "library"
      ? CHANGING_FORMS.get(value.callee.name)
      : undefined;
  if (changing !== undefined) return [message, `To change the variable itself, use \`.${changing}()\`.`];
  if (resolve(value.type).kind === "function") return [message, "Did you mean to call it?"];
  return [message, "Give it a name with `let`, or drop it on purpose with `let _ := …`."];
}

/** Whether it is a collection of effects, as `xs.map(x => println(x))` is. */
export function holdsEffects(type: Type): boolean {
  const item = (argsOf(type, ARRAY) ?? argsOf(type, LIST))?.[0];
  return item !== undefined && argsOf(item, IO) !== undefined;
}
