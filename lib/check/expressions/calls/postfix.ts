/** Names and what follows them: members, calls, type arguments and indexes. */

import { spanning, type Span } from "../../../diagnostics/source.js";
import { field, hasTag, retyped } from "../../../model/build.js";
import { describeType } from "../../../model/describe.js";
import { enumOf, findField, indexByName, isCaseVisible, isFieldVisible } from "../../../model/members.js";
import { isFunction, isValueDefinition } from "../../../model/symbols.js";
import type { Expression } from "../../../model/typed-tree.js";
import { freshArgs, named, resolve } from "../../../model/types.js";
import type { Expression as ExpressionNode, MemberAccess, Name, TypeNode } from "../../../syntax/tree.js";
import { lookupName, markUsed, reportHidden } from "../../scope/file-scope.js";
import { candidatesIn, findQualifier, type Qualifier } from "../../scope/paths.js";
import { typedTerm, type ArgumentList, type Term } from "../../terms.js";
import type { Dot } from "../../warnings/warn.js";
import type { Context } from "../context.js";
import { literalKind } from "../data/numbers.js";
import { inferCopy } from "../data/updates.js";
import { applyJsonMember } from "../json/members.js";
import { hinted, type Expected } from "../typing/expected.js";
import { infer } from "../visit.js";
import { applyFunction, applyValue, checkOrphans } from "./calls.js";
import { applyRecord, applyTypeName } from "./constructors.js";
import { readDiscriminator } from "./discriminators.js";
import { inferIndex } from "./indexes.js";
import { withKeysListed } from "./key-lists.js";
import { memberHint } from "./member-hints.js";
import { findMember, findMethod, reportNoMember } from "./methods.js";
import {
  couldBeFunction,
  readVariable,
  resolveName,
  resolveQualified,
  type Reference,
  type Usage,
} from "./names.js";
import { beforeOptionalDot, insideOption, looksInsideOption } from "./optional-chains.js";
import { followingArgument, receiverHint, receiverType } from "./receivers.js";
import { withPatternLabelled } from "./regex-calls.js";

/** What follows the name or member that is applied. */
export interface Application {
  readonly span: Span;
  readonly types: readonly TypeNode[] | undefined;
  readonly lists: readonly ArgumentList[];
  readonly expected: Expected | undefined;
  /** `value.name`, if that is what is applied. */
  readonly dot?: Dot;
}

export function inferPostfix(
  context: Context,
  node: ExpressionNode,
  expected: Expected | undefined,
): Expression {
  const lists: ArgumentList[] = [];
  let head = node;
  for (; head.kind === "call"; head = head.callee) lists.unshift({ args: head.args, span: head.span });
  let types: readonly TypeNode[] | undefined;
  if (
    head.kind === "brackets" &&
    head.types &&
    (!head.index || takesTypeArguments(context, head.target, lists.length > 0))
  ) {
    types = head.types;
    head = head.target;
  }
  const application = { span: node.span, types, lists, expected };
  const usage: Usage = { isCalled: lists.length > 0, expected };
  if (head.kind === "name")
    return applyReference(context, resolveName(context, head, usage), head, application);
  if (head.kind !== "member") {
    return applyToValue(
      context,
      head.kind === "brackets" ? inferIndex(context, head) : infer(context, head),
      application,
    );
  }
  const qualifier = head.isOptional ? undefined : qualifierBefore(context, head);
  if (qualifier) return applyQualified(context, qualifier, head.name, application);
  const mark = context.jsonFlow.reads;
  const written = infer(context, head.target, hinted(receiverHint(context, head, lists[0])));
  for (const { value } of lists[0]?.args ?? []) context.jsonFlow.derive(value, mark);
  const receiver = beforeOptionalDot(context, written, head, usage.isCalled);
  const isInsideOption = looksInsideOption(context, receiver, head, usage.isCalled);
  // Engines are slow to add a property to a spread copy, and every dot comes this way.
  const dotted = { span: node.span, types, lists, expected, dot: { node: head, isInsideOption } };
  if (isInsideOption) {
    const { name } = head;
    return insideOption(context, receiver, node.span, (inner) =>
      applyMember(context, inner, undefined, name, { ...dotted, expected: undefined }),
    );
  }
  const [value, checked] = followingArgument(context, head, receiver, lists);
  const literal = literalKind(context, head.target) ? head.target : undefined;
  return applyMember(context, value, literal, head.name, { ...dotted, lists: checked });
}

/** The namespace of a standard type also has the functions that are everywhere, as in `IO.pure(1)`. */
function applyQualified(
  context: Context,
  qualifier: Qualifier,
  name: Name,
  application: Application,
): Expression {
  const owner =
    qualifier.kind === "type" && qualifier.owner.kind !== "class" && qualifier.owner.kind !== "synonym"
      ? qualifier.owner
      : undefined;
  const isLacking =
    owner?.origin.owner === "library" && context.scope.file.membersOf(owner, name.text).length === 0;
  const general = isLacking
    ? context.library
        .find("ava", name.text)
        .filter(isFunction)
        .find((own) => context.scope.file.canSee(own))
    : undefined;
  if (!owner || !general)
    return applyReference(context, resolveQualified(context, qualifier, name), name, application);
  const type = named(owner, ...freshArgs(owner.parameters));
  const result = applyFunction(context, general, {
    ...application,
    expected: application.expected ?? { type },
  });
  const own = resolve(result.type);
  if (own.kind === "variable" || own.kind === "applied") context.unifier.fits(own, type);
  return result;
}

function applyReference(
  context: Context,
  reference: Reference,
  name: Name,
  application: Application,
): Expression {
  switch (reference.kind) {
    case "value":
      return applyToValue(context, reference.value, application);
    case "function":
      return applyFunction(context, reference.symbol, application);
    case "record":
      return applyRecord(context, reference.symbol, application);
    case "type":
      return applyTypeName(context, reference.symbol, name, application);
    case "copy":
      return inferCopy(context, application);
  }
}

function applyToValue(
  context: Context,
  value: Expression,
  { types, lists, expected, span }: Application,
): Expression {
  if (!types || value.kind === "error") return applyValue(context, value, lists, expected);
  return context.error("wrong-arguments", span, "Only a generic function or record takes types in brackets.");
}

/** Whether the `[N]` after `target` holds a type rather than an index. */
function takesTypeArguments(context: Context, target: ExpressionNode, isCalled: boolean): boolean {
  const isGeneric = (found: readonly { readonly kind: string }[]): boolean =>
    found.length > 0 && found.every(({ kind }) => kind !== "constant");
  if (target.kind === "name") {
    const binding = context.lookup(target.text);
    return binding
      ? binding.function !== undefined
      : isGeneric(lookupName(context.scope, target.text, isValueDefinition));
  }
  if (target.kind !== "member") return false;
  const qualifier = qualifierBefore(context, target);
  return qualifier
    ? isGeneric(candidatesIn(context.scope, qualifier, target.name.text, isValueDefinition))
    : isCalled;
}

/** The namespace or type that stands before the dot, unless a value does. */
function qualifierBefore(context: Context, { target, name }: MemberAccess): Qualifier | undefined {
  const { scope } = context;
  const parent =
    target.kind === "member" && !target.isOptional ? qualifierBefore(context, target) : undefined;
  const own = target.kind === "name" ? target : target.kind === "member" && parent ? target.name : undefined;
  if (!own || (!parent && context.lookup(own.text))) return undefined;
  const qualifier = findQualifier(scope, parent, own);
  if (!qualifier) return undefined;
  // `None` is a type too, and a constant may share the name of a namespace.
  const isValue = candidatesIn(scope, parent, own.text, isValueDefinition).some(
    (found) => found.kind === "constant" || (found.kind === "record" && found.isObject),
  );
  const isItself = qualifier.kind === "type" && qualifier.owner.kind === "record";
  const isMember = (): boolean =>
    !isItself && candidatesIn(scope, qualifier, name.text, isValueDefinition).length > 0;
  return isValue && !isMember() ? undefined : qualifier;
}

/** `literal` is the receiver as it was written, if it can still take the type of a parameter. */
function applyMember(
  context: Context,
  receiver: Expression,
  literal: Term | undefined,
  name: Name,
  application: Application,
): Expression {
  const { file } = context.scope;
  const { lists, span } = application;
  const type = receiverType(context, receiver, name);
  const { observer } = context;
  observer?.lookingUpMember?.(name, context, type);
  const isCalled = lists.length > 0;
  if (type.kind === "error") return checkOrphans(context, lists, span);
  if (type.kind === "nothing") return retyped(receiver, type, span);

  const viaJson = applyJsonMember(context, receiver, name, application, (value, own) =>
    applyMember(context, value, undefined, name, { ...application, lists: own }),
  );
  if (viaJson) return viaJson;

  const memberSpan = spanning(receiver.span, name.span);
  const found = findField(context.unifier.reveal(type), name.text);
  const isReadable = found && isFieldVisible(found, file.source);
  const method =
    isReadable && (!isCalled || couldBeFunction(context, found.type))
      ? undefined
      : findMethod(context, type, name);
  if (isReadable && !method) {
    observer?.named?.(name.span, found);
    return applyToValue(context, field(receiver, name.text, found.type, memberSpan), application);
  }

  const tested = isCalled ? undefined : enumOf(type) && indexByName(enumOf(type)?.cases ?? []).get(name.text);
  if (tested) {
    markUsed(context.scope, tested, name.span);
    if (!isCaseVisible(tested, file.source)) reportHidden(file, name.span, tested);
    return hasTag(receiver, tested.tag, span);
  }

  const label = isCalled ? undefined : readDiscriminator(context, receiver, type, name.text, memberSpan);
  if (label) return applyToValue(context, label, application);

  const argument = {
    label: undefined,
    isSpread: false,
    value: literal && findMember(context, type, name).length === 0 ? literal : typedTerm(receiver),
  };
  const variable =
    isCalled && findMember(context, type, name).length === 0 ? context.lookup(name.text) : undefined;
  if (variable && !variable.function && couldBeFunction(context, variable.local.type)) {
    context.reads.push(variable.local);
    const callee = readVariable(variable.local, name.span);
    const arity = callee.type.kind === "function" ? callee.type.parameters.length : Infinity;
    return applyValue(context, callee, withReceiver(argument, lists, arity, span), application.expected);
  }
  if (method && (isCalled || method.isProperty === true)) {
    const regexCall = withPatternLabelled(context, method, receiver, application);
    if (regexCall) return applyFunction(context, method, { ...application, lists: regexCall }, true);
    const [first] = method.signature.lists;
    const own = withKeysListed(context, method, type, lists);
    const arity = method.overload ? Infinity : (first?.length ?? 1);
    return applyFunction(
      context,
      method,
      { ...application, lists: withReceiver(argument, own, arity, span) },
      true,
    );
  }
  if (found) {
    const message = `The field \`${name.text}\` of ${describeType(type)} is private to ${found.privateTo?.name ?? "its file"}.`;
    return context.error("not-visible", name.span, message);
  }
  if (name.text === "copy" && isCalled)
    return inferCopy(context, { ...application, lists: withReceiver(argument, lists, Infinity, span) });
  const error =
    method && method.origin.namespace !== "ava" && !memberHint(context, type, name.text)
      ? context.error(
          "unknown-name",
          name.span,
          `\`${name.text}\` is a function, not a field of ${describeType(type)}.`,
          `Call it: \`.${name.text}()\`.`,
        )
      : reportNoMember(context, type, name, isCalled);
  checkOrphans(context, lists, span);
  return error;
}

/** `x.f(a)` is `f(x, a)`, or `f(x)(a)` if `x` fills a first list of `arity` parameters. */
function withReceiver(
  receiver: ArgumentList["args"][number],
  lists: readonly ArgumentList[],
  arity: number,
  span: Span,
): ArgumentList[] {
  const [first = { args: [], span }, ...rest] = lists;
  const isSeparate = arity === 1 && first.args.length > 0;
  return isSeparate
    ? [{ args: [receiver], span: first.span }, ...lists]
    : [{ ...first, args: [receiver, ...first.args] }, ...rest];
}
