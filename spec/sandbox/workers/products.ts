/** Compiles and runs the sources that stand for a product, where there is no room for one. */

import { CompileError, createEngine } from "../../../lib/index.js";
import { PRODUCTS } from "../products.js";
import { report } from "./measure.js";

export type ProductReport = readonly [name: string, outcome: unknown];

for (const [name, [source]] of Object.entries(PRODUCTS))
  report([name, outcomeOf(source)] satisfies ProductReport);

function outcomeOf(source: string): unknown {
  try {
    return createEngine({ jit: "always" }).evaluate(source);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return [...new Set(error.diagnostics.map(({ code }) => code))].join();
  }
}
