/** Names, labels and dotted paths. */

import { isCapitalised } from "../../support/characters.js";
import { steps, type Rule } from "../combinators.js";
import { ParseError, reservedWord, unexpected } from "../parse-error.js";
import type { Parser } from "../parser.js";
import type { Token } from "../token.js";
import type { Name, Path } from "../tree.js";

export const name: Rule<Name> = steps(parseName);
export const label: Rule<Name> = steps(parseLabel);
export const path: Rule<Path> = steps((parser) => parsePathFrom(parser, parseName(parser)));

export function parseName(parser: Parser): Name {
  const { token } = parser;
  if (token.isKeyword && !token.startsLine) throw reservedWord(token);
  if (token.kind !== "name")
    throw unexpected(token, "a name", "A name starts with a letter, as `total` does.");
  return nameOf(parser.take());
}

/** The name of a field or an argument, which may be a keyword. */
export function parseLabel(parser: Parser): Name {
  return parser.token.isKeyword ? nameOf(parser.take()) : parseName(parser);
}

/** The name that a type or a case is given. */
export function parseTypeName(parser: Parser): Name {
  const { token } = parser;
  const found = parseName(parser);
  if (!isCapitalised(found.text)) {
    const capitalised = found.text.charAt(0).toUpperCase() + found.text.slice(1);
    const example = isCapitalised(capitalised) ? capitalised : `T${found.text}`;
    const message = "The name of a type or a case starts with a capital letter.";
    parser.complain(new ParseError(token, message, `Call it \`${example}\`, for example.`));
  }
  return found;
}

export function parsePathFrom(parser: Parser, first: Name): Name[] {
  const names = [first];
  while (parser.token.follows(".") && parser.token.next.follows("name")) {
    // Each name of a path is one level further inside a value or a namespace.
    parser.reach(parser.depth + names.length, parser.take());
    names.push(nameOf(parser.take()));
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
