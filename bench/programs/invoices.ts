/**
 * Exact totals with a discount and tax, each rounded to cents. JavaScript has no decimals, so it counts cents in
 * `bigint`, which like `Decimal` is exact at any size. Lua counts them in its 64-bit integers.
 */

import type { Program } from "./program.js";

export const invoices: Program = {
  name: "Decimal invoice totals",
  size: 5_000,

  ava: `
record Line (price: Decimal, quantity: Int32)

fn total: (lines: Array[Line], discount: Decimal) => Decimal
    let gross := {line.price * line.quantity for line in lines}.sum()
    let net := (gross * (1 - discount)).round(2)
    net + (net * 19%).round(2)
end fn

export fn run: (count: Int32) => String
    let prices: Array[Decimal] := {4.50, 19.99, 0.35, 120.00, 7.25, 64.10, 2.05}
    mut sum: Decimal := 0
    for n in 1.to(count)
        let lines := {Line(prices[(n + i) mod1 7], n * i % 9 + 1) for i in 1.to(5)}
        sum += total(lines, if n % 3 = 0 then 10% else 0)
    end for
    show(sum)
end fn`,

  javascript: () => {
    interface Line {
      cents: bigint;
      quantity: number;
    }

    function percentOf(cents: bigint, percent: bigint): bigint {
      return (cents * percent + 50n) / 100n;
    }

    function total(lines: Line[], discount: bigint): bigint {
      let gross = 0n;
      for (const line of lines) gross += line.cents * BigInt(line.quantity);
      const net = percentOf(gross, 100n - discount);
      return net + percentOf(net, 19n);
    }

    return (count) => {
      const prices = [450n, 1999n, 35n, 12000n, 725n, 6410n, 205n];
      let sum = 0n;
      for (let n = 1; n <= count; n++) {
        const lines: Line[] = [];
        for (let i = 1; i <= 5; i++)
          lines.push({ cents: prices[(n + i - 1) % 7] as bigint, quantity: ((n * i) % 9) + 1 });
        sum += total(lines, n % 3 === 0 ? 10n : 0n);
      }
      return `${sum / 100n}.${String(sum % 100n).padStart(2, "0")}`;
    };
  },

  lua: `
local function percent_of(cents, percent)
  return (cents * percent + 50) // 100
end

local function total(lines, discount)
  local gross = 0
  for _, line in ipairs(lines) do gross = gross + line.cents * line.quantity end
  local net = percent_of(gross, 100 - discount)
  return net + percent_of(net, 19)
end

local function run(count)
  local prices, sum = { 450, 1999, 35, 12000, 725, 6410, 205 }, 0
  for n = 1, count do
    local lines = {}
    for i = 1, 5 do lines[i] = { cents = prices[(n + i - 1) % 7 + 1], quantity = n * i % 9 + 1 } end
    sum = sum + total(lines, n % 3 == 0 and 10 or 0)
  end
  return string.format("%d.%02d", sum // 100, sum % 100)
end`,
};
