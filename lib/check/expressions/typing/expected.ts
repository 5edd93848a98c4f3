/** What the context asks of an expression: a type that it demands or hints at, and what becomes of the value. */

import type { Span } from "../../../diagnostics/source.js";
import { membersOf } from "../../../model/members.js";
import { ERROR, guide, isUnsolved, type Type } from "../../../model/types.js";
import type { Operator } from "../../../syntax/tree.js";
import { optionContent } from "../../inference/unifier.js";
import type { Term } from "../../terms.js";
import type { Context } from "../context.js";

/** With a `reason` the type is demanded. Without one it only guides literals, lambdas and bare case names. */
export interface Expected {
  readonly type: Type;
  /** The subject of "… must be Int32", such as "Argument 2 of `pad`". */
  readonly reason?: string | undefined;
}

/**
 * What becomes of an expression. `value`: it is used. `discard`: it is a statement. `run`: it ends a `do`, so it
 * is run if it is monadic, and `expected` is for its result.
 */
export interface Want {
  readonly mode: "value" | "discard" | "run";
  readonly expected?: Expected | undefined;
}

/** One operator with its operands, and what is expected of the result. */
export interface Binary {
  readonly operator: Operator;
  readonly left: Term;
  readonly right: Term;
  readonly span: Span;
  readonly expected: Expected | undefined;
}

export const DISCARD: Want = { mode: "discard" };

export function hinted(type: Type | undefined): Expected | undefined {
  return type && { type };
}

/** Whether the expected type is settled enough to be demanded of each branch or part. */
export function isDemanded(expected: Expected | undefined): expected is Expected & { reason: string } {
  return expected?.reason !== undefined && !isUnsolved(expected.type);
}

/** What is expected of a part, as firmly as of the whole. */
export function expectedPart(
  whole: Expected | undefined,
  type: Type | undefined,
  reason: string,
): Expected | undefined {
  if (isAdrift(whole)) return { type: ERROR, reason };
  return type && { type, reason: isDemanded(whole) ? reason : undefined };
}

/** The expected type, a member of it, or what it holds as an `Option`: whichever first passes `test`. */
export function expectedForm(
  context: Context,
  expected: Expected | undefined,
  test: (type: Type) => boolean,
): Type | undefined {
  if (!expected) return undefined;
  const among = (type: Type): Type | undefined => {
    for (const member of membersOf(guide(type))) {
      const base = context.unifier.reveal(member);
      const found = test(member) ? member : base === member ? undefined : membersOf(base).find(test);
      if (found) return found;
    }
    return undefined;
  };
  const direct = among(expected.type);
  if (direct) return direct;
  const inner = optionContent(context, guide(expected.type));
  return inner && among(inner);
}

/** Whether what is expected is unknown because of a mistake, so that a guess at it should cause no second error. */
export function isAdrift(expected: Expected | undefined): boolean {
  return expected !== undefined && guide(expected.type).kind === "error";
}
