/** A translated program on its way to running: it makes each entry callable. */

import type { SourceFile, Span } from "../diagnostics/source.js";
import type { Lowering } from "../ir/lowering.js";
import type { Site } from "../ir/nodes.js";
import { describeType } from "../model/describe.js";
import type { CheckedProgram, Entry } from "../model/program.js";
import type { FunctionSymbol } from "../model/symbols.js";
import type { Type } from "../model/types.js";
import { keyingOf, type Keying } from "../runtime/collections/key-index.js";
import type { RunSettings } from "../runtime/limits/meter.js";
import type { AvaFunction } from "../runtime/values/values.js";
import type { Callable, Conclusion } from "./boundary/execute.js";
import { needsOf, type Crossing } from "./calls/crossing.js";
import { callsUntilGenerated, generateStart, type Generation } from "./calls/generated.js";
import { invoke, type Finish, type Invocation, type Start } from "./calls/start.js";
import { demandsOf, UNREAD } from "./demands.js";
import type { Form } from "./forms/form.js";
import { conclusionOf } from "./forms/function.js";
import { isOpaque } from "./forms/opaque.js";
import { readerOf } from "./forms/reading.js";
import { typeOfForm } from "./forms/types.js";
import { writerOf } from "./forms/writing.js";
import { declarationError } from "./run/errors.js";
import { Machine } from "./run/machine.js";
import type { Home, Run } from "./run/run.js";
import type { Translation } from "./translate.js";

const FUEL_PER_CALL = 100;

/** What a program needs of its engine. */
export interface Runtime extends Generation {
  readonly settings: RunSettings;
  readonly constantForms: readonly Form[];
}

export interface NamedForm {
  readonly name: string;
  readonly form: Form;
}

export interface Result {
  readonly form: Form;
  readonly finish: Finish | undefined;
}

export class Program implements Home {
  readonly settings: RunSettings;
  readonly machine: Machine;
  readonly sites: readonly Site[];
  /** Through it, the checker and the syntax tree stay alive too. */
  private compiler: Translation | undefined;
  private keyings: WeakMap<Type, Keying | undefined> | undefined = undefined;

  constructor(
    private readonly runtime: Runtime,
    translation: Translation,
    readonly source: SourceFile,
  ) {
    this.compiler = translation;
    this.settings = runtime.settings;
    this.machine = new Machine(runtime);
    this.sites = this.lowering.sites;
  }

  get checked(): CheckedProgram {
    return this.lowering.program;
  }

  private get lowering(): Lowering {
    if (this.compiler) return this.compiler.lowering;
    throw new Error("The program has let go of its compiler.");
  }

  /**
   * Refuses a table or set of the host's that could never be built, and lets go of the compiler if nothing can need it
   * again. `inferred` are results that the host did not declare, and `isOpen` says that more entries may be wanted.
   */
  settle(declared: Crossing, inferred: readonly Form[], isOpen: boolean): void {
    const inward = [...declared.inward, ...(this.compiler?.hostForms ?? [])];
    const needs = needsOf({ inward, outward: [...declared.outward, ...inferred] });
    if (needs?.keys.length === 0) {
      if (!isOpen && needs.defaults.size === 0) this.compiler = undefined;
      return;
    }
    const keys = needsOf({ inward, outward: declared.outward })?.keys ?? [];
    const unfit = keys.map(typeOfForm).find((key) => !this.keying(key));
    if (unfit) {
      throw declarationError(
        `${describeType(unfit)} cannot be the key of a table or the item of a set: it needs instances of both Eq and HashCode.`,
      );
    }
  }

  keying(type: Type): Keying | undefined {
    this.keyings ??= new WeakMap();
    if (!this.keyings.has(type)) {
      const [eq, hash] = (this.checked.keyEvidence(type) ?? []).map((evidence) =>
        this.machine.dictionary(this.lowering.dictionary(evidence)),
      );
      this.keyings.set(type, eq && hash && keyingOf(eq, hash));
    }
    return this.keyings.get(type);
  }

  codeOf(symbol: FunctionSymbol): AvaFunction {
    return this.machine.routine(this.lowering.function(symbol)).call;
  }

  /** The body, whose inputs are the properties of one object. */
  body(inputs: readonly NamedForm[], result: Result): Entrance {
    return this.entrance(this.checked.body, inputs, result, true);
  }

  /** An export, whose arguments come in an array. Each is checked, even if the function ignores it. */
  exported(entry: Entry, parameters: readonly NamedForm[], result: Result): Entrance {
    return this.entrance(entry, parameters, result, false);
  }

  private entrance(
    entry: Entry,
    parameters: readonly NamedForm[],
    { form: result, finish }: Result,
    isByName: boolean,
  ): Entrance {
    const fn = this.lowering.function(entry.function);
    const incoming = [...parameters.map(({ form }) => form), ...this.runtime.constantForms];
    const { isEffectful } = entry;
    const signature = { names: parameters.map(({ name }) => name), incoming, result, isEffectful };
    const demands =
      parameters.length === 0 ? [] : demandsOf(fn, signature, (symbol) => this.lowering.function(symbol));
    const args = parameters
      .map(({ name, form }, position) => {
        const demand = demands[position] ?? (isByName ? undefined : UNREAD);
        return demand && { name, form, position, demand, read: readerOf(form, demand) };
      })
      .filter((argument) => argument !== undefined);
    const routine = this.machine.routine(fn);
    const invocation = {
      routine,
      parameterCount: parameters.length,
      // A copy has no spare capacity.
      args: args.slice(),
      isByName,
      result: isEffectful ? undefined : { form: result, write: writerOf(result), finish },
    };
    const conclude = isEffectful ? conclusionFor(result, finish) : undefined;
    return new Entrance(
      this,
      this.sites[fn.site]?.span,
      isOpaque(result),
      conclude,
      invocation,
      this.runtime,
    );
  }
}

export function conclusionFor(result: Form, finish: Finish | undefined): Conclusion {
  const usual = conclusionOf(result);
  if (!finish) return usual;
  return (run, outcome) =>
    outcome.failed ? usual(run, outcome) : finish(writerOf(result), outcome.value, run);
}

/** An entry as the host calls it. Its conversions become generated code once it is hot. */
export class Entrance implements Callable<unknown> {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- It is only ever called as a method.
  start: Start = this.startCold;
  idle: Run | undefined = undefined;
  private calls = 0;

  constructor(
    readonly home: Home,
    readonly span: Span | undefined,
    readonly isResultOpaque: boolean,
    readonly conclude: Conclusion | undefined,
    readonly invocation: Invocation,
    private readonly generation: Generation,
  ) {}

  private startCold(run: Run, given: unknown): unknown {
    const { invocation, generation } = this;
    if (++this.calls >= callsUntilGenerated(generation)) {
      this.start =
        generateStart(invocation, generation) ?? ((own, source) => invoke(invocation, own, source));
      return this.start(run, given);
    }
    const result = invoke(invocation, run, given);
    // A call with thousands of records has as much to gain as many small ones.
    this.calls += Math.floor(run.fuelUsed / FUEL_PER_CALL);
    return result;
  }
}
