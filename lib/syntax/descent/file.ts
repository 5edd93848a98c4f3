/** A whole file, and the place where the rules that refer to each other are tied together. */

import { kright } from "typescript-parsec";
import { closeBlock, openBlock, parseLines } from "../blocks.js";
import { errorAt, expect, recovering, steps, type Rule } from "../combinators.js";
import { ParseError, unexpected } from "../parse-error.js";
import type { Parser } from "../parser.js";
import { definition, expression, pattern, statement, type } from "../rules.js";
import type { Token } from "../token.js";
import type { Definition, File, Import, Name, Statement, TypeNode } from "../tree.js";
import { parseBody } from "./body.js";
import { anyDefinition } from "./definitions.js";
import { startsDefinition } from "../grammar/heads.js";
import { nameOf, path, parseLabel, parseName } from "../grammar/names.js";
import { anyPattern } from "../grammar/patterns.js";
import { run } from "./runs.js";
import { anyStatement, refuseKeywordAsName } from "./statements.js";
import { anyType } from "../grammar/types.js";

expression.setPattern(run);
statement.setPattern(anyStatement);
pattern.setPattern(anyPattern);
type.setPattern(anyType);
definition.setPattern(anyDefinition);

export const wholeFile: Rule<File> = steps((parser) => {
  let namespace: File["namespace"];
  const imports: Import[] = [];
  const definitions: Definition[] = [];
  const names: File["names"][number][] = [];
  let isAtTop = true;
  const body = parseBody(parser, (): Statement | undefined => {
    const first = parser.token;
    if (first.kind === "namespace" || (first.kind === "export" && first.next.kind === "namespace")) {
      if (!isAtTop || namespace || imports.length > 0) {
        parser.complain(
          new ParseError(first, "`namespace` must be the first line of a file.", "Move it to the top."),
        );
      }
      const found = parseNamespace(parser);
      namespace ??= found;
    } else if (first.kind === "import") {
      if (!isAtTop) {
        parser.complain(
          new ParseError(first, "An `import` must come before all other code.", "Move it to the top."),
        );
      }
      imports.push(parseImport(parser));
    } else {
      isAtTop = false;
      if (startsNames(first)) parseNames(parser, names);
      else if (!startsDefinition(first)) return parser.run(statement);
      else {
        refuseKeywordAsName(first);
        const found = parser.run(definition);
        if (found) definitions.push(found);
      }
    }
    return undefined;
  });
  for (const found of parser.misplaced) definitions.push(found);
  const instances = definitions
    .flatMap((node): readonly Definition[] => (node.kind === "alias" ? node.members : [node]))
    .filter(({ kind }) => kind === "instance");
  const { source, infixes, isCutShort, instanceCount } = parser;
  const mayLackInstances = isCutShort || instanceCount > instances.length;
  return { source, namespace, imports, definitions, names, body, infixes, mayLackInstances };
});

export const wholeType: Rule<TypeNode> = steps((parser) => {
  const found = parser.run(type);
  if (!parser.at("eof"))
    throw unexpected(parser.token, "the end of the type", "Remove what follows the type.");
  return found;
});

function parseNamespace(parser: Parser): File["namespace"] {
  const first = parser.token;
  const isExported = parser.accept("export");
  parser.take();
  parser.seesOtherFiles = true;
  return { path: parser.run(path), isExported, span: parser.spanFrom(first) };
}

function parseImport(parser: Parser): Import {
  const keyword = parser.take();
  if (!parser.token.follows("name")) {
    throw unexpected(parser.token, "a namespace", "Write `import shop.prices`, or `import shop.prices.*`.");
  }
  const names: Name[] = [...parser.run(path)];
  parser.seesOtherFiles ||= names[0]?.text !== "ava";
  let isWildcard = false;
  if (parser.accept(".")) {
    if (!parser.token.follows("operator")) {
      throw unexpected(parser.token, "a name or `*`", "Import one name a line, or all of them with `.*`.");
    }
    const symbol = parser.take();
    isWildcard = symbol.text === "*";
    if (!isWildcard) names.push(nameOf(symbol));
  }
  const isRenamed = !isWildcard && parser.token.isWord("as") && parser.token.follows("name");
  if (isRenamed) parser.take();
  return {
    path: names,
    isWildcard,
    rename: isRenamed ? parseName(parser) : undefined,
    span: parser.spanFrom(keyword),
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

function parseNames(parser: Parser, names: File["names"][number][]): void {
  const block = openBlock(parser);
  const parseEntry = (): void => {
    const name = parseLabel(parser);
    names.push({ name, type: parser.run(namesEntryType) });
  };
  parseLines(parser, parseEntry, () => undefined);
  closeBlock(parser, block);
}
