/** Shows the editor's fixes as buttons beside the messages, where they are found without hovering. */

import { forEachDiagnostic, setDiagnosticsEffect } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

const MAX_BUTTONS = 20;

export function fixButtons(list: HTMLElement): Extension {
  return EditorView.updateListener.of(({ view, state, docChanged, transactions }) => {
    const isChecked = transactions.some(({ effects }) =>
      effects.some((each) => each.is(setDiagnosticsEffect)),
    );
    if (docChanged || isChecked) list.replaceChildren();
    if (!isChecked) return;
    forEachDiagnostic(state, ({ actions = [] }, from, to) => {
      for (const action of actions.slice(0, MAX_BUTTONS - list.childElementCount)) {
        const button = list.appendChild(document.createElement("button"));
        button.textContent = `Line ${state.doc.lineAt(from).number}: ${action.name}`;
        button.addEventListener("click", () => {
          action.apply(view, from, to);
        });
      }
    });
  });
}
