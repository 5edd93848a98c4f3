import { fileURLToPath } from "node:url";
import { test } from "vitest";
import { findCases } from "./support/cases.js";
import { runCase } from "./support/run-case.js";

for (const found of findCases(fileURLToPath(new URL(".", import.meta.url)))) {
  test(found.title, () => runCase(found));
}
