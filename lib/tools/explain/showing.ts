/**
 * Shows a script's values in bounded work and length, without the run noticing. While the run goes on, a value is only
 * looked at: as much as fits is sketched by its type, since it may be changed later. Once the run is over, each part that
 * is whole and has not changed is shown by its own `Show`, on a small budget and with no way to call the host.
 */

import type { SourceFile } from "../../diagnostics/source.js";
import { Machine } from "../../host/run/machine.js";
import { DEFAULT_SETTINGS } from "../../host/run/options.js";
import { Lowering, type HostLinker } from "../../ir/lowering.js";
import { CodeCache } from "../../jit/cache.js";
import type { Type } from "../../model/types.js";
import { Fault } from "../../runtime/limits/fault.js";
import { Meter } from "../../runtime/limits/meter.js";
import { builtin } from "../../runtime/values/builtin.js";
import type { Dictionary } from "../../runtime/values/dictionary.js";
import type { Value } from "../../runtime/values/values.js";
import { entryOf } from "../../support/memo.js";
import { shortened } from "../../support/shortened.js";
import { MAX_LENGTH, Sketch, type Piece } from "./sketch.js";

/** To be called once the run is over. */
export type Shown = () => string;

/** The method of `Show` that quotes strings. */
const INSPECT = 1;
const BUDGET = { ...DEFAULT_SETTINGS, fuel: 5000, memory: 2 ** 20, depth: 100, timeMs: Infinity };

export class Shower {
  private readonly lowering: Lowering;
  private readonly machine = new Machine({ jit: "reference", cache: new CodeCache(0) });
  private readonly instances = new Map<Type, Dictionary | undefined>();
  /** A loop often looks at one value again and again. */
  private readonly latest = new Map<object, { readonly value: Value; readonly shown: Shown }>();

  /** `viewer` is the file whose private fields may be shown. */
  constructor(
    { program, host }: Lowering,
    private readonly viewer: SourceFile | undefined,
  ) {
    this.lowering = new Lowering(program, withoutCalls(host));
  }

  /** `place` stands for wherever the value was found. */
  capture(value: Value, type: Type | undefined, place: object): Shown {
    if (typeof value !== "object") return () => this.finished(new Sketch(this.viewer).of(value, type));
    const latest = this.latest.get(place);
    if (latest?.value === value) return latest.shown;
    const sketch = new Sketch(this.viewer);
    const piece = sketch.of(value, type);
    const shown = (): string => this.finished(piece);
    if (!sketch.mayChange) this.latest.set(place, { value, shown });
    return shown;
  }

  private finished(piece: Piece): string {
    return shortened(this.textOf(piece), 2 * MAX_LENGTH);
  }

  private textOf(piece: Piece): string {
    if (typeof piece === "string") return piece;
    const own = piece.whole && this.inspect(piece.whole.value, piece.whole.type);
    return own ?? piece.parts.map((part) => this.textOf(part)).join("");
  }

  /** Undefined if the type has no `Show`, or that fails. */
  private inspect(value: Value, type: Type): string | undefined {
    try {
      const instance = entryOf(this.instances, type, () => {
        const evidence = this.lowering.program.showEvidence(type);
        return evidence && this.machine.dictionary(this.lowering.dictionary(evidence));
      });
      return instance?.method(INSPECT)(new Meter(BUDGET), BUDGET.depth, value) as string | undefined;
    } catch (thrown) {
      if (thrown instanceof Fault) return undefined;
      throw thrown;
    }
  }
}

function withoutCalls(host: HostLinker): HostLinker {
  const refusal = new Fault("host-error", "Showing a value must not call the host.");
  const run = (): never => {
    throw refusal;
  };
  return {
    builtinFor: () => builtin({ fuel: 0, run }),
    valueFor: (symbol) => host.valueFor(symbol),
    tooLarge: run,
  };
}
