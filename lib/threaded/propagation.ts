/**
 * Copy propagation, which also drops the share marks of numbers. An engine does as much for generated code, but here
 * each would be a step. The charges stay as they are.
 */

import { SHARE } from "../ir/intrinsics.js";
import type { IrFunction, Operand, Operation, Slot, Statement } from "../ir/nodes.js";
import { withOperands } from "../jit/inline.js";
import { withParts } from "../jit/statements.js";

/** What slots hold: a copy of an operand, or what an operator gave. */
type Known = Map<Slot, Operation>;

/** Each assignment is checked against all that is known, so that is little. */
const MAX_KNOWN = 24;

export function propagateCopies(fn: IrFunction): IrFunction {
  return { ...fn, body: rewrite(fn.body, new Map()) };
}

/** Leaves in `known` what holds after the statements. What it had before stays only if no path changes it. */
function rewrite(statements: readonly Statement[], known: Known): Statement[] {
  const read = (operand: Operand): Operand => {
    const source = operand.kind === "slot" ? known.get(operand.slot) : undefined;
    return source?.kind === "move" ? source.value : operand;
  };
  const withKnownParts = (statement: Statement): Statement => {
    if (statement.kind === "loop") known.clear();
    const before = [...known];
    return withParts(statement, (part) => {
      const inner = new Map(before);
      const rewritten = rewrite(part, inner);
      for (const [slot, source] of before) if (inner.get(slot) !== source) known.delete(slot);
      return rewritten;
    });
  };
  return statements.flatMap((statement) => {
    switch (statement.kind) {
      case "assign": {
        const operation = withOperands(statement.operation, read);
        if (statement.target === undefined && isNeedlessShare(operation, known)) return [];
        if (statement.target !== undefined) note(statement.target, operation, known);
        return { ...statement, operation };
      }
      case "setField":
        return { ...statement, struct: read(statement.struct), value: read(statement.value) };
      case "return":
        return { ...statement, value: read(statement.value) };
      case "tailCall":
        return { ...statement, args: statement.args.map(read) };
      case "if":
        return withKnownParts({ ...statement, condition: read(statement.condition) });
      case "switch":
        return withKnownParts({ ...statement, subject: read(statement.subject) });
      case "block":
      case "loop":
        return withKnownParts(statement);
      case "charge":
      case "break":
      case "continue":
        return statement;
    }
  });
}

function isNeedlessShare(operation: Operation, known: Known): boolean {
  const [subject] = operation.kind === "builtin" && operation.builtin === SHARE ? operation.args : [];
  if (subject?.kind === "constant") return typeof subject.value !== "object";
  return subject?.kind === "slot" && known.get(subject.slot)?.kind === "builtin";
}

function note(target: Slot, operation: Operation, known: Known): void {
  known.delete(target);
  for (const [slot, source] of known) if (copies(source, target)) known.delete(slot);
  const isPlainCopy = operation.kind === "move" && ["slot", "constant"].includes(operation.value.kind);
  const isScalar = operation.kind === "builtin" && operation.builtin.operator !== undefined;
  if (isScalar || (isPlainCopy && !copies(operation, target))) known.set(target, operation);
  const [oldest = target] = known.keys();
  if (known.size > MAX_KNOWN) known.delete(oldest);
}

function copies(operation: Operation, slot: Slot): boolean {
  return operation.kind === "move" && operation.value.kind === "slot" && operation.value.slot === slot;
}
