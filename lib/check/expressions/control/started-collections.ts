/**
 * `mut counts := {}` has no type to go by, and is an array unless the writes that follow could not be meant for one:
 * `counts[key] := 1` makes it a table, since an array that nothing fills has no item to replace, and `out.name := 1`
 * makes it Json.
 */

import { TABLE } from "../../../model/standard-types.js";
import { isFunction } from "../../../model/symbols.js";
import { freshArgs, named, type Type } from "../../../model/types.js";
import { entryOf } from "../../../support/memo.js";
import { nodesIn } from "../../../syntax/mentions.js";
import type { Expression, Let, Statement } from "../../../syntax/tree.js";
import { lookupName } from "../../scope/file-scope.js";
import type { Context } from "../context.js";
import { jsonType } from "../json/conversions.js";

/** What a block does with a name, going by its syntax alone. */
interface Uses {
  declarations: number;
  /** `name.a := …`, `name[a] := …`, or `name[a][b] := …`. */
  readonly written: Set<"field" | "key" | "deeper">;
  mayBeFilled: boolean;
}

const FILLING = ["insert", "insert_all", "heap_push"];

const surveys = new WeakMap<readonly Statement[], Map<string, Uses>>();

/** The type of the variable, if its later writes decide that. `block` has the declaration in it. */
export function typeByWrites(
  context: Context,
  { isMutable, pattern, value }: Let,
  block: readonly Statement[],
): Type | undefined {
  if (!isMutable || pattern.kind !== "binding" || value.kind !== "collection" || value.isSquare)
    return undefined;
  const [first] = value.items;
  if (first && first.key?.kind !== "string") return undefined;
  const uses = entryOf(surveys, block, () => survey(context, block)).get(pattern.name.text);
  if (uses?.declarations !== 1) return undefined;
  const { written, mayBeFilled } = uses;
  if (written.has("field")) return jsonType(context);
  if (first || mayBeFilled || written.size === 0) return undefined;
  return written.has("key") ? named(TABLE, ...freshArgs(TABLE.parameters)) : jsonType(context);
}

function survey(context: Context, block: readonly Statement[]): Map<string, Uses> {
  const all = new Map<string, Uses>();
  const usesOf = (name: string): Uses =>
    entryOf(all, name, () => ({
      declarations: 0,
      written: new Set(),
      mayBeFilled: false,
    }));
  const fill = (node: Expression): void => {
    if (node.kind === "name") usesOf(node.text).mayBeFilled = true;
  };
  const nodes = nodesIn(block);
  context.checker.budget.spend(nodes.length >> 3);
  const nested = new Set(
    nodes.flatMap((node) => (node.kind === "function" && "name" in node ? node.name.text : [])),
  );
  const mayChange = (name: string): boolean =>
    FILLING.includes(name) ||
    nested.has(name) ||
    context.lookup(name)?.function !== undefined ||
    lookupName(context.scope, name, isFunction).some(({ signature }) =>
      signature.lists.flat().some(({ mode }) => mode === "mut"),
    );
  for (const node of nodes) {
    if (node.kind === "binding") usesOf(node.name.text).declarations++;
    else if (node.kind === "call") {
      const { callee, args } = node;
      if (callee.kind !== "name" || mayChange(callee.text)) for (const { value } of args) fill(value);
    } else if (node.kind === "member" && mayChange(node.name.text)) fill(node.target);
    else if (node.kind === "run") {
      // `add xs 1` is a call too.
      const operands = node.items.filter((item) => item.kind !== "operator");
      if (operands.some((item) => item.kind === "name" && mayChange(item.text))) operands.forEach(fill);
    } else if (node.kind === "assign") {
      let step = node.target;
      while ((step.kind === "member" || step.kind === "brackets") && step.target.kind !== "name")
        step = step.target;
      if (step.kind !== "member" && step.kind !== "brackets") fill(step);
      else if (step.target.kind === "name")
        usesOf(step.target.text).written.add(
          step.kind === "member" ? "field" : step === node.target ? "key" : "deeper",
        );
    }
  }
  return all;
}
