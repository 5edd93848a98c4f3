/** The host module of the pool's tests. */

import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { threadId } from "node:worker_threads";
import { createEngine, host, t } from "avascript";

const engine = createEngine({
  functions: {
    thread: host.fn([], t.int32, () => threadId),
    tenant: host.fn([], t.string, ({ context }) => context.tenant, { withRun: true }),
    wait: host.effect([t.int32], t.int32, ({ signal }, ms) => sleep(ms, ms, { signal }), { withRun: true }),
    fail: host.fn([], t.unit, () => {
      throw Object.assign(new RangeError("no stock"), { code: "E_STOCK" });
    }),
    die: host.fn([], t.unit, () => process.exit(3)),
    hang: host.fn([], t.unit, () => {
      for (;;);
    }),
  },
});

export default {
  engine,
  inputs: { n: t.int32, when: t.option(t.instant), counts: t.option(t.table(t.string, t.bigint)) },
};
