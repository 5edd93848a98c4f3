import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const lib = fileURLToPath(new URL("lib", import.meta.url));
const BROWSER_TESTS = "spec/browser/*.test.ts";

export default defineConfig(({ mode }) => ({
  resolve: {
    // Examples and docs import the package by name, and are tested against its source.
    alias: [
      { find: /^avascript$/, replacement: `${lib}/index.ts` },
      { find: /^avascript\/(.+)$/, replacement: `${lib}/$1.ts` },
    ],
  },
  test: {
    // The browser tests need Chromium, so they run only as `npm run test:browser`.
    ...(mode === "browser"
      ? { include: [BROWSER_TESTS] }
      : { include: ["spec/**/*.test.ts", "property-tests/**/*.test.ts"], exclude: [BROWSER_TESTS] }),
    // Nothing is timed, so these only end a test that hangs, even on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
}));
