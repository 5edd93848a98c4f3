/** Marks a script's errors and warnings as it is typed, and offers their fixes. */

import { linter, type Diagnostic as Mark } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { formatPlace } from "../../diagnostics/format.js";
import type { CompileOptions } from "../../host/engine-options.js";
import type { Engine } from "../../host/engine.js";
import { actionsFor, fixAtCursor, type Check } from "./fixes.js";
import { prose } from "./render.js";

const DELAY_MS = 300;

/** `file` is the name that the script has in its diagnostics. */
export function liveErrors(engine: Engine, options: CompileOptions, file: string): Extension {
  const checkOwn: Check = (doc) =>
    engine.check(doc.toString(), options).filter(({ span }) => span.file === file);
  const marksOf = (state: EditorState): Mark[] =>
    engine.check(state.doc.toString(), options).map((each) => ({
      ...markOf(each, file),
      actions: each.span.file === file ? actionsFor(each, state, checkOwn) : [],
    }));
  return [
    linter(({ state }) => marksOf(state), canMergeDelays() ? { delay: DELAY_MS } : {}),
    keymap.of([{ key: "Mod-.", run: fixAtCursor(checkOwn) }]),
  ];
}

/** Before 6.9, @codemirror/lint throws if the host's own linter has another delay. */
function canMergeDelays(): boolean {
  try {
    EditorState.create({ extensions: [linter(null, { delay: 1 }), linter(null, { delay: 2 })] });
    return true;
  } catch {
    return false;
  }
}

/** A mistake in a module has no place in this text, so it is shown at the start. */
function markOf({ severity, message, hint, span }: Diagnostic, file: string): Mark {
  const isHere = span.file === file;
  const text = [isHere ? message : `${formatPlace(span)}: ${message}`, ...(hint ? [hint] : [])].join("\n\n");
  const [from, to] = isHere ? [span.start, span.end] : [0, 0];
  return { from, to, severity, message: text, renderMessage: () => prose(text) };
}
