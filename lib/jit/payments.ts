/**
 * How generated code pays. The charges and depth checks of a stretch in which nothing else can fail are one bill, with
 * one test. Only if that fails are they taken one by one, so a limit is met exactly where the interpreter meets it.
 */

import type { SiteId } from "../ir/nodes.js";
import { tooDeep, unwind } from "../runtime/limits/fault.js";
import type { Meter } from "../runtime/limits/meter.js";

/** A charge, or the depth that an inlined call needs. */
export interface BillItem {
  readonly fuel: number;
  readonly bytes: number;
  readonly depth: number;
  /** What its failure adds to a trace. */
  readonly sites: readonly SiteId[];
}

/** Keeps a bill far below a slice of fuel, and its sums small integers. */
export const MAX_BILL_ITEMS = 16;

/** Where one function keeps its budget. */
export class Purse {
  readonly fuel: string;
  readonly memory: string;
  /** The statements for before and after anything else that uses the meter. */
  readonly save: string;
  readonly load: string;

  /** With `isLocal` the budget is in variables, which the engine can keep in registers through a loop. */
  constructor(isLocal: boolean) {
    this.fuel = isLocal ? "fuel" : "m.fuel";
    this.memory = isLocal ? "memory" : "m.memory";
    this.save = isLocal ? "m.fuel = fuel; m.memory = memory; " : "";
    this.load = isLocal ? " fuel = m.fuel | 0; memory = m.memory | 0;" : "";
  }

  /** Pays a bill, or else runs `settle`. Fuel may fall as low as the expression `least`. */
  pay(items: readonly BillItem[], least: string, settle: string): string {
    const tests: string[] = [];
    const payments: string[] = [];
    const take = (budget: string, amount: number, lowest: string): void => {
      if (amount === 0) return;
      tests.push(`(${budget} - ${amount} | 0) >= ${lowest}`);
      payments.push(`${budget} = ${budget} - ${amount} | 0;`);
    };
    take(
      this.fuel,
      items.reduce((sum, { fuel }) => sum + fuel, 0),
      least,
    );
    take(
      this.memory,
      items.reduce((sum, { bytes }) => sum + bytes, 0),
      "0",
    );
    const depth = Math.max(...items.map((item) => item.depth));
    if (depth > 0) tests.push(`d >= ${depth}`);
    return `if (${tests.join(" && ")}) { ${payments.join(" ")} } else { ${this.save}${settle}${this.load} }`;
  }
}

export function settle(meter: Meter, depthLeft: number, items: readonly BillItem[]): void {
  for (const { fuel, bytes, depth, sites } of items) {
    try {
      if (depthLeft < depth) throw tooDeep();
      if (fuel > 0) meter.charge(fuel);
      if (bytes > 0) meter.allocate(bytes);
    } catch (thrown) {
      throw unwindAll(thrown, sites);
    }
  }
}

export function unwindAll(thrown: unknown, sites: readonly SiteId[]): unknown {
  return sites.reduce(unwind, thrown);
}
