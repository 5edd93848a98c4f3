/** Names and what follows them: members, calls, type arguments and indexes. */

import { spanning, textOf, type Span } from "../../../diagnostics/source.js";
import {
  block,
  choose,
  constant,
  define,
  field,
  hasTag,
  mistake,
  newLocal,
  read,
  retyped,
  struct,
} from "../../../model/build.js";
import { describeType, describeValue } from "../../../model/describe.js";
import { enumOf, findField, indexByName, isCaseVisible, isFieldVisible } from "../../../model/members.js";
import { ARRAY, INT32, LIST, STRING, TABLE } from "../../../model/standard-types.js";
import { isFunction, isValueDefinition } from "../../../model/symbols.js";
import type { Expression } from "../../../model/typed-tree.js";
import { argsOf, freshArgs, named, resolve, type Type } from "../../../model/types.js";
import { NONE } from "../../../runtime/values/standard.js";
import { Tag } from "../../../runtime/values/tags.js";
import type {
  Brackets,
  Expression as ExpressionNode,
  MemberAccess,
  Name,
  TypeNode,
} from "../../../syntax/tree.js";
import { optionContent } from "../../inference/unifier.js";
import { lookupName, markUsed, reportHidden } from "../../scope/file-scope.js";
import { candidatesIn, findQualifier, type Qualifier } from "../../scope/paths.js";
import { typedTerm, type ArgumentList, type Term } from "../../terms.js";
import { warnOfAmbiguousMethod } from "../../warnings/ambiguous-method.js";
import { lintIndex } from "../../warnings/indexes.js";
import { followsOptionalDot, type Dot } from "../../warnings/warn.js";
import type { Context } from "../context.js";
import { literalKind } from "../data/numbers.js";
import { inferCopy } from "../data/updates.js";
import { hinted, type Expected } from "../typing/expected.js";
import { check, infer } from "../visit.js";
import { applyFunction, applyValue, checkOrphans } from "./calls.js";
import { applyRecord, applyTypeName } from "./constructors.js";
import { findMember, findMethod, hasClassMethod, hasOwn, reportNoMember } from "./methods.js";
import {
  couldBeFunction,
  readVariable,
  resolveName,
  resolveQualified,
  type Reference,
  type Usage,
} from "./names.js";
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
  const receiver = infer(context, head.target, hinted(receiverHint(context, head, lists[0])));
  const isInsideOption = head.isOptional || continuesInsideOption(context, receiver, head, usage.isCalled);
  // Engines are slow to add a property to a spread copy, and every dot comes this way.
  const dotted = { span: node.span, types, lists, expected, dot: { node: head, isInsideOption } };
  if (isInsideOption) return applyInsideOption(context, receiver, head, dotted);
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
    const arity = method.overload ? Infinity : (first?.length ?? 1);
    return applyFunction(
      context,
      method,
      { ...application, lists: withReceiver(argument, lists, arity, span) },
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
    method && method.origin.namespace !== "ava"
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

/** In `town?.name.length`, the `.length` is inside the option too, since an `Option` has nothing of that name. */
function continuesInsideOption(
  context: Context,
  receiver: Expression,
  node: MemberAccess,
  isCalled: boolean,
): boolean {
  const { name } = node;
  const content = followsOptionalDot(node.target) ? optionContent(context, receiver.type) : undefined;
  if (!content) return false;
  const [[outer], [inner]] = [findMember(context, receiver.type, name), findMember(context, content, name)];
  if ((!outer || outer.origin.yields === true) && !hasClassMethod(context, receiver.type, name)) {
    if (findField(content, name.text)) return true;
    return inner !== undefined && !(inner.origin.yields === true && hasOwn(context, receiver.type, name));
  }
  if (isCalled && (inner || hasClassMethod(context, content, name)))
    warnOfAmbiguousMethod(context, node, content);
  return false;
}

/** `option?.name` is `None` if the option is, and is never an option of an option. */
function applyInsideOption(
  context: Context,
  option: Expression,
  { name, span: memberSpan }: MemberAccess,
  application: Application,
): Expression {
  const { span, lists } = application;
  const optionType = context.known(option.type);
  const content = optionContent(context, optionType);
  if (!content) {
    const message = `\`?.\` looks inside an Option, but this is ${describeValue(optionType)}, which is never missing.`;
    if (optionType.kind !== "error")
      context.error("type-mismatch", memberSpan, message, "Use a plain `.` here.");
    return checkOrphans(context, lists, span);
  }
  const local = newLocal("option", optionType);
  const inner = field(read(local, option.span), "value", content, option.span);
  const result = applyMember(context, inner, undefined, name, { ...application, expected: undefined });
  if (result.kind === "error") return result;
  const isOptional = optionContent(context, result.type) !== undefined;
  const type = isOptional ? result.type : named(context.library.enum("Option"), result.type);
  const present = isOptional ? result : struct(type, [result], span, context.library.record("Some"));
  return block(
    [define(local, option)],
    choose(hasTag(read(local, span), Tag.Some, span), present, constant(NONE, type, span), type),
    span,
  );
}

function inferIndex(context: Context, { target: targetNode, index: indexNode, span }: Brackets): Expression {
  const target = infer(context, targetNode);
  const type = context.unifier.reveal(context.known(target.type));
  const item = argsOf(type, ARRAY)?.[0];
  if (!item || !indexNode) {
    if (type.kind === "error") return mistake(span);
    const code = type.kind === "variable" ? "cannot-infer" : "type-mismatch";
    return context.error(
      code,
      span,
      `Only an Array has \`[…]\` indexes, and this is ${describeValue(type)}.`,
      indexAdvice(type, textOf(targetNode.span)),
    );
  }
  const index = check(context, indexNode, INT32, "An index");
  if (index.kind === "constant" && index.value === 0) {
    context.error(
      "index-out-of-range",
      index.span,
      "Indexes count from 1, so there is no item 0.",
      "The first item is `[1]`, and the last is `[-1]`.",
    );
  }
  lintIndex(context, target, index, indexNode.span);
  return { kind: "index", target, index, type: item, span };
}

function indexAdvice(type: Type, target: string): string | undefined {
  const shown = target.length > 30 ? "…" : target;
  if (argsOf(type, TABLE))
    return `Read with \`${shown}.get(key)\`, and write with \`${shown}.set(key, value)\`.`;
  if (argsOf(type, LIST)) return `Use \`${shown}.to_array()\`, or take the list apart with \`match\`.`;
  if (argsOf(type, STRING.symbol))
    return `Use \`${shown}.from(first).to(last)\`, or \`${shown}.clusters()\`.`;
  return type.kind === "tuple"
    ? `The items of a tuple are \`${shown}._1\`, \`${shown}._2\` and so on.`
    : undefined;
}
