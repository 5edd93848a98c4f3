import { describe, expect, test } from "vitest";
import { createEngine, host, LimitError, t } from "../../lib/index.js";
import { explain, explainAsync, formatExplanation, type Step } from "../../lib/tools.js";

const Item = t.record("Item", { qty: t.int32, ok: t.boolean });
const Order = t.record("Order", {
  country: t.string,
  total: t.decimal,
  secret: t.string,
  vip: t.boolean,
  items: t.array(Item),
  coupon: t.option(t.record("Coupon", { code: t.string })),
});
const calls: string[] = [];
const engine = createEngine({
  functions: {
    in_eu: host.fn([t.string], t.boolean, (country) => calls.push(country) > 0),
    "ship.cost": host.fn(
      { kilos: t.int32, fast: t.default(t.boolean, false) },
      t.int32,
      ({ kilos }) => kilos * 2,
    ),
    rate: host.effect([], t.int32, () => Promise.resolve(7)),
  },
  modules: {
    "bank.ava": `namespace bank
export record Account (owner: String, private pin: Int32)
export fn open_for: (owner: String) => Account
    Account(owner, 4711)
end fn
export fn big: (n: Int32) => Boolean
    n > 10
end fn`,
  },
});
const inputs = {
  order: {
    country: "DE",
    total: "80.00",
    secret: "hunter2",
    vip: false,
    coupon: { code: "X" },
    items: Array.from({ length: 40 }, (_, qty) => ({ qty, ok: qty !== 20 })),
  },
  data: { user: { age: 20 }, tags: ["a"] },
};

const compile = (source: string) => engine.compile(source, { inputs: { order: Order, data: t.json } });
const stepsOf = (source: string) => explain(compile(source), inputs).steps;
const brief = ({ kind, text, label, value, operands = [] }: Step) =>
  `${kind} ${label ?? text} → ${value}${operands.map((operand) => ` | ${operand.value}`).join("")}`;

// prettier-ignore
test.each<[string, string[]]>([
  ["order.total > 100", ["input order.total → 80.00", "comparison order.total > 100 → false | 80.00 | 100"]],
  ["order.vip and order.total > 100", ["input order.vip → false"]],
  ["in_eu(order.country) or order.vip", ['input order.country → "DE"', "condition in_eu(order.country) → true"]],
  ["let net := 2 * 3\nmut fee := net + 1\nfee", ["variable net → 6", "variable fee → 7"]],
  ['let ok := in_eu("DE")\nlet f := (n: Int32) => n\nf(1)', ['call in_eu("DE") → true', "variable ok → true"]],
  ["ship.cost(2) + ship.cost(fast := true, kilos := 3)", ["call ship.cost(2) → 4", "call ship.cost(fast := true, kilos := 3) → 6"]],
  ['in_eu("DE")', ['condition in_eu("DE") → true']],
  ['order.country.starts_with("D")', ['input order.country → "DE"', 'condition order.country.starts_with("D") → true']],
  ["order.coupon?.code", ['input order.coupon?.code → Some("X")']],
  ["order.items[2].qty.abs()", ["input order.items[2].qty → 1"]],
  ["data.user.age >= 18", ["input data.user.age → 20", "comparison data.user.age >= 18 → true | 20 | 18"]],
  ['"b" not in data.tags', ['input data.tags → ["a"]', 'comparison "b" not in data.tags → true | "b" | ["a"]']],
  ["data.nick = null", ["input data.nick → null", "comparison data.nick = null → true | null | null"]],
  ["(1 + 2) * 2 < 5.5", ["comparison (1 + 2) * 2 < 5.5 → false | 6 | 5.5"]],
  ['if order.vip then "a" else "b"', ["input order.vip → false", 'branch else → "b"']],
  ["if 1 < 2 then println(1) end if", ["comparison 1 < 2 → true | 1 | 2", "branch if 1 < 2 → "]],
  ["if order.vip then println(1) end if", ["input order.vip → false"]],
  [
    "match Some(3)\n case Some(n) if n > 5 => 1\n case _ => 2\nend match",
    ["comparison n > 5 → false | 3 | 5", "branch case _ → 2 | Some(3)"],
  ],
  ["let (a, b) := (1, 2)\n{3, 1}.sorted().length + a", ["variable a → 1", "variable b → 2"]],
  ["{true}.all(x => x)", ["condition x → true", "condition {true}.all(x => x) → true"]],
  ["import bank.*\ntrue && big(3)", ["comparison n > 10 → false | 3 | 10", "condition big(3) → false"]],
  [
    "fn a: (n: Int32) => Boolean\n true && b(n)\nend fn\nfn b: (n: Int32) => Boolean\n {n}.has(2)\nend fn\na(2)",
    ["condition b(n) → true", "condition a(2) → true"],
  ],
  [
    "mut xs := {1}\nlet before := 2 in xs\nxs[1] := 2\nbefore",
    ["variable xs → {1}", "comparison 2 in xs → false | 2 | {1}", "variable before → false"],
  ],
  ["let u := data.user\nu.age", ['input data.user → {"age":20,…}', 'variable u → {"age":20,…}']],
  ["let o := order\no.vip", ["input order → Order(vip := false, …)", "variable o → Order(vip := false, …)"]],
  ['import bank.*\nmatch open_for("Al")\n case _ => 1\nend match', ['branch case _ → 1 | Account(owner := "Al", …)']],
  [
    'record Cents (n: Int32)\ninstance Show[Cents]\n fn show: (c: Cents) => String\n  "$(c.n)c"\n end fn\nend instance\nCents(1) = Cents(2)',
    ["comparison Cents(1) = Cents(2) → false | 1c | 2c"],
  ],
])("the steps of %j", (source, expected) => {
  const steps = stepsOf(source);
  expect(steps.map(brief)).toEqual(expected);
  expect(JSON.parse(JSON.stringify(steps))).toStrictEqual(steps);
  for (const { span, text } of steps)
    if (span.file === "script.ava") expect(source.slice(span.start, span.end)).toBe(text);
});

test("each host call is made once, even by a Show", () => {
  calls.length = 0;
  const source = `record Place (code: String)
instance Show[Place]
    fn show: (place: Place) => String
        "$(in_eu(place.code))"
    end fn
end instance
in_eu("FR") && Place("a") = Place("b")`;
  expect(stepsOf(source).at(-1)?.operands?.[0]?.value).toBe('Place(code := "a")');
  expect(calls).toEqual(["FR"]);
});

test("the host's own Show is not called", () => {
  const User = t.opaque("User");
  const instances = [host.instance("Show", User, { show: () => expect.unreachable() })];
  const script = createEngine({ instances }).compile("user", { inputs: { user: User } });
  expect(explain(script, { user: {} }).value).toBe("<User>");
});

test("a field that the script does not read is not touched", () => {
  const order = Object.defineProperty({ ...inputs.order }, "secret", { get: () => expect.unreachable() });
  const explanation = explain(compile("let o := order\no.total"), { ...inputs, order });
  expect(structuredClone(explanation)).toMatchObject({ result: "80.00", value: "80.00" });
});

test("Json that is read as it is asked for is not read to be shown", () => {
  const data = {
    a: 1,
    get b(): never {
      return expect.unreachable();
    },
  };
  const { result, steps } = explain(compile("{data}.any(d => d.a = 1)"), { ...inputs, data });
  expect([result, steps[0]?.value]).toEqual([true, "{…}"]);
});

describe("size", () => {
  test("a long loop keeps its ends and the round that differs, and counts the rest", () => {
    const steps = stepsOf("mut n := 0\nfor item in order.items\n if !item.ok then n += 1 end if\nend for\nn");
    const told = steps.flatMap(({ kind, rounds, count }) =>
      kind === "condition" ? rounds : count ? [-count] : [],
    );
    expect(told).toEqual([1, 2, 3, 4, 5, -15, 21, -14, 36, 37, 38, 39, 40]);
  });

  test.each([
    ["a lambda", "1.to(9000).to_array().filter(n => n > 0).length"],
    ["recursion", "fn f: (n: Int32) => Int32\n if n < 2 then 1 else f(n - 1) + f(n - 2)\nend fn\nf(17)"],
    ["nested loops", `${"for i in 1.to(9)\n".repeat(4)}if i > 0 then () end if\n${"end for\n".repeat(4)}`],
  ])("%s is bounded", (_, source) => {
    const steps = stepsOf(source);
    expect(steps.length).toBeLessThanOrEqual(1000);
    expect(steps.some(({ kind }) => kind === "omitted")).toBe(true);
  });

  test.each(['"x".repeat(500000)', "1.to(50000).to_array()", "BigInt(7) ^ 9000", '{"k": "v".repeat(900)}'])(
    "%s is cut short",
    (value) => {
      const [variable, step] = stepsOf(`let v := ${value}\nv = v`);
      expect(variable?.value.length).toBeLessThan(250);
      expect(step?.operands?.[0]?.value.length).toBeLessThan(250);
    },
  );
});

test("a run that is stopped has its error and the steps so far", () => {
  const script = compile("mut i := 0\nwhile i < 10\n i += 0\nend while");
  const { error, steps } = explain(script, inputs, { limits: { fuel: 1000 } });
  expect(error).toBeInstanceOf(LimitError);
  expect(() => script.run(inputs, { limits: { fuel: 1000 } })).toThrow(error?.message);
  expect(steps.at(-1)).toMatchObject({ text: "i < 10", value: "true" });
});

test("effects that wait need the async twin", async () => {
  const script = compile("n <- rate()\nn > 5");
  expect(explain(script, inputs).error?.code).toBe("async-required");
  expect(await explainAsync(script, inputs)).toMatchObject({
    result: true,
    value: "true",
    steps: [{ value: "7" }, { value: "7" }, { value: "true" }],
  });
});

test("the host's own mistakes are thrown", () => {
  expect(() => explain("1 > 2" as never)).toThrow("Expected a script made with `engine.compile`");
  expect(() => explain(compile("1"), inputs, { fuel: 1 } as never)).toThrow("is not one of the options");
});

test("the text reads as sentences, and cannot control a terminal", () => {
  const source = `if order.total >= 100 or order.country = "\u001b[2J" then
    "free"
else
    "pay"
end if`;
  expect(formatExplanation(structuredClone(explain(compile(source), inputs)))).toBe(
    String.raw`line 1  order.total is 80.00
        order.total >= 100 is false, because 80.00 is not at least 100
        order.country is "DE"
        order.country = "\u{1B}[2J" is false, because "DE" is not equal to "\u{1B}[2J"
        order.total >= 100 or order.country = "\u{1B}[2J" is false
line 4  So it takes the branch ${"`else`"}, which gives "pay"
The result is "pay".`,
  );
});

test("an effect's answer is a step, and so is a call that gives the result after it", async () => {
  const { steps } = await explainAsync(compile('n <- rate()\n"$n".starts_with("7")'), inputs);
  expect(steps.map(brief)).toEqual([
    "call rate() → 7",
    "variable n → 7",
    'condition "$n".starts_with("7") → true',
  ]);
});
