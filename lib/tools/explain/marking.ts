/**
 * Chooses the expressions to explain while a function is lowered, and marks where their values are to be found. A mark
 * costs nothing, so the function keeps the very charges, slots and tail calls that it has in an ordinary run.
 */

import { spanning, type Span } from "../../diagnostics/source.js";
import type { Destination, FunctionBuilder, Watcher } from "../../ir/builder.js";
import type { Operand, Statement } from "../../ir/nodes.js";
import { unwrapped } from "../../ir/ownership.js";
import { representation } from "../../model/members.js";
import { BOOLEAN } from "../../model/standard-types.js";
import type { Block, Expression, If, Local, Match } from "../../model/typed-tree.js";
import { argsOf, isUnit, type Type } from "../../model/types.js";
import { Tag } from "../../runtime/values/tags.js";
import { isSameSpan, type Written } from "./written.js";

/** A place whose value is wanted. */
export interface Probe {
  /** An operand is part of another step, and the result is no step. */
  readonly kind: "input" | "comparison" | "condition" | "variable" | "call" | "branch" | "operand" | "result";
  readonly span: Span;
  /** Known once its expression has been met. */
  type: Type | undefined;
  readonly operands: readonly Probe[];
  readonly operator?: string;
  readonly heading?: Heading;
}

/** The words before a branch. */
interface Heading {
  readonly keyword: "if" | "else" | "case";
  readonly span?: Span;
}

export type Mark =
  | { readonly kind: "value"; readonly probe: Probe; readonly value: Operand }
  /** A branch is `taken`. A value is `deferred` if a tail call is about to work it out. */
  | { readonly kind: "taken" | "deferred"; readonly probe: Probe };

/** An expression that is being lowered. */
interface Open {
  readonly expression: Expression;
  readonly probes: readonly Probe[];
  readonly isReturned: boolean;
}

const CALLS: readonly Expression["kind"][] = ["call", "callValue", "builtin"];

export class Marker implements Watcher {
  /** That of the label -1 comes first. */
  readonly marks: Mark[] = [];
  private readonly open: Open[] = [];
  /** What an expression is to the one around it. */
  private readonly parts = new Map<Expression, Probe>();
  /** The variables that a `match` binds, as it does those of `let (a, b) := pair`. */
  private readonly bound = new Map<Expression, readonly Local[]>();
  private readonly conditions = new Set<Expression>();

  constructor(
    readonly builder: FunctionBuilder,
    private readonly written: Written,
  ) {}

  begin(expression: Expression, destination?: Destination): void {
    const { span } = expression;
    const isReturned = destination?.kind === "return";
    const isOwn = this.builder.lowering.program.sources.has(span.source);
    const probes = isOwn ? this.probesOf(expression, isReturned) : [];
    this.open.push({ expression, probes, isReturned });
    for (const probe of probes) {
      probe.type = expression.type;
      if (probe.kind === "branch") this.mark({ kind: "taken", probe });
    }
    if (isOwn) this.noteParts(expression);
  }

  end(value: Operand | Destination): void {
    const { expression, probes } = this.open.pop() as Open;
    for (const local of this.bound.get(expression) ?? []) {
      const probe = variableProbe(local);
      if (probe) this.mark({ kind: "value", probe, value: this.builder.slotOf(local) });
    }
    if (value.kind !== "slot" && value.kind !== "constant") return;
    for (const probe of probes) this.mark({ kind: "value", probe, value });
  }

  emitting(statement: Statement): void {
    const isRestart = statement.kind === "continue" && statement.label === this.builder.restartLabel;
    if (statement.kind !== "return" && statement.kind !== "tailCall" && !isRestart) return;
    const probes = this.open
      .flatMap(({ probes, isReturned }) => (isReturned ? [probes] : []))
      .reverse()
      .flat();
    for (const probe of [...probes, ...this.resultProbes()]) {
      this.mark(
        statement.kind === "return"
          ? { kind: "value", probe, value: statement.value }
          : { kind: "deferred", probe },
      );
    }
  }

  private mark(mark: Mark): void {
    this.builder.mark(-this.marks.push(mark));
  }

  /** A body with effects gives its result from the `IO` block that it returns. */
  private resultProbes(): Probe[] {
    const { body } = this.builder.lowering.program;
    const owner = body.isEffectful ? this.builder.parent : this.builder;
    const span = body.function.origin.span;
    return owner?.symbol === body.function && span ? [{ ...probeAt("result", span), type: body.result }] : [];
  }

  private probesOf(expression: Expression, isReturned: boolean): Probe[] {
    const part = this.parts.get(expression);
    const isAnswer = isReturned && !part && this.builder.target.origin === "lambda" && this.open.length === 0;
    const isResult = isReturned && !part && CALLS.includes(expression.kind) && this.resultProbes().length > 0;
    const decides = this.conditions.has(expression) || isAnswer || isResult;
    const step = this.stepOf(expression, decides) ?? this.hostCallOf(expression);
    return [step, this.sideOf(expression), part].filter(
      (probe): probe is Probe =>
        probe !== undefined && !this.open.some(({ probes }) => probes.includes(probe)),
    );
  }

  private stepOf(expression: Expression, decides: boolean): Probe | undefined {
    const { span, type } = expression;
    const isBoolean = argsOf(type, BOOLEAN.symbol) !== undefined;
    if (this.isInputPath(expression)) return probeAt("input", span);
    if (!isBoolean || this.isTold(span)) return undefined;
    const comparison = this.written.comparisonAt(span);
    if (comparison) {
      const operands = comparison.sides.map((side) => probeAt("operand", side));
      return { ...probeAt("comparison", span), operator: comparison.operator, operands };
    }
    const isNews = expression.kind !== "constant" && !this.written.isInputPath(span);
    return decides && isNews ? probeAt("condition", span) : undefined;
  }

  /** An effect has its answer only once it is bound. */
  private hostCallOf(expression: Expression): Probe | undefined {
    const call = expression.kind === "bind" ? expression.source : expression;
    if (call.kind !== "call" || call.callee.origin.owner !== "host") return undefined;
    if (call !== expression && !isEffect(call.type)) return undefined;
    const isNews = isWorthShowing(expression.type) && !this.isTold(call.span);
    return isNews ? probeAt("call", call.span) : undefined;
  }

  private isTold(span: Span): boolean {
    return this.isOpen(
      (probe) => probe.kind !== "branch" && probe.kind !== "operand" && isSameSpan(probe.span, span),
    );
  }

  /** The `order` of `order.total` is not one, since the longer path says more. */
  private isInputPath(expression: Expression): boolean {
    const { span } = expression;
    const isPath = this.written.isInputPath(span) && this.written.isWhole(expression);
    return isPath && !this.isOpen((probe) => probe.kind === "input" && probe.span.start === span.start);
  }

  private sideOf(expression: Expression): Probe | undefined {
    if (!this.written.isWhole(expression) && !this.written.isWhole(unwrapped(expression))) return undefined;
    return this.open
      .flatMap(({ probes }) =>
        probes.flatMap(({ kind, operands }) => (kind === "comparison" ? operands : [])),
      )
      .find((side) => side.type === undefined && isSameSpan(side.span, expression.span));
  }

  private isOpen(test: (probe: Probe) => boolean): boolean {
    return this.open.some(({ probes }) => probes.some(test));
  }

  private noteParts(expression: Expression): void {
    if (expression.kind === "logical")
      for (const operand of expression.operands) this.conditions.add(operand);
    else if (expression.kind === "while") this.conditions.add(expression.condition);
    else if (expression.kind === "if") this.noteBranches(expression);
    else if (expression.kind === "match") this.noteCases(expression);
    else if (expression.kind === "block") this.noteVariables(expression);
  }

  private noteVariables({ statements }: Block): void {
    const unbound: Local[] = [];
    for (const statement of statements) {
      if (statement.kind === "match") this.bound.set(statement, unbound.splice(0));
      if (statement.kind !== "let") continue;
      const probe = variableProbe(statement.local);
      if (!statement.value) unbound.push(statement.local);
      else if (probe) this.parts.set(statement.value, probe);
    }
  }

  private noteBranches({ branches, otherwise, isWritten, span }: If): void {
    for (const { condition, body } of branches) {
      // The filter of a comprehension is written, though its `if` is not.
      if (isWritten === true || this.written.isWhole(condition)) this.conditions.add(condition);
      if (isWritten === true) this.noteBranch(body, { keyword: "if", span: condition.span }, []);
    }
    const lacksElse = isUnit(otherwise.type) && isSameSpan(otherwise.span, span);
    if (isWritten === true && !lacksElse) this.noteBranch(otherwise, { keyword: "else" }, []);
  }

  private noteCases({ subject, arms }: Match): void {
    const matched = probeAt("operand", subject.span);
    for (const { pattern, guard, body } of arms) {
      if (!pattern) continue;
      if (guard) this.conditions.add(guard);
      this.noteBranch(body, { keyword: "case", span: spanning(pattern, guard?.span ?? pattern) }, [matched]);
    }
    if (arms[0]?.pattern) this.parts.set(subject, matched);
  }

  private noteBranch(body: Expression, heading: Heading, operands: readonly Probe[]): void {
    this.parts.set(body, { ...probeAt("branch", body.span), heading, operands });
  }
}

function probeAt(kind: Probe["kind"], span: Span): Probe {
  return { kind, span, type: undefined, operands: [] };
}

function variableProbe({ span, mode, type }: Local): Probe | undefined {
  return span && mode !== "lazy" && isWorthShowing(type) ? { ...probeAt("variable", span), type } : undefined;
}

function isWorthShowing(type: Type): boolean {
  return !isUnit(type) && !isEffect(type) && representation(type).kind !== "function";
}

function isEffect(type: Type): boolean {
  const own = representation(type);
  return own.kind === "named" && own.symbol.kind === "primitive" && own.symbol.tag === Tag.Io;
}
