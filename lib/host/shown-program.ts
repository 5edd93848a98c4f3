/**
 * A program whose results are for a person to read. It is compiled, linked and executed as a host's script is, but its
 * values stay in the script's own form, where `show` can reach them. The core entry imports none of this.
 */

import type { CheckRequest } from "../check/index.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { SourceMap } from "../diagnostics/source-map.js";
import type { SourceFile } from "../diagnostics/source.js";
import type { Lowering, Watch } from "../ir/lowering.js";
import { followParameters } from "../ir/parameter-flow.js";
import type { Site } from "../ir/nodes.js";
import type { CheckedProgram, Entry } from "../model/program.js";
import { mapParts, NOTHING, resolve, type Type } from "../model/types.js";
import { runIoBlocking, type Guard } from "../runtime/io/blocking.js";
import type { Io } from "../runtime/io/io.js";
import type { Value } from "../runtime/values/values.js";
import { fail, report } from "./boundary/execute.js";
import type { CompileOptions } from "./engine-options.js";
import { environmentOf, type Engine } from "./engine.js";
import { Program } from "./program.js";
import type { RunOptions } from "./run/options.js";
import { startRun, type Home, type Run } from "./run/run.js";
import { translate } from "./translate.js";

/** What a script that is generated needs beyond a host's options. */
export interface Generated {
  /** Its text is compiled in place of the source, and places are reported where they were written. */
  readonly map?: SourceMap | undefined;
  readonly request?: Partial<CheckRequest>;
  /** Those of earlier programs, whose closures this one may call. */
  readonly sites?: readonly Site[];
  readonly watch?: Watch;
}

/** There is no program if there is an error. */
export function compileShown(
  engine: Engine,
  source: SourceFile,
  options: CompileOptions,
  { map, request, sites, watch }: Generated,
): { diagnostics: Diagnostic[]; program: ShownProgram | undefined } {
  const environment = environmentOf(engine);
  const { name, text } = map?.generated ?? source;
  const usual = environment.requestFor(environment.contractOf(text, { ...options, name }));
  const { diagnostics, translation } = translate({ ...usual, ...request }, sites, watch);
  return {
    diagnostics: diagnostics.map((each) => map?.relocate(each) ?? each),
    program:
      translation &&
      new ShownProgram(new Program(environment, translation, source), translation.lowering, map),
  };
}

/** The methods of `Show`, by position. */
const STYLES = { show: 0, inspect: 1 } as const;

export class ShownProgram {
  readonly checked: CheckedProgram;
  readonly home: Home;

  constructor(
    private readonly program: Program,
    private readonly lowering: Lowering,
    map: SourceMap | undefined,
  ) {
    this.checked = program.checked;
    this.home = map ? mappedHome(program, map) : program;
  }

  /**
   * Lowers the entry, and gives the function that executes it with its effects. Making the arguments and finishing the
   * result are within the run's limits.
   */
  prepare<T>(
    entry: Entry,
    argumentsFor: (run: Run) => readonly Value[],
    finish: (run: Run, result: Value) => T,
  ): (options: RunOptions, guard?: Guard) => Promise<T> {
    const routine = this.program.machine.routine(this.lowering.function(entry.function));
    return async (options, guard = (work) => work()) => {
      const run = startRun(this.home, options);
      const { depth } = run;
      let finished: T;
      try {
        run.resume();
        const value = guard(() => routine.call(run, depth, ...argumentsFor(run)));
        // An entry's failures have become faults, so its outcome is always a result.
        const result = entry.isEffectful
          ? (await runIoBlocking(value as Io, run, depth, guard)).value
          : value;
        finished = guard(() => finish(run, result));
      } catch (thrown) {
        throw fail(run, thrown, undefined, options);
      }
      report(run, options);
      return finished;
    };
  }

  /** Whether the body uses the input at this position. */
  usesInput(position: number): boolean {
    const { parameters } = followParameters(this.lowering.function(this.checked.body.function), []);
    return parameters[position]?.isUsed === true;
  }

  /** Undefined if the type has no `Show`. */
  showerOf(type: Type, style: keyof typeof STYLES): ((run: Run, value: Value) => string) | undefined {
    const evidence = this.checked.showEvidence(settled(type));
    if (!evidence) return undefined;
    const dictionary = this.program.machine.dictionary(this.lowering.dictionary(evidence));
    return (run, value) => dictionary.method(STYLES[style])(run, run.depth, value) as string;
  }
}

/** The program, with its sites where they were written. Lowering adds more of them as they are needed. */
function mappedHome(program: Program, map: SourceMap): Home {
  let sites: readonly Site[] = [];
  return {
    settings: program.settings,
    source: program.source,
    keying: (type) => program.keying(type),
    codeOf: (symbol) => program.codeOf(symbol),
    get sites(): readonly Site[] {
      if (sites.length === program.sites.length) return sites;
      return (sites = program.sites.map((site) => ({ ...site, span: map.originalOf(site.span) })));
    },
  };
}

/** Where nothing decided a type, as for the items of `{}`, there is no value of it. */
function settled(type: Type): Type {
  const resolved = resolve(type);
  return resolved.kind === "variable" ? NOTHING : mapParts(resolved, settled);
}
