/** A plugin that remembers: its state outlasts a call that fails, and then the actor itself. */

import { readFile } from "node:fs/promises";
import { RuntimeError, t, type ActorSnapshot, type Engine } from "../../lib/index.js";

const EXPORTS = {
  start: t.fn([t.int32], t.state),
  sold: t.fn([t.state, t.string, t.int32], t.string),
};

export async function stopAndResume(engine: Engine): Promise<void> {
  const source = await readFile(new URL("reorder.ava", import.meta.url), "utf8");
  const options = { name: "reorder.ava", exports: EXPORTS };

  const actor = engine.compile(source, options).actor("start", [10]);
  console.log(`  ${actor.call("sold", ["tea", 4])}`);
  try {
    actor.call("sold", ["tea", -100]);
  } catch (error) {
    if (!(error instanceof RuntimeError)) throw error;
    console.log(`  undone: ${error.message}`);
  }
  const saved = JSON.stringify(actor.snapshot());
  console.log(`  stopped as ${saved}`);

  // As another process would, with nothing but the source and that text.
  const from = JSON.parse(saved) as ActorSnapshot;
  const resumed = engine.compile(source, options).actor("start", [10], { from });
  console.log(`  ${resumed.call("sold", ["tea", 7])}`);
}
