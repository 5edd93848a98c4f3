/** `if`, in its one-line form and with blocks. A `then` or `else` that ends its line starts the second. */

import { closeBlock, continuesBlock, isEndOf, leaveBlock, openBlock } from "../blocks.js";
import { errorAt, steps, type Parser } from "../combinators.js";
import { Mistake } from "../mistakes.js";
import type { OpenBlock, Reader } from "../reader.js";
import { recover } from "../recovery.js";
import { expression, statement } from "../rules.js";
import type { Block, Expression, If, Statement } from "../tree.js";
import { errorBlock, readBody } from "./body.js";

const FORMS =
  "Write `if condition then a else b`, or end the line with `then` and close the block with `end if`.";

export const conditional: Parser<Expression> = steps((reader) => {
  const block = openBlock(reader);
  block.isInline = true;
  const branches: If["branches"][number][] = [];
  let otherwise: Block | undefined;
  for (;;) {
    const condition = readCondition(reader);
    if (!reader.accept("then") && !hasBodyBelow(reader, block)) {
      skipRest(reader, block);
      return errorAt(reader.spanFrom(block.keyword));
    }
    branches.push({ condition, body: readBranch(reader, block, true) });
    if (!continuesBlock(reader, block, "else")) break;
    reader.take();
    if (!reader.token.follows("if")) {
      otherwise = readBranch(reader, block, false);
      break;
    }
    reader.take();
  }
  const isWhole = finish(reader, block, otherwise !== undefined);
  const span = reader.spanFrom(block.keyword);
  return isWhole ? { kind: "if", branches, otherwise, span } : errorAt(span);
});

/** Stops before the `then`. */
function readCondition(reader: Reader): Expression {
  const { token: first, setting } = reader;
  reader.setting = { isBracketed: setting.isBracketed, role: "header" };
  const condition = recover(reader, readUpToThen, "then");
  reader.setting = setting;
  return condition instanceof Mistake ? errorAt(reader.spanFrom(first)) : condition;
}

function readUpToThen(reader: Reader): Expression {
  const condition = reader.read(expression);
  if (!reader.at("then")) reader.expect("then", reader.at(":=") ? "To compare, write `=`." : FORMS);
  return condition;
}

function readBranch(reader: Reader, block: OpenBlock, needsEnd: boolean): Block {
  const first = reader.token;
  if (first.startsLine || first.kind === ";") block.isInline = false;
  if (!block.isInline) return readBody(reader);
  const only = recover(reader, readStatement);
  const span = reader.spanFrom(first);
  const branch = only instanceof Mistake ? errorBlock(span) : { statements: [only], span };
  if (!needsEnd || reader.at("else") || reader.at("end")) return branch;
  // Neither follows, so more statements must. After `;` that is fine; on the lines below it is a mistake.
  if (!reader.at(";")) {
    if (!hasBodyBelow(reader, block)) return branch;
    reader.complain(new Mistake(first, "A branch of several lines starts on the line after `then`.", FORMS));
  }
  block.isInline = false;
  const rest = readBody(reader);
  return { statements: [...branch.statements, ...rest.statements], span: reader.spanFrom(first) };
}

function readStatement(reader: Reader): Statement {
  return reader.read(statement);
}

/** After a mistake, indentation tells whether a block was meant. */
function hasBodyBelow({ token }: Reader, { keyword }: OpenBlock): boolean {
  return token.startsLine && token.kind !== "eof" && token.indent > keyword.indent;
}

/** Skips the branches of an `if` that has no `then`. */
function skipRest(reader: Reader, block: OpenBlock): void {
  const { keyword } = block;
  const isOurs = (): boolean => !reader.token.startsLine || reader.token.indent >= keyword.indent;
  while (reader.at("else") && isOurs()) {
    const first = reader.take();
    if (reader.token.startsLine) readBody(reader);
    else {
      recover(reader, () => {
        throw new Mistake(reader.token, `This \`${first.kind}\` follows a broken \`if\`.`, FORMS, keyword);
      });
    }
  }
  if (isEndOf(reader.token, keyword) && isOurs()) closeBlock(reader, block);
  else leaveBlock(reader, block);
}

function finish(reader: Reader, block: OpenBlock, hasElse: boolean): boolean {
  const { keyword } = block;
  const isBareEnd =
    reader.token.follows("end") && !(reader.token.next.isLabel && !reader.token.next.startsLine);
  if (!block.isInline || isBareEnd) return closeBlock(reader, block);
  if (isEndOf(reader.token, keyword) && (!hasElse || ownsEnd(reader, block)))
    return closeBlock(reader, block);
  leaveBlock(reader, block);
  if (hasElse) return true;
  reader.isUnbalanced = true;
  reader.endsInBlock ||= reader.at("eof");
  const hint = "Write `if condition then a else b`, or `if condition then action end if`.";
  reader.complain(new Mistake(keyword, "This `if` needs an `else`, or an `end if`.", hint));
  return false;
}

/** A one-line `if` with an `else` needs no `end if`, and takes one only if no `if` round it is waiting for it. */
function ownsEnd({ token }: Reader, { outer, keyword }: OpenBlock): boolean {
  if (outer?.keyword.kind !== "if") return true;
  if (token.startsLine) return false;
  const beyond = token.next.next;
  return !outer.isInline || beyond.kind === "else" || (isEndOf(beyond, keyword) && !beyond.startsLine);
}
