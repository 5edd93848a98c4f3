/**
 * Lambdas. One whose `=>` ends its line may have several statements. They reach to the comma or the closing bracket
 * of the list that it stands in, and elsewhere as far as they are indented.
 */

import { apply, seq, tok } from "typescript-parsec";
import { fixOf, insert } from "../../diagnostics/fix.js";
import { leaveBlock, openBlock } from "../blocks.js";
import { after, byHand, nested } from "../combinators.js";
import { name } from "../grammar/names.js";
import { listOf } from "../lists.js";
import { errorAt, ParseError } from "../parse-error.js";
import type { Parser } from "../parser.js";
import { expression, type } from "../rules.js";
import type { Kind, Token } from "../token.js";
import type { Expression } from "../tree.js";
import { parseBody } from "./body.js";

export function isAtArrow(token: Token | undefined): boolean {
  return token?.kind === "=>" && token.parser.setting.role !== "guard";
}

const parameter = apply(seq(name, after(tok(":"), type)), ([name, type]) => ({ name, type }));
const parameters = listOf("(", parameter);
const innerLambda = nested(byHand(parseLambda));

/** After `λ`, each name, or list in brackets, makes a lambda of its own. */
export function parseLambda(parser: Parser): Expression {
  const first = parser.token;
  parser.accept("λ");
  const { items, isDamaged } = parser.at("(")
    ? parser.run(parameters)
    : { items: [{ name: parser.run(name), type: undefined }], isDamaged: false };
  const hasMore = parser.token.follows("name") || parser.token.follows("(");
  const body = hasMore ? parser.run(innerLambda) : parseArrowAndBody(parser, first);
  const span = parser.spanFrom(first);
  return isDamaged ? errorAt(span) : { kind: "lambda", parameters: items, body, span };
}

/** An `if` without an `else` has no value, so nothing on the next line can be meant to continue it. */
export function endsStatement(node: Expression): boolean {
  return node.kind === "if" && !node.otherwise;
}

const STATEMENT_WORDS: readonly Kind[] = ["let", "mut", "for", "while", "fn"];
/** What may follow a whole lambda in brackets. */
const SEQUELS: readonly Kind[] = [")", "]", "}", ",", ":", "::", "then", "else", "end", "eof"];

function parseArrowAndBody(parser: Parser, head: Token): Expression {
  const arrow = parser.expect("=>", "A lambda looks like `λ x y => x + y`.");
  const { token: first, setting } = parser;
  const margin = setting.isBracketed ? -1 : head.indent;
  const isInside = ({ startsLine, indent, kind }: Token): boolean =>
    startsLine && indent > margin && !SEQUELS.includes(kind);
  if (!isInside(first)) return parseOneExpression(parser);
  if (STATEMENT_WORDS.includes(first.kind)) return parseStatements(parser, arrow, margin, []);

  const value = parseOneExpression(parser);
  const { token } = parser;
  if (!isInside(token) || token.kind === "case" || token.kind === "catch") return value;
  const isClause = setting.role === "item" && (token.kind === "for" || token.kind === "if");
  if (endsStatement(value) || (setting.isBracketed && !isClause))
    return parseStatements(parser, arrow, margin, [value]);
  if (!setting.isBracketed && token.indent >= first.indent) warnOfLayout(parser, head);
  return value;
}

function parseOneExpression(parser: Parser): Expression {
  parser.descend(parser.token);
  const body = parser.run(expression);
  parser.depth--;
  const { token } = parser;
  if (token.kind !== ":=" && token.kind !== "update") return body;
  const message = "A lambda cannot assign a variable: it sees only the value that the variable had.";
  const hint = "Use a `for` loop, or give the new value as the result.";
  throw new ParseError(token, message, hint, token, "not-mutable");
}

function parseStatements(parser: Parser, arrow: Token, margin: number, earlier: Expression[]): Expression {
  const block = openBlock(parser, arrow);
  block.margin = margin;
  const statements = [...earlier, ...parseBody(parser).statements];
  leaveBlock(parser, block);
  const span = parser.spanFrom(arrow.next);
  return { kind: "block", body: { statements, span }, span };
}

/** Outside brackets, a lambda that starts with a value ends with it, however the next line is indented. */
function warnOfLayout(parser: Parser, head: Token): void {
  const { token } = parser;
  let last = token;
  // Stopping at the next such lambda keeps this linear.
  for (
    ;
    last.next.kind !== "eof" && (!last.next.startsLine || last.next.indent > head.indent);
    last = last.next
  )
    if (last.kind === "=>" && last.next.startsLine) break;
  parser.warnings.push({
    code: "unclear-grouping",
    span: token.span,
    message: "This line is indented like the lambda above it, but the lambda has ended with its first value.",
    hint: "To make it part of the lambda, put the whole lambda in round brackets. Otherwise indent it less.",
    fixes: [fixOf("Make it part of the lambda", insert(head.start, "("), insert(last.end, ")"))],
  });
}
