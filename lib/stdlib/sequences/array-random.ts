/** Random picks and orders, drawn from the run's generator. */

import { AvaArray } from "../../runtime/collections/array.js";
import { invalidArgument } from "../../runtime/limits/fault.js";
import type { Meter } from "../../runtime/limits/meter.js";
import { nextRandom, randomBelow } from "../../runtime/numbers/random.js";
import { meteredBuiltin } from "../../runtime/values/builtin.js";
import { share, type Value } from "../../runtime/values/values.js";
import { checkCount } from "../builtins.js";
import { given, type LibraryEntry } from "../declare.js";
import { checkHasItems, payForArray, payForItems } from "./costs.js";

const DRAW_FUEL = 2;

export function arrayRandomEntries(): LibraryEntry[] {
  return [
    given("A").fn("random", "(xs: Array[A]) => A", {
      doc: "An item picked at random. Fails with `invalid-argument` if the array is empty.",
      example: "println({7, 8}.random() in {7, 8}) -- expect: true",
      code: meteredBuiltin({
        fuel: DRAW_FUEL,
        yields: "item",
        run: (meter, _depth, xs: AvaArray) => {
          checkHasItems("random", xs);
          return xs.items[randomBelow(meter, xs.length)];
        },
      }),
    }),
    given("A").fn("sample", "(xs: Array[A], count: Int32) => Array[A]", {
      doc: "`count` items, each picked at random from all of them, so that one may come twice. Fails with `invalid-argument` if `count` is negative or there is nothing to pick. Linear in `count`.",
      example: "println({7}.sample(3)) -- expect: {7, 7, 7}",
      code: meteredBuiltin({
        fuel: 2,
        yields: "fresh",
        run: (meter, _depth, xs: AvaArray, count: number) =>
          sample(meter, xs, count, DRAW_FUEL, () => randomBelow(meter, xs.length)),
      }),
    }),
    given("A").fn("sample", "(xs: Array[A], count: Int32, weights: Array[Float64]) => Array[A]", {
      doc: "Picks each item as often as its weight says. Also fails unless each item has one finite weight of 0 or more, and some weight is above 0. Linear in the weights, and logarithmic for each pick.",
      example: "println({7, 8}.sample(2, weights := {0.0, 1.0})) -- expect: {8, 8}",
      code: meteredBuiltin({ fuel: 2, yields: "fresh", run: weightedSample }),
    }),
    given("A").fn("shuffled", "(xs: Array[A]) => Array[A]", {
      doc: "The items in a random order. Linear time.",
      example: "println({8, 9, 7}.shuffled().sorted()) -- expect: {7, 8, 9}",
      code: "mut result := xs\nresult.shuffle()\nresult",
    }),
    given("A").fn("shuffle", "(mut xs: Array[A]) => ()", {
      doc: "Puts the items in a random order. Linear time.",
      example: "mut xs := {8, 9, 7}\nxs.shuffle()\nprintln(xs.sorted()) -- expect: {7, 8, 9}",
      code: meteredBuiltin({ fuel: (xs) => 1 + xs.length * DRAW_FUEL, run: shuffle }),
    }),
  ];
}

function shuffle(meter: Meter, _depth: number, xs: AvaArray): void {
  const items = xs.writable(meter);
  for (let last = items.length - 1; last > 0; last--) {
    const other = randomBelow(meter, last + 1);
    [items[last], items[other]] = [items[other], items[last]];
  }
}

function sample(
  meter: Meter,
  xs: AvaArray,
  count: number,
  pickFuel: number,
  pickOffset: () => number,
): AvaArray {
  if (checkCount("sample", count) > 0) checkHasItems("sample", xs);
  payForArray(meter, count);
  meter.charge(count * pickFuel);
  const picks: Value[] = [];
  while (picks.length < count) picks.push(share(xs.items[pickOffset()]));
  return new AvaArray(picks);
}

function weightedSample(
  meter: Meter,
  _depth: number,
  xs: AvaArray,
  count: number,
  weights: AvaArray<number>,
): AvaArray {
  if (weights.length !== xs.length) {
    throw invalidArgument("sample", `as many weights as items (${xs.length})`, weights.length);
  }
  payForItems(meter, weights.length);
  let total = 0;
  const runningTotals = weights.view().map((weight) => {
    if (!(weight >= 0 && weight < Infinity))
      throw invalidArgument("sample", "finite weights of 0 or more", weight);
    return (total += weight);
  });
  if (xs.length > 0 && !(total > 0 && total < Infinity)) {
    throw invalidArgument("sample", "weights with a finite sum above 0", `a sum of ${total}`);
  }
  // A draw can round up to the total. It then goes to the last item that has any weight.
  const last = runningTotals.indexOf(total);
  const searchFuel = 32 - Math.clz32(xs.length);
  return sample(meter, xs, count, DRAW_FUEL + searchFuel, () => {
    const drawn = nextRandom(meter) * total;
    let low = 0;
    for (let high = last; low < high;) {
      const middle = (low + high) >> 1;
      if ((runningTotals[middle] ?? total) > drawn) high = middle;
      else low = middle + 1;
    }
    return low;
  });
}
