/** The signatures of functions, operators and effects, and the fields of records, which are much like parameters. */

import { alt_sc, opt_sc, seq, tok } from "typescript-parsec";
import { after, commit, expect, forbid, node, past, when, word } from "../combinators.js";
import { chain, inOrder, listOf, recovering } from "../lists.js";
import { errorAt, ParseError, unclosed, unexpected } from "../parse-error.js";
import type { Rule } from "../parser.js";
import { expression, type } from "../rules.js";
import type { Token } from "../token.js";
import type { FieldDefinition, FunctionDefinition, Name, Parameter } from "../tree.js";
import { asName, label, name, startsTypeName } from "./names.js";

export interface Signature extends Pick<FunctionDefinition, "parameterLists" | "result" | "isDamaged"> {
  readonly name: Name | undefined;
}

const FORM = "A function starts like this: `fn double: (x: Int32) => Int32`.";

/** `Pair[A]` or `Pair<A>`, where a definition's name is given. */
export const noTypeParameters = opt_sc(
  forbid(
    (token) => token.follows("[") || token.isOperator("<"),
    "Type parameters do not follow the name.",
    "Put them on the line before: `given A, B`.",
  ),
);

const COLON_HINT = "The name comes first, then a colon and the type: `count: Int32`.";
const missingColon = when((token) => token.follows("name"), expect(tok(":"), "`:`", COLON_HINT));

const statedType = after(alt_sc(tok(":"), missingColon), type);

const equalsSign = forbid(
  (token) => token.isOperator("="),
  "A default value follows `:=`, not `=`.",
  "Write `count: Int32 := 1`.",
);

const fallback = after(alt_sc(tok(":="), equalsSign), expression);

export const field: Rule<FieldDefinition> = node(
  seq(opt_sc(when(precedesLabel, word("private"))), label, statedType, fallback),
  ([mark, name, type, fallback], span) => ({ name, isPrivate: mark !== undefined, type, fallback, span }),
);

const libraryName = when((token) => token.isKeyword && token.parser.isLibrary, label);
const definedName = alt_sc(libraryName, name);

const plainParameter = node(
  inOrder(definedName, statedType, fallback),
  ([name, type, fallback], span): Parameter => ({ name, mode: "plain", type, fallback, span }),
);

const markedParameter = node(
  past(alt_sc(tok("mut"), word("lazy")), plainParameter),
  (found, span, { text }) => ({ ...found, mode: text as Parameter["mode"], span }),
);

const parameter = alt_sc(when(precedesLabel, markedParameter), plainParameter);

const parameters = node(listOf("(", parameter), ({ items }, _, opener) =>
  holdsOnlyUnit(opener) ? [] : items,
);

/** A function of several lists gives a function, which gives a function, and so on. */
const parameterLists = chain(parameters, continuesParameters, parameters);

const arrow = commit(tok("=>"), (token) => {
  if (token.kind === "(" && !token.partner) return unclosed(token);
  const hint = "The type of the result follows `=>`. Write `=> ()` if there is no result.";
  return unexpected(token, "`=>`", hint);
});

const result = node(type, (found, _, { parser }) => {
  refuseForeignBody(parser.token);
  return found;
});

const operatorName = node(asName(tok("operator")), (found, _, { next }) => {
  if (!next.isTouching || next.kind !== "operator") return found;
  const message = "An operator cannot end in `-` or `!`, which are read as the sign of what follows.";
  throw new ParseError(next, message, "Choose other symbols.");
});

export const functionHead: Rule<Signature> = alt_sc(
  signature(tok("fn"), definedName),
  signature(tok("infix"), alt_sc(operatorName, definedName)),
);

export const effectHead: Rule<Signature> = signature(word("effect"), definedName);

function signature(keyword: Rule<unknown>, named: Rule<Name>): Rule<Signature> {
  const line = recovering(
    named,
    noTypeParameters,
    expect(tok(":"), "`:`", FORM),
    opt_sc(when(startsParameters, parameterLists)),
    // A signature that is only a type has no lists, and so no arrow.
    opt_sc(when((token) => token.previous?.kind === ")", arrow)),
    result,
  );
  return node(past(keyword, line), ({ parts: [name, , , lists = [], , found], isDamaged }, _, { next }) => {
    return { name, parameterLists: lists, result: found ?? errorAt(next.span), isDamaged };
  });
}

/** A word such as `lazy` is itself the name, unless a name follows. */
function precedesLabel(token: Token): boolean {
  return token.next.isLabel;
}

function refuseForeignBody(token: Token): void {
  if (token.startsLine) return;
  const isBrace = token.kind === "{" && token.next.startsLine;
  if (token.kind === ":=" || token.kind === ":" || token.isOperator("=") || isBrace) {
    const hint = "Remove it. The body starts on the next line, and ends with `end fn`.";
    throw new ParseError(token, `Ava has no \`${token.text}\` before the body of a function.`, hint);
  }
  const isSign = token.kind === "operator" && ["-", "!", "&"].includes(token.text);
  if (token.isCloser || token.kind === "," || (token.kind === "operator" && !isSign)) {
    throw unexpected(token, "the end of the signature", FORM);
  }
}

/** Tells named parameters from a signature that is only a type, such as `(Int32, Int32) -> Int32`. */
function startsParameters(opener: Token): boolean {
  if (opener.kind !== "(") return false;
  const { next: first, partner } = opener;
  if (!partner) return true;
  const isEmpty = first === partner || holdsOnlyUnit(opener);
  if (partner.next.isOperator("->")) return !isEmpty && first.next.kind === ":" && !hasLambdaBelow(partner);
  if (isEmpty || first.next.kind === ":") return true;
  return first.kind !== "(" && !startsTypeName(first) && !(first.isWord("any") && first.next.kind === "name");
}

/** An unclosed bracket is left to `arrow`, so that the lists before it are kept. */
function continuesParameters(token: Token): boolean {
  return token.kind === "(" && token.partner !== undefined && (!token.startsLine || startsParameters(token));
}

/** `(x: A) -> B` is a function of a record if its body is a lambda; otherwise `=>` was meant. */
function hasLambdaBelow(closer: Token): boolean {
  let token = closer.next;
  while (!token.startsLine && token.kind !== ";") token = token.next;
  if (token.kind === ";") token = token.next;
  return token.kind === "λ" || (token.partner ?? token).next.kind === "=>";
}

function holdsOnlyUnit(opener: Token): boolean {
  return opener.next.isWord("Unit") && opener.next.next === opener.partner;
}
