/** Copies with changes: `with` and `copy`. A change to a path assigns to a hidden variable, so only the path is copied. */

import type { Span } from "../../../diagnostics/source.js";
import {
  anonymousRecord,
  block,
  define,
  extrasOf,
  field,
  mistake,
  newLocal,
  read,
} from "../../../model/build.js";
import { describeValue } from "../../../model/describe.js";
import { enumOf, fieldsOf, findField, isJson, isRecord, shapeOf, widthOf } from "../../../model/members.js";
import type { Argument, Expression, Place } from "../../../model/typed-tree.js";
import { ERROR, UNIT } from "../../../model/types.js";
import { EXTRAS_KEY } from "../../../runtime/values/values.js";
import type { Name, Path } from "../../../syntax/tree.js";
import type { Term } from "../../terms.js";
import { lintListedValue, listedFor } from "../../warnings/listed.js";
import { applyValue, checkOrphans } from "../calls/calls.js";
import { reportNoMember } from "../calls/methods.js";
import type { Application } from "../calls/postfix.js";
import type { Context } from "../context.js";
import { hinted, type Binary } from "../typing/expected.js";
import { check, infer } from "../visit.js";
import { refuseSecrets } from "./privacy.js";

/** A record of no more fields than this is simply built anew, which lowering can often do in place. */
const MAX_FIELDS_REBUILT = 16;

export interface Change {
  readonly path: Path;
  readonly value: Term;
}

export function inferWith(context: Context, { left, right, span, expected }: Binary): Expression {
  const original = infer(context, left, left.kind === "record" ? hinted(expected?.type) : undefined);
  if (right.kind === "record") return withChanges(context, original, right.fields, span, true);
  const hint = "To join two sets, write `a.with(b)`.";
  return context.error(
    "syntax",
    right.span,
    "`with` is followed by the fields to change, as in `user with (age := 3)`.",
    right.kind === "name" ? hint : undefined,
  );
}

export function inferCopy(context: Context, { lists, span, expected }: Application): Expression {
  const [list, ...later] = lists;
  const [first, ...rest] = list?.args ?? [];
  const changes = rest.flatMap(({ label, value }) => (label ? [{ path: [label], value }] : []));
  if (!first || first.label || changes.length < rest.length) {
    context.error(
      "wrong-arguments",
      span,
      "`copy` takes a value and then named fields, as in `copy(point, y := 2)`.",
    );
    return checkOrphans(context, lists, span);
  }
  return applyValue(
    context,
    withChanges(context, infer(context, first.value), changes, span, false),
    later,
    expected,
  );
}

export function withChanges(
  context: Context,
  original: Expression,
  changes: readonly Change[],
  span: Span,
  mayAddFields: boolean,
): Expression {
  const type = context.known(original.type);
  const form = context.unifier.reveal(type);
  if (refuseSecrets(context, type, span, "copy")) return mistake(span);
  context.checker.budget.spend(widthOf(form));
  if (changes.length === 0) return original;
  if (form.kind !== "error" && !isRecord(form) && fieldsOf(form).length === 0) {
    const first = enumOf(type)?.cases.find(({ fields }) => fields.length > 0);
    return context.error(
      "type-mismatch",
      original.span,
      `Only a record has fields to change, and this is ${describeValue(type)}.`,
      isJson(type)
        ? 'Join another object to it, as in `json ++ {"key": 1}`, or assign to a field of a `mut` copy: `copy.key := 1`.'
        : first && `Use \`match\` to find out which case it is, as in \`case it: ${first.name} =>\`.`,
    );
  }

  reportRepeats(context, changes);
  const shape = original.kind === "local" && original.local.mode === "plain" ? shapeOf(form) : undefined;
  // An optional field is given anew, since it is then sure to be there.
  const isNew = ({ text }: Name): boolean =>
    mayAddFields && form.kind === "record" && (!form.fields.has(text) || form.optional?.has(text) === true);
  const isFlat = changes.every(
    ({ path: [name, deeper] }) => name && !deeper && findField(form, name.text) && !isNew(name),
  );
  if (original.kind === "local" && shape && isFlat && shape.keys.length <= MAX_FIELDS_REBUILT) {
    const args = rebuilt(context, original, changes, span);
    const position = shape.keys.indexOf(EXTRAS_KEY);
    if (position >= 0) args.push({ position, value: extrasOf(read(original.local, span), span) });
    return { kind: "struct", shape, args, type, span };
  }

  const copy = newLocal("copy", type, "mut");
  const statements = [define(copy, original)];
  const added = new Map<string, Expression>();

  for (const { path, value } of changes) {
    const [name, deeper] = path;
    if (name && !deeper && isNew(name)) {
      const fresh = infer(context, value);
      const local = newLocal(name.text, fresh.type);
      statements.push(define(local, fresh));
      added.set(name.text, read(local, span));
      continue;
    }
    const [place, checked] = checkChange(context, read(copy, span), { path, value });
    statements.push(place ? { kind: "assign", place, value: checked, type: UNIT, span } : mistake(span));
  }
  if (added.size === 0) return block(statements, read(copy, span), span);
  context.checker.budget.expand(widthOf(form));
  const kept = fieldsOf(form).map(({ name, type: own }): [string, Expression] => [
    name,
    field(read(copy, span), name, own, span),
  ]);
  const optional = fieldsOf(form).flatMap(({ name, isOptional }) =>
    isOptional === true && !added.has(name) ? [name] : [],
  );
  return block(
    statements,
    anonymousRecord(new Map([...kept, ...added]), span, new Set(optional), read(copy, span)),
    span,
  );
}

/** The new values, and then the fields of `original` that stay as they are. */
function rebuilt(
  context: Context,
  original: Place & { readonly kind: "local" },
  changes: readonly Change[],
  span: Span,
): Argument[] {
  const fields = fieldsOf(context.unifier.reveal(original.type));
  const changed = changes.map((change) => ({
    position: fields.findIndex(({ name }) => name === change.path[0]?.text),
    value: checkChange(context, original, change)[1],
  }));
  const kept = fields.map(({ name, type }, position) => ({
    position,
    value: field(read(original.local, span), name, type, span),
  }));
  return [...changed, ...kept.filter(({ position }) => changed.every((own) => own.position !== position))];
}

function checkChange(
  context: Context,
  whole: Place,
  { path, value }: Change,
): [Place | undefined, Expression] {
  const place = followPath(context, whole, path);
  const checked = check(context, value, place?.type ?? ERROR, `The field \`${path.at(-1)?.text ?? ""}\``);
  lintListedValue(context, place && listedFor(place), checked);
  return [place, checked];
}

function reportRepeats(context: Context, changes: readonly Change[]): void {
  const seen = new Set<string>();
  for (const { path } of changes) {
    const names = path.map(({ text }) => text);
    const key = JSON.stringify(names);
    if (path[0] && seen.has(key))
      context.error("duplicate-definition", path[0].span, `The field \`${names.join(".")}\` is given twice.`);
    seen.add(key);
  }
}

/** The place at the end of a path of fields. To rebuild the records on the way, all their fields must be visible. */
export function followPath(context: Context, start: Place, path: readonly Name[]): Place | undefined {
  let place = start;
  for (const [depth, name] of path.entries()) {
    context.checker.budget.descend(depth);
    const type = context.unifier.reveal(context.known(place.type));
    context.observer?.lookingUpMember?.(name, context, type);
    const found = findField(type, name.text);
    if (!found) {
      if (type.kind !== "error") reportNoMember(context, type, name, false);
      return undefined;
    }
    if (refuseSecrets(context, type, name.span, "change")) return undefined;
    place = field(place, name.text, found.type, name.span);
  }
  return place;
}
