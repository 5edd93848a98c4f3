/** `collections.Queue` and its namespace: two lists, of which the front is empty only if the back is too. */

import type { AvaList } from "../../runtime/collections/list.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { builtin } from "../../runtime/values/builtin.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Tagged } from "../../runtime/values/values.js";
import { oneStep } from "../builtins.js";
import { given, method, primitive, type LibraryEntry } from "../declare.js";
import { functorInstance, itemwiseInstances, sizedInstance } from "../instances.js";

export interface Queue extends Tagged {
  readonly front: AvaList;
  /** Newest first. */
  readonly back: AvaList;
}

const QUEUE = "import collections.Queue\nlet queue := Queue.of({1, 2})\n";

export function queueType(): LibraryEntry {
  return primitive("Queue", {
    doc: "`Queue[A]` gives its items back in the order in which they came. Each change makes a new queue and leaves the old one as it was.",
    example: `${QUEUE}println(queue.enqueue(3)) -- expect: Queue.of({1, 2, 3})\nprintln(queue) -- expect: Queue.of({1, 2})`,
    tag: Tag.Queue,
    variances: ["covariant"],
  });
}

export function queueEntries(): LibraryEntry[] {
  const front = oneStep("$0.front", (queue: Queue) => queue.front);
  const back = oneStep("$0.back", (queue: Queue) => queue.back);
  return [
    given("A").fn("empty", "() => Queue[A]", {
      doc: "A queue with no items.",
      example:
        "import collections.Queue\nlet queue: Queue[Int32] := Queue.empty()\nprintln(queue.length) -- expect: 0",
      code: "make({}, {})",
    }),
    given("A").fn("of", "(items: Array[A]) => Queue[A]", {
      doc: "A queue of the items, the first of them at its front. Linear time.",
      example: `${QUEUE}println(queue.peek()) -- expect: Some(1)`,
      code: "make(items.to_list(), {})",
    }),
    given("A").property("length", "(queue: Queue[A]) => Int32", {
      doc: "The number of items.",
      example: `${QUEUE}println(queue.length) -- expect: 2`,
      code: "front(queue).length + back(queue).length",
    }),
    given("A").fn("is_empty", "(queue: Queue[A]) => Boolean", {
      doc: "Whether there are no items.",
      example: `${QUEUE}println(queue.is_empty()) -- expect: false`,
      code: "front(queue).length = 0",
    }),
    given("A").fn("enqueue", "(queue: Queue[A], item: A) => Queue[A]", {
      doc: "The queue with one more item at its back.",
      example: `${QUEUE}println(queue.enqueue(3).to_list()) -- expect: {1, 2, 3}`,
      code: "balanced(front(queue), prepend(back(queue), item))",
    }),
    given("A").fn("dequeue", "(queue: Queue[A]) => Option[(A, Queue[A])]", {
      doc: "The front item and the queue without it, or `None` if it is empty. Constant time on average, if each queue is dequeued once.",
      example: `${QUEUE}println(queue.dequeue()) -- expect: Some((1, Queue.of({2})))`,
      code: `match front(queue)
case {} => None
case {item, ..rest} => Some((item, balanced(rest, back(queue))))
end match`,
    }),
    given("A").fn("peek", "(queue: Queue[A]) => Option[A]", {
      doc: "The front item, or `None` if the queue is empty.",
      example: `${QUEUE}println(queue.enqueue(3).peek()) -- expect: Some(1)`,
      code: "head(front(queue))",
    }),
    given("A, B").fn("map", "(queue: Queue[A])(f: (A) => B) => Queue[B]", {
      doc: "What `f` gives for each item, from front to back. Linear time.",
      example: `${QUEUE}println(queue.map(x => x * 10)) -- expect: Queue.of({10, 20})`,
      code: "make(queue.to_list().map(f), {})",
    }),
    given("A").fn("to_list", "(queue: Queue[A]) => List[A]", {
      doc: "The items from front to back. Linear time.",
      example: `${QUEUE}println(queue.to_list()) -- expect: {1, 2}`,
      code: "append(front(queue), back(queue).reversed())",
    }),
    given("A").fn("to_array", "(queue: Queue[A]) => Array[A]", {
      doc: "The items from front to back. Linear time.",
      example: `${QUEUE}println(queue.to_array()) -- expect: {1, 2}`,
      code: "front(queue).to_array() ++ back(queue).to_array().reversed()",
    }),
    // Turns the back round once the front has run out.
    given("A").hidden(
      "balanced",
      "(older: List[A], newer: List[A]) => Queue[A]",
      "if older.length = 0 then make(newer.reversed(), older) else make(older, newer)",
    ),
    // A queue of exactly these lists.
    given("A").hidden(
      "make",
      "(front: List[A], back: List[A]) => Queue[A]",
      builtin({
        fuel: 1,
        bytes: Bytes.object + 2 * Bytes.slot,
        run: (front: AvaList, back: AvaList): Queue => ({ tag: Tag.Queue, front, back }),
      }),
    ),
    given("A").hidden("front", "(queue: Queue[A]) => List[A]", front),
    given("A").hidden("back", "(queue: Queue[A]) => List[A]", back),
    sizedInstance("A", "Queue[A]"),
    ...itemwiseInstances("Queue[A]"),
    given("A :: Show").instance("Show", "Queue[A]", {
      show: method("(value: Queue[A]) => String", `"Queue.of($(value.to_array()))"`),
    }),
    given("A").instance("Semigroup", "Queue[A]", {
      combine: method(
        "(x: Queue[A], y: Queue[A]) => Queue[A]",
        "balanced(front(x), append(y.to_list().reversed(), back(x)))",
      ),
    }),
    given("A").instance("Monoid", "Queue[A]", { empty: method("() => Queue[A]", "make({}, {})") }),
    functorInstance("", (item) => `Queue[${item}]`),
  ];
}
