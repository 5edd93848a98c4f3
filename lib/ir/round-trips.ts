/**
 * `mut body := bodies[i]`, changes to `body`, and then `bodies[i] := body`. If nothing can look at `bodies` in between,
 * the item is changed where it is, and is neither shared nor copied.
 */

import type { Block, Expression, Local } from "../model/typed-tree.js";
import type { FunctionBuilder } from "./builder.js";
import { borrowedFrom, canBeOwned, unwrapped } from "./ownership.js";
import { evaluatePath, openPath } from "./writes.js";

/** These keep the search linear in the size of a block. */
const MAX_STATEMENTS = 24;
const MAX_NODES = 400;

export interface RoundTrip {
  /** The assignment that ends it, and what to emit in place of that. */
  readonly back: Expression;
  readonly putBack: () => void;
}

/** Lowers the declaration at `position`, if it starts a round trip. */
export function startRoundTrip(
  builder: FunctionBuilder,
  { local, value, span }: Expression & { readonly kind: "let" },
  block: Block,
  position: number,
): RoundTrip | undefined {
  // An explanation shows the value of each step as it is written.
  if (local.mode !== "mut" || !value || builder.watcher || !canBeOwned(local.type)) return undefined;
  const place = unwrapped(value);
  const root = place.kind !== "local" && borrowedFrom(builder, place);
  const back = root && returnOf(builder, root, local, place, block, position);
  if (!back) return undefined;
  const cursor = openPath(builder, evaluatePath(builder, place, span));
  builder.declare(local, cursor.value);
  return {
    back,
    putBack: () => {
      cursor.store(cursor.value);
    },
  };
}

/** The statement that puts `local` back in its place, if nothing before it reads `root` or leaves the block. */
function returnOf(
  builder: FunctionBuilder,
  root: Local,
  local: Local,
  place: Expression,
  { statements, result }: Block,
  position: number,
): Expression | undefined {
  const later = statements.slice(position + 1, position + 1 + MAX_STATEMENTS);
  if (later.length < MAX_STATEMENTS) later.push(result);
  const end = later.findIndex((statement) => {
    const value = statement.kind === "assign" && unwrapped(statement.value);
    return value && value.kind === "local" && value.local === local && isSamePlace(statement.place, place);
  });
  const back = later[end];
  if (!back || local.lastUse > back.span.end || local.writes.some((offset) => offset >= back.span.end))
    return undefined;

  const pending = later.slice(0, end);
  // A `let` may borrow from `local`, which is part of `root` again afterwards.
  const mayDangle = (own: Expression): boolean =>
    own.kind === "let" && canBeOwned(own.local.type) && own.local.lastUse > back.span.end;
  if (pending.some(mayDangle)) return undefined;
  for (const node of pending) {
    const parts = partsOf(node);
    if (!parts || pending.length + parts.length > MAX_NODES) return undefined;
    if (node.kind === "local" && (node.local === root || builder.views.get(node.local) === root))
      return undefined;
    pending.push(...parts);
  }
  return back;
}

/** Only for paths through records and arrays, by indexes that cannot change. */
function isSamePlace(first: Expression, second: Expression): boolean {
  if (first.kind === "local") return second.kind === "local" && first.local === second.local;
  if (first.kind === "field")
    return second.kind === "field" && first.key === second.key && isSamePlace(first.target, second.target);
  if (first.kind !== "index" || second.kind !== "index" || first.accessor || first.otherwise) return false;
  const [index, other] = [unwrapped(first.index), unwrapped(second.index)];
  const isFixed =
    index.kind === "constant"
      ? other.kind === "constant" && index.value === other.value
      : index.kind === "local" && index.local.mode !== "mut" && isSamePlace(index, other);
  return isFixed && isSamePlace(first.target, second.target);
}

/** Nothing for a kind that might jump out, or that holds more than expressions. */
function partsOf(node: Expression): readonly Expression[] | undefined {
  switch (node.kind) {
    case "constant":
    case "global":
    case "local":
      return [];
    case "field":
      return [node.target];
    case "index":
      return node.otherwise ? undefined : [node.target, node.index];
    case "call":
    case "struct":
      return node.args.map(({ value }) => value);
    case "builtin":
      return node.args;
    case "array":
      return node.items;
    case "logical":
      return node.operands;
    case "let":
      return node.value ? [node.value] : [];
    case "assign":
      return [node.place, node.value];
    case "block":
      return [...node.statements, node.result];
    case "if":
      return [...node.branches.flatMap(({ condition, body }) => [condition, body]), node.otherwise];
    case "for":
      return [node.source, node.body];
    case "while":
      return [node.condition, node.body];
    default:
      return undefined;
  }
}
