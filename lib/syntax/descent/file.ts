/** A whole file, and the place where the rules that refer to each other are tied together. */

import { kright, tok } from "typescript-parsec";
import { closeBlock, openBlock, parseLines } from "../blocks.js";
import { byHand, expect } from "../combinators.js";
import { importLine, namespaceLine } from "../grammar/imports.js";
import { startsDefinition } from "../grammar/modifiers.js";
import { label } from "../grammar/names.js";
import { anyPattern } from "../grammar/patterns.js";
import { anyType } from "../grammar/types.js";
import { ParseError, unexpected } from "../parse-error.js";
import type { Parser } from "../parser.js";
import { recoverNode } from "../recovery.js";
import { expression, pattern, type } from "../rules.js";
import type { Token } from "../token.js";
import type { Definition, File, Import, Statement, TypeNode } from "../tree.js";
import { parseBody } from "./body.js";
import { parseDefinition } from "./definitions.js";
import { parseRun } from "./runs.js";
import { parseStatement, refuseKeywordAsName } from "./statements.js";

expression.setPattern(byHand(parseRun));
pattern.setPattern(anyPattern);
type.setPattern(anyType);

const MOVE_UP = "Move it to the top.";

export function parseWholeFile(parser: Parser): File {
  let namespace: File["namespace"];
  const imports: Import[] = [];
  const definitions: Definition[] = [];
  const names: File["names"][number][] = [];
  let isAtTop = true;
  const body = parseBody(parser, (): Statement | undefined => {
    const first = parser.token;
    if (first.kind === "namespace" || (first.kind === "export" && first.next.kind === "namespace")) {
      if (!isAtTop || namespace || imports.length > 0) {
        parser.complain(new ParseError(first, "`namespace` must be the first line of a file.", MOVE_UP));
      }
      parser.seesOtherFiles = true;
      const found = parser.run(namespaceLine);
      namespace ??= found;
    } else if (first.kind === "import") {
      if (!isAtTop) {
        parser.complain(new ParseError(first, "An `import` must come before all other code.", MOVE_UP));
      }
      parser.seesOtherFiles ||= first.next.follows("name") && first.next.text !== "ava";
      imports.push(parser.run(importLine));
    } else {
      isAtTop = false;
      if (startsNames(first)) parseNames(parser, names);
      else if (!startsDefinition(first)) return parseStatement(parser);
      else {
        refuseKeywordAsName(first);
        const found = parseDefinition(parser);
        if (found) definitions.push(found);
      }
    }
    return undefined;
  });
  for (const found of parser.misplaced) definitions.push(found);
  const { source, infixes, takenWords, isCutShort, instanceCount } = parser;
  const mayLackInstances = isCutShort || instanceCount > countInstances(definitions);
  return { source, namespace, imports, definitions, names, body, infixes, takenWords, mayLackInstances };
}

export function parseWholeType(parser: Parser): TypeNode {
  const found = parser.run(type);
  if (!parser.at("eof"))
    throw unexpected(parser.token, "the end of the type", "Remove what follows the type.");
  return found;
}

function countInstances(definitions: readonly Definition[]): number {
  let count = 0;
  for (const found of definitions) {
    if (found.kind === "instance") count++;
    else if (found.kind === "alias") count += countInstances(found.members);
  }
  return count;
}

function startsNames(token: Token): boolean {
  if (!token.isWord("names")) return false;
  const first = token.next.kind === ";" ? token.next.next : token.next;
  return first.clause !== token.clause && first.isLabel && first.next.kind === ":";
}

const entryType = kright(
  expect(tok(":"), "`:`", "Each line gives a name and its type, as in `count: Int32`."),
  type,
);

function parseNames(parser: Parser, names: File["names"][number][]): void {
  const block = openBlock(parser);
  const parseEntry = (): void => {
    names.push({ name: parser.run(label), type: recoverNode(parser, () => parser.run(entryType)) });
  };
  parseLines(parser, parseEntry);
  closeBlock(parser, block);
}
