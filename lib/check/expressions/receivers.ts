/** Where the value before a dot could have several types, what follows the dot chooses one. */

import type { MemberAccess, Name } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { lookupName } from "../scope/file-scope.js";
import { ARRAY, IO, LIST, numericOf, SET } from "../standard-types.js";
import type { TypeSymbol } from "../symbols.js";
import type { Expression } from "../typed.js";
import { freshArgs, isUnsolved, named, resolve, type Type } from "../types.js";
import type { ArgumentList } from "./calls.js";
import { findMember, isFunction } from "./methods.js";
import { literalKind } from "./numbers.js";

/** `{1, 2}.overlap(…)` starts with a set, and `1.to(n)` with a number of the type of `n`. */
export function receiverHint(
  context: Context,
  { target, name }: MemberAccess,
  list: ArgumentList | undefined,
): Type | undefined {
  if (!list) return undefined;
  if (target.kind === "collection") return firstWithMember(context, [ARRAY, SET, LIST], name);
  const argument = literalKind(context, target) ? list.args[0]?.value : undefined;
  const type = argument?.kind === "name" ? context.lookup(argument.text)?.local.type : undefined;
  if (!type || !numericOf(type)) return undefined;
  const [own, other] = findMember(context, type, name)[0]?.signature.lists.flat() ?? [];
  return own && other && numericOf(own.type) === numericOf(other.type) ? type : undefined;
}

/** `pure(1).ensure(…)` starts with an `IO`, although `pure` could make any monad. */
export function receiverType(context: Context, receiver: Expression, name: Name): Type {
  const type = context.known(receiver.type);
  if (type.kind !== "applied" || !isUnsolved(type.head)) return type;
  const { library, unifier } = context;
  const chosen = firstWithMember(context, [IO, library.enum("Either"), library.enum("Option")], name);
  if (chosen) unifier.fits(type, chosen);
  return resolve(type);
}

/** A function in scope would take any of them, and so chooses none. */
function firstWithMember(context: Context, symbols: readonly TypeSymbol[], name: Name): Type | undefined {
  if (context.lookup(name.text) ?? lookupName(context.scope, name.text, isFunction).length > 0)
    return undefined;
  return symbols
    .map((symbol) => named(symbol, ...freshArgs(symbol.parameters)))
    .find((type) => findMember(context, type, name).length > 0);
}
