/**
 * Ava for CodeMirror 6. Start with {@link ava}. This entry alone needs the `@codemirror` peer dependencies.
 * @packageDocumentation
 */

export { ava } from "./tools/codemirror/extension.js";
export { avaLanguage } from "./tools/codemirror/language.js";
export { showExplanation } from "./tools/codemirror/values.js";
