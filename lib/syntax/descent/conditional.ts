/** `if`, in its one-line form and with blocks. A `then` or `else` that ends its line starts the second. */

import { closeBlock, continuesBlock, isEndOf, leaveBlock, openBlock } from "../blocks.js";
import { errorAt, ParseError } from "../parse-error.js";
import type { OpenBlock, Parser } from "../parser.js";
import { recover, recoverNode } from "../recovery.js";
import { expression } from "../rules.js";
import type { Block, Expression, If } from "../tree.js";
import { errorBlock, parseBody } from "./body.js";
import { parseStatement } from "./statements.js";

const FORMS =
  "Write `if condition then a else b`, or end the line with `then` and close the block with `end if`.";

export function parseIf(parser: Parser): Expression {
  const block = openBlock(parser);
  block.isInline = true;
  const branches: If["branches"][number][] = [];
  let otherwise: Block | undefined;
  for (;;) {
    const condition = parseCondition(parser);
    if (!parser.accept("then") && !hasBodyBelow(parser, block)) {
      skipRest(parser, block);
      return errorAt(parser.spanFrom(block.keyword));
    }
    branches.push({ condition, body: parseBranch(parser, block, true) });
    if (!continuesBlock(parser, block, "else")) break;
    parser.take();
    if (!parser.token.follows("if")) {
      otherwise = parseBranch(parser, block, false);
      break;
    }
    parser.take();
  }
  const isWhole = finish(parser, block, otherwise !== undefined);
  const span = parser.spanFrom(block.keyword);
  return isWhole ? { kind: "if", branches, otherwise, span } : errorAt(span);
}

/** Stops before the `then`. */
function parseCondition(parser: Parser): Expression {
  const { setting } = parser;
  parser.setting = { isBracketed: setting.isBracketed, role: "header" };
  const condition = recoverNode(parser, parseUpToThen, "then");
  parser.setting = setting;
  return condition;
}

function parseUpToThen(parser: Parser): Expression {
  const condition = parser.run(expression);
  if (!parser.at("then")) parser.expect("then", parser.at(":=") ? "To compare, write `=`." : FORMS);
  return condition;
}

function parseBranch(parser: Parser, block: OpenBlock, needsEnd: boolean): Block {
  const first = parser.token;
  if (first.startsLine || first.kind === ";") block.isInline = false;
  if (!block.isInline) return parseBody(parser);
  const only = recover(parser, parseStatement);
  const span = parser.spanFrom(first);
  const branch = only ? { statements: [only], span } : errorBlock(span);
  if (!needsEnd || parser.at("else") || parser.at("end")) return branch;
  // Neither follows, so more statements must. After `;` that is fine; on the lines below it is a mistake.
  if (!parser.at(";")) {
    if (!hasBodyBelow(parser, block)) return branch;
    parser.complain(
      new ParseError(first, "A branch of several lines starts on the line after `then`.", FORMS),
    );
  }
  block.isInline = false;
  const rest = parseBody(parser);
  return { statements: [...branch.statements, ...rest.statements], span: parser.spanFrom(first) };
}

/** After a mistake, indentation tells whether a block was meant. */
function hasBodyBelow({ token }: Parser, { keyword }: OpenBlock): boolean {
  return token.startsLine && token.kind !== "eof" && token.indent > keyword.indent;
}

/** Skips the branches of an `if` that has no `then`. */
function skipRest(parser: Parser, block: OpenBlock): void {
  const { keyword } = block;
  const isOurs = (): boolean => !parser.token.startsLine || parser.token.indent >= keyword.indent;
  while (parser.at("else") && isOurs()) {
    const first = parser.take();
    if (parser.token.startsLine) parseBody(parser);
    else {
      recover(parser, () => {
        throw new ParseError(parser.token, `This \`${first.kind}\` follows a broken \`if\`.`, FORMS, keyword);
      });
    }
  }
  if (isEndOf(parser.token, keyword) && isOurs()) closeBlock(parser, block);
  else leaveBlock(parser, block);
}

function finish(parser: Parser, block: OpenBlock, hasElse: boolean): boolean {
  const { keyword } = block;
  const isBareEnd =
    parser.token.follows("end") && !(parser.token.next.isLabel && !parser.token.next.startsLine);
  if (!block.isInline || isBareEnd) return closeBlock(parser, block);
  if (isEndOf(parser.token, keyword) && (!hasElse || ownsEnd(parser, block)))
    return closeBlock(parser, block);
  leaveBlock(parser, block);
  if (hasElse) return true;
  parser.isUnbalanced = true;
  parser.endsInBlock ||= parser.at("eof");
  const hint = "Write `if condition then a else b`, or `if condition then action end if`.";
  parser.complain(new ParseError(keyword, "This `if` needs an `else`, or an `end if`.", hint));
  return false;
}

/** A one-line `if` with an `else` needs no `end if`, and takes one only if no `if` round it is waiting for it. */
function ownsEnd({ token }: Parser, { outer, keyword }: OpenBlock): boolean {
  if (outer?.keyword.kind !== "if") return true;
  if (token.startsLine) return false;
  const beyond = token.next.next;
  return !outer.isInline || beyond.kind === "else" || (isEndOf(beyond, keyword) && !beyond.startsLine);
}
