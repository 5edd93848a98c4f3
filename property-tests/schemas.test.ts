/** Random JSON Schemas and values. Whatever Ajv finds valid must pass through a script, and lose no declared part. */

import { Ajv } from "ajv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createEngine, t } from "../lib/index.js";

type Schema = Record<string, unknown>;

const RUNS = Number(process.env.SCHEMA_RUNS ?? 60);
const SEED = Number(process.env.SCHEMA_SEED ?? 1);

// Few names and values, so that schemas overlap and random values are often valid.
const label = fc.constantFrom("a", "b", "kind", "x-1");
const scalar = fc.constantFrom(null, true, false, 0, 1, 2.5, -3, 2 ** 60, "", "a", "b", "😀😀");
const small = fc.nat(2);
const some = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: 1, maxLength: 3 });
const byLabel = <T>(item: fc.Arbitrary<T>) =>
  fc.dictionary(label, item, { maxKeys: 3, noNullPrototype: true });
const keywords = (type: unknown, model: Record<string, fc.Arbitrary<unknown>>) =>
  fc.record(model, { requiredKeys: [], noNullPrototype: true }).map((schema): Schema => {
    const kept = Object.entries(schema).filter((_, index, all) => all.length < 4 || index % 2 === 0);
    return { type, ...Object.fromEntries(kept) };
  });

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    fc.array(tie("value"), { maxLength: 3 }),
    byLabel(tie("value")),
    byLabel(tie("value")),
  ),
}));

const { schema } = fc.letrec<{ schema: Schema; part: Schema | boolean; object: Schema }>((tie) => ({
  part: fc.oneof(
    { weight: 8, arbitrary: tie("schema") },
    { weight: 1, arbitrary: fc.constantFrom<Schema | boolean>(true, false, { $ref: "#" }) },
  ),
  object: fc
    .tuple(
      byLabel(tie("part")),
      keywords("object", {
        required: fc.uniqueArray(label, { maxLength: 1 }),
        additionalProperties: tie("part"),
        patternProperties: tie("part").map((part) => ({ "^x-": part })),
      }),
    )
    .map(([properties, rest]) => ({ properties, ...rest })),
  schema: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      some(scalar).map((values) => ({ enum: [...new Set(values)] })),
      keywords(["string", "null"], { minLength: small, maxLength: small }),
      keywords(["integer", "boolean"], { minimum: small, exclusiveMaximum: small }),
      keywords(["number", "string"], { maximum: small }),
    ),
    tie("object"),
    keywords("array", {
      items: fc.oneof(tie("part"), some(tie("part"))),
      additionalItems: tie("part"),
      minItems: small,
    }),
    fc
      .tuple(
        fc.constantFrom("allOf", "anyOf", "oneOf"),
        some(fc.oneof(tie("schema"), tie("object"))),
        fc.option(tie("object")),
      )
      .map(([keyword, parts, own]) => ({ ...own, [keyword]: parts })),
    fc
      .tuple(tie("object"), tie("object"), tie("object"))
      .map(([own, test, then]) => ({ ...own, if: test, then })),
    some(tie("object")).map((objects) => ({
      oneOf: objects.map((own, index) => ({
        ...own,
        properties: { ...(own.properties as object), kind: { const: ["a", "b", true][index] } },
        required: index === 0 ? [] : ["kind"],
      })),
    })),
  ),
}));

/** Expects `result` to be `given`, apart from properties that none of the schemas that it satisfies provides for. */
function expectKept(
  result: unknown,
  given: unknown,
  schemas: unknown[],
  applying: (schema: unknown, value: unknown) => Schema[],
) {
  const own = schemas.flatMap((each) => applying(each, given));
  if (typeof given !== "object" || given === null) expect(result).toBe(given);
  else if (Array.isArray(given)) {
    expect(result).toHaveLength(given.length);
    for (const [index, item] of given.entries()) {
      const parts = own.map(({ items, additionalItems }) =>
        Array.isArray(items) ? ((items[index] as unknown) ?? additionalItems) : items,
      );
      expectKept((result as unknown[])[index], item, parts, applying);
    }
  } else {
    expect(Object.keys(given)).toEqual(expect.arrayContaining(Object.keys(result as object)));
    for (const [key, part] of Object.entries(given)) {
      const parts = own.flatMap(({ properties, patternProperties, additionalProperties }) => {
        const patterned = key.startsWith("x-")
          ? (patternProperties as Schema | undefined)?.["^x-"]
          : undefined;
        return (properties as Schema | undefined)?.[key] ?? patterned ?? additionalProperties ?? [];
      });
      if (parts.length > 0) expect(result).toHaveProperty([key]);
      if (key in (result as object)) expectKept((result as Schema)[key], part, parts, applying);
    }
  }
}

test("every valid value passes through a script, alike on both tiers", () => {
  const engines = (["off", "always"] as const).map((jit) => createEngine({ jit }));
  let valid = 0;
  const property = fc.property(schema, fc.array(value, { minLength: 40, maxLength: 40 }), (root, values) => {
    const ajv = new Ajv({ strict: false, meta: false, validateSchema: false, code: { optimize: false } });
    ajv.addSchema(root, "root");
    const pointers = new Map<unknown, string>();
    const visit = (part: unknown, pointer: string) => {
      if (typeof part !== "object" || part === null) return;
      pointers.set(part, pointer);
      for (const [key, inner] of Object.entries(part)) visit(inner, `${pointer}/${encodeURIComponent(key)}`);
    };
    visit(root, "root#");
    const applying = (part: unknown, given: unknown): Schema[] => {
      const pointer = pointers.get(part);
      if (pointer === undefined || !ajv.validate(pointer, given)) return [];
      const { $ref, allOf, anyOf, oneOf, then, if: condition } = part as Schema;
      const inner = [
        $ref === "#" && root,
        allOf,
        anyOf,
        oneOf,
        applying(condition, given).length > 0 && then,
      ];
      return [part as Schema, ...inner.flat().flatMap((each) => applying(each, given))];
    };
    const type = t.fromSchema("S", root);
    const scripts = engines.map((engine) => engine.compile("x", { inputs: { x: type }, output: type }));
    for (const given of values.filter((each) => ajv.validate("root", each))) {
      valid++;
      const [first, second] = scripts.map((script) => {
        const outcome: Record<string, unknown> = {};
        outcome.result = script.run({ x: given }, { onFinish: (usage) => (outcome.usage = usage) });
        return outcome;
      });
      expect(second).toStrictEqual(first);
      expectKept(first?.result, given, [root], applying);
    }
  });
  fc.assert(property, { numRuns: RUNS, seed: SEED });
  expect(valid).toBeGreaterThan(RUNS * 3);
});
