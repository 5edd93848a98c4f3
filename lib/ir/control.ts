/** Branches, loops and jumps. A long chain of conditions becomes a flat list in one block. */

import { representation } from "../model/members.js";
import { RANGE } from "../model/standard-types.js";
import type { Expression, For, If, Target, While } from "../model/typed-tree.js";
import { argsOf } from "../model/types.js";
import { constant, DROP, type Destination, type FunctionBuilder, type Landing } from "./builder.js";
import { lowerBorrowed, lowerInto, lowerOperand } from "./expressions.js";
import { AT_MOST, ITEM_AT_OFFSET, LENGTH, PLUS, RANGE_COUNT, RANGE_START, RANGE_STEP } from "./intrinsics.js";
import type { Label, Operand, SlotOperand } from "./nodes.js";
import { borrowedFrom, isWrittenIn, unwrapped } from "./ownership.js";

export function lowerIf(
  builder: FunctionBuilder,
  { branches, otherwise }: If,
  destination: Destination,
): void {
  builder.block((end) => {
    for (const [index, { condition, body }] of branches.entries()) {
      const isLast = index === branches.length - 1;
      const whenTrue = (): void => {
        lowerInto(builder, body, destination);
        if (!isLast && destination.kind !== "return") builder.leave(end);
      };
      const whenFalse = (): void => {
        lowerInto(builder, otherwise, destination);
      };
      test(builder, condition, whenTrue, isLast ? whenFalse : undefined);
    }
  });
}

export function test(
  builder: FunctionBuilder,
  condition: Expression,
  whenTrue?: () => void,
  whenFalse?: () => void,
): void {
  // The condition is read before either branch runs, so its slot is theirs to use.
  builder.branch(
    builder.scoped(() => lowerBorrowed(builder, condition)),
    whenTrue,
    whenFalse,
  );
}

export function lowerLogical(
  builder: FunctionBuilder,
  isAnd: boolean,
  operands: readonly Expression[],
  destination: Destination,
): void {
  builder.block((end) => {
    const settle = (): void => {
      builder.deliver(destination, constant(!isAnd));
      builder.leave(end);
    };
    for (const [index, operand] of operands.entries()) {
      if (index === operands.length - 1) lowerInto(builder, operand, destination);
      else test(builder, operand, isAnd ? undefined : settle, isAnd ? settle : undefined);
    }
  });
}

export function lowerLabelled(
  builder: FunctionBuilder,
  target: Target,
  body: Expression,
  destination: Destination,
  more: Pick<Landing, "monad" | "fail"> = {},
): void {
  builder.block((label) => {
    builder.landings.set(target, { label, destination, ...more });
    lowerInto(builder, body, destination);
  });
}

export function landingOf(builder: FunctionBuilder, target: Target): Landing {
  const landing = builder.landings.get(target);
  if (!landing) throw new Error("A checked program jumps out of its function.");
  return landing;
}

export function lowerExit(
  builder: FunctionBuilder,
  jump: Expression & { readonly kind: "exit" | "break" | "continue" },
): void {
  const { label, destination } = landingOf(builder, jump.target);
  if (jump.kind === "exit") lowerInto(builder, jump.value, destination);
  if (jump.kind === "continue") builder.emit({ kind: "continue", label });
  else builder.leave(label);
}

export function lowerWhile(builder: FunctionBuilder, { target, condition, body, span }: While): void {
  builder.loop(span, (label) => {
    builder.landings.set(target, { label, destination: DROP });
    test(builder, condition, undefined, () => {
      builder.leave(label);
    });
    lowerInto(builder, body, DROP);
  });
}

export function lowerFor(builder: FunctionBuilder, loop: For): void {
  const { target, item, counter, body, span } = loop;
  const slot = builder.declare(item);
  const { low, high, advance } = argsOf(representation(loop.source.type), RANGE.symbol)
    ? overRange(builder, loop.source, slot)
    : overArray(builder, loop, slot);
  const position = counter && builder.declare(counter, builder.compute({ kind: "move", value: constant(0) }));
  const turn = (label: Label): void => {
    builder.landings.set(target, { label, destination: DROP });
    advance();
    if (position) increase(builder, position, constant(1));
    lowerInto(builder, body, DROP);
  };
  builder.loop(span, turn, (label) => {
    builder.branch(builder.builtin(AT_MOST, [low, high]), undefined, () => {
      builder.leave(label);
    });
  });
}

/** The loop goes on while `low` is at most `high`, and `advance` then puts the next item in its slot. */
interface Walk {
  readonly low: Operand;
  readonly high: Operand;
  readonly advance: () => void;
}

function overRange(builder: FunctionBuilder, source: Expression, item: SlotOperand): Walk {
  const own = unwrapped(source);
  const isWrittenOut =
    own.kind === "call" &&
    own.callee.origin.owner === "library" &&
    own.callee.origin.namespace === "Int32" &&
    own.callee.name === "to";
  const [first, last] = isWrittenOut ? own.args : [];
  // `for i in a.to(b)` makes no range.
  if (first?.position === 0 && last) {
    const [next, end] = [builder.temporary(), builder.temporary()];
    lowerInto(builder, first.value, next);
    lowerInto(builder, last.value, end);
    const advance = (): void => {
      builder.deliver(item, next);
      increase(builder, next, constant(1));
    };
    return { low: next, high: end, advance };
  }
  const range = lowerBorrowed(builder, source);
  const [next, step, left] = [
    builder.builtin(RANGE_START, [range]),
    builder.builtin(RANGE_STEP, [range]),
    builder.builtin(RANGE_COUNT, [range]),
  ];
  const advance = (): void => {
    builder.deliver(item, next);
    increase(builder, next, step);
    increase(builder, left, constant(-1));
  };
  return { low: constant(1), high: left, advance };
}

function overArray(builder: FunctionBuilder, { source, item: variable, span }: For, item: SlotOperand): Walk {
  // If the body writes to the variable, this shares the array, so the loop walks it as it was.
  const array = lowerOperand(builder, source, span, false);
  const root = borrowedFrom(builder, source);
  if (root && !isWrittenIn(builder, root, span.start, span.end)) builder.views.set(variable, root);
  const next = builder.compute({ kind: "move", value: constant(0) });
  const last = builder.builtin(LENGTH, [array]);
  increase(builder, last, constant(-1));
  const advance = (): void => {
    builder.run(ITEM_AT_OFFSET, [array, next], undefined, item);
    increase(builder, next, constant(1));
  };
  return { low: next, high: last, advance };
}

function increase(builder: FunctionBuilder, counter: SlotOperand, amount: Operand): void {
  builder.run(PLUS, [counter, amount], undefined, counter);
}
