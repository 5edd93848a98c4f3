/** Makes up orders, the same ones each time, and keeps them in a JSON Lines file. */

import { createReadStream } from "node:fs";
import { writeFile } from "node:fs/promises";
import { createInterface } from "node:readline";

export interface StoredOrder {
  readonly id: number;
  readonly country: string;
  readonly tier: string;
  readonly coupon: string | null;
  readonly items: readonly { readonly sku: string; readonly price: string; readonly qty: number }[];
}

const COUNTRIES = ["DE", "FR", "NL", "US", "JP", "BR"];
const TIERS = ["bronze", "bronze", "silver", "gold", "platinum"];
const COUPONS = [null, null, null, "WELCOME", "BULK", "EXPIRED"];

export function* madeUpOrders(count: number): Generator<StoredOrder> {
  let state = 1;
  const below = (bound: number): number => (state = (state * 48_271) % 0x7fffffff) % bound;
  const oneOf = <T>(choices: readonly T[]): T => choices[below(choices.length)] as T;
  for (let id = 1; id <= count; id++) {
    const items = Array.from({ length: 1 + below(5) }, () => ({
      sku: `SKU-${below(1000)}`,
      price: ((99 + below(5000)) / 100).toFixed(2),
      qty: 1 + below(4),
    }));
    yield { id, country: oneOf(COUNTRIES), tier: oneOf(TIERS), coupon: oneOf(COUPONS), items };
  }
}

export async function writeOrders(path: string, count: number): Promise<void> {
  await writeFile(path, Array.from(madeUpOrders(count), (order) => `${JSON.stringify(order)}\n`).join(""));
}

export async function readOrders(path: string): Promise<StoredOrder[]> {
  const orders: StoredOrder[] = [];
  for await (const line of createInterface({ input: createReadStream(path), crlfDelay: Infinity })) {
    orders.push(JSON.parse(line) as StoredOrder);
  }
  return orders;
}
