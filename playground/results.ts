/** Shows how a run went. Whatever comes from a script is written as text, never as markup. */

import { FUEL, type Ending } from "./setup.js";

const STATUS: Readonly<Record<Ending["status"] | "running", string>> = {
  running: "Running…",
  done: "Finished",
  mistake: "Not run",
  failed: "Failed",
  stopped: "Stopped by a limit",
};

export function byId<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new Error(`The page has no ${kind.name} #${id}.`);
}

export function showRunning(): void {
  showStatus("running");
  write("printed", "");
  write("steps", "");
  write("result", "");
  write("problem", "");
}

export function showPrinted(text: string): void {
  byId("printed", HTMLElement).append(text);
}

export function showSteps(text: string): void {
  write("steps", text);
}

export function showEnding({ status, text, usage }: Ending): void {
  showStatus(status);
  write(status === "done" ? "result" : "problem", text);
  byId("gauge", HTMLMeterElement).value = (usage?.fuel ?? 0) / FUEL;
  write("fuel", usage ? usage.fuel.toLocaleString("en") : "–");
  write("memory", usage ? bytes(usage.memory) : "–");
  write("time", usage ? `${usage.milliseconds.toFixed(usage.milliseconds < 10 ? 1 : 0)} ms` : "–");
}

function showStatus(status: keyof typeof STATUS): void {
  write("status", STATUS[status]);
  byId("status", HTMLElement).dataset.status = status;
}

function write(id: string, text: string): void {
  byId(id, HTMLElement).textContent = text;
}

function bytes(count: number): string {
  if (count < 1024) return `${count} B`;
  return count < 2 ** 20 ? `${(count / 1024).toFixed(1)} KiB` : `${(count / 2 ** 20).toFixed(1)} MiB`;
}
