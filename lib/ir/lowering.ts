/** Lowers a checked program to the IR: each function that the host asks for, and all that it reaches. */

import type { Span } from "../diagnostics/source.js";
import type { CheckedProgram } from "../model/program.js";
import type { ConstantSymbol, FunctionSymbol, InstanceSymbol } from "../model/symbols.js";
import type { Evidence, Local } from "../model/typed-tree.js";
import { NO_SITE } from "../runtime/limits/fault.js";
import type { Builtin } from "../runtime/values/builtin.js";
import { Tag } from "../runtime/values/tags.js";
import type { Shape, Value } from "../runtime/values/values.js";
import { entryOf } from "../support/memo.js";
import { FunctionBuilder, type Watcher } from "./builder.js";
import { Constants } from "./constants.js";
import { bulkOf, lowerEvidence, lowerInstance } from "./dictionaries.js";
import { lowerNamedFunction } from "./functions.js";
import type { DictionaryOperand, IrFunction, IrInstance, Site, SiteId } from "./nodes.js";
import { Size } from "./size.js";
import { lowerCopier } from "./writes.js";

/** What the host supplies for the functions and values that it declared. */
export interface HostLinker {
  builtinFor(symbol: FunctionSymbol): Builtin;
  valueFor(symbol: ConstantSymbol): Value;
  /** What to throw when the IR has grown too large, which it did in or after this function of the script's. */
  tooLarge(symbol: FunctionSymbol): Error;
}

export type Watch = (builder: FunctionBuilder) => Watcher;

/** Functions and instances refer to each other, so each exists before it is filled in. */
export type Unfinished<T> = { -readonly [Key in keyof T]: T[Key] };

export class Lowering {
  readonly sites: Site[] = [];
  readonly constants: Constants = new Constants(this);
  /** The offsets at which each variable is written, in order. */
  readonly sortedWrites = new Map<Local, readonly number[]>();
  private readonly functions = new Map<FunctionSymbol, IrFunction>();
  private readonly instances = new Map<InstanceSymbol, IrInstance>();
  private readonly bulks = new Map<InstanceSymbol, number>();
  private readonly copiers = new Map<Shape | string, IrFunction>();
  /** A queue, so that lowering does not recurse on the size of the call graph. */
  private readonly pending: (() => void)[] = [];
  private nextId = 0;
  private size = 0;
  private latest: FunctionSymbol;

  constructor(
    readonly program: CheckedProgram,
    readonly host: HostLinker,
    readonly watch?: Watch,
  ) {
    this.latest = program.body.function;
  }

  function(symbol: FunctionSymbol): IrFunction {
    return this.finishing(this.reach(symbol));
  }

  /** For evidence that needs no given. */
  dictionary(evidence: Evidence): DictionaryOperand {
    return this.finishing(
      lowerEvidence(this, evidence, () => {
        throw new Error("The host has no dictionaries to give.");
      }),
    );
  }

  /** The function of a symbol, which may not be filled in yet. */
  reach(symbol: FunctionSymbol): IrFunction {
    return entryOf(this.functions, symbol, () => {
      const origin =
        symbol.origin.owner !== "script" ? "library" : symbol.isAnonymous === true ? "lambda" : "script";
      return this.later(symbol.name, origin, (builder) => {
        if (origin === "script" && symbol.origin.span) this.latest = symbol;
        lowerNamedFunction(builder, symbol);
      });
    });
  }

  reachInstance(symbol: InstanceSymbol): IrInstance {
    return entryOf(this.instances, symbol, () => {
      const instance: Unfinished<IrInstance> = {
        id: this.nextId++,
        methods: [],
        parents: [],
        keysNatively: symbol.keysNatively ?? false,
        bulk: bulkOf(symbol, this.bulks),
      };
      this.pending.push(() => Object.assign(instance, lowerInstance(this, symbol)));
      return instance;
    });
  }

  /** The function that makes an owned copy of a struct. */
  copierOf(shape: Shape): IrFunction {
    // A declared record has one shape, while each mention of a tuple or an anonymous record has its own.
    const isDeclared = shape.tag !== Tag.Tuple && shape.tag !== Tag.AnonymousRecord;
    const make = (): IrFunction =>
      this.later("copy", "generated", (builder) => {
        lowerCopier(builder, shape);
      });
    return entryOf(
      this.copiers,
      shape,
      isDeclared ? make : (): IrFunction => entryOf(this.copiers, JSON.stringify(shape), make),
    );
  }

  /** A function that `fill` will give its parameters and its body. */
  later(name: string, origin: IrFunction["origin"], fill: (builder: FunctionBuilder) => void): IrFunction {
    const target = this.newFunction(name, origin);
    this.pending.push(() => {
      const builder = new FunctionBuilder(this, target, undefined);
      fill(builder);
      builder.finish();
    });
    return target;
  }

  newFunction(name: string, origin: IrFunction["origin"]): Unfinished<IrFunction> {
    this.grow(Size.function);
    // A call that goes too deep is reported where it is made.
    const site = NO_SITE;
    return {
      id: this.nextId++,
      name,
      origin,
      site,
      parameters: [],
      slotCount: 0,
      weight: 1,
      isResumable: false,
      body: [],
    };
  }

  grow(size: number): void {
    if ((this.size += size) >= this.program.maxSize) throw this.host.tooLarge(this.latest);
  }

  siteAt(span: Span | undefined, functionName: string): SiteId {
    return span && this.program.sources.has(span.source)
      ? this.sites.push({ span, functionName }) - 1
      : NO_SITE;
  }

  private finishing<T>(result: T): T {
    // A task leaves the queue only once it is done, so that one which runs out of stack is tried again.
    for (let next = this.pending.length - 1; next >= 0; next = this.pending.length - 1) {
      this.pending[next]?.();
      this.pending.splice(next, 1);
    }
    return result;
  }
}
