/** Symbols resolve their parts on first use. This uses every part of a script's own, so that all mistakes show. */

import { ancestorsOf, MAX_ANCESTORS } from "../../model/classes.js";
import type { ClassSymbol, Definition, Fallback, FunctionSymbol } from "../../model/symbols.js";
import { mentions } from "../../model/types.js";
import { variancesOf } from "../../model/variance.js";
import type { Checker } from "../scope/checker.js";
import type { InstanceFamily } from "./instances.js";
import type { Declared } from "./script.js";

export function verifyDefinition(checker: Checker, { symbol, span }: Declared): void {
  checker.current = { description: `\`${symbol.name ?? ""}\``, span };
  checker.observer?.named?.(span, symbol);
  touch(partsOf(checker, symbol));
}

export function verifyInstances(checker: Checker, family: InstanceFamily): void {
  checker.current = { description: "this instance", span: family.draft.span };
  for (const instance of family.members) {
    touch(instance.parents);
    for (const method of instance.methods) if (method.function.wraps) verifyFunction(method.function);
  }
  for (const method of family.draft.provided.values()) verifyFunction(method);
  family.reportStrays();
}

export function reportIfUnused(checker: Checker, { symbol, span, mustBeUsed }: Declared): void {
  if (!mustBeUsed || checker.used.has(symbol)) return;
  const message = `\`${symbol.name ?? ""}\` is marked \`${symbol.origin.visibility}\`, but nothing uses it.`;
  checker.diagnostics.error("unused-definition", span, message, "Use it, remove it, or mark it `export`.");
}

export function verifyFunction({ signature, implementation }: FunctionSymbol): void {
  for (const { fallback } of signature.lists.flat()) verifyFallback(fallback);
  if (implementation.kind === "body") touch(implementation.body);
}

function partsOf(checker: Checker, symbol: Definition): unknown {
  switch (symbol.kind) {
    case "function":
      verifyFunction(symbol);
      return symbol.signature;
    case "constant":
      return [symbol.type, symbol.value];
    case "record":
    case "enum":
      for (const field of symbol.kind === "record" ? symbol.fields : symbol.sharedFields) {
        touch(field.type);
        verifyFallback(field.fallback);
      }
      return [variancesOf(symbol), symbol.constraints, symbol.kind === "record" && symbol.ownParameters];
    case "alias":
    case "range":
      return symbol.base;
    case "synonym":
      return symbol.expansion;
    case "class":
      verifyClass(checker, symbol);
      return symbol.parents;
    case "instance":
    case "primitive":
      return undefined;
  }
}

function verifyClass({ diagnostics }: Checker, symbol: ClassSymbol): void {
  const { name, origin, parameters } = symbol;
  if (parameters.length === 0 && origin.span) {
    diagnostics.error(
      "invalid-definition",
      origin.span,
      `The class \`${name}\` needs a type parameter.`,
      "Write `given A` on the line before it.",
    );
  }
  if (ancestorsOf({ class: symbol, args: parameters }).length >= MAX_ANCESTORS && origin.span) {
    diagnostics.error(
      "too-complex",
      origin.span,
      `The class \`${name}\` has too many superclasses: the limit is ${MAX_ANCESTORS - 2}.`,
    );
  }
  for (const method of [...symbol.methods, ...symbol.defaults.values()]) verifyFunction(method);
  for (const {
    name: method,
    signature,
    origin: { span },
    isDamaged,
  } of symbol.methods) {
    const types = [signature.result, ...signature.lists.flat().map(({ type }) => type)];
    const isMentioned = mentions(
      { kind: "tuple", items: types },
      (part) => part.kind === "error" || parameters.some((own) => own === part),
    );
    if (isMentioned || !span || parameters.length === 0 || isDamaged === true) continue;
    const message = `\`${method}\` does not mention the type of its class, so a call could not choose an instance.`;
    diagnostics.warning(
      "cannot-infer",
      span,
      message,
      `Call it with the type in brackets: \`${method}[Int32](…)\`.`,
    );
  }
}

function verifyFallback(fallback: Fallback | undefined): void {
  if (fallback?.kind === "function") verifyFunction(fallback.function);
}

/** Reading a lazy part is all that it takes to check it. */
function touch(part: unknown): unknown {
  return part;
}
