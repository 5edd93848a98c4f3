/** Rules over orders, each called through `script.run`, so that the conversion of its input is timed too. */

import { createEngine, t } from "avascript";
import { compare, LIMITS, type Section, type Work } from "../section.js";

const Item = t.record("Item", { sku: t.string, price: t.float64, qty: t.int32 });
const Order = t.record("Order", { country: t.string, total: t.float64, age: t.int32, items: t.array(Item) });
type Order = t.Infer<typeof Order>;

const ORDERS: readonly Order[] = Array.from({ length: 1000 }, (_, index) => ({
  country: index % 4 === 0 ? "SE" : "NO",
  total: 80.5 + (index % 100),
  age: 15 + (index % 40),
  items: [1, 2, 3, 4, 5].map((line) => ({ sku: `sku-${line}`, price: line + 0.5, qty: (index * line) % 7 })),
}));

const RULES: Readonly<Record<string, readonly [source: string, plain: (order: Order) => boolean]>> = {
  "three comparisons": [
    `order.country = "NO" && order.total > 100 && order.age >= 18`,
    (order) => order.country === "NO" && order.total > 100 && order.age >= 18,
  ],
  "a sum over five items": [
    "{item.price * item.qty for item in order.items}.sum() > 50",
    (order) => order.items.reduce((sum, item) => sum + item.price * item.qty, 0) > 50,
  ],
};

export const rules: Section = {
  name: "rules",
  benchmarks: Object.keys(RULES),
  run: (chosen) => {
    for (const [name, [source, plain]] of Object.entries(RULES)) {
      if (!chosen.has(name)) continue;
      const contenders = {
        JavaScript: countMatches(plain),
        Ava: inAva(source, "auto"),
        "Ava, interpreted": inAva(source, "off"),
      };
      compare(name, contenders, ORDERS.length);
    }
    return Promise.resolve([]);
  },
};

function inAva(source: string, jit: "auto" | "off"): Work {
  const script = createEngine({ jit, limits: LIMITS }).compile(source, {
    inputs: { order: Order },
    output: t.boolean,
  });
  return countMatches((order) => script.run({ order }));
}

function countMatches(matches: (order: Order) => boolean): Work {
  return () => {
    let count = 0;
    for (const order of ORDERS) if (matches(order)) count++;
    return count;
  };
}
