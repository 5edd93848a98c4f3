/** A host that lends a plugin its HTTP client: the plugin fetches in parallel, retries, and is aborted. A second has a state. */

import { readFile } from "node:fs/promises";
import { createEngine, host, LimitError, t } from "../../lib/index.js";
import { stopAndResume } from "./reorder.js";
import { openWarehouse } from "./warehouse.js";

const source = await readFile(new URL("plugin.ava", import.meta.url), "utf8");
const warehouse = await openWarehouse();

/** A plugin chooses only the path, so it can reach the warehouse and nothing else. */
async function get(path: string, signal: AbortSignal): Promise<string> {
  const url = new URL(path, warehouse.origin);
  if (url.origin !== warehouse.origin) throw new Error("only the warehouse may be asked");
  const response = await fetch(url, { signal, redirect: "error" });
  const text = await response.text();
  if (!response.ok) throw new Error(`status ${response.status}`);
  return text;
}

const engine = createEngine({
  strict: true,
  functions: {
    fetch: host.effect([t.string], t.string, ({ signal }, path) => get(path, signal), { withRun: true }),
  },
  print: (text) => process.stdout.write(`  plugin: ${text}`),
  limits: { timeMs: 10_000 },
});

try {
  const plugin = engine.compile(source, {
    name: "plugin.ava",
    exports: {
      report: t.fn([t.array(t.string)], t.io(t.array(t.string))),
      next_delivery: t.fn([], t.io(t.string)),
    },
  });

  console.log("Three requests at once, of which one fails at first:");
  for (const line of await plugin.exports.report(["tea", "coffee", "cocoa"])) console.log(`  ${line}`);

  console.log("A request that is never answered:");
  const controller = new AbortController();
  void warehouse.deliveryAwaited.then(() => {
    controller.abort();
  });
  try {
    console.log(await plugin.callAsync("next_delivery", [], { signal: controller.signal }));
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    console.log(`  ${error.code}: ${error.message}`);
  }
  await warehouse.deliveryAbandoned;
  console.log("  The warehouse saw the request dropped.");

  console.log("An actor that is stopped and resumed:");
  await stopAndResume(engine);
} finally {
  warehouse.close();
}
