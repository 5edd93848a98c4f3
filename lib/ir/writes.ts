/** Writes through a path such as `grid[i].cells[j]`: each container on the way is made owned, then stored into. */

import type { Span } from "../diagnostics/source.js";
import { representation, shapeOf } from "../model/members.js";
import type { Accessor, Expression, Place } from "../model/typed-tree.js";
import type { Type } from "../model/types.js";
import { Tag } from "../runtime/values/tags.js";
import type { FieldKey, Shape } from "../runtime/values/values.js";
import { constant, RETURN, type FunctionBuilder } from "./builder.js";
import { lowerArguments } from "./calls.js";
import { lowerBorrowed, lowerInto, lowerOperand } from "./expressions.js";
import {
  ADOPT,
  COPY_CASE,
  IS_OVERWRITABLE,
  IS_OWNED,
  ITEM_AT,
  MAKE_OVERWRITABLE,
  OWNED_COPY,
  SET_ITEM,
  SHARE,
} from "./intrinsics.js";
import type { Operand, Operation, SlotOperand } from "./nodes.js";
import { borrowedFrom, canBeOwned, unwrapped } from "./ownership.js";

/** A place whose indexes have been evaluated. */
export interface Path {
  readonly root: SlotOperand;
  readonly steps: readonly Step[];
  readonly span: Span;
}

type Step = { readonly container: Type; readonly span: Span } & (
  { readonly key: FieldKey } | { readonly index: Operand; readonly accessor: Accessor | undefined }
);

/** The value at a place, and how to replace it. */
export interface Cursor {
  readonly value: SlotOperand;
  readonly store: (value: Operand) => void;
}

export function lowerAssign(builder: FunctionBuilder, place: Place, value: Expression, span: Span): void {
  const path = evaluatePath(builder, place, span);
  const last = path.steps.at(-1);
  if (!last) {
    // These write their destination once, at their end, so the variable can be that destination.
    const isDirect = ["call", "constant", "local", "field", "index", "struct"].includes(
      unwrapped(value).kind,
    );
    builder.deliver(path.root, lowerStored(builder, value, isDirect ? path.root : builder.temporary()));
    return;
  }
  if (value.kind === "struct" && isOverwritable(builder, place, value)) {
    overwrite(builder, path, value);
    return;
  }
  const isPlain = !canBeOwned(value.type) && unwrapped(value).kind !== "local";
  const stored = isPlain ? lowerBorrowed(builder, value) : lowerStored(builder, value, builder.temporary());
  const parent = openPath(builder, { ...path, steps: path.steps.slice(0, -1) });
  makeWritable(builder, parent, last);
  storeInto(builder, parent.value, last, stored);
}

type NewStruct = Expression & { readonly kind: "struct" };

/** Whether the place always holds a record with the same fields as the new one. */
function isOverwritable(builder: FunctionBuilder, place: Place, value: NewStruct): boolean {
  if (place.kind === "index" && place.accessor) return false;
  const held = shapeOf(representation(place.type));
  const { tag, keys, isCase } = value.shape;
  const isExact = !isCase && tag !== Tag.AnonymousRecord;
  return (
    isExact &&
    held?.tag === tag &&
    held.keys.length === keys.length &&
    !builder.lowering.constants.valueOf(value)
  );
}

/** `points[i] := Point(x, y)` builds no record if the old one is owned: it writes the fields of that. */
function overwrite(builder: FunctionBuilder, path: Path, { shape, args: given, span }: NewStruct): void {
  const args = lowerArguments(builder, given, span, ({ value }) =>
    lowerStored(builder, value, builder.temporary()),
  );
  const { value: struct, store } = openPath(builder, path);
  const writeFields = (): void => {
    for (const [index, key] of shape.keys.entries())
      builder.emit({ kind: "setField", struct, key, value: args[index] as Operand });
  };
  builder.branch(builder.builtin(IS_OWNED, [struct]), writeFields, () => {
    store(builder.compute({ kind: "struct", shape, args, isOwned: true }, span));
  });
}

/** Evaluates a value that goes into a `mut` variable or a part of one, where a stale `owned` would be trusted. */
export function lowerStored(builder: FunctionBuilder, value: Expression, slot: SlotOperand): SlotOperand {
  lowerInto(builder, value, slot);
  const own = unwrapped(value);
  if (!canBeOwned(value.type) || builder.lowering.constants.valueOf(own)) return slot;
  if (isFreshArray(own)) builder.run(ADOPT, [slot]);
  else if (own.kind !== "struct" && !(borrowedFrom(builder, own) && canBeOwned(own.type)))
    builder.run(SHARE, [slot]);
  return slot;
}

function isFreshArray(expression: Expression): boolean {
  switch (expression.kind) {
    case "array":
      return true;
    case "block":
      return expression.result.kind === "builtin" && isFreshArray(expression.result);
    case "builtin":
      return expression.builtin.yields === "fresh";
    case "call":
      return (
        expression.callee.implementation.kind === "builtin" &&
        expression.callee.implementation.builtin.yields === "fresh"
      );
    default:
      return false;
  }
}

/** `whole` is the operation whose later operands might write to a variable that an index reads. */
export function evaluatePath(builder: FunctionBuilder, place: Expression, whole: Span): Path {
  const { span } = place;
  if (place.kind === "local") return { root: builder.slotOf(place.local), steps: [], span };
  if (place.kind !== "field" && place.kind !== "index")
    throw new Error("A checked program writes to something that is not a place.");
  const { root, steps } = evaluatePath(builder, place.target, whole);
  const way =
    place.kind === "field"
      ? { key: place.key }
      : {
          index: lowerOperand(builder, place.index, whole, place.accessor !== undefined),
          accessor: place.accessor,
        };
  return { root, steps: [...steps, { container: place.target.type, span, ...way }], span };
}

/** Makes every container above the place writable. The value at the place is left as it is. */
export function openPath(builder: FunctionBuilder, { root, steps }: Path): Cursor {
  let cursor: Cursor = {
    value: root,
    store: (value) => {
      builder.deliver(root, value);
    },
  };
  for (const step of steps) {
    makeWritable(builder, cursor, step);
    const container = cursor.value;
    cursor = {
      value:
        "key" in step
          ? builder.compute({ kind: "field", struct: container, key: step.key })
          : builder.builtin(step.accessor?.read ?? ITEM_AT, [container, step.index], step.span),
      store: (value) => {
        storeInto(builder, container, step, value);
      },
    };
  }
  return cursor;
}

/** The array, table or set at the place, owned, for a built-in to change. */
export function openCollection(builder: FunctionBuilder, path: Path): Cursor {
  const cursor = openPath(builder, path);
  replaceUnless(
    builder,
    cursor,
    builder.builtin(IS_OWNED, [cursor.value]),
    { kind: "builtin", builtin: OWNED_COPY, args: [cursor.value] },
    path.span,
  );
  return cursor;
}

function makeWritable(builder: FunctionBuilder, cursor: Cursor, step: Step): void {
  const args = [cursor.value];
  const own = "index" in step && step.accessor?.own;
  if (own) {
    builder.run(own.builtin, [cursor.value, step.index, constant(own.path)], step.span, cursor.value);
    cursor.store(cursor.value);
    return;
  }
  const shape = "key" in step ? shapeOf(representation(step.container)) : undefined;
  const isArray = "index" in step && !step.accessor;
  const copy: Operation = shape
    ? { kind: "call", callee: builder.lowering.copierOf(shape), args }
    : {
        kind: "builtin",
        builtin: "key" in step ? COPY_CASE : isArray ? MAKE_OVERWRITABLE : OWNED_COPY,
        args,
      };
  builder.scoped(() => {
    replaceUnless(
      builder,
      cursor,
      builder.builtin(isArray ? IS_OVERWRITABLE : IS_OWNED, args),
      copy,
      step.span,
    );
  });
}

function replaceUnless(
  builder: FunctionBuilder,
  cursor: Cursor,
  isReady: Operand,
  copy: Operation,
  span: Span,
): void {
  builder.branch(isReady, undefined, () => {
    builder.perform(cursor.value, copy, span);
    cursor.store(cursor.value);
  });
}

function storeInto(builder: FunctionBuilder, container: Operand, step: Step, value: Operand): void {
  if ("key" in step) builder.emit({ kind: "setField", struct: container, key: step.key, value });
  else builder.run(step.accessor?.write ?? SET_ITEM, [container, step.index, value], step.span);
}

export function lowerCopier(builder: FunctionBuilder, shape: Shape): void {
  const struct = builder.addParameter();
  const args = shape.keys.map((key) => builder.compute({ kind: "field", struct, key }));
  for (const value of args) builder.run(SHARE, [value]);
  builder.perform(RETURN, { kind: "struct", shape, args, isOwned: true });
}
