/** Takes the parts that a statement works out first, and names them on lines before it, with their types stated. */

import type { Expression, Statement } from "../../lib/syntax/tree.js";
import type { Choices } from "../programs/choices.js";
import { insertion, replacement, type Transformation } from "./changes.js";
import { operandsOf, standsAlone } from "./operands.js";
import type { Survey } from "./survey.js";
import { isWithin, placesForStatements } from "./syntax.js";

export const naming: Transformation = {
  name: "naming subexpressions",
  kinds: ["one part", "several parts"],
  needsTypes: true,
  changes: (survey, choices) => {
    const moved: Expression[] = [];
    return placesForStatements(survey).flatMap((statement) => {
      if (moved.some(({ span }) => isWithin(statement.span, span))) return [];
      const parts = partsToName(statement, survey, choices);
      if (parts.length === 0) return [];
      moved.push(...parts);
      const edits = parts.flatMap(({ span }) => {
        const [name, value] = [`part_${span.start}`, survey.text.slice(span.start, span.end)];
        // In brackets, it may have gone over several lines.
        const line = `let ${name}: ${survey.typeOf(span)} := ${value.includes("\n") ? `(${value})` : value}\n`;
        return [insertion(statement.span.start, line), replacement(span, name)];
      });
      return [{ kind: parts.length === 1 ? "one part" : "several parts", edits }];
    });
  },
};

/** A part at any depth, after all that is worked out before it, so that the order stays. */
function partsToName(node: Statement, survey: Survey, choices: Choices): Expression[] {
  const parts = operandsOf(node, survey);
  if (parts.length === 0) return [];
  const stuck = parts.findIndex((part) => !standsAlone(part, node, survey));
  const index = choices.between(0, stuck < 0 ? parts.length - 1 : stuck);
  const inner =
    index === stuck || !choices.oneIn(3) ? partsToName(parts[index] as Expression, survey, choices) : [];
  return [...parts.slice(0, index + (inner.length > 0 || index === stuck ? 0 : 1)), ...inner];
}
