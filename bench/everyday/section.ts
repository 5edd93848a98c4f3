/** Everyday scripts over a few thousand host records, beside plain JavaScript. Conversion is part of Ava's time. */

import { createEngine, t } from "avascript";
import { compare, LIMITS, meanAndWorst, type Section } from "../section.js";
import { LINES_TEXT, Order, ORDERS } from "./orders.js";
import { SCRIPTS, type EverydayScript } from "./scripts.js";

export const everyday: Section = {
  name: "everyday",
  benchmarks: SCRIPTS.map(({ name }) => name),
  run: (chosen) => {
    const ratios = SCRIPTS.filter(({ name }) => chosen.has(name)).map(measure);
    return Promise.resolve(meanAndWorst("Everyday scripts against JavaScript", ratios, 1.6, 4));
  },
};

function measure({ name, ava, javascript }: EverydayScript): [string, number] {
  const inputs = { orders: ORDERS, text: LINES_TEXT };
  const script = createEngine({ limits: LIMITS }).compile(ava, {
    inputs: { orders: t.array(Order), text: t.string },
  });
  const time = compare(name, { JavaScript: () => javascript(inputs), Ava: () => script.run(inputs) });
  return [name, time.Ava / time.JavaScript];
}
