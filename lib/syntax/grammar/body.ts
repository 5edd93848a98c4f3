/** A sequence of statements. */

import type { Span } from "../../diagnostics/source.js";
import { readLines } from "../blocks.js";
import { errorAt } from "../combinators.js";
import type { Reader } from "../reader.js";
import { statement } from "../rules.js";
import type { Token } from "../token.js";
import type { Block, Statement } from "../tree.js";

/** Reads up to the end of this part of the open block. `readLine` gives undefined for a line that is no statement. */
export function readBody(
  reader: Reader,
  readLine: (reader: Reader) => Statement | undefined = readStatement,
): Block {
  const start = reader.token;
  const statements: Statement[] = [];
  readLines(
    reader,
    () => {
      const found = readLine(reader);
      if (found) statements.push(found);
    },
    (first) => {
      markDamaged(statements, first, reader.spanFrom(first));
    },
  );
  return {
    statements,
    span: reader.token === start ? (start.previous ?? start).span : reader.spanFrom(start),
  };
}

export function errorBlock(span: Span): Block {
  return { statements: [errorAt(span)], span };
}

function readStatement(reader: Reader): Statement {
  return reader.read(statement);
}

/** What was read of a broken line may not be what was meant, so only the names that it declares are kept. */
function markDamaged(statements: Statement[], first: Token, span: Span): void {
  const partial = (statements.at(-1)?.span.start ?? -1) >= first.start ? statements.pop() : undefined;
  if (partial?.kind === "let" || partial?.kind === "bind")
    statements.push({ ...partial, value: errorAt(span) });
  else statements.push(partial?.kind === "function" ? partial : errorAt(span));
}
