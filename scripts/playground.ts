/** Builds the playground into build/playground/, which any static host can serve, and serves it on loopback. */

import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { context, type BuildOptions } from "esbuild";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

export const PLAYGROUND_BUILD = {
  absWorkingDir: ROOT,
  entryPoints: ["index.html", "icon.svg", "style.css", "main.ts", "worker.ts"].map(
    (file) => `playground/${file}`,
  ),
  loader: { ".html": "copy", ".svg": "copy", ".ava": "text" },
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  outdir: "build/playground",
  logLevel: "warning",
} satisfies BuildOptions;

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { values } = parseArgs({ options: { port: { type: "string" } } });
  const builder = await context(PLAYGROUND_BUILD);
  await builder.rebuild();
  // With no port, esbuild takes the first free one from 8000. It builds again for each request.
  const { port } = await builder.serve({
    host: "127.0.0.1",
    ...(values.port !== undefined && { port: Number(values.port) }),
  });
  console.log(`The playground is at http://127.0.0.1:${port}/ (Ctrl+C stops it).`);
}
