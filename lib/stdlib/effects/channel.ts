/** The namespace `Channel`. */

import { ITEMS_PER_STEP, type AvaArray } from "../../runtime/collections/array.js";
import { Channel } from "../../runtime/io/channel.js";
import { EffectBytes } from "../../runtime/io/costs.js";
import type { End } from "../../runtime/io/deque.js";
import { CONTROL_COST, syncIo, type Io } from "../../runtime/io/io.js";
import { invalidArgument } from "../../runtime/limits/fault.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { builtin } from "../../runtime/values/builtin.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Struct, Value } from "../../runtime/values/values.js";
import { given, primitive, type LibraryEntry } from "../declare.js";

const NEW_CHANNEL = "jobs <- Channel.new[Int32]()\n";

export function channelType(): LibraryEntry {
  return primitive("Channel", {
    doc: "A queue between threads. Outside the run that made it, using it fails with `frozen-ref`.",
    example: `${NEW_CHANNEL}jobs.give(1)\njob <- jobs.get()\nprintln(job) -- expect: 1`,
    tag: Tag.Channel,
    variances: ["invariant"],
  });
}

export function channelEntries(): LibraryEntry[] {
  const filled = `${NEW_CHANNEL}jobs.give_all({1, 2})\n`;
  const shown = "items <- jobs.view()\nprintln(items) -- expect:";
  return [
    given("A").fn("new", "(max_size: Int32 := 2_147_483_647) => Task[Channel[A]]", {
      doc: "Makes a channel that holds at most `max_size` items. Fails with `invalid-argument` if that is below 1.",
      example: `jobs <- Channel.new[String](max_size := 10)\n${shown} {}`,
      code: builtin({ ...CONTROL_COST, run: newChannel }),
    }),
    given("A").fn("give", "(channel: Channel[A], item: A, where: Where := End) => Task[()]", {
      doc: "Adds an item at the `Start` or the `End`. Waits while the channel is full.",
      example: `${filled}jobs.give(0, where := Start)\n${shown} {0, 1, 2}`,
      code: builtin({
        ...CONTROL_COST,
        run: (channel: Channel, item: Value, where: Struct) => channel.give([item], endOf(where, "back")),
      }),
    }),
    given("A").fn("give_all", "(channel: Channel[A], items: Array[A], where: Where := End) => Task[()]", {
      doc: "Adds the items one by one, so that they stand in order at that end. Waits whenever the channel is full. Linear.",
      example: `${filled}${shown} {1, 2}`,
      code: builtin<[Channel, AvaArray, Struct]>({
        fuel: (...[, items]) => CONTROL_COST.fuel + Math.ceil(items.length / ITEMS_PER_STEP),
        bytes: (...[, items]) => CONTROL_COST.bytes + items.length * Bytes.slot,
        run: (channel: Channel, items: AvaArray, where: Struct) =>
          channel.give([...items.view()], endOf(where, "back")),
      }),
    }),
    given("A").fn("get", "(channel: Channel[A], where: Where := Start) => Task[A]", {
      doc: "Takes the item at the `Start` or the `End`. Waits while the channel is empty.",
      example: `${filled}last <- jobs.get(where := End)\nprintln(last) -- expect: 2`,
      code: builtin({
        ...CONTROL_COST,
        run: (channel: Channel, where: Struct) => channel.get(endOf(where, "front")),
      }),
    }),
    given("A").fn("peek", "(channel: Channel[A], where: Where := Start) => Task[A]", {
      doc: "Yields the item that `get` would take, and leaves it there. Waits while the channel is empty.",
      example: `${filled}first <- jobs.peek()\nprintln(first) -- expect: 1`,
      code: builtin({
        ...CONTROL_COST,
        run: (channel: Channel, where: Struct) => channel.peek(endOf(where, "front")),
      }),
    }),
    given("A").fn("clear", "(channel: Channel[A]) => Task[()]", {
      doc: "Drops the items that the channel holds.",
      example: `${filled}jobs.clear()\n${shown} {}`,
      code: builtin({ ...CONTROL_COST, run: (channel: Channel) => channel.clear() }),
    }),
    given("A").fn("view", "(channel: Channel[A]) => Task[Array[A]]", {
      doc: "Yields the items that the channel holds, and leaves them there. Linear.",
      example: `${filled}${shown} {1, 2}`,
      code: builtin({ ...CONTROL_COST, run: (channel: Channel) => channel.view() }),
    }),
  ];
}

function newChannel(maxSize: number): Io {
  if (maxSize < 1) throw invalidArgument("Channel.new", "a `max_size` of 1 or more", maxSize);
  return syncIo((meter) => {
    meter.allocate(EffectBytes.channel);
    return new Channel(maxSize, meter.id);
  });
}

/** `Anywhere` leaves the choice to us. */
function endOf(where: Struct, usual: End): End {
  return where.tag === Tag.Start ? "front" : where.tag === Tag.End ? "back" : usual;
}
