/** Explains why a constraint does not hold. */

import { isStandardClass } from "../../model/classes.js";
import { describeConstraint, describeType, describeValue } from "../../model/describe.js";
import { isFractionType, numericOf } from "../../model/numbers.js";
import type { Constraint } from "../../model/symbols.js";
import { mentions, NOTHING, resolve, type Type } from "../../model/types.js";
import type { Demand } from "./goals.js";
import { isAbstract, type Failure, type Solver } from "./solver.js";

/** What each standard class lets a script do, for those who have never heard of it. */
const ABILITIES: ReadonlyMap<string, string> = new Map([
  ["Show", "be shown as text"],
  ["Eq", "be compared for equality"],
  ["Compare", "be put in order"],
  ["HashCode", "be a key"],
  ["Add", "be added"],
  ["Subtract", "be subtracted"],
  ["Multiply", "be multiplied"],
  ["Divide", "be divided"],
  ["Negate", "be negated"],
  ["Number", "be used as a number"],
  ["Semigroup", "be joined"],
  ["Encode", "be written as JSON"],
  ["Decode", "be read from JSON"],
]);

export function reportFailure(
  solver: Solver,
  wanted: Constraint,
  failure: Failure,
  { span, by }: Demand,
): void {
  const { diagnostics } = solver.checker;
  const need = `${by} needs ${describeConstraint(wanted)}`;
  const { goal, because } = failure;
  if (failure.kind === "endless") {
    diagnostics.error(
      "too-complex",
      span,
      `${need}, and the search for it does not end.`,
      "An instance may need itself for ever larger types.",
    );
    return;
  }
  if (failure.kind === "ambiguous") {
    diagnostics.error(
      "ambiguous-instance",
      span,
      `${need}, but ${because ?? "there are several"}.`,
      `An unnamed \`instance ${describeConstraint(goal)}\` would settle it.`,
    );
    return;
  }
  const [first = NOTHING] = goal.args;
  const { mayLackInstances, doubtful } = solver.checker;
  const isDoubtful = (part: Type): boolean =>
    part.kind === "parameter" ? doubtful.has(part) : part.kind === "named" && doubtful.has(part.symbol.name);
  if (mayLackInstances || doubtful.has(goal.class.name) || mentions(first, isDoubtful)) return;
  if (isStandardClass(goal.class, "Sized")) {
    diagnostics.error(
      "missing-instance",
      span,
      `${by} takes a collection or a string, but this is ${describeValue(first)}.`,
    );
    return;
  }
  if (isStandardClass(goal.class, "Fractional")) {
    diagnostics.error("missing-instance", span, ...explainAverage(goal, by));
    return;
  }
  const isSingle = goal.args.every((arg) => solver.isSame(arg, first));
  const ability = goal.class.origin.owner === "library" ? ABILITIES.get(goal.class.name) : undefined;
  const lack =
    isSingle && ability !== undefined
      ? `${describeValue(first)} cannot ${ability}`
      : isSingle
        ? `${describeType(first)} is not an instance of \`${goal.class.name}\``
        : `there is no instance ${describeConstraint(goal)}`;
  diagnostics.error(
    "missing-instance",
    span,
    `${need}, but ${lack}${because === undefined ? "" : `: ${because}`}.`,
    failure.advice ?? adviceFor(goal, wanted),
  );
}

function explainAverage({ args }: Constraint, by: string): [message: string, hint: string] {
  const [item = NOTHING, mean = NOTHING] = args;
  const [from, to] = [describeType(item), describeType(mean)];
  if (!numericOf(item)) {
    const type = resolve(item);
    const hint =
      type.kind === "named" && type.symbol.name === "Option"
        ? "Leave out the missing ones first, with `.present()`."
        : "Make a number of each first, with `.map(x => …)`.";
    return [`${by} takes numbers of a known type, but each item here is ${describeValue(item)}.`, hint];
  }
  const hint = isFractionType(mean)
    ? `Convert the items first, with \`.map(x => ${to}(x))\`.`
    : `It keeps its fraction. To drop that, convert it with \`${to}(…)\`.`;
  return [`The ${by} of ${from} items is not ${describeValue(mean)}.`, hint];
}

function adviceFor(goal: Constraint, wanted: Constraint): string {
  const [first = NOTHING] = goal.args;
  const type = resolve(first);
  if (isAbstract(type)) {
    const isPlain = type.kind === "parameter" && goal.args.every((arg) => resolve(arg) === type);
    const stars =
      type.kind === "parameter" && type.arity > 0
        ? `[${Array<string>(type.arity).fill("*").join(", ")}]`
        : "";
    return `Add \`${isPlain ? `${type.name}${stars} :: ${goal.class.name}` : describeConstraint(goal)}\` to the \`given\` of this definition.`;
  }
  if (type.kind === "named" && type.symbol.kind === "range")
    return `A result might leave the range, so work on ${describeType(type.symbol.base)} instead.`;
  if (type.kind === "union") return "Use `match` to find out which member it is.";
  if (type.kind === "any") return `All that is known of it is that it is a \`${type.class.name}\`.`;
  if (type.kind === "function" && goal !== wanted)
    return `Define \`instance ${describeConstraint(wanted)}\` yourself.`;
  if (type.kind === "function")
    return "This is a function. Did you mean to call it, or give it all its arguments?";
  if (type.kind === "named" && type.symbol.origin.owner === "library") {
    if (type.symbol.name === "IO") return "This is an effect, not its result. Run it first, with `x <- …`.";
    if (type.symbol.name === "Option" && !isStandardClass(goal.class, "Decode"))
      return "The value may be missing. Give it a default with `??`.";
    if (type.symbol.kind === "primitive" && isStandardClass(goal.class, "Semigroup"))
      return "`++` joins strings and collections. Numbers are added with `+`.";
    if (isStandardClass(goal.class, "Add"))
      return "`+` adds numbers and joins strings. Collections are joined with `++`.";
  }
  return `Define \`instance ${describeConstraint(goal)}\`.`;
}
