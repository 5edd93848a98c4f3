/** Where a line should start. Indentation has no meaning in Ava, so this only follows the usual style. */

import { CLOSERS, findOpen, isBracket, isContinued, leaveBefore, type Open } from "./nesting.js";
import { isInString, scan, type ScanState } from "./scanner.js";

/** The column for a line that has this `text`, given the state at its start. Undefined inside a string. */
export function indentationFor(state: ScanState, text: string, unit: number): number | undefined {
  if (isInString(state)) return undefined;
  const rest = text.trimStart();
  const first = rest === "" ? ({ kind: "space", text: "" } as const) : scan(state, rest, 0)[0];
  const open = leaveBefore(state, first);
  const word = first.kind === "keyword" || first.kind === "punctuation" ? first.text : "";
  const block = open?.opener === "case" ? open.outer : open;
  if (block && word === "end") return (namedByEnd(state.open, rest) ?? block).indent;
  if (block && word === "case") return block.indent + unit;
  if (block && (word === "catch" || CLOSERS.get(block.opener) === word)) return block.indent;
  if (block && word === "else") return block.indent + (block.stage === "inline" ? unit : 0);

  // After a case of one line comes another case.
  const inside = open?.opener === "case" && open.stage === "inline" ? block : open;
  const base = inside ? inside.indent + unit : 0;
  if (inside && (isBracket(inside) || inside.stage === "head")) return base;
  const startsBody = (inside?.opener === "case" || inside?.opener === "=>") && state.previous?.text === "=>";
  const isImport = state.previous?.text === "*" && !inside;
  const continues =
    [".", "?.", "and", "or"].includes(word) ||
    (first.kind === "operator" && !/^(-|!|&$|\?\?\?)/.test(first.text));
  return continues || (isContinued(state) && !startsBody && !isImport) ? base + unit : base;
}

function namedByEnd(open: Open | undefined, text: string): Open | undefined {
  const keyword = /^end\s+(\w+)/.exec(text)?.[1];
  return findOpen(open, ({ opener }) => opener === keyword);
}
