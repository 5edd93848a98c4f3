/**
 * Runs a script for each line of JSON Lines, as the lines arrive. A line that fails is reported, and the rest go on.
 * The lines share one type. If the script does not compile for that, each line is tried with the kinds of value that
 * it has itself, so that one odd line fails alone.
 */

import { LRUCache } from "lru-cache";
import type { Json, Shape } from "../host/input-typing.js";
import type { compileStandalone, InputValues, StandaloneScript } from "../host/standalone.js";
import { AvaError, type Diagnostic } from "../index.js";
import { entryOf } from "../support/memo.js";
import type { Entry, LineInput } from "./inputs.js";
import type { Project } from "./project.js";
import { reportDiagnostics, reportError, reportProblem } from "./report.js";
import type { Terminal } from "./terminal.js";

interface Compiled {
  readonly shape: Shape;
  readonly diagnostics: readonly Diagnostic[];
  readonly script: StandaloneScript | undefined;
}

/** A field that a stream's first lines lack may come in a later one, for which this many wait. */
const MAX_WAITING = 1000;
const MAX_NARROWED = 100;

export class LineRunner {
  /** The one that ran last. */
  script: StandaloneScript | undefined = undefined;
  private shared: Compiled | undefined = undefined;
  private readonly narrowed = new LRUCache<string, Compiled>({ max: MAX_NARROWED });
  private readonly reported = new Set<string>();
  private readonly tally = { lines: 0, failed: 0, firstFailed: 0 };

  constructor(
    private readonly project: Project,
    private readonly input: LineInput,
    private readonly runBody: (script: StandaloneScript, values: InputValues) => Promise<void>,
    private readonly terminal: Terminal,
    private readonly compileScript: typeof compileStandalone,
  ) {}

  /** Whether every line ran. */
  async runAll(): Promise<boolean> {
    const { input, terminal, tally } = this;
    if (!input.typing.isInferred && !(this.script = this.compileShared().script)) return this.refuse();
    let waiting: Entry[] = [];
    for await (const batch of input.batches) {
      // Even a file that was read ahead may have grown since.
      this.widen(batch);
      const hasWaited = waiting.length > 0;
      waiting = waiting.concat(batch);
      if (!this.script && !this.canStart(batch, hasWaited)) {
        this.refuse();
        if (input.mayWiden && waiting.length < MAX_WAITING) continue;
        return false;
      }
      if (hasWaited)
        reportProblem("A later line has what was missing, so the script runs after all.", terminal);
      for (const entry of waiting.splice(0)) {
        tally.lines++;
        if (!(await this.runLine(entry)) && tally.failed++ === 0) tally.firstFailed = entry.number;
      }
    }
    if (tally.failed > 0 && tally.lines > 1) {
      const which = tally.failed === 1 ? "line" : "the first was line";
      reportProblem(
        `${tally.failed} of ${tally.lines} lines failed: ${which} ${tally.firstFailed}.`,
        terminal,
      );
    }
    return tally.failed + waiting.length === 0;
  }

  private widen(batch: readonly Entry[]): void {
    for (const { json } of batch) {
      if (!json || !this.input.typing.add(json)) continue;
      this.shared = undefined;
      this.narrowed.clear();
    }
  }

  /** A script that suits none of the first lines has a mistake of its own. */
  private canStart(batch: readonly Entry[], hasWaited: boolean): boolean {
    const documents = batch.flatMap(({ json }) => json ?? []);
    return documents.length === 0 ? !hasWaited : documents.some((json) => this.compileFor(json).script);
  }

  private refuse(): false {
    this.reportOnce(this.compileShared().diagnostics);
    return false;
  }

  private async runLine(entry: Entry): Promise<boolean> {
    const { project, input, terminal } = this;
    if (!entry.json) {
      reportProblem(entry.problem, terminal);
      return false;
    }
    const { shape, script, diagnostics } = this.compileFor(entry.json);
    this.reportOnce(this.compileShared().diagnostics.filter(({ severity }) => severity === "warning"));
    if (!script) {
      const errors = diagnostics.filter(({ severity }) => severity === "error");
      reportProblem(
        `${entry.origin}: The script does not suit this line. ${errors[0]?.message ?? ""}`,
        terminal,
      );
      this.reportOnce(errors);
      return false;
    }
    let value: unknown;
    try {
      value = shape.convert(entry.json, entry.origin);
    } catch (thrown) {
      if (!(thrown instanceof AvaError)) throw thrown;
      reportProblem(thrown.message, terminal);
      return false;
    }
    try {
      await this.runBody((this.script = script), { ...project.workspace.values, [input.name]: value });
      return true;
    } catch (thrown) {
      reportProblem(`${entry.origin}: The run for this line failed.`, terminal);
      reportError(thrown, project.sources, terminal);
      return false;
    }
  }

  private compileFor(json: Json): Compiled {
    const shared = this.compileShared();
    if (shared.script) return shared;
    const { key, shape } = this.input.typing.narrowedTo(json);
    return entryOf<string, Compiled>(this.narrowed, key, () => this.compile(shape()));
  }

  private compileShared(): Compiled {
    return (this.shared ??= this.compile(this.input.typing.shape()));
  }

  private compile(shape: Shape): Compiled {
    const { engine, entry, options } = this.project;
    const inputs = { ...options.inputs, [this.input.name]: shape.descriptor };
    return { shape, ...this.compileScript(engine, entry, { ...options, inputs }) };
  }

  private reportOnce(diagnostics: readonly Diagnostic[]): void {
    const { reported } = this;
    const fresh = diagnostics.filter(
      ({ code, span }) => reported.size < reported.add(`${code} ${span.start} ${span.file}`).size,
    );
    reportDiagnostics(fresh, this.project.sources, this.terminal);
  }
}
