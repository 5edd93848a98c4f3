/** `dropped-field`: a field is written in a record literal, but the type that the record is given has no such field. */

import { fixOf, insert, replace, type Fix } from "../../diagnostics/fix.js";
import { describeType, spellName, spellType } from "../../model/describe.js";
import { findField, membersOf } from "../../model/members.js";
import type { Expression, Struct } from "../../model/typed-tree.js";
import { resolve, type RecordType, type Type } from "../../model/types.js";
import type { Name, RecordLiteral } from "../../syntax/tree.js";
import { optionContent } from "../inference/unifier.js";
import { closestName } from "../scope/suggest.js";
import type { Lint, LintContext } from "./lint-context.js";
import { branchesOf, isLibraryCall } from "./origins.js";
import { stateType, warn } from "./warn.js";

const MAX_FIELDS_SEARCHED = 100;

export function noteRecordLiteral(context: LintContext, record: Expression, node: RecordLiteral): void {
  context.lint(DroppedFields).literals.set(record.type, node);
}

/** `value` is from now on seen as a `type`. */
export function lintDroppedFields(context: LintContext, value: Expression, type: Type): void {
  if (value.type !== type) context.startedLint(DroppedFields)?.views.push([value, type]);
}

type View = readonly [Expression, Type];

class DroppedFields implements Lint {
  /** By the type that was inferred for each. */
  readonly literals = new Map<Type, RecordLiteral>();
  readonly views: View[] = [];

  constructor(private readonly context: LintContext) {}

  /** A variable is not followed: a record that has a name may be read in full elsewhere. */
  report(): void {
    for (let view = this.views.pop(); view; view = this.views.pop()) {
      const [value, seen] = view;
      const type = resolve(seen);
      if (resolve(value.type) === type) continue;
      const literal = value.kind === "struct" ? this.literals.get(value.type) : undefined;
      if (literal?.span === value.span) this.compare(literal, value, type);
      for (const inner of this.viewsInside(value, type)) this.views.push(inner);
    }
  }

  private viewsInside(value: Expression, type: Type): View[] {
    const content = type.kind === "named" ? type.args.at(-1) : undefined;
    const each = (values: readonly Expression[], own: Type | undefined): View[] =>
      own ? values.map((part) => [part, own]) : [];
    if (value.kind === "block") return value.isAscription === true ? [] : each([value.result], type);
    if (value.kind === "array") return each(value.items, content);
    if (value.kind === "struct")
      return viewsOfFields(value, value.shape.isCase ? type : (this.recordIn(type) ?? type));
    if (value.kind === "lambda")
      return each([value.body.value], type.kind === "function" ? type.result : undefined);
    if (isLibraryCall(value, "from_entries", "from_items"))
      return each(
        value.args.slice(-1).map((argument) => argument.value),
        type,
      );
    return each(branchesOf(value, Infinity), type);
  }

  private recordIn(type: Type): RecordType | undefined {
    const candidates = membersOf(optionContent(this.context, type) ?? type);
    return candidates.find((member) => member.kind === "record");
  }

  private compare(literal: RecordLiteral, value: Expression, type: Type): void {
    const record = this.recordIn(type);
    if (!record) return;
    for (const [
      index,
      {
        path: [name],
      },
    ] of literal.fields.entries()) {
      if (!name || record.fields.has(name.text)) continue;
      warn(this.context, "dropped-field", name.span, {
        message: `The field \`${name.text}\` is lost here, because the record is taken as ${describeType(record)}.`,
        hint: "Add the field to that type, or remove it. If you mean it to go unseen, name the record with `let` first.",
        fixes: [
          ...keeping(name, value.type, record, this.literals.get(record)),
          ...removing(literal, index),
          stateType("Keep the field, unseen", value, literal.span),
        ],
      });
    }
  }
}

function viewsOfFields({ shape, args }: Struct, type: Type): View[] {
  // Cases have consecutive tags, except those that an `extend` adds.
  const cases = type.kind === "named" && type.symbol.kind === "enum" ? type.symbol.cases : [];
  const own = cases[shape.tag - (cases[0]?.tag ?? 0)];
  const owner: Type = own && type.kind === "named" ? { ...type, symbol: own } : type;
  return args.flatMap(({ position = -1, value }): View[] => {
    const field = findField(owner, shape.keys[position]?.slice(1) ?? "");
    return field ? [[value, field.type]] : [];
  });
}

/** `origin` is the literal that the narrower type was inferred from, if it was. */
function keeping(
  { text, span }: Name,
  own: Type,
  { fields, lastField }: RecordType,
  origin: RecordLiteral | undefined,
): Fix[] {
  const unset = (fields.size > MAX_FIELDS_SEARCHED ? [] : [...fields.keys()]).filter(
    (name) => !findField(own, name),
  );
  const meant = closestName(text, unset);
  if (meant !== undefined) return [fixOf(`Call it \`${meant}\``, replace(span, spellName(meant)))];
  const field = findField(own, text);
  const end = origin?.fields.at(-1)?.value.span.end;
  if (field && end !== undefined) {
    const absent = `, ${spellName(text)} := (None :: Option[${spellType(field.type)}])`;
    return [fixOf("Give the first record that field too", insert(end, absent))];
  }
  if (!field || lastField?.source !== span.source) return [];
  const adding = (type: string): Fix =>
    fixOf("Add the field to the type", insert(lastField.end, `, ${spellName(text)}: ${type}`));
  return [adding(spellType(field.type)), adding(`Option[${spellType(field.type)}]`)];
}

function removing({ fields }: RecordLiteral, index: number): Fix[] {
  const [before, own, after] = [fields[index - 1], fields[index], fields[index + 1]];
  const start = before?.value.span.end ?? own?.path[0]?.span.start;
  const end = before ? own?.value.span.end : after?.path[0]?.span.start;
  return start === undefined || end === undefined
    ? []
    : [fixOf("Remove the field", replace({ start, end }, ""))];
}
