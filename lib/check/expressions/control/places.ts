/** Assignment, and the rules for what may be written to. */

import { spanning, textOf, type Span } from "../../../diagnostics/source.js";
import { block, define, mistake, newLocal, read } from "../../../model/build.js";
import { isJson, isRecord, widthOf } from "../../../model/members.js";
import { ARRAY, SET, TABLE } from "../../../model/standard-types.js";
import { isAnyDefinition } from "../../../model/symbols.js";
import type { Call, Expression, Local, Place } from "../../../model/typed-tree.js";
import { argsOf, ERROR, resolve, UNIT } from "../../../model/types.js";
import type { Assign } from "../../../syntax/tree.js";
import { typedTerm } from "../../terms.js";
import { lintListedValue, listedFor } from "../../warnings/listed.js";
import { CHANGING_ITEMS, noteChange } from "../../warnings/lost-changes.js";
import { noteAssignment } from "../../warnings/quotients.js";
import { invoke } from "../calls/calls.js";
import { DISCRIMINATOR_IS_FIXED, isDiscriminator } from "../calls/discriminators.js";
import type { Context, Region } from "../context.js";
import { refuseSecrets } from "../data/privacy.js";
import { inferBinary } from "../operators/operators.js";
import { coerce } from "../typing/conversions.js";
import { check, infer } from "../visit.js";

export function checkAssign(context: Context, node: Assign): Expression {
  const { target } = node;
  const mark = context.jsonFlow.reads;
  const checked = checkWrite(context, node);
  if (target.kind === "name") context.jsonFlow.derive(context.lookup(target.text)?.local, mark);
  return checked;
}

function checkWrite(context: Context, { target, operator, value, span }: Assign): Expression {
  if (
    target.kind === "name" &&
    !context.lookup(target.text) &&
    !operator &&
    context.scope.file.lookup(target.text, isAnyDefinition).length === 0
  ) {
    // Declared after all, so that its uses are not reported as well.
    const initial = infer(context, value);
    context.declare(newLocal(target.text, initial.type, "mut"));
    const hint = `To make a new variable, write \`let ${target.text} := …\`, or \`mut ${target.text} := …\` if it will change.`;
    return context.error(
      "unknown-name",
      target.span,
      `There is no variable named \`${target.text}\` here.`,
      hint,
    );
  }
  if (target.kind === "tuple") {
    return context.error(
      "not-mutable",
      target.span,
      "Only one variable can be assigned at a time.",
      "To swap two, keep one in a `let` first.",
    );
  }
  const place = infer(context, target);
  const shown = textOf(target.span).length <= 40 ? `\`${textOf(target.span)}\`` : "This place";
  const root = requireWritable(context, place, "This assigns to");
  if (!root || !isPlace(place)) {
    check(context, value, ERROR, shown);
    return { ...mistake(span), type: UNIT };
  }
  if (!operator) {
    const checked = coerce(
      context,
      infer(context, value, { type: place.type, reason: shown }),
      place.type,
      shown,
      place,
    );
    return assignment(context, place, checked, span);
  }

  const type = resolve(place.type);
  const adds =
    operator.text === "++" && type.kind === "named" && (type.symbol === ARRAY || type.symbol === SET)
      ? type.symbol.name
      : undefined;
  if (adds) {
    const writesBefore = root.writes.length;
    const add = context.library.function(adds, adds === "Array" ? "insert_all" : "add_all");
    const added = invoke(context, add, [[typedTerm(place), value]], span, {
      by: "`++=`",
      operands: ["left", "right"],
    });
    const isChangedMeanwhile = root.writes.slice(writesBefore).some((offset) => offset >= value.span.start);
    return isChangedMeanwhile && added.kind === "call" ? addedToOldValue(place, added) : added;
  }
  const statements: Expression[] = [];
  const stable = withNamedIndexes(place, statements);
  const result = inferBinary(context, {
    operator,
    left: typedTerm(stable),
    right: value,
    span: spanning(operator.span, value.span),
    expected: { type: place.type },
  });
  return block(
    statements,
    assignment(context, stable, coerce(context, result, place.type, shown, place), span),
    span,
  );
}

function assignment(context: Context, place: Place, value: Expression, span: Span): Expression {
  noteChange(context, place, span);
  if (place.kind === "local") {
    place.local.values.push(value);
    // A loop that halves a variable, as a binary search does, means it to stay whole.
    if (context.region?.loops.length === 0) noteAssignment(context, place.local, value);
  } else {
    lintListedValue(context, listedFor(place), value);
  }
  return { kind: "assign", place, value, type: UNIT, span };
}

/** `xs ++= f(xs)` adds to `xs` as it was before `f` changed it, as `xs := xs ++ f(xs)` does. */
function addedToOldValue(place: Place, add: Call): Expression {
  const { span } = add;
  const statements: Expression[] = [];
  const stable = withNamedIndexes(place, statements);
  const old = newLocal("old", place.type);
  statements.push(define(old, stable));
  const args = add.args.map((argument) => {
    if (argument.isMut === true) return { ...argument, value: stable };
    const items = newLocal("items", argument.value.type);
    statements.push(define(items, argument.value));
    return { ...argument, value: read(items, span) };
  });
  statements.push({ kind: "assign", place: stable, value: read(old, span), type: UNIT, span });
  return block(statements, { ...add, args }, span);
}

export function isPlace(expression: Expression): expression is Place {
  return expression.kind === "local" || expression.kind === "field" || expression.kind === "index";
}

/** The same place with each index evaluated beforehand, so that it can be both read and written. */
export function withNamedIndexes(place: Place, statements: Expression[]): Place {
  if (place.kind === "local") return place;
  const target = isPlace(place.target) ? withNamedIndexes(place.target, statements) : place.target;
  if (place.kind === "field" || place.index.kind === "constant") return { ...place, target };
  const index = newLocal("index", place.index.type);
  statements.push(define(index, place.index));
  return { ...place, target, index: read(index, place.index.span) };
}

/** The `mut` variable that `place` leads back to, with the write noted. `action` opens the message if there is none. */
export function requireWritable(context: Context, place: Expression, action: string): Local | undefined {
  let root = place;
  for (; root.kind === "field" || root.kind === "index"; root = root.target) {
    context.checker.budget.spend(root.kind === "field" ? widthOf(root.target.type) >> 3 : 0);
    // A write builds the record anew, just as `with` does.
    if (refuseSecrets(context, root.target.type, place.span, "change")) return undefined;
  }
  if (resolve(root.type).kind === "error" || resolve(place.type).kind === "error") return undefined;
  const binding = root.kind === "local" ? context.bindingOf(root.local) : undefined;
  if (isDiscriminator(root)) {
    context.error("not-mutable", place.span, `${action} a discriminator.`, DISCRIMINATOR_IS_FIXED);
    return undefined;
  }
  if (!binding) {
    const what =
      root.kind === "global"
        ? `\`${root.symbol.name}\`, which is a constant`
        : root.kind === "call" && root.callee.isProperty === true
          ? `\`.${root.callee.name}\`, which can only be read`
          : "a value that is not in a variable";
    context.error("not-mutable", place.span, `${action} ${what}.`, "Put it in a variable first, with `mut`.");
    return undefined;
  }
  const { local, region, role } = binding;
  const { name } = local;
  if (local.mode !== "mut") {
    const copy = `Make a copy that can change: \`mut ${name} := ${name}\`.`;
    const [why, hint] = {
      let: ["was made with `let`", `Declare it with \`mut ${name} := …\`.`],
      parameter: ["is a parameter", `${copy} Or mark the parameter \`mut\`.`],
      lambda: ["is a parameter", `Have the lambda give a changed copy, such as ${changedCopy(local)}.`],
      input: ["is an input of the script", copy],
      loop: ["is a loop's variable", `It is a copy of the item. ${CHANGING_ITEMS}`],
      pattern: ["is bound by a pattern", copy],
    }[role ?? "pattern"];
    context.error(
      "not-mutable",
      place.span,
      `${action} \`${name}\`, which ${why} and so cannot change.`,
      hint,
      role === "let" && local.span
        ? [
            {
              span: { ...local.span, start: local.span.start - "let ".length, end: local.span.start },
              variants: [{ template: "mut ", title: "Make it `mut`", isLiteral: true }],
            },
          ]
        : [],
    );
    return undefined;
  }
  reachOut(context, region, (barrier) => {
    const message = `${action} \`${name}\`, but ${barrier.description} only has a copy of the variables around it.`;
    context.error(
      "not-mutable",
      place.span,
      message,
      // It may be an actor's state, which can hold no `Ref`.
      role === "parameter" && barrier.block
        ? `Change \`${name}\` before the block. To store what an effect gives, return that, and pass it to another call.`
        : "Use a `for` loop, return the new value, or keep it in a `Ref`.",
    );
  });
  region?.block?.writes.push({ local, span: place.span });
  local.writes.push(place.span.start);
  return local;
}

/** An example of an expression that gives the variable's value with a change. */
function changedCopy({ name, type }: Local): string {
  if (isJson(type) || argsOf(type, TABLE)) return `\`${name}.without("key")\``;
  return isRecord(type) ? `\`${name} with (field := …)\`` : `one made with \`mut copy := ${name}\``;
}

/** Calls `report` if code here cannot act on `owner`, now or once a `do` on the way proves not to run in place. */
export function reachOut(
  context: Context,
  owner: Region | undefined,
  report: (barrier: Region) => void,
): void {
  for (let region = context.region; region && region !== owner; region = region.parent) {
    const barrier = region;
    if (!barrier.escapes) {
      report(barrier);
      return;
    }
    barrier.escapes.push(() => {
      report(barrier);
    });
  }
}
