import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { Readable } from "node:stream";
import { onTestFinished } from "vitest";
import { pipedLines } from "../../lib/cli/lines.js";
import { main } from "../../lib/cli/main.js";

/** Runs the command on these files. In the arguments and the output, `@` stands for their folder. */
export async function avascript(
  line: string | string[],
  files: Record<string, string | Buffer> = {},
  input: string | Buffer = "",
) {
  return avascriptIn(folderOf(files), line, input);
}

/** Lasts until the end of the test. */
export function folderOf(files: Record<string, string | Buffer>) {
  const folder = mkdtempSync(join(tmpdir(), "avascript-")) + sep;
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(folder + path), { recursive: true });
    writeFileSync(folder + path, content);
  }
  return folder;
}

export async function avascriptIn(folder: string, line: string | string[], input: string | Buffer = "") {
  let stdout = "";
  let stderr = "";
  const args = typeof line === "string" ? line.split(" ").filter(Boolean) : line;
  const code = await main(
    args.map((arg) => arg.replace("@", folder)),
    {
      print: (text) => void (stdout += text),
      printError: (text) => void (stderr += text),
      readInput: async () => Buffer.from(input),
      openLines: () => pipedLines(Readable.from([Buffer.from(input)])),
      hasColour: false,
    },
  );
  return { code, stdout: stdout.replaceAll(folder, "@"), stderr: stderr.replaceAll(folder, "@") };
}
