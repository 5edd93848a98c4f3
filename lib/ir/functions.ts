/** Named functions, lambdas and `IO` blocks. All become plain functions, with what they capture as first parameters. */

import type { Span } from "../diagnostics/source.js";
import type { FunctionSymbol } from "../model/symbols.js";
import type { Expression, FunctionBody, Lambda, Local } from "../model/typed-tree.js";
import type { Type } from "../model/types.js";
import { FunctionBuilder, RETURN, type Destination } from "./builder.js";
import { lowerInto } from "./expressions.js";
import { SHARE } from "./intrinsics.js";
import type { IrFunction } from "./nodes.js";
import { borrowedFrom, canBeOwned } from "./ownership.js";

export function lowerNamedFunction(builder: FunctionBuilder, symbol: FunctionSymbol): void {
  const { implementation, signature } = symbol;
  if (implementation.kind !== "body") throw new Error(`${symbol.name} has no body to lower.`);
  builder.symbol = symbol;
  for (const given of signature.constraints) builder.addParameter(given);
  lowerBody(builder, implementation.body);
}

function lowerBody(builder: FunctionBuilder, { parameters, value }: FunctionBody): void {
  builder.entrySite = builder.site(firstStepOf(value).span);
  for (const parameter of parameters) builder.addParameter(parameter);
  lowerInto(builder, value, RETURN);
}

function firstStepOf(value: Expression): Expression {
  if (value.kind === "labelled") return firstStepOf(value.body);
  return value.kind === "block" ? firstStepOf(value.statements[0] ?? value.result) : value;
}

export function lowerLambda(
  builder: FunctionBuilder,
  { body, span }: Lambda,
  destination: Destination,
  canBorrow?: Inner["canBorrow"],
): void {
  lowerInner(
    builder,
    { kind: "closure", name: "<lambda>", origin: "lambda", span, canBorrow },
    destination,
    (inner) => {
      lowerBody(inner, body);
    },
  );
}

export interface Inner {
  /** Whether it may capture a part of the `mut` variable `root` without sharing it. */
  readonly canBorrow?: ((root: Local, type: Type) => boolean) | undefined;
  readonly kind: "closure" | "io";
  readonly name: string;
  /** What it is if a script wrote it. */
  readonly origin: IrFunction["origin"];
  readonly span: Span;
}

/** A function inside the current one, as a value that holds the present values of the variables it uses. */
export function lowerInner(
  builder: FunctionBuilder,
  { kind, name, origin, span, canBorrow }: Inner,
  destination: Destination,
  fill: (inner: FunctionBuilder) => void,
): void {
  const { lowering } = builder;
  const callee = lowering.newFunction(name, lowering.program.sources.has(span.source) ? origin : "library");
  callee.isResumable = kind === "io";
  const inner = new FunctionBuilder(lowering, callee, builder);
  inner.entrySite = inner.site(span);
  fill(inner);
  inner.finish();
  const args = inner.captures.map((variable) => {
    const slot = builder.slotOf(variable);
    if (!("mode" in variable) || !canBeOwned(variable.type)) return slot;
    const root = borrowedFrom(builder, { kind: "local", local: variable, type: variable.type, span });
    if (root && canBorrow?.(root, variable.type) !== true) builder.run(SHARE, [slot]);
    return slot;
  });
  builder.perform(destination, { kind, callee, args }, span);
}
