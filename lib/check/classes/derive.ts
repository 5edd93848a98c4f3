/** Derives instances for records, enums, tuples, unions and `any` types from the instances of their parts. */

import { NOWHERE, type SourceFile } from "../../diagnostics/source.js";
import { ancestorsOf, constraintOn, isStandardClass, substituteConstraint } from "../../model/classes.js";
import { describeType } from "../../model/describe.js";
import { fieldsOf, isCaseVisible, isFieldVisible, tagsOf, widthOf } from "../../model/members.js";
import type {
  ClassSymbol,
  Constraint,
  Field,
  InstanceSymbol,
  RecordSymbol,
  TypeSymbol,
} from "../../model/symbols.js";
import type { Evidence } from "../../model/typed-tree.js";
import {
  mapParts,
  ownType,
  partsOf,
  resolve,
  substitute,
  substitutionOf,
  type NamedType,
  type Type,
  type TypeParameter,
} from "../../model/types.js";
import { contentsOf } from "../../model/variance.js";
import { entryOf, memo } from "../../support/memo.js";
import type { Checker } from "../scope/checker.js";
import type { Scope } from "../scope/file-scope.js";
import { anyMethods } from "./derive-any.js";
import { deriveMethods } from "./derive-methods.js";
import { generatedInstance } from "./derive-parts.js";
import { isAbstract, isEvidence, Solver, type Failure } from "./solver.js";

export function isDerivable(symbol: ClassSymbol): boolean {
  return isStandardClass(symbol, "Show", "Eq", "Compare", "HashCode", "Encode", "Decode");
}

/** One of the forms that a value of the type can take. */
export interface Variant {
  readonly style: "record" | "case" | "tuple" | "anonymous" | "member" | "range";
  readonly symbol: RecordSymbol | undefined;
  /** Empty for the anonymous record of a union, which is whatever is left. */
  readonly tags: readonly number[];
  /** A union's member, or a range, has one: the value itself. */
  readonly parts: readonly Part[];
  /** A private case, seen from another file. */
  readonly isHidden: boolean;
}

export interface Part {
  readonly field: Field;
  readonly evidence: Evidence;
}

export interface Derivation {
  readonly checker: Checker;
  readonly instance: InstanceSymbol;
  readonly type: Type;
  readonly variants: readonly Variant[];
}

type Form = Omit<Variant, "parts"> & { readonly fields: readonly Field[] };

/** The instance and what its context needs at the goal's types, or why the type cannot have one. */
type Found =
  { readonly instance: InstanceSymbol; readonly needs: readonly Constraint[] } | { readonly because: string };

/** A check has an entry once it has derived an instance. */
export const derivedSoFar = new WeakMap<Checker, DerivedInstances>();

export function derivedInstances(checker: Checker): DerivedInstances {
  return entryOf(derivedSoFar, checker, () => new DerivedInstances(checker));
}

export class DerivedInstances {
  private readonly made = new Map<string, InstanceSymbol>();
  /** The tags of the member that a parameter stands for, when the superclass of a union's instance is derived in turn. */
  private readonly memberTags = new Map<Type, readonly number[] | undefined>();
  private readonly ids = new Map<unknown, number>();
  /** The evidence that each instance rests on, found on first use. It is dropped once it is known to be complete. */
  private readonly unchecked = new Map<InstanceSymbol, () => readonly Evidence[] | Failure>();

  constructor(private readonly checker: Checker) {}

  find(symbol: ClassSymbol, type: Type, scope: Scope): Found | undefined {
    const { source } = scope.file;
    // What these classes reveal of a value depends on whose private parts the asking file may see.
    const isRevealing = isStandardClass(symbol, "Show", "Encode", "Decode");
    const viewer = !isRevealing
      ? undefined
      : source && this.checker.filesWithSecrets.has(source)
        ? source
        : NOWHERE.source;
    const cached = (shape: unknown, make: () => InstanceSymbol): InstanceSymbol =>
      entryOf(
        this.made,
        [symbol, viewer, shape].map((part) => entryOf(this.ids, part, () => this.ids.size)).join(),
        make,
      );

    if (type.kind === "any") {
      const ancestor = ancestorsOf({ class: type.class, args: [type] }).find(
        ({ constraint }) => constraint.class === symbol,
      );
      if (!ancestor) return undefined;
      const make = (): InstanceSymbol =>
        this.makeInstance(
          symbol,
          type,
          [],
          [],
          scope,
          (self) => anyMethods(self, type.class, ancestor),
          () => [],
        );
      return { instance: cached(type.class, make), needs: [] };
    }
    if (type.kind === "named") {
      const forms = nominalForms(type.symbol, viewer);
      if (!forms) return undefined;
      if (
        isStandardClass(symbol, "Decode") &&
        forms().some((form) => form.symbol?.fields.some((f) => !isFieldVisible(f, viewer)))
      ) {
        return { because: "it has a private field" };
      }
      const instance = cached(type.symbol, () =>
        this.derive(
          symbol,
          ownType(type.symbol),
          type.symbol.parameters,
          this.nominalContext(symbol, type.symbol, scope),
          forms,
          scope,
        ),
      );
      const substitution = substitutionOf(type.symbol.parameters, type.args);
      return {
        instance,
        needs: instance.context.map((needed) => substituteConstraint(needed, substitution)),
      };
    }
    if (type.kind !== "tuple" && type.kind !== "record" && type.kind !== "union" && type.kind !== "nothing")
      return undefined;
    // One instance serves all types of this shape: it is generic in each part.
    const parts = partsOf(type);
    this.checker.budget.spend(widthOf(type));
    const tags =
      type.kind === "union" ? parts.map((member) => this.memberTags.get(member) ?? tagsOf(member)) : [];
    const labels =
      type.kind === "union"
        ? tags
        : fieldsOf(type).map(({ name, isOptional, absence }) => [name, isOptional, absence]);
    const hasExtras = "hasExtras" in type && type.hasExtras === true;
    const instance = cached(JSON.stringify([type.kind, labels, hasExtras]), () => {
      const parameters = parts.map((_, index): TypeParameter => ({
        kind: "parameter",
        name: `T${index + 1}`,
        arity: 0,
      }));
      const context = parameters.map((parameter) => constraintOn(symbol, parameter));
      for (const [index, parameter] of parameters.entries()) this.memberTags.set(parameter, tags[index]);
      const general = generalised(type, parameters);
      return this.derive(
        symbol,
        general,
        parameters,
        context,
        () => structuralForms(general, tags),
        scope,
        true,
      );
    });
    return { instance, needs: parts.map((part) => constraintOn(symbol, part)) };
  }

  /** Checks the derived instances in `evidence`, and those that they rest on. */
  firstFailure(evidence: Evidence): Failure | undefined {
    if (this.unchecked.size === 0) return undefined;
    const visited = new Set<InstanceSymbol>();
    const pending = [evidence];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (next.kind !== "instance") continue;
      const basis = visited.has(next.instance) ? [] : (this.unchecked.get(next.instance)?.() ?? []);
      if ("kind" in basis) return basis;
      visited.add(next.instance);
      this.checker.budget.spend(basis.length + 1);
      for (const part of [...next.context, ...basis]) pending.push(part);
    }
    for (const instance of visited) this.unchecked.delete(instance);
    return undefined;
  }

  private derive(
    symbol: ClassSymbol,
    type: Type,
    parameters: readonly TypeParameter[],
    context: readonly Constraint[],
    forms: () => readonly Form[],
    scope: Scope,
    isStructural = false,
  ): InstanceSymbol {
    const solver = new Solver(scope, context);
    let failure: Failure | undefined;
    const variants = memo(() =>
      forms().map(({ fields, ...form }, formIndex): Variant => {
        const parts = fields.flatMap((field, index): Part[] => {
          const given = isStructural ? context[form.style === "member" ? formIndex : index] : undefined;
          const goal = constraintOn(symbol, field.type);
          const outcome = given ? ({ kind: "given", given } as const) : solver.solvePart(goal);
          if (isEvidence(outcome)) return [{ field, evidence: outcome }];
          const because = `it is the type of the field \`${field.name}\` of ${form.symbol?.name ?? describeType(type)}`;
          failure ??= outcome.kind === "stuck" ? { kind: "missing", goal, because } : { because, ...outcome };
          return [];
        });
        return { ...form, parts };
      }),
    );
    return this.makeInstance(
      symbol,
      type,
      parameters,
      context,
      scope,
      (instance) => deriveMethods({ checker: this.checker, instance, type, variants: variants() }),
      () => {
        const basis = variants().flatMap(({ parts }) => parts.map(({ evidence }) => evidence));
        return failure ?? basis;
      },
    );
  }

  private makeInstance(
    symbol: ClassSymbol,
    type: Type,
    typeParameters: readonly TypeParameter[],
    context: readonly Constraint[],
    scope: Scope,
    makeMethods: (instance: InstanceSymbol) => InstanceSymbol["methods"],
    findBasis: () => readonly Evidence[] | Failure,
  ): InstanceSymbol {
    const { args } = constraintOn(symbol, type);
    let failure: Failure | undefined;
    const instance = generatedInstance({ class: symbol, args, typeParameters, context }, makeMethods, () =>
      symbol.parents.flatMap((parent) => {
        const goal = substituteConstraint(parent, substitutionOf(symbol.parameters, args));
        const outcome = new Solver(scope, context).solvePart(goal);
        if (isEvidence(outcome)) return [outcome];
        failure ??= outcome.kind === "stuck" ? { kind: "missing", goal } : outcome;
        return [];
      }),
    );
    this.unchecked.set(instance, () => {
      const basis = findBasis();
      if ("kind" in basis) return basis;
      const inherited = instance.parents;
      return failure ?? [...basis, ...inherited];
    });
    return instance;
  }

  /** What a generic type's instance needs of its parameters: whatever the instances of its fields need of them. */
  private nominalContext(symbol: ClassSymbol, owner: TypeSymbol, scope: Scope): Constraint[] {
    if (owner.parameters.length === 0) return [];
    const { instances, budget } = this.checker;
    const solver = new Solver(scope, []);
    const context: Constraint[] = [];
    const visit = (goal: Constraint, depth: number): void => {
      budget.descend(depth);
      const [first] = goal.args;
      if (!first) return;
      if (isAbstract(first)) {
        const isKnown = context.some(
          (other) =>
            other.class === goal.class && solver.overlaps({ typeParameters: [], args: other.args }, goal),
        );
        if (!isKnown) context.push(goal);
        return;
      }
      for (const instance of instances.specific(goal.class, first)) {
        const substitution = solver.match(instance.typeParameters, instance.args, goal);
        if (!substitution) continue;
        for (const needed of instance.context) visit(substituteConstraint(needed, substitution), depth + 1);
        return;
      }
      const type = resolve(first);
      if (type.kind === "function") return;
      if (type.kind === "named" && takesConstructor(type) && !unfolding.has(type.symbol)) {
        unfold(goal.class, type, depth);
        return;
      }
      for (const [index, part] of partsOf(type).entries()) {
        const isConstructor = type.kind === "named" && type.symbol.parameters[index]?.arity !== 0;
        if (!isConstructor) visit(constraintOn(goal.class, part), depth + 1);
      }
    };
    // What is needed of a constructor shows only in the fields that apply it.
    const unfolding = new Set<TypeSymbol>();
    const unfolded = new Map<TypeSymbol, (readonly [ClassSymbol, Type])[]>();
    const unfold = (needed: ClassSymbol, type: NamedType, depth: number): void => {
      const earlier = entryOf(unfolded, type.symbol, () => []);
      if (earlier.some(([own, other]) => own === needed && solver.isSame(other, type))) return;
      earlier.push([needed, type]);
      unfolding.add(type.symbol);
      const substitution = substitutionOf(type.symbol.parameters, type.args);
      for (const content of contentsOf(type.symbol))
        visit(constraintOn(needed, substitute(content, substitution)), depth + 1);
      unfolding.delete(type.symbol);
    };
    unfold(symbol, ownType(owner), -1);
    return context;
  }
}

/** Whether one of its arguments is a constructor, as in `Fix[Option]`. */
export function takesConstructor(type: Type): boolean {
  return type.kind === "named" && type.symbol.parameters.some(({ arity }) => arity > 0);
}

function nominalForms(
  owner: TypeSymbol,
  viewer: SourceFile | undefined,
): (() => readonly Form[]) | undefined {
  const formOf = (symbol: RecordSymbol): Form => {
    const isHidden = viewer !== undefined && symbol.enum !== undefined && !isCaseVisible(symbol, viewer);
    const fields = isHidden ? [] : symbol.fields.filter((field) => isFieldVisible(field, viewer));
    return { style: symbol.enum ? "case" : "record", symbol, tags: [symbol.tag], fields, isHidden };
  };
  switch (owner.kind) {
    case "record":
      return () => [formOf(owner)];
    case "enum":
      return () => owner.cases.map(formOf);
    case "range":
      return () => [
        {
          style: "range",
          symbol: undefined,
          tags: [],
          fields: [{ name: "value", type: owner.base }],
          isHidden: false,
        },
      ];
    default:
      return undefined;
  }
}

function generalised(type: Type, parameters: readonly TypeParameter[]): Type {
  let next = 0;
  return mapParts(type, (part) => parameters[next++] ?? part);
}

function structuralForms(type: Type, tags: readonly (readonly number[])[]): Form[] {
  const plain = { symbol: undefined, isHidden: false };
  if (type.kind === "nothing") return [];
  if (type.kind !== "union")
    return [
      { ...plain, style: type.kind === "tuple" ? "tuple" : "anonymous", tags: [], fields: fieldsOf(type) },
    ];
  return type.members.map((member, index) => ({
    ...plain,
    style: "member",
    tags: tags[index] ?? [],
    fields: [{ name: "value", type: member }],
  }));
}
