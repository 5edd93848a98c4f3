/** Formats and orders for a locale. The expected values follow CLDR's patterns, and ISO 4217's minor units. */

import { describe, expect, test } from "vitest";
import { run, TIERS } from "./run.js";

function outcome(expression: string) {
  const [interpreted, compiled] = TIERS.map((jit) => run(`println(${expression})`, jit));
  expect(compiled).toEqual(interpreted);
  return interpreted;
}

const exact = (digits: string) => `(${digits} :: Decimal)`;

// prettier-ignore
test.each([
  ['1234567.891.format_number("en-US")', "1,234,567.891"],
  ['1234567.891.format_number("de", 2)', "1.234.567,89"],
  ['1234567.format_number("en-IN")', "12,34,567"],
  ['1234.format_number("en", places := 2)', "1,234.00"],
  ['1.005.format_number("en", 2)', "1.01"],
  ['(1.1 :: Float32).format_number("en")', "1.1"],
  ['(-0.001).format_number("en", 2)', "0.00"],
  ['(-2.5).format_number("en", 0)', "-3"],
  ['(1.0 / 0).format_number("en")', "∞"],
  ['Int64.MIN.format_number("en")', "-9,223,372,036,854,775,808"],
  ['(BigInt(10) ^ 24 + 1).format_number("en")', "1,000,000,000,000,000,000,000,001"],
  [`${exact("1234.50")}.format_number("en")`, "1,234.50"],
  [`(${exact("2")} / 3).format_number("en")`, "0.66666666666666666667"],
  [`${exact("0.004999999999999999999999999999")}.format_number("en", 2)`, "0.00"],
  [`${exact("7e-9999")}.format_number("en", 1)`, "0.0"],
  ['0.07.format_percent("en")', "7%"],
  ['0.256.format_percent("de")', "25,6\u00a0%"],
  ['0.145.format_percent("en", 0)', "15%"],
  ['0.25.format_percent("tr")', "%25"],
  [`${exact("12345678901234567890.125")}.format_currency("en-US", "USD")`, "$12,345,678,901,234,567,890.13"],
  ['(-5).format_currency("en-US", "usd")', "-$5.00"],
  ['1234.5.format_currency("de-DE", "EUR")', "1.234,50\u00a0€"],
  ['1234.5.format_currency("en", "JPY")', "¥1,235"],
  ['1.5.format_currency("en", "KWD")', "KWD\u00a01.500"],
  ['1234.5.format_currency("en", "USD", 0)', "$1,235"],
  ['{"z", "ä", "B", "a"}.locale_sorted("de")', '{"a", "ä", "B", "z"}'],
  ['{"z", "ä", "B", "a"}.locale_sorted("sv")', '{"a", "B", "z", "ä"}'],
  ['{"ch", "d", "i"}.locale_sorted("cs")', '{"d", "ch", "i"}'],
  ['{"côte", "coté"}.locale_sorted("fr-CA")', '{"côte", "coté"}'],
  ['{"côte", "coté"}.locale_sorted("fr")', '{"coté", "côte"}'],
  ['{"a10", "a2"}.locale_sorted("en-u-kn")', '{"a2", "a10"}'],
  ['"e\\u{301}".locale_compare("é", "en")', "EqualTo"],
  ['{3, 2, 1}.locale_sorted_by(n => if n = 2 then "a" else "b", "en")', "{2, 3, 1}"],
])("%s is %s", (expression, expected) => {
  expect(outcome(expression)).toMatchObject({ lines: [expected], error: undefined });
});

describe("what is unknown is refused by name", () => {
  test.each([
    ...["", "xx", "und", "en_US", "English", "de-SW", "en decimal", "x-private"].map((locale) => [
      `1.format_number("${locale}")`,
      `a locale such as "en-US", "de" or "pt-BR", but was given "${locale}"`,
    ]),
    ['{"a"}.locale_sorted("xx")', 'was given "xx"'],
    ['1.format_currency("en", "ABC")', "a currency code"],
    ['1.format_currency("USD", "en-US")', "after the locale"],
    ['1.format_percent("en", -1)', "from 0 to 20"],
    ['1.format_number("en", 21)', "from 0 to 20"],
    [`${exact("1e400")}.format_number("en")`, "up to 1e308"],
  ])("%s", (expression, cause) => {
    const error = { code: "invalid-argument", message: expect.stringContaining(cause) };
    // A literal would be refused when compiling.
    const computed = expression.replace(/"[^"]*"(?=[,)])/g, '($& + "")');
    expect(outcome(computed).error).toMatchObject(error);
  });
});

test("a run pays once for each format, whether or not another run has prepared it", () => {
  const fuelOf = (count: number) => outcome(`1.to(${count}).map(n => n.format_number("pt-BR"))`).fuel;
  expect(fuelOf(1)).toBeGreaterThan(3000);
  expect(fuelOf(2) - fuelOf(1)).toBeLessThan(300);
});
