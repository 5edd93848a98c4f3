import { expect } from "vitest";
import { createEngine, host, t, type Engine } from "../../lib/index.js";
import { complete, findDefinition, hover, signatureHelp } from "../../lib/tools.js";

const Item = t.record("Item", { sku: t.string, price: t.decimal, qty: t.int32 });
const Order = t.record("Order", {
  country: t.string,
  "first name": t.string,
  type: t.enum("Kind", ["Retail", "Trade"]),
  coupon: t.option(t.string),
  items: t.array(Item),
});

export const TAX = `namespace shop.tax

--- The rate of a country.
export fn rate: (country: String, reduced: Boolean := false) => Decimal
    usual()
end fn

fn usual: () => Decimal
    0.2
end fn

export record Account (id: Int32, private pin: Int32)

export fn masked: (account: Account) => String
    "#$account.id"
end fn

export enum Band
    object Low
    private object Secret
end enum`;

export const engine = createEngine({
  values: { vat: host.value(t.decimal, "0.19") },
  functions: { in_eu: host.fn([t.string], t.boolean, () => true) },
  modules: { "tax.ava": TAX, "shop/units.ava": "export const dozen: Int32 := 12" },
});

export const options = { inputs: { order: Order } };

/** The arguments of a tool, for a source whose cursor is marked with `‸`. */
export function at(marked: string) {
  return [engine, marked.replace("‸", ""), marked.indexOf("‸"), options] as const;
}

/** Asks every tool, and checks that its answer is within the source. */
export function useAll(own: Engine, source: string, offset: number) {
  const { start, end } = complete(own, source, offset);
  expect([0 <= start, start <= offset, offset <= end, end <= source.length]).not.toContain(false);
  expect(hover(own, source, offset)?.end ?? 0).toBeLessThanOrEqual(source.length);
  expect(findDefinition(own, source, offset)?.start ?? 0).toBeGreaterThanOrEqual(0);
  expect(signatureHelp(own, source, offset)?.label ?? "=>").toContain("=>");
}
