/** The page: three editors, and a run after each pause in the typing. `?jit=off` starts it with the JIT off. */

import { javascript } from "@codemirror/lang-javascript";
import { json } from "@codemirror/lang-json";
import { lintGutter } from "@codemirror/lint";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { AvaError } from "avascript";
import { ava } from "avascript/codemirror";
import { createEditor, setText } from "./editors.js";
import { EXAMPLES } from "./examples.js";
import { fixButtons } from "./fixes.js";
import { byId, showEnding, showPrinted, showRunning } from "./results.js";
import { playgroundEngine, readInputs, type Job, type Report } from "./setup.js";

const PAUSE_MS = 500;

const engine = playgroundEngine(false);
const language = new Compartment();
const menu = byId("examples", HTMLSelectElement);
const jit = byId("jit", HTMLInputElement);
let worker: Worker | undefined;
let isRunning = false;
let timer: ReturnType<typeof setTimeout> | undefined;

const runs = [
  keymap.of([{ key: "Mod-Enter", run: () => (run(), true) }]),
  EditorView.updateListener.of(({ docChanged }) => {
    if (!docChanged) return;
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
loadExample();

function loadExample(): void {
  const example = EXAMPLES[menu.selectedIndex];
  if (!example) return;
  setText(input, example.input);
  setText(script, example.source);
  run();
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
  const job: Job = {
    source: script.state.doc.toString(),
    input: input.state.doc.toString(),
    usesJit: jit.checked,
  };
  worker.postMessage(job);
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
  } else if (report.kind === "printed") showPrinted(report.text);
  else setText(generated, report.text);
}
