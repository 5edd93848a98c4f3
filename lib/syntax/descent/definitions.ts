/** Definitions of types, constants, classes and instances. A broken one is kept if it has a name. */

import { closeBlock, expectLineEnd, openBlock, parseLines } from "../blocks.js";
import { errorAt, listOf, steps, type Rule } from "../combinators.js";
import { describe, ParseError, unexpected } from "../parse-error.js";
import type { OpenBlock, Parser } from "../parser.js";
import { recover } from "../recovery.js";
import { definition, expression, type } from "../rules.js";
import type { Definition, Expression, FieldDefinition, Name, TypeDefinition, TypeNode } from "../tree.js";
import { parseEffect, parseFunction, parseTypeAndDefault } from "./functions.js";
import {
  finishHead,
  parseHead,
  refuseTypeParameters,
  startsDefinition,
  type Head,
} from "../grammar/heads.js";
import { parseNumber, startsNumber } from "../grammar/literals.js";
import { parseLabel, parseName, parseTypeName } from "../grammar/names.js";
import { parseAssignmentSign } from "./statements.js";
import { namedType } from "../grammar/types.js";

type DefinitionParser = (parser: Parser, head: Head) => Definition | undefined;

const PARSERS: ReadonlyMap<string, DefinitionParser> = new Map<string, DefinitionParser>([
  ["fn", parseFunction],
  ["infix", parseFunction],
  ["effect", parseEffect],
  ["record", parseRecord],
  ["object", parseRecord],
  ["enum", parseEnum],
  ["open", parseEnum],
  ["extend", parseExtension],
  ["type", parseTypeDefinition],
  ["alias", parseAlias],
  ["const", parseConstant],
  ["class", parseClass],
  ["instance", parseInstance],
]);

export const anyDefinition: Rule<Definition | undefined> = steps((parser) => {
  const head = parseHead(parser);
  const { token } = parser;
  const read = startsDefinition(token) ? PARSERS.get(token.text) : undefined;
  if (read) return read(parser, head);
  const hint = "It goes before `fn`, `record`, `enum`, `type`, `const`, `class` or another definition.";
  throw unexpected(token, "a definition", hint);
});

/** Reads the rest of a definition's first line, and says whether it had a mistake. */
function isBrokenLine(parser: Parser, work: () => void): boolean {
  const { errorCount } = parser;
  recover(parser, () => {
    work();
    expectLineEnd(parser);
  });
  return parser.errorCount > errorCount;
}

/** Undefined, with the line skipped, if there is no name. */
function parseDefinedName(parser: Parser, read: (parser: Parser) => Name = parseTypeName): Name | undefined {
  const name = recover(parser, read);
  return name instanceof ParseError ? undefined : name;
}

const fieldList = listOf(
  steps((parser): FieldDefinition => {
    const first = parser.token;
    const isPrivate = first.isWord("private") && first.next.isLabel;
    if (isPrivate) parser.take();
    const name = parseLabel(parser);
    return { name, isPrivate, ...parseTypeAndDefault(parser), span: parser.spanFrom(first) };
  }),
);

function parseFields(parser: Parser): { fields: FieldDefinition[]; isDamaged: boolean } {
  let fields: FieldDefinition[] = [];
  const isDamaged = isBrokenLine(parser, () => {
    refuseTypeParameters(parser);
    const { token } = parser;
    if (token.follows("{")) {
      const hint =
        "Fields go in round brackets: `record Point (x: Int32, y: Int32)`. Cases need no brackets.";
      throw new ParseError(token, "Ava has no braces in a definition.", hint);
    }
    if (token.kind === "(" && (!token.startsLine || token.next.next.kind === ":")) {
      fields = parser.run(fieldList).items;
    }
  });
  return { fields, isDamaged };
}

function parseRecord(parser: Parser, head: Head): Definition | undefined {
  const keyword = parser.take();
  const name = parseDefinedName(parser);
  if (!name) return undefined;
  const hasBrackets = parser.token.follows("(");
  if (keyword.kind === "object" && hasBrackets) {
    parser.complain(
      new ParseError(keyword, "An `object` has no fields.", "Write `record` for something with fields."),
    );
  }
  const { fields, isDamaged } = parseFields(parser);
  const isObject = keyword.kind === "object" && !hasBrackets;
  return { kind: "record", name, isObject, fields, ...finishHead(parser, head, isDamaged) };
}

function parseEnum(parser: Parser, head: Head): Definition | undefined {
  const isOpen = parser.accept("name");
  const block = openBlock(parser);
  const name = parseDefinedName(parser);
  const shared = parseFields(parser);
  block.isIndented = shared.isDamaged;
  const { members: listed, isDamaged } = parseMembers(
    parser,
    block,
    ["record", "function", "constant"],
    CASES_HINT,
  );
  const common = finishHead(parser, head, isDamaged || shared.isDamaged);
  // Every case takes the shared fields.
  const members = shared.isDamaged ? listed.map((member) => ({ ...member, isDamaged: true })) : listed;
  return (
    name && { kind: "enum", name, isOpen, sharedFields: shared.fields, ...splitCases(members), ...common }
  );
}

function parseExtension(parser: Parser, head: Head): Definition | undefined {
  const block = openBlock(parser);
  const target = recover(parser, () => parser.run(namedType));
  const { members, isDamaged } = parseMembers(parser, block, ["record", "function", "constant"], CASES_HINT);
  if (target instanceof ParseError) return undefined;
  return { kind: "extend", target, ...splitCases(members), ...finishHead(parser, head, isDamaged) };
}

function parseTypeDefinition(parser: Parser, head: Head): Definition | undefined {
  parser.take();
  const name = parseDefinedName(parser);
  if (!name) return undefined;
  let named: TypeNode = errorAt(name.span);
  let range: TypeDefinition["range"];
  const isDamaged = isBrokenLine(parser, () => {
    named = parseNamedType(parser, "Write it like this: `type Names := Array[String]`.");
    if (parser.accept("in")) range = parseRange(parser);
  });
  return { kind: "type", name, type: named, range, ...finishHead(parser, head, isDamaged) };
}

function parseNamedType(parser: Parser, hint: string): TypeNode {
  refuseTypeParameters(parser);
  parser.expect(":=", hint);
  return parser.run(type);
}

function parseRange(parser: Parser): TypeDefinition["range"] {
  const first = parser.token;
  const hint = "Write it like this: `type Digit := Int32 in 0..9`.";
  const parseBound = (): bigint => {
    const { token } = parser;
    const bound = startsNumber(token) ? parseNumber(parser) : undefined;
    if (!bound || bound.isFraction) throw unexpected(token, "a whole number", hint);
    return bound.isNegative ? -bound.digits : bound.digits;
  };
  const low = parseBound();
  parser.expect("..", hint);
  return { low, high: parseBound(), span: parser.spanFrom(first) };
}

function parseAlias(parser: Parser, head: Head): Definition | undefined {
  const block = openBlock(parser);
  const name = parseDefinedName(parser);
  let base: TypeNode = errorAt(block.keyword.span);
  const isBroken = isBrokenLine(parser, () => {
    if (name) base = parseNamedType(parser, "Write it like this: `alias Email := String`.");
  });
  // An alias often has no members, so a line that is not indented is the likeliest place for a missing `end`.
  block.isIndented = true;
  const hint = "An alias holds functions, constants and instances, and ends with `end alias`.";
  const { members, isDamaged } = parseMembers(parser, block, ["function", "constant", "instance"], hint);
  return name && { kind: "alias", name, base, members, ...finishHead(parser, head, isBroken || isDamaged) };
}

function parseConstant(parser: Parser, head: Head): Definition | undefined {
  parser.take();
  const name = parseDefinedName(parser, parseName);
  if (!name) return undefined;
  let stated: TypeNode = errorAt(name.span);
  let value: Expression = errorAt(name.span);
  const isDamaged = isBrokenLine(parser, () => {
    const hint = "A constant states its type, as in `const limit: Int32 := 100`. With `let` it needs none.";
    parser.expect(":", hint);
    stated = parser.run(type);
    parseAssignmentSign(parser, hint);
    value = parser.run(expression);
  });
  if (isDamaged) value = errorAt(name.span);
  return { kind: "constant", name, type: stated, value, ...finishHead(parser, head, isDamaged) };
}

function parseClass(parser: Parser, head: Head): Definition | undefined {
  const block = openBlock(parser);
  const name = parseDefinedName(parser);
  const isBroken = isBrokenLine(parser, () => {
    refuseTypeParameters(parser);
  });
  block.isIndented = isBroken;
  const { members, isDamaged } = parseMembers(parser, block, ["function"], METHODS_HINT);
  return (
    name && { kind: "class", name, methods: members, ...finishHead(parser, head, isBroken || isDamaged) }
  );
}

function parseInstance(parser: Parser, head: Head): Definition | undefined {
  const block = openBlock(parser);
  const line = recover(parser, () => {
    const instanceHead = parser.run(namedType);
    const isNamed = parser.token.isWord("as") && parser.accept("name");
    const name = isNamed ? parseName(parser) : undefined;
    expectLineEnd(parser);
    return { head: instanceHead, name };
  });
  const { members, isDamaged } = parseMembers(parser, block, ["function"], METHODS_HINT);
  if (line instanceof ParseError) return undefined;
  return { kind: "instance", ...line, methods: members, ...finishHead(parser, head, isDamaged) };
}

const CASES_HINT = "A case is written `object Red`, or with fields `record Circle (radius: Float64)`.";
const METHODS_HINT = "It holds only functions, such as `fn area: (shape: A) => Float64`.";

type Of<K extends Definition["kind"]> = Extract<Definition, { kind: K }>;

/** Reads to the block's `end`. */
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
    const found = parser.run(definition);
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

function splitCases(
  all: readonly Of<"record" | "function" | "constant">[],
): Pick<Of<"enum">, "cases" | "members"> {
  return {
    cases: all.filter((member) => member.kind === "record"),
    members: all.filter((member) => member.kind !== "record"),
  };
}
