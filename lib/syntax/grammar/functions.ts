/** Functions, operators and effects: everything that has a signature. */

import { closeBlock, leaveBlock, openBlock } from "../blocks.js";
import { errorAt, listOf, steps } from "../combinators.js";
import { Mistake, unexpected } from "../mistakes.js";
import type { OpenBlock, Reader } from "../reader.js";
import { recover } from "../recovery.js";
import { expression, type } from "../rules.js";
import type { Token } from "../token.js";
import type { Block, EffectDefinition, FunctionDefinition, Name, Parameter, TypeNode } from "../tree.js";
import { errorBlock, readBody } from "./body.js";
import { finishHead, refuseTypeParameters, type Head } from "./heads.js";
import { nameOf, readLabel, readName, startsTypeName } from "./names.js";

const FORM = "A function starts like this: `fn double: (x: Int32) => Int32`.";

interface Signature {
  readonly name: Name | undefined;
  readonly parameterLists: readonly (readonly Parameter[])[];
  readonly result: TypeNode;
  readonly isDamaged: boolean;
}

export function readFunction(reader: Reader, head: Head): FunctionDefinition | undefined {
  const block = openBlock(reader);
  const isInfix = block.keyword.kind === "infix";
  const { name, parameterLists, result, isDamaged } = readSignature(reader, isInfix);
  let body: Block | undefined;
  if (hasNoBody(reader, block)) leaveBlock(reader, block);
  else {
    block.isIndented = isDamaged;
    body = readBody(reader);
    // Without all its parameters, or without its end, the body would only give more errors.
    if (!closeBlock(reader, block) || isDamaged || head.isDamaged) body = errorBlock(body.span);
  }
  const common = finishHead(reader, head, isDamaged);
  return name && { kind: "function", name, isInfix, parameterLists, result, body, ...common };
}

export function readEffect(reader: Reader, head: Head): EffectDefinition | undefined {
  const keyword = reader.take();
  const { name, parameterLists, result, isDamaged } = readSignature(reader, false);
  const isMisshapen = !isDamaged && parameterLists.length !== 1;
  if (isMisshapen) {
    const hint = "Write it like this: `effect ask: (question: String) => Int32`.";
    reader.complain(new Mistake(keyword, "An effect has one list of named parameters.", hint));
  }
  const common = finishHead(reader, head, isDamaged || isMisshapen);
  return name && { kind: "effect", name, parameters: parameterLists[0] ?? [], result, ...common };
}

function hasNoBody(reader: Reader, { outer }: OpenBlock): boolean {
  let { token } = reader;
  while (token.kind === ";") token = token.next;
  if (!outer) return reader.isLibrary && token.kind === "eof";
  if (outer.keyword.kind !== "class") return false;
  if (token.kind === "end") return token.next.kind === "class";
  if (reader.trustsIndentation && token.indent <= outer.keyword.indent && outer.isIndented) return true;
  return token.kind === "fn" || token.kind === "infix" || token.kind === "given" || token.kind === "eof";
}

function readSignature(reader: Reader, isInfix: boolean): Signature {
  const { token: first, mistakeCount } = reader;
  let name: Name | undefined;
  const parameterLists: Parameter[][] = [];
  const result = recover(reader, () => {
    name = readFunctionName(reader, isInfix);
    refuseTypeParameters(reader);
    reader.expect(":", FORM);
    if (startsParameters(reader.token)) {
      do {
        // A function of several lists gives a function, which gives a function, and so on.
        reader.reach(reader.depth + parameterLists.length, reader.token);
        parameterLists.push(readParameters(reader));
      } while (reader.at("(") && (!reader.token.startsLine || startsParameters(reader.token)));
      if (!reader.accept("=>")) {
        const hint = "The type of the result follows `=>`. Write `=> ()` if there is no result.";
        throw unexpected(reader.token, "`=>`", hint);
      }
    }
    const found = reader.read(type);
    refuseForeignBody(reader.token);
    return found;
  });
  const isDamaged = reader.mistakeCount > mistakeCount;
  return {
    name,
    parameterLists,
    result: result instanceof Mistake ? errorAt(first.span) : result,
    isDamaged,
  };
}

function readFunctionName(reader: Reader, isInfix: boolean): Name {
  const { token } = reader;
  if (isInfix && token.kind === "operator" && token.next.isTouching && token.next.kind === "operator") {
    const message = "An operator cannot end in `-` or `!`, which are read as the sign of what follows.";
    throw new Mistake(token.next, message, "Choose other symbols.");
  }
  if (isInfix && token.kind === "operator") return nameOf(reader.take());
  return reader.isLibrary ? readLabel(reader) : readName(reader);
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
    throw new Mistake(token, `Ava has no \`${token.text}\` before the body of a function.`, hint);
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

function readParameters(reader: Reader): Parameter[] {
  const opener = reader.token;
  const { items } = reader.read(parameterList);
  return holdsOnlyUnit(opener) ? [] : items;
}

const parameterList = listOf(
  steps((reader): Parameter => {
    const first = reader.token;
    const hasMode = (first.kind === "mut" || first.isWord("lazy")) && first.next.isLabel;
    const mode = hasMode ? (reader.take().text as "mut" | "lazy") : "plain";
    const name = reader.isLibrary ? readLabel(reader) : readName(reader);
    return { name, mode, ...readTypeAndDefault(reader), span: reader.spanFrom(first) };
  }),
);

/** What follows the name of a parameter or a field. */
export function readTypeAndDefault(reader: Reader): Pick<Parameter, "type" | "fallback"> {
  const stated = reader.accept(":") ? reader.read(type) : undefined;
  if (reader.token.isOperator("=")) {
    throw new Mistake(reader.token, "A default value follows `:=`, not `=`.", "Write `count: Int32 := 1`.");
  }
  if (!stated && reader.token.follows("name")) {
    throw unexpected(reader.token, "`:`", "The name comes first, then a colon and the type: `count: Int32`.");
  }
  return { type: stated, fallback: reader.accept(":=") ? reader.read(expression) : undefined };
}
