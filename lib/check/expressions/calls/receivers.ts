/** Where the value before a dot could have several types, what follows the dot chooses one. */

import { numericOf, widensTo } from "../../../model/numbers.js";
import { ARRAY, IO, LIST, SET } from "../../../model/standard-types.js";
import { isFunction, type TypeSymbol } from "../../../model/symbols.js";
import type { Expression } from "../../../model/typed-tree.js";
import { freshArgs, isUnsolved, named, resolve, type Type } from "../../../model/types.js";
import type { MemberAccess, Name } from "../../../syntax/tree.js";
import { lookupName } from "../../scope/file-scope.js";
import { typedArgument, type ArgumentList } from "../../terms.js";
import type { Context } from "../context.js";
import { literalKind } from "../data/numbers.js";
import { infer } from "../visit.js";
import { findMember } from "./methods.js";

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
  return type && takesAnother(context, type, name) ? type : undefined;
}

/**
 * In `1.to(n + 1)` the argument has to be checked to know its type. The literal follows it only if it is too wide
 * for the type that the literal has alone. Gives the receiver, and the lists with that argument checked.
 */
export function followingArgument(
  context: Context,
  { target, name }: MemberAccess,
  receiver: Expression,
  lists: readonly ArgumentList[],
): [Expression, readonly ArgumentList[]] {
  const [list, ...later] = lists;
  const [first, ...others] = list?.args ?? [];
  const { type } = receiver;
  if (!list || !first || first.label || first.isSpread || !literalKind(context, target))
    return [receiver, lists];
  if (first.value.kind === "name" || literalKind(context, first.value) || !takesAnother(context, type, name))
    return [receiver, lists];
  const parameters = findMember(context, type, name)[0]?.signature.lists.flat() ?? [];
  // A `lazy` argument is checked as a closure, and a `mut` one as a place.
  if (parameters[1]?.mode !== "plain") return [receiver, lists];
  const value = infer(context, first.value, { type, reason: `Argument 1 of \`${name.text}\`` });
  const isTooWide =
    takesAnother(context, value.type, name) &&
    numericOf(value.type) !== numericOf(type) &&
    !widensTo(value.type, type);
  return [
    isTooWide ? infer(context, target, { type: value.type }) : receiver,
    [{ ...list, args: [typedArgument(value), ...others] }, ...later],
  ];
}

/** Whether it is a number type whose function of that name takes a second number of the type. */
function takesAnother(context: Context, type: Type, name: Name): boolean {
  if (!numericOf(type)) return false;
  const [own, other] = findMember(context, type, name)[0]?.signature.lists.flat() ?? [];
  return own !== undefined && other !== undefined && numericOf(own.type) === numericOf(other.type);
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
