/** The host's records that the everyday scripts work on. */

import { t } from "avascript";

const Line = t.record("Line", { sku: t.string, price: t.float64, qty: t.int32 });
export const Order = t.record("Order", {
  id: t.int64,
  customer: t.string,
  email: t.string,
  country: t.string,
  status: t.string,
  note: t.string,
  total: t.float64,
  placed: t.instant,
  lines: t.array(Line),
});

/** As a host holds it: ids are plain numbers, as they come from JSON. */
export type Order = Omit<t.Infer<typeof Order>, "id"> & { readonly id: number };

const NAMES = ["Ann", "Bo", "Chidi", "Dara", "Emil", "Fatima", "Goran", "Hana", "Ivo", "Jun", "Kaia"];
const COUNTRIES = ["NO", "SE", "DE", "FR", "US", "JP", "BR"];
const STATUSES = ["paid", "shipped", "open", "paid", "refunded"];
const DOMAINS = ["example.com", "example.org", "mail.example.net"];
const NOTES = ["", "Leave at the door", "URGENT: call first", "gift, wrap it please", "Not urgent at all"];

export const ORDERS: readonly Order[] = Array.from({ length: 3000 }, (_, index) => {
  const pick = (choices: readonly string[], stride: number): string =>
    choices[(index * stride + (index >> 4)) % choices.length] as string;
  const customer = `${pick(NAMES, 3)} ${(index * 31) % 40}`;
  // Through JSON text, so that the strings are flat, as a host's are.
  const texts = JSON.parse(
    JSON.stringify({ customer, email: `${customer.replace(" ", ".")}@${pick(DOMAINS, 1)}` }),
  ) as Pick<Order, "customer" | "email">;
  return {
    id: 5_000_000_000 + ((index * 7919) % 2500),
    customer: texts.customer,
    email: texts.email,
    country: pick(COUNTRIES, 5),
    status: pick(STATUSES, 2),
    note: pick(NOTES, 3),
    total: ((index * 7907) % 50_000) / 100,
    placed: new Date(Date.UTC(2024, 0, 1) + ((index * 104_729) % 525_600) * 60_000),
    lines: Array.from({ length: 1 + (index % 4) }, (_, line) => ({
      sku: `sku-${(index * 13 + line * 7) % 200}`,
      price: 1.25 + ((index + line) % 80),
      qty: 1 + ((index * line) % 5),
    })),
  };
});

/** The lines of the first orders, as JSON text. */
export const LINES_TEXT = JSON.stringify(ORDERS.flatMap(({ lines }) => lines).slice(0, 3000));
