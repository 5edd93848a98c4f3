/** Puts the language and the tools together as one extension. */

import { autocompletion } from "@codemirror/autocomplete";
import {
  defaultHighlightStyle,
  indentOnInput,
  indentUnit,
  LanguageSupport,
  syntaxHighlighting,
} from "@codemirror/language";
import { Prec } from "@codemirror/state";
import { keymap, type Command } from "@codemirror/view";
import type { CompileOptions } from "../../host/engine-options.js";
import type { Engine } from "../../host/engine.js";
import { requestFor } from "../inspect.js";
import { findDefinition } from "../lookup.js";
import { completionSource, enterAfterWholeWord } from "./completion.js";
import { liveErrors } from "./errors.js";
import { avaLanguage } from "./language.js";
import { tooltipTheme } from "./render.js";
import { hoverTooltips, signatureTooltips } from "./tooltips.js";
import { explainedValues } from "./values.js";

/**
 * Highlighting, indentation, live errors with their fixes, completion, hover, signature help, and go to definition
 * on F12, for a script that `engine` will compile with `options`. It never runs the script. Throws an `AvaError` for
 * a mistake in `options`.
 * @example
 * ```ts
 * new EditorView({ parent, extensions: [ava(engine, { inputs: { order: Order } })] });
 * ```
 * @public
 */
export function ava(engine: Engine, options: CompileOptions = {}): LanguageSupport {
  const file = requestFor(engine, "", options).source.name;
  const goToDefinition: Command = (view) => {
    const span = findDefinition(engine, view.state.doc.toString(), view.state.selection.main.head, options);
    if (span?.file !== file) return false;
    view.dispatch({ selection: { anchor: span.start, head: span.end }, scrollIntoView: true });
    return true;
  };
  return new LanguageSupport(avaLanguage, [
    syntaxHighlighting(defaultHighlightStyle, { fallback: true }),
    Prec.lowest(indentUnit.of("    ")),
    indentOnInput(),
    liveErrors(engine, options, file),
    autocompletion(),
    enterAfterWholeWord(),
    avaLanguage.data.of({ autocomplete: completionSource(engine, options) }),
    hoverTooltips(engine, options),
    signatureTooltips(engine, options),
    keymap.of([{ key: "F12", run: goToDefinition }]),
    explainedValues(file),
    tooltipTheme,
  ]);
}
