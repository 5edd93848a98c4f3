/** A field that only some branches give is kept as an Option, and is left out where it is absent. */

import { expect, test } from "vitest";
import { createEngine, t } from "../../lib/index.js";
import { check, expectQuiet, run } from "./support.js";

const [DENY, ALLOW] = ['(allow := false, reason := "big")', "(allow := true)"];
const [denied, allowed] = [{ allow: false, reason: "big" }, { allow: true }];
const choice = `if vip then ${DENY} else ${ALLOW}`;

test.each([
  [choice, denied],
  [`if !vip then ${DENY} else ${ALLOW}`, allowed],
  [`if !vip then ${ALLOW} else ${DENY}`, denied],
  [
    `match qty\ncase 0 => ${ALLOW}\ncase 1 => (allow := true, limit := 5)\ncase _ => ${DENY}\nend match`,
    denied,
  ],
  [`if vip then return ${DENY} end if\n${ALLOW}`, denied],
  [`{${ALLOW}, ${DENY}}`, [allowed, denied]],
  [`{${DENY}} ++ {${ALLOW}}`, [denied, allowed]],
  [
    `{"a": ${DENY}, "b": ${ALLOW}}`,
    new Map<string, unknown>([
      ["a", denied],
      ["b", allowed],
    ]),
  ],
  [`{true, false}.map(c => if c then ${DENY} else ${ALLOW})`, [denied, allowed]],
  [`Some(${DENY}) ?? ${ALLOW}`, denied],
  [`{(r := ${DENY}), (r := ${ALLOW})}`, [{ r: denied }, { r: allowed }]],
  [
    `{(1, ${ALLOW}), (2, ${DENY})}`,
    [
      [1, allowed],
      [2, denied],
    ],
  ],
  [`{{${ALLOW}}, {${DENY}}}`, [[allowed], [denied]]],
  [`{Some(${ALLOW}), None, Some(${DENY})}`, [allowed, undefined, denied]],
  [`if vip then {"a": ${DENY}} else {"a": ${ALLOW}}`, new Map([["a", denied]])],
  [`do\n  println(1)\n  if vip then return ${DENY} end if\n  return ${ALLOW}\nend do`, denied],
  [
    `{(n := 0, why := nick), (n := price), (n := 1, why := "x")}`,
    [{ n: "0" }, { n: "200.00" }, { n: "1", why: "x" }],
  ],
  [`let r := ${choice}\nr.reason ?? "none"`, "big"],
  [`mut r := ${choice}\nr := ${ALLOW}\nr`, allowed],
  [`mut rs := {${DENY}, ${ALLOW}}\nrs.insert(${DENY})\nrs[-1]`, denied],
  [`let r := ${choice}\n(r = ${DENY}, r = (allow := false, reason := "small"))`, [true, false]],
  [`let r := if !vip then ${DENY} else ${ALLOW}\nr with (id := 1)`, { allow: true, id: 1 }],
  [`let r := ${choice}\n(r with (reason := "new")).reason.length`, 3],
  [`import ava.json\njson.encode({${DENY}, ${ALLOW}})`, JSON.stringify([denied, allowed])],
  ["import ava.json\njson.encode((a := nick))", '{"a":null}'],
  [`let r := ${DENY}\nlet rs: Array[(allow: Boolean, reason: Option[String])] := {r}\nrs`, [denied]],
  [
    "{(a := 1, line1 := 1), (a := 2, line2 := 2)}",
    [
      { a: 1, line1: 1 },
      { a: 2, line2: 2 },
    ],
  ],
  ["(a := nick)", { a: undefined }],
])("%j", (source, result) => {
  expectQuiet(source);
  expect(run(source)).toStrictEqual(result);
});

test("a record may leave out the Option fields of the type that is expected", () => {
  const output = t.record({ allow: t.boolean, reason: t.option(t.string) });
  const script = createEngine({ strict: true }).compile(choice, { inputs: { vip: t.boolean }, output });
  expect([true, false].map((vip) => script.run({ vip }))).toEqual([denied, allowed]);
});

test("a field that the host's output lacks is not dropped in silence", () => {
  const options = { inputs: { vip: t.boolean }, output: t.record({ allow: t.boolean }) };
  expect(createEngine().check(choice, options)).toMatchObject([
    { code: "dropped-field", fixes: [{ title: "Remove the field" }, {}] },
  ]);
});

test.each([
  'if vip then (total := 1) else (error := "x")',
  `if vip then ${DENY} else (allow := true, reson := "x")`,
  `if vip then ${DENY} else (allow := true, reason := 1, limit := 2)`,
])("records that are no one shape are refused: %j", (source) => {
  expect(check(source)).toMatchObject([{ severity: "error", code: "type-mismatch" }]);
});

test.each([
  ['{(a := 1), (a := 2, b := 1), (a := 3, b := "x")}.length', 3],
  ["show(if vip then (a := 1, f := (n: Int32) => n) else (a := 2))", "(a := 1)"],
  [
    `fn flip: (mut r: (allow: Boolean)) => ()\n  r.allow := true\nend fn\nmut r := ${choice}\nflip(r)\nr`,
    allowed,
  ],
])("a script that needs the field gone still runs, with a warning: %j", (source, result) => {
  expect(new Set(check(source).map(({ severity, code }) => `${severity} ${code}`))).toEqual(
    new Set(["warning dropped-field"]),
  );
  expect(run(source)).toStrictEqual(result);
});
