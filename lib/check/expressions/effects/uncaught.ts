/** Where a failure leaves the script, it ends the run with the error `uncaught`. */

import { call, intrinsic, newLocal, read, unit } from "../../../model/build.js";
import { STRING } from "../../../model/standard-types.js";
import type { Expression, Target } from "../../../model/typed-tree.js";
import { NOTHING, type Type } from "../../../model/types.js";
import { UNCAUGHT } from "../../../runtime/intrinsics.js";
import { isEvidence } from "../../classes/solver.js";
import type { Context } from "../context.js";

/** The result of the `IO` in `source`. The message shows the failure, if its type can be shown. */
export function catchingUncaught(
  context: Context,
  source: Expression,
  errorType: Type,
  type: Type,
): Expression {
  const { library, solver } = context;
  const { span } = source;
  const target: Target = { isUsed: true };
  const error = newLocal("error", errorType);
  const evidence = solver.solve({ class: library.class("Show"), args: [errorType] });
  const shown = isEvidence(evidence)
    ? call(library.function("ava", "show"), [evidence], [read(error, span)], STRING, span)
    : unit(span);
  const body: Expression = { kind: "bind", target, source, type, span };
  return {
    kind: "catch",
    target,
    body,
    error,
    handler: intrinsic(UNCAUGHT, [shown], NOTHING, span),
    type,
    span,
  };
}
