/** An expression: operands and operators side by side, left flat for name resolution to group. */

import { byHand } from "../combinators.js";
import { nameOf, startsTypeName } from "../grammar/names.js";
import { startsLineWithLens, typeArguments } from "../grammar/types.js";
import { listOf } from "../lists.js";
import { isLogicOperator } from "../logic-words.js";
import { errorAt, misshapen, ParseError, unexpected } from "../parse-error.js";
import type { Parser } from "../parser.js";
import { guess, thenOnLine } from "../recovery.js";
import { expression } from "../rules.js";
import type { Kind, Token } from "../token.js";
import type { Argument, Expression, Operator } from "../tree.js";
import { endsStatement } from "./lambdas.js";
import { parseAscribable, parseOperand } from "./operands.js";

type Item = Expression | Operator;

export function parseRun(parser: Parser): Expression {
  const first = parser.token;
  const items: Item[] = [];
  for (;;) {
    for (let count = 1; isPrefix(parser.token); count++) {
      parser.reach(parser.depth + count, parser.token);
      items.push(operatorOf(parser.take()));
    }
    const last = parseSuffixed(parser);
    items.push(last);
    if (items.length === 1 && endsStatement(last) && parser.token.startsLine) return last;
    if (joinsOperands(parser)) {
      const { text, span } = parser.take();
      items.push({ kind: "name", text, span });
      if (text === "not") items.push(operatorOf(parser.take()));
    } else if (isAtOperator(parser)) {
      refuseForeignOperator(parser, last);
      items.push(operatorOf(parser.take()));
    } else if (!isAtAdjacentOperand(parser, items)) {
      return items.length === 1 ? last : { kind: "run", items, span: parser.spanFrom(first) };
    }
  }
}

/** At the start of a line, `or(a, b)` is a call of a function that is missing, and so no part of the line above. */
function joinsOperands({ token }: Parser): boolean {
  const isCall = token.startsLine && token.next.isTouching && token.next.kind === "(" && hasComma(token.next);
  return isLogicOperator(token) && !isCall;
}

function hasComma(opener: Token): boolean {
  for (
    let token = opener.next;
    !token.isCloser && token.kind !== "eof";
    token = (token.partner ?? token).next
  )
    if (token.kind === ",") return true;
  return false;
}

function operatorOf(token: Token): Operator {
  return { kind: "operator", text: token.text, span: token.span };
}

function isPrefix(token: Token): boolean {
  return token.kind === "operator" && (token.text === "-" || token.text === "!");
}

function isAtOperator({ token, setting }: Parser): boolean {
  if (token.kind !== "operator")
    return token.kind === "in" || token.kind === "with" || token.kind === "using";
  return !token.startsLine || setting.isBracketed || !(isPrefix(token) || startsLineWithLens(token));
}

// prettier-ignore
const ARGUMENT_STARTS: ReadonlySet<Kind> = new Set<Kind>([
  "name", "number", "string", "true", "false", "(", "{", "[", "@", "???", "λ", "match", "do", "try", "handle",
]);

/** Whether an argument, a word operator or the operand of one comes next. */
function isAtAdjacentOperand(parser: Parser, items: readonly Item[]): boolean {
  const { token, setting } = parser;
  const last = items[items.length - 1];
  // The word, if the last item is one that stands where an operator could.
  const word =
    last?.kind === "name" && items.length > 1 && items.at(-2)?.kind !== "operator" ? last.text : undefined;
  if (token.startsLine) {
    if (word === undefined) {
      // Such a line may start with a word operator. If it does not, a comma is missing.
      if (!setting.isBracketed || token.kind !== "name") return false;
      if (isKnownInfix(parser, token.text)) return true;
      const { next } = token;
      const isOperand =
        token.isWord("not") || isLogicOperator(next) || next.isWord("mod") || next.isWord("div");
      return !isOperand && !next.isTouching && startsArgument(next);
    }
    if (!ARGUMENT_STARTS.has(token.kind) && !isPrefix(token) && token.kind !== "if") return false;
    if (isKnownInfix(parser, word)) return true;
    return setting.isBracketed && token.kind !== "if";
  }
  // Any other `if` belongs to a comprehension.
  if (token.kind === "if") return thenOnLine(token) !== undefined;
  return ARGUMENT_STARTS.has(token.kind) && !(setting.role === "header" && opensForeignBody(token));
}

function isKnownInfix(parser: Parser, word: string): boolean {
  return word === "mod" || word === "mod1" || parser.infixes.has(word);
}

function startsArgument(token: Token): boolean {
  return !token.startsLine && ARGUMENT_STARTS.has(token.kind);
}

/** The `do` or `{` with which other languages start the body of a loop or an `if`. */
function opensForeignBody(token: Token): boolean {
  if (token.kind === "do") return token.next.startsLine && token.parser.block?.keyword.kind !== "handle";
  return token.kind === "{" && token.next.startsLine && token.partner?.next.kind !== "then";
}

const FOREIGN_OPERATORS: ReadonlyMap<string, string> = new Map([
  ["===", "Write `=` or `==` to compare."],
  ["!==", "Write `!=` to compare."],
  ["?", "Write `if condition then a else b`."],
]);

function refuseForeignOperator(parser: Parser, left: Expression): void {
  const { token } = parser;
  if (token.text === "!" && left.kind !== "name") {
    throw new ParseError(
      token,
      "`!` goes before a value, not after one.",
      "Write `!ready`, or `!=` to compare.",
    );
  }
  const hint = FOREIGN_OPERATORS.get(token.text);
  if (hint === undefined || parser.infixes.has(token.text)) return;
  if (parser.seesOtherFiles && token.text !== "?") return;
  throw new ParseError(token, `Ava has no \`${token.text}\` operator.`, hint);
}

const METADATA: readonly string[] = ["size", "tuple", "description"];

/** An operand with its calls, indexes and fields. Each puts all that came before one level deeper in the tree. */
function parseSuffixed(parser: Parser): Expression {
  const { token: first, deepest } = parser;
  parser.deepest = parser.depth;
  let awaitsMetadata = first.kind === "@" && !first.next.isWord("args");
  if (awaitsMetadata) parser.take();
  let target = parseOperand(parser);
  for (;;) {
    const { token } = parser;
    const isMember = token.kind === "." || token.kind === "?.";
    if (!isMember && !(token.isTouching && (token.kind === "(" || token.kind === "["))) break;
    // A method and its arguments are one step.
    if (token.kind !== "(" || target.kind !== "member") parser.reach(parser.deepest + 1, token);
    if (token.kind === "?." && token.next.follows("[")) {
      parser.take();
      target = parseBrackets(parser, target, first);
    } else if (isMember) {
      parser.take();
      if (!parser.at("name")) throw missingMember(parser.token);
      const name = nameOf(parser.take());
      const span = parser.spanFrom(first);
      if (awaitsMetadata && METADATA.includes(name.text)) {
        target = { kind: "metadata", target, property: name, span };
        awaitsMetadata = false;
      } else
        target = { kind: "member", target, dotSpan: token.span, name, isOptional: token.kind === "?.", span };
    } else if (token.kind === "(") {
      const { items, isDamaged } = parser.run(argumentList);
      const span = parser.spanFrom(first);
      target = isDamaged ? errorAt(span) : { kind: "call", callee: target, args: items, span };
    } else target = parseBrackets(parser, target, first);
  }
  if (awaitsMetadata) {
    const hint = "Write `@value.size`, `@value.tuple`, `@value.description` or `@args`.";
    throw misshapen(first, "This `@` does not say what to read.", hint);
  }
  if (deepest > parser.deepest) parser.deepest = deepest;
  return target;
}

function missingMember(token: Token): ParseError {
  const hint = token.follows("number")
    ? "The parts of a tuple are `pair._1` and `pair._2`, and the items of an array `items[1]`."
    : "Add the name of a field or a function, or remove the dot.";
  return unexpected(token, "a name", hint);
}

const argumentList = listOf("(", byHand(parseArgument));
const indexList = listOf("[", expression);

function parseArgument(parser: Parser): Argument {
  const first = parser.token;
  if (first.next.kind === ":" && first.isLabel) {
    const hint = `Write \`${first.text} := value\`.`;
    throw new ParseError(first.next, "A named argument takes `:=`, not `:`.", hint);
  }
  const label = first.next.kind === ":=" && first.isLabel ? nameOf(parser.take()) : undefined;
  if (label) parser.take();
  const isSpread = !label && parser.accept("..");
  return { label, isSpread, value: parseAscribable(parser) };
}

function parseBrackets(parser: Parser, target: Expression, first: Token): Expression {
  const opener = parser.token;
  const types = mayStartType(opener.next) ? guess(parser, typeArguments) : undefined;
  parser.token = opener;
  const list = types ? guess(parser, indexList) : parser.run(indexList);
  parser.token = (opener.partner ?? opener).next;
  const span = parser.spanFrom(first);
  if (list?.isDamaged) return errorAt(span);
  const index = list?.items.length === 1 ? list.items[0] : undefined;
  if (index ?? types)
    return { kind: "brackets", target, index, types, isOptional: opener.previous?.kind === "?.", span };
  const hint = "Write `items[1]` for the first item, and `grid[1][2]` for an item of an item.";
  throw misshapen(opener, "These brackets need exactly one index.", hint);
}

function mayStartType(token: Token): boolean {
  if (token.kind === "(" || token.isOperator("*")) return true;
  return token.isWord("_") || token.isWord("any") || startsTypeName(token);
}
