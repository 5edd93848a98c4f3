/**
 * `invalid-literal`: an argument that is written out, and that its function would refuse. Each library entry declares
 * its own checks. A function of the first release gives only a warning, since a script that calls it has compiled.
 */

import { fixOf, replace } from "../../diagnostics/fix.js";
import type { LiteralCheck } from "../../model/library-entries.js";
import type { Call, Expression } from "../../model/typed-tree.js";
import { Fault } from "../../runtime/limits/fault.js";
import type { Meter } from "../../runtime/limits/meter.js";
import type { LintContext } from "./lint-context.js";
import { argumentOf, originOf } from "./origins.js";

/** One array may be named in many calls, so only this many of its items are tried. */
const MAX_ITEMS = 32;

/** An argument, and the literal that it comes from. */
interface Written {
  readonly argument: Expression;
  readonly literal: Expression & { readonly kind: "constant" };
}

export function checkLiterals(context: LintContext, call: Call): void {
  for (const check of call.callee.literals ?? []) {
    // A later check may try the same argument again, together with others.
    if (writtenArguments(call, check).some((written) => isRefused(context, call, check, written))) return;
  }
}

/** The sets of arguments to try: one if all are known, or one for each known item of an array that is written out. */
function writtenArguments(call: Call, { parameters }: LiteralCheck): Written[][] {
  const names = call.callee.signature.lists.flat().map(({ name }) => name);
  const given = parameters.map((name) => argumentOf(call, names.indexOf(name)));
  const [first, ...others] = given;
  const origin = first && originOf(first);
  const isList = origin?.kind === "array" && origin.span.source === call.span.source;
  const sets = isList ? origin.items.slice(0, MAX_ITEMS).map((item) => [item, ...others]) : [given];
  return sets.flatMap((set) => {
    const written = set.flatMap((argument): Written[] => {
      const literal = argument && originOf(argument);
      return argument && literal?.kind === "constant" ? [{ argument, literal }] : [];
    });
    return written.length === set.length ? [written] : [];
  });
}

/** Reports any objection. */
function isRefused(
  { checker }: LintContext,
  call: Call,
  check: LiteralCheck,
  written: readonly Written[],
): boolean {
  const { budget, diagnostics } = checker;
  const { origin, name } = call.callee;
  const values = written.map(({ literal }) => literal.value);
  const [first] = written;
  const objection = attempt(() => check.verify(budget.meter, name, ...(values as never[])));
  if (!first || objection === undefined || (objection instanceof Fault && objection.isLimit)) return false;
  const message = objection instanceof Fault ? objection.message : objection;
  const meant = meantText(budget.meter, check, name, values);
  const hint = meant === undefined || message.includes(meant) ? undefined : `Did you mean ${meant}?`;
  const span = typeof first.literal.value === "number" ? call.span : first.argument.span;
  const place = first.literal.span;
  // A constant may stand in another file, which a fix cannot edit.
  const fixes =
    meant !== undefined && place.source === span.source
      ? [fixOf(`Write ${meant}`, replace(place, meant))]
      : undefined;
  if (objection instanceof Fault && origin.yields === true)
    diagnostics.error(
      "invalid-literal",
      span,
      message,
      hint,
      fixes && [{ span: place, variants: [{ template: meant ?? "", isLiteral: true }] }],
    );
  else diagnostics.warning("invalid-literal", span, message, hint, fixes);
  return objection instanceof Fault;
}

/** What the first value should be, as a literal. */
function meantText(
  meter: Meter,
  check: LiteralCheck,
  caller: string,
  values: readonly unknown[],
): string | undefined {
  const [text] = values;
  const meant = typeof text === "string" && attempt(() => check.mend?.(meter, text));
  if (typeof meant !== "string" || /["$\\\p{C}]/u.test(meant)) return undefined;
  const isAccepted =
    attempt(() => check.verify(meter, caller, ...(values.with(0, meant) as never[]))) === undefined;
  return isAccepted ? `"${meant}"` : undefined;
}

function attempt<T>(work: () => T): T | Fault {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Fault) return thrown;
    throw thrown;
  }
}
