/** The page: three editors, and a run after each pause in the typing. `?jit=off` starts it with the JIT off. */

import { javascript } from "@codemirror/lang-javascript";
import { json } from "@codemirror/lang-json";
import { lintGutter } from "@codemirror/lint";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { AvaError } from "avascript";
import { ava, showExplanation } from "avascript/codemirror";
import { linkedDraft, linkTo, savedDraft, saveDraft, type Draft } from "./drafts.js";
import { createEditor, setText } from "./editors.js";
import { EXAMPLES } from "./examples.js";
import { fixButtons } from "./fixes.js";
import { byId, showEnding, showPrinted, showRunning, showSteps } from "./results.js";
import { playgroundEngine, readInputs, type Job, type Report } from "./setup.js";

const PAUSE_MS = 500;

const engine = playgroundEngine(false);
const language = new Compartment();
const menu = byId("examples", HTMLSelectElement);
const jit = byId("jit", HTMLInputElement);
const explains = byId("explain", HTMLInputElement);
const share = byId("share", HTMLButtonElement);
/** Opening a link must not overwrite the script that the reader has saved. */
let isOpening = false;
let lastJob: Job | undefined;
let worker: Worker | undefined;
let isRunning = false;
let timer: ReturnType<typeof setTimeout> | undefined;

const runs = [
  keymap.of([{ key: "Mod-Enter", run: () => (run(), true) }]),
  EditorView.updateListener.of(({ docChanged }) => {
    if (!docChanged) return;
    if (!isOpening) saveDraft(currentDraft());
    share.textContent = "Share";
    clearTimeout(timer);
    timer = setTimeout(run, PAUSE_MS);
  }),
];
const retypes = EditorView.updateListener.of(({ docChanged }) => {
  if (docChanged) declareInputs();
});
const script = createEditor(
  byId("script", HTMLElement),
  "Script",
  runs,
  language.of(ava(engine)),
  lintGutter(),
  fixButtons(byId("fixes", HTMLElement)),
);
const input = createEditor(
  byId("input", HTMLElement),
  "Input",
  runs,
  retypes,
  json(),
  EditorView.lineWrapping,
);
const generated = createEditor(
  byId("generated", HTMLElement),
  "Generated JavaScript",
  javascript(),
  EditorState.readOnly.of(true),
);

const tabs = [...document.querySelectorAll("[role=tab]")];
for (const tab of tabs) {
  tab.addEventListener("click", () => {
    for (const each of tabs) {
      each.ariaSelected = String(each === tab);
      byId(each.getAttribute("aria-controls") ?? "", HTMLElement).hidden = each !== tab;
    }
  });
}
menu.append(...EXAMPLES.map(({ title }) => new Option(title)));
menu.addEventListener("change", loadExample);
jit.checked = new URLSearchParams(location.search).get("jit") !== "off";
jit.addEventListener("change", run);
byId("run", HTMLElement).addEventListener("click", run);
explains.addEventListener("change", run);
share.addEventListener("click", () => void shareLink());
addEventListener("hashchange", () => {
  open(linkedDraft());
});
open(linkedDraft() ?? savedDraft() ?? EXAMPLES[0]);

function loadExample(): void {
  open(EXAMPLES[menu.selectedIndex]);
  saveDraft(currentDraft());
}

function open(draft: Draft | undefined): void {
  if (!draft) return;
  isOpening = true;
  setText(input, draft.input);
  setText(script, draft.source);
  isOpening = false;
  // Any other script is the menu's last entry, so that every example can be chosen.
  const example = EXAMPLES.findIndex(({ source }) => source === draft.source);
  if (example < 0) menu.options[EXAMPLES.length] = new Option("Your script");
  menu.selectedIndex = example < 0 ? EXAMPLES.length : example;
  run();
}

function currentDraft(): Draft {
  return { source: script.state.doc.toString(), input: input.state.doc.toString() };
}

async function shareLink(): Promise<void> {
  const link = linkTo(currentDraft());
  history.replaceState(null, "", link);
  try {
    await navigator.clipboard.writeText(link);
    share.textContent = "Link copied";
  } catch {
    share.textContent = "Copy the address";
  }
}

function declareInputs(): void {
  try {
    const { inputs } = readInputs(input.state.doc.toString());
    script.dispatch({ effects: language.reconfigure(ava(engine, { inputs })) });
  } catch (error) {
    // While the JSON is unfinished, the script keeps the types that it had. The run reports the mistake.
    if (!(error instanceof AvaError)) throw error;
  }
}

function run(): void {
  clearTimeout(timer);
  if (isRunning) worker?.terminate();
  if (isRunning || !worker) worker = startWorker();
  isRunning = true;
  showRunning();
  showExplanation(script, undefined);
  lastJob = { ...currentDraft(), usesJit: jit.checked, explains: explains.checked };
  worker.postMessage(lastJob);
}

function startWorker(): Worker {
  const started = new Worker("worker.js", { type: "module" });
  started.addEventListener("message", ({ data }: MessageEvent<Report>) => {
    if (started === worker) receive(data);
  });
  started.addEventListener("error", () => {
    worker = undefined;
    const text = "The worker that runs scripts could not be loaded. Is the page's server still running?";
    receive({ kind: "ended", status: "failed", text, usage: undefined });
  });
  return started;
}

function receive(report: Report): void {
  if (report.kind === "ended") {
    isRunning = false;
    if (report.status === "mistake") setText(generated, "// There is no code until the mistakes are fixed.");
    showEnding(report);
  } else if (report.kind === "explained") {
    showSteps(report.text);
    if (lastJob?.source === currentDraft().source) showExplanation(script, report);
  } else if (report.kind === "printed") showPrinted(report.text);
  else setText(generated, report.text);
}
