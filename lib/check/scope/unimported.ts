/** What a script may name from the library's namespaces with no import, if it has no such name already. */

import { listNames } from "../../model/describe.js";
import type { Library } from "../../model/library-entries.js";
import { memo } from "../../support/memo.js";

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

/** All that each of these extensions declares. They are listed here so that a message can name one that is off. */
const EXTENSION_NAMES = {
  encoding:
    "base64_encode base64_decode base64_bytes base64url_encode base64url_decode base64url_bytes hex_encode hex_decode hex_bytes",
  hash: "sha256 murmur3 bucket",
  url: "Url url_encode url_decode query_encode query_decode",
  semver: "Version satisfies",
  ip: "is_ip is_ip_range ip_in_range ip_is_private ip_is_loopback ip_normalize",
};

/** What `REGEX_METHODS` has, for the same purpose. */
export const REGEX_METHOD_NAMES = [
  "matches",
  "matches_whole",
  "extract",
  "find_pattern",
  "find_all",
  "replace_pattern",
  "split_pattern",
];

/** The namespace that declares each type and function. */
export const unimportedNames = memo((): ReadonlyMap<string, string> => {
  const homes = new Map(UNIMPORTED_TYPES);
  for (const [extension, names] of Object.entries(EXTENSION_NAMES))
    for (const name of names.split(" ")) homes.set(name, `ava.${extension}`);
  return homes;
});

export const TURNED_OFF = "The host has not turned on";

/** The hint for a namespace, or a name from one, whose extension is not among those `enabled`. */
export function turnedOffHint(name: string, enabled: readonly Library[]): string | undefined {
  const home = name === "matches" ? REGEX_NAMESPACE : (unimportedNames().get(name) ?? name);
  if (enabled.some((library) => library.has(home))) return undefined;
  if (home === REGEX_NAMESPACE)
    return `${TURNED_OFF} regular expressions: the extension \`regex\`, from \`avascript/regex\`.`;
  const extension = home.slice("ava.".length);
  if (!home.startsWith("ava.") || !Object.hasOwn(EXTENSION_NAMES, extension)) return undefined;
  return `${TURNED_OFF} the extension \`${extension}\`, from \`avascript/extensions\`.`;
}

/** The namespace that does what a module of Python or Java does. */
const FOREIGN_MODULES: ReadonlyMap<string, string> = new Map([
  ["datetime", "ava.time"],
  ["re", REGEX_NAMESPACE],
]);

/** The path that `import time` or `import re` may stand for. */
export function libraryPathFor(name: string): string {
  return FOREIGN_MODULES.get(name) ?? `ava.${name}`;
}

export function importHint(path: string): string {
  const types = [...UNIMPORTED_TYPES].flatMap(([name, home]) => (home === path ? [name] : []));
  const unimported = types.length > 0 ? ` ${listNames(types)} need no import.` : "";
  return `Ava calls it \`${path}\`.${unimported}`;
}
