/** The names that a host may declare. */

import { isPlainName } from "../../syntax/parse.js";
import { declarationError } from "../run/errors.js";
import { quoted } from "../run/words.js";

/** Literals and the language's own forms have these types, so a script could not do without their names. */
const RESERVED_TYPE_NAME =
  /^(?:U?Int(?:8|16|32|64)|BigInt|Float(?:32|64)|Decimal|Boolean|String|Unit|Nothing|Array|Option)$/;
const CAPITAL = /^[\p{Lu}\p{Lt}]/u;

export function checkValueName(name: string, role: string): void {
  if (isPlainName(name.normalize())) return;
  throw declarationError(
    `${quoted(name)} cannot be the name of ${role}. Use letters, digits and underscores, starting with a letter, and not a reserved word.`,
  );
}

/** The names of values and functions, whose dots make namespaces. `others` are the names that can have no dots. */
export function checkDottedNames(names: readonly string[], others: readonly string[]): void {
  const all = new Set([...names, ...others].map((name) => name.normalize()));
  for (const name of names) {
    const parts = name.normalize().split(".");
    if (!parts.every(isPlainName)) checkValueName(name, "a value, a function or a method");
    for (let length = 1; length < parts.length; length++) {
      const namespace = parts.slice(0, length).join(".");
      if (namespace !== "ava" && !all.has(namespace)) continue;
      const owner = namespace === "ava" ? "the standard library" : "a value or a function";
      throw declarationError(
        `${quoted(name)} cannot be declared: ${quoted(namespace)} is the name of ${owner}.`,
      );
    }
  }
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

export function checkCapitalized(name: string, role: string): void {
  checkValueName(name, role);
  if (!CAPITAL.test(name)) {
    throw declarationError(
      `${quoted(name)} cannot be the name of ${role}: it must start with a capital letter.`,
    );
  }
}
