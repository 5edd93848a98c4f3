/** The first line of each definition that has no signature. A broken one is kept if it has a name. */

import { alt_sc, apply, kright, nil, opt_sc, seq, tok } from "typescript-parsec";
import { expectLineEnd } from "../blocks.js";
import { after, byHand, continued, expect, forbid, node, past, symbol, when, word } from "../combinators.js";
import { listOf, recovering } from "../lists.js";
import { errorAt, ParseError, unexpected } from "../parse-error.js";
import type { Rule } from "../parser.js";
import { expression, type } from "../rules.js";
import type { Token } from "../token.js";
import type { Definition, DefinitionHead, Name, TypeNode } from "../tree.js";
import { number } from "./literals.js";
import { name, typeName } from "./names.js";
import { field, noTypeParameters } from "./signatures.js";
import { namedType } from "./types.js";

/** A definition, without what stands before its keyword. */
export type Unmodified<D = Definition> = D extends unknown
  ? Omit<D, Exclude<keyof DefinitionHead, "isDamaged">>
  : never;

const lineEnd = byHand(expectLineEnd);

const braces = forbid(
  (token) => token.follows("{"),
  "Ava has no braces in a definition.",
  "Fields go in round brackets: `record Point (x: Int32, y: Int32)`. Cases need no brackets.",
);

const fieldList = when((token) => !token.startsLine || token.next.next.kind === ":", listOf("(", field));

const fields = apply(
  recovering(noTypeParameters, opt_sc(alt_sc(fieldList, braces)), lineEnd),
  ({ parts: [, list], isDamaged }) => ({ fields: list?.items ?? [], isDamaged }),
);

export const recordLine = oneLine(alt_sc(tok("record"), tok("object")), typeName, (name, keyword) => {
  const isObject = keyword.kind === "object" && !keyword.parser.token.follows("(");
  if (keyword.kind === "object" && !isObject) {
    const hint = "Write `record` for something with fields.";
    keyword.parser.complain(new ParseError(keyword, "An `object` has no fields.", hint));
  }
  return apply(fields, (rest) => ({ kind: "record", name, isObject, ...rest }));
});

const RANGE_FORM = "Write it like this: `type Digit := Int32 in 0..9`.";

const bound = node(opt_sc(number), (found, _, first) => {
  if (!found || found.isFraction) throw unexpected(first, "a whole number", RANGE_FORM);
  return found.isNegative ? -found.digits : found.digits;
});

const range = node(seq(bound, expect(tok(".."), "`..`", RANGE_FORM), bound), ([low, , high], span) => {
  return { low, high, span };
});

const typeAndRange = recovering(
  definedAs("Write it like this: `type Names := Array[String]`."),
  after(tok("in"), range),
  lineEnd,
);

export const typeLine = oneLine(tok("type"), typeName, (name) =>
  apply(typeAndRange, ({ parts: [type = errorAt(name.span), range], isDamaged }) => {
    return { kind: "type", name, type, range, isDamaged };
  }),
);

const CONSTANT_FORM =
  "A constant states its type, as in `const limit: Int32 := 100`. With `let` it needs none.";

const typeAndValue = recovering(
  kright(expect(tok(":"), "`:`", CONSTANT_FORM), type),
  kright(assignmentSign(CONSTANT_FORM), expression),
  lineEnd,
);

export const constantLine = oneLine(tok("const"), name, (name) =>
  apply(typeAndValue, ({ parts: [type = errorAt(name.span), value], isDamaged }) => {
    const unknown = errorAt(name.span);
    return { kind: "constant", name, type, value: isDamaged ? unknown : (value ?? unknown), isDamaged };
  }),
);

export const enumHead = seq(opt_sc(word("open")), defined(tok("enum"), typeName), fields);

export const extensionHead = defined(word("extend"), namedType);

const aliasBase = recovering(definedAs("Write it like this: `alias Email := String`."), lineEnd);
const noBase: typeof aliasBase = apply(recovering(lineEnd), ({ isDamaged }) => ({ parts: [], isDamaged }));

export const aliasHead = continued(defined(tok("alias"), typeName), (name) =>
  apply(name ? aliasBase : noBase, ({ parts: [base], isDamaged }) => ({ name, base, isDamaged })),
);

export const classHead = seq(defined(tok("class"), typeName), recovering(noTypeParameters, lineEnd));

export const instanceHead = defined(tok("instance"), seq(namedType, after(word("as"), name), lineEnd));

/** `:=`, for which `=` is accepted. */
export function assignmentSign(hint: string): Rule<unknown> {
  return expect(alt_sc(tok(":="), symbol("=")), "`:=`", hint);
}

/** What follows the keyword. Undefined, with the line skipped, if that has a mistake. */
function defined<T>(keyword: Rule<unknown>, rule: Rule<T>): Rule<T | undefined> {
  return node(past(keyword, recovering(rule)), ({ parts }) => parts[0]);
}

/** A definition that has no block. Undefined if it has no name. */
function oneLine(
  keyword: Rule<unknown>,
  named: Rule<Name>,
  rest: (name: Name, keyword: Token) => Rule<Unmodified>,
): Rule<Unmodified | undefined> {
  return continued(defined(keyword, named), (name, first) => (name ? rest(name, first) : nil()));
}

function definedAs(hint: string): Rule<TypeNode> {
  return kright(seq(noTypeParameters, expect(tok(":="), "`:=`", hint)), type);
}
