/**
 * Starts the benchmarks: installs the peers if they are missing, builds the package, and runs main.ts against that
 * build. main.ts is bundled first, because tsx wraps named functions in a way that would slow the baselines.
 * With `--no-build`, dist/ is used as it is.
 */

import { execFileSync, execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const { devDependencies: peers } = JSON.parse(readFileSync("bench/package.json", "utf8"));
if (!Object.keys(peers).every((name) => existsSync(`bench/node_modules/${name}`)))
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { cwd: "bench", stdio: "inherit" });

if (!process.argv.includes("--no-build")) execSync("npm run --silent build", { stdio: "inherit" });

const builtPackage = {
  name: "built-package",
  setup: (bundler) => {
    const path = pathToFileURL("dist/index.js").href;
    bundler.onResolve({ filter: /^avascript$/ }, () => ({ path, external: true }));
  },
};
const outfile = "bench/node_modules/.cache/main.mjs";
await build({
  entryPoints: ["bench/main.ts"],
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
  plugins: [builtPackage],
});

try {
  const words = process.argv.slice(2).filter((word) => word !== "--no-build");
  execFileSync(process.execPath, [outfile, ...words], { stdio: "inherit" });
} catch ({ status }) {
  process.exitCode = status ?? 1;
}
