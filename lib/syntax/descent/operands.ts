/** What an operator can stand beside: literals, names, brackets, lambdas and the expressions with a keyword. */

import { kright, seq, tok } from "typescript-parsec";
import { after, choice, either, errorAt, listOf, nested, node, refuse, steps } from "../combinators.js";
import type { Rule } from "../combinators.js";
import { ParseError, reservedWord, unexpected } from "../parse-error.js";
import type { Parser } from "../parser.js";
import { expression, type } from "../rules.js";
import type { Kind, Token } from "../token.js";
import type { CollectionItem, Expression, Lambda, RecordLiteral } from "../tree.js";
import { doBlock, forClause, handleBlock, matchBlock, tryBlock } from "./control.js";
import { conditional } from "./conditional.js";
import { booleanLiteral, numberLiteral, stringLiteral } from "../grammar/literals.js";
import { lastOfPath, name, nameOf, path, parseLabel, parseName, parsePathFrom } from "../grammar/names.js";

const nameOrLambda: Rule<Expression> = steps((parser) => {
  const token = parser.take();
  if (!isAtArrow(parser.token)) return { kind: "name", text: token.text, span: token.span };
  parser.take();
  const body = parser.run(lambdaBody);
  return {
    kind: "lambda",
    parameters: [{ name: nameOf(token), type: undefined }],
    body,
    span: parser.spanFrom(token),
  };
});

function isAtArrow(token: Token | undefined): boolean {
  return token?.kind === "=>" && token.parser.setting.role !== "guard";
}

const lambdaBody: Rule<Expression> = steps((parser) => {
  parser.descend(parser.token);
  const body = parser.run(expression);
  parser.depth--;
  const { token } = parser;
  if (token.kind !== ":=" && token.kind !== "update") return body;
  const message = "A lambda cannot assign a variable: it sees only the value that the variable had.";
  throw new ParseError(
    token,
    message,
    "Use a `for` loop, or give the new value as the result.",
    token,
    "not-mutable",
  );
});

const lambdaParameter: Rule<Lambda["parameters"][number]> = node(
  seq(name, after(":", type)),
  ([found, stated]) => ({
    name: found,
    type: stated,
  }),
);

const lambdaParameters = listOf(lambdaParameter);

const bracketedLambda: Rule<Expression> = node(
  seq(lambdaParameters, kright(tok("=>"), lambdaBody)),
  ([{ items, isDamaged }, body], span): Expression =>
    isDamaged ? errorAt(span) : { kind: "lambda", parameters: items, body, span },
);

/** What follows `λ`: each name, or list in brackets, makes a lambda of its own. */
const curriedLambda: Rule<Expression> = steps((parser) => {
  const first = parser.token;
  parser.accept("λ");
  const { items, isDamaged } = parser.at("(")
    ? parser.run(lambdaParameters)
    : { items: [{ name: parseName(parser), type: undefined }], isDamaged: false };
  const hasMore = parser.token.follows("name") || parser.token.follows("(");
  if (!hasMore) parser.expect("=>", "A lambda looks like `λ x y => x + y`.");
  const body = parser.run(hasMore ? nested(curriedLambda) : lambdaBody);
  const span = parser.spanFrom(first);
  return isDamaged ? errorAt(span) : { kind: "lambda", parameters: items, body, span };
});

const recordFields = listOf(
  steps((parser): RecordLiteral["fields"][number] => {
    const names = parsePathFrom(parser, parseLabel(parser));
    parser.expect(":=", "Every field of a record has a name: `(x := 1, y := 2)`.");
    return { path: names, value: parser.run(expression) };
  }),
);

const tupleItems = listOf(
  steps((parser): Expression => {
    const first = parser.token;
    if (first.isLabel && (first.next.kind === ":" || first.next.kind === ":=")) {
      const hint = "A record is written `(x := 1, y := 2)`, and a value with its type `(x :: Int64)`.";
      throw unexpected(first.next, "a comma or a closing bracket", hint);
    }
    return parseAscribable(parser);
  }),
);

/** `value` or `value :: Type`, where a comma or a closing bracket will end it. */
export function parseAscribable(parser: Parser): Expression {
  const first = parser.token;
  const value = parser.run(expression);
  if (!parser.accept("::")) return value;
  return { kind: "ascription", value, type: parser.run(type), span: parser.spanFrom(first) };
}

const bracketed: Rule<Expression> = steps((parser) => {
  const opener = parser.token;
  if (isAtArrow(opener.partner?.next)) return parser.run(bracketedLambda);
  if (opener.next.isLabel && lastOfPath(opener.next).next.kind === ":=") return parseRecord(parser);
  const { items, isDamaged } = parser.run(tupleItems);
  const span = parser.spanFrom(opener);
  const [inner] = items;
  if (isDamaged) return errorAt(span);
  if (!inner || items.length > 1) return { kind: "tuple", items, span };
  const isOwnAscription = inner.kind === "ascription" && inner.value.span.start === inner.span.start;
  return isOwnAscription ? { ...inner, span } : { kind: "group", inner, span };
});

function parseRecord(parser: Parser): Expression {
  const opener = parser.token;
  const { items, isDamaged } = parser.run(recordFields);
  const span = parser.spanFrom(opener);
  if (opener.previous?.kind !== "with" && items.some((field) => field.path.length > 1)) {
    const message = "A field's name can have a dot in it only after `with`.";
    throw new ParseError(parser.token, message, 'Write `user with (address.city := "Oslo")`.', opener);
  }
  return isDamaged ? errorAt(span) : { kind: "record", fields: items, span };
}

const collectionItem: Rule<CollectionItem> = steps((parser) => {
  const { token: first, depth } = parser;
  const head = parser.run(expression);
  if (parser.at(":=")) {
    const hint = 'A record goes in round brackets, `(x := 1)`, and a table is written `{"x": 1}`.';
    throw new ParseError(parser.token, "`:=` cannot stand between braces.", hint);
  }
  const key = parser.accept(":") ? head : undefined;
  const value = key ? parser.run(expression) : head;
  const clauses: CollectionItem["clauses"][number][] = [];
  while (parser.at("for") || parser.at("if")) {
    const keyword = parser.take();
    // Each clause runs inside the one before.
    parser.descend(keyword);
    if (keyword.kind === "for") clauses.push({ kind: "for", clause: parser.run(forClause) });
    else clauses.push({ kind: "if", condition: parser.run(expression) });
  }
  parser.depth = depth;
  return { key, value, clauses, span: parser.spanFrom(first) };
});

const collection: Rule<Expression> = node(listOf(collectionItem), ({ items, isDamaged }, span): Expression =>
  isDamaged ? errorAt(span) : { kind: "collection", items, span },
);

const lens: Rule<Expression> = node(kright(tok("operator"), path), (names, span) => ({
  kind: "lens",
  path: names,
  span,
}));

/** Any other `@` is read with the fields that follow it. */
const argumentsMetadata: Rule<Expression> = steps((parser) => {
  const at = parser.take();
  const property = parseName(parser);
  return { kind: "metadata", target: undefined, property, span: parser.spanFrom(at) };
});

const returnValue: Rule<Expression> = steps((parser) => {
  const keyword = parser.take();
  const { kind, text } = parser.token;
  const hasValue = kind === "operator" ? ["-", "!", "&"].includes(text) : kind in OPERANDS;
  const value = hasValue ? parser.run(expression) : undefined;
  return { kind: "return", value, span: parser.spanFrom(keyword) };
});

function word(kind: "break" | "continue" | "hole"): Rule<Expression> {
  return steps((parser) => ({ kind, span: parser.take().span }));
}

const noOperand = refuse((token) => {
  const before = token.previous?.text;
  if (token.isKeyword && !token.startsLine && !["then", "else", "end", "case"].includes(token.kind)) {
    if (!token.next.follows("name")) return reservedWord(token);
  }
  if (token.kind === "." && token.next.follows("number")) {
    return new ParseError(token, "A number needs a digit before its point.", "Write `0.5`, not `.5`.");
  }
  if (before === "++") return unexpected(token, "a value", "To add one to a variable, write `count += 1`.");
  if (before === "%") return unexpected(token, "a value", "In a percentage, `%` touches the digits: `5%`.");
  return unexpected(token, "a value", "A value is a number, a name, text in quotes, or a calculation.");
});

const OPERANDS: Partial<Record<Kind, Rule<Expression>>> = {
  name: nameOrLambda,
  number: numberLiteral,
  string: stringLiteral,
  true: booleanLiteral,
  false: booleanLiteral,
  "(": bracketed,
  "{": collection,
  "[": refuse((token) => {
    const hint = "Write a list in braces, as in `{1, 2}`. An index touches its array, as in `items[1]`.";
    return new ParseError(token, "Ava does not write a list in square brackets.", hint);
  }),
  "@": argumentsMetadata,
  "???": word("hole"),
  λ: curriedLambda,
  if: conditional,
  match: matchBlock,
  do: doBlock,
  try: tryBlock,
  handle: handleBlock,
  return: nested(returnValue),
  break: word("break"),
  continue: word("continue"),
};

export const operand: Rule<Expression> = choice(
  OPERANDS,
  either((token) => token.isOperator("&"), lens, noOperand),
);
