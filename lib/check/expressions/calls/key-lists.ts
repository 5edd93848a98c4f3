/** After a dot, `without` and `only` of a table take one key as well as an array of them. No signature could say so. */

import { isJson } from "../../../model/members.js";
import { ARRAY, STRING, TABLE } from "../../../model/standard-types.js";
import type { FunctionSymbol } from "../../../model/symbols.js";
import type { Expression } from "../../../model/typed-tree.js";
import { argsOf, named, type Type } from "../../../model/types.js";
import { typedTerm, type ArgumentList } from "../../terms.js";
import type { Context } from "../context.js";
import { asSequence, sequenceKind } from "../data/collections.js";
import { helper, jsonType } from "../json/conversions.js";
import { coerce } from "../typing/conversions.js";
import { infer } from "../visit.js";

export function selectsKeys({ name, origin }: FunctionSymbol): boolean {
  return origin.owner === "library" && origin.namespace === "Table" && ["without", "only"].includes(name);
}

/** The lists that follow the dot, with the keys as an array if `method` is one of those two. */
export function withKeysListed(
  context: Context,
  method: FunctionSymbol,
  table: Type,
  lists: readonly ArgumentList[],
): readonly ArgumentList[] {
  const [list, ...later] = lists;
  const [argument, ...others] = list?.args ?? [];
  const key = selectsKeys(method) ? argsOf(table, TABLE)?.[0] : undefined;
  if (!key || !list || !argument) return lists;
  const isListed = argument.value.kind === "collection" && sequenceKind(key) === undefined;
  const given = infer(context, argument.value, { type: isListed ? named(ARRAY, key) : key });
  return [
    { ...list, args: [{ ...argument, value: typedTerm(asKeys(context, given, key)) }, ...others] },
    ...later,
  ];
}

function asKeys(context: Context, given: Expression, key: Type): Expression {
  const { type, span } = given;
  const keys = named(ARRAY, key);
  if (isJson(type) && argsOf(key, STRING.symbol))
    return coerce(
      context,
      helper(context, "json_listed", [given], jsonType(context), span),
      keys,
      "The keys",
    );
  if (sequenceKind(type) !== undefined && !context.unifier.probe(() => context.unifier.fits(type, key)))
    return asSequence(context, given, keys);
  return { kind: "array", items: [coerce(context, given, key, "The key")], type: keys, span };
}
