/** Follows one compilation of a script, and then makes its code report to a recorder. */

import type { Lowering, Watch } from "../../ir/lowering.js";
import type { IrFunction } from "../../ir/nodes.js";
import { instrument } from "./instrument.js";
import { Marker } from "./marking.js";
import { Recorder } from "./recorder.js";
import { Shower } from "./showing.js";
import { Written } from "./written.js";

export class Explainer {
  /** For the checker. */
  readonly observer = new Written();
  private readonly markers = new Map<IrFunction, Marker>();
  private lowering: Lowering | undefined = undefined;

  /** For lowering. */
  readonly watch: Watch = (builder) => {
    const marker = new Marker(builder, this.observer);
    this.markers.set(builder.target, marker);
    this.lowering = builder.lowering;
    return marker;
  };

  /** Call it after all analysis of the IR, which it would mislead, and run the code on the interpreter. */
  instrument(): Recorder {
    const lowering = this.lowering;
    if (!lowering) throw new Error("Nothing has been lowered.");
    const recorder = new Recorder(new Shower(lowering, lowering.program.body.function.origin.span?.source));
    const pending = new Set([...this.markers].filter(isScripts).map(([fn]) => fn));
    for (const fn of pending) {
      const marker = this.markers.get(fn);
      if (marker) for (const callee of instrument(marker, recorder)) pending.add(callee);
    }
    return recorder;
  }
}

function isScripts([{ origin }, { marks }]: readonly [IrFunction, Marker]): boolean {
  return origin === "script" || origin === "lambda" || marks.length > 0;
}
