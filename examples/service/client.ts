/** A tenant's side of the service, with some rules and an order to try it on. */

import { once } from "node:events";
import { request, type IncomingMessage } from "node:http";
import { json } from "node:stream/consumers";

export const FREE_SHIPPING = `let total := order.lines.map(line => line.price * line.qty).sum()
in_eu(order.country) && total >= 50`;

/** Its author forgot `i += 1`. */
export const RUNAWAY = `mut i := 1
mut found := false
while i <= order.lines.length()
    if order.lines[i].qty > 10 then found := true end if
end while
found`;

export const ORDER = {
  country: "DE",
  lines: [
    { sku: "tea", price: "4.50", qty: 2 },
    { sku: "mug", price: "7.90", qty: 4 },
  ],
};

export interface Reply {
  readonly status: number;
  readonly result?: boolean;
  readonly error?: { readonly code: string };
  readonly text?: string;
}

export class Tenant {
  constructor(
    private readonly serviceUrl: string,
    private readonly name: string,
  ) {}

  save(rule: string, source: string): Promise<Reply> {
    return this.send("PUT", rule, source);
  }

  run(rule: string, order: object = ORDER): Promise<Reply> {
    return this.send("POST", `${rule}/run`, JSON.stringify({ order }));
  }

  explain(rule: string, order: object = ORDER): Promise<Reply> {
    return this.send("POST", `${rule}/explain`, JSON.stringify({ order }));
  }

  private async send(method: string, path: string, body: string): Promise<Reply> {
    const sent = request(`${this.serviceUrl}/tenants/${this.name}/rules/${path}`, { method }).end(body);
    const [response] = (await once(sent, "response")) as [IncomingMessage];
    return { status: response.statusCode ?? 0, ...((await json(response)) as object) };
  }
}
