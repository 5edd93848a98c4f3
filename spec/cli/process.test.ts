/** What only a process of its own can show. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";

const BIN = fileURLToPath(new URL("../../lib/cli/bin.ts", import.meta.url));

function start(args: string[], env: Record<string, string> = {}) {
  const child = spawn(process.execPath, ["--import", "tsx", BIN, ...args], {
    env: { ...process.env, ...env },
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const seen = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const)
    child[stream].on("data", (text) => (seen[stream] += text));
  const closed = once(child, "close");
  const until = async (stream: keyof typeof seen, text: string) => {
    while (!seen[stream].includes(text)) {
      const hasEnded = await Promise.race([once(child[stream], "data").then(() => false), closed]);
      if (hasEnded) expect(seen[stream], seen.stderr).toContain(text);
    }
  };
  return { child, seen, until, closed };
}

test.skipIf(process.platform === "win32")(
  "Ctrl-C stops an endless loop, and not the session",
  async () => {
    const { child, seen, until, closed } = start(["repl"], { NO_COLOR: "", FORCE_COLOR: "1" });
    child.stdin.write('mut n := 1\nn := 2; sleep(1); println("looping"); while true; end while\n');
    await until("stdout", "looping");
    child.kill("SIGINT");
    await until("stderr", "Interrupted");
    child.stdin.end("n\nnope\n");
    await closed;
    expect(seen.stdout).toBe("mut n: Int32 := 1\nlooping\n1 :: Int32\n");
    expect(seen.stderr).toContain("\u001B[1;31merror:");
  },
  60_000,
);

test("a closed pipe ends a run quietly, and NO_COLOR wins", async () => {
  const source = "let a: () => Int32 := () => ???; while true; println(1); end while";
  const { child, seen, until, closed } = start(["eval", source], { NO_COLOR: "1", FORCE_COLOR: "1" });
  await until("stdout", "1\n");
  child.stdout.destroy();
  expect(await closed).toEqual([0, null]);
  expect(seen.stderr).toMatch(/^<eval>:1:\d+: warning: .+\[hole\]\n.+\n.+\n\n$/m);
}, 60_000);
