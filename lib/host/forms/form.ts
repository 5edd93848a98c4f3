/**
 * How the values of a type look on both sides of the boundary. A descriptor is a form, and a script's type has one.
 * Forms are plain data, so that conversion can be built from them as closures or as generated code. All that depends
 * on the kind of a form is asked of its `Kind`.
 */

import { Tag } from "../../runtime/values/tags.js";
import { memo } from "../../support/memo.js";
import { Mismatch } from "../boundary/mismatch.js";
import { describeFound } from "../run/words.js";
import type { Claim, Kind, Traffic } from "./kind.js";
import * as registry from "./registry.js";

export type Form = SolidForm | { readonly kind: "lazy"; readonly target: () => Form };

export type SolidForm = Parameters<(typeof registry)[keyof typeof registry]["describe"]>[0];

/** Its type holds each kind to the right name. */
const REGISTRY: {
  readonly [Name in SolidForm["kind"]]: Pick<Kind<SolidForm & { readonly kind: Name }>, "describe">;
} = registry;

/** Copied, since a bundled namespace is slow to index, and late, since the kinds import this module too. */
export const kinds: () => ReadonlyMap<string, Kind<SolidForm>> = memo(
  () => new Map(Object.entries(REGISTRY) as [string, Kind<SolidForm>][]),
);

export function kindOf(form: SolidForm): Kind<SolidForm> {
  return kinds().get(form.kind) as Kind<SolidForm>;
}

/** Looks through `t.lazy`. */
export function solid(form: Form): SolidForm {
  return form.kind === "lazy" ? solid(form.target()) : form;
}

export function partsOfForm(form: Form): readonly Form[] {
  return form.kind === "lazy" ? [form.target()] : kindOf(form).parts(form);
}

export function trafficOf(form: Form): Traffic {
  if (form.kind === "lazy") return { along: [form.target()] };
  const { traffic, parts } = kindOf(form);
  return traffic ? traffic(form) : { along: parts(form) };
}

/** The name that a form declares to scripts. */
export function nameOf(form: Form): string | undefined {
  return form.kind === "lazy" ? undefined : kindOf(form).name?.(form);
}

/** Checks a new form at once, unless that would call the function of a `t.lazy`. */
export function checkEarly(form: SolidForm): SolidForm {
  if (isSettled(form)) kindOf(form).check?.(form);
  return form;
}

function isSettled(form: Form): boolean {
  return form.kind !== "lazy" && kindOf(form).wraps(form).every(isSettled);
}

export function tagsOf(lazy: Form): readonly number[] {
  const form = solid(lazy);
  return kindOf(form).tags(form);
}

export function claimOf(lazy: Form): Claim {
  const form = solid(lazy);
  return kindOf(form).claim(form);
}

export function isText(lazy: Form): boolean {
  const form = solid(lazy);
  return kindOf(form).isText(form);
}

export function describeForm(lazy: Form): string {
  const form = solid(lazy);
  return kindOf(form).describe(form);
}

export function mismatch(form: Form, value: unknown): Mismatch {
  return new Mismatch(describeForm(form), describeFound(value));
}

export function refuse(form: Form, value: unknown): never {
  throw mismatch(form, value);
}

let nextTag: number = Tag.FirstOfHost;

export function newHostTag(): number {
  return nextTag++;
}
