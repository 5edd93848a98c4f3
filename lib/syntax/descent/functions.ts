/** Functions, operators and effects: everything that has a signature. */

import { closeBlock, leaveBlock, openBlock } from "../blocks.js";
import { errorAt, listOf, steps } from "../combinators.js";
import { ParseError, unexpected } from "../parse-error.js";
import type { OpenBlock, Parser } from "../parser.js";
import { recover } from "../recovery.js";
import { expression, type } from "../rules.js";
import type { Token } from "../token.js";
import type { Block, EffectDefinition, FunctionDefinition, Name, Parameter, TypeNode } from "../tree.js";
import { errorBlock, parseBody } from "./body.js";
import { finishHead, refuseTypeParameters, type Head } from "../grammar/heads.js";
import { nameOf, parseLabel, parseName, startsTypeName } from "../grammar/names.js";

const FORM = "A function starts like this: `fn double: (x: Int32) => Int32`.";

interface Signature {
  readonly name: Name | undefined;
  readonly parameterLists: readonly (readonly Parameter[])[];
  readonly result: TypeNode;
  readonly isDamaged: boolean;
}

export function parseFunction(parser: Parser, head: Head): FunctionDefinition | undefined {
  const block = openBlock(parser);
  const isInfix = block.keyword.kind === "infix";
  const { name, parameterLists, result, isDamaged } = parseSignature(parser, isInfix);
  let body: Block | undefined;
  if (hasNoBody(parser, block)) leaveBlock(parser, block);
  else {
    block.isIndented = isDamaged;
    body = parseBody(parser);
    // Without all its parameters, or without its end, the body would only give more errors.
    if (!closeBlock(parser, block) || isDamaged || head.isDamaged) body = errorBlock(body.span);
  }
  const common = finishHead(parser, head, isDamaged);
  return name && { kind: "function", name, isInfix, parameterLists, result, body, ...common };
}

export function parseEffect(parser: Parser, head: Head): EffectDefinition | undefined {
  const keyword = parser.take();
  const { name, parameterLists, result, isDamaged } = parseSignature(parser, false);
  const isMisshapen = !isDamaged && parameterLists.length !== 1;
  if (isMisshapen) {
    const hint = "Write it like this: `effect ask: (question: String) => Int32`.";
    parser.complain(new ParseError(keyword, "An effect has one list of named parameters.", hint));
  }
  const common = finishHead(parser, head, isDamaged || isMisshapen);
  return name && { kind: "effect", name, parameters: parameterLists[0] ?? [], result, ...common };
}

function hasNoBody(parser: Parser, { outer }: OpenBlock): boolean {
  let { token } = parser;
  while (token.kind === ";") token = token.next;
  if (!outer) return parser.isLibrary && token.kind === "eof";
  if (outer.keyword.kind !== "class") return false;
  if (token.kind === "end") return token.next.kind === "class";
  if (parser.trustsIndentation && token.indent <= outer.keyword.indent && outer.isIndented) return true;
  return token.kind === "fn" || token.kind === "infix" || token.kind === "given" || token.kind === "eof";
}

function parseSignature(parser: Parser, isInfix: boolean): Signature {
  const { token: first, errorCount } = parser;
  let name: Name | undefined;
  const parameterLists: Parameter[][] = [];
  const result = recover(parser, () => {
    name = parseFunctionName(parser, isInfix);
    refuseTypeParameters(parser);
    parser.expect(":", FORM);
    if (startsParameters(parser.token)) {
      do {
        // A function of several lists gives a function, which gives a function, and so on.
        parser.reach(parser.depth + parameterLists.length, parser.token);
        parameterLists.push(parseParameters(parser));
      } while (parser.at("(") && (!parser.token.startsLine || startsParameters(parser.token)));
      if (!parser.accept("=>")) {
        const hint = "The type of the result follows `=>`. Write `=> ()` if there is no result.";
        throw unexpected(parser.token, "`=>`", hint);
      }
    }
    const found = parser.run(type);
    refuseForeignBody(parser.token);
    return found;
  });
  const isDamaged = parser.errorCount > errorCount;
  return {
    name,
    parameterLists,
    result: result instanceof ParseError ? errorAt(first.span) : result,
    isDamaged,
  };
}

function parseFunctionName(parser: Parser, isInfix: boolean): Name {
  const { token } = parser;
  if (isInfix && token.kind === "operator" && token.next.isTouching && token.next.kind === "operator") {
    const message = "An operator cannot end in `-` or `!`, which are read as the sign of what follows.";
    throw new ParseError(token.next, message, "Choose other symbols.");
  }
  if (isInfix && token.kind === "operator") return nameOf(parser.take());
  return parser.isLibrary ? parseLabel(parser) : parseName(parser);
}

function refuseForeignBody(token: Token): void {
  if (token.startsLine) return;
  if (
    token.kind === ":=" ||
    token.kind === ":" ||
    token.isOperator("=") ||
    (token.kind === "{" && token.next.startsLine)
  ) {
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

function parseParameters(parser: Parser): Parameter[] {
  const opener = parser.token;
  const { items } = parser.run(parameterList);
  return holdsOnlyUnit(opener) ? [] : items;
}

const parameterList = listOf(
  steps((parser): Parameter => {
    const first = parser.token;
    const hasMode = (first.kind === "mut" || first.isWord("lazy")) && first.next.isLabel;
    const mode = hasMode ? (parser.take().text as "mut" | "lazy") : "plain";
    const name = parser.isLibrary ? parseLabel(parser) : parseName(parser);
    return { name, mode, ...parseTypeAndDefault(parser), span: parser.spanFrom(first) };
  }),
);

/** What follows the name of a parameter or a field. */
export function parseTypeAndDefault(parser: Parser): Pick<Parameter, "type" | "fallback"> {
  const stated = parser.accept(":") ? parser.run(type) : undefined;
  if (parser.token.isOperator("=")) {
    throw new ParseError(
      parser.token,
      "A default value follows `:=`, not `=`.",
      "Write `count: Int32 := 1`.",
    );
  }
  if (!stated && parser.token.follows("name")) {
    throw unexpected(parser.token, "`:`", "The name comes first, then a colon and the type: `count: Int32`.");
  }
  return { type: stated, fallback: parser.accept(":=") ? parser.run(expression) : undefined };
}
