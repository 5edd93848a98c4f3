/** Offers a diagnostic's fixes as actions. An edit is only ever applied to the text that it was worked out for. */

import type { Action } from "@codemirror/lint";
import { Text, type EditorState } from "@codemirror/state";
import type { Command, EditorView } from "@codemirror/view";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Fix } from "../../diagnostics/fix.js";

/** The diagnostics that have a place in the document. */
export type Check = (doc: Text) => readonly Diagnostic[];

/** `state` is the one in which the diagnostic was found. */
export function actionsFor({ code, fixes = [] }: Diagnostic, state: EditorState, check: Check): Action[] {
  if (state.readOnly) return [];
  const { doc } = state;
  return fixes.map((fix) => ({
    name: fix.title,
    apply(view, from) {
      // A mark outlives its text until the next check. Any edit may change what the fix must be, so it is found anew.
      const current = view.state.doc.eq(doc)
        ? fix
        : check(view.state.doc)
            .find((each) => each.code === code && each.span.start === from)
            ?.fixes?.find(({ title }) => title === fix.title);
      if (current) apply(view, current);
    },
  }));
}

/** Takes the first fix of the mistake at the cursor, or else of the first on its line. */
export function fixAtCursor(check: Check): Command {
  return (view) => {
    const { doc, selection } = view.state;
    const { head } = selection.main;
    const line = doc.lineAt(head);
    const fixable = check(doc).filter(({ fixes }) => fixes !== undefined);
    const within = (from: number, to: number): Diagnostic | undefined =>
      fixable.find(({ span }) => span.start <= to && from <= span.end);
    const fix = (within(head, head) ?? within(line.from, line.to))?.fixes?.[0];
    return fix !== undefined && apply(view, fix);
  };
}

function apply(view: EditorView, { edits }: Fix): boolean {
  if (view.state.readOnly) return false;
  const changes = edits.map(({ start, end, text }) => ({
    from: start,
    to: end,
    insert: Text.of(text.split("\n")),
  }));
  // The history joins no such event to the typing before it, and a selection parts it from the typing after.
  view.dispatch({ changes, userEvent: "input.fix" });
  view.dispatch({ selection: view.state.selection });
  view.focus();
  return true;
}
