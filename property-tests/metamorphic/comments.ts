/** Adds comments, wherever a line ends or may be broken. */

import type { Token } from "../../lib/syntax/token.js";
import { insertion, type Change, type Transformation } from "./changes.js";
import { decoy } from "./decoys.js";

export const comments: Transformation = {
  name: "adding comments",
  kinds: ["line end", "own line", "doc", "inside a line"],
  needsTypes: false,
  changes: (survey, choices) =>
    survey.tokens.flatMap((token) => {
      const changes: Change[] = [];
      const add = (kind: string, at: number, before: string, after: string) =>
        changes.push({ kind, edits: [insertion(at, before + decoy(survey, at, choices) + after)] });
      if (token.startsLine && choices.oneIn(3)) {
        if (choices.oneIn(3)) add("doc", token.start, "--- ", "\n");
        else add("own line", token.start, choices.pick(["-- ", "--"]), choices.pick(["\n", "\r\n"]));
      }
      if (token.next.startsLine) {
        if (choices.oneIn(2)) add("line end", token.end, " -- ", "");
      } else if (mayEndLine(token) && choices.oneIn(4)) add("inside a line", token.end, " -- ", "\n");
      return changes;
    }),
};

/** A line goes on after these. Not all operators are here, since a symbol can also be a name or part of a type. */
function mayEndLine({ kind, text, isOpener }: Token): boolean {
  return (
    isOpener || kind === "," || kind === ":=" || (kind === "operator" && ["&&", "||", "??"].includes(text))
  );
}
