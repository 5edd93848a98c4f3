/**
 * Bounds the size of a program's IR. A few characters can stand for much code: each of many nested closures copies all
 * that the innermost one captures, and each instance takes all the defaults of its class.
 */

import type { Operation, Statement } from "./nodes.js";

/** In the checker's steps, each of which stands for about 25 bytes of heap. */
export const Size = { operand: 2, statement: 12, capture: 12, function: 60 } as const;

/** Without the statements that it holds, which are counted as they are emitted. */
export function sizeOf(statement: Statement): number {
  return Size.statement + Size.operand * operandCount(statement);
}

function operandCount(node: Statement | Operation): number {
  if (node.kind === "assign") return operandCount(node.operation);
  if (node.kind === "switch") return node.cases.reduce((sum, { values }) => sum + values.length, 0);
  return "args" in node ? node.args.length : 0;
}
