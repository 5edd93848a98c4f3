/** Completion as CodeMirror wants it. */

import {
  closeCompletion,
  currentCompletions,
  selectedCompletionIndex,
  type Completion as Option,
  type CompletionSource,
} from "@codemirror/autocomplete";
import { Prec, type EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { CompileOptions } from "../../host/engine-options.js";
import type { Engine } from "../../host/engine.js";
import { complete, type Completion, type CompletionKind } from "../completion.js";
import { prose } from "./render.js";

const WORD = /^`?[\p{ID_Continue}]*$/u;
const MAX_WORD_LENGTH = 200;
const LAST_WORD = /(?:`[^`]*`|\p{ID_Continue}+)$/u;
/** The end of a sentence in a string of several lines, as in `Hello $name.` */
const FULL_STOP = /\$[\p{ID_Continue}.]+\.$/u;
/** A word, a quote, or a dot that is not the point of a number. */
const TRIGGER = /(?:[\p{ID_Continue}`"]|(?<!(?<![\p{ID_Continue}])\d+)\.)$/u;

/** CodeMirror's own names, which choose the icons. */
const TYPES: Readonly<Record<CompletionKind, string>> = {
  variable: "variable",
  field: "property",
  argument: "property",
  function: "function",
  method: "method",
  constant: "constant",
  case: "enum",
  type: "type",
  class: "interface",
  instance: "constant",
  namespace: "namespace",
  keyword: "keyword",
};

export function completionSource(engine: Engine, options: CompileOptions): CompletionSource {
  return ({ state, pos, explicit }) => {
    if (!explicit && !TRIGGER.test(state.sliceDoc(Math.max(0, pos - 40), pos))) return null;
    const { start, end, items } = complete(engine, state.doc.toString(), pos, options);
    // After a whole keyword such as `then`, Enter must start a new line rather than accept a completion.
    const isKeyword = (text: string): boolean =>
      items.some(({ kind, label }) => kind === "keyword" && label === text);
    if (items.length === 0 || (!explicit && isKeyword(state.sliceDoc(start, end)))) return null;
    // A closing backtick ends a name, and starts none.
    if (!explicit && start === pos && state.sliceDoc(pos - 1, pos) === "`") return null;
    // A quote starts only a string whose values are listed.
    const isInString = state.sliceDoc(start - 1, start) === '"' && items.every(({ kind }) => kind === "case");
    if (!explicit && !isInString && state.sliceDoc(pos - 1, pos) === '"') return null;
    const isQuoted = state.sliceDoc(start, start + 1) === "`";
    return {
      from: start,
      to: isQuoted || isInString ? end : pos,
      options: items.map((item, rank) => optionOf(item, rank, isQuoted)),
      validFor: (text) => WORD.test(text) && !isKeyword(text),
    };
  };
}

/**
 * Enter after a whole word starts a line: the list is closed before any keymap sees the key. A keymap of our own would
 * come too late beside `basicSetup`, which binds Enter at the highest precedence.
 */
export function enterAfterWholeWord(): Extension {
  return Prec.highest(
    EditorView.domEventHandlers({
      keydown({ key }, view) {
        if (key === "Enter" && isWordWhole(view.state)) closeCompletion(view);
        return false;
      },
    }),
  );
}

/** Whether what has been typed is in the list, and the user has not moved to something else. */
function isWordWhole(state: EditorState): boolean {
  const index = selectedCompletionIndex(state);
  if (index === null) return false;
  const { head } = state.selection.main;
  const before = state.sliceDoc(Math.max(state.doc.lineAt(head).from, head - MAX_WORD_LENGTH), head);
  if (index === 0 && FULL_STOP.test(before)) return true;
  const word = LAST_WORD.exec(before)?.[0];
  const options = currentCompletions(state);
  // An argument's label is not whole without its `:=`.
  return (index === 0 ? options : options.slice(index, index + 1)).some(
    ({ label, displayLabel = label }) => displayLabel === word,
  );
}

function optionOf(
  { label, kind, insert, detail, documentation }: Completion,
  rank: number,
  isQuoted: boolean,
): Option {
  return {
    label: isQuoted ? `\`${label}\`` : label,
    ...(kind === "argument" && { displayLabel: insert }),
    apply: insert,
    type: TYPES[kind],
    detail,
    sortText: String(rank).padStart(6, "0"),
    ...(documentation !== undefined && { info: () => prose(documentation) }),
  };
}
