/** Lowers a typed expression to flat statements that leave its value in a destination. */

import type { Span } from "../diagnostics/source.js";
import { representation, shapeOf } from "../model/members.js";
import type { Block, Expression, Place } from "../model/typed-tree.js";
import { APPEND, FINISH_ARRAY, NEW_ARRAY, TAG_IS } from "../runtime/intrinsics.js";
import { constant, DROP, RETURN, UNIT_VALUE, type Destination, type FunctionBuilder } from "./builder.js";
import { lowerArguments, lowerCall, lowerValueCall } from "./calls.js";
import { lowerExit, lowerFor, lowerIf, lowerLabelled, lowerLogical, lowerWhile } from "./control.js";
import { dictionaryIn } from "./dictionaries.js";
import { lowerBind, lowerCatch, lowerDo } from "./effects.js";
import { lowerInner, lowerLambda, lowerNamedFunction } from "./functions.js";
import { arrayOf, FIND_ITEM, IS_FOUND, ITEM_AT } from "./intrinsics.js";
import { lowerMatch } from "./match.js";
import type { Operand, SlotOperand } from "./nodes.js";
import {
  borrowedFrom,
  canBeOwned,
  canBorrowUntil,
  isWrittenIn,
  shareIfBorrowed,
  unwrapped,
} from "./ownership.js";
import { fusedSum } from "./sums.js";
import { startRoundTrip } from "./round-trips.js";
import { lowerAssign, lowerStored } from "./writes.js";

/** A longer literal is built an item at a time, so that it needs no more slots than a short one. */
const MAX_ITEMS_AT_ONCE = 16;

/** The value may be kept for any length of time. */
export function lowerInto(builder: FunctionBuilder, expression: Expression, destination: Destination): void {
  const known = builder.lowering.constants.valueOf(expression);
  if (expression.kind === "let" || expression.kind === "letGiven" || expression.kind === "letFunction") {
    throw new Error("A declaration stands outside a block.");
  }
  builder.watcher?.begin(expression, destination);
  if (known) {
    builder.deliver(destination, constant(known.value));
  } else {
    builder.scoped(() => {
      lowerComputed(builder, expression, destination);
    });
  }
  builder.watcher?.end(destination);
}

function lowerComputed(builder: FunctionBuilder, expression: Expression, destination: Destination): void {
  const { span } = expression;
  switch (expression.kind) {
    case "local":
    case "field":
    case "index": {
      const value = lowerBorrowed(builder, expression, destination);
      if (destination.kind !== "drop") shareIfBorrowed(builder, expression, value);
      builder.deliver(destination, value);
      return;
    }
    case "global": {
      const { symbol } = expression;
      if (symbol.value.kind === "expression")
        builder.lowering.constants.lowerRead(builder, symbol, symbol.value.expression, destination, span);
      return;
    }
    case "call": {
      const fused = fusedSum(expression);
      if (fused) lowerInto(builder, fused, destination);
      else lowerCall(builder, expression, destination);
      return;
    }
    case "callValue":
      lowerValueCall(builder, expression, destination);
      return;
    case "builtin": {
      const { builtin, args } = expression;
      const operands = args.map((arg) => lowerOperand(builder, arg, span, builtin !== TAG_IS));
      builder.run(builtin, operands, span, destination);
      return;
    }
    case "struct":
      builder.perform(
        destination,
        {
          kind: "struct",
          shape: expression.shape,
          args: lowerArguments(builder, expression.args, span),
          isOwned: false,
        },
        span,
      );
      return;
    case "array":
      lowerArray(builder, expression.items, destination, span);
      return;
    case "dictionary":
      builder.deliver(destination, dictionaryIn(builder, expression.evidence));
      return;
    case "lambda":
      lowerLambda(builder, expression, destination);
      return;
    case "block":
      lowerBlock(builder, expression, destination);
      return;
    case "assign":
      lowerAssign(builder, expression.place, expression.value, span);
      builder.deliver(destination, UNIT_VALUE);
      return;
    case "while":
    case "for":
      if (expression.kind === "for") lowerFor(builder, expression);
      else lowerWhile(builder, expression);
      builder.deliver(destination, UNIT_VALUE);
      return;
    case "if":
      lowerIf(builder, expression, destination);
      return;
    case "logical":
      lowerLogical(builder, expression.operator === "and", expression.operands, destination);
      return;
    case "match":
      lowerMatch(builder, expression, destination);
      return;
    case "return":
      lowerInto(builder, expression.value, RETURN);
      return;
    case "labelled":
      lowerLabelled(builder, expression.target, expression.body, destination);
      return;
    case "exit":
    case "break":
    case "continue":
      lowerExit(builder, expression);
      return;
    case "do":
      lowerDo(builder, expression, destination);
      return;
    case "bind":
      lowerBind(builder, expression, destination);
      return;
    case "catch":
      lowerCatch(builder, expression, destination);
      return;
    default:
      throw new Error(`A checked program has a stray ${expression.kind}.`);
  }
}

/**
 * The value, with no share mark even if it is part of a `mut` variable. It must be used up, or shared, before that
 * variable is next written.
 */
export function lowerBorrowed(
  builder: FunctionBuilder,
  wrapped: Expression,
  preferred: Destination = DROP,
): Operand {
  const expression = unwrapped(wrapped);
  builder.watcher?.begin(wrapped);
  const ready = atHand(builder, expression);
  if (ready) {
    builder.watcher?.end(ready);
    return ready;
  }
  const result = preferred.kind === "slot" ? preferred : builder.temporary();
  builder.scoped(() => {
    if (expression.kind === "field") {
      builder.perform(result, {
        kind: "field",
        struct: lowerBorrowed(builder, expression.target),
        key: expression.key,
      });
    } else if (expression.kind === "index") {
      lowerIndex(builder, expression, result);
    } else {
      lowerInto(builder, expression, result);
    }
  });
  builder.watcher?.end(result);
  return result;
}

/** The value, if reading it takes no statement. */
function atHand(builder: FunctionBuilder, expression: Expression): Operand | undefined {
  const known = builder.lowering.constants.valueOf(expression);
  if (known) return constant(known.value);
  if (expression.kind === "local") return builder.slotOf(expression.local);
  if (expression.kind !== "field" || expression.target.kind !== "local") return undefined;
  return builder.snapshots.get(expression.target.local)?.field(expression.key, canBeOwned(expression.type));
}

function lowerIndex(
  builder: FunctionBuilder,
  place: Place & { readonly kind: "index" },
  result: SlotOperand,
): void {
  const { target, index, accessor, otherwise, span } = place;
  const args = [lowerOperand(builder, target, index.span, false), lowerBorrowed(builder, index)];
  if (!otherwise) {
    builder.run(accessor?.read ?? ITEM_AT, args, span, result);
    return;
  }
  const found = builder.builtin(accessor?.find ?? FIND_ITEM, args, span);
  builder.branch(builder.builtin(IS_FOUND, [found]), undefined, () => {
    lowerInto(builder, otherwise, DROP);
  });
  builder.deliver(result, found);
}

/** One operand of the operation at `whole`. It keeps its value even if a later operand writes its variable. */
export function lowerOperand(
  builder: FunctionBuilder,
  expression: Expression,
  whole: Span,
  isKept: boolean,
): Operand {
  const value = lowerBorrowed(builder, expression);
  const root = borrowedFrom(builder, expression);
  const isAtRisk = root !== undefined && isWrittenIn(builder, root, whole.start, whole.end);
  if (isKept || isAtRisk) shareIfBorrowed(builder, expression, value);
  return isAtRisk && unwrapped(expression).kind === "local"
    ? builder.compute({ kind: "move", value })
    : value;
}

function lowerKeptOperands(
  builder: FunctionBuilder,
  expressions: readonly Expression[],
  whole: Span,
): Operand[] {
  return expressions.map((expression) => lowerOperand(builder, expression, whole, true));
}

function lowerArray(
  builder: FunctionBuilder,
  items: readonly Expression[],
  destination: Destination,
  span: Span,
): void {
  if (items.length <= MAX_ITEMS_AT_ONCE) {
    builder.run(arrayOf(items.length), lowerKeptOperands(builder, items, span), span, destination);
    return;
  }
  const array = builder.builtin(NEW_ARRAY, [], span);
  for (const item of items) {
    builder.scoped(() => {
      builder.run(APPEND, [array, lowerBorrowed(builder, item)], item.span);
    });
  }
  builder.run(FINISH_ARRAY, [array], span, destination);
}

function lowerBlock(builder: FunctionBuilder, block: Block, destination: Destination): void {
  let returns: Map<Expression, () => void> | undefined;
  const lower = (expression: Expression, into: Destination): void => {
    const putBack = returns?.get(expression);
    if (putBack) {
      putBack();
      builder.deliver(into, UNIT_VALUE);
    } else {
      lowerInto(builder, expression, into);
    }
  };
  for (const [position, statement] of block.statements.entries()) {
    if (statement.kind === "letGiven") {
      lowerInto(builder, statement.value, builder.declare(statement.given));
    } else if (statement.kind === "letFunction") {
      const { symbol, span } = statement;
      lowerInner(
        builder,
        { kind: "closure", name: symbol.name, origin: "script", span },
        symbol.closure ? builder.declare(symbol.closure) : DROP,
        (inner) => {
          lowerNamedFunction(inner, symbol);
        },
      );
    } else if (statement.kind === "let") {
      const trip = startRoundTrip(builder, statement, block, position);
      if (trip) (returns ??= new Map<Expression, () => void>()).set(trip.back, trip.putBack);
      else lowerLet(builder, statement, block, position);
    } else {
      lower(statement, DROP);
    }
  }
  lower(block.result, destination);
}

function lowerLet(
  builder: FunctionBuilder,
  { local, value }: Expression & { readonly kind: "let" },
  block: Block,
  position: number,
): void {
  const slot = builder.declare(local);
  if (!value) return;
  const root = borrowedFrom(builder, value);
  const shape = root && shapeOf(representation(local.type));
  if (local.mode === "mut") {
    lowerStored(builder, value, slot);
  } else if (root && canBorrowUntil(builder, root, local, block, position)) {
    builder.deliver(slot, lowerBorrowed(builder, value, slot));
    builder.views.set(local, root);
  } else if (shape && builder.hasRoomFor(shape)) {
    builder.deliver(slot, lowerBorrowed(builder, value, slot));
    builder.takeSnapshot(local, slot);
  } else {
    lowerInto(builder, value, slot);
  }
}
