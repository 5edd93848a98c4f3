/** Names, labels and dotted paths. */

import { isCapitalised } from "../../support/characters.js";
import { steps, type Parser } from "../combinators.js";
import { Mistake, reservedWord, unexpected } from "../mistakes.js";
import type { Reader } from "../reader.js";
import type { Token } from "../token.js";
import type { Name, Path } from "../tree.js";

export const name: Parser<Name> = steps(readName);
export const label: Parser<Name> = steps(readLabel);
export const path: Parser<Path> = steps((reader) => readPathFrom(reader, readName(reader)));

export function readName(reader: Reader): Name {
  const { token } = reader;
  if (token.isKeyword && !token.startsLine) throw reservedWord(token);
  if (token.kind !== "name")
    throw unexpected(token, "a name", "A name starts with a letter, as `total` does.");
  return nameOf(reader.take());
}

/** The name of a field or an argument, which may be a keyword. */
export function readLabel(reader: Reader): Name {
  return reader.token.isKeyword ? nameOf(reader.take()) : readName(reader);
}

/** The name that a type or a case is given. */
export function readTypeName(reader: Reader): Name {
  const { token } = reader;
  const found = readName(reader);
  if (!isCapitalised(found.text)) {
    const capitalised = found.text.charAt(0).toUpperCase() + found.text.slice(1);
    const example = isCapitalised(capitalised) ? capitalised : `T${found.text}`;
    const message = "The name of a type or a case starts with a capital letter.";
    reader.complain(new Mistake(token, message, `Call it \`${example}\`, for example.`));
  }
  return found;
}

export function readPathFrom(reader: Reader, first: Name): Name[] {
  const names = [first];
  while (reader.token.follows(".") && reader.token.next.follows("name")) {
    // Each name of a path is one level further inside a value or a namespace.
    reader.reach(reader.depth + names.length, reader.take());
    names.push(nameOf(reader.take()));
  }
  return names;
}

/** The last name of the dotted path that starts at `first`. */
export function lastOfPath(first: Token): Token {
  let last = first;
  while (last.next.follows(".") && last.next.next.follows("name")) last = last.next.next;
  return last;
}

/** Whether a path that ends in a capitalised name starts here. */
export function startsTypeName(token: Token): boolean {
  return token.kind === "name" && isCapitalised(lastOfPath(token).text);
}

/** Whether `label :=` starts here. */
export function startsLabelled(token: Token): boolean {
  return token.next.kind === ":=" && token.isLabel;
}

export function nameOf(token: Token): Name {
  return { text: token.text, span: token.span };
}
