/** Arguments for each type, as Ava expressions. A type that is missing here stops the walk, so none is passed over. */

import { closingBracket, splitList } from "./calls.js";

export interface Sample {
  readonly source: string;
  /** `large` takes much memory. `extreme` takes little, but may ask for much: a count, an exponent, a precision. */
  readonly size: "small" | "large" | "extreme";
}

/** The items of a large collection. A copy of one takes at least eight times as many bytes. */
export const ITEMS = 100_000;
export const CHARACTERS = 2 ** 20;

const LARGE_NUMBER = `(BigInt(1).shift_left(${8 * CHARACTERS}) - 1)`;
/** Small enough to be multiplied and divided within the default limits. */
const MIDDLING_NUMBER = "BigInt(7) ^ 10_000";
const MAX = "2_147_483_647";
const MIN = "-2_147_483_647";

/** An ordinary value first, then the large ones, then the extreme ones. */
type Choices = readonly [small: string, large?: readonly string[], extreme?: readonly string[]];

const text = (unit: string): string => `"${unit}".repeat(${CHARACTERS / unit.length})`;
const decimal = (written: string): string => `(Decimal.from_text("${written}") ?? 0)`;
const patterned = (pattern: string): string => `regex.compile('${pattern}').get_or(probe.nothing())`;
const STRINGS: Choices = ['"12"', [text("7"), text("é "), text("🇳🇴")]];
const FLOATS: Choices = ["1.5", [], ["3e38", "1e-38"]];

const PLAIN: Readonly<Record<string, Choices>> = {
  "()": ["()"],
  Boolean: ["true"],
  String: STRINGS,
  Int32: ["2", [], [MAX, MIN]],
  Float32: FLOATS,
  Float64: ["1.5", [], ["1e308", "5e-324"]],
  BigInt: ["12", [LARGE_NUMBER, `-${LARGE_NUMBER}`, MIDDLING_NUMBER], ["BigInt(2) ^ 127 - 1"]],
  Decimal: [
    "1.25",
    [`Decimal(${LARGE_NUMBER})`, `Decimal(-${LARGE_NUMBER}) * 0.1`, `Decimal(${MIDDLING_NUMBER}) * 1e-5000`],
    [decimal("7e999999999"), decimal("7e-999999999")],
  ],
  Range: ["1.to(3)", [], [`1.to(${MAX})`]],
  Where: ["Anywhere"],
  Comparison: ["LessThan"],
  RoundingMode: ["Decimal.RoundingMode.HalfEven"],
  Instant: ['Instant.parse("2024-03-31T01:30:00Z")'],
  Date: ["Date.of(2024, 3, 31)"],
  Duration: ["Duration.hours(1.5)"],
  Regex: [patterned("(\\d)1?"), [], [patterned("(.*){100}x")]],
  Url: [
    'Url.parse("https://a.example/?12=b")',
    [],
    ['Url.parse("https://a.example/?" ++ "a&".repeat(7000))'],
  ],
  Version: ['Version.parse("1.2.3")', [], ['Version.parse("1.2.3-" ++ "1.".repeat(120) ++ "a")']],
  JsonError: ['JsonError("a", "b", 1, 1)'],
  Json: [
    'Json.Object({"a": Json.Number(1)})',
    [
      `Json.Items(fill(${ITEMS}, Json.Null))`,
      `Json.Object({show(i): Json.Null for i in 1.to(${ITEMS})})`,
      `Json.Text(${text("7")})`,
      `Json.Number(Decimal(${LARGE_NUMBER}))`,
    ],
    ["Json.Number(1)", `Json.Number(${decimal("7e999999999")})`, `Json.Number(${decimal("7e-999999999")})`],
  ],
};

export function samplesOf(type: string): Sample[] {
  const [small, large = [], extreme = []] = choicesOf(type);
  return [
    { source: small, size: "small" },
    ...large.map((source) => ({ source, size: "large" as const })),
    ...extreme.map((source) => ({ source, size: "extreme" as const })),
  ];
}

function choicesOf(type: string): Choices {
  const plain = PLAIN[type];
  if (plain) return plain;
  if (/^U?Int\d+$|^Byte$/.test(type)) return ["5", [], [`${type.replace("Byte", "UInt8")}.MAX - 1`]];
  if (type === "String | Array[Byte]") return [STRINGS[0], [...(STRINGS[1] ?? []), `${text("7")}.bytes()`]];
  if (type === "String | Array[String]") return ['"10.0.0.0/8"', [text("7"), `fill(${ITEMS}, "::1")`]];
  if (type.startsWith("String | ")) return STRINGS;
  if (type === "(Int32, Int32)") return ["(1, 2)"];
  if (type.startsWith("(")) return [functionOf(type)];
  const [, name, inside = ""] = /^(\w+)\[(.*)\]$/.exec(type) ?? [];
  const last = splitList(inside).at(-1) ?? "";
  const item = (): string => choicesOf(last)[0];
  const items = (wrap: (all: string) => string): Choices => {
    const of = (count: number): string =>
      wrap(`${last === "Int32" ? "(48 + i) % 50_000" : item()} for i in 1.to(${count})`);
    return [of(3), [of(ITEMS)]];
  };
  switch (name) {
    case "Array":
      // Appending leaves the array a view of a longer buffer, which some ways of reading it copy.
      return items((all) => `((xs: ${type}) => (xs, xs ++ {${item()}})._1)({${all}})`);
    case "List":
      return items((all) => `{${all}}`);
    case "Set":
      if (last !== "Int32") {
        const distinct = last.startsWith("Option") ? "Some(i)" : last.startsWith("Set") ? "{i}" : "(i, i)";
        return [`{${distinct} for i in 1.to(2)}`, [`{${distinct} for i in 1.to(${ITEMS})}`]];
      }
      return ["{1, 2, 3}", [`1.to(${ITEMS}).to_set()`]];
    case "Table":
      if (inside.startsWith("String, "))
        return [`{"a": ${item()}}`, [`{show(i): ${item()} for i in 1.to(${ITEMS})}`]];
      if (inside.includes("Array")) return ["{1: {1}, 2: {2}}", [`{i: {i} for i in 1.to(${ITEMS})}`]];
      return ["{1: 1, 2: 2}", [`{i: i for i in 1.to(${ITEMS})}`]];
    case "Queue":
      return items((all) => `Queue.of({${all}})`);
    case "NonEmptyList":
      return items((all) => `NonEmptyList(${item()}, {${all}})`);
    case "Option":
      return [`Some(${item()})`];
    case "Either":
      return [`Right(${item()})`];
    case "IO":
    case "Task":
      return [`sync(${item()})`];
    case "Ref":
      return [`Ref(${item()})`];
    case "Lens":
      return ["Lens.make((n: Int32) => n, (n: Int32, m: Int32) => m)"];
    default:
      throw new Error(`There is no sample of ${type}.`);
  }
}

function functionOf(type: string): string {
  const end = closingBracket(type);
  const result = type.slice(end + " => ".length + 1);
  if (result === "Comparison") return "compare";
  const parameters = splitList(type.slice(1, end)).map((parameter, index) => `p${index}: ${parameter}`);
  return `(${parameters.join(", ")}) => ${choicesOf(result)[0]}`;
}
