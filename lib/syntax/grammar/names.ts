/** Names, labels and dotted paths. */

import { alt_sc, kleft, opt_sc, tok } from "typescript-parsec";
import { isCapitalised } from "../../support/characters.js";
import { commit, node, past, when } from "../combinators.js";
import { chain } from "../lists.js";
import { ParseError, reservedWord, unexpected } from "../parse-error.js";
import type { Rule } from "../parser.js";
import { KEYWORDS, type Kind, type Token } from "../token.js";
import type { Name, Path } from "../tree.js";

export const name: Rule<Name> = commit(asName(tok("name")), (token) => {
  if (token.isKeyword && !token.startsLine) return reservedWord(token);
  return unexpected(token, "a name", "A name starts with a letter, as `total` does.");
});

const anyKeyword = [...KEYWORDS.values()].map(tok<Kind>).reduce((others, last) => alt_sc(last, others));
const keyword = when((token) => token.isKeyword, asName(anyKeyword));

/** The name of a field or an argument, which may be a keyword. */
export const label: Rule<Name> = alt_sc(keyword, name);

/** The name that a type or a case is given. */
export const typeName: Rule<Name> = node(name, (found, _, token) => {
  if (isCapitalised(found.text)) return found;
  const capitalised = found.text.charAt(0).toUpperCase() + found.text.slice(1);
  const example = isCapitalised(capitalised) ? capitalised : `T${found.text}`;
  const message = "The name of a type or a case starts with a capital letter.";
  token.parser.complain(new ParseError(token, message, `Call it \`${example}\`, for example.`));
  return found;
});

export const path: Rule<Path> = pathFrom(name);

/** Each name of a path is one level further inside a value or a namespace. */
export function pathFrom(first: Rule<Name>): Rule<Path> {
  return chain(first, continuesPath, past(tok("."), name));
}

/** The label of `label:` or `label :=`, if that is next. */
export function labelBefore(sign: ":" | ":="): Rule<Name | undefined> {
  return opt_sc(when((token) => token.next.kind === sign && token.isLabel, kleft(label, tok(sign))));
}

export function asName(token: Rule<{ readonly text: string }>): Rule<Name> {
  return node(token, ({ text }, span) => ({ text, span }));
}

export function continuesPath(token: Token): boolean {
  return token.follows(".") && token.next.follows("name");
}

/** The last name of the dotted path that starts at `first`. */
export function lastOfPath(first: Token): Token {
  let last = first;
  while (continuesPath(last.next)) last = last.next.next;
  return last;
}

/** Whether a path that ends in a capitalised name starts here. */
export function startsTypeName(token: Token): boolean {
  return token.kind === "name" && isCapitalised(lastOfPath(token).text);
}

export function nameOf(token: Token): Name {
  return { text: token.text, span: token.span };
}
