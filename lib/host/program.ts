/** A checked program on its way to running: it lowers each entry when that is first wanted, and makes it callable. */

import type { CheckedProgram, Entry } from "../check/program.js";
import type { Type } from "../check/types.js";
import type { SourceFile } from "../diagnostics/source.js";
import { Lowering } from "../ir/lowering.js";
import type { IrFunction, Site } from "../ir/nodes.js";
import type { CodeCache } from "../jit/cache.js";
import { keyingOf, type Keying } from "../runtime/key-index.js";
import type { RunSettings } from "../runtime/meter.js";
import type { Value } from "../runtime/values.js";
import type { Demand } from "./boundary/demand.js";
import type { Form } from "./boundary/form.js";
import { resultWriter, uncaughtOf } from "./boundary/functions.js";
import { fieldOf, hasFields } from "./boundary/host-data.js";
import { fromHost, readerOf } from "./boundary/inbound.js";
import { atRoot, Mismatch } from "./boundary/mismatch.js";
import type { HostConstantSymbol, HostFunctionSymbol } from "./host-symbols.js";
import { Machine } from "./machine.js";
import { demandsOf, UNREAD } from "./reads/demands.js";
import type { Callable } from "./run/execute.js";
import type { Home, Run } from "./run/run.js";
import { describeValue } from "./run/words.js";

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

export interface DemandedInput extends NamedForm {
  readonly demand: Demand;
}

export interface Body extends Callable<unknown> {
  /** Only those that the script uses. */
  readonly inputs: readonly DemandedInput[];
}

const HOST_CODE: ConstructorParameters<typeof Lowering>[1] = {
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
  body(declared: readonly NamedForm[], result: Form): Body {
    const entry = this.checked.body;
    const fn = this.lowering.function(entry.function);
    const routine = this.machine.routine(fn);
    const demands = this.demands(fn, declared, result);
    const inputs = declared.flatMap((input, position) => {
      const demand = demands[position];
      return demand ? [{ ...input, position, demand, read: readerOf(input.form, demand) }] : [];
    });
    const start = (run: Run, source: unknown = NO_INPUTS): Value => {
      if (!hasFields(source)) {
        throw atRoot(
          new Mismatch("an object with a property for each input", describeValue(source)),
          "inputs",
        );
      }
      const { depth, settings } = run;
      const args = new Array<Value>(declared.length);
      run.charge(inputs.length);
      for (const { name, position, read } of inputs) {
        try {
          args[position] = read(fieldOf(source, name), run, settings.nesting);
        } catch (thrown) {
          throw atRoot(thrown, name);
        }
      }
      return args.length === 1 ? routine.call(run, depth, args[0]) : routine.call(run, depth, ...args);
    };
    return { ...this.callable(entry, fn, start, result), inputs };
  }

  /** An export, whose arguments come in order. Each is checked, even if the function ignores it. */
  exported(entry: Entry, parameters: readonly NamedForm[], result: Form): Callable<readonly unknown[]> {
    const fn = this.lowering.function(entry.function);
    const routine = this.machine.routine(fn);
    const demands = this.demands(fn, parameters, result);
    const readers = parameters.map(({ name, form }, index) => ({
      name,
      read: readerOf(form, demands[index] ?? UNREAD),
    }));
    const start = (run: Run, given: readonly unknown[]): Value => {
      const depth = run.depth;
      const args: Value[] = [];
      run.charge(readers.length);
      for (const { name, read } of readers) args.push(fromHost(read, given[args.length], run, name));
      return args.length === 1 ? routine.call(run, depth, args[0]) : routine.call(run, depth, ...args);
    };
    return this.callable(entry, fn, start, result);
  }

  private callable<Input>(
    entry: Entry,
    fn: IrFunction,
    start: Callable<Input>["start"],
    result: Form,
  ): Callable<Input> {
    return {
      home: this,
      span: this.sites[fn.site]?.span,
      start,
      uncaught: entry.isEffectful ? uncaughtOf(undefined) : undefined,
      finish: resultWriter(result),
    };
  }

  private demands(fn: IrFunction, parameters: readonly NamedForm[], result: Form): (Demand | undefined)[] {
    if (parameters.length === 0) return [];
    return demandsOf(fn, [...parameters.map(({ form }) => form), ...this.runtime.constantForms], result);
  }
}

const NO_INPUTS = Object.freeze({});
