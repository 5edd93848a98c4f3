import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const lib = fileURLToPath(new URL("lib", import.meta.url));

/** These need Chromium, build the package, or take a minute, so `npm test` leaves them out. `--mode` chooses one. */
const SEPARATE: Record<string, string[]> = {
  browser: ["spec/browser/*.test.ts"],
  install: ["spec/package/*.test.ts", "spec/library/by-name.test.ts", "spec/host/typescript.test.ts"],
  stress: ["spec/sandbox/{compiling,leaks,library,runaways}.test.ts", "property-tests/differential.test.ts"],
};

const ALL = ["spec/**/*.test.ts", "property-tests/**/*.test.ts"];

/** These patch modules or globals, or depend on the heap or the native stack, so each gets a process of its own. */
const ISOLATED = [
  "spec/{effects,monads,regressions,sandbox,syntax,tiers}/**/*.test.ts",
  "spec/host/{engine,evaluate,examples,overflow,startup}.test.ts",
  "spec/cli/{process,repl}.test.ts",
  "property-tests/differential*.test.ts",
];

const separate = Object.values(SEPARATE).flat();

/** The rest share their processes, since loading and warming up the compiler takes longer than most of them do. */
const PROJECTS = [
  { name: "isolated", include: ISOLATED, exclude: separate },
  { name: "shared", include: ALL, exclude: [...ISOLATED, ...separate], isolate: false },
].map((test) => ({ extends: true as const, test }));

export default defineConfig(({ mode }) => ({
  resolve: {
    // Examples and docs import the package by name, and are tested against its source.
    alias: [
      { find: /^avascript$/, replacement: `${lib}/index.ts` },
      { find: /^avascript\/(.+)$/, replacement: `${lib}/$1.ts` },
    ],
  },
  test: {
    ...(SEPARATE[mode] ? { include: SEPARATE[mode] } : { projects: PROJECTS }),
    // The default leaves a core free, which on two cores is half the machine. A browser needs that core.
    maxWorkers: mode === "browser" ? 1 : "100%",
    // Nothing is timed, so these only end a test that hangs, even on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
}));
