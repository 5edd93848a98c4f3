/**
 * What an editor needs: completion, hover, signature help, go to definition and fixes. Each takes the engine and the
 * options that the script will be compiled with, works on unfinished code, and never throws for any source.
 * And `explain`, which says why a script gave its result.
 * @packageDocumentation
 */

export { complete, type Completion, type CompletionKind, type Completions } from "./tools/completion.js";
export { findDefinition, hover, type Hover } from "./tools/lookup.js";
export { signatureHelp, type SignatureHelp } from "./tools/signature.js";
export { applyFixes, fixAll, type Fixed } from "./tools/fixes.js";
export { generatedSource } from "./tools/generated.js";
export { explain, explainAsync } from "./tools/explain/explain.js";
export type { ExplainedValue, Explanation, Step } from "./tools/explain/explanation.js";
export { formatExplanation } from "./tools/explain/format.js";
