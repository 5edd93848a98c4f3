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

export const TOOL_NAMES = ["complete", "hover", "findDefinition", "signatureHelp"];

/** Asks every tool, checks each answer against the source, and gives the names of the tools that had one. */
export function useAll(own: Engine, source: string, offset: number): string[] {
  const completions = complete(own, source, offset);
  const described = hover(own, source, offset);
  const definition = findDefinition(own, source, offset);
  const signature = signatureHelp(own, source, offset);
  for (const { start, end } of described ? [completions, described] : [completions])
    expect([0, start, offset, end, source.length]).toEqual(
      [0, start, offset, end, source.length].sort((a, b) => a - b),
    );
  if (definition?.file === "script.ava")
    expect(source.slice(definition.start, definition.end)).toMatch(/^\S/);
  if (signature) expect(signature.label).toContain("=>");
  const answers = [completions.items[0], described, definition, signature];
  return TOOL_NAMES.filter((_, index) => answers[index] !== undefined);
}
