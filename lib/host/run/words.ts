/** Puts the host's values into words for a message, briefly, and without running any of their code. */

import { shortened } from "../../support/shortened.js";

const MAX_QUOTED = 40;
const MAX_LISTED = 12;
const MAX_MESSAGE = 500;
const LARGEST_SHOWN = 10n ** 40n;

export function describeFound(value: unknown): string {
  switch (typeof value) {
    case "undefined":
      return "nothing (undefined)";
    case "string":
      return `the string ${quoted(value)}`;
    case "number":
      return `the number ${value}`;
    case "boolean":
      return `the boolean ${value}`;
    case "bigint":
      return value < LARGEST_SHOWN && value > -LARGEST_SHOWN ? `the bigint ${value}n` : "a very large bigint";
    case "object":
      return value === null ? "null" : describeObject(value);
    default:
      return `a ${typeof value}`;
  }
}

/** The message of whatever the host's code threw. */
export function messageOf(thrown: unknown): string {
  try {
    const message = (thrown as { message?: unknown } | null | undefined)?.message;
    return typeof message === "string" ? message : String(thrown);
  } catch {
    return "an error that cannot be shown";
  }
}

export function briefMessageOf(thrown: unknown): string {
  return shortened(messageOf(thrown), MAX_MESSAGE);
}

export function quoted(text: string): string {
  return JSON.stringify(shortened(text, MAX_QUOTED));
}

/** `a, b or c`. */
export function alternatives(words: readonly string[]): string {
  if (words.length > MAX_LISTED) {
    return `${words.slice(0, MAX_LISTED).join(", ")} or one of ${words.length - MAX_LISTED} more`;
  }
  return words.length < 2 ? (words[0] ?? "nothing") : `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
}

function describeObject(value: object): string {
  if (Array.isArray(value)) return "an array";
  if (ArrayBuffer.isView(value)) return "a typed array";
  if (value instanceof Map) return "a Map";
  if (value instanceof Set) return "a Set";
  if (value instanceof Date) return "a Date";
  return value instanceof Promise ? "a promise" : "an object";
}
