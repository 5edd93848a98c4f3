/**
 * Subtyping and the solving of type variables. A variable is solved by the first type that meets it, so
 * inference runs from the expected type inward and from left to right. A failed attempt leaves nothing solved.
 */

import type { SourceFile } from "../../diagnostics/source.js";
import { baseOf, findField, isFieldVisible, isSameFamily, widened } from "../../model/members.js";
import type { AliasSymbol, Variance } from "../../model/symbols.js";
import {
  argsOf,
  freshVariable,
  guide,
  isUnit,
  mapParts,
  mentions,
  partsOf,
  resolve,
  STAR,
  type AppliedType,
  type FunctionType,
  type NamedType,
  type Type,
  type TypeVariable,
} from "../../model/types.js";
import { variancesOf, variantParts } from "../../model/variance.js";
import type { Budget } from "./budget.js";

/** Where the question is asked: privacy and aliases make the answer depend on it. */
export interface Viewpoint {
  readonly source: SourceFile | undefined;
  /** The alias whose block this is, which is the same as its base here. */
  readonly alias: AliasSymbol | undefined;
}

export class Unifier {
  private readonly trail: TypeVariable[] = [];

  constructor(
    private readonly budget: Budget,
    private readonly viewpoint: Viewpoint,
  ) {}

  /** Whether a value of `actual` can stand, as it is, where `expected` is wanted. */
  fits(actual: Type, expected: Type): boolean {
    return isPlainlySame(actual, expected) || this.attempt(() => this.relate(actual, expected, false, 0));
  }

  same(a: Type, b: Type): boolean {
    return isPlainlySame(a, b) || this.attempt(() => this.relate(a, b, true, 0));
  }

  /** Whether they are the same without solving any variable. */
  isIdentical(a: Type, b: Type): boolean {
    const mark = this.trail.length;
    return this.probe(() => this.same(a, b) && this.trail.length === mark);
  }

  /** Keeps what `work` solves only if it succeeds. */
  attempt(work: () => boolean): boolean {
    const mark = this.trail.length;
    if (work()) return true;
    this.undoTo(mark);
    return false;
  }

  /** Runs `work` and takes back whatever it solves. */
  probe<T>(work: () => T): T {
    const mark = this.trail.length;
    const result = work();
    this.undoTo(mark);
    return result;
  }

  /** Spends the budget on every part of a type, so that no type too large or too deep is ever kept. */
  measure(type: Type, depth = 0): void {
    this.budget.descend(depth);
    for (const part of partsOf(resolve(type))) this.measure(part, depth + 1);
  }

  /** Notes what the variables of `type` would be if it were `wanted`, without solving them. */
  hint(type: Type, wanted: Type, depth = 0): void {
    this.budget.descend(depth);
    const [own, target] = [resolve(type), guide(wanted)];
    if (own === target || target.kind === "error" || target.kind === "variable") return;
    if (own.kind === "variable") {
      if (!own.hint && !mentions(target, (part) => part === own)) own.hint = target;
      return;
    }
    const shaped = own.kind === "applied" ? split(target, own.args.length) : target;
    if (shaped?.kind !== own.kind) return;
    if (own.kind === "named" && !isSameFamily(own, target as NamedType)) return;
    const wantedParts = partsOf(shaped);
    partsOf(own).forEach((part, index) => {
      const wantedPart = wantedParts[index];
      if (wantedPart) this.hint(part, wantedPart, depth + 1);
    });
  }

  /** The type with a fresh variable for each `Nothing` that a later use could widen. */
  loosened(type: Type): Type {
    if (!mentions(type, (part) => part.kind === "nothing")) return type;
    const visit = (part: Type): Type => {
      const resolved = resolve(part);
      if (resolved.kind === "nothing") return freshVariable();
      if (resolved.kind === "applied" || resolved.kind === "union") return resolved;
      const positions = variantParts(resolved);
      let index = 0;
      return mapParts(resolved, (inner) => (positions[index++]?.[1] === "covariant" ? visit(inner) : inner));
    };
    return visit(type);
  }

  /** Inside an alias's block, its base; otherwise the type as it is. */
  reveal(type: Type): Type {
    const resolved = resolve(type);
    const isRevealed = resolved.kind === "named" && resolved.symbol === this.viewpoint.alias;
    return isRevealed ? resolve(baseOf(resolved) ?? resolved) : resolved;
  }

  private undoTo(mark: number): void {
    if (this.trail.length > mark)
      for (const variable of this.trail.splice(mark)) variable.solution = undefined;
  }

  private relate(left: Type, right: Type, isExact: boolean, depth: number): boolean {
    this.budget.descend(depth);
    const actual = resolve(left);
    const expected = resolve(right);
    if (actual === expected) return true;
    if (actual.kind === "error" || expected.kind === "error") {
      // What meets a mistake is a mistake too, so that it causes no error of its own.
      mentions(actual.kind === "error" ? expected : actual, (part) => {
        if (part.kind === "variable") this.solve(part, actual.kind === "error" ? actual : expected);
        return false;
      });
      return true;
    }
    if (actual.kind === "nothing" && !isExact) return true;
    if (expected.kind === "variable") {
      if (isExact) return this.solve(expected, actual);
      this.measure(actual, depth);
      return this.solve(expected, this.loosened(expected.widens ? widened(actual) : actual));
    }
    if (actual.kind === "variable") return this.solve(actual, expected);
    if (this.attempt(() => this.relateForms(actual, expected, isExact, depth + 1))) return true;

    const [actualBase, expectedBase] = [this.reveal(actual), this.reveal(expected)];
    if (actualBase === actual && expectedBase === expected) return false;
    return this.relate(actualBase, expectedBase, isExact, depth + 1);
  }

  private relateForms(actual: Type, expected: Type, isExact: boolean, depth: number): boolean {
    const all = (parts: readonly Type[], others: readonly Type[], areExact: boolean): boolean =>
      parts.length === others.length &&
      parts.every((part, index) => this.relate(part, others[index] ?? part, areExact, depth));

    if (actual.kind === "applied" || expected.kind === "applied") {
      return this.relateApplied(actual, expected, isExact, depth);
    }
    if (actual.kind === "union") {
      if (!isExact) return actual.members.every((member) => this.relate(member, expected, false, depth));
      if (expected.kind !== "union" || expected.members.length !== actual.members.length) return false;
      return actual.members.every((member) => this.relateToAny(member, expected.members, true, depth));
    }
    if (!isExact && actual.kind === "named" && actual.symbol.kind === "range") {
      if (this.attempt(() => this.relate(widened(actual), expected, false, depth))) return true;
    }
    switch (expected.kind) {
      case "union":
        return !isExact && this.relateToAny(actual, expected.members, false, depth);
      case "named":
        return actual.kind === "named" && this.relateNamed(actual, expected, isExact, depth);
      case "tuple":
        return actual.kind === "tuple" && all(actual.items, expected.items, isExact);
      case "record":
        if (isExact && (actual.kind !== "record" || actual.fields.size !== expected.fields.size))
          return false;
        if (actual.kind !== "record" && actual.kind !== "named") return false;
        return [...expected.fields].every(([name, type]) => {
          const field = findField(actual, name);
          return (
            field &&
            isFieldVisible(field, this.viewpoint.source) &&
            this.relate(field.type, type, isExact, depth)
          );
        });
      case "function":
        return (
          actual.kind === "function" &&
          all(parametersAgainst(expected, actual), parametersAgainst(actual, expected), isExact) &&
          this.relate(actual.result, expected.result, isExact, depth)
        );
      case "any":
        return actual.kind === "any" && actual.class === expected.class;
      case "star":
      case "nothing":
        return actual.kind === expected.kind;
      default:
        return false;
    }
  }

  private relateToAny(actual: Type, members: readonly Type[], isExact: boolean, depth: number): boolean {
    return members.some((member) => this.attempt(() => this.relate(actual, member, isExact, depth)));
  }

  private relateNamed(actual: NamedType, expected: NamedType, isExact: boolean, depth: number): boolean {
    const { symbol } = actual;
    const isCaseOf = !isExact && symbol.kind === "record" && symbol.enum === expected.symbol;
    if (symbol !== expected.symbol && !isCaseOf) return false;
    if (actual.args.length === 0) return true;
    const variances: readonly Variance[] = isExact ? [] : variancesOf(symbol);
    return actual.args.every((arg, index) => {
      // The arguments that a case does not use say nothing about it.
      if (symbol.kind === "record" && symbol.ownParameters?.includes(index) === false) return true;
      const other = expected.args[index] ?? arg;
      const variance = variances[index];
      if (variance === "contravariant") return this.relate(other, arg, false, depth);
      return this.relate(arg, other, variance !== "covariant", depth);
    });
  }

  /** `F[A]` meets `Either[E, B]` by taking `F` to be `Either[E, *]`: inference fills the last arguments. */
  private relateApplied(actual: Type, expected: Type, isExact: boolean, depth: number): boolean {
    const arity = Math.min(
      ...[actual, expected].map((t) => (t.kind === "applied" ? t.args.length : Infinity)),
    );
    const left = split(isExact ? actual : widened(actual), arity);
    const right = split(expected, arity);
    if (!left || !right) return false;
    const isOpen = resolve(right.head).kind === "variable";
    if (!this.relate(isOpen && !isExact ? this.loosened(left.head) : left.head, right.head, true, depth))
      return false;
    // Once the constructor is known, its own variance applies.
    if (resolve(actual).kind === "named" && resolve(expected).kind === "named") {
      return this.relate(actual, expected, isExact, depth);
    }
    return left.args.every((arg, index) => this.relate(arg, right.args[index] ?? arg, true, depth));
  }

  private solve(variable: TypeVariable, type: Type): boolean {
    if (type.kind === "variable") {
      type.hint ??= variable.hint;
      type.widens ||= variable.widens;
    } else {
      this.measure(type);
      if (mentions(type, (part) => part === variable)) return false;
    }
    variable.solution = type;
    this.trail.push(variable);
    return true;
  }
}

/** A resolved type as a constructor applied to its last `arity` arguments. */
export function split(type: Type, arity: number): AppliedType | undefined {
  if (type.kind !== "named" && type.kind !== "applied") return undefined;
  const kept = type.args.length - arity;
  if (kept < 0) return undefined;
  if (type.kind === "applied" && kept === 0) return type;
  if (type.kind === "named" && type.symbol.parameters.slice(kept).some(({ arity: inner }) => inner > 0))
    return undefined;
  const head = { ...type, args: type.args.map((arg, index) => (index < kept ? arg : STAR)) };
  return { kind: "applied", head, args: type.args.slice(kept) };
}

/** `()` and `(Unit)` are the same parameter list. */
function parametersAgainst(own: FunctionType, other: FunctionType): readonly Type[] {
  const [only] = other.parameters;
  const standsForUnit = own.parameters.length === 0 && other.parameters.length === 1;
  return standsForUnit && only && (isUnit(only) || resolve(only).kind === "variable")
    ? [{ kind: "tuple", items: [] }]
    : own.parameters;
}

function isPlainlySame(a: Type, b: Type): boolean {
  return (
    a === b || (a.kind === "named" && b.kind === "named" && a.symbol === b.symbol && a.args.length === 0)
  );
}

/** The `A` of an `Option[A]`. */
export function optionContent({ unifier }: { readonly unifier: Unifier }, type: Type): Type | undefined {
  const revealed = unifier.reveal(type);
  const isStandard = revealed.kind === "named" && revealed.symbol.origin.owner === "library";
  return isStandard && revealed.symbol.name === "Option" ? argsOf(revealed, revealed.symbol)?.[0] : undefined;
}
