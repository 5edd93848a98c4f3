/** Many tenants' rules over events that Zod describes. Run it with `npx tsx examples/rules/main.ts`. */

import { formatDiagnostic } from "avascript";
import { RuleBook, type ShopEvent } from "./rule-book.js";

const TENANT_COUNT = 200;

const book = new RuleBook();

const purchase: ShopEvent = {
  kind: "purchase",
  at: new Date("2030-03-10T09:30:00Z"),
  cents: 25_000,
  currency: "USD",
  customer: { country: "DE", since: new Date("2030-03-01T00:00:00Z"), referrer: null },
  lines: [
    { sku: "tea", qty: 2 },
    { sku: "cup", qty: 12 },
  ],
};

saveRules();
judgeEvents();
refuseBadRule();
reportBadEvent();

/** Each tenant has thresholds of its own. */
function rulesOf(tenant: number): Record<string, string> {
  return {
    large: `Decimal(event.cents) / 100 * euro_rate(event.currency) > ${100 + tenant}.50`,
    new_customer: `import ava.time.*\nevent.at.since(event.customer.since) < Duration.days(${1 + (tenant % 20)})`,
    unreferred: 'event.kind = "purchase" && event.customer.referrer.is_none()',
    staff_coupon: '(event.coupon ?? "").starts_with("STAFF")',
    bulk: `event.lines.any(line => line.qty >= ${5 + (tenant % 10)})`,
  };
}

function saveRules(): void {
  let saved = 0;
  for (let tenant = 0; tenant < TENANT_COUNT; tenant++) {
    for (const [name, source] of Object.entries(rulesOf(tenant))) {
      const [mistake] = book.save(`tenant-${tenant}`, name, source);
      if (mistake) throw new Error(formatDiagnostic(mistake, source));
      saved++;
    }
  }
  console.log(`Saved ${saved} rules for ${TENANT_COUNT} tenants.`);
}

function judgeEvents(): void {
  for (const [title, event] of Object.entries({
    purchase,
    "staff purchase": { ...purchase, coupon: "STAFF-7" },
  })) {
    const counts = new Map<string, number>();
    for (let tenant = 0; tenant < TENANT_COUNT; tenant++) {
      for (const rule of book.judge(`tenant-${tenant}`, event).matched)
        counts.set(rule, (counts.get(rule) ?? 0) + 1);
    }
    const summary = [...counts].sort().map(([rule, count]) => `${rule} ${count}`);
    console.log(`Tenants whose rules match a ${title}: ${summary.join(", ")}`);
  }
}

function refuseBadRule(): void {
  const source = 'event.customer.contry = "DE"';
  console.log("\nA bad rule is refused when it is saved:\n");
  for (const mistake of book.save("tenant-0", "german", source))
    console.log(formatDiagnostic(mistake, source));
}

function reportBadEvent(): void {
  // As from a producer that skipped validation.
  const lines = JSON.parse(
    '[{ "sku": "tea", "qty": 2 }, { "sku": "cup", "qty": "12" }]',
  ) as ShopEvent["lines"];
  console.log("\nA bad event is reported with its path, by the rules that read that part:\n");
  for (const { rule, error } of book.judge("tenant-0", { ...purchase, lines }).problems) {
    console.log(`${rule}: ${error.name}: ${error.message}`);
  }
}
