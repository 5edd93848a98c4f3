/** A sequence of statements. */

import type { Span } from "../../diagnostics/source.js";
import { parseLines } from "../blocks.js";
import { errorAt } from "../parse-error.js";
import type { Parser } from "../parser.js";
import type { Token } from "../token.js";
import type { Block, Statement } from "../tree.js";
import { parseStatement } from "./statements.js";

/** Parses up to the end of this part of the open block. `parseLine` gives undefined for a line that is no statement. */
export function parseBody(
  parser: Parser,
  parseLine: (parser: Parser) => Statement | undefined = parseStatement,
): Block {
  const start = parser.token;
  const statements: Statement[] = [];
  parseLines(
    parser,
    () => {
      const found = parseLine(parser);
      if (found) statements.push(found);
    },
    (first) => {
      markDamaged(statements, first, parser.spanFrom(first));
    },
  );
  return {
    statements,
    span: parser.token === start ? (start.previous ?? start).span : parser.spanFrom(start),
  };
}

export function errorBlock(span: Span): Block {
  return { statements: [errorAt(span)], span };
}

/** What was read of a broken line may not be what was meant, so only the names that it declares are kept. */
function markDamaged(statements: Statement[], first: Token, span: Span): void {
  const partial = (statements.at(-1)?.span.start ?? -1) >= first.start ? statements.pop() : undefined;
  if (partial?.kind === "let" || partial?.kind === "bind")
    statements.push({ ...partial, value: errorAt(span) });
  else statements.push(partial?.kind === "function" ? partial : errorAt(span));
}
