/** What an operator can stand beside: literals, names, brackets, lambdas and the expressions with a keyword. */

import { kright, seq, tok } from "typescript-parsec";
import { after, choice, either, errorAt, listOf, nested, node, refuse, steps } from "../combinators.js";
import type { Parser } from "../combinators.js";
import { Mistake, reservedWord, unexpected } from "../mistakes.js";
import type { Reader } from "../reader.js";
import { expression, type } from "../rules.js";
import type { Kind, Token } from "../token.js";
import type { CollectionItem, Expression, Lambda, RecordLiteral } from "../tree.js";
import { doBlock, forClause, handleBlock, matchBlock, tryBlock } from "./control.js";
import { conditional } from "./conditional.js";
import { booleanLiteral, numberLiteral, stringLiteral } from "./literals.js";
import { lastOfPath, name, nameOf, path, readLabel, readName, readPathFrom } from "./names.js";

const nameOrLambda: Parser<Expression> = steps((reader) => {
  const token = reader.take();
  if (!isAtArrow(reader.token)) return { kind: "name", text: token.text, span: token.span };
  reader.take();
  const body = reader.read(lambdaBody);
  return {
    kind: "lambda",
    parameters: [{ name: nameOf(token), type: undefined }],
    body,
    span: reader.spanFrom(token),
  };
});

function isAtArrow(token: Token | undefined): boolean {
  return token?.kind === "=>" && token.reader.setting.role !== "guard";
}

const lambdaBody: Parser<Expression> = steps((reader) => {
  reader.descend(reader.token);
  const body = reader.read(expression);
  reader.depth--;
  const { token } = reader;
  if (token.kind !== ":=" && token.kind !== "update") return body;
  const message = "A lambda cannot assign a variable: it sees only the value that the variable had.";
  throw new Mistake(
    token,
    message,
    "Use a `for` loop, or give the new value as the result.",
    token,
    "not-mutable",
  );
});

const lambdaParameter: Parser<Lambda["parameters"][number]> = node(
  seq(name, after(":", type)),
  ([found, stated]) => ({
    name: found,
    type: stated,
  }),
);

const lambdaParameters = listOf(lambdaParameter);

const bracketedLambda: Parser<Expression> = node(
  seq(lambdaParameters, kright(tok("=>"), lambdaBody)),
  ([{ items, isDamaged }, body], span): Expression =>
    isDamaged ? errorAt(span) : { kind: "lambda", parameters: items, body, span },
);

/** What follows `λ`: each name, or list in brackets, makes a lambda of its own. */
const curriedLambda: Parser<Expression> = steps((reader) => {
  const first = reader.token;
  reader.accept("λ");
  const { items, isDamaged } = reader.at("(")
    ? reader.read(lambdaParameters)
    : { items: [{ name: readName(reader), type: undefined }], isDamaged: false };
  const hasMore = reader.token.follows("name") || reader.token.follows("(");
  if (!hasMore) reader.expect("=>", "A lambda looks like `λ x y => x + y`.");
  const body = reader.read(hasMore ? nested(curriedLambda) : lambdaBody);
  const span = reader.spanFrom(first);
  return isDamaged ? errorAt(span) : { kind: "lambda", parameters: items, body, span };
});

const recordFields = listOf(
  steps((reader): RecordLiteral["fields"][number] => {
    const names = readPathFrom(reader, readLabel(reader));
    reader.expect(":=", "Every field of a record has a name: `(x := 1, y := 2)`.");
    return { path: names, value: reader.read(expression) };
  }),
);

const tupleItems = listOf(
  steps((reader): Expression => {
    const first = reader.token;
    if (first.isLabel && (first.next.kind === ":" || first.next.kind === ":=")) {
      const hint = "A record is written `(x := 1, y := 2)`, and a value with its type `(x :: Int64)`.";
      throw unexpected(first.next, "a comma or a closing bracket", hint);
    }
    return readAscribable(reader);
  }),
);

/** `value` or `value :: Type`, where a comma or a closing bracket will end it. */
export function readAscribable(reader: Reader): Expression {
  const first = reader.token;
  const value = reader.read(expression);
  if (!reader.accept("::")) return value;
  return { kind: "ascription", value, type: reader.read(type), span: reader.spanFrom(first) };
}

const bracketed: Parser<Expression> = steps((reader) => {
  const opener = reader.token;
  if (isAtArrow(opener.partner?.next)) return reader.read(bracketedLambda);
  if (opener.next.isLabel && lastOfPath(opener.next).next.kind === ":=") return readRecord(reader);
  const { items, isDamaged } = reader.read(tupleItems);
  const span = reader.spanFrom(opener);
  const [inner] = items;
  if (isDamaged) return errorAt(span);
  if (!inner || items.length > 1) return { kind: "tuple", items, span };
  const isOwnAscription = inner.kind === "ascription" && inner.value.span.start === inner.span.start;
  return isOwnAscription ? { ...inner, span } : { kind: "group", inner, span };
});

function readRecord(reader: Reader): Expression {
  const opener = reader.token;
  const { items, isDamaged } = reader.read(recordFields);
  const span = reader.spanFrom(opener);
  if (opener.previous?.kind !== "with" && items.some((field) => field.path.length > 1)) {
    const message = "A field's name can have a dot in it only after `with`.";
    throw new Mistake(reader.token, message, 'Write `user with (address.city := "Oslo")`.', opener);
  }
  return isDamaged ? errorAt(span) : { kind: "record", fields: items, span };
}

const collectionItem: Parser<CollectionItem> = steps((reader) => {
  const { token: first, depth } = reader;
  const head = reader.read(expression);
  if (reader.at(":=")) {
    const hint = 'A record goes in round brackets, `(x := 1)`, and a table is written `{"x": 1}`.';
    throw new Mistake(reader.token, "`:=` cannot stand between braces.", hint);
  }
  const key = reader.accept(":") ? head : undefined;
  const value = key ? reader.read(expression) : head;
  const clauses: CollectionItem["clauses"][number][] = [];
  while (reader.at("for") || reader.at("if")) {
    const keyword = reader.take();
    // Each clause runs inside the one before.
    reader.descend(keyword);
    if (keyword.kind === "for") clauses.push({ kind: "for", clause: reader.read(forClause) });
    else clauses.push({ kind: "if", condition: reader.read(expression) });
  }
  reader.depth = depth;
  return { key, value, clauses, span: reader.spanFrom(first) };
});

const collection: Parser<Expression> = node(
  listOf(collectionItem),
  ({ items, isDamaged }, span): Expression =>
    isDamaged ? errorAt(span) : { kind: "collection", items, span },
);

const lens: Parser<Expression> = node(kright(tok("operator"), path), (names, span) => ({
  kind: "lens",
  path: names,
  span,
}));

/** Any other `@` is read with the fields that follow it. */
const argumentsMetadata: Parser<Expression> = steps((reader) => {
  const at = reader.take();
  const property = readName(reader);
  return { kind: "metadata", target: undefined, property, span: reader.spanFrom(at) };
});

const returnValue: Parser<Expression> = steps((reader) => {
  const keyword = reader.take();
  const { kind, text } = reader.token;
  const hasValue = kind === "operator" ? ["-", "!", "&"].includes(text) : kind in OPERANDS;
  const value = hasValue ? reader.read(expression) : undefined;
  return { kind: "return", value, span: reader.spanFrom(keyword) };
});

function word(kind: "break" | "continue" | "hole"): Parser<Expression> {
  return steps((reader) => ({ kind, span: reader.take().span }));
}

const noOperand = refuse((token) => {
  const before = token.previous?.text;
  if (token.isKeyword && !token.startsLine && !["then", "else", "end", "case"].includes(token.kind)) {
    if (!token.next.follows("name")) return reservedWord(token);
  }
  if (token.kind === "." && token.next.follows("number")) {
    return new Mistake(token, "A number needs a digit before its point.", "Write `0.5`, not `.5`.");
  }
  if (before === "++") return unexpected(token, "a value", "To add one to a variable, write `count += 1`.");
  if (before === "%") return unexpected(token, "a value", "In a percentage, `%` touches the digits: `5%`.");
  return unexpected(token, "a value", "A value is a number, a name, text in quotes, or a calculation.");
});

const OPERANDS: Partial<Record<Kind, Parser<Expression>>> = {
  name: nameOrLambda,
  number: numberLiteral,
  string: stringLiteral,
  true: booleanLiteral,
  false: booleanLiteral,
  "(": bracketed,
  "{": collection,
  "[": refuse((token) => {
    const hint = "Write a list in braces, as in `{1, 2}`. An index touches its array, as in `items[1]`.";
    return new Mistake(token, "Ava does not write a list in square brackets.", hint);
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

export const operand: Parser<Expression> = choice(
  OPERANDS,
  either((token) => token.isOperator("&"), lens, noOperand),
);
