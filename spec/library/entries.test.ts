/** Walks the whole library, since an entry is otherwise checked only when a script first uses it. */

import { describe, expect, test } from "vitest";
import { openLibrary } from "../../lib/check/declare/library-entry.js";
import type { LibraryEntry } from "../../lib/model/library-entries.js";
import { STANDARD_TYPES } from "../../lib/model/standard-types.js";
import type { Definition, FunctionSymbol } from "../../lib/model/symbols.js";
import { WHOLE_LIBRARY } from "../../scripts/library-reference.js";
import { expectationsOf } from "../support/cases.js";
import { compile, TIERS } from "./run.js";

const library = openLibrary(WHOLE_LIBRARY);
const modules = [...WHOLE_LIBRARY.keys()].filter((name) => /^[a-z]/.test(name));

function findAnywhere(name: string) {
  return modules.flatMap((module) => library.find(module, name));
}

/** What the checker makes of an entry. For an instance, that is all those of its class beside it. */
function definitionsOf(namespace: string, entry: LibraryEntry): readonly Definition[] {
  if (entry.kind !== "instance") {
    const provided = entry.kind === "definition" ? (entry.provides ?? []) : [];
    return [entry.name, ...provided].flatMap((name) => library.find(namespace, name));
  }
  const head =
    STANDARD_TYPES.get(namespace) ??
    findAnywhere(namespace).find(
      (found) => found.kind === "primitive" || found.kind === "record" || found.kind === "enum",
    );
  return findAnywhere(entry.className).flatMap((found) =>
    found.kind === "class" ? library.instances(found, head) : [],
  );
}

/** Reading a part checks it, and a mistake in the library throws. */
function partsOf(definition: Definition): unknown[] {
  switch (definition.kind) {
    case "function":
      return partsOfFunction(definition);
    case "class":
      return [
        definition.parents,
        ...[...definition.methods, ...definition.defaults.values()].flatMap(partsOfFunction),
      ];
    case "instance":
      expect(definition.methods).toHaveLength(definition.class.methods.length);
      expect(definition.parents).toHaveLength(definition.class.parents.length);
      return definition.methods.flatMap((method) => partsOfFunction(method.function));
    case "record":
      return [definition.fields];
    case "enum":
      return definition.cases.flatMap(partsOf);
    case "synonym":
      return [definition.expansion];
    default:
      return [definition];
  }
}

function partsOfFunction({ signature, implementation, overload }: FunctionSymbol): unknown[] {
  const body = implementation.kind === "body" ? implementation.body : implementation;
  return [signature, body, ...(overload ? partsOfFunction(overload) : [])];
}

async function runExample(source: string, jit: (typeof TIERS)[number]) {
  let printed = "";
  let fuel = 0;
  const runtimeErrors = await compile(source, jit)
    .runAsync({}, { seed: 1, print: (text) => (printed += text), onFinish: (used) => (fuel = used.fuel) })
    .then(
      () => [],
      (error) => [error.span ? `example:${error.span.line} ${error.code}` : error],
    );
  return { output: printed === "" ? [] : printed.replace(/\n$/, "").split("\n"), runtimeErrors, fuel };
}

describe.each([...WHOLE_LIBRARY])("%s", (namespace, load) => {
  for (const entry of load()) {
    const title = entry.kind === "instance" ? `${entry.className}[${entry.args}]` : entry.name;

    test(`${title} type-checks`, () => {
      const definitions = definitionsOf(namespace, entry);
      expect(definitions).not.toEqual([]);
      expect(definitions.flatMap(partsOf)).not.toContain(undefined);
    });

    if (entry.kind === "instance" || entry.isHidden) continue;

    test(`${title} has a doc, and an example that runs on both tiers`, async () => {
      expect(entry.doc).toBeTruthy();
      const source = entry.example ?? "";
      const { output, runtimeErrors } = expectationsOf({ name: "example", source, modules: {} });
      expect([...output, ...runtimeErrors], "the example must expect something").not.toEqual([]);
      const interpreted = await runExample(source, "off");
      expect(interpreted, source).toMatchObject({ output, runtimeErrors });
      expect(await runExample(source, "always")).toEqual(interpreted);
    });
  }
});
