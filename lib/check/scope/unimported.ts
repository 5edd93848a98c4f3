/** The types of the library's namespaces that a script may name with no import, if it has no such name already. */

export const REGEX_NAMESPACE = "ava.regex";
/** What the regex extension adds to `String`. */
export const REGEX_METHODS = "String.regex";

/** The namespace that declares each. */
export const UNIMPORTED_TYPES: ReadonlyMap<string, string> = new Map([
  ["Date", "ava.time"],
  ["Instant", "ava.time"],
  ["Duration", "ava.time"],
  ["LocalTime", "ava.time"],
  ["Json", "ava.json"],
  ["JsonError", "ava.json"],
  ["Regex", REGEX_NAMESPACE],
  ["Match", REGEX_NAMESPACE],
]);
