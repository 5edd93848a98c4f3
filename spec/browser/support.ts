/** Chromium from PATH, and a loopback server for pages that esbuild has built in memory. */

import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, delimiter, extname, join } from "node:path";
import { build, type BuildOptions } from "esbuild";
import { chromium, type Locator, type Page } from "playwright-core";
import { expect } from "vitest";

const BROWSERS = ["chromium", "chromium-browser", "google-chrome"];

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

export function launchChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const executablePath = BROWSERS.flatMap((name) => folders.map((folder) => join(folder, name))).find(
    existsSync,
  );
  if (!executablePath)
    throw new Error(`The browser tests need one of these on PATH: ${BROWSERS.join(", ")}.`);
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
  ];
  return chromium.launch({ executablePath, args });
}

/** Every file is sent with the `policy` that is set at the time. */
export async function serve(options: BuildOptions) {
  const { outputFiles } = await build({ ...options, write: false });
  const files = new Map(outputFiles.map(({ path, contents }) => [basename(path), contents]));
  const server = createServer((request, response) => {
    const name = request.url?.slice(1).split("?")[0] || "index.html";
    if (site.policy) response.setHeader("Content-Security-Policy", site.policy);
    response.writeHead(files.has(name) ? 200 : 204, { "Content-Type": TYPES[extname(name)] ?? "text/plain" });
    response.end(files.get(name));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const site = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    policy: "",
    close: () => server.close().closeAllConnections(),
  };
  return site;
}

/** Collects uncaught exceptions, and the errors that CodeMirror catches and logs. */
export function errorsOf(page: Page) {
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  return errors;
}

/** Only a failing test waits this long. */
export function eventually<T>(read: () => T) {
  return expect.poll(read, { timeout: 30_000 });
}

/** Puts `text` in at once, as a paste does, in place of what the editor holds. */
export async function replaceText(editor: Locator, text: string) {
  await editor.focus();
  await editor.page().keyboard.press("ControlOrMeta+a");
  await editor.page().keyboard.press("Delete");
  if (text !== "") await editor.page().keyboard.insertText(text);
}

export async function textOf(editor: Locator) {
  return (await editor.locator(".cm-line").allTextContents()).join("\n");
}

/** Each line ends in a word that has completions: a type, a variable, a field, a case, a keyword or a namespace. */
export const TYPED_SCRIPTS = [
  `names
    count: Int32
end names
fn double: (n: Int32) => Int32
    let total := n + n
    let total_due := total
    total
end fn
double(21)`,
  `import ava.time
enum Size
    object Small
    object Smaller
end enum
let size := Small
let box := (width := 6, width_cm := 7)
let \`a b\` := box.width
match size
    case Small => box.width_cm * \`a b\`
    case Smaller => box.width
end match`,
];

/** Types as a person does, who leaves the indenting to the editor and stops to think at the end of each line. */
export async function typeWithPauses(page: Page, script: string) {
  for (const [index, line] of script.split("\n").entries()) {
    if (index > 0) await page.keyboard.press("Enter");
    await page.keyboard.type(line.trim(), { delay: 10 });
    // Long enough for a completion to open, and to start taking Enter.
    await page.waitForTimeout(500);
  }
}
