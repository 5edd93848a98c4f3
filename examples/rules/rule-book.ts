/** Keeps each tenant's rules, and tries them on that tenant's events. */

import { AvaError, CompileError, createEngine, host, t, type Diagnostic, type Script } from "avascript";
import { z } from "zod";

export const eventSchema = z.object({
  kind: z.enum(["purchase", "refund"]),
  at: z.date(),
  /** Money travels as whole cents. */
  cents: z.int(),
  currency: z.enum(["EUR", "USD"]),
  coupon: z.string().optional(),
  customer: z.object({ country: z.string(), since: z.date(), referrer: z.string().nullable() }),
  lines: z.array(z.object({ sku: z.string(), qty: z.int32() })),
});

export type ShopEvent = z.infer<typeof eventSchema>;

type Rule = Script<{ event: ShopEvent }, boolean>;

export interface Verdict {
  readonly matched: string[];
  /** One rule's trouble never stops the others. */
  readonly problems: { readonly rule: string; readonly error: AvaError }[];
}

const EURO_RATES: Readonly<Record<string, string>> = { EUR: "1", USD: "0.92" };

const engine = createEngine({
  functions: { euro_rate: host.fn([t.string], t.decimal, (currency) => EURO_RATES[currency] ?? "0") },
  limits: { fuel: 20_000, memory: 1_000_000, timeMs: 1000, sourceLength: 10_000 },
});

const contract = { inputs: { event: t.fromSchema("Event", eventSchema) }, output: t.boolean };

export class RuleBook {
  private readonly tenants = new Map<string, Map<string, Rule>>();

  /** Returns the rule's mistakes. It is kept only if there are none, and `strict` counts each warning as one. */
  save(tenant: string, name: string, source: string): readonly Diagnostic[] {
    try {
      const rule = engine.compile(source, { ...contract, name, strict: true });
      this.tenants.set(tenant, (this.tenants.get(tenant) ?? new Map<string, Rule>()).set(name, rule));
      return [];
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      return error.diagnostics;
    }
  }

  judge(tenant: string, event: ShopEvent): Verdict {
    const verdict: Verdict = { matched: [], problems: [] };
    for (const [rule, script] of this.tenants.get(tenant) ?? []) {
      try {
        if (script.run({ event })) verdict.matched.push(rule);
      } catch (error) {
        if (!(error instanceof AvaError)) throw error;
        verdict.problems.push({ rule, error });
      }
    }
    return verdict;
  }
}
