/** A checked program on its way to running: it lowers each entry when that is first wanted, and makes it callable. */

import type { CheckedProgram, Entry } from "../check/program.js";
import type { Type } from "../check/types.js";
import type { SourceFile } from "../diagnostics/source.js";
import { Lowering, type HostLinker } from "../ir/lowering.js";
import type { Site } from "../ir/nodes.js";
import { keyingOf, type Keying } from "../runtime/key-index.js";
import type { RunSettings } from "../runtime/meter.js";
import type { Form } from "./boundary/form.js";
import { conclusionOf } from "./boundary/functions.js";
import { startOf, type Argument, type Invocation, type Start } from "./boundary/start.js";
import { callsUntilGenerated, generateStart, type Generation } from "./generated/calls.js";
import type { HostConstantSymbol, HostFunctionSymbol } from "./host-symbols.js";
import { Machine } from "./machine.js";
import { demandsOf, UNREAD } from "./reads/demands.js";
import type { Callable } from "./run/execute.js";
import type { Home } from "./run/run.js";

/** What a program needs of its engine. */
export interface Runtime extends Generation {
  readonly settings: RunSettings;
  readonly constantForms: readonly Form[];
}

export interface NamedForm {
  readonly name: string;
  readonly form: Form;
}

export interface Entrance extends Callable<unknown> {
  readonly args: readonly Argument[];
}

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
      result: entry.isEffectful ? undefined : result,
    };
    const entrance = {
      home: this,
      span: this.sites[fn.site]?.span,
      start: startOf(invocation),
      conclude: entry.isEffectful ? conclusionOf(result) : undefined,
      result,
      args,
    };
    if (this.runtime.jit !== "off") this.generateWhenHot(entrance, invocation);
    return entrance;
  }

  private generateWhenHot(entrance: { start: Start }, invocation: Invocation): void {
    const { start } = entrance;
    let callsLeft = callsUntilGenerated(this.runtime);
    entrance.start = (run, source): unknown => {
      if (--callsLeft > 0) return start(run, source);
      entrance.start = generateStart(invocation, this.runtime) ?? start;
      return entrance.start(run, source);
    };
  }
}
