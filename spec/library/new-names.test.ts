/**
 * Walks every name that the library has gained since its first release, and shows that it captures none of a script's,
 * a module's or a host's. Only their own definitions give something with a field `mine`, so each script compiles
 * only if the name is still theirs.
 */

import { describe, expect, test } from "vitest";
import { isReleased } from "../../lib/check/declare/released-names.js";
import { UNIMPORTED_TYPES } from "../../lib/check/scope/unimported.js";
import { all } from "../../lib/extensions.js";
import { createEngine, host, t, type Descriptor, type EngineOptions } from "../../lib/index.js";
import type { NamedEntry } from "../../lib/model/library-entries.js";
import { WHOLE_LIBRARY } from "../../scripts/library-reference.js";
import { callsOf, splitList } from "../sandbox/walk/calls.js";

/** The names in all the namespaces of the first release. */
const RELEASED_COUNT = 756;

const IS_TYPE = /^[A-Z]/;
const NAMED = [...WHOLE_LIBRARY].flatMap(([namespace, load]) =>
  load().flatMap((entry) => (entry.kind === "instance" || entry.isHidden ? [] : [{ namespace, entry }])),
);
const MODULES = [...WHOLE_LIBRARY.keys()].filter((namespace) => /^[a-z]/.test(namespace));
const ADDED = NAMED.filter(({ namespace, entry }) => !isReleased(namespace, entry.name)).flatMap(
  ({ namespace, entry }) =>
    [entry.name, ...(entry.kind === "definition" ? (entry.provides ?? []) : [])].map((name) => ({
      namespace,
      name,
      imports: importOf(namespace),
      receiver: receiverOf(namespace, entry),
    })),
);
/** What an extension adds is in scope with its import, and without. */
const IN_SCOPE = ADDED.flatMap((added) =>
  MODULES.includes(added.namespace) ? [added, { ...added, imports: "" }] : [added],
);
const MINE = "(mine: Int32)";
const Mine = t.record({ mine: t.int32 });

/** What puts all of a namespace in scope, if anything does. */
function importOf(namespace: string) {
  if (MODULES.includes(namespace)) return `import ${namespace}.*\n`;
  if (/^(String|Array|List|Table|Set|Float64)$/.test(namespace))
    return `import ava.${namespace.replace("Float64", "math").toLowerCase()}.*\n`;
  const home = NAMED.find(({ entry }) => entry.kind !== "function" && entry.name === namespace)?.namespace;
  return home === undefined ? "" : `import ${home}.${namespace}.*\n`;
}

/** The type on which the library's entry would be called with a dot. */
function receiverOf(namespace: string, entry: NamedEntry) {
  const [call] = callsOf(new Map([[namespace, () => [entry]]]));
  return call?.parameters[0]?.type ?? (IS_TYPE.test(namespace) ? namespace.replace(/\..*/, "") : "String");
}

/** Undefined if a host cannot describe the type. */
function descriptorOf(type: string): Descriptor | undefined {
  const [, head, inside = ""] = /^(\w*)(?:[[(](.*)[\])])?$/.exec(type) ?? [];
  if (head === undefined) return undefined;
  const parts = splitList(inside).map(descriptorOf);
  const made = Reflect.get(t, head === "" ? "tuple" : head.toLowerCase());
  if (typeof made !== "function") return parts.length === 0 ? made : undefined;
  return parts.includes(undefined) ? undefined : made(...parts);
}

function expectOwn(source: string, options: EngineOptions = {}, inputs = {}) {
  const found = createEngine({ extensions: all, ...options }).check(source, { inputs });
  expect(
    found.filter(({ severity }) => severity === "error"),
    source,
  ).toEqual([]);
}

test("the list of released names has neither grown nor lost a name", () => {
  const released = NAMED.filter(({ namespace, entry }) => isReleased(namespace, entry.name));
  expect(new Set(released.map(({ namespace, entry }) => `${namespace}.${entry.name}`)).size).toBe(
    RELEASED_COUNT,
  );
  expect(ADDED.map(({ namespace, name }) => `${namespace}.${name}`)).toEqual(
    expect.arrayContaining(["Array.last", "Table.entries", "Decimal.sqrt", "Instant.now", "ava.url.Url"]),
  );
});

test.each(IN_SCOPE.filter(({ name }) => !IS_TYPE.test(name)))(
  "$namespace $name",
  ({ name, imports, receiver }) => {
    const subject = `export namespace subject\n${MODULES.map(importOf).join("")}
type Receiver := ${receiver}\nfn value: () => Receiver\nfail("")\nend fn`;
    const start = `import subject\n${imports}`;
    const own = `fn ${name}: (x: subject.Receiver) => ${MINE}\n(mine := 1)\nend fn\n`;
    const uses = `let x := subject.value()\n(${name}(x).mine, x.${name}().mine, Some(x)?.${name}()?.mine)`;
    const modules = { "subject.ava": subject, "other.ava": `export namespace other\nimport subject\n${own}` };

    expectOwn(`${start}${own}${uses}`, { modules });
    expectOwn(`${start}fn outer: () => (Int32, Int32, Option[Int32])\n${own}${uses}\nend fn`, { modules });
    expectOwn(`${start}let ${name} := (x: subject.Receiver) => (mine := 1)\n${uses}`, { modules });
    expectOwn(`${start}import other.*\n${uses}`, { modules });
    expectOwn(`${start}import other.${name}\n${uses}`, { modules });
    expectOwn(
      `${start}given A\nclass Own\nfn ${name}: (x: A) => ${MINE}\nend class\ninstance Own[subject.Receiver]\n${own}end instance\n${uses}`,
      { modules },
    );
    expectOwn(
      `${start}record Box (${name}: () => ${MINE})\nconst ${name}: ${MINE} := (mine := 1)
let box := Box(() => ${name})\nlet plain := Some((inner := (${name} := ${name})))
(box.${name}().mine, plain?.inner${receiver.startsWith("Option") ? "" : "?"}.${name}?.mine)`,
      { modules },
    );
    expectOwn(`${start}match (mine := 1)\ncase ${name} => ${name}.mine\nend match`, { modules });
    expectOwn(`${start}${name}.mine`, { modules }, { [name]: Mine });
    expectOwn(`${start}${name}.mine`, { modules, values: { [name]: host.value(Mine, { mine: 1 }) } });
    const described = descriptorOf(receiver);
    const functions = { [name]: host.fn([described ?? t.int32], Mine, () => ({ mine: 1 })) };
    expectOwn(`${start}${described ? uses : `${name}(1).mine`}`, { modules, functions });
  },
);

test.each([
  ...IN_SCOPE.filter(({ name }) => IS_TYPE.test(name)),
  ...[...UNIMPORTED_TYPES.keys()].map((name) => ({ namespace: "unimported", name, imports: "" })),
])("$namespace $name", ({ name, imports }) => {
  const own = `record ${name} ${MINE}\n`;
  const uses = `let x: ${name} := ${name}(1)\nx.mine`;
  const modules = { "other.ava": `export namespace other\n${own}` };

  expectOwn(`${imports}${own}${uses}`);
  expectOwn(`${imports}import other.*\n${uses}`, { modules });
  expectOwn(`${imports}${uses}`, { types: [t.record(name, { mine: t.int32 })] });
  expectOwn(`${imports}enum Own\n${own}end enum\nlet x: Own := ${name}(1)\nx.${name}`);
  expectOwn(`${imports}type ${name} := Int32 in 1..3\nlet x: ${name} := ${name}(2)\nx + 1`);
  expectOwn(`${imports}const ${name}: ${MINE} := (mine := 1)\n${name}.mine`);
  expectOwn(`${imports}${name}.mine`, { values: { [name]: host.value(Mine, { mine: 1 }) } });
  expectOwn(`${imports}let x: Own := ${name}\nx`, { types: [t.enum("Own", [name])] });
});

describe("a dot reaches the library past a function that could not take the value", () => {
  const own = (name: string, type: string) => `fn ${name}: (x: ${type}) => String\n"own"\nend fn\n`;
  const ofClass = (type: string) =>
    `given A\nclass Own\nfn last: (x: A) => String\nend class\ninstance Own[${type}]\n${own("last", type)}end instance\n`;

  test.each([
    [`${own("last", "String")}{1, 2}.last()`, 2],
    [`${own("last", "Array[String]")}({1, 2}.last(), {"a"}.last())`, [2, "own"]],
    [`${ofClass("String")}{1, 2}.last()`, 2],
    ["let last := (text: String) => text\n{1, 2}.last()", 2],
    ["let last := 5\n{1, 2}.last()", 2],
    ['import ava.string.*\n{1, 2}.join("-")', "1-2"],
    [`import ava.math.*\nshow((2.25 :: Decimal).sqrt())`, "1.5"],
    // These take it by a conversion, as a literal, or with the option around it.
    [`${own("last", "Option[Array[Int32]]")}{1, 2}.last()`, "own"],
    [`${own("format_number", "Decimal")}2.5.format_number()`, "own"],
    [`${own("last", "Option[Array[Int32]]")}Some((xs := {1}))?.xs.last()`, "own"],
    [`extend Array\n${own("last", "Array[Int32]")}end extend\n{1, 2}.last()`, "own"],
  ])("%j", (source, result) => {
    expect(createEngine().evaluate(source)).toEqual(result);
  });
});
