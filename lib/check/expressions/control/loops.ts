/** `while` and `for`. Every `for` becomes a loop over an array or a range. */

import type { Span } from "../../../diagnostics/source.js";
import { block, define, mistake, newLocal, read } from "../../../model/build.js";
import { describeValue } from "../../../model/describe.js";
import { isJson } from "../../../model/members.js";
import { numericOf } from "../../../model/numbers.js";
import { ARRAY, BOOLEAN, INT32, RANGE, SET, STRING, TABLE } from "../../../model/standard-types.js";
import type { Expression, Local, Target } from "../../../model/typed-tree.js";
import { argsOf, ERROR, NOTHING, resolve, UNIT, type Type } from "../../../model/types.js";
import { nodesIn } from "../../../syntax/mentions.js";
import type {
  Block as BlockNode,
  For as ForNode,
  ForClause,
  Pattern,
  While as WhileNode,
} from "../../../syntax/tree.js";
import { optionContent } from "../../inference/unifier.js";
import { typedTerm } from "../../terms.js";
import { declaredTypeOf, noteDeclared } from "../../warnings/listed.js";
import { invoke } from "../calls/calls.js";
import { findMember } from "../calls/methods.js";
import type { Context } from "../context.js";
import { loopOverJson, markKey } from "../json/clauses.js";
import { DISCARD } from "../typing/expected.js";
import { check, infer } from "../visit.js";
import { destructure } from "./match.js";
import { visitBlock } from "./statements.js";

export function checkWhile(context: Context, node: WhileNode): Expression {
  const condition = check(context, node.condition, BOOLEAN, "The condition of `while`");
  const target: Target = { isUsed: false };
  const body = checkLoopBody(context, target, node.body);
  const isEndless = condition.kind === "constant" && condition.value === true && !target.isUsed;
  return { kind: "while", target, condition, body, type: isEndless ? NOTHING : UNIT, span: node.span };
}

export function checkFor(context: Context, node: ForNode): Expression {
  return context.scoped(() => {
    const loop = checkForClause(context, node.clause);
    const target: Target = { isUsed: false };
    return loop(target, checkLoopBody(context, target, node.body), node.span);
  });
}

function checkLoopBody(context: Context, target: Target, body: BlockNode): Expression {
  context.region?.loops.push(target);
  const checked = visitBlock(context, body, DISCARD);
  context.region?.loops.pop();
  return checked;
}

type LoopMaker = (target: Target, body: Expression, span: Span) => Expression;

/** Declares the loop's variables in the current scope, and returns how to put a body in the loop. */
export function checkForClause(context: Context, clause: ForClause): LoopMaker {
  const mark = context.jsonFlow.reads;
  const source = infer(context, clause.source);
  const [own, items] = isJson(source.type) ? loopOverJson(context, clause, source) : [clause, source];
  const loop = loopOver(context, own, items);
  if (isJson(source.type)) markKey(context, own.first);
  for (const node of nodesIn([clause.first, clause.second])) {
    const local = node.kind === "binding" ? context.lookup(node.name.text)?.local : undefined;
    context.jsonFlow.derive(local, mark);
    if (local) context.noteRole(local, "loop");
  }
  return loop;
}

function loopOver(context: Context, clause: ForClause, collection: Expression): LoopMaker {
  const { span } = collection;
  const type = context.unifier.reveal(context.known(collection.type));
  const [setup, prelude]: [Expression[], Expression[]] = [[], []];
  const bind = (pattern: Pattern, value: Expression): void => {
    prelude.push(...destructure(context, pattern, value, value.type, "plain", pattern.span));
  };
  const variableFor = (pattern: Pattern, own: Type): Local => {
    const local =
      pattern.kind === "binding"
        ? newLocal(pattern.name.text, own, "plain", pattern.span)
        : newLocal("item", own);
    if (declaredTypeOf(collection)) noteDeclared(local);
    if (pattern.kind === "binding") context.declare(local);
    else bind(pattern, read(local, pattern.span));
    return local;
  };
  const part = (owner: string, name: string, whole: Expression): Expression =>
    invoke(context, context.library.function(owner, name), [[typedTerm(whole)]], span);

  let source: Expression;
  let item: Local;
  let counter: Local | undefined;
  const [keyType, valueType] = argsOf(type, TABLE) ?? [];
  if (keyType && valueType) {
    const isEntry =
      !clause.second &&
      clause.first.kind === "tuple" &&
      resolve(keyType).kind !== "tuple" &&
      clause.first.items.length === 2;
    const [key = clause.first, value] = isEntry ? clause.first.items : [clause.first, clause.second];
    const table = newLocal("table", type);
    item = variableFor(key, keyType);
    source = part("Table", "keys", value ? read(table, span) : collection);
    if (value) {
      const all = part("Table", "values", read(table, span));
      const [keys, values] = [newLocal("keys", source.type), newLocal("values", all.type)];
      setup.push(define(table, collection), define(keys, source), define(values, all));
      source = read(keys, span);
      counter = newLocal("position", INT32);
      bind(value, {
        kind: "index",
        target: read(values, span),
        index: read(counter, span),
        type: valueType,
        span,
      });
    }
  } else {
    source = argsOf(type, SET) ? part("Set", "items", collection) : asArrayOrRange(context, collection, type);
    const itemType = argsOf(type, RANGE.symbol)
      ? INT32
      : (argsOf(context.unifier.reveal(source.type), ARRAY)?.[0] ?? ERROR);
    counter = clause.second && variableFor(clause.first, INT32);
    item = variableFor(clause.second ?? clause.first, itemType);
  }
  return (target, body, whole) => {
    const loop: Expression = {
      kind: "for",
      target,
      source,
      item,
      counter,
      body: block(prelude, body, whole),
      type: UNIT,
      span: whole,
    };
    return block(setup, loop, whole);
  };
}

function asArrayOrRange(context: Context, collection: Expression, type: Type): Expression {
  const { span } = collection;
  if (argsOf(type, ARRAY) ?? argsOf(type, RANGE.symbol)) return collection;
  if (type.kind === "error") return mistake(span);
  const toArray = findMember(context, type, { text: "to_array", span }).find(
    ({ origin }) => origin.owner === "library",
  );
  if (toArray) return invoke(context, toArray, [[typedTerm(collection)]], span);
  let hint: string | undefined;
  if (numericOf(type)) hint = "To count, loop over a range: `for i in 1.to(n)`.";
  else if (argsOf(type, STRING.symbol)) hint = "Loop over its `.clusters()`, `.words()` or `.lines()`.";
  else if (optionContent(context, type)) hint = "The value may be missing. Give it a default with `?? {}`.";
  const code = type.kind === "variable" ? "cannot-infer" : "type-mismatch";
  return context.error(
    code,
    span,
    `\`for\` needs a collection or a range, but this is ${describeValue(type)}.`,
    hint,
  );
}
