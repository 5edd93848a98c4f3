/** States the type that the checker inferred for a variable, the parameter of a lambda or an operand. */

import type { Lambda, Let, Statement } from "../../lib/syntax/tree.js";
import { insertion, replacement, type Change, type Transformation } from "./changes.js";
import { operandsOf, standsAlone } from "./operands.js";
import type { Survey } from "./survey.js";
import { isWithin, type Node } from "./syntax.js";

export const annotating: Transformation = {
  name: "stating inferred types",
  kinds: ["let", "mut", "lambda", "operand"],
  needsTypes: true,
  changes: (survey, choices) =>
    openNodes(survey)
      .flatMap((node) => {
        if (node.kind === "let" && !node.type && !choices.oneIn(3)) return forLet(node, survey);
        return node.kind === "lambda" ? forLambda(node, survey) : forOperands(node, survey);
      })
      .filter(() => choices.oneIn(2)),
};

/** Those outside places, constants, metadata and strings. Innermost first, so that brackets close in order. */
function openNodes({ nodes, hasSpecialCall }: Survey): Statement[] {
  const closed = nodes.flatMap((node): Node[] => {
    if (node.kind === "assign") return [node.target];
    if (node.kind === "constant") return [node];
    if (node.kind === "metadata" || node.kind === "string") return [node];
    return node.kind === "call" && hasSpecialCall(node.span) ? [node] : [];
  });
  const isOpen = (node: Statement) =>
    !("givens" in node) && "span" in node && !closed.some(({ span }) => isWithin(node.span, span));
  return (nodes as Statement[]).filter(isOpen).reverse();
}

function forLet({ pattern, value, isMutable }: Let, survey: Survey): Change[] {
  const type = pattern.kind === "binding" ? survey.typeOfVariable(pattern.span) : survey.typeOf(value.span);
  if (type === undefined) return [];
  return [{ kind: isMutable ? "mut" : "let", edits: [insertion(pattern.span.end, `: ${type}`)] }];
}

function forOperands(node: Statement, survey: Survey): Change[] {
  return operandsOf(node, survey)
    .filter((operand) => standsAlone(operand, node, survey))
    .map(({ span }) => ({
      kind: "operand",
      edits: [insertion(span.start, "(("), insertion(span.end, `) :: ${survey.typeOf(span)})`)],
    }));
}

function forLambda({ parameters }: Lambda, { tokens, text, typeOfVariable }: Survey): Change[] {
  return parameters.flatMap(({ name: { span }, type: stated }) => {
    const token = tokens.find(({ start }) => start === span.start);
    const type = typeOfVariable(span);
    if (stated || !token || type === undefined) return [];
    const typed = `${text.slice(span.start, span.end)}: ${type}`;
    const isBracketed = token.next.kind === "," || token.next.kind === ")";
    return [{ kind: "lambda", edits: [replacement(span, isBracketed ? typed : `(${typed})`)] }];
  });
}
