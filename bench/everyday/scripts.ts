/** Scripts of the kinds that people write, each beside the JavaScript that someone who cared for speed would. */

import type { Order } from "./orders.js";

export interface Inputs {
  readonly orders: readonly Order[];
  readonly text: string;
}

export interface EverydayScript {
  readonly name: string;
  readonly ava: string;
  readonly javascript: (inputs: Inputs) => unknown;
}

export const SCRIPTS: readonly EverydayScript[] = [
  {
    name: "totals by country",
    ava: `
mut totals: Table[String, Float64] := {}
for order in orders
    if order.status != "refunded" then
        totals[order.country] := (totals[order.country] ?? 0) + order.total
    end if
end for
totals`,
    javascript: ({ orders }: Inputs): unknown => {
      const totals = new Map<string, number>();
      for (const { status, country, total } of orders)
        if (status !== "refunded") totals.set(country, (totals.get(country) ?? 0) + total);
      return totals;
    },
  },
  {
    name: "groups by customer",
    ava: `orders.group_by(o => o.customer).map_values(own => own.map(o => o.total).sum() / own.length)`,
    javascript: ({ orders }: Inputs): unknown => {
      const groups = new Map<string, Order[]>();
      for (const order of orders) {
        const group = groups.get(order.customer);
        if (group) group.push(order);
        else groups.set(order.customer, [order]);
      }
      const means = new Map<string, number>();
      for (const [customer, own] of groups) {
        let sum = 0;
        for (const { total } of own) sum += total;
        means.set(customer, sum / own.length);
      }
      return means;
    },
  },
  {
    name: "units of each product",
    ava: `
mut units: Table[String, Int32] := {}
for order in orders
    for line in order.lines
        units.bump(line.sku, line.qty)
    end for
end for
units`,
    javascript: ({ orders }: Inputs): unknown => {
      const units = new Map<string, number>();
      for (const { lines } of orders)
        for (const { sku, qty } of lines) units.set(sku, (units.get(sku) ?? 0) + qty);
      return units;
    },
  },
  {
    name: "ten largest orders",
    ava: `orders.sorted_by_descending(o => o.total).take(10).map(o => o.customer)`,
    javascript: ({ orders }: Inputs): unknown =>
      orders
        .toSorted((a, b) => b.total - a.total)
        .slice(0, 10)
        .map(({ customer }) => customer),
  },
  {
    name: "sort by two keys",
    ava: `orders.sorted_by(o => (o.customer, o.total)).map(o => o.email)`,
    javascript: ({ orders }: Inputs): unknown =>
      orders
        .toSorted((a, b) => (a.customer < b.customer ? -1 : a.customer > b.customer ? 1 : a.total - b.total))
        .map(({ email }) => email),
  },
  {
    name: "filter and reshape",
    ava: `
[(who := o.customer, due := {l.price * l.qty for l in o.lines}.sum())
    for o in orders if o.country in ["NO", "SE", "DE"] and o.status in ["paid", "shipped"]]`,
    javascript: ({ orders }: Inputs): unknown => {
      const rows = [];
      for (const { country, status, customer, lines } of orders) {
        if (country !== "NO" && country !== "SE" && country !== "DE") continue;
        if (status !== "paid" && status !== "shipped") continue;
        let due = 0;
        for (const { price, qty } of lines) due += price * qty;
        rows.push({ who: customer, due });
      }
      return rows;
    },
  },
  {
    name: "text tests",
    ava: `orders.count(o => "urgent" in o.note.lower() or (o.email.ends_with(".org") and o.customer.starts_with("A")))`,
    javascript: ({ orders }: Inputs): unknown => {
      let count = 0;
      for (const { note, email, customer } of orders)
        if (note.toLowerCase().includes("urgent") || (email.endsWith(".org") && customer.startsWith("A")))
          count++;
      return count;
    },
  },
  {
    name: "cleaning text",
    ava: `orders.map(o => o.email.trimmed().split("@")[1].replace(".", " ").upper())`,
    javascript: ({ orders }: Inputs): unknown => {
      const names = [];
      for (const { email } of orders)
        names.push((email.trim().split("@")[0] as string).replaceAll(".", " ").toUpperCase());
      return names;
    },
  },
  {
    name: "templates",
    ava: `["Dear $(o.customer), order $(o.id) of $(o.lines.length) lines is $(o.status): $(o.total.format(2))" for o in orders].join("\\n")`,
    javascript: ({ orders }: Inputs): unknown => {
      const rows = [];
      for (const { customer, id, lines, status, total } of orders)
        rows.push(`Dear ${customer}, order ${id} of ${lines.length} lines is ${status}: ${total.toFixed(2)}`);
      return rows.join("\n");
    },
  },
  {
    name: "dates",
    ava: `
let until := Instant.parse("2024-12-01T00:00:00Z")
mut months := fill(12, 0)
for order in orders
    let day := order.placed.date("UTC")
    if until - order.placed > Duration.days(30) and day.weekday <= 5 then months[day.month] += 1 end if
end for
months`,
    javascript: ({ orders }: Inputs): unknown => {
      const until = Date.parse("2024-12-01T00:00:00Z");
      const months = new Array<number>(12).fill(0);
      for (const { placed } of orders) {
        if (until - placed.getTime() > 30 * 86_400_000 && (placed.getUTCDay() || 7) <= 5)
          (months[placed.getUTCMonth()] as number)++;
      }
      return months;
    },
  },
  {
    name: "repeated Int64 ids",
    ava: `
mut seen: Set[Int64] := {}
mut repeats := 0
for order in orders
    if order.id in seen and order.id mod 2 = 0 then repeats += 1 end if
    seen.add(order.id)
end for
repeats`,
    javascript: ({ orders }: Inputs): unknown => {
      const seen = new Set<number>();
      let repeats = 0;
      for (const { id } of orders) {
        if (seen.has(id) && id % 2 === 0) repeats++;
        seen.add(id);
      }
      return repeats;
    },
  },
  {
    name: "reading JSON text",
    ava: `
record Row (sku: String, price: Float64, qty: Int32)
match Json.decode[Array[Row]](text)
    case Right(rows) => rows.map(row => row.price * row.qty).sum()
    case Left(error) => fail(show(error))
end match`,
    javascript: ({ text }: Inputs): unknown => {
      let sum = 0;
      for (const { price, qty } of JSON.parse(text) as Order["lines"]) sum += price * qty;
      return sum;
    },
  },
  {
    name: "writing JSON text",
    ava: `Json.encode([(customer := o.customer, total := o.total, lines := o.lines.length) for o in orders])`,
    javascript: ({ orders }: Inputs): unknown => {
      const rows = [];
      for (const { customer, total, lines } of orders) rows.push({ customer, total, lines: lines.length });
      return JSON.stringify(rows);
    },
  },
];
