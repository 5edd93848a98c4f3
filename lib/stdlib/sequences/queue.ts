/** `collections.Queue` and its namespace: two lists, of which the front is empty only if the back is too. */

import type { FunctionEntry, LibraryEntry } from "../../model/library-entries.js";
import type { AvaList } from "../../runtime/collections/list.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { builtin } from "../../runtime/values/builtin.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Tagged } from "../../runtime/values/values.js";
import { functorInstance, instance, itemwiseInstances, sizedInstance } from "../instances.js";

interface Queue extends Tagged {
  readonly front: AvaList;
  /** Newest first. */
  readonly back: AvaList;
}

const QUEUE = "import collections.Queue\nlet queue := Queue.of({1, 2})\n";

export function queueType(): LibraryEntry {
  return {
    kind: "primitive",
    name: "Queue",
    tag: Tag.Queue,
    variances: ["covariant"],
    doc: "`Queue[A]` gives its items back in the order in which they came. Each change makes a new queue and leaves the old one as it was.",
    example: `${QUEUE}println(queue.enqueue(3)) -- expect: Queue.of({1, 2, 3})\nprintln(queue) -- expect: Queue.of({1, 2})`,
  };
}

export function queueEntries(): LibraryEntry[] {
  const functions: Omit<FunctionEntry, "kind">[] = [
    {
      name: "empty",
      signature: "() => Queue[A]",
      doc: "A queue with no items.",
      example:
        "import collections.Queue\nlet queue: Queue[Int32] := Queue.empty()\nprintln(queue.length) -- expect: 0",
      code: "make({}, {})",
    },
    {
      name: "of",
      signature: "(items: Array[A]) => Queue[A]",
      doc: "A queue of the items, the first of them at its front. Linear time.",
      example: `${QUEUE}println(queue.peek()) -- expect: Some(1)`,
      code: "make(items.to_list(), {})",
    },
    {
      name: "length",
      isProperty: true,
      signature: "(queue: Queue[A]) => Int32",
      doc: "The number of items.",
      example: `${QUEUE}println(queue.length) -- expect: 2`,
      code: "front(queue).length + back(queue).length",
    },
    {
      name: "is_empty",
      signature: "(queue: Queue[A]) => Boolean",
      doc: "Whether there are no items.",
      example: `${QUEUE}println(queue.is_empty()) -- expect: false`,
      code: "front(queue).length = 0",
    },
    {
      name: "enqueue",
      signature: "(queue: Queue[A], item: A) => Queue[A]",
      doc: "The queue with one more item at its back.",
      example: `${QUEUE}println(queue.enqueue(3).to_list()) -- expect: {1, 2, 3}`,
      code: "balanced(front(queue), prepend(back(queue), item))",
    },
    {
      name: "dequeue",
      signature: "(queue: Queue[A]) => Option[(A, Queue[A])]",
      doc: "The front item and the queue without it, or `None` if it is empty. Constant time on average, if each queue is dequeued once.",
      example: `${QUEUE}println(queue.dequeue()) -- expect: Some((1, Queue.of({2})))`,
      code: `match front(queue)
case {} => None
case {item, ..rest} => Some((item, balanced(rest, back(queue))))
end match`,
    },
    {
      name: "peek",
      signature: "(queue: Queue[A]) => Option[A]",
      doc: "The front item, or `None` if the queue is empty.",
      example: `${QUEUE}println(queue.enqueue(3).peek()) -- expect: Some(1)`,
      code: "head(front(queue))",
    },
    {
      name: "map",
      given: "A, B",
      signature: "(queue: Queue[A])(f: (A) => B) => Queue[B]",
      doc: "What `f` gives for each item, from front to back. Linear time.",
      example: `${QUEUE}println(queue.map(x => x * 10)) -- expect: Queue.of({10, 20})`,
      code: "make(queue.to_list().map(f), {})",
    },
    {
      name: "to_list",
      signature: "(queue: Queue[A]) => List[A]",
      doc: "The items from front to back. Linear time.",
      example: `${QUEUE}println(queue.to_list()) -- expect: {1, 2}`,
      code: "append(front(queue), back(queue).reversed())",
    },
    {
      name: "to_array",
      signature: "(queue: Queue[A]) => Array[A]",
      doc: "The items from front to back. Linear time.",
      example: `${QUEUE}println(queue.to_array()) -- expect: {1, 2}`,
      code: "front(queue).to_array() ++ back(queue).to_array().reversed()",
    },
    {
      name: "balanced",
      isHidden: true,
      signature: "(older: List[A], newer: List[A]) => Queue[A]",
      doc: "Turns the back round once the front has run out.",
      code: "if older.length = 0 then make(newer.reversed(), older) else make(older, newer)",
    },
    {
      name: "make",
      isHidden: true,
      signature: "(front: List[A], back: List[A]) => Queue[A]",
      doc: "A queue of exactly these lists.",
      code: builtin({
        fuel: 1,
        bytes: Bytes.object + 2 * Bytes.slot,
        run: (front: AvaList, back: AvaList): Queue => ({ tag: Tag.Queue, front, back }),
      }),
    },
    ...(["front", "back"] as const).map((name) => ({
      name,
      isHidden: true,
      signature: "(queue: Queue[A]) => List[A]",
      doc: "One of the two lists.",
      code: builtin({
        fuel: 1,
        onlyReads: true,
        inline: { result: `$0.${name}` },
        run: (queue: Queue) => queue[name],
      }),
    })),
  ];
  return [
    ...functions.map((entry) => ({ kind: "function" as const, given: "A", ...entry })),
    sizedInstance("A", "Queue[A]"),
    ...itemwiseInstances("Queue[A]"),
    instance("Show", "A :: Show", "Queue[A]", [
      "show: (value: Queue[A]) => String",
      `"Queue.of($(value.to_array()))"`,
    ]),
    instance("Semigroup", "A", "Queue[A]", [
      "combine: (x: Queue[A], y: Queue[A]) => Queue[A]",
      "balanced(front(x), append(y.to_list().reversed(), back(x)))",
    ]),
    instance("Monoid", "A", "Queue[A]", ["empty: () => Queue[A]", "make({}, {})"]),
    functorInstance("", (item) => `Queue[${item}]`),
  ];
}
