/** The names of the extensions need no import, capture nothing, and are explained where they are off. */

import { describe, expect, test } from "vitest";
import * as extensions from "../../lib/extensions.js";
import { createEngine, host, t } from "../../lib/index.js";
import { regex } from "../../lib/regex.js";
import { OPTIONAL_NAMESPACES } from "../../lib/stdlib/extensions/index.js";
import { complete, hover } from "../../lib/tools.js";
import { avascript } from "../cli/support.js";

const { all } = extensions;
const engine = createEngine({ extensions: all });
const core = createEngine();

const NAMES = (["encoding", "hash", "ip", "semver", "url"] as const).flatMap((extension) =>
  OPTIONAL_NAMESPACES.get(`ava.${extension}`)!().flatMap((entry) =>
    entry.kind === "instance" ? [] : [{ extension, name: entry.name, isType: entry.kind !== "function" }],
  ),
);

test("`all` is every extension, however it is listed", () => {
  expect(new Set(all)).toEqual(new Set(Object.values(extensions).filter((each) => each !== all)));
  for (const listed of [all, [all], [...all], [regex, all]])
    expect(createEngine({ extensions: listed }).evaluate('"a".matches("a") && bucket("a", 1) = 0')).toBe(
      true,
    );
});

test("the command has them all", async () => {
  expect((await avascript(["eval", 'bucket("hello", 100)'])).stdout).toBe("51\n");
});

describe.each(NAMES)("$name", ({ extension, name, isType }) => {
  test("needs its extension, and says so", () => {
    const uses = isType ? [`${name}.parse("")`, `(x: ${name}) => 1`] : [`${name}("")`, `"".${name}()`];
    const own = createEngine({ extensions: [extensions[extension]] });
    const others = createEngine({ extensions: all.filter((each) => each !== extensions[extension]) });
    for (const source of [...uses, `import ava.${extension}`]) {
      expect(own.check(source).map(({ code }) => code)).not.toContain("unknown-name");
      expect(others.check(source)[0]?.hint, source).toContain(`not turned on the extension \`${extension}\``);
    }
  });

  test("gives way to a script's, a module's and a host's own", () => {
    const definition = isType ? `record ${name} (n: Int32)` : `fn ${name}: (s: String) => Int32\n7\nend fn`;
    const use = isType ? `${name}(7).n` : `max(${name}("a"), "a".${name}())`;
    const modules = { "own.ava": `export ${definition}`, [`${name}.ava`]: "export const n: Int32 := 7" };
    const scripts = [
      `${definition}\n${use}`,
      `import own.*\nimport ava.${extension}.*\n${use}`,
      `import ${name}\n${name}.n`,
      `const ${name}: Int32 := 7\n${name}`,
      `(${name} := 7).${name}`,
      isType
        ? `enum Kind\nobject ${name}\nend enum\nmatch Kind.${name}\ncase ${name} => 7\nend match`
        : `let ${name} := (s: String) => 7\nmatch ${use}\ncase ${name} => ${name}\nend match`,
    ];
    const withModules = createEngine({ extensions: all, modules });
    for (const source of scripts) expect(withModules.evaluate(source), source).toBe(7);
    const declared = isType
      ? { types: [t.record(name, { n: t.int32 })] }
      : { functions: { [name]: host.fn([t.string], t.int32, () => 7) } };
    expect(createEngine({ extensions: all, ...declared }).evaluate(use)).toBe(7);
  });
});

test("a variable may be named after the function that gives it, and an import reaches a hidden name", () => {
  expect(engine.evaluate('let bucket := bucket("hello", 100)\nbucket')).toBe(51);
  expect(engine.evaluate('import ava.hash\nconst bucket: Int32 := 100\nhash.bucket("hello", bucket)')).toBe(
    51,
  );
});

test("a chain that has looked inside an Option goes on into them", () => {
  expect(engine.evaluate('let user := Some((id := "hello"))\nuser?.id.bucket(100)')).toBe(51);
});

test.each([
  ['Version.parse("2.1")', "2.1.0"],
  ['"2".satisfies("*")', "2.0.0"],
  ['satisfies("2.1.0", ">=2, <3")', ">=2 <3"],
  ['satisfies("2.1.0", "1.0.0, 2.0.0")', undefined],
  ['ip_in_range("10.0.0.1", "10.0.0.0/33")', undefined],
  ['Url.parse("shop.example")', undefined],
])("%s is refused when compiling, and may have meant %s", (source, meant) => {
  expect(engine.check(source).map(({ code, hint }) => [code, hint])).toEqual([
    ["invalid-literal", meant && `Did you mean "${meant}"?`],
  ]);
});

test("the editor offers and explains them, only where they are on", () => {
  const offered = (on: typeof engine, source: string) =>
    complete(on, source, source.length).items.map(({ label }) => label);
  expect(offered(engine, "buc")).toEqual(expect.arrayContaining(["bucket", "Version"]));
  expect(offered(engine, '"a".')).toEqual(expect.arrayContaining(["sha256", "satisfies"]));
  expect(offered(engine, 'Url.parse("a:b").')).toContain("host");
  expect([...offered(core, "buc"), ...offered(core, '"a".')]).not.toContain("bucket");
  expect(hover(engine, 'sha256("a")', 2)?.documentation).toContain("SHA-256");
});
