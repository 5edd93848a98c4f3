/** Runs a file of workers/ in a process of its own, bundled as the package is, and collects what it reports. */

import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";

const NODE_OPTIONS = ["--max-old-space-size=512", "--expose-gc"];

/** Rejects if the process dies, as it does when its heap is full. */
export async function inChild<Report>(worker: string, args: readonly string[] = []): Promise<Report[]> {
  const folder = mkdtempSync(join(tmpdir(), "avascript-sandbox-"));
  const outfile = join(folder, `${worker}.mjs`);
  try {
    const entry = fileURLToPath(new URL(`workers/${worker}.ts`, import.meta.url));
    await build({
      entryPoints: [entry],
      outfile,
      bundle: true,
      format: "esm",
      platform: "node",
      target: "es2022",
    });
    const { stdout } = await promisify(execFile)(process.execPath, [...NODE_OPTIONS, outfile, ...args], {
      maxBuffer: 2 ** 26,
    });
    return stdout.split("\n").flatMap((line) => (line === "" ? [] : [JSON.parse(line) as Report]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
