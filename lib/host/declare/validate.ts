/** The mistakes that a declaration can hold: unusable names, and types whose values could not be told apart. */

import { isPlainName } from "../../syntax/parse.js";
import {
  membersOf,
  partsOfForm,
  solid,
  type EnumForm,
  type Form,
  type OpaqueForm,
  type OptionForm,
  type RecordForm,
  type SolidForm,
  type UnionForm,
} from "../boundary/form.js";
import { describeForm } from "../boundary/mismatch.js";
import { overlap } from "../boundary/unions.js";
import { declarationError } from "../run/errors.js";
import { quoted } from "../run/words.js";

export type NamedForm = (RecordForm & { readonly name: string }) | EnumForm | OpaqueForm;

/** Literals and the language's own forms have these types, so a script could not do without their names. */
const RESERVED_TYPE_NAME =
  /^(?:U?Int(?:8|16|32|64)|BigInt|Float(?:32|64)|Decimal|Boolean|String|Unit|Nothing|Array|Option)$/;
const CAPITAL = /^[\p{Lu}\p{Lt}]/u;
const MAX_TYPE_DEPTH = 200;

/** The named types that some declarations mention. */
export class NamedTypes {
  private byName: Map<string, NamedForm> | undefined = undefined;

  /** Holds only what `parent` lacks. */
  constructor(private readonly parent?: NamedTypes) {}

  get forms(): NamedForm[] {
    return this.byName ? [...this.byName.values()] : [];
  }

  find(name: string): NamedForm | undefined {
    return this.byName?.get(name) ?? this.parent?.find(name);
  }

  add(root: Form): void {
    const pending = [root];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (isNamed(next)) {
        const name = next.name.normalize();
        const known = this.find(name);
        if (known === next) continue;
        if (known) {
          throw declarationError(
            `Two different types are named ${name}. Declare it once, and share that descriptor.`,
          );
        }
        (this.byName ??= new Map()).set(name, next);
      }
      for (const inner of namedPartsOf(next, 0)) pending.push(inner);
    }
  }
}

const namedParts = new WeakMap<Form, readonly NamedForm[]>();

/** The nearest named types inside a form. It and all that lies between are checked, the first time only. */
function namedPartsOf(form: Form, depth: number): readonly NamedForm[] {
  const known = namedParts.get(form);
  if (known) return known;
  if (depth > MAX_TYPE_DEPTH) {
    throw declarationError(
      `A type nests more than ${MAX_TYPE_DEPTH} deep. A type that mentions itself must do so through a record or an enum that has a name.`,
    );
  }
  const all = partsOfForm(form).flatMap((part) => (isNamed(part) ? [part] : namedPartsOf(part, depth + 1)));
  const parts = [...new Set(all)];
  if (form.kind === "option") checkOption(form);
  if (form.kind === "union") checkUnion(form);
  if (isNamed(form)) checkTypeName(form.name, "a type");
  if (form.kind === "enum") {
    for (const { name = "" } of form.cases.values()) checkCapitalized(name, `a case of ${form.name}`);
  }
  namedParts.set(form, parts);
  return parts;
}

export function isNamed(form: Form): form is NamedForm {
  return (
    form.kind === "opaque" ||
    (form.kind === "record" && form.name !== undefined) ||
    (form.kind === "enum" && form.sides === undefined)
  );
}

/** Whether its outermost layers can be checked now, without calling the function of a `t.lazy`. */
export function isSettled(form: Form): boolean {
  if (form.kind === "option") return isSettled(form.item);
  return form.kind === "union" ? form.members.every(isSettled) : form.kind !== "lazy";
}

export function checkOption(form: OptionForm): void {
  if (membersOf(form.item).some((member) => member.kind === "option")) {
    throw declarationError(
      "An option of an option cannot be declared: the host could not tell `None` from `Some(None)`. Use one option, or an enum.",
    );
  }
}

export function checkUnion(form: UnionForm): void {
  const members = membersOf(form);
  for (const [index, member] of members.entries()) {
    if (member.kind === "opaque" && !member.guard) {
      throw declarationError(`The opaque type ${member.name} needs a guard to be a member of a union.`);
    }
    for (const other of members.slice(0, index)) {
      const reason = overlap(member, other)
        ? "they can be the same kind of JavaScript value"
        : familyOf(member) === familyOf(other)
          ? "a script's union has at most one member of their kind"
          : undefined;
      if (reason === undefined) continue;
      throw declarationError(
        `A union cannot have both ${describeMember(other)} and ${describeMember(member)}: ${reason}. Use t.enum to tell them apart.`,
      );
    }
  }
}

export function checkValueName(name: string, role: string): void {
  if (isPlainName(name.normalize())) return;
  throw declarationError(
    `${quoted(name)} cannot be the name of ${role}. Use letters, digits and underscores, starting with a letter, and not a reserved word.`,
  );
}

export function checkTypeName(name: string, role: string): void {
  checkCapitalized(name, role);
  if (RESERVED_TYPE_NAME.test(name)) {
    throw declarationError(
      `${quoted(name)} cannot be the name of ${role}: Ava has its own type of that name.`,
    );
  }
}

/** For names that a script may write in backticks. */
export function checkDistinct(names: readonly string[], owner: string): void {
  const seen = new Set<string>();
  for (const name of names) {
    const normal = name.normalize();
    if (seen.has(normal)) throw declarationError(`The name ${quoted(name)} appears twice among ${owner}.`);
    seen.add(normal);
  }
}

function checkCapitalized(name: string, role: string): void {
  checkValueName(name, role);
  if (!CAPITAL.test(name)) {
    throw declarationError(
      `${quoted(name)} cannot be the name of ${role}: it must start with a capital letter.`,
    );
  }
}

function describeMember(form: SolidForm): string {
  return form.kind === "table" ? "a Map" : describeForm(form);
}

function familyOf(form: SolidForm): unknown {
  switch (form.kind) {
    case "integer":
    case "float":
    case "decimal":
      return "number";
    case "array":
    case "list":
    case "set":
    case "table":
      return "collection";
    case "subset":
      return familyOf(solid(form.base));
    default:
      return isNamed(form) ? form : form.kind;
  }
}
