/** The examples in the menu. The first is shown at the start. */

import classes from "./examples/classes.ava";
import pricing from "./examples/pricing.ava";
import primes from "./examples/primes.ava";
import rule from "./examples/rule.ava";
import runaway from "./examples/runaway.ava";
import threads from "./examples/threads.ava";
import words from "./examples/words.ava";

export interface Example {
  readonly title: string;
  readonly source: string;
  /** JSON, as text, so that `4.50` keeps its scale. */
  readonly input: string;
}

const ORDER = `{
  "order": {
    "member": true,
    "items": [
      { "name": "Green tea", "price": 4.50, "qty": 3 },
      { "name": "Teapot", "price": 24.99, "qty": 1 }
    ]
  }
}`;

const PARCEL = `{
  "parcel": { "country": "NO", "weight": 12.5, "contents": ["books", "wool"] }
}`;

const TEXT = `{
  "text": "The cat saw the dog, the dog saw the bird, and the bird saw a cat and a worm."
}`;

export const EXAMPLES: readonly Example[] = [
  { title: "Price an order", source: pricing, input: ORDER },
  { title: "A shipping rule", source: rule, input: PARCEL },
  { title: "Count words", source: words, input: TEXT },
  { title: "Find primes", source: primes, input: '{ "limit": 100000 }' },
  { title: "Type classes", source: classes, input: "{}" },
  { title: "Threads", source: threads, input: "{}" },
  { title: "An endless loop", source: runaway, input: "{}" },
];
