/** `negative-remainder`: a hash code may be negative, and then so is its remainder by `%`. */

import { fixOf } from "../../diagnostics/fix.js";
import type { Call, Expression } from "../../model/typed-tree.js";
import type { Lint, LintContext } from "./lint-context.js";
import {
  argumentsOf,
  branchesOf,
  convertedBy,
  isLibraryCall,
  knownNumber,
  originOf,
  someOrigin,
} from "./origins.js";
import { asWordOperator, stateType, warn, type Operation } from "./warn.js";

export function lintRemainder(context: LintContext, operation: Operation): void {
  const [dividend] = operation.operands;
  if (someOrigin(dividend, (origin) => isLibraryCall(origin, "hash_code"), keepingSign))
    context.lint(HashRemainders).suspects.set(operation.result, operation);
  // `(hash % n + n) % n` is the usual cure.
  for (const term of argumentsOf(originOf(dividend), "add"))
    context.startedLint(HashRemainders)?.suspects.delete(originOf(term));
}

/** The sign makes no difference to `abs`, or to a test for 0. */
export function excuseRemainder(context: LintContext, { args }: Call): void {
  const values = args.map(({ value }) => value);
  if (values.length > 1 && !values.some((value) => knownNumber(value) === 0)) return;
  for (const value of values) context.startedLint(HashRemainders)?.suspects.delete(value);
}

function keepingSign(value: Expression): readonly Expression[] {
  if (value.kind === "local") return value.local.values;
  const converted = convertedBy(value);
  const arithmetic = argumentsOf(
    value,
    "add",
    "subtract",
    "multiply",
    "divide",
    "negate",
    "wrapping_add",
    "wrapping_mul",
    "bit_xor",
  );
  return converted ? [converted] : [...branchesOf(value), ...arithmetic];
}

class HashRemainders implements Lint {
  readonly suspects = new Map<Expression, Operation>();

  constructor(private readonly context: LintContext) {}

  report(): void {
    for (const operation of this.suspects.values()) {
      const { operator, operands, terms } = operation;
      warn(this.context, "negative-remainder", operator.span, {
        message: "A hash code can be negative, and then `%` gives a negative remainder.",
        hint: "Write `mod` for `%`, to count from 0 up. If you mean the sign, state the type: `(… :: Int32) % n`.",
        fixes: [
          fixOf("Count from 0 up, with `mod`", asWordOperator(operation, "mod")),
          stateType("Keep the sign", operands[0], terms[0].span),
        ],
      });
    }
  }
}
