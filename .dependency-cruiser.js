/** Holds the shape of lib/: imports point one way, between its folders and within each, type imports included. */

const BASE = ["support", "runtime", "diagnostics"];
const BACK_END = [...BASE, "ir"];
/** Of the checker, others see only its door. */
const COMPILER = [
  ...BACK_END,
  "syntax",
  "model",
  "check/index.ts",
  "interpreter",
  "jit",
  "threaded",
  "stdlib",
];

/** What each folder of lib/ may import. */
const LAYERS = {
  support: [],
  runtime: ["support"],
  diagnostics: ["support", "runtime"],
  syntax: BASE,
  model: BASE,
  check: [...BASE, "syntax", "model"],
  ir: [...BASE, "model"],
  interpreter: BACK_END,
  jit: BACK_END,
  threaded: [...BACK_END, "interpreter", "jit"],
  stdlib: ["support", "runtime", "model"],
  host: COMPILER,
  tools: [...COMPILER, "host"],
  node: ["index.ts", "host/engine.ts", "host/run/words.ts"],
  pool: ["support", "runtime", "host", "tools/explain", "node", "index.ts", "tools.ts"],
  // The command is a client: it sees only the modules that speak in source text, diagnostics and a host's values.
  cli: [
    ...["support", "diagnostics", "index.ts", "extensions.ts", "tools.ts", "node"],
    ...["host/standalone.ts", "host/host-module.ts", "host/input-typing.ts"],
    ...[
      "tools/fixes.ts",
      "tools/explain/standalone.ts",
      "tools/summary.ts",
      "tools/docs/page.ts",
      "tools/docs/examples.ts",
      "tools/repl/session.ts",
    ],
  ],
};

/** The parts of a folder, each of which may import only those before it. `*` is all the files that are not named. */
const PARTS = {
  runtime: "limits values text numbers collections * io",
  syntax: "* lexer grammar descent parse.ts",
  check: "terms.ts inference scope annotations classes patterns warnings expressions declare repairs *",
  stdlib:
    "declare.ts builtins.ts instances.ts run-cache.ts text numbers locales sequences keyed prelude effects data time extensions *",
  host: "run boundary forms declare calls actors *",
  tools: "* explain docs repl codemirror",
  pool: "* inside worker.js",
  cli: "* testing commands main.ts bin.ts",
};

const under = (folder, names) => `^${folder}/(${names.join("|")})(/|$)`;

function layerRule([folder, allowed]) {
  return {
    name: `${folder}-imports-only-what-is-below-it`,
    from: { path: `^lib/${folder}/` },
    to: { path: "^lib/", pathNot: under("lib", [folder, ...allowed]) },
  };
}

function partRules(folder) {
  const parts = (PARTS[folder] ?? "*").split(" ");
  const named = parts.filter((part) => part !== "*");
  const patterns = parts.map((part) => (part === "*" ? `(?!(${named.join("|")})$)[^/]+\\.ts` : part));
  const path = `lib/${folder}`;
  return [
    ...patterns.map((pattern, index) => ({
      name: `${folder}/${parts[index]}-imports-only-the-parts-before-it`,
      from: { path: under(path, [pattern]) },
      to: { path: `^${path}/`, pathNot: under(path, patterns.slice(0, index + 1)) },
    })),
    {
      name: `each-part-of-${folder}-has-a-place`,
      from: { path: `^${path}/`, pathNot: under(path, patterns) },
      to: {},
    },
  ];
}

export default {
  forbidden: [
    ...Object.entries(LAYERS).map(layerRule),
    ...Object.keys(LAYERS).flatMap(partRules),
    {
      name: "each-folder-has-a-layer",
      from: { path: "^lib/[^/]+/", pathNot: under("lib", Object.keys(LAYERS)) },
      to: {},
    },
    {
      name: "only-the-command-and-the-pool-use-node",
      from: { pathNot: "^lib/(cli|node|pool)/" },
      to: { dependencyTypes: ["core"] },
    },
  ].map((rule) => ({ severity: "error", ...rule })),
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: "node_modules",
    tsConfig: { fileName: "tsconfig.json" },
  },
};
