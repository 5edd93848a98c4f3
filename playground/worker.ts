/** Runs scripts away from the page, so that typing stays smooth while a long one burns its fuel. */

import {
  AvaError,
  CompileError,
  formatDiagnostic,
  LimitError,
  RuntimeError,
  type RunOptions,
  type Script,
} from "avascript";
import { explainAsync, formatExplanation, generatedSource } from "avascript/tools";
import { playgroundEngine, readInputs, type Ending, type Job, type Report } from "./setup.js";

/** In characters. The limits allow far more output than a page can lay out. */
const MAX_SHOWN = 50_000;
const CUT_SHORT = "\n… and more, which is not shown.";

addEventListener("message", ({ data }: MessageEvent<Job>) => {
  const printer = new Printer();
  void run(data, printer).then((ending) => {
    printer.flush();
    send(ending);
  });
});

async function run({ source, input, usesJit, explains }: Job, printer: Printer): Promise<Ending> {
  let usage: Ending["usage"];
  try {
    const engine = playgroundEngine(usesJit);
    const { inputs, values } = readInputs(input);
    const script = engine.compile(source, { inputs });
    send({ kind: "generated", text: generatedSource(engine, source, { inputs }) });
    const start = performance.now();
    const options: RunOptions = {
      print: (text) => {
        printer.print(text);
      },
      onFinish: (used) => {
        usage = { ...used, milliseconds: performance.now() - start };
      },
    };
    const result = await (explains
      ? runExplained(script, values, options)
      : script.runAsync(values, options));
    return {
      kind: "ended",
      status: "done",
      text: result === undefined ? "" : shortened(asJson(result)),
      usage,
    };
  } catch (error) {
    const status = error instanceof LimitError ? "stopped" : usage ? "failed" : "mistake";
    return { kind: "ended", status, text: shortened(explain(error, source)), usage };
  }
}

function explain(error: unknown, source: string): string {
  if (error instanceof CompileError)
    return error.diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, source)).join("\n\n");
  if (error instanceof RuntimeError || error instanceof LimitError) return `${error.message} [${error.code}]`;
  return error instanceof AvaError ? error.message : String(error);
}

/** As the host would get it, with what JSON lacks written as text or as arrays. */
function asJson(result: unknown): string {
  const replace = (_: string, value: unknown): unknown => {
    if (value instanceof Map || value instanceof Set) return [...value];
    if (typeof value === "function") return "(a function)";
    const isOdd = typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value));
    return isOdd ? String(value) : (value ?? null);
  };
  return JSON.stringify(result, replace, 2);
}

async function runExplained(
  script: Script,
  values: Readonly<Record<string, unknown>>,
  options: RunOptions,
): Promise<unknown> {
  const explanation = await explainAsync(script, values, options);
  const { steps, result, error } = explanation;
  send({ kind: "explained", steps, text: formatExplanation(explanation) });
  if (error) throw error;
  return result;
}

function shortened(text: string): string {
  return text.length > MAX_SHOWN ? text.slice(0, MAX_SHOWN) + CUT_SHORT : text;
}

function send(report: Report): void {
  postMessage(report);
}

/** Gathers output, and sends it whenever the script waits. */
class Printer {
  private pending = "";
  private room = MAX_SHOWN;

  print(text: string): void {
    if (this.room < 0 || text === "") return;
    if (this.pending === "") {
      setTimeout(() => {
        this.flush();
      });
    }
    this.pending += text.length > this.room ? text.slice(0, this.room) + CUT_SHORT : text;
    this.room -= text.length;
  }

  flush(): void {
    if (this.pending !== "") send({ kind: "printed", text: this.pending });
    this.pending = "";
  }
}
