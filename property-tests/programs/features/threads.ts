/** Threads and channels, in shapes that rarely deadlock. */

import { code, commas, lines } from "../code.js";
import { exact, statement, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { is, lastOf, UNIT, type Type } from "../types.js";
import { arrayOf } from "./collections.js";
import { hasRoomInIo, ioOf, isInIo, taskOf } from "./effects.js";

export const THREADS: readonly AnyRule[] = [
  statement("fork and join", 2, hasRoomInIo, (scope) => {
    const [thread, type] = [scope.name("thread"), scope.type()];
    const start = `${thread} <- fork(${scope.operand(taskOf(type))})`;
    return lines(start, scope.statements(0, 1), `${scope.bind(type)} <- ${thread}.join()`);
  }),
  statement("cancel and detach", 2, hasRoomInIo, (scope) => {
    const thread = scope.name("thread");
    const work = `sleep(0).fmap(_ => ${scope.closure().operand(taskOf(UNIT))}).ensure(${scope.operand(taskOf(UNIT))})`;
    return lines(
      `${thread} <- fork(${work})`,
      scope.pick(["", "sleep(0)"]),
      `${thread}.${scope.pick(["cancel", "detach"])}()`,
    );
  }),
  statement("parallel", 2, hasRoomInIo, (scope) => {
    if (scope.oneIn(2))
      return `parallel(${several(scope, ioOf(scope.type(), scope.type()))}).either().fmap(println)`;
    const type = taskOf(scope.type());
    const work = several(scope, type);
    return `${scope.bind(arrayOf(lastOf(type)))} <- parallel(${work})`;
  }),
  exact("race", 14, is("IO"), (scope, type) => `race(${several(scope, type)})`),
  statement("sleep", 2, isInIo, (scope) => {
    const isTimed = scope.oneIn(12);
    scope.draft.waits ||= isTimed;
    return `sleep(${isTimed ? 0.1 : 0})`;
  }),
  statement("channel", 3, hasRoomInIo, (scope) => {
    const [channel, type] = [scope.name("channel"), scope.type()];
    const items = scope.many(1, 3, () => scope.closure().operand(type));
    const gives = scope.oneIn(2)
      ? [`${channel}.give_all({${commas(items)}})`]
      : items.map((item) => `${channel}.give(${item}${scope.pick(["", ", where := Start"])})`);
    const look = scope.pick(["", `${channel}.peek().fmap(println)`, `${channel}.view().fmap(println)`]);
    // One `get` too many is a deadlock.
    const gets = [...items, ...(scope.oneIn(30) ? [""] : [])].map(
      () => `${scope.bind(type)} <- ${channel}.get()`,
    );
    return code`
      ${channel} <- Channel.new[${type.name}](${scope.pick(["", "max_size := 1", "max_size := 2"])})
      _ <- fork(do
          ${lines(...gives)}
      end do)
      ${lines(look, ...gets)}`;
  }),
];

function several(scope: Scope, type: Type): string {
  return `{${commas(scope.many(1, 3, () => scope.operand(type)))}}`;
}
