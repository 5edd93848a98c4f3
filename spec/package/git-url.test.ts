/** An install from a git URL, on which npm builds the package itself. It uses the registry for what is not cached. */

import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";

const root = fileURLToPath(new URL("../..", import.meta.url));
const FILES = ["lib", "scripts", "package.json", "package-lock.json", "tsconfig.json", ".gitignore"];

const run = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });

test("installs from a git URL, without CodeMirror", { timeout: 400_000 }, () => {
  const scratch = mkdtempSync(join(tmpdir(), "avascript-git-"));
  onTestFinished(() => rmSync(scratch, { recursive: true }));
  const [repository, app] = [join(scratch, "repository"), join(scratch, "app")];
  for (const path of FILES) cpSync(join(root, path), join(repository, path), { recursive: true });
  run(repository, "git", "init");
  run(repository, "git", "add", ".");
  run(
    repository,
    "git",
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "--no-gpg-sign",
    "-m",
    "Test",
  );

  mkdirSync(app);
  writeFileSync(join(app, "package.json"), '{ "private": true }');
  run(
    app,
    "npm",
    "install",
    "--prefer-offline",
    "--no-audit",
    "--no-fund",
    `git+${pathToFileURL(repository)}`,
  );

  const script = 'import { createEngine } from "avascript"; console.log(createEngine().evaluate("6 * 7"));';
  expect(run(app, "node", "--input-type=module", "--eval", script)).toBe("42\n");
  expect(run(app, join(app, "node_modules/.bin/avascript"), "eval", "6 * 7")).toBe("42\n");
  expect(existsSync(join(app, "node_modules/@codemirror"))).toBe(false);
});
