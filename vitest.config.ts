import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const lib = fileURLToPath(new URL("lib", import.meta.url));

/** These need Chromium or a registry, so `npm test` leaves them out. `--mode` chooses one. */
const SEPARATE: Record<string, string> = {
  browser: "spec/browser/*.test.ts",
  install: "spec/package/{git-url,floors}.test.ts",
};

export default defineConfig(({ mode }) => ({
  resolve: {
    // Examples and docs import the package by name, and are tested against its source.
    alias: [
      { find: /^avascript$/, replacement: `${lib}/index.ts` },
      { find: /^avascript\/(.+)$/, replacement: `${lib}/$1.ts` },
    ],
  },
  test: {
    ...(SEPARATE[mode]
      ? { include: [SEPARATE[mode]] }
      : { include: ["spec/**/*.test.ts", "property-tests/**/*.test.ts"], exclude: Object.values(SEPARATE) }),
    // The default leaves a core free, which on two cores is half the machine. A browser needs that core.
    maxWorkers: mode === "browser" ? 1 : "100%",
    // Nothing is timed, so these only end a test that hangs, even on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
}));
