/** Runs the functions of one script, each on the tier that it has reached. */

import { buildDictionary, LinkedInstance } from "../../interpreter/dictionaries.js";
import { flatten } from "../../interpreter/flatten.js";
import type { Instruction, Linker, Routine } from "../../interpreter/instructions.js";
import { Frame } from "../../interpreter/interpret.js";
import type { DictionaryOperand, IrFunction, IrInstance } from "../../ir/nodes.js";
import type { CodeCache } from "../../jit/cache.js";
import { Compiler } from "../../jit/compile.js";
import { isStackOverflow } from "../../runtime/limits/fault.js";
import type { Dictionary, InstanceTable } from "../../runtime/values/dictionary.js";
import type { AvaFunction, Value } from "../../runtime/values/values.js";
import { ThreadedCompiler } from "../../threaded/compile.js";
import { AvaError } from "./errors.js";
import { isHot, type Tiering } from "./tiering.js";

/** Compiling can fail for lack of native stack. It is not charged, so a script must not be able to repeat it. */
const MAX_FAILED_COMPILATIONS = 3;

export class Machine implements Linker {
  private readonly routines = new Map<IrFunction, TieredRoutine>();
  private tables: Map<IrInstance, InstanceTable> | undefined = undefined;
  private compiler: Compiler | undefined = undefined;
  private threadedCompiler: ThreadedCompiler | undefined = undefined;
  private compiled: Set<string> | undefined = undefined;
  private failures = 0;

  constructor(private readonly options: { readonly jit: Tiering; readonly cache: CodeCache }) {}

  /** Always the same object for one function. Its `call` is replaced when the function is compiled. */
  routine(fn: IrFunction): TieredRoutine {
    let routine = this.routines.get(fn);
    if (routine === undefined) {
      routine = new TieredRoutine(fn, this);
      this.routines.set(fn, routine);
    }
    return routine;
  }

  /** The operand has no slots in it. */
  dictionary(operand: DictionaryOperand): Dictionary {
    return buildDictionary(operand, [], this);
  }

  table(instance: IrInstance): InstanceTable {
    let table = this.tables?.get(instance);
    if (table === undefined) {
      table = new LinkedInstance(instance, this);
      (this.tables ??= new Map()).set(instance, table);
    }
    return table;
  }

  /** The script's own functions that now run as generated code. */
  compiledNames(): string[] {
    return [...(this.compiled ?? [])];
  }

  /** Compiles a function that is being called for the `call`th time, if it is hot and can be compiled. */
  promote(fn: IrFunction, call: number): void {
    const { jit, cache } = this.options;
    if (this.failures >= MAX_FAILED_COMPILATIONS || !isHot(jit, fn, call)) return;
    const wantsCode = jit === "auto" || jit === "always";
    if (wantsCode && cache.refusal === undefined) this.tryToCompile(fn);
    if (wantsCode && cache.refusal === undefined) return;
    if (jit === "always") {
      throw new AvaError(
        "invalid-option",
        'The option `jit: "always"` needs `new Function`, but this environment forbids generating code. ' +
          'Use `jit: "auto"` or `jit: "off"` here.',
        cache.refusal,
      );
    }
    this.tryToThread(fn);
  }

  private tryToThread(fn: IrFunction): void {
    const compiler = this.threadedCompiler ?? new ThreadedCompiler(this);
    this.threadedCompiler = undefined;
    try {
      this.routine(fn).replace(compiler.compile(fn));
      this.threadedCompiler = compiler;
    } catch (thrown) {
      if (this.options.jit === "threaded" && !isStackOverflow(thrown)) throw thrown;
      this.failures++;
    }
  }

  private tryToCompile(fn: IrFunction): void {
    const { jit, cache } = this.options;
    this.compiler ??= new Compiler(cache, (instance) => this.table(instance));
    try {
      const { specialisations, inlined } = this.compiler.compile(fn);
      for (const { fn: member, parameters, code } of specialisations) {
        if (parameters.length === 0 && code) this.routine(member).replace(code.entry);
      }
      for (const { origin, name } of [
        ...specialisations.map((specialisation) => specialisation.fn),
        ...inlined,
      ]) {
        if (origin === "script") (this.compiled ??= new Set()).add(name);
      }
    } catch (thrown) {
      if (cache.refusal !== undefined) return;
      // The interpreter gives the same results, so only a host that insists on generated code hears of this.
      if (jit === "always" && !isStackOverflow(thrown)) throw thrown;
      this.failures++;
    }
  }
}

class TieredRoutine implements Routine {
  private calls = 0;
  private isCompiled = false;
  private instructions: readonly Instruction[] | undefined = undefined;

  call: AvaFunction = (meter, depth, ...args) => {
    const instructions = this.enter();
    if (instructions === undefined) return this.call(meter, depth, ...args);
    const expansion = new Frame(this.machine, this.fn, instructions, args);
    return this.fn.isResumable
      ? (expansion.resumable(meter, depth) as unknown as Value)
      : expansion.run(meter, depth);
  };

  constructor(
    readonly fn: IrFunction,
    private readonly machine: Machine,
  ) {}

  enter(): readonly Instruction[] | undefined {
    if (!this.isCompiled) this.machine.promote(this.fn, ++this.calls);
    if (this.isCompiled) return undefined;
    // Many functions are called only once, and then keep nothing.
    if (this.calls === 1) return flatten(this.fn, this.machine);
    return (this.instructions ??= flatten(this.fn, this.machine));
  }

  replace(code: AvaFunction): void {
    this.call = code;
    this.isCompiled = true;
    this.instructions = undefined;
  }
}
