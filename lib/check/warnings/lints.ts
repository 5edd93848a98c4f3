/** Hands each operator and each call of the library to the warnings that are about it. */

import { REGEX_METHODS, REGEX_NAMESPACE } from "../scope/unimported.js";
import { lintFindComparison, lintIndexOfComparison, lintNoneComparison } from "./constant-comparisons.js";
import { lintEmptyText, noteTest } from "./empty-text.js";
import { lintIndexArgument, lintSlice } from "./indexes.js";
import { lintIntegerFormat } from "./integer-format.js";
import type { LintContext } from "./lint-context.js";
import { checkLiterals } from "./literals.js";
import { noteChangingCall } from "./lost-changes.js";
import { lintMissingZone } from "./missing-zone.js";
import { lintListedOperands } from "./listed.js";
import { lintOptionComparison, lintOptionExtreme, lintOptionKey } from "./option-order.js";
import { argumentOf } from "./origins.js";
import { lintLiteralPattern, lintPatternOrder, lintTextOrder } from "./patterns.js";
import { lintPercentage, lintPercentageComparison } from "./percentages.js";
import { lintPower, lintProduct, lintQuotientComparison, noteDivision, noteRemainder } from "./quotients.js";
import { excuseRemainder, lintRemainder } from "./remainders.js";
import { lintJoin, noteSearchedText } from "./text.js";
import type { LibraryCall, Operation } from "./warn.js";

export function lintArithmetic(context: LintContext, operation: Operation): void {
  if (!context.scope.file.source || operation.result.kind !== "call") return;
  switch (operation.operator.text) {
    case "+":
    case "-":
      lintPercentage(context, operation);
      return;
    case "*":
      lintProduct(context, operation);
      return;
    case "/":
      noteDivision(context, operation);
      return;
    case "^":
      lintPower(context, operation);
      return;
    case "%":
      noteRemainder(context, operation);
      lintRemainder(context, operation);
      return;
    case "mod":
      noteRemainder(context, operation);
  }
}

export function lintComparison(context: LintContext, operation: Operation): void {
  const { result } = operation;
  if (!context.scope.file.source || result.kind !== "call") return;
  if (lintIndexOfComparison(context, operation)) return;
  lintFindComparison(context, operation);
  lintPercentageComparison(context, operation);
  lintQuotientComparison(context, operation);
  if (["<", "<=", ">", ">="].includes(operation.operator.text)) lintOptionComparison(context, operation);
  else {
    lintNoneComparison(context, operation);
    lintEmptyText(context, operation);
    lintListedOperands(context, ...operation.operands);
    excuseRemainder(context, result);
  }
}

export function lintCall(context: LintContext, written: LibraryCall): void {
  if (!context.scope.file.source) return;
  const { name, origin } = written.call.callee;
  checkLiterals(context, written.call);
  noteChangingCall(context, written.call);
  if (origin.namespace === "String") {
    noteSearchedText(context, written);
    lintLiteralPattern(context, written);
  }
  if (origin.namespace === REGEX_NAMESPACE || origin.namespace === "Regex")
    lintPatternOrder(context, written);
  if (origin.namespace === REGEX_METHODS) lintTextOrder(context, written);
  switch (name) {
    case "format":
      lintIntegerFormat(context, written);
      return;
    case "max":
    case "min":
    case "maximum":
    case "minimum":
      lintOptionExtreme(context, written);
      return;
    case "max_by":
      lintOptionKey(context, written);
      return;
    case "get":
    case "remove_at":
      if (origin.namespace === "Array") lintIndexArgument(context, written);
      return;
    case "slice":
      if (origin.namespace === "Array") lintSlice(context, written);
      return;
    case "today":
      lintMissingZone(context, written);
      return;
    case "join":
      lintJoin(context, written);
      return;
    case "is_some":
    case "is_none":
      noteTest(context, argumentOf(written.call, 0));
      return;
    case "abs":
      excuseRemainder(context, written.call);
  }
}
