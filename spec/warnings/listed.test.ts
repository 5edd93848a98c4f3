/** Strings whose values the host lists. */

import { describe, expect, test } from "vitest";
import { applyFix } from "../../lib/diagnostics/fix.js";
import { createEngine, host, t } from "../../lib/index.js";
import { complete } from "../../lib/tools.js";
import { echo, thrownBy, TIERS } from "../host/support.js";

const Plan = t.literal("free", "team");
const Account = t.fromSchema("Account", {
  type: "object",
  required: ["plan", "past", "seats"],
  properties: {
    plan: { enum: ["free", "team"] },
    next: { enum: ["free", "team"] },
    past: { type: "array", items: { enum: ["free", "team"] } },
    seats: { type: "array", items: { properties: { plan: { enum: ["free", "team"] } }, required: ["plan"] } },
  },
});
const inputs = { plan: Plan, a: Account, owner: t.option(Account), sign: t.literal('$a"\n', "b") };
const a = { plan: "team", past: ["free"], seats: [{ plan: "free" }] };
const values = { plan: "team", a, owner: a, sign: "b" } as const;
const functions = { best: host.fn([], Plan, () => "team" as const) };
const engines = TIERS.map((jit) => createEngine({ jit, functions }));
const check = (source: string) => engines[0]!.check(source, { inputs });
const onPlans = (subject: string, more = "") =>
  `match ${subject}\n case "free" => 0\n case "team" => 1\n${more}end match`;

test.each([
  'plan = "taem"',
  '"taem" != a.plan',
  'a.next = "taem"',
  'a.next = Some("taem")',
  'owner?.plan = "taem"',
  '(a.next ?? "none") = "taem"',
  'plan in {"free", "taem"}',
  'plan not in ["taem"]',
  '"taem" in a.past',
  'a.past[1] = "taem"',
  'best() = "taem"',
  'let p := a.plan\np = "taem"',
  'a.seats.any(seat => seat.plan = "taem")',
  '{p = "taem" for p in a.past}',
  'match plan\n case "free" | "taem" => 0\n case _ => 1\nend match',
  'match a.next\n case Some(p) => p = "taem"\n case None => false\nend match',
  'a with (next := Some("taem"))',
  'mut b := a\nb.plan := if plan = "free" then "taem" else "free"\nb',
  'Account("taem", None, {}, {})',
])("a misspelt value is a warning, with its fix: %s", (source) => {
  const diagnostics = check(source);
  expect(diagnostics).toMatchObject([{ severity: "warning", code: "unlisted-value" }]);
  expect(applyFix(source, diagnostics[0]!.fixes![0]!)).toBe(source.replace("taem", "team"));
});

test("so is a misspelt result, and a fix is the value whatever its characters", () => {
  expect(engines[0]!.check('"taem"', { output: Plan })).toMatchObject([{ code: "unlisted-value" }]);
  const fixed = applyFix('sign = "other"', check('sign = "other"')[0]!.fixes![0]!);
  expect(engines[0]!.compile(fixed, { inputs }).run({ ...values, sign: '$a"\n' })).toBe(true);
});

describe.each(engines)("on each tier", (engine) => {
  test.each([
    ['plan + "s" = "teams"', true],
    ['plan.upper() = "TEAM" && "ea" in plan && plan in "a team"', true],
    ['(a.next ?? "none") = "none"', true],
    ['(if a.next.is_some() then plan else "x") = "x"', true],
    ['{plan, "x"}[2] = "x" && (p := plan + "s").p = "teams"', true],
    ['mut p := plan\np := "x"\np = "x"', true],
    ['mut ps := a.past\nps[1] := "x"\nps[1] = "x"', true],
    ['(plan :: String) = "x"', false],
    ['{plan: 1}.get("team") + plan.length', 5],
    ['plan + "s"', "teams"],
    [onPlans("plan"), 1],
    [onPlans("a.seats[1].plan"), 0],
    [onPlans("plan", " case _ => 2\n"), 1],
    [onPlans('a.next ?? "free"'), 0],
    [onPlans('plan + "s"', " case _ => 2\n"), 2],
    [
      'match (plan, a.next)\n case ("free", _) => 0\n case ("team", None) => 1\n case (_, Some("free" | "team")) => 2\nend match',
      1,
    ],
  ])("it is otherwise a String, and a match on them all is complete: %s", (source, result) => {
    expect(engine.compile(source, { inputs, strict: true }).run(values)).toEqual(result);
  });

  test("a value that the script has put there takes no case that is not its own", () => {
    const run = (more: string) =>
      engine
        .compile(`let b := a with (plan := plan + "s")\n${onPlans("b.plan", more)}`, { inputs })
        .run(values);
    expect(thrownBy(() => run("")).code).toBe("unlisted-value");
    expect(run(" case _ => 2\n")).toBe(2);
  });
});

test.each([
  ['match plan\n case "free" => 0\nend match', '`"team"`'],
  [onPlans('plan + "s"'), '`""`'],
  [`mut p := plan\n${onPlans("p")}`, '`""`'],
])("a match that can miss is refused: %s", (source, missing) => {
  expect(check(source)).toMatchObject([
    { code: "non-exhaustive", message: `This \`match\` does not cover ${missing}.` },
  ]);
});

test("another value is refused both ways", () => {
  expect(thrownBy(() => echo(Plan, "gold")).message).toBe(
    'x: expected "free" or "team", but found the string "gold".',
  );
  const script = engines[0]!.compile('plan + "s"', { inputs, output: Plan });
  expect(thrownBy(() => script.run(values)).path).toBe("result");
  expect(() => t.literal()).toThrow("at least one");
});

test.each([
  ['plan = "|"', 'plan = "free"'],
  ['a.next != "t|x" && true', 'a.next != "free" && true'],
  ['if plan = "|', 'if plan = "free'],
  ['plan in {"team", "|"}', 'plan in {"team", "free"}'],
  ['match a.plan\n case "|', 'match a.plan\n case "free'],
  ['a with (plan := "|")', 'a with (plan := "free")'],
  ["plan = |", 'plan = "free"'],
])("the editor completes them: %s", (marked, completed) => {
  const source = marked.replace("|", "");
  const { start, end, items } = complete(engines[0]!, source, marked.indexOf("|"), { inputs });
  expect(items.slice(0, 2).map(({ label }) => label)).toEqual(["free", "team"]);
  expect(source.slice(0, start) + items[0]!.insert + source.slice(end)).toBe(completed);
});

test("other strings have no completions", () => {
  expect(complete(engines[0]!, 'plan.upper() = ""', 16, { inputs }).items).toEqual([]);
});
