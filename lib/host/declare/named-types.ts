/** Finds the named types and the defaults that declarations mention, and checks every form on the way. */

import { checkTypeName } from "../boundary/names.js";
import type { DefaultedForm } from "../forms/defaulted.js";
import { kindOf, nameOf, partsOfForm, type Form } from "../forms/form.js";
import { declarationError } from "../run/errors.js";

const MAX_TYPE_DEPTH = 200;

export class NamedTypes {
  readonly defaults = new Set<DefaultedForm>();
  private byName: Map<string, Form> | undefined = undefined;

  /** Holds only what `parent` lacks. */
  constructor(private readonly parent?: NamedTypes) {}

  get forms(): Form[] {
    return this.byName ? [...this.byName.values()] : [];
  }

  /** The further names of some of them. */
  get aliases(): [string, Form][] {
    return this.forms.flatMap((form) =>
      form.kind === "enum" ? (form.aliases ?? []).map((name): [string, Form] => [name, form]) : [],
    );
  }

  /** As the host spells them. */
  get names(): string[] {
    return this.forms.flatMap((form) => nameOf(form) ?? []);
  }

  find(name: string): Form | undefined {
    return this.byName?.get(name) ?? this.parent?.find(name);
  }

  add(root: Form): void {
    const pending = [root];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (next.kind === "defaulted" && this.defaults.size === this.defaults.add(next).size) continue;
      const name = nameOf(next)?.normalize();
      if (name !== undefined) {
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

const namedParts = new WeakMap<Form, ReadonlySet<Form>>();

/** The nearest named types and defaults inside a form. It and all that lies between are checked, the first time only. */
function namedPartsOf(form: Form, depth: number): ReadonlySet<Form> {
  const known = namedParts.get(form);
  if (known) return known;
  if (depth > MAX_TYPE_DEPTH) {
    throw declarationError(
      `A type nests more than ${MAX_TYPE_DEPTH} deep. A type that mentions itself must do so through a record or an enum that has a name.`,
    );
  }
  const parts = new Set<Form>();
  for (const part of partsOfForm(form)) {
    if (nameOf(part) !== undefined || part.kind === "defaulted") parts.add(part);
    else for (const inner of namedPartsOf(part, depth + 1)) parts.add(inner);
  }
  const name = nameOf(form);
  if (name !== undefined) checkTypeName(name, "a type");
  if (form.kind !== "lazy") kindOf(form).check?.(form);
  namedParts.set(form, parts);
  return parts;
}
