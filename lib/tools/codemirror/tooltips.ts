/** The tooltips for a name under the pointer, and for the call that is being written. */

import { StateEffect, StateField, type EditorState, type Extension } from "@codemirror/state";
import {
  type EditorView,
  hoverTooltip,
  keymap,
  showTooltip,
  ViewPlugin,
  type Tooltip,
} from "@codemirror/view";
import type { CompileOptions } from "../../host/engine-options.js";
import type { Engine } from "../../host/engine.js";
import { hover } from "../lookup.js";
import { signatureHelp, type SignatureHelp } from "../signature.js";
import { element, prose } from "./render.js";

export function hoverTooltips(engine: Engine, options: CompileOptions): Extension {
  return hoverTooltip(({ state }, position) => {
    const found = hover(engine, state.doc.toString(), position, options);
    if (!found) return null;
    const { start, end, declaration, documentation } = found;
    const parts = [
      element("code", "cm-ava-code", declaration),
      ...(documentation ? [prose(documentation)] : []),
    ];
    return {
      pos: start,
      end,
      above: true,
      create: () => ({ dom: element("div", "cm-ava-tooltip", ...parts) }),
    };
  });
}

/** Each check reads the whole script, so it waits for a pause in the typing. */
const DELAY_MS = 120;

const setSignature = StateEffect.define<Tooltip | null>();

const signatureField = StateField.define<Tooltip | null>({
  create: () => null,
  update(tooltip, { effects, changes }) {
    for (const effect of effects) if (effect.is(setSignature)) return effect.value;
    return tooltip && { ...tooltip, pos: changes.mapPos(tooltip.pos) };
  },
  provide: (field) => showTooltip.from(field),
});

/** It appears on typing in a call, follows the cursor, and goes at the end of the call, on Escape, or on blur. */
export function signatureTooltips(engine: Engine, options: CompileOptions): Extension {
  const tooltipAt = ({ doc, selection: { main } }: EditorState): Tooltip | null => {
    const help = main.empty ? signatureHelp(engine, doc.toString(), main.head, options) : undefined;
    return help ? { pos: main.head, above: true, create: () => ({ dom: render(help) }) } : null;
  };
  const follower = ViewPlugin.define((view) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    return {
      update({ state, transactions, selectionSet, focusChanged }) {
        const isTyping = transactions.some((each) => each.isUserEvent("input.type"));
        if (!isTyping && !(state.field(signatureField) && (selectionSet || focusChanged))) return;
        clearTimeout(timer);
        timer = setTimeout(() => {
          view.dispatch({ effects: setSignature.of(view.hasFocus ? tooltipAt(view.state) : null) });
        }, DELAY_MS);
      },
      destroy() {
        clearTimeout(timer);
      },
    };
  });
  return [signatureField, follower, keymap.of([{ key: "Escape", run: closeSignature }])];
}

function closeSignature(view: EditorView): boolean {
  if (!view.state.field(signatureField)) return false;
  view.dispatch({ effects: setSignature.of(null) });
  return true;
}

function render({ label, parameters, activeParameter }: SignatureHelp): HTMLElement {
  const { start = 0, end = 0, documentation } = parameters[activeParameter ?? -1] ?? {};
  const active = element("span", "cm-ava-active", label.slice(start, end));
  const code = element("code", "cm-ava-code", label.slice(0, start), active, label.slice(end));
  return element(
    "div",
    "cm-ava-tooltip cm-ava-signature",
    code,
    ...(documentation ? [prose(documentation)] : []),
  );
}
