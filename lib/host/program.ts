/** A checked program on its way to running: it lowers each entry when that is first wanted, and makes it callable. */

import type { CheckedProgram, Entry } from "../check/program.js";
import type { Type } from "../check/types.js";
import type { SourceFile } from "../diagnostics/source.js";
import { Lowering, type HostLinker } from "../ir/lowering.js";
import type { Site } from "../ir/nodes.js";
import type { CodeCache } from "../jit/cache.js";
import { isStackOverflow } from "../runtime/fault.js";
import { keyingOf, type Keying } from "../runtime/key-index.js";
import type { RunSettings } from "../runtime/meter.js";
import type { Value } from "../runtime/values.js";
import type { Form } from "./boundary/form.js";
import { resultWriter, uncaughtOf } from "./boundary/functions.js";
import { generateStart } from "./boundary/generated.js";
import { startOf, type Argument, type Invocation, type Start } from "./boundary/start.js";
import type { HostConstantSymbol, HostFunctionSymbol } from "./host-symbols.js";
import { Machine } from "./machine.js";
import { demandsOf, UNREAD } from "./reads/demands.js";
import type { Callable } from "./run/execute.js";
import type { Home } from "./run/run.js";

/** What a program needs of its engine. */
export interface Runtime {
  readonly settings: RunSettings;
  readonly jit: "auto" | "always" | "off";
  readonly cache: CodeCache;
  readonly constantForms: readonly Form[];
}

export interface NamedForm {
  readonly name: string;
  readonly form: Form;
}

export interface Entrance extends Callable<unknown> {
  readonly args: readonly Argument[];
}

/** Generating a conversion takes about as long as it then saves in this many calls. */
const CALLS_UNTIL_GENERATED = 300;

const HOST_CODE: HostLinker = {
  builtinFor: (symbol) => (symbol as HostFunctionSymbol).builtin(),
  valueFor: (symbol) => (symbol as HostConstantSymbol).converted,
};

export class Program implements Home {
  readonly settings: RunSettings;
  readonly machine: Machine;
  private readonly lowering: Lowering;
  private keyings: WeakMap<Type, Keying | undefined> | undefined = undefined;

  constructor(
    private readonly runtime: Runtime,
    readonly checked: CheckedProgram,
    readonly source: SourceFile,
  ) {
    this.settings = runtime.settings;
    this.machine = new Machine(runtime);
    this.lowering = new Lowering(checked, HOST_CODE);
  }

  get sites(): readonly Site[] {
    return this.lowering.sites;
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

  /** The body, whose inputs are the properties of one object. */
  body(inputs: readonly NamedForm[], result: Form): Entrance {
    return this.entrance(this.checked.body, inputs, result, true);
  }

  /** An export, whose arguments come in an array. Each is checked, even if the function ignores it. */
  exported(entry: Entry, parameters: readonly NamedForm[], result: Form): Entrance {
    return this.entrance(entry, parameters, result, false);
  }

  private entrance(
    entry: Entry,
    parameters: readonly NamedForm[],
    result: Form,
    isByName: boolean,
  ): Entrance {
    const fn = this.lowering.function(entry.function);
    const incoming = [...parameters.map(({ form }) => form), ...this.runtime.constantForms];
    const demands = parameters.length === 0 ? [] : demandsOf(fn, incoming, result);
    const args = parameters.flatMap(({ name, form }, position) => {
      const demand = demands[position] ?? (isByName ? undefined : UNREAD);
      return demand ? [{ name, form, position, demand }] : [];
    });
    const invocation = {
      routine: this.machine.routine(fn),
      parameterCount: parameters.length,
      args,
      isByName,
    };
    const entrance = {
      home: this,
      span: this.sites[fn.site]?.span,
      start: startOf(invocation),
      uncaught: entry.isEffectful ? uncaughtOf(undefined) : undefined,
      finish: resultWriter(result),
      args,
    };
    if (args.length > 0 && this.runtime.jit !== "off") this.generateWhenHot(entrance, invocation);
    return entrance;
  }

  private generateWhenHot(entrance: { start: Start }, invocation: Invocation): void {
    const { jit, cache } = this.runtime;
    const { start } = entrance;
    let callsLeft = jit === "always" ? 1 : CALLS_UNTIL_GENERATED;
    entrance.start = (run, source): Value => {
      if (--callsLeft > 0) return start(run, source);
      entrance.start = start;
      try {
        if (cache.refusal === undefined) entrance.start = generateStart(invocation, cache) ?? start;
      } catch (thrown) {
        // The closures do the same work wherever code cannot be generated.
        if (cache.refusal === undefined && !isStackOverflow(thrown)) throw thrown;
      }
      return entrance.start(run, source);
    };
  }
}
