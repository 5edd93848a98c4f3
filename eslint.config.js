import js from "@eslint/js";
import { builtinModules } from "node:module";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

const FRONT = ["runtime", "diagnostics", "syntax", "check"];
const LIBRARY = [...FRONT, "ir", "interpreter", "jit", "stdlib"];

/** What each folder of lib/ may import. No back end sees syntax, and the checker knows no back end. */
const LAYERS = {
  runtime: [],
  diagnostics: ["runtime"],
  syntax: ["runtime", "diagnostics"],
  check: ["runtime", "diagnostics", "syntax"],
  ir: FRONT,
  interpreter: ["runtime", "diagnostics", "ir"],
  jit: ["runtime", "diagnostics", "ir"],
  stdlib: ["runtime", "check/library-entries.js"],
  host: LIBRARY,
  tools: [...LIBRARY, "host"],
  cli: [...LIBRARY, "host", "tools", "index.js", "regex.js"],
};

const NODE_MODULES = {
  regex: `^(node:|(${builtinModules.join("|")})$)`,
  message: "Only lib/cli may use Node: the library also runs in browsers.",
};

const NODE_GLOBALS = ["process", "Buffer", "global", "require", "setImmediate"];

function layer([folder, allowed]) {
  const others = Object.keys(LAYERS).filter((other) => other !== folder);
  const exceptions = allowed.map((path) => `(?!${path}(/|$))`).join("");
  const direction = {
    regex: `^(\\.\\./)+${exceptions}(${others.join("|")})/`,
    message: `Imports point one way: lib/${folder} may import ${allowed.join(", ") || "no other folder"}.`,
  };
  const patterns = folder === "cli" ? [direction] : [direction, NODE_MODULES];
  return { files: [`lib/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

const TESTS = ["spec/**/*.ts", "property-tests/**/*.ts", "*.config.ts"];

export default defineConfig(
  globalIgnores(["dist", "build"]),
  js.configs.recommended,
  { files: TESTS, extends: [tseslint.configs.recommended] },
  {
    files: ["**/*.ts"],
    ignores: TESTS,
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/restrict-template-expressions": [
        "error",
        { allowNumber: true, allowBoolean: true },
      ],
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
      // These carry a script's mistakes, for which a native stack trace is costly and of no use.
      "@typescript-eslint/only-throw-error": [
        "error",
        {
          allow: [{ from: "file", name: ["Fault", "Mismatch", "Mistake", "TooDeep"] }],
          allowThrowingUnknown: true,
        },
      ],
    },
  },
  {
    files: ["**/*.ts"],
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["lib/**"],
    ignores: ["lib/cli/**"],
    rules: {
      "no-restricted-imports": ["error", { patterns: [NODE_MODULES] }],
      "no-restricted-globals": ["error", ...NODE_GLOBALS, "window", "document"],
    },
  },
  { files: ["lib/tools/codemirror/**"], rules: { "no-restricted-globals": ["error", ...NODE_GLOBALS] } },
  Object.entries(LAYERS).map(layer),
);
