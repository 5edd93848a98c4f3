/** `ambiguous-method`: after `a?.xs`, `.map` is the Option's although what it holds has a `map` too. */

import { fixOf, insert, surround } from "../../diagnostics/fix.js";
import { describeType } from "../../model/describe.js";
import type { Type } from "../../model/types.js";
import type { MemberAccess } from "../../syntax/tree.js";
import type { LintContext } from "./lint-context.js";
import { quote, warn } from "./warn.js";

export function warnOfAmbiguousMethod(
  context: LintContext,
  { target, name, dotSpan }: MemberAccess,
  content: Type,
): void {
  warn(context, "ambiguous-method", name.span, {
    message: `\`${quote(target.span)}\` may be missing, so this is the \`${name.text}\` of an Option, and not that of the ${describeType(content)} inside it.`,
    hint: `For the one inside, write \`?.${name.text}\`. If you mean the Option's, put brackets round what stands before the dot.`,
    fixes: [
      fixOf(`Use the \`${name.text}\` of what is inside`, insert(dotSpan.start, "?")),
      fixOf(`Use the \`${name.text}\` of the Option`, ...surround("(", target.span, ")")),
    ],
  });
}
