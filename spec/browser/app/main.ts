/** A host's page: the editor and an engine, both on the main thread. The query string gives the engine's `jit`. */

import { autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { EditorView, keymap } from "@codemirror/view";
import { createEngine, t } from "avascript";
import { ava } from "avascript/codemirror";

const engine = createEngine({ jit: location.search === "?auto" ? "auto" : "off" });
const options = { inputs: { order: t.record("Order", { total: t.decimal, "<img src=x>": t.string }) } };

const view = new EditorView({
  parent: document.querySelector("#editor")!,
  // As with `basicSetup`, the keys of completion are bound before the extension has its say.
  extensions: [
    autocompletion(),
    ava(engine, options),
    history(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    EditorView.cspNonce.of("test"),
  ],
});

document.querySelector("button")!.addEventListener("click", () => {
  const script = engine.compile(view.state.doc.toString(), options);
  let result;
  // Often enough for the rule and the conversion of its input to get hot.
  for (let run = 0; run < 1000; run++) result = script.run({ order: { total: "4.50", "<img src=x>": "" } });
  document.querySelector("output")!.textContent = String(result);
});
