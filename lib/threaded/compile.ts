/**
 * The tier for hot functions where no JavaScript may be generated. A function, and all that it reaches, is specialised
 * and optimised as for the JIT, and then becomes threaded code.
 */

import { buildDictionary } from "../interpreter/dictionaries.js";
import type { Linker } from "../interpreter/instructions.js";
import type { IrFunction, Operand } from "../ir/nodes.js";
import { optimise } from "../jit/compile.js";
import { eliminateDeadCode } from "../jit/dead-code.js";
import { passed, Specialiser, type KnownDictionary, type Specialisation } from "../jit/specialisation.js";
import { Dictionary } from "../runtime/values/dictionary.js";
import type { AvaFunction } from "../runtime/values/values.js";
import { entryOf } from "../support/memo.js";
import { propagateCopies } from "./propagation.js";
import { functionOf } from "./run.js";
import { makeStep, Op, UNCHAINED, type Code } from "./steps.js";
import { thread, type Surroundings } from "./thread.js";

/** The compiler of one script. After it has thrown, its code is incomplete, and it must not be used again. */
export class ThreadedCompiler implements Surroundings {
  private readonly specialiser = new Specialiser();
  private readonly codes = new Map<Specialisation, Code>();
  private readonly pending = new Map<Specialisation, Code>();
  private readonly dictionaries = new Map<KnownDictionary, Dictionary>();

  constructor(private readonly linker: Linker) {}

  compile(fn: IrFunction): AvaFunction {
    const { code } = this.call(fn, []);
    for (const [specialisation, unfilled] of this.pending) {
      const { fn: optimised, chains } = optimise(specialisation, this.specialiser);
      Object.assign(unfilled, thread(eliminateDeadCode(propagateCopies(optimised)), chains, this));
    }
    this.pending.clear();
    return functionOf(code, []);
  }

  call(callee: IrFunction, args: readonly Operand[]): ReturnType<Surroundings["call"]> {
    const specialisation = this.specialiser.choose(
      callee,
      args.map((argument) => this.known(argument)),
    );
    const code = entryOf(this.codes, specialisation, () => {
      const parameters = passed(specialisation, callee.parameters);
      const unfilled = {
        fn: callee,
        parameters,
        slotCount: 0,
        start: makeStep(Op.Return, [], undefined, 0, UNCHAINED),
      };
      this.pending.set(specialisation, unfilled);
      return unfilled;
    });
    return { code, args: passed(specialisation, args) };
  }

  known(operand: Operand): KnownDictionary | undefined {
    return operand.kind === "constant" ? undefined : this.specialiser.dictionary(operand);
  }

  dictionary(known: KnownDictionary): Dictionary {
    return entryOf(this.dictionaries, known, () => {
      const context = known.context.map((part) => this.dictionary(part));
      return new Dictionary(this.linker.table(known.instance), context);
    });
  }

  builder: Surroundings["builder"] = (operand) => (slots) => buildDictionary(operand, slots, this.linker);
}
