/** Lowers decision trees. An arm that one leaf reaches stands in that leaf; one that several reach follows the tree. */

import type { Access, Decision } from "../model/decision-tree.js";
import type { Arm, Local, Match } from "../model/typed-tree.js";
import { TAG_OF } from "../runtime/intrinsics.js";
import { constant, type Destination, type FunctionBuilder } from "./builder.js";
import { emitCall } from "./calls.js";
import { test } from "./control.js";
import { lowerBorrowed, lowerInto, lowerOperand } from "./expressions.js";
import { ITEM_AT_OFFSET, ITEMS_FROM, LENGTH, LIST_HEAD, LIST_TAIL, SHARE, TEXT_UP_TO } from "./intrinsics.js";
import type { Label, Operand, SlotOperand, SwitchCase } from "./nodes.js";
import { borrowedFrom, canBeOwned, isWrittenIn } from "./ownership.js";

export function lowerMatch(builder: FunctionBuilder, match: Match, destination: Destination): void {
  const { subject, arms, decisions, span } = match;
  // Names are bound before any arm runs, so only a guard can write to the subject while it is still needed.
  const hasGuard = arms.some(({ guard }) => guard);
  const value = hasGuard ? lowerOperand(builder, subject, span, false) : lowerBorrowed(builder, subject);
  builder.block((end) => {
    const matcher = new Matcher(builder, match, value, destination, end);
    for (const decision of decisions) {
      builder.scoped(() => {
        matcher.lowerTree(decision);
      });
    }
  });
}

type Test = Decision & { readonly kind: "test" };

class Matcher {
  /** The parts that have been read on the way to the current node. */
  private readonly parts = new Map<Access, Operand>();
  private readonly root: Local | undefined;
  /** For the current tree: the arms that follow it, and the slot that says which of them to run. */
  private shared = new Set<number>();
  private chosen: SlotOperand | undefined = undefined;
  /** The variables of a `let` pattern, which outlive the match. */
  private readonly outliving: ReadonlySet<Local>;

  constructor(
    private readonly builder: FunctionBuilder,
    private readonly match: Match,
    private readonly subject: Operand,
    private readonly destination: Destination,
    private readonly end: Label,
  ) {
    this.root = borrowedFrom(builder, match.subject);
    this.outliving = new Set(match.arms[0]?.locals.filter((local) => builder.isDeclared(local)));
  }

  lowerTree(tree: Decision): void {
    const { builder } = this;
    const arms = (this.shared = armsReachedTwice(tree));
    const chosen = (this.chosen =
      arms.size > 0 ? builder.compute({ kind: "move", value: constant(-1) }) : undefined);
    for (const index of arms) this.declare(this.armAt(index));
    this.lowerNode(tree);
    if (!chosen) return;
    const cases = [...arms].map((index) => ({
      values: [index],
      body: builder.nested(() => {
        this.lowerArm(this.armAt(index));
      }),
    }));
    builder.emit({ kind: "switch", subject: chosen, cases, fallback: [] });
  }

  private lowerNode(node: Decision): void {
    const { builder, parts } = this;
    const known = parts.size;
    if (node.kind === "test") {
      this.lowerTest(node);
    } else if (node.kind === "arm") {
      const arm = this.armAt(node.arm);
      const isShared = this.shared.has(node.arm);
      if (!isShared) this.declare(arm);
      for (const [local, access] of node.bindings) this.bind(local, access);
      if (isShared && this.chosen) builder.deliver(this.chosen, constant(node.arm));
      else this.lowerArm(arm);
    }
    if (parts.size > known) for (const access of [...parts.keys()].slice(known)) parts.delete(access);
  }

  private lowerTest({ access, test: kind, branches, fallback }: Test): void {
    const { builder } = this;
    const value = this.read(access);
    const lower = (node: Decision) => (): void => {
      this.lowerNode(node);
    };
    const [first] = branches;
    if (kind === "boolean" && first) {
      const [whenTrue, whenFalse] =
        first.values[0] === true ? [first.next, fallback] : [fallback, first.next];
      builder.branch(value, lower(whenTrue), lower(whenFalse));
    } else if (kind === "decimal") {
      this.lowerComparisons(value, branches, lower(fallback));
    } else {
      const subject =
        kind === "value"
          ? this.comparable(value, branches)
          : builder.builtin(kind === "tag" ? TAG_OF : LENGTH, [value]);
      const cases = branches.map(({ values, next }) => ({
        values: values as SwitchCase["values"],
        body: builder.nested(lower(next)),
      }));
      builder.emit({
        kind: "switch",
        subject,
        cases: cases.filter(({ values }) => values.length > 0),
        fallback: builder.nested(lower(fallback)),
      });
    }
  }

  private comparable(value: Operand, branches: Test["branches"]): Operand {
    const longest = branches.reduce(
      (most, { values: [literal] }) => (typeof literal === "string" ? Math.max(most, literal.length) : most),
      -1,
    );
    return longest < 0
      ? value
      : this.builder.builtin(TEXT_UP_TO, [value, constant(longest)], this.match.span);
  }

  /** A `Decimal` is an object, so it is compared with each literal in turn. */
  private lowerComparisons(value: Operand, branches: Test["branches"], otherwise: () => void): void {
    const { builder } = this;
    const isEqual = builder.lowering.program.decimalEquality();
    builder.block((done) => {
      const answer = builder.temporary();
      for (const { values, next } of branches) {
        emitCall(builder, isEqual, [value, constant(values[0])], answer, this.match.span);
        builder.branch(answer, () => {
          this.lowerNode(next);
          builder.leave(done);
        });
      }
      otherwise();
    });
  }

  private lowerArm({ guard, body }: Arm): void {
    const { builder } = this;
    const run = (): void => {
      lowerInto(builder, body, this.destination);
      const isLastChance = this.match.decisions.length === 1 && this.shared.size === 0;
      if (!isLastChance) builder.leave(this.end);
    };
    if (guard) test(builder, guard, run);
    else run();
  }

  private declare({ locals }: Arm): void {
    for (const local of locals) if (!this.outliving.has(local)) this.builder.declare(local);
  }

  private bind(local: Local, access: Access): void {
    const { builder, root } = this;
    const { span } = this.match;
    const slot = builder.slotOf(local);
    builder.deliver(slot, this.read(access));
    const canBorrow = root && !this.outliving.has(local) && !isWrittenIn(builder, root, span.start, span.end);
    if (canBorrow) builder.views.set(local, root);
    else if ((root ?? local.mode === "mut") && canBeOwned(local.type)) builder.run(SHARE, [slot]);
  }

  private read(access: Access): Operand {
    if (access.kind === "subject") return this.subject;
    if (access.kind === "narrowed") return this.read(access.of);
    let part = this.parts.get(access);
    if (!part) this.parts.set(access, (part = this.readFrom(this.read(access.of), access)));
    return part;
  }

  private readFrom(whole: Operand, access: Access & { readonly kind: "field" | "item" | "rest" }): Operand {
    const { builder } = this;
    if (access.kind === "field") return builder.compute({ kind: "field", struct: whole, key: access.key });
    const { kind, index, isList } = access;
    if (!isList) {
      if (kind === "item") return builder.builtin(ITEM_AT_OFFSET, [whole, constant(index)]);
      // The rest holds the very same items.
      if (this.root) builder.run(SHARE, [whole]);
      return builder.builtin(ITEMS_FROM, [whole, constant(index)], this.match.span);
    }
    const part = builder.temporary();
    let cell = whole;
    for (let skipped = 0; skipped < index; skipped++, cell = part)
      builder.run(LIST_TAIL, [cell], undefined, part);
    if (kind === "rest") return cell;
    builder.run(LIST_HEAD, [cell], undefined, part);
    return part;
  }

  private armAt(index: number): Arm {
    const arm = this.match.arms[index];
    if (!arm) throw new Error("A decision tree names an arm that its match lacks.");
    return arm;
  }
}

function armsReachedTwice(tree: Decision): Set<number> {
  const [once, twice] = [new Set<number>(), new Set<number>()];
  const pending = [tree];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "arm") (once.has(node.arm) ? twice : once).add(node.arm);
    if (node.kind !== "test") continue;
    pending.push(node.fallback);
    for (const { next } of node.branches) pending.push(next);
  }
  return twice;
}
