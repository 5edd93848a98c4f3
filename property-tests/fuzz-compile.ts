/** Compiles a program for each tier. Checking takes most of a trial's time and knows no tier, so it is done once. */

import type { Observer } from "../lib/check/expressions/observer.js";
import { checkProgram } from "../lib/check/program.js";
import { environmentOf } from "../lib/host/engine.js";
import { Program as Runnable } from "../lib/host/program.js";
import type { Tiering } from "../lib/host/run/tiering.js";
import { CompiledScript } from "../lib/host/script.js";
import { lower } from "../lib/host/translate.js";
import { createEngine, formatDiagnostic, type Diagnostic, type Script } from "../lib/index.js";
import { DECLARATIONS, INPUT_TYPES } from "./programs/features/host.js";
import type { Program } from "./programs/program.js";

export type Subject = Pick<Program, "source" | "modules" | "waits" | "exported">;

/** Each script is lowered and tiered on its own. */
export type ScriptFactory = (jit: Tiering) => Script;

export interface Verdict {
  readonly diagnostics: readonly Diagnostic[];
  /** Missing if the program was refused. */
  readonly scriptFor?: ScriptFactory;
}

/** Serves every program that has no modules, as one engine serves all the scripts of a host. */
const PLAIN_ENGINE = createEngine({ ...DECLARATIONS, cache: false });

export function check({ source, modules }: Subject, observer?: Observer): Verdict {
  const environment = environmentOf(
    Object.keys(modules).length === 0 ? PLAIN_ENGINE : createEngine({ ...DECLARATIONS, modules }),
  );
  const contract = environment.contractOf(source, { name: "main.ava", inputs: INPUT_TYPES });
  const { diagnostics, program } = checkProgram({ ...environment.requestFor(contract), observer });
  if (!program) return { diagnostics };
  const scriptFor: ScriptFactory = (jit) => {
    const runtime = Object.create(environment, { jit: { value: jit } }) as typeof environment;
    return new CompiledScript(
      new Runnable(runtime, lower(program), contract.source),
      contract,
      diagnostics,
    ) as Script;
  };
  return { diagnostics, scriptFor };
}

/** Throws, with the errors, if the program is refused. */
export function accepted(program: Subject): ScriptFactory {
  const { diagnostics, scriptFor } = check(program);
  if (scriptFor) return scriptFor;
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  throw new Error(`The program was refused.\n${render(errors, program)}`, { cause: { diagnostics: errors } });
}

export function render(diagnostics: readonly Diagnostic[], { source, modules }: Subject): string {
  return diagnostics.map((found) => formatDiagnostic(found, modules[found.span.file] ?? source)).join("\n");
}
