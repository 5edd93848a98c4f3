/** The orders that rules are timed on, and each rule in the language of each contender. */

import { t } from "avascript";

const Item = t.record("Item", { sku: t.string, price: t.float64, qty: t.int32 });
export const Order = t.record("Order", {
  country: t.string,
  total: t.float64,
  age: t.int32,
  items: t.array(Item),
});
export type Order = t.Infer<typeof Order>;

export const ORDERS: readonly Order[] = Array.from({ length: 1000 }, (_, index) => ({
  country: index % 4 === 0 ? "SE" : "NO",
  total: 80.5 + (index % 100),
  age: 15 + (index % 40),
  items: [1, 2, 3, 4, 5].map((line) => ({ sku: `sku-${line}`, price: line + 0.5, qty: (index * line) % 7 })),
}));

export type Matcher = (order: Order) => unknown;

export interface Rule {
  readonly ava: string;
  readonly cel: string;
  readonly jsonLogic: object;
  /** QuickJS is given its source, so it uses nothing from outside. */
  readonly javascript: Matcher;
}

export const THREE_COMPARISONS: Rule = {
  ava: `order.country = "NO" && order.total > 100 && order.age >= 18`,
  cel: `order.country == "NO" && order.total > 100.0 && order.age >= 18.0`,
  jsonLogic: {
    and: [
      { "===": [{ var: "order.country" }, "NO"] },
      { ">": [{ var: "order.total" }, 100] },
      { ">=": [{ var: "order.age" }, 18] },
    ],
  },
  javascript: (order) => order.country === "NO" && order.total > 100 && order.age >= 18,
};

const LINE_TOTAL = { "*": [{ var: "current.price" }, { var: "current.qty" }] };

export const SUM_OF_ITEMS: Rule = {
  ava: "{item.price * item.qty for item in order.items}.sum() > 50",
  cel: "order.items.map(item, item.price * item.qty).sum() > 50.0",
  jsonLogic: {
    ">": [{ reduce: [{ var: "order.items" }, { "+": [{ var: "accumulator" }, LINE_TOTAL] }, 0] }, 50],
  },
  javascript: (order) => order.items.reduce((sum, item) => sum + item.price * item.qty, 0) > 50,
};
