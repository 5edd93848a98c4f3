/**
 * Compiles a function, and all that it reaches that is not compiled yet, as one unit of JavaScript. Each function is
 * specialised for the dictionaries and lambdas that its callers are known to pass. Each specialisation then has its
 * calls inlined, goes through `PASSES`, and is emitted. No step adds or drops a charge.
 */

import type { IrFunction, IrInstance } from "../ir/nodes.js";
import { Dictionary, type InstanceTable } from "../runtime/values/dictionary.js";
import type { AvaFunction } from "../runtime/values/values.js";
import type { CodeCache } from "./cache.js";
import { eliminateDeadCode } from "./dead-code.js";
import { Emitter } from "./emit.js";
import { inlineCalls, type Inlined } from "./inline.js";
import { hoistInvariants } from "./loop-invariants.js";
import { Operands } from "./operands.js";
import { eliminateRedundantLoads } from "./redundant-loads.js";
import { replaceScalars } from "./scalar-replacement.js";
import { Specialiser, type KnownDictionary, type Specialisation } from "./specialisation.js";
import { Unit, type Link } from "./unit.js";

/** In order. Each leaves work for the next: the last drops the values that the others have made unused. */
const PASSES = [eliminateDeadCode, replaceScalars, eliminateRedundantLoads, eliminateDeadCode];

/** The compiler of one script. */
export class Compiler {
  private readonly specialiser = new Specialiser();
  private readonly dictionaries = new Map<KnownDictionary, Dictionary>();

  constructor(
    private readonly cache: CodeCache,
    private readonly tableOf: (instance: IrInstance) => InstanceTable,
  ) {}

  /** Returns the specialisations that have just got their code, and what was inlined in them. If it throws, none has. */
  compile(fn: IrFunction): {
    readonly specialisations: Specialisation[];
    readonly inlined: ReadonlySet<IrFunction>;
  } {
    const unit = emitUnit(fn, this.specialiser);
    const factory = this.cache.factoryFor(unit.source());
    const functions = factory(unit.links.map((link) => this.resolve(link)));
    for (const [specialisation, index] of unit.members) {
      specialisation.code = {
        entry: functions[2 * index] as AvaFunction,
        body: functions[2 * index + 1] as AvaFunction,
      };
    }
    return { specialisations: [...unit.members.keys()], inlined: unit.inlined };
  }

  private resolve(link: Link): unknown {
    switch (link.kind) {
      case "value":
        return link.value;
      case "table":
        return this.tableOf(link.instance);
      case "dictionary":
        return this.build(link.dictionary);
    }
  }

  private build(known: KnownDictionary): Dictionary {
    let dictionary = this.dictionaries.get(known);
    if (dictionary === undefined) {
      const context = known.context.map((part) => this.build(part));
      dictionary = new Dictionary(this.tableOf(known.instance), context);
      this.dictionaries.set(known, dictionary);
    }
    return dictionary;
  }
}

/** The JavaScript that a function and all that it reaches compile to, for people to read. Runs nothing. */
export function emitSource(fn: IrFunction): string {
  return `(function (links) {\n${emitUnit(fn, new Specialiser()).source()}\n});\n`;
}

/** Threaded code runs the result too, by the `run` of each built-in: a template must only be a quicker way. */
export function optimise(specialisation: Specialisation, specialiser: Specialiser): Inlined {
  const inlined = inlineCalls(specialisation, specialiser);
  return { ...inlined, fn: PASSES.reduce((code, pass) => pass(code), inlined.fn) };
}

function emitUnit(fn: IrFunction, specialiser: Specialiser): Unit {
  const unit = new Unit();
  unit.entry(specialiser.choose(fn, []));
  for (const specialisation of unit.members.keys()) {
    const { fn: optimised, chains, callees } = optimise(specialisation, specialiser);
    for (const callee of callees) unit.inlined.add(callee);
    unit.define(
      new Emitter(
        specialisation,
        hoistInvariants(optimised),
        chains,
        unit,
        new Operands(unit, specialiser, specialisation),
      ).emit(),
    );
  }
  return unit;
}
