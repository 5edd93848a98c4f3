/** Groups a flat run of operands and operators by precedence, now that it is known which words are operators. */

import { spanning } from "../../../diagnostics/source.js";
import { isValueDefinition } from "../../../model/symbols.js";
import type { Expression as ExpressionNode, Operator, Run } from "../../../syntax/tree.js";
import { lookupName } from "../../scope/file-scope.js";
import type { Level, Link, Term } from "../../terms.js";
import type { Context } from "../context.js";

/** Loosest first. Prefix operators bind between `product` and `power`. */
const LEVELS: readonly Level[] = ["using", "or", "and", "comparison", "default", "custom", "sum", "product"];

const COMPARISON = LEVELS.indexOf("comparison");

export const STANDARD_LEVELS: ReadonlyMap<string, Level> = new Map(
  Object.entries({
    using: "using",
    or: "|| ∨",
    and: "&& ∧",
    comparison: "= == != < <= > >= in",
    default: "??",
    sum: "+ - ++",
    product: "* / % mod mod1",
    power: "^",
  }).flatMap(([level, operators]) =>
    operators.split(" ").map((operator) => [operator, level as Level] as const),
  ),
).set("not in", "comparison");

/** Unless a script defines them, these are reported and then read as what they were meant to be. */
const FOREIGN_OPERATORS: ReadonlyMap<string, string> = new Map([
  ["|", "||"],
  ["**", "^"],
  ["===", "="],
  ["!==", "!="],
  ["<>", "!="],
  ["≠", "!="],
  ["≤", "<="],
  ["=<", "<="],
  ["≥", ">="],
  ["×", "*"],
  ["÷", "/"],
  ["−", "-"],
]);

export function groupRun(context: Context, run: Run): Term {
  const known = context.groupedRuns;
  let term = known.get(run);
  if (!term) known.set(run, (term = new Grouper(context, withWordOperators(context, run)).group(run)));
  return term;
}

type Item = ExpressionNode | Operator;

function withWordOperators(context: Context, { items }: Run): Item[] {
  const result: Item[] = [];
  for (let index = 0; index < items.length; index++) {
    const [item, next] = [items[index] as Item, items[index + 1]];
    const followsOperand = index > 0 && result.at(-1)?.kind !== "operator";
    if (followsOperand && next?.kind === "operator" && next.text === "in" && isStandardNot(context, item)) {
      result.push({ kind: "operator", text: "not in", span: spanning(item.span, next.span) });
      index++;
      continue;
    }
    const precedesOperand =
      next !== undefined && (next.kind !== "operator" || next.text === "-" || next.text === "!");
    const couldJoin = followsOperand && precedesOperand && (item.kind === "name" || item.kind === "operator");
    result.push(couldJoin ? (asOperator(context, item) ?? item) : item);
  }
  return result;
}

function isStandardNot(context: Context, item: Item | undefined): boolean {
  return (
    item?.kind === "name" &&
    item.text === "not" &&
    !context.lookup("not") &&
    lookupName(context.scope, "not", isValueDefinition)[0]?.origin.owner === "library"
  );
}

function asOperator(
  context: Context,
  { kind, text, span }: Item & { readonly text: string },
): Operator | undefined {
  if (kind === "operator" && STANDARD_LEVELS.has(text)) return undefined;
  const operator: Operator = { kind: "operator", text, span };
  const variable = context.lookup(text);
  if (variable?.function?.isInfix === true || text === "mod" || text === "mod1") return operator;
  const definitions = lookupName(context.scope, text, isValueDefinition);
  if (definitions.some((definition) => definition.kind === "function" && definition.isInfix === true))
    return operator;
  if (variable || definitions.length > 0) return undefined;
  if (text === "div") return operator;
  if (text === "and" || text === "or")
    return { ...operator, text: text === "and" ? "&&" : "||", isWord: true };
  const meant = FOREIGN_OPERATORS.get(text);
  if (meant === undefined) return undefined;
  context.error("syntax", span, `Ava has no \`${text}\`.`, `Write \`${meant}\`.`);
  return { ...operator, text: meant };
}

/** `div` is the language's only where the script and its host have nothing of that name. */
export function isStandardDiv(context: Context, { text }: Operator): boolean {
  return (
    text === "div" && !context.lookup(text) && lookupName(context.scope, text, isValueDefinition).length === 0
  );
}

class Grouper {
  private position = 0;

  constructor(
    private readonly context: Context,
    private readonly items: readonly Item[],
  ) {}

  group({ span }: Run): Term {
    const term = this.level(0);
    const stray = this.items[this.position];
    if (!stray) return term;
    this.context.error(
      "syntax",
      stray.span,
      "`!` goes before a value, and here it follows one.",
      "Put the argument in brackets: `f(!x)`.",
    );
    return { kind: "error", span };
  }

  private level(index: number): Term {
    let term = (index <= COMPARISON ? this.negation(0) : undefined) ?? this.prefixed(0);
    // Each operator that follows is looser than the last, since a chain takes all that are as tight.
    for (let level = this.nextLevel(); level && LEVELS.indexOf(level) >= index; level = this.nextLevel()) {
      const tighter = LEVELS.indexOf(level) + 1;
      term = this.chain(level, term, () => this.level(tighter));
    }
    return term;
  }

  /** A `not` that covers more than one item, which it would take as a function does. */
  private negation(depth: number): Term | undefined {
    const { context, items, position } = this;
    const [word, first, second] = [items[position], items[position + 1], items[position + 2]];
    if (!word || !first || !second || !isStandardNot(context, word)) return undefined;
    const isOneItem =
      first.kind === "operator"
        ? first.text !== "!" && first.text !== "-"
        : second.kind === "operator" &&
          LEVELS.slice(0, COMPARISON).some((own) => own === STANDARD_LEVELS.get(second.text));
    if (isOneItem) return undefined;
    context.checker.budget.descend(depth);
    this.position++;
    const operand = this.negation(depth + 1) ?? this.level(COMPARISON);
    const before = items[position - 1];
    const isWordy = before
      ? before.kind === "operator" && before.isWord === true
      : second.kind === "operator" && second.text === "in";
    const mayBeCall =
      first.kind !== "operator" && second.kind === "operator" && second.text !== "not in" && !isWordy;
    const span = spanning(word.span, operand.span);
    return {
      kind: "prefix",
      operator: { kind: "operator", text: "not", span: word.span },
      operand,
      mayBeCall,
      span,
    };
  }

  private nextLevel(): Level | undefined {
    const next = this.items[this.position];
    if (next?.kind !== "operator" || next.text === "!") return undefined;
    return isStandardDiv(this.context, next) ? "product" : (STANDARD_LEVELS.get(next.text) ?? "custom");
  }

  private chain(level: Level, first: Term, operand: () => Term): Term {
    const rest: Link[] = [];
    for (let next = this.items[this.position]; next?.kind === "operator"; next = this.items[this.position]) {
      if (this.nextLevel() !== level) break;
      this.position++;
      rest.push({ operator: next, operand: operand() });
    }
    const last = rest.at(-1)?.operand;
    return last ? { kind: "chain", level, first, rest, span: spanning(first.span, last.span) } : first;
  }

  private prefixed(depth: number): Term {
    const { budget } = this.context.checker;
    budget.descend(depth);
    const operator = this.items[this.position];
    if (operator?.kind !== "operator") {
      const base = this.application();
      if (this.nextLevel() !== "power") return base;
      // `2 ^ -1`: an exponent may have a prefix, which then covers the rest of the tower.
      const exponent = (): Term =>
        this.items[this.position]?.kind === "operator" ? this.prefixed(depth + 1) : this.application();
      return this.chain("power", base, exponent);
    }
    this.position++;
    const operand = this.prefixed(depth + 1);
    const span = spanning(operator.span, operand.span);
    const isLiteral = operator.text === "-" && operand.kind === "number" && !operand.isNegative;
    return isLiteral ? { ...operand, isNegative: true, span } : { kind: "prefix", operator, operand, span };
  }

  private application(): Term {
    let callee: ExpressionNode | undefined;
    let depth = 0;
    for (
      let next = this.items[this.position];
      next && next.kind !== "operator";
      next = this.items[++this.position]
    ) {
      this.context.checker.budget.descend(depth++);
      const args = [{ label: undefined, isSpread: false, value: next }];
      callee = callee ? { kind: "call", callee, args, span: spanning(callee.span, next.span) } : next;
    }
    if (!callee) throw new Error("A run has an operator where its grammar allows only an operand.");
    return callee;
  }
}
