/**
 * Two tenants use the rules service. Run it with `npx tsx examples/service/main.ts`, and add `--serve` to keep it
 * listening afterwards.
 */

import { FREE_SHIPPING, ORDER, RUNAWAY, Tenant, type Reply } from "./client.js";
import { startService } from "./service.js";

const service = await startService();
const acme = new Tenant(service.url, "acme");
const globex = new Tenant(service.url, "globex");

show("acme saves a rule with a slip", await acme.save("shipping", 'order.contry = "DE"'));
show("acme saves it again", await acme.save("shipping", FREE_SHIPPING));
show("globex saves a loop that never ends", await globex.save("bulk", RUNAWAY));

const runaway = globex.run("bulk");
show("acme runs its rule while that loop is busy", await acme.run("shipping"));
show("globex is stopped", await runaway);
show("acme asks why", await acme.explain("shipping"));
show("acme sends a bad order", await acme.run("shipping", { ...ORDER, country: 49 }));

if (process.argv.includes("--serve")) console.log(`Listening on ${service.url}. Ctrl-C stops it.`);
else await service.close();

function show(title: string, { status, result, text }: Reply): void {
  const detail = text ?? (result === undefined ? "" : String(result));
  console.log(`${title}: ${status}\n${detail}`.trimEnd().replaceAll("\n", "\n    "), "\n");
}
