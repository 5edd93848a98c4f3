/** The parts of a node that are plain values, so that a type or a name can be given to them. */

import { entryOf } from "../../lib/support/memo.js";
import type { Expression, Statement } from "../../lib/syntax/tree.js";
import type { Survey } from "./survey.js";
import { objectsIn } from "./syntax.js";

/** Those that are always worked out, in this order, before anything else of the node. Literals are left out. */
export function operandsOf(node: Statement, survey: Survey): Expression[] {
  const forgiven = pathsBeforeDefaults(survey);
  return forgiven.has(node) ? [] : partsOf(node, survey).filter((part) => !isLiteral(part));
}

const surveyed = new WeakMap<Survey, Set<Statement>>();

/** A `??` forgives a missing key in the path before it, but not in a value with a name or a type of its own. */
function pathsBeforeDefaults(survey: Survey): Set<Statement> {
  return entryOf(surveyed, survey, () => {
    const forgiven = new Set<Statement>();
    for (const node of survey.nodes) {
      const [first, operator] = node.kind === "run" ? node.items : [];
      if (node.kind !== "run" || operator?.kind !== "operator" || operator.text !== "??") continue;
      forgiven.add(node);
      for (let step = first; step && step.kind !== "operator"; step = stepBefore(step)) forgiven.add(step);
    }
    return forgiven;
  });
}

function stepBefore(node: Expression): Expression | undefined {
  if (node.kind === "member" || node.kind === "brackets") return node.target;
  return node.kind === "call" ? node.callee : node.kind === "group" ? node.inner : undefined;
}

/** Whether it has a type that can be written, and needs nothing else from its place. */
export function standsAlone(operand: Expression, parent: Statement, survey: Survey): boolean {
  return !passesOn(parent) && isMovable(operand) && survey.typeOf(operand.span) !== undefined;
}

function partsOf(node: Statement, survey: Survey): readonly Expression[] {
  switch (node.kind) {
    case "let":
    case "bind":
    case "ascription":
      return [node.value];
    case "return":
      return node.value ? [node.value] : [];
    case "assign":
      return node.target.kind === "name" && !node.operator ? [node.value] : [];
    case "for":
      return [node.clause.source];
    case "if":
      return node.branches.slice(0, 1).map(({ condition }) => condition);
    case "match":
      return [node.subject];
    case "group":
      return [node.inner];
    case "tuple":
      return node.items;
    case "record":
      return node.fields.map(({ value }) => value);
    case "collection":
      if (node.items.some(({ clauses }) => clauses.length > 0)) return [];
      return node.items.flatMap(({ key, value }) => (key ? [key, value] : [value]));
    case "member":
      return isInOption(node.target) ? [] : [node.target];
    case "brackets":
      return node.index && !node.types ? [node.target, node.index] : [];
    case "call": {
      if (survey.hasSpecialCall(node.span)) return [];
      const args = node.args.map(({ value }) => value);
      if (node.callee.kind === "name") return args;
      if (node.callee.kind !== "member") return [];
      return [...partsOf(node.callee, survey), ...(isInOption(node.callee) ? [] : args)];
    }
    case "run": {
      // Any other run may hold a call, a word operator or a `using`, or need its operators grouped.
      const [left, operator, right] = node.items;
      if (node.items.length !== 3 || operator?.kind !== "operator") return [];
      if (left?.kind === "operator" || right?.kind === "operator" || !left || !right) return [];
      if (survey.hasSpecialCall(node.span) || operator.text === "using") return [];
      return ["&&", "∧", "||", "∨", "??", "with"].includes(operator.text) ? [left] : [left, right];
    }
    default:
      return [];
  }
}

/** Its part stands in its place, where it may be a tail call. */
function passesOn({ kind }: Statement): boolean {
  return kind === "group" || kind === "ascription" || kind === "return";
}

/** A literal takes its type from the others, and may be a pattern for being a literal. */
function isLiteral(node: Expression): boolean {
  if (node.kind === "string") return node.parts.every((part) => typeof part === "string");
  return node.kind === "number" || node.kind === "boolean";
}

/** A `do` that assigns may have to run in place. */
function isMovable(node: Expression): boolean {
  const kinds = objectsIn(node).map((part) => (part as Statement).kind);
  return !(kinds.includes("assign") && (kinds.includes("do") || kinds.includes("try")));
}

/** What follows a `?.` is worked out inside the `Option`. */
function isInOption(node: Expression): boolean {
  if (node.kind === "call") return isInOption(node.callee);
  return (node.kind === "member" || node.kind === "brackets") && (node.isOptional || isInOption(node.target));
}
