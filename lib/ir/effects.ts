/** `do` blocks. Over `Option` and `Either` they are branches; over `IO`, resumable functions. */

import { representation } from "../model/members.js";
import type { Bind, Catch, Do } from "../model/typed-tree.js";
import { partsOf, resolve } from "../model/types.js";
import { TAG_IS } from "../runtime/intrinsics.js";
import { EITHER } from "../runtime/io/intrinsics.js";
import { Tag } from "../runtime/values/tags.js";
import { constant, RETURN, type Destination, type FunctionBuilder } from "./builder.js";
import { landingOf, lowerLabelled } from "./control.js";
import { lowerInto, lowerOperand } from "./expressions.js";
import { lowerInner } from "./functions.js";
import type { Operand } from "./nodes.js";
import { unwrapped } from "./ownership.js";

export function lowerDo(
  builder: FunctionBuilder,
  { monad, target, body, span }: Do,
  destination: Destination,
): void {
  if (monad === "io") {
    const { name, origin } = builder.target;
    lowerInner(builder, { kind: "io", name, origin, span }, destination, (inner) => {
      lowerLabelled(inner, target, body, RETURN, { monad });
    });
    return;
  }
  const outer = builder.monad;
  builder.monad = monad;
  builder.block((end) => {
    const fail = (outcome: Operand): void => {
      builder.deliver(destination, outcome);
      builder.leave(end);
    };
    const result = builder.temporary();
    lowerLabelled(builder, target, body, result, { monad, fail });
    const shape = { tag: monad === "option" ? Tag.Some : Tag.Right, keys: ["$value"], isCase: true } as const;
    builder.perform(destination, { kind: "struct", shape, args: [result], isOwned: false }, span);
  });
  builder.monad = outer;
}

export function lowerBind(
  builder: FunctionBuilder,
  { target, source, span }: Bind,
  destination: Destination,
): void {
  const { monad = "io", fail } = landingOf(builder, target);
  const inner = unwrapped(source);
  if (monad === "io" && inner.kind === "do" && inner.isInPlace) {
    lowerLabelled(builder, inner.target, inner.body, destination, { monad, fail });
    return;
  }
  let outcome = lowerOperand(builder, source, span, true);
  if (monad === "io") {
    const [error] = partsOf(representation(source.type));
    if (!fail || (error && resolve(error).kind === "nothing")) {
      builder.perform(destination, { kind: "await", io: outcome }, span);
      return;
    }
    outcome = builder.compute({ kind: "await", io: builder.builtin(EITHER, [outcome], span) }, span);
  }
  const failure = constant(monad === "option" ? Tag.None : Tag.Left);
  builder.branch(builder.builtin(TAG_IS, [outcome, failure]), () => fail?.(outcome));
  builder.perform(destination, { kind: "field", struct: outcome, key: "$value" });
}

export function lowerCatch(
  builder: FunctionBuilder,
  { target, body, error, handler }: Catch,
  destination: Destination,
): void {
  const slot = builder.declare(error);
  builder.block((end) => {
    builder.block((caught) => {
      const fail = (outcome: Operand): void => {
        builder.perform(slot, { kind: "field", struct: outcome, key: "$value" });
        builder.leave(caught);
      };
      lowerLabelled(builder, target, body, destination, { monad: builder.monad, fail });
      builder.leave(end);
    });
    lowerInto(builder, handler, destination);
  });
}
