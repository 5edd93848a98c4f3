/** The kinds of value that scalar replacement takes apart: what their parts are, and how to read them in its place. */

import type { Operand, Operation } from "../ir/nodes.js";
import { BELOW, SAME, TAG_IS, TAG_OF } from "../runtime/intrinsics.js";
import type { Builtin } from "../runtime/values/builtin.js";
import { Tag } from "../runtime/values/tags.js";
import type { FieldKey, Shape, Struct, Value } from "../runtime/values/values.js";
import { entryOf } from "../support/memo.js";
import { constant } from "./statements.js";

export interface Layout {
  readonly width: number;
  /** What does the work of an operation that looks into such a value, if its parts are enough. */
  readonly read: (operation: Operation, parts: readonly Operand[]) => Operation | undefined;
}

export interface Parts {
  readonly layout: Layout;
  readonly values: readonly Operand[];
}

const MAX_FIELDS = 4;
const WRAPPERS: readonly number[] = [Tag.Some, Tag.None, Tag.Left, Tag.Right];

/** An `Option` or an `Either`, as its tag and its content. */
const WRAPPER: Layout = {
  width: 2,
  read(operation, [tag, content]) {
    if (operation.kind === "field") return operation.key === "$value" ? moveOf(content) : undefined;
    if (operation.kind !== "builtin") return undefined;
    if (operation.builtin === TAG_OF) return moveOf(tag);
    return operation.builtin === TAG_IS ? test(SAME, tag, operation.args[1]) : undefined;
  },
};

/** A `Comparison`, as the two values that were compared. */
const COMPARISON: Layout = {
  width: 2,
  read(operation, [x, y]) {
    const wanted = operation.kind === "builtin" && operation.builtin === TAG_IS && operation.args[1];
    if (!wanted || wanted.kind !== "constant") return undefined;
    if (wanted.value === Tag.EqualTo) return test(SAME, x, y);
    if (wanted.value === Tag.LessThan) return test(BELOW, x, y);
    return wanted.value === Tag.GreaterThan ? test(BELOW, y, x) : undefined;
  },
};

/** The layouts of one function. */
export class Layouts {
  /** By tag, the fields of a record that the function makes. */
  private readonly keys = new Map<number, readonly FieldKey[]>();
  private readonly records = new Map<readonly FieldKey[], Layout>();

  constructor(shapes: Iterable<Shape>) {
    for (const { tag, keys, isCase } of shapes)
      if (!isCase && keys.length <= MAX_FIELDS) this.keys.set(tag, keys);
  }

  madeBy(operation: Operation): Parts | undefined {
    if (operation.kind === "builtin")
      return operation.builtin.comparesNatively && { layout: COMPARISON, values: operation.args };
    if (operation.kind !== "struct" || operation.isOwned) return undefined;
    const { shape, args } = operation;
    if (WRAPPERS.includes(shape.tag))
      return { layout: WRAPPER, values: [constant(shape.tag), args[0] ?? constant(0)] };
    // Tuples share a tag, and so do anonymous records.
    const keys = this.keys.get(shape.tag);
    const isSame =
      keys?.length === shape.keys.length && keys.every((key, index) => key === shape.keys[index]);
    return isSame ? { layout: this.record(keys), values: args } : undefined;
  }

  ofConstant(value: Value): Parts | undefined {
    if (typeof value !== "object") return undefined;
    const struct = value as Struct;
    // A number in place of no content lets the engine keep numbers unboxed where paths meet.
    if (WRAPPERS.includes(value.tag))
      return {
        layout: WRAPPER,
        values: [value.tag, value.tag === Tag.None ? 0 : struct.$value].map(constant),
      };
    const keys = this.keys.get(value.tag);
    if (!keys?.every((key) => key in struct)) return undefined;
    return { layout: this.record(keys), values: keys.map((key) => constant(struct[key])) };
  }

  private record(keys: readonly FieldKey[]): Layout {
    return entryOf(this.records, keys, () => ({
      width: keys.length,
      read: (operation, parts) =>
        operation.kind === "field" ? moveOf(parts[keys.indexOf(operation.key)]) : undefined,
    }));
  }
}

function moveOf(value: Operand | undefined): Operation | undefined {
  return value && { kind: "move", value };
}

function test(
  builtin: Builtin,
  first: Operand | undefined,
  second: Operand | undefined,
): Operation | undefined {
  return first && second && { kind: "builtin", builtin, args: [first, second] };
}
