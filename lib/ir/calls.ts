/** Calls: their arguments, what the callee may keep of them, `mut` write-back, and tail calls. */

import type { Span } from "../diagnostics/source.js";
import type { FunctionSymbol } from "../model/symbols.js";
import type { Argument, Call, Expression, Lambda } from "../model/typed-tree.js";
import type { Type } from "../model/types.js";
import { PERFORM } from "../runtime/io/intrinsics.js";
import { constant, type Destination, type FunctionBuilder } from "./builder.js";
import { dictionaryIn, resolveCallee } from "./dictionaries.js";
import { isOption, retentionOf, type Outlets, type Retention } from "./escape-analysis.js";
import { lowerOperand } from "./expressions.js";
import { lowerLambda } from "./functions.js";
import { arrayOf, GET_WRITTEN, SHARE, SHARE_CONTENT } from "./intrinsics.js";
import { lowerMembership } from "./membership.js";
import type { Operand } from "./nodes.js";
import { borrowedFrom, canBeOwned, isWrittenIn, unwrapped } from "./ownership.js";
import { evaluatePath, openCollection, openPath, type Path } from "./writes.js";

export function lowerCall(builder: FunctionBuilder, call: Call, destination: Destination): void {
  const { span, type, args } = call;
  const { function: callee, evidence } = resolveCallee(call.callee, call.evidence);
  const { implementation } = callee;
  const yieldsItem = implementation.kind === "builtin" && implementation.builtin.yields === "item";
  const isOpen =
    callee.closure !== undefined ||
    call.callee.signature.constraints.some((given) => given.class.origin.owner === "script");
  const lending = new Lending(builder, {
    result: type,
    args,
    isOpen,
    isLibrary: callee.origin.owner === "library" && evidence.length === 0,
  });
  const paths = new Map<number, Path>();
  const operands = lowerArguments(builder, args, span, (argument) => {
    const { position = 0, value, isMut } = argument;
    if (isMut !== true)
      return lending.lend(argument, span, yieldsItem && position === 0 ? "result" : undefined);
    paths.set(position, evaluatePath(builder, value, span));
    return constant(undefined);
  });

  // Only now that all arguments are evaluated may the places be taken hold of.
  const writeBacks = [...paths]
    .sort(([a], [b]) => a - b)
    .map(([position, path]) => {
      const cursor =
        implementation.kind === "builtin" ? openCollection(builder, path) : openPath(builder, path);
      operands[position] = cursor.value;
      return cursor.store;
    });
  const all = [...evidence.map((own) => dictionaryIn(builder, own)), ...operands];
  if (implementation.kind === "builtin" || paths.size === 0) {
    lending.settle(destination, (into) => {
      if (!lowerMembership(builder, call, all, into)) emitCall(builder, callee, all, into, span);
    });
    return;
  }
  lending.settle(destination, (into) => {
    const result = builder.temporary();
    emitCall(builder, callee, all, result, span);
    for (const [index, store] of writeBacks.entries()) store(builder.builtin(GET_WRITTEN, [constant(index)]));
    builder.deliver(into, result);
  });
}

export function lowerValueCall(
  builder: FunctionBuilder,
  call: Expression & { readonly kind: "callValue" },
  destination: Destination,
): void {
  const { span, type } = call;
  const callee = lowerOperand(builder, call.callee, span, false);
  const args = call.args.map((value, position) => ({ value, position }));
  const lending = new Lending(builder, { result: type, args, isOpen: true, isLibrary: false });
  const operands = args.map((argument) => lending.lend(argument, span, undefined));
  lending.settle(destination, (into) => {
    builder.perform(into, { kind: "callValue", callee, args: operands }, span);
  });
}

/** Passes the parts of `mut` variables to one call, sharing no more than the call might keep. */
class Lending {
  private mustShareResult = false;

  constructor(
    private readonly builder: FunctionBuilder,
    private readonly outlets: Outlets,
  ) {}

  lend(argument: Argument, span: Span, known: Retention | undefined): Operand {
    const { builder } = this;
    const { value, binding } = argument;
    const closure = unwrapped(value);
    if (closure.kind === "lambda" && !binding) return this.lendThrough(closure, span);
    if (!borrowedFrom(builder, value) || !canBeOwned(value.type))
      return lowerOperand(builder, value, span, false);
    const retention = binding ? "argument" : known;
    return lowerOperand(builder, value, span, this.mayKeep(value.type, retention));
  }

  /** A lambda that does not outlive the call may borrow what it captures, just as the call could. */
  private lendThrough(lambda: Lambda, span: Span): Operand {
    const slot = this.builder.temporary();
    lowerLambda(
      this.builder,
      lambda,
      slot,
      (root, type) =>
        !isWrittenIn(this.builder, root, span.start, span.end) && !this.mayKeep(type, undefined),
    );
    return slot;
  }

  private mayKeep(type: Type, known: Retention | undefined): boolean {
    const retention = known ?? retentionOf(type, this.outlets, this.builder.lowering.program);
    this.mustShareResult ||= retention === "result";
    return retention === "argument";
  }

  settle(destination: Destination, call: (destination: Destination) => void): void {
    const { builder } = this;
    const { result: type } = this.outlets;
    const sharer = isOption(type) ? SHARE_CONTENT : canBeOwned(type) ? SHARE : undefined;
    // A variable that is about to be left behind is never written again, so a tail call stays one.
    const isLeaving = destination.kind === "return" && builder.mutParameters.length === 0;
    if (!this.mustShareResult || !sharer || isLeaving || destination.kind === "drop") {
      call(destination);
      return;
    }
    const result = builder.temporary();
    call(result);
    builder.run(sharer, [result]);
    builder.deliver(destination, result);
  }
}

/** Evaluates arguments in the order they were written, and returns them in the order of the parameters. */
export function lowerArguments(
  builder: FunctionBuilder,
  args: readonly Argument[],
  span: Span,
  lower = ({ value }: Argument): Operand => lowerOperand(builder, value, span, true),
): Operand[] {
  const operands: Operand[] = [];
  for (const argument of args) {
    const { position, binding } = argument;
    const operand = lower(argument);
    if (binding) builder.deliver(builder.declare(binding), operand);
    if (position !== undefined) operands[position] = operand;
  }
  return operands;
}

/** Calls a function with its dictionaries and arguments, in whichever way it is implemented. */
export function emitCall(
  builder: FunctionBuilder,
  callee: FunctionSymbol,
  args: Operand[],
  destination: Destination,
  span: Span | undefined,
): void {
  const { lowering } = builder;
  const { implementation } = callee;
  switch (implementation.kind) {
    case "builtin":
      builder.run(implementation.builtin, args, span, destination);
      return;
    case "host":
      builder.run(lowering.host.builtinFor(callee), args, span, destination);
      return;
    case "effect":
      builder.run(
        PERFORM,
        [constant(implementation.id), constant(callee.name), builder.builtin(arrayOf(args.length), args)],
        span,
        destination,
      );
      return;
    case "method": {
      const [dictionary, ...rest] = args;
      if (!dictionary || dictionary.kind === "constant")
        throw new Error(`${callee.name} is called without its dictionary.`);
      builder.perform(
        destination,
        { kind: "callMethod", dictionary, method: implementation.index, args: rest },
        span,
      );
      return;
    }
    case "body":
      emitDirectCall(builder, callee, args, destination, span);
  }
}

function emitDirectCall(
  builder: FunctionBuilder,
  callee: FunctionSymbol,
  args: Operand[],
  destination: Destination,
  span: Span | undefined,
): void {
  const { lowering, target } = builder;
  const isTail = destination.kind === "return" && builder.mutParameters.length === 0 && !target.isResumable;
  if (callee === builder.symbol) {
    if (isTail) restartWith(builder, args);
    else
      builder.perform(
        destination,
        { kind: "call", callee: target, args: builder.afterOwnCaptures(args) },
        span,
      );
  } else if (callee.closure) {
    builder.perform(destination, { kind: "callValue", callee: builder.slotOf(callee.closure), args }, span);
  } else if (isTail && mayReplace(builder, callee)) {
    builder.emit({ kind: "tailCall", callee: lowering.reach(callee), args });
  } else {
    builder.perform(destination, { kind: "call", callee: lowering.reach(callee), args }, span);
  }
}

/** A script's frame stays while the library runs, since it is the only place that an error there can name. So does the body's. */
function mayReplace({ target, symbol, lowering }: FunctionBuilder, callee: FunctionSymbol): boolean {
  if (target.origin === "library" || target.origin === "generated") return true;
  return callee.origin.owner === "script" && symbol !== lowering.program.body.function;
}

function restartWith(builder: FunctionBuilder, args: readonly Operand[]): void {
  const { parameters } = builder;
  const isUnchanged = (arg: Operand, index: number): boolean =>
    arg.kind === "slot" && arg.slot === parameters[index]?.slot;
  const ownSlots = new Set(parameters.map(({ slot }) => slot));
  // An argument that reads a parameter is set aside first, in case that parameter is overwritten before it.
  const values = args.map((arg, index) => {
    const isSafe =
      arg.kind === "constant" || isUnchanged(arg, index) || (arg.kind === "slot" && !ownSlots.has(arg.slot));
    return isSafe ? arg : builder.compute({ kind: "move", value: arg });
  });
  for (const [index, parameter] of parameters.entries())
    builder.deliver(parameter, values[index] ?? parameter);
  builder.restart();
}
