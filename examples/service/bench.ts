/**
 * Measures the rules service over loopback, in under a minute: `npm run bench:service`. The clients share a thread with
 * the server, so their own work is in the figures. The exit code is 1 if a target is missed.
 */

import { availableParallelism } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import { FREE_SHIPPING, RUNAWAY, Tenant } from "./client.js";
import { startService } from "./service.js";

const PHASE_MS = 5000;
const DEADLINE_MS = 180_000;
const TARGET_P99_MS = 25;
const TENANT_COUNT = 20;
const REQUESTS_PER_SECOND = 200;

/** Some milliseconds of work, so that the workers are the bottleneck and not HTTP. */
const HEAVY = `mut score := order.lines.length()
for i in 1.to(1_000_000)
    score := (score * 31 + i) mod 1_000_003
end for
score >= 0`;

setTimeout(() => {
  console.error("The benchmark ran out of time.");
  process.exit(1);
}, DEADLINE_MS).unref();

/** The threads of this process that are alive, the oldest first. */
const threads = new Set<Worker>();
process.on("worker", (thread) => threads.add(thread.once("exit", () => threads.delete(thread))));

console.log(`Node ${process.version}, ${availableParallelism()} cores\n`);
const single = await withService(1, throughput);
await withService(2, async (tenants, url) => {
  await latency(tenants, url);
  const double = await throughput(tenants);
  console.log(`\nThroughput of a heavy rule, for ${TENANT_COUNT} tenants at once`);
  console.log(`  one worker    ${single.toFixed(0)} a second`);
  console.log(`  two workers   ${double.toFixed(0)} a second, ${(double / single).toFixed(2)} times as many`);
  await killing(tenants);
});

async function withService<T>(
  workers: number,
  measure: (tenants: Tenant[], url: string) => Promise<T>,
): Promise<T> {
  const service = await startService({ workers });
  const tenants = Array.from(
    { length: TENANT_COUNT },
    (_, index) => new Tenant(service.url, `tenant-${index}`),
  );
  for (const [index, tenant] of tenants.entries()) {
    await tenant.save("shipping", FREE_SHIPPING.replace("50", String(20 + index)));
    await tenant.save("heavy", HEAVY);
  }
  try {
    await flatOut(tenants, "shipping", PHASE_MS / 5);
    return await measure(tenants, service.url);
  } finally {
    await service.close();
  }
}

async function latency(tenants: readonly Tenant[], url: string): Promise<void> {
  console.log(
    `Latency in ms of ${TENANT_COUNT} tenants, at ${REQUESTS_PER_SECOND} requests a second on two workers`,
  );
  report("by themselves", await paced(tenants));
  const rogue = new Tenant(url, "rogue");
  await rogue.save("bulk", RUNAWAY);
  // With several requests always under way, its next run starts as soon as the last is stopped.
  const [times, runaways] = await Promise.all([
    paced(tenants),
    flatOut([rogue, rogue, rogue], "bulk", PHASE_MS),
  ]);
  const p99 = report("beside a runaway", times);
  verdict(
    `99th percentile under ${TARGET_P99_MS} ms, over ${runaways.failed} runaway runs`,
    p99 < TARGET_P99_MS && runaways.failed > 0,
  );
}

async function throughput(tenants: readonly Tenant[]): Promise<number> {
  await flatOut(tenants, "heavy", PHASE_MS / 5);
  const start = performance.now();
  const { answered } = await flatOut(tenants, "heavy", PHASE_MS);
  return answered / ((performance.now() - start) / 1000);
}

/** Each thread that was there at the start is killed in turn, so at least two die in the middle of a run. */
async function killing(tenants: readonly Tenant[]): Promise<void> {
  const victims = [...threads];
  const load = flatOut(tenants, "heavy", PHASE_MS);
  for (const thread of victims) {
    await sleep(PHASE_MS / (victims.length + 1));
    await thread.terminate();
  }
  const { answered, failed } = await load;
  console.log(`\nKilling ${victims.length} workers under full load`);
  verdict(`no request lost: ${answered} answered, ${failed} failed`, failed === 0 && victims.length > 0);
}

/** Each tenant sends a request as soon as its last is answered. */
async function flatOut(
  tenants: readonly Tenant[],
  rule: string,
  milliseconds: number,
): Promise<{ answered: number; failed: number }> {
  const end = performance.now() + milliseconds;
  const tally = { answered: 0, failed: 0 };
  const keepAsking = async (tenant: Tenant): Promise<void> => {
    while (performance.now() < end) {
      const { result } = await tenant.run(rule);
      tally[result === true ? "answered" : "failed"]++;
    }
  };
  await Promise.all(tenants.map(keepAsking));
  return tally;
}

/** Each request is timed from when it was due, so that a stall counts against all that it delays. A failure is endless. */
async function paced(tenants: readonly Tenant[]): Promise<number[]> {
  const start = performance.now();
  const times: Promise<number>[] = [];
  for (let due = start; due < start + PHASE_MS; due += 1000 / REQUESTS_PER_SECOND) {
    if (due > performance.now()) await sleep(due - performance.now());
    const since = Math.min(due, performance.now());
    const reply = (tenants[times.length % tenants.length] as Tenant).run("shipping");
    times.push(reply.then(({ result }) => (result === true ? performance.now() - since : Infinity)));
  }
  return Promise.all(times);
}

/** Gives the 99th percentile. */
function report(title: string, times: readonly number[]): number {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number): number => sorted[Math.ceil(share * sorted.length) - 1] ?? Infinity;
  console.log(
    `  ${title.padEnd(18)} median ${at(0.5).toFixed(1)}, 99th ${at(0.99).toFixed(1)}, most ${at(1).toFixed(1)}`,
  );
  return at(0.99);
}

function verdict(target: string, isMet: boolean): void {
  console.log(`  ${isMet ? "met" : "MISSED"}: ${target}`);
  if (!isMet) process.exitCode = 1;
}
