/** What the workers measure with. CPU time, unlike wall time, hardly depends on what else the machine is doing. */

export const TIERS = ["off", "always"] as const;
export type Tier = (typeof TIERS)[number];

export function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The bytes that are still reachable. */
export function liveBytes(): number {
  if (!globalThis.gc) throw new Error("Start Node with --expose-gc.");
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

export function report(value: object): void {
  console.log(JSON.stringify(value));
}
