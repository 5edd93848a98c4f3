import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const lib = fileURLToPath(new URL("lib", import.meta.url));

export default defineConfig({
  resolve: {
    // Examples and docs import the package by name, and are tested against its source.
    alias: [
      { find: /^avascript$/, replacement: `${lib}/index.ts` },
      { find: /^avascript\/(.+)$/, replacement: `${lib}/$1.ts` },
    ],
  },
  test: {
    include: ["spec/**/*.test.ts", "property-tests/**/*.test.ts"],
    // Nothing is timed, so these only end a test that hangs, even on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
