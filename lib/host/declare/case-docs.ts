/** The docs of an enum's cases. A case has no descriptor, so `t.doc` takes its name or its fields. */

import { declarationError } from "../run/errors.js";
import { describeFound } from "../run/words.js";
import type { DocumentedCase } from "./descriptor.js";

const docs = new WeakMap<object, string>();

export function documentedCase(subject: unknown, text: string): object {
  const isFields = typeof subject === "object" && subject !== null && !Array.isArray(subject);
  if (!isFields && typeof subject !== "string") {
    throw declarationError(
      `t.doc takes a descriptor, or the name or the fields of a case, but was given ${describeFound(subject)}.`,
    );
  }
  const copy = Object.freeze(isFields ? { ...subject } : { name: subject });
  docs.set(copy, text);
  return copy;
}

export function docOfCase(fields: unknown): string | undefined {
  return docs.get(fields as object);
}

/** The name and the fields of a case in an array of names. */
export function fieldlessCase(label: unknown): [string, unknown] {
  const text = docOfCase(label);
  return text === undefined
    ? [label as string, {}]
    : [(label as DocumentedCase).name, documentedCase({}, text)];
}
