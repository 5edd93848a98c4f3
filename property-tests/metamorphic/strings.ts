/** Adds strings that nothing reads. */

import type { Span } from "../../lib/diagnostics/source.js";
import type { Expression } from "../../lib/syntax/tree.js";
import type { Choices } from "../programs/choices.js";
import { insertion, type Change, type Transformation } from "./changes.js";
import { decoy } from "./decoys.js";
import { objectsIn, placesForStatements, type Syntax } from "./syntax.js";

export const strings: Transformation = {
  name: "adding unused strings",
  kinds: ["statement", "constant", "default"],
  needsTypes: false,
  changes: (survey, choices) => {
    const { tree, names, startsLine } = survey;
    const text = ({ start }: Span) => literal(survey, start, choices);
    const statements = placesForStatements(survey).map(({ span }): Change => {
      return { kind: "statement", edits: [insertion(span.start, `let _ := ${text(span)}\n`)] };
    });
    const constants = tree.definitions
      .filter(({ span }) => startsLine(span))
      .map(({ span }): Change => {
        const line = `const UNUSED_${span.start}: String := ${text(span)}\n`;
        return { kind: "constant", edits: [insertion(span.start, line)] };
      });
    // A default has no room for a statement, but a branch that never gives a value does not count.
    const hasOwnFail = names.some(({ text, next }) => text === "fail" && next.kind !== "(");
    const defaults = (hasOwnFail ? [] : objectsIn(tree)).flatMap((part): Change[] => {
      const span = (part as { fallback?: Expression }).fallback?.span;
      if (!span) return [];
      const before = `(if false then fail(${text(span)}) else (`;
      return [{ kind: "default", edits: [insertion(span.start, before), insertion(span.end, "))")] }];
    });
    return [...[...statements, ...constants].filter(() => choices.oneIn(2)), ...defaults];
  },
};

function literal(syntax: Syntax, offset: number, choices: Choices): string {
  const line = () => decoy(syntax, offset, choices);
  const escaped = () => line().replace(/["\\$]/g, "\\$&");
  return choices.pick([
    () => `"${escaped()}"`,
    () => `'${line().replaceAll("'", "")}'`,
    () => `"""\n${escaped()}\n${escaped()}\n${escaped()}\n"""`,
  ])();
}
