/** The values of an explanation, beside the lines that they belong to. They go as soon as the text changes. */

import { Facet, StateEffect, StateField, type EditorState, type Extension } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, type DecorationSet } from "@codemirror/view";
import { printable } from "../../diagnostics/format.js";
import { entryOf } from "../../support/memo.js";
import { shortened } from "../../support/shortened.js";
import type { Step } from "../explain/explanation.js";
import { sentenceOf } from "../explain/format.js";
import { element } from "./render.js";

const MAX_TEXT = 40;
/** Of a place that had several values, as in a loop. */
const MAX_VALUES = 3;

const fileName = Facet.define<string>();
const setSteps = StateEffect.define<readonly Step[]>();

/**
 * Shows the values of an explanation beside the code, in an editor that has the extension `ava`. It must be of the text
 * that the editor has now. The values go at the next edit, or when this is called with `undefined`.
 * @example
 * ```ts
 * showExplanation(view, explain(rule, { order }));
 * ```
 * @public
 */
export function showExplanation(
  view: Pick<EditorView, "dispatch">,
  explanation: { readonly steps: readonly Step[] } | undefined,
): void {
  view.dispatch({ effects: setSteps.of(explanation?.steps ?? []) });
}

/** `file` is the name that the script has in its steps. */
export function explainedValues(file: string): Extension {
  return [fileName.of(file), values, theme];
}

const values = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(shown, { effects, docChanged, state }) {
    const latest = effects.findLast((effect) => effect.is(setSteps));
    if (latest) return decorationsOf(latest.value, state);
    return docChanged ? Decoration.none : shown;
  },
  provide: (field) => EditorView.decorations.from(field),
});

function decorationsOf(steps: readonly Step[], state: EditorState): DecorationSet {
  const { doc } = state;
  const [file] = state.facet(fileName);
  const lines = new Map<number, Map<string, Step[]>>();
  for (const step of steps) {
    const { span, kind, text } = step;
    // By the line, since the editor counts a line's end as one unit even where the script had two.
    if (span.file !== file || span.line > doc.lines) continue;
    const places = entryOf(lines, span.line, () => new Map<string, Step[]>());
    entryOf(places, `${kind} ${text}`, () => []).push(step);
  }
  const widgets = [...lines].map(([line, places]) =>
    Decoration.widget({ widget: new Values([...places.values()]), side: 1 }).range(doc.line(line).to),
  );
  return Decoration.set(widgets, true);
}

class Values extends WidgetType {
  /** For each place in the line, its steps. */
  constructor(private readonly places: readonly (readonly Step[])[]) {
    super();
  }

  override toDOM(): HTMLElement {
    const tests = this.places.filter(([step]) => step?.kind === "comparison" || step?.kind === "condition");
    const others = this.places.filter((steps) => !tests.includes(steps));
    // The outcomes matter most, and a line's only one needs no name.
    const chips = [
      ...tests.map((steps) => chipOf(steps, tests.length > 1)),
      ...others.map((steps) => chipOf(steps, true)),
    ];
    return element("span", "cm-ava-values", ...chips);
  }
}

function chipOf(steps: readonly Step[], isNamed: boolean): HTMLElement {
  const distinct = [...new Set(steps.map(({ value }) => value))];
  const listed = [...distinct.slice(0, MAX_VALUES), ...(distinct.length > MAX_VALUES ? ["…"] : [])];
  const shown = listed.map((value) => shortened(value, MAX_TEXT)).join(", ");
  const { kind, text = "" } = steps[0] ?? {};
  const name =
    !isNamed || kind === "omitted"
      ? ""
      : kind === "branch"
        ? `taken${shown && ": "}`
        : `${shortened(text, MAX_TEXT)}: `;
  const outcome = shown === "true" || shown === "false" ? ` cm-ava-${shown}` : "";
  const chip = element("span", `cm-ava-value${outcome}`, printable(name), element("b", "", printable(shown)));
  chip.title = [...new Set(steps.map((step) => printable(sentenceOf(step))))].join("\n");
  return chip;
}

const theme = EditorView.baseTheme({
  ".cm-ava-values": { marginLeft: "1.5em", fontSize: "85%", userSelect: "none" },
  ".cm-ava-value": { marginLeft: "0.5em", padding: "1px 5px", borderRadius: "4px", backgroundColor: "#8882" },
  ".cm-ava-true": { backgroundColor: "#2a52" },
  ".cm-ava-false": { backgroundColor: "#e443" },
});
