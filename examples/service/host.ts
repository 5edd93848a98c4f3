/** The host module: what the tenants' rules can use. The pool loads it, and so can `avascript check --host`. */

import { createEngine, host, t, type HostModule } from "avascript";

const Line = t.record("Line", { sku: t.string, price: t.decimal, qty: t.int32 });
const Order = t.record("Order", { country: t.string, lines: t.array(Line) });

const engine = createEngine({
  functions: { in_eu: host.fn([t.string], t.boolean, (country) => ["DE", "FR", "NL"].includes(country)) },
  // Stopping a compile costs a worker, so no rule may be long enough to need that.
  limits: { fuel: Infinity, timeMs: 250, sourceLength: 4000 },
});

export default { engine, inputs: { order: Order }, output: t.boolean } satisfies HostModule;
