/**
 * The checker's one door. `checkProgram` takes source text and the host's declarations, and gives diagnostics and a
 * program in the terms of `model`. The rest is for editors, which watch a check and ask what could stand at a place.
 */

export { checkProgram, libraryDefinition, type CheckRequest } from "./program.js";

export {
  candidateOf,
  definitionsIn,
  expectedCases,
  importableNamespaces,
  methodsOf,
  nextParts,
  typesIn,
  variablesIn,
  visibleFields,
  type Candidate,
  type Target,
} from "./candidates.js";
export type { Callee, CallSite } from "./expressions/calls/calls.js";
export type { Context } from "./expressions/context.js";
export type { Observer } from "./expressions/observer.js";
export { LimitReached } from "./inference/budget.js";
export { optionContent } from "./inference/unifier.js";
export { listedIn } from "./warnings/listed.js";
export type { ArgumentList, Term } from "./terms.js";
