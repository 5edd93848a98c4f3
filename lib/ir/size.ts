/**
 * Bounds the size of a program's IR. A few characters can stand for much code: each of many nested closures copies all
 * that the innermost one captures, and each instance takes all the defaults of its class.
 */

import type { Operation, Statement } from "./nodes.js";

/** In the checker's steps, each of which stands for about 25 bytes of heap. */
export const Size = { operand: 2, statement: 12, capture: 12, function: 60 } as const;

/** JavaScript engines allow about twice as many. */
const MAX_ARGUMENTS = 32_000;

/** Without the statements that it holds, which are counted as they are emitted. */
export function sizeOf(statement: Statement): number {
  return Size.statement + sizeOfOperands(statement);
}

/** For the arguments of a call, or the parameters of a function. */
export function sizeOfArguments(count: number): number {
  return count > MAX_ARGUMENTS ? Infinity : Size.operand * count;
}

function sizeOfOperands(node: Statement | Operation): number {
  switch (node.kind) {
    case "assign":
      return sizeOfOperands(node.operation);
    case "switch":
      return Size.operand * node.cases.reduce((sum, { values }) => sum + values.length, 0);
    case "struct":
      return Size.operand * node.args.length;
    default:
      return "args" in node ? sizeOfArguments(node.args.length) : 0;
  }
}
