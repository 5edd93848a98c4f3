/** What the passes share for making and rebuilding statements. */

import type { Operand, Operation, Slot, Statement } from "../ir/nodes.js";
import { NO_SITE } from "../runtime/limits/fault.js";
import type { Builtin } from "../runtime/values/builtin.js";
import type { Value } from "../runtime/values/values.js";

/** The statement with each of its nested lists replaced, in the order that they stand. */
export function withParts(
  statement: Statement,
  rewrite: (part: readonly Statement[]) => readonly Statement[],
): Statement {
  switch (statement.kind) {
    case "if":
      return { ...statement, whenTrue: rewrite(statement.whenTrue), whenFalse: rewrite(statement.whenFalse) };
    case "switch": {
      const cases = statement.cases.map(({ values, body }) => ({ values, body: rewrite(body) }));
      return { ...statement, cases, fallback: rewrite(statement.fallback) };
    }
    case "block":
    case "loop":
      return { ...statement, body: rewrite(statement.body) };
    default:
      return statement;
  }
}

/** With all the statements that are nested in them, in no particular order. */
export function everyStatement(statements: readonly Statement[]): Statement[] {
  const all = [...statements];
  for (const statement of all) {
    withParts(statement, (part) => {
      for (const own of part) all.push(own);
      return part;
    });
  }
  return all;
}

export function operandsOf(operation: Operation): readonly Operand[] {
  switch (operation.kind) {
    case "move":
      return [operation.value];
    case "await":
      return [operation.io];
    case "field":
      return [operation.struct];
    case "callValue":
      return [operation.callee, ...operation.args];
    case "callMethod":
      return [operation.dictionary, ...operation.args];
    default:
      return operation.args;
  }
}

export function move(target: Slot | undefined, value: Operand): Statement {
  return { kind: "assign", target, operation: { kind: "move", value }, site: NO_SITE };
}

export function slot(index: Slot): Operand {
  return { kind: "slot", slot: index };
}

export function constant(value: Value): Operand {
  return { kind: "constant", value };
}

/** Whether generated code only ever writes its template, which neither fails nor charges. */
export function isInfallible({ fuel, bytes, inline }: Builtin): boolean {
  return (
    inline !== undefined &&
    inline.when === undefined &&
    typeof fuel === "number" &&
    typeof bytes !== "function"
  );
}
