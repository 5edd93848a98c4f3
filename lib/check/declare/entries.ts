/** The ways into a program: its body, and its exported functions as the host calls them. */

import type { Span } from "../../diagnostics/source.js";
import { newLocal, read, withValue } from "../../model/build.js";
import { describeSignature, describeType } from "../../model/describe.js";
import { BODY_NAME, OWN_STATE, type Entry } from "../../model/program.js";
import { curriedType } from "../../model/signatures.js";
import { IO } from "../../model/standard-types.js";
import type { FunctionSymbol, Parameter } from "../../model/symbols.js";
import type { Expression, FunctionBody, Local } from "../../model/typed-tree.js";
import {
  argsOf,
  freshArgs,
  hasError,
  mapParts,
  named,
  NOTHING,
  resolve,
  substitute,
  substitutionOf,
  type FunctionType,
  type Type,
} from "../../model/types.js";
import { entryOf } from "../../support/memo.js";
import { applyLists, calleeOf } from "../expressions/calls/calls.js";
import { Context } from "../expressions/context.js";
import { addBlock } from "../expressions/control/branches.js";
import { DoBlock } from "../expressions/effects/do-block.js";
import { catchingUncaught } from "../expressions/effects/uncaught.js";
import { asPath } from "../expressions/json/conversions.js";
import { Alternatives } from "../expressions/typing/alternatives.js";
import type { Module } from "../scope/modules.js";
import { didYouMean } from "../scope/suggest.js";
import { typedArgument } from "../terms.js";
import { lintListedValue, listedIn, noteDeclared } from "../warnings/listed.js";
import { lintResults } from "../warnings/quotients.js";
import type { Declared } from "./script.js";

export function checkBody(
  { tree, scope }: Module,
  inputs: ReadonlyMap<string, Type>,
  output: Type | undefined,
  plainInputs?: ReadonlySet<string>,
  inputDocs?: ReadonlyMap<string, string | undefined>,
): Entry {
  const { span } = tree.body;
  const context = new Context(scope.top);
  context.checker.current = { description: "the script's body", span: tree.body.statements[0]?.span ?? span };
  const parameters = [...inputs].map(([name, type]): Local => {
    const doc = inputDocs?.get(name);
    return doc === undefined ? newLocal(name, type) : { ...newLocal(name, type), doc };
  });
  for (const parameter of parameters) if (plainInputs?.has(parameter.name) === true) asPath(parameter);
  parameters.forEach(noteDeclared);
  const block = new DoBlock(context, { monad: { family: "io" }, isBody: true });
  const results = new Alternatives(
    context,
    { mode: "run", expected: output && { type: output, reason: "The script's result" } },
    "result of the script",
  );
  const holder = context.inRegion({ description: "the script's body", results, block }, () => {
    for (const parameter of parameters) context.declare(parameter, { role: "input" });
    return addBlock(context, results, tree.body);
  });
  const joined = results.finish();
  const result = output ?? joined;
  if (!output) lintResults(context, results.values);
  else lintListedValue(context, listedIn(output), holder.value);
  context.finish();
  context.unifier.measure(result);
  const { target } = block;
  const isEffectful = block.bindCount > 0;
  const value: Expression = isEffectful
    ? {
        kind: "do",
        monad: "io",
        target,
        body: holder.value,
        isInPlace: false,
        type: named(IO, NOTHING, result),
        span,
      }
    : { kind: "labelled", target, body: holder.value, type: result, span };
  return entryFor(BODY_NAME, { parameters, value }, result, isEffectful, span, false);
}

function entryFor(
  name: string,
  body: FunctionBody,
  result: Type,
  isEffectful: boolean,
  span: Span,
  isAnonymous: boolean,
): Entry {
  const parameters = body.parameters.map(({ name: own, type, mode }): Parameter => ({
    name: own,
    type,
    mode,
  }));
  const symbol: FunctionSymbol = {
    kind: "function",
    name,
    isAnonymous,
    origin: { owner: "script", namespace: "", visibility: "export", span, doc: undefined },
    signature: { typeParameters: [], constraints: [], lists: [parameters], result: body.value.type },
    implementation: { kind: "body", body },
  };
  return { function: symbol, parameters, result, isEffectful };
}

export class Exports {
  readonly functions = new Map<string, FunctionSymbol>();
  private readonly entries = new Map<string, Entry | string>();

  /** Reports each of `required` that the file lacks, or has with another type. */
  constructor(
    private readonly module: Module,
    declared: readonly Declared[],
    private readonly required: ReadonlyMap<string, FunctionType>,
  ) {
    for (const { symbol } of declared) {
      const isTopLevel = symbol.kind === "function" && module.table.lookup(symbol.name).includes(symbol);
      if (isTopLevel && symbol.origin.visibility === "export") this.functions.set(symbol.name, symbol);
    }
    for (const [name, type] of required) this.verify(name, type);
  }

  entry(name: string, argumentCount?: number): Entry | string {
    const symbol = this.functions.get(name);
    if (!symbol)
      return `The script exports no function \`${name}\`. ${didYouMean(name, this.functions.keys()) ?? ""}`.trim();
    const wanted = this.required.get(name);
    if (wanted) return entryOf(this.entries, name, () => this.adaptDeclared(symbol, wanted));
    const all = symbol.signature.lists.flat();
    const given = Math.min(argumentCount ?? all.length, all.length);
    const isComplete = all.slice(given).every(({ fallback }) => fallback);
    const types = all.slice(0, isComplete ? given : all.length).map(({ type }) => type);
    if (symbol.signature.typeParameters.length > 0)
      return `\`${name}\` is generic, so the host must declare its type under \`exports\`.`;
    return entryOf(this.entries, `${types.length} ${name}`, () => this.adapt(symbol, types, undefined));
  }

  private verify(name: string, type: FunctionType): void {
    const { scope, table, tree } = this.module;
    const { diagnostics } = scope.checker;
    const symbol = this.functions.get(name);
    if (!symbol) {
      const unexported = table.lookup(name).find(({ kind }) => kind === "function");
      const span = unexported?.origin.span ?? { source: tree.source, start: 0, end: 0 };
      const parameters = type.parameters.map(
        (own, index) => `${own === OWN_STATE ? "mut state" : `x${index + 1}`}: ${spell(own)}`,
      );
      const hint = unexported
        ? "Write `export` before it."
        : (didYouMean(name, this.functions.keys()) ??
          `Add \`export fn ${name}: (${parameters.join(", ")}) => ${spell(type.result)}\`.`);
      diagnostics.error(
        "missing-export",
        span,
        `The script must export a function \`${name}\` of type ${spell(type)}.`,
        hint,
      );
      return;
    }
    const found = this.entry(name);
    if (typeof found === "string" && symbol.origin.span && !hasError(curriedType(symbol.signature))) {
      diagnostics.error("type-mismatch", symbol.origin.span, found);
    }
  }

  private adaptDeclared(symbol: FunctionSymbol, { parameters, result }: FunctionType): Entry | string {
    const [first] = symbol.signature.lists.flat();
    const wantsState = parameters[0] === OWN_STATE;
    if (wantsState && first?.mode !== "mut")
      return `The host passes its state to \`${symbol.name}\`, so the first parameter must be \`mut state\`.`;
    if (!wantsState && first?.mode === "mut" && first.name !== "state") return hasMutParameter(symbol);
    const givesState = (argsOf(result, IO)?.[1] ?? result) === OWN_STATE;
    return this.adapt(
      symbol,
      wantsState && first ? parameters.with(0, first.type) : parameters,
      givesState ? undefined : result,
    );
  }

  /** A function of exactly `types` that calls `symbol`, or why there is none. */
  private adapt(symbol: FunctionSymbol, types: readonly Type[], wanted: Type | undefined): Entry | string {
    const { name, signature } = symbol;
    const context = new Context(this.module.scope.top);
    const { span = this.module.tree.body.span } = symbol.origin;
    const all = signature.lists.flat();
    const refusal = `The host calls \`${name}\` as ${describeType({ kind: "function", parameters: types, result: wanted ?? signature.result })}, but it is ${describeSignature(symbol)}.`;
    if (all.slice(1).some(({ mode }) => mode === "mut")) return hasMutParameter(symbol);
    const takesState = all[0]?.mode === "mut";

    const typeArguments = freshArgs(signature.typeParameters);
    const substitution = substitutionOf(signature.typeParameters, typeArguments);
    const fits =
      types.length <= all.length &&
      all.every(({ type, mode, fallback }, index) => {
        const given = types[index];
        if (!given) return fallback !== undefined;
        const own = substitute(type, substitution);
        return context.unifier.fits(given, own) && (mode !== "mut" || context.unifier.fits(own, given));
      });
    if (!fits) return refusal;

    const parameters = types.map((type, index) =>
      newLocal(all[index]?.name ?? "", type, takesState && index === 0 ? "mut" : "plain"),
    );
    if (takesState && parameters[0]) context.declare(parameters[0]);
    const remaining: Local[] = [...parameters];
    const lists = signature.lists.map((list) => ({
      span,
      args: remaining.splice(0, list.length).map((local) => typedArgument(read(local, span))),
    }));
    const call = applyLists(context, calleeOf(symbol), { span, lists, typeArguments }, undefined);
    const [error, yielded] = argsOf(call.type, IO) ?? [];
    const result = (wanted && (argsOf(wanted, IO)?.[1] ?? wanted)) ?? yielded ?? call.type;
    const isDeclaredPlain = wanted !== undefined && argsOf(wanted, IO) === undefined;
    const isFit = yielded
      ? !isDeclaredPlain && context.unifier.fits(call.type, wanted ?? call.type)
      : context.unifier.fits(call.type, wanted ?? result);
    context.finish();
    if (!isFit) return refusal;

    const canFail = error !== undefined && resolve(error).kind !== "nothing";
    if (
      !canFail &&
      signature.typeParameters.length === 0 &&
      types.length === all.length &&
      all.every(({ mode }) => mode !== "lazy")
    ) {
      return { function: symbol, parameters, result, isEffectful: yielded !== undefined, takesState };
    }
    const value = canFail ? withoutFailure(context, call, error, result, takesState) : call;
    return {
      ...entryFor(name, { parameters, value }, result, yielded !== undefined, span, true),
      takesState,
    };
  }
}

/** A `do` has only a copy of the state, so a call that `takesState` is made before it. */
function withoutFailure(
  context: Context,
  call: Expression,
  error: Type,
  result: Type,
  takesState: boolean,
): Expression {
  const { span } = call;
  const run = (action: Expression): Expression => ({
    kind: "do",
    monad: "io",
    target: { isUsed: false },
    body: catchingUncaught(context, action, error, result),
    isInPlace: false,
    type: named(IO, NOTHING, result),
    span,
  });
  return takesState ? withValue(call, span, run) : run(call);
}

function hasMutParameter({ name }: FunctionSymbol): string {
  return `\`${name}\` has a \`mut\` parameter, so the host cannot call it.`;
}

/** As `describeType`, with a name for the type that is the script's to choose. */
function spell(type: Type): string {
  const rename = (part: Type): Type =>
    part === OWN_STATE ? { kind: "parameter", name: "State", arity: 0 } : mapParts(resolve(part), rename);
  return describeType(rename(type));
}
