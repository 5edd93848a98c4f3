/** Definitions of types, constants, classes and instances. A broken one is kept if it has a name. */

import { closeBlock, expectLineEnd, openBlock, readLines } from "../blocks.js";
import { errorAt, listOf, steps, type Parser } from "../combinators.js";
import { describe, Mistake, unexpected } from "../mistakes.js";
import type { OpenBlock, Reader } from "../reader.js";
import { recover } from "../recovery.js";
import { definition, expression, type } from "../rules.js";
import type { Definition, Expression, FieldDefinition, Name, TypeDefinition, TypeNode } from "../tree.js";
import { readEffect, readFunction, readTypeAndDefault } from "./functions.js";
import { finishHead, readHead, refuseTypeParameters, startsDefinition, type Head } from "./heads.js";
import { readNumber, startsNumber } from "./literals.js";
import { readLabel, readName, readTypeName } from "./names.js";
import { readAssignmentSign } from "./statements.js";
import { namedType } from "./types.js";

type DefinitionReader = (reader: Reader, head: Head) => Definition | undefined;

const READERS: ReadonlyMap<string, DefinitionReader> = new Map<string, DefinitionReader>([
  ["fn", readFunction],
  ["infix", readFunction],
  ["effect", readEffect],
  ["record", readRecord],
  ["object", readRecord],
  ["enum", readEnum],
  ["open", readEnum],
  ["extend", readExtension],
  ["type", readTypeDefinition],
  ["alias", readAlias],
  ["const", readConstant],
  ["class", readClass],
  ["instance", readInstance],
]);

export const anyDefinition: Parser<Definition | undefined> = steps((reader) => {
  const head = readHead(reader);
  const { token } = reader;
  const read = startsDefinition(token) ? READERS.get(token.text) : undefined;
  if (read) return read(reader, head);
  const hint = "It goes before `fn`, `record`, `enum`, `type`, `const`, `class` or another definition.";
  throw unexpected(token, "a definition", hint);
});

/** Reads the rest of a definition's first line, and says whether it had a mistake. */
function isBrokenLine(reader: Reader, work: () => void): boolean {
  const { mistakeCount } = reader;
  recover(reader, () => {
    work();
    expectLineEnd(reader);
  });
  return reader.mistakeCount > mistakeCount;
}

/** Undefined, with the line skipped, if there is no name. */
function readDefinedName(reader: Reader, read: (reader: Reader) => Name = readTypeName): Name | undefined {
  const name = recover(reader, read);
  return name instanceof Mistake ? undefined : name;
}

const fieldList = listOf(
  steps((reader): FieldDefinition => {
    const first = reader.token;
    const isPrivate = first.isWord("private") && first.next.isLabel;
    if (isPrivate) reader.take();
    const name = readLabel(reader);
    return { name, isPrivate, ...readTypeAndDefault(reader), span: reader.spanFrom(first) };
  }),
);

function readFields(reader: Reader): { fields: FieldDefinition[]; isDamaged: boolean } {
  let fields: FieldDefinition[] = [];
  const isDamaged = isBrokenLine(reader, () => {
    refuseTypeParameters(reader);
    const { token } = reader;
    if (token.follows("{")) {
      const hint =
        "Fields go in round brackets: `record Point (x: Int32, y: Int32)`. Cases need no brackets.";
      throw new Mistake(token, "Ava has no braces in a definition.", hint);
    }
    if (token.kind === "(" && (!token.startsLine || token.next.next.kind === ":")) {
      fields = reader.read(fieldList).items;
    }
  });
  return { fields, isDamaged };
}

function readRecord(reader: Reader, head: Head): Definition | undefined {
  const keyword = reader.take();
  const name = readDefinedName(reader);
  if (!name) return undefined;
  const hasBrackets = reader.token.follows("(");
  if (keyword.kind === "object" && hasBrackets) {
    reader.complain(
      new Mistake(keyword, "An `object` has no fields.", "Write `record` for something with fields."),
    );
  }
  const { fields, isDamaged } = readFields(reader);
  const isObject = keyword.kind === "object" && !hasBrackets;
  return { kind: "record", name, isObject, fields, ...finishHead(reader, head, isDamaged) };
}

function readEnum(reader: Reader, head: Head): Definition | undefined {
  const isOpen = reader.accept("name");
  const block = openBlock(reader);
  const name = readDefinedName(reader);
  const shared = readFields(reader);
  block.isIndented = shared.isDamaged;
  const { members: listed, isDamaged } = readMembers(
    reader,
    block,
    ["record", "function", "constant"],
    CASES_HINT,
  );
  const common = finishHead(reader, head, isDamaged || shared.isDamaged);
  // Every case takes the shared fields.
  const members = shared.isDamaged ? listed.map((member) => ({ ...member, isDamaged: true })) : listed;
  return (
    name && { kind: "enum", name, isOpen, sharedFields: shared.fields, ...splitCases(members), ...common }
  );
}

function readExtension(reader: Reader, head: Head): Definition | undefined {
  const block = openBlock(reader);
  const target = recover(reader, () => reader.read(namedType));
  const { members, isDamaged } = readMembers(reader, block, ["record", "function", "constant"], CASES_HINT);
  if (target instanceof Mistake) return undefined;
  return { kind: "extend", target, ...splitCases(members), ...finishHead(reader, head, isDamaged) };
}

function readTypeDefinition(reader: Reader, head: Head): Definition | undefined {
  reader.take();
  const name = readDefinedName(reader);
  if (!name) return undefined;
  let named: TypeNode = errorAt(name.span);
  let range: TypeDefinition["range"];
  const isDamaged = isBrokenLine(reader, () => {
    named = readNamedType(reader, "Write it like this: `type Names := Array[String]`.");
    if (reader.accept("in")) range = readRange(reader);
  });
  return { kind: "type", name, type: named, range, ...finishHead(reader, head, isDamaged) };
}

function readNamedType(reader: Reader, hint: string): TypeNode {
  refuseTypeParameters(reader);
  reader.expect(":=", hint);
  return reader.read(type);
}

function readRange(reader: Reader): TypeDefinition["range"] {
  const first = reader.token;
  const hint = "Write it like this: `type Digit := Int32 in 0..9`.";
  const readBound = (): bigint => {
    const { token } = reader;
    const bound = startsNumber(token) ? readNumber(reader) : undefined;
    if (!bound || bound.isFraction) throw unexpected(token, "a whole number", hint);
    return bound.isNegative ? -bound.digits : bound.digits;
  };
  const low = readBound();
  reader.expect("..", hint);
  return { low, high: readBound(), span: reader.spanFrom(first) };
}

function readAlias(reader: Reader, head: Head): Definition | undefined {
  const block = openBlock(reader);
  const name = readDefinedName(reader);
  let base: TypeNode = errorAt(block.keyword.span);
  const isBroken = isBrokenLine(reader, () => {
    if (name) base = readNamedType(reader, "Write it like this: `alias Email := String`.");
  });
  // An alias often has no members, so a line that is not indented is the likeliest place for a missing `end`.
  block.isIndented = true;
  const hint = "An alias holds functions, constants and instances, and ends with `end alias`.";
  const { members, isDamaged } = readMembers(reader, block, ["function", "constant", "instance"], hint);
  return name && { kind: "alias", name, base, members, ...finishHead(reader, head, isBroken || isDamaged) };
}

function readConstant(reader: Reader, head: Head): Definition | undefined {
  reader.take();
  const name = readDefinedName(reader, readName);
  if (!name) return undefined;
  let stated: TypeNode = errorAt(name.span);
  let value: Expression = errorAt(name.span);
  const isDamaged = isBrokenLine(reader, () => {
    const hint = "A constant states its type, as in `const limit: Int32 := 100`. With `let` it needs none.";
    reader.expect(":", hint);
    stated = reader.read(type);
    readAssignmentSign(reader, hint);
    value = reader.read(expression);
  });
  if (isDamaged) value = errorAt(name.span);
  return { kind: "constant", name, type: stated, value, ...finishHead(reader, head, isDamaged) };
}

function readClass(reader: Reader, head: Head): Definition | undefined {
  const block = openBlock(reader);
  const name = readDefinedName(reader);
  const isBroken = isBrokenLine(reader, () => {
    refuseTypeParameters(reader);
  });
  block.isIndented = isBroken;
  const { members, isDamaged } = readMembers(reader, block, ["function"], METHODS_HINT);
  return (
    name && { kind: "class", name, methods: members, ...finishHead(reader, head, isBroken || isDamaged) }
  );
}

function readInstance(reader: Reader, head: Head): Definition | undefined {
  const block = openBlock(reader);
  const line = recover(reader, () => {
    const instanceHead = reader.read(namedType);
    const isNamed = reader.token.isWord("as") && reader.accept("name");
    const name = isNamed ? readName(reader) : undefined;
    expectLineEnd(reader);
    return { head: instanceHead, name };
  });
  const { members, isDamaged } = readMembers(reader, block, ["function"], METHODS_HINT);
  if (line instanceof Mistake) return undefined;
  return { kind: "instance", ...line, methods: members, ...finishHead(reader, head, isDamaged) };
}

const CASES_HINT = "A case is written `object Red`, or with fields `record Circle (radius: Float64)`.";
const METHODS_HINT = "It holds only functions, such as `fn area: (shape: A) => Float64`.";

type Of<K extends Definition["kind"]> = Extract<Definition, { kind: K }>;

/** Reads to the block's `end`. */
function readMembers<K extends Definition["kind"]>(
  reader: Reader,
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
  const readMember = (): void => {
    const first = reader.token;
    if (!startsDefinition(first))
      throw new Mistake(first, `Expected a definition here, but found ${describe(first)}.`, hint);
    const found = reader.read(definition);
    if (!found) markDamaged();
    else if (isAllowed(found)) {
      // A method whose signature is unknown can be held neither to its class nor against an instance.
      const isMethod = block.keyword.kind === "class" || block.keyword.kind === "instance";
      if (isMethod && found.isDamaged) markDamaged();
      members.push(found);
    } else {
      reader.complain(new Mistake(first, message, hint));
      reader.misplaced.push(found);
    }
  };
  readLines(reader, readMember, markDamaged);
  if (!closeBlock(reader, block)) markDamaged();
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
