/** How a type's arguments vary with it. For a declared type this follows from its fields. */

import { rootOf } from "./members.js";
import type { TypeSymbol, Variance } from "./symbols.js";
import { mentions, partsOf, resolve, type Type } from "./types.js";

const known = new WeakMap<TypeSymbol, readonly Variance[]>();

/** A parameter that no field uses is invariant, so that `Id[User]` is not an `Id[Order]`. */
export function variancesOf(symbol: TypeSymbol): readonly Variance[] {
  if (symbol.kind === "primitive") return symbol.variances;
  if (symbol.parameters.length === 0) return [];
  const root = rootOf(symbol);
  if (!known.has(root)) settle(root);
  return known.get(root) ?? [];
}

function flip(variance: Variance): Variance {
  if (variance === "covariant") return "contravariant";
  return variance === "contravariant" ? "covariant" : variance;
}

/** The variance of a position that is `inner` within a position that is `outer`. */
export function within(outer: Variance, inner: Variance): Variance {
  if (inner === "covariant") return outer;
  return inner === "contravariant" ? flip(outer) : inner;
}

/** Each direct part of a resolved type, with the variance of its position. */
export function variantParts(
  type: Type,
  variances: (symbol: TypeSymbol) => readonly Variance[] = variancesOf,
): (readonly [Type, Variance])[] {
  const parts = partsOf(type);
  if (type.kind === "named") {
    const declared = variances(type.symbol);
    return parts.map((part, index) => [part, declared[index] ?? "invariant"]);
  }
  if (type.kind === "applied")
    return parts.map((part, index) => [part, index === 0 ? "covariant" : "invariant"]);
  const inputs = type.kind === "function" ? type.parameters.length : 0;
  return parts.map((part, index) => [part, index < inputs ? "contravariant" : "covariant"]);
}

/** The types that a declaration is made of, in terms of its own parameters. */
export function contentsOf(symbol: TypeSymbol): Type[] {
  switch (symbol.kind) {
    case "record":
      return symbol.fields.map((field) => field.type);
    case "enum":
      return symbol.cases.flatMap(contentsOf);
    case "alias":
    case "range":
      return [symbol.base];
    case "primitive":
      return [];
  }
}

/** Types may mention each other, so all that `start` reaches are worked out together, to a fixed point. */
function settle(start: TypeSymbol): void {
  const estimates = new Map<TypeSymbol, Variance[]>([[start, start.parameters.map(() => "unused")]]);
  const users = new Map<TypeSymbol, Set<TypeSymbol>>();
  for (const symbol of estimates.keys()) {
    mentions({ kind: "tuple", items: contentsOf(symbol) }, (part) => {
      if (part.kind !== "named" || part.symbol.kind === "primitive" || part.args.length === 0) return false;
      const root = rootOf(part.symbol);
      if (known.has(root)) return false;
      if (!estimates.has(root))
        estimates.set(
          root,
          root.parameters.map(() => "unused"),
        );
      users.set(root, (users.get(root) ?? new Set<TypeSymbol>()).add(symbol));
      return false;
    });
  }

  const current = (symbol: TypeSymbol): readonly Variance[] =>
    estimates.get(rootOf(symbol)) ?? variancesOf(symbol);
  const propagate = (): void => {
    const stale = new Set(estimates.keys());
    for (const symbol of stale) {
      stale.delete(symbol);
      const estimate = estimates.get(symbol) ?? [];
      const before = estimate.join();
      const visit = (type: Type, position: Variance): void => {
        const resolved = resolve(type);
        const index = resolved.kind === "parameter" ? symbol.parameters.indexOf(resolved) : -1;
        if (index >= 0)
          estimate[index] = [position, "unused"].includes(estimate[index] ?? "") ? position : "invariant";
        for (const [part, inner] of variantParts(resolved, current)) {
          if (inner !== "unused") visit(part, within(position, inner));
        }
      };
      for (const type of contentsOf(symbol)) visit(type, "covariant");
      if (estimate.join() !== before) for (const user of users.get(symbol) ?? []) stale.add(user);
    }
  };

  propagate();
  for (const [symbol, estimate] of estimates) {
    estimates.set(
      symbol,
      estimate.map((v, index) => (v === "unused" || symbol.parameters[index]?.arity !== 0 ? "invariant" : v)),
    );
  }
  propagate();
  for (const [symbol, estimate] of estimates) known.set(symbol, estimate);
}
