/** Definitions: the blocks under their heads, and what may stand in each. A broken one is kept if it has a name. */

import { closeBlock, leaveBlock, openBlock, parseLines } from "../blocks.js";
import * as heads from "../grammar/heads.js";
import type { Unmodified } from "../grammar/heads.js";
import { givenLine, isVisibility, startsDefinition, visibility } from "../grammar/modifiers.js";
import { effectHead, functionHead } from "../grammar/signatures.js";
import { describe, errorAt, ParseError, unexpected } from "../parse-error.js";
import type { OpenBlock, Parser } from "../parser.js";
import type { Block, Definition, DefinitionHead, Given, Visibility } from "../tree.js";
import { errorBlock, parseBody } from "./body.js";

/** Undefined if it is too broken to have a name. */
export function parseDefinition(parser: Parser): Definition | undefined {
  const first = parser.token;
  const modifiers = parseModifiers(parser);
  const { token } = parser;
  const parse = startsDefinition(token) ? PARSERS.get(token.text) : undefined;
  if (!parse) {
    const hint = "It goes before `fn`, `record`, `enum`, `type`, `const`, `class` or another definition.";
    throw unexpected(token, "a definition", hint);
  }
  const found = parse(parser, modifiers);
  if (!found) return undefined;
  const isDamaged = found.isDamaged || modifiers.isDamaged;
  return Object.assign(found, modifiers, { isDamaged, span: parser.spanFrom(first) });
}

type Modifiers = Omit<DefinitionHead, "span">;

const PARSERS = new Map<string, (parser: Parser, modifiers: Modifiers) => Unmodified | undefined>([
  ["fn", parseFunction],
  ["infix", parseFunction],
  ["effect", parseEffect],
  ["record", (parser) => parser.run(heads.recordLine)],
  ["object", (parser) => parser.run(heads.recordLine)],
  ["enum", parseEnum],
  ["open", parseEnum],
  ["extend", parseExtension],
  ["type", (parser) => parser.run(heads.typeLine)],
  ["alias", parseAlias],
  ["const", (parser) => parser.run(heads.constantLine)],
  ["class", parseClass],
  ["instance", parseInstance],
]);

/** They may come in any order, and the documentation may stand before any of them. */
function parseModifiers(parser: Parser): Modifiers {
  let doc: string | undefined;
  let marked: Visibility | undefined;
  let isDamaged = false;
  const givens: Given[] = [];
  for (;;) {
    const { token } = parser;
    doc ??= token.doc;
    if (token.kind === "given") {
      const line = parser.run(givenLine);
      for (const given of line.parts[0] ?? []) givens.push(given);
      isDamaged ||= line.isDamaged;
      parser.accept(";");
    } else if (isVisibility(token)) {
      if (marked) {
        const message = `This definition is \`${marked}\` already.`;
        parser.complain(new ParseError(token, message, "Keep one of the two."));
      }
      marked = parser.run(visibility);
    } else return { doc, visibility: marked, givens, isDamaged };
  }
}

function parseFunction(parser: Parser, modifiers: Modifiers): Unmodified | undefined {
  const block = openBlock(parser, parser.token);
  const { name, parameterLists, result, isDamaged } = parser.run(functionHead);
  let body: Block | undefined;
  if (hasNoBody(parser, block)) leaveBlock(parser, block);
  else {
    block.isIndented = isDamaged;
    body = parseBody(parser);
    // Without all its parameters, or without its end, the body would only give more errors.
    if (!closeBlock(parser, block) || isDamaged || modifiers.isDamaged) body = errorBlock(body.span);
  }
  const isInfix = block.keyword.kind === "infix";
  return name && { kind: "function", name, isInfix, parameterLists, result, body, isDamaged };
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

function parseEffect(parser: Parser): Unmodified | undefined {
  const keyword = parser.token;
  const { name, parameterLists, result, isDamaged } = parser.run(effectHead);
  const isMisshapen = !isDamaged && parameterLists.length !== 1;
  if (isMisshapen) {
    const hint = "Write it like this: `effect ask: (question: String) => Int32`.";
    parser.complain(new ParseError(keyword, "An effect has one list of named parameters.", hint));
  }
  const [parameters = []] = parameterLists;
  return name && { kind: "effect", name, parameters, result, isDamaged: isDamaged || isMisshapen };
}

function parseEnum(parser: Parser): Unmodified | undefined {
  const isOpen = parser.at("name");
  const block = openBlock(parser, isOpen ? parser.token.next : parser.token);
  const [, name, shared] = parser.run(heads.enumHead);
  block.isIndented = shared.isDamaged;
  const body = parseCases(parser, block, shared.isDamaged);
  return name && { kind: "enum", name, isOpen, sharedFields: shared.fields, ...body };
}

function parseExtension(parser: Parser): Unmodified | undefined {
  const block = openBlock(parser, parser.token);
  const target = parser.run(heads.extensionHead);
  const body = parseCases(parser, block, false);
  return target && { kind: "extend", target, ...body };
}

function parseAlias(parser: Parser): Unmodified | undefined {
  const block = openBlock(parser, parser.token);
  const { name, base = errorAt(block.keyword.span), isDamaged: isBroken } = parser.run(heads.aliasHead);
  // An alias often has no members, so a line that is not indented is the likeliest place for a missing `end`.
  block.isIndented = true;
  const hint = "An alias holds functions, constants and instances, and ends with `end alias`.";
  const { members, isDamaged } = parseMembers(parser, block, ["function", "constant", "instance"], hint);
  return name && { kind: "alias", name, base, members, isDamaged: isBroken || isDamaged };
}

function parseClass(parser: Parser): Unmodified | undefined {
  const block = openBlock(parser, parser.token);
  const [name, line] = parser.run(heads.classHead);
  block.isIndented = line.isDamaged;
  const { members, isDamaged } = parseMembers(parser, block, ["function"], METHODS_HINT);
  return name && { kind: "class", name, methods: members, isDamaged: line.isDamaged || isDamaged };
}

function parseInstance(parser: Parser): Unmodified | undefined {
  const block = openBlock(parser, parser.token);
  const [head, name] = parser.run(heads.instanceHead) ?? [];
  const { members, isDamaged } = parseMembers(parser, block, ["function"], METHODS_HINT);
  return head && { kind: "instance", head, name, methods: members, isDamaged };
}

const CASES_HINT = "A case is written `object Red`, or with fields `record Circle (radius: Float64)`.";
const METHODS_HINT = "It holds only functions, such as `fn area: (shape: A) => Float64`.";

type Of<K extends Definition["kind"]> = Extract<Definition, { kind: K }>;

/** Parses to the block's `end`. */
function parseMembers<K extends Definition["kind"]>(
  parser: Parser,
  block: OpenBlock,
  kinds: readonly K[],
  hint: string,
): { members: Of<K>[]; isDamaged: boolean } {
  const members: Of<K>[] = [];
  const isAllowed = (found: Definition): found is Of<K> => kinds.some((kind) => kind === found.kind);
  const message = `This cannot stand inside \`${block.keyword.text}\`.`;
  let isDamaged = false;
  const markDamaged = (): void => {
    isDamaged = true;
  };
  const parseMember = (): void => {
    const first = parser.token;
    if (!startsDefinition(first))
      throw new ParseError(first, `Expected a definition here, but found ${describe(first)}.`, hint);
    const found = parseDefinition(parser);
    if (!found) markDamaged();
    else if (isAllowed(found)) {
      // A method whose signature is unknown can be held neither to its class nor against an instance.
      const isMethod = block.keyword.kind === "class" || block.keyword.kind === "instance";
      if (isMethod && found.isDamaged) markDamaged();
      members.push(found);
    } else {
      parser.complain(new ParseError(first, message, hint));
      parser.misplaced.push(found);
    }
  };
  parseLines(parser, parseMember, markDamaged);
  if (!closeBlock(parser, block)) markDamaged();
  return { members, isDamaged };
}

/** Every case takes the shared fields, so a mistake in those damages all that the enum holds. */
function parseCases(
  parser: Parser,
  block: OpenBlock,
  lacksFields: boolean,
): Pick<Of<"enum">, "cases" | "members" | "isDamaged"> {
  const { members, isDamaged } = parseMembers(parser, block, ["record", "function", "constant"], CASES_HINT);
  const all = lacksFields ? members.map((member) => ({ ...member, isDamaged: true })) : members;
  return {
    cases: all.filter((member) => member.kind === "record"),
    members: all.filter((member) => member.kind !== "record"),
    isDamaged: isDamaged || lacksFields,
  };
}
