/** Symbols for functions and effects. A signature is resolved, and a body checked, on first use. */

import { bodyOnFirstUse } from "../../model/build.js";
import { IO } from "../../model/standard-types.js";
import type { FunctionSymbol, Implementation, Origin, Signature } from "../../model/symbols.js";
import { named, NOTHING } from "../../model/types.js";
import { memo } from "../../support/memo.js";
import type { EffectDefinition, FunctionDefinition } from "../../syntax/tree.js";
import { alone, checkAlone, resolveHeader, type Enclosure } from "../expressions/functions/headers.js";
import type { Scope } from "../scope/file-scope.js";

type Extras = Pick<FunctionSymbol, "isProperty" | "overload" | "literals"> & {
  readonly implementation?: Implementation;
};

export function declareFunction(
  enclosure: () => Enclosure,
  node: FunctionDefinition,
  origin: Origin,
  extras: Extras = {},
): FunctionSymbol {
  const header = memo(() => resolveHeader(enclosure(), node));
  const symbol: FunctionSymbol = {
    kind: "function",
    name: node.name.text,
    origin,
    isInfix: node.isInfix,
    isDamaged: node.isDamaged,
    implementation: bodyOnFirstUse(() =>
      checkAlone(header(), symbol, node.name, `The result of \`${node.name.text}\``),
    ),
    ...extras,
    get signature() {
      return header().signature;
    },
  };
  return symbol;
}

export function declareEffect(scope: Scope, node: EffectDefinition, origin: Origin): FunctionSymbol {
  const signature = memo((): Signature => {
    const { diagnostics } = scope.file.checker;
    const definition = {
      ...node,
      kind: "function",
      isInfix: false,
      parameterLists: [node.parameters],
      body: undefined,
    } as const;
    const resolved = resolveHeader(alone(scope), definition).signature;
    if (resolved.typeParameters.length > 0 || node.parameters.some(({ mode }) => mode !== "plain")) {
      const message = `The effect \`${node.name.text}\` cannot have type parameters, nor \`mut\` or \`lazy\` parameters.`;
      diagnostics.error("invalid-definition", node.name.span, message);
    }
    return { ...resolved, result: named(IO, NOTHING, resolved.result) };
  });
  return {
    kind: "function",
    name: node.name.text,
    origin,
    isDamaged: node.isDamaged,
    implementation: { kind: "effect", id: scope.file.checker.newTag(node.name.span) },
    get signature() {
      return signature();
    },
  };
}
