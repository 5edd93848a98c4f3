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
