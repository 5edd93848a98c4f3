/** A whole file, and the place where the rules that refer to each other are tied together. */

import { kright } from "typescript-parsec";
import { closeBlock, openBlock, readLines } from "../blocks.js";
import { errorAt, expect, recovering, steps, type Parser } from "../combinators.js";
import { Mistake, unexpected } from "../mistakes.js";
import type { Reader } from "../reader.js";
import { definition, expression, pattern, statement, type } from "../rules.js";
import type { Token } from "../token.js";
import type { Definition, File, Import, Name, Statement, TypeNode } from "../tree.js";
import { readBody } from "./body.js";
import { anyDefinition } from "./definitions.js";
import { startsDefinition } from "./heads.js";
import { nameOf, path, readLabel, readName } from "./names.js";
import { anyPattern } from "./patterns.js";
import { run } from "./runs.js";
import { anyStatement, refuseKeywordAsName } from "./statements.js";
import { anyType } from "./types.js";

expression.setPattern(run);
statement.setPattern(anyStatement);
pattern.setPattern(anyPattern);
type.setPattern(anyType);
definition.setPattern(anyDefinition);

export const wholeFile: Parser<File> = steps((reader) => {
  let namespace: File["namespace"];
  const imports: Import[] = [];
  const definitions: Definition[] = [];
  const names: File["names"][number][] = [];
  let isAtTop = true;
  const body = readBody(reader, (): Statement | undefined => {
    const first = reader.token;
    if (first.kind === "namespace" || (first.kind === "export" && first.next.kind === "namespace")) {
      if (!isAtTop || namespace || imports.length > 0) {
        reader.complain(
          new Mistake(first, "`namespace` must be the first line of a file.", "Move it to the top."),
        );
      }
      const found = readNamespace(reader);
      namespace ??= found;
    } else if (first.kind === "import") {
      if (!isAtTop) {
        reader.complain(
          new Mistake(first, "An `import` must come before all other code.", "Move it to the top."),
        );
      }
      imports.push(readImport(reader));
    } else {
      isAtTop = false;
      if (startsNames(first)) readNames(reader, names);
      else if (!startsDefinition(first)) return reader.read(statement);
      else {
        refuseKeywordAsName(first);
        const found = reader.read(definition);
        if (found) definitions.push(found);
      }
    }
    return undefined;
  });
  for (const found of reader.misplaced) definitions.push(found);
  const instances = definitions
    .flatMap((node): readonly Definition[] => (node.kind === "alias" ? node.members : [node]))
    .filter(({ kind }) => kind === "instance");
  const { source, infixes, isCutShort, instanceCount } = reader;
  const mayLackInstances = isCutShort || instanceCount > instances.length;
  return { source, namespace, imports, definitions, names, body, infixes, mayLackInstances };
});

export const wholeType: Parser<TypeNode> = steps((reader) => {
  const found = reader.read(type);
  if (!reader.at("eof"))
    throw unexpected(reader.token, "the end of the type", "Remove what follows the type.");
  return found;
});

function readNamespace(reader: Reader): File["namespace"] {
  const first = reader.token;
  const isExported = reader.accept("export");
  reader.take();
  reader.seesOtherFiles = true;
  return { path: reader.read(path), isExported, span: reader.spanFrom(first) };
}

function readImport(reader: Reader): Import {
  const keyword = reader.take();
  if (!reader.token.follows("name")) {
    throw unexpected(reader.token, "a namespace", "Write `import shop.prices`, or `import shop.prices.*`.");
  }
  const names: Name[] = [...reader.read(path)];
  reader.seesOtherFiles ||= names[0]?.text !== "ava";
  let isWildcard = false;
  if (reader.accept(".")) {
    if (!reader.token.follows("operator")) {
      throw unexpected(reader.token, "a name or `*`", "Import one name a line, or all of them with `.*`.");
    }
    const symbol = reader.take();
    isWildcard = symbol.text === "*";
    if (!isWildcard) names.push(nameOf(symbol));
  }
  const isRenamed = !isWildcard && reader.token.isWord("as") && reader.token.follows("name");
  if (isRenamed) reader.take();
  return {
    path: names,
    isWildcard,
    rename: isRenamed ? readName(reader) : undefined,
    span: reader.spanFrom(keyword),
  };
}

function startsNames(token: Token): boolean {
  if (!token.isWord("names")) return false;
  const first = token.next.kind === ";" ? token.next.next : token.next;
  return first.clause !== token.clause && first.isLabel && first.next.kind === ":";
}

const namesEntryType = recovering(
  kright(expect(":", "Each line gives a name and its type, as in `count: Int32`."), type),
  errorAt,
);

function readNames(reader: Reader, names: File["names"][number][]): void {
  const block = openBlock(reader);
  const readEntry = (): void => {
    const name = readLabel(reader);
    names.push({ name, type: reader.read(namesEntryType) });
  };
  readLines(reader, readEntry, () => undefined);
  closeBlock(reader, block);
}
