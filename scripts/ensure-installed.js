/**
 * Installs from the lock file, unless that has been done, so that `npm start` and `npm test` work on a fresh
 * clone. It is JavaScript because it runs before anything can read TypeScript.
 */

import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const read = (path) => JSON.parse(readFileSync(path, "utf8"));

const isInstalled = Object.entries(read("package-lock.json").packages).every(
  ([folder, { version, optional }]) =>
    folder === "" ||
    optional ||
    (existsSync(`${folder}/package.json`) && read(`${folder}/package.json`).version === version),
);

if (!isInstalled)
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { stdio: "inherit" });
