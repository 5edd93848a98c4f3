/**
 * What all warnings share. A warning is for code that compiles but very likely does not do what its author meant. Its
 * first fix gives what was meant, and its hint or last fix shows how to say that the code is right as it stands.
 */

import type { DiagnosticCode } from "../../diagnostics/codes.js";
import { fixOf, replace, surround, type Fix, type TextEdit } from "../../diagnostics/fix.js";
import { textOf, type Span } from "../../diagnostics/source.js";
import { spellType } from "../../model/describe.js";
import type { Call, Expression } from "../../model/typed-tree.js";
import { shortened } from "../../support/shortened.js";
import type { Expression as ExpressionNode, MemberAccess, Operator } from "../../syntax/tree.js";
import type { ArgumentTerm, Term } from "../terms.js";
import type { LintContext } from "./lint-context.js";

const MAX_QUOTED_LENGTH = 40;

export interface Warning {
  readonly message: string;
  readonly hint: string;
  readonly fixes: readonly Fix[];
}

/** A binary operator, as it was written and as it was checked. */
export interface Operation {
  readonly operator: Operator;
  readonly terms: readonly [Term, Term];
  /** Before any conversion to their common type. */
  readonly operands: readonly [Expression, Expression];
  readonly result: Expression;
}

/** The `value.name` of a call. */
export interface Dot {
  readonly node: MemberAccess;
  /** The function is given what the `Option` before the dot holds. */
  readonly isInsideOption: boolean;
}

/** A call of a library function, as it was written and as it was checked. */
export interface LibraryCall {
  readonly call: Call;
  /** Those of its first list, with any receiver. */
  readonly args: readonly ArgumentTerm[];
  readonly dot: Dot | undefined;
}

export function warn(
  { checker, scope }: LintContext,
  code: DiagnosticCode,
  span: Span,
  warning: Warning,
): void {
  if (!scope.file.source) return;
  checker.diagnostics.warning(code, span, warning.message, warning.hint, warning.fixes);
}

/** A piece of the script, for a message. */
export function quote(span: Span): string {
  return shortened(textOf(span), MAX_QUOTED_LENGTH);
}

/** The fix that says "I meant this" by stating the type of a value, which no warning looks behind. */
export function stateType(title: string, { type }: Expression, span: Span): Fix {
  return fixOf(title, ...surround("(", span, ` :: ${spellType(type)})`));
}

/** Whether it stays in one piece with an operator or a dot beside it. */
export function isPrimary(term: Term): boolean {
  switch (term.kind) {
    case "call":
      return term.span.end !== term.args.at(-1)?.value.span.end;
    case "number":
      return !term.isNegative;
    case "name":
    case "member":
    case "brackets":
    case "group":
    case "ascription":
    case "string":
    case "tuple":
    case "record":
    case "collection":
      return true;
    default:
      return false;
  }
}

export function asPrimary(term: Term): string {
  return isPrimary(term) ? textOf(term.span) : `(${textOf(term.span)})`;
}

/** Whether it ends a chain of dots, calls and indexes that has a `?.` in it. */
export function followsOptionalDot(node: ExpressionNode): boolean {
  let link = node;
  while (link.kind === "call" || ((link.kind === "member" || link.kind === "brackets") && !link.isOptional))
    link = link.kind === "call" ? link.callee : link.target;
  return link.kind === "member" || link.kind === "brackets";
}

/** A name for a lambda's parameter that hides no variable. */
export function unusedName(context: LintContext, base: string): string {
  let name = base;
  for (let count = 2; context.lookup(name) && count < 100; count++) name = `${base}${count}`;
  return name;
}

/** `a += b` and its like. */
export function isAssignment({ operator, result }: Operation): boolean {
  return operator.span.start === result.span.start;
}

/** A word needs space round it, and unlike a symbol it cannot start or end a line. */
export function asWordOperator(operation: Operation, word: string): TextEdit {
  const {
    operator,
    terms: [left, right],
    result,
  } = operation;
  if (isAssignment(operation))
    return replace(result.span, `:= ${textOf(left.span)} ${word} ${asPrimary(right)}`);
  const between = { ...operator.span, start: left.span.end, end: right.span.start };
  const comments =
    textOf({ ...between, end: operator.span.start }) + textOf({ ...between, start: operator.span.end });
  return replace(comments.trim() === "" ? between : operator.span, ` ${word} `);
}
