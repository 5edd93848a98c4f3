import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { libraryReference, REFERENCE_FOLDER } from "../../scripts/library-reference.js";

test("docs/library is what the declarations give", () => {
  const written = new Map(
    readdirSync(REFERENCE_FOLDER).map((name) => [
      name,
      readFileSync(new URL(name, REFERENCE_FOLDER), "utf8"),
    ]),
  );
  const generated = libraryReference();
  const names = new Set([...written.keys(), ...generated.keys()]);
  const stale = [...names].filter(
    (name) => written.get(name)?.replaceAll("\r\n", "\n") !== generated.get(name),
  );
  expect(stale, "Run `npx tsx scripts/library-reference.ts`.").toEqual([]);
});
