import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

const NODE_GLOBALS = ["process", "Buffer", "global", "require", "setImmediate"];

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
          allow: [
            {
              from: "file",
              name: ["Fault", "Frame", "InvalidSchema", "Mismatch", "ParseError", "TooComplex", "TooDeep"],
            },
          ],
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
    ignores: ["lib/{cli,node,pool}/**"],
    rules: {
      "no-restricted-globals": ["error", ...NODE_GLOBALS, "window", "document"],
    },
  },
  { files: ["lib/tools/codemirror/**"], rules: { "no-restricted-globals": ["error", ...NODE_GLOBALS] } },
);
