/** `empty-or-missing`: a text that may be missing is compared with `""`, as a blank cell would be in a spreadsheet. */

import { fixOf, surround } from "../../diagnostics/fix.js";
import type { Expression } from "../../model/typed-tree.js";
import { optionContent } from "../inference/unifier.js";
import type { Lint, LintContext } from "./lint-context.js";
import { isNone, isSameValue } from "./origins.js";
import { quote, warn, type Operation } from "./warn.js";

const MAX_REMEMBERED = 32;

export function lintEmptyText(context: LintContext, operation: Operation): void {
  const side = operation.operands.findIndex(({ type }) => optionContent(context, type));
  const [option, other] = [operation.operands[side], operation.operands[1 - side]];
  const isEmpty = other?.kind === "constant" && other.value === "";
  if (option && isEmpty) context.lint(EmptyTexts).suspects.push({ option, operation });
  else if (operation.operands.some(isNone))
    for (const operand of operation.operands) noteTest(context, operand);
}

/** Whoever asks whether the value is there knows that it is not the same as empty. */
export function noteTest(context: LintContext, option: Expression | undefined): void {
  const { tested } = context.lint(EmptyTexts);
  if (option && tested.length < MAX_REMEMBERED) tested.push(option);
}

class EmptyTexts implements Lint {
  readonly suspects: { readonly option: Expression; readonly operation: Operation }[] = [];
  readonly tested: Expression[] = [];

  constructor(private readonly context: LintContext) {}

  report(): void {
    for (const { option, operation } of this.suspects) {
      if (this.tested.some((other) => isSameValue(other, option))) continue;
      const side = operation.operands.indexOf(option);
      const [own = option, empty = option] = [operation.terms[side], operation.terms[1 - side]];
      warn(this.context, "empty-or-missing", operation.result.span, {
        message: `\`${quote(own.span)}\` may be missing, and a missing value is not equal to \`""\`.`,
        hint: 'To count missing as empty, write `(… ?? "")`. If you mean only an empty text, compare with `Some("")`.',
        fixes: [
          fixOf("Count missing as empty", ...surround("(", own.span, ' ?? "")')),
          fixOf("Test only for an empty text", ...surround("Some(", empty.span, ")")),
        ],
      });
    }
  }
}
