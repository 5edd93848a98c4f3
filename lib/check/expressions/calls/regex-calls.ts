/** `a.matches(b)` and its kin on two strings, where either could be the pattern. */

import { STRING } from "../../../model/standard-types.js";
import type { FunctionSymbol } from "../../../model/symbols.js";
import type { Expression } from "../../../model/typed-tree.js";
import { argsOf } from "../../../model/types.js";
import { REGEX_NAMESPACE } from "../../scope/unimported.js";
import { typedArgument, type ArgumentList } from "../../terms.js";
import { warnOfAmbiguousPattern } from "../../warnings/patterns.js";
import type { Context } from "../context.js";
import { infer } from "../visit.js";
import type { Application } from "./postfix.js";

/** The lists of the call, with the receiver named as the pattern or the text. Undefined for any other call. */
export function withPatternLabelled(
  context: Context,
  { origin, signature }: FunctionSymbol,
  receiver: Expression,
  { lists, dot }: Application,
): ArgumentList[] | undefined {
  const takesBoth =
    origin.owner === "library" && origin.namespace === REGEX_NAMESPACE && signature.lists[0]?.[1];
  const [list, ...later] = lists;
  if (!takesBoth || !list || !argsOf(context.unifier.reveal(receiver.type), STRING.symbol)) return undefined;
  const withReceiverAs = (text: string, args: ArgumentList["args"]): ArgumentList[] => [
    { ...list, args: [{ ...typedArgument(receiver), label: { text, span: receiver.span } }, ...args] },
    ...later,
  ];
  if (list.args.some(({ label }) => label?.text === "pattern")) return withReceiverAs("text", list.args);
  const [first, ...rest] = list.args;
  if (!first || first.label || first.isSpread) return undefined;
  const argument = infer(context, first.value, { type: STRING });
  const args = [typedArgument(argument), ...rest];
  const type = context.unifier.reveal(argument.type);
  if (type.kind === "named" && type.symbol.origin.namespace === REGEX_NAMESPACE)
    return withReceiverAs("text", args);
  if (isWrittenOut(receiver) !== isWrittenOut(argument))
    return withReceiverAs(isWrittenOut(argument) ? "text" : "pattern", args);
  if (dot && argsOf(type, STRING.symbol))
    warnOfAmbiguousPattern(context, dot.node, receiver, argument, first.value.span);
  return withReceiverAs("pattern", args);
}

/** A literal or a constant, or a part of one: text that no input can have chosen. */
function isWrittenOut(value: Expression): boolean {
  switch (value.kind) {
    case "constant":
    case "global":
      return true;
    case "field":
    case "index":
      return isWrittenOut(value.target);
    case "block":
      return value.statements.length === 0 && isWrittenOut(value.result);
    default:
      return false;
  }
}
