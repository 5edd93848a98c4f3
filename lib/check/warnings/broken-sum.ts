/** `broken-sum`: a line that starts with `-` is a new statement, even where it looks like the rest of a sum. */

import { fixOf, insert, replace, surround, type TextEdit } from "../../diagnostics/fix.js";
import { locate, textOf, type Span } from "../../diagnostics/source.js";
import type { Expression } from "../../model/typed-tree.js";
import type { Run, Statement } from "../../syntax/tree.js";
import type { LintContext } from "./lint-context.js";
import { originOf } from "./origins.js";
import { warn } from "./warn.js";

/** Looks at the lines that follow the statement at `index`, which has become `checked`. */
export function lintBrokenSum(
  context: LintContext,
  nodes: readonly Statement[],
  index: number,
  checked: readonly Expression[],
): void {
  const [above, next] = [nodes[index], nodes[index + 1]];
  if (!above || !startsWithMinus(next) || startsWithMinus(above) || !couldGoOn(above, checked)) return;
  if (!looksContinued(above, next)) return;
  const edits: TextEdit[] = [];
  let last: Statement = above;
  let end = index + 1;
  for (let line = nodes[end]; startsWithMinus(line); last = line, line = nodes[++end])
    edits.push(
      insert(last.span.end, " -"),
      replace({ start: line.span.start, end: (line.items[1] ?? line).span.start }, ""),
    );
  // The line that is joined was the value of its block.
  const result = end === nodes.length ? namedBy(above) : undefined;
  if (result)
    edits.push(insert(last.span.end, `\n${" ".repeat(locate(above.span).column - 1)}${textOf(result)}`));
  warn(
    context,
    "broken-sum",
    { ...next.span, end: next.span.start + 1 },
    {
      message: "A line that starts with `-` is a new statement, so this is not taken off the line above.",
      hint: "End the line above with the `-`. If you mean a negative value of its own, put this line in brackets.",
      fixes: [
        fixOf("Subtract it from the line above", ...edits),
        fixOf("Keep it as a value of its own", ...surround("(", next.span, ")")),
      ],
    },
  );
}

function startsWithMinus(node: Statement | undefined): node is Run {
  const first = node?.kind === "run" ? node.items[0] : undefined;
  return first?.kind === "operator" && first.text === "-";
}

/** A bare expression could only if its value went unused, which has been reported. */
function couldGoOn(node: Statement, [checked]: readonly Expression[]): boolean {
  if (node.kind === "let" || node.kind === "assign") return true;
  if (node.kind === "return") return node.value !== undefined;
  return checked?.kind === "block" && originOf(checked).kind === "error";
}

/** `-x` under `let x := 5`, at the same margin, is plainly a value. */
function looksContinued(above: Statement, line: Run): boolean {
  const [start, here] = [locate(above.span), locate(line.span)];
  const lastLine = locate({ ...above.span, start: above.span.end }).line;
  const [minus, operand] = line.items;
  const declared =
    above.kind === "let" && above.pattern.kind === "binding" ? above.pattern.name.text : undefined;
  if (here.line === lastLine || !minus || !operand) return false;
  if (here.column > start.column) return true;
  if (operand.kind === "name" && operand.text === declared) return false;
  const value = above.kind === "let" || above.kind === "assign" ? above.value : above;
  return minus.span.end < operand.span.start || (value.kind === "run" && lastLine > start.line);
}

function namedBy(node: Statement): Span | undefined {
  if (node.kind === "assign") return node.target.span;
  return node.kind === "let" && node.pattern.kind === "binding" ? node.pattern.span : undefined;
}
