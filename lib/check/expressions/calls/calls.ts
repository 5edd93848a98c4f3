/** Applies functions and function values to lists of arguments, in full or in part. */

import { textOf, type Span } from "../../../diagnostics/source.js";
import { block, define, lambda, mistake, newLocal, read } from "../../../model/build.js";
import { isStandardClass, onlyConsumes, substituteConstraint } from "../../../model/classes.js";
import { describeValue } from "../../../model/describe.js";
import { isSameFamily } from "../../../model/members.js";
import { curriedType, substituteLists } from "../../../model/signatures.js";
import type { FunctionSymbol, Parameter, Signature } from "../../../model/symbols.js";
import type { Argument, Evidence, Expression, Local } from "../../../model/typed-tree.js";
import {
  ERROR,
  freshArgs,
  freshVariable,
  functionType,
  guide,
  hasError,
  resolve,
  substitutionOf,
  type Type,
  type TypeParameter,
} from "../../../model/types.js";
import { count } from "../../../support/count.js";
import type { TypeNode } from "../../../syntax/tree.js";
import { resolveType } from "../../annotations/resolve-type.js";
import { isAbstract } from "../../classes/solver.js";
import type { ArgumentList, Term } from "../../terms.js";
import { lintCall } from "../../warnings/lints.js";
import type { Context } from "../context.js";
import { isDemanded, type Expected } from "../typing/expected.js";
import { infer, satisfy } from "../visit.js";
import { isUnitLiteral } from "./argument-matching.js";
import { ArgumentBinder } from "./arguments.js";
import { couldBeFunction } from "./names.js";
import type { Application } from "./postfix.js";

/** Anything that takes arguments: a function, a function value, or a record. */
export interface Callee {
  /** As a message names it: "`pad`". */
  readonly name: string;
  readonly signature: Signature;
  readonly isRecord?: boolean;
  /** After its first argument, it takes any kind of collection where it names one. */
  readonly takesAnyCollection?: boolean;
  /** Its parameters may be incomplete, because of a syntax error. */
  readonly isDamaged?: boolean | undefined;
  /** A function of the host's that has named parameters or docs, which the mistakes in a call then show. */
  readonly explained?: FunctionSymbol | undefined;
  readonly build: (
    evidence: readonly Evidence[],
    args: readonly Argument[],
    type: Type,
    span: Span,
  ) => Expression;
}

export interface CallSite {
  readonly span: Span;
  readonly lists: readonly ArgumentList[];
  /** By position; the others are inferred. */
  readonly typeArguments?: readonly (Type | undefined)[] | undefined;
  /** The first argument stands before a dot. */
  readonly hasReceiver?: boolean;
  /** For an operator, the side of each argument. */
  readonly operands?: readonly string[] | undefined;
}

export function calleeOf(symbol: FunctionSymbol, name = `\`${symbol.name}\``): Callee {
  const { signature, isDamaged } = symbol;
  return {
    name,
    signature,
    isDamaged,
    explained: isExplained(symbol) ? symbol : undefined,
    takesAnyCollection: isOfStandardType(symbol),
    build: (evidence, args, type, span) => ({ kind: "call", callee: symbol, evidence, args, type, span }),
  };
}

function isExplained({ implementation, origin, signature }: FunctionSymbol): boolean {
  if (implementation.kind !== "host") return false;
  return implementation.hasNames || origin.doc !== undefined || signature.lists.flat().some(({ doc }) => doc);
}

interface InvokeOptions extends Pick<CallSite, "operands"> {
  readonly expected?: Expected | undefined;
  /** What a message should name instead of the function. */
  readonly by?: string;
}

/** A call that the script did not spell out, such as that of an operator. */
export function invoke(
  context: Context,
  symbol: FunctionSymbol,
  terms: readonly (readonly Term[])[],
  span: Span,
  options: InvokeOptions = {},
): Expression {
  const lists = terms.map((list) => ({
    span,
    args: list.map((value) => ({ label: undefined, isSpread: false, value })),
  }));
  const operands = options.operands ?? (symbol.isInfix === true ? ["left", "right"] : undefined);
  return applyLists(context, calleeOf(symbol, options.by), { span, lists, operands }, options.expected);
}

export function applyFunction(
  context: Context,
  named: FunctionSymbol,
  { span, lists, types, expected, dot }: Application,
  hasReceiver = false,
): Expression {
  let symbol = named;
  while (symbol.overload && needsOverload(symbol, symbol.overload, lists[0]?.args ?? []))
    symbol = symbol.overload;
  const typeArguments = resolveTypeArguments(context, symbol.name, symbol.signature.typeParameters, types);
  const own = hasReceiver ? withoutIdleUnit(context, symbol, lists) : lists;
  const result = applyLists(
    context,
    calleeOf(symbol),
    { span, lists: isOfStandardType(symbol) ? regrouped(symbol, own) : own, typeArguments, hasReceiver },
    expected,
  );
  if (result.kind === "call" && symbol.origin.owner === "library")
    lintCall(context, { call: result, args: lists[0]?.args ?? [], dot: hasReceiver ? dot : undefined });
  return result;
}

/** Whether there are too many arguments for `symbol`, or one has a name that only its overload knows. */
function needsOverload(
  symbol: FunctionSymbol,
  overload: FunctionSymbol,
  args: ArgumentList["args"],
): boolean {
  const takes = ({ signature }: FunctionSymbol, label: string): boolean =>
    signature.lists[0]?.some(({ name }) => name === label) ?? false;
  return (
    args.length > (symbol.signature.lists[0]?.length ?? 0) ||
    args.some(({ label }) => label && !takes(symbol, label.text) && takes(overload, label.text))
  );
}

/** `text.upper ()` is `text.upper()`, unless the result may be a function that takes the `()`. */
function withoutIdleUnit(
  context: Context,
  { signature, isProperty }: FunctionSymbol,
  lists: readonly ArgumentList[],
): readonly ArgumentList[] {
  const [first, second, ...rest] = lists;
  const isUnitAfterDot =
    second?.span === first?.span && second?.args.length === 1 && second.args.every(isUnitLiteral);
  if (!first || !isUnitAfterDot || signature.lists.length > 1 || isProperty === true) return lists;
  const { result } = signature;
  return isAbstract(result) || couldBeFunction(context, result) ? lists : [first, ...rest];
}

function isOfStandardType({ origin }: FunctionSymbol): boolean {
  return origin.owner === "library" && /^[A-Z]/.test(origin.namespace);
}

/** `Array.map(xs, f)` is `Array.map(xs)(f)`, since that is how the type's other functions are called. */
function regrouped({ signature }: FunctionSymbol, lists: readonly ArgumentList[]): readonly ArgumentList[] {
  const [first, ...rest] = lists;
  if (!first || first.args.length < 2 || signature.lists.length < 2 || signature.lists[0]?.length !== 1)
    return lists;
  return [
    { span: first.span, args: first.args.slice(0, 1) },
    { span: first.span, args: first.args.slice(1) },
    ...rest,
  ];
}

export function resolveTypeArguments(
  context: Context,
  name: string,
  parameters: readonly TypeParameter[],
  nodes: readonly TypeNode[] | undefined,
): Type[] | undefined {
  const extra = nodes?.[parameters.length];
  if (extra)
    context.error(
      "kind-mismatch",
      extra.span,
      `\`${name}\` takes ${count(parameters.length, "type argument")}, but has ${nodes.length} here.`,
    );
  return nodes
    ?.slice(0, parameters.length)
    .map((node, index) =>
      resolveType(context.scope, node, { arity: parameters[index]?.arity ?? 0, canInfer: true }),
    );
}

export function applyLists(
  context: Context,
  callee: Callee,
  site: CallSite,
  expected: Expected | undefined,
): Expression {
  const { span } = site;
  context.observer?.calling?.(callee, site);
  if (callee.isDamaged === true) return checkOrphans(context, site.lists, span);
  const { goals, checker } = context;
  const [mark, errorsBefore] = [goals.mark, checker.diagnostics.errorCount];
  const { lists, result, evidence } = instantiate(context, callee, site);
  const given = site.lists.slice(0, lists.length);
  const [later, missing] = [site.lists.slice(lists.length), lists.slice(given.length)];
  const callSpan = later.length > 0 ? (given.at(-1)?.span ?? span) : span;
  const special = missing.length > 0 ? lists.flat().find(({ mode }) => mode !== "plain") : undefined;
  if (special) {
    const message = `${callee.name} has the \`${special.mode}\` parameter \`${special.name}\`, so it is not a value and must be called in full.`;
    return context.error("wrong-arguments", span, message, "Wrap the call in a lambda.");
  }

  checker.budget.expand(2 * missing.flat().length);
  const binder = new ArgumentBinder(context, callee, site, evidence);
  const anticipate = (): void => {
    if (later.length === 0 && expected)
      anticipateResult(context, curriedType({ lists: missing, result }), expected);
  };
  // The value before a dot is already checked, so it has the first say; then the expected type, then the rest.
  binder.prepare(given, lists, anticipate);
  const extra = binder.tooManyLists(later, result);
  const parameters = binder.awaitRest(missing, expected && guide(expected.type));
  const args = binder.finish();
  goals.advance(mark);
  if (extra || !args) {
    context.unifier.fits(ERROR, { kind: "tuple", items: lists.flat().map(({ type }) => type) });
    return checkOrphans(context, later, span);
  }
  // A type that a mistake has left open would only cause more errors.
  if (checker.diagnostics.errorCount > errorsBefore) context.unifier.fits(ERROR, result);
  if (later.length > 0 && checker.diagnostics.errorCount > errorsBefore)
    return checkOrphans(context, later, span);
  if (missing.length === 0)
    return applyValue(context, callee.build(evidence, args, result, callSpan), later, expected);
  return partially(
    args,
    given.length === 0 ? 0 : lists.slice(0, given.length).flat().length,
    parameters,
    span,
    (all) => callee.build(evidence, all, result, span),
  );
}

interface Instantiation extends Pick<Signature, "lists" | "result"> {
  readonly evidence: readonly Evidence[];
}

function instantiate(
  context: Context,
  { name, signature }: Callee,
  { typeArguments, span }: CallSite,
): Instantiation {
  context.checker.budget.expand((signature.typeParameters.length + signature.constraints.length) / 2);
  const fresh = freshArgs(signature.typeParameters);
  const substitution = substitutionOf(
    signature.typeParameters,
    fresh.map((variable, index) => typeArguments?.[index] ?? variable),
  );
  const needs = signature.constraints.map((constraint) => substituteConstraint(constraint, substitution));
  // A mistake in the signature may have taken with it what would have solved these.
  if (fresh.length > 0 && hasError(curriedType(signature)))
    context.unifier.fits(ERROR, { kind: "tuple", items: fresh });
  const isForKeys = ["Eq", "HashCode"].every((key) => needs.some((need) => isStandardClass(need.class, key)));
  const evidence = needs.map((need) => {
    for (const arg of need.args)
      if (arg.kind === "variable" && arg.arity === 0)
        arg.widens ||= !onlyConsumes(need.class) && !context.checker.instances.forSubtypes.has(need.class);
    return context.require(need, {
      span,
      by: name,
      isForKeys: isForKeys && isStandardClass(need.class, "Eq", "HashCode"),
    });
  });
  const { lists, result } = substituteLists(signature, substitution);
  return { lists, result, evidence };
}

/** Lets the expected type decide the variables of the result, where it cannot be wrong to. */
function anticipateResult(context: Context, result: Type, expected: Expected): void {
  const { unifier } = context;
  const [own, wanted] = [resolve(result), resolve(expected.type)];
  const isAlike =
    own.kind === "named"
      ? wanted.kind === "named" && isSameFamily(own, wanted)
      : own.kind === wanted.kind && own.kind !== "variable" && own.kind !== "applied";
  if (!(isAlike && isDemanded(expected) && unifier.fits(own, wanted))) unifier.hint(own, wanted);
}

/** A function of the lists that are still to come. The arguments that were given are evaluated now. */
function partially(
  args: readonly Argument[],
  givenCount: number,
  lists: readonly (readonly Local[])[],
  span: Span,
  complete: (args: readonly Argument[]) => Expression,
): Expression {
  const statements: Expression[] = [];
  const captured = args.flatMap((argument): Argument[] => {
    const { position, value, binding } = argument;
    if (position !== undefined && position >= givenCount) return [argument];
    const local = binding ?? newLocal("argument", value.type);
    statements.push(define(local, value));
    return position === undefined ? [] : [{ position, value: read(local, span) }];
  });
  return block(
    statements,
    lists.reduceRight((body, parameters) => lambda(parameters, body, span), complete(captured)),
    span,
  );
}

/** Calls a function value with each list in turn. */
export function applyValue(
  context: Context,
  value: Expression,
  lists: readonly ArgumentList[],
  expected: Expected | undefined,
): Expression {
  const [list, ...later] = lists;
  if (!list) return value;
  const { span } = list;
  let type = context.unifier.reveal(context.known(value.type));
  if (type.kind === "variable" || type.kind === "nothing") {
    const assumed = functionType(
      list.args.map(() => freshVariable()),
      freshVariable(),
    );
    context.unifier.fits(type, assumed);
    type = assumed;
  }
  if (type.kind !== "function") {
    if (type.kind !== "error") reportNotFunction(context, value, list);
    return checkOrphans(context, list.span.end === list.args[0]?.value.span.end ? [] : lists, span);
  }
  const parameters = type.parameters.map((own): Parameter => ({ name: "", type: own, mode: "plain" }));
  const callee: Callee = {
    name: value.kind === "local" ? `\`${value.local.name}\`` : "this function",
    signature: { typeParameters: [], constraints: [], lists: [parameters], result: type.result },
    build: (_, args, result, callSpan) => {
      const spread = args.flatMap(({ position, value: own, binding }) =>
        position === undefined && binding ? [define(binding, own)] : [],
      );
      const values = args.flatMap(({ position, value: own }) => (position === undefined ? [] : [own]));
      // The function is evaluated before a tuple that is spread.
      const own = spread.length > 0 ? newLocal("callee", value.type) : undefined;
      const called = own ? read(own, callSpan) : value;
      return block(
        own ? [define(own, value), ...spread] : [],
        { kind: "callValue", callee: called, args: values, type: result, span: callSpan },
        callSpan,
      );
    },
  };
  return applyLists(context, callee, { span: (later.at(-1) ?? list).span, lists }, expected);
}

function reportNotFunction(context: Context, value: Expression, { args, span }: ArgumentList): void {
  const shown = textOf(value.span);
  const subject = shown.length <= 30 ? `\`${shown}\`` : "This";
  const isSpaced = span.end === args[0]?.value.span.end;
  const isIndex = args[0]?.value.kind === "collection" && args[0].value.isSquare;
  const hint = isSpaced
    ? isIndex
      ? "An index touches what it looks into, as in `items[1]`."
      : "Is an operator or a comma missing here?"
    : value.kind === "field"
      ? "A field is read without brackets."
      : undefined;
  context.error(
    "type-mismatch",
    value.span,
    `${subject} is ${describeValue(value.type)}, not a function, so it takes no arguments.`,
    hint,
  );
}

/** Checks the arguments of a call that has failed, since they may hold mistakes of their own. */
export function checkOrphans(context: Context, lists: readonly ArgumentList[], span: Span): Expression {
  for (const { args } of lists) {
    for (const { value } of args)
      satisfy(context, infer(context, value, { type: ERROR }), { type: ERROR, reason: "" });
  }
  return mistake(span);
}
