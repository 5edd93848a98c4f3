/**
 * What the properties of an object can be. Alternatives are laid over each other, so that a value loses no property by
 * being taken for the wrong one.
 */

import { entryOf, memo } from "../../../support/memo.js";
import { fieldOf } from "../../boundary/host-data.js";
import { entriesIn, isSchema, listIn, UNKNOWN, type Schema } from "./keywords.js";
import type { Normaliser } from "./normalise.js";
import type { Shape, Variant } from "./shapes.js";

export interface Layout {
  readonly properties: ReadonlyMap<string, Property>;
  readonly required: ReadonlySet<string>;
  /** The names that it mentions without a schema, as `required` can. */
  readonly mentioned: ReadonlySet<string>;
  readonly rules: readonly Rule[];
  /** Whether every property of a valid value is declared, or falls under a rule. */
  readonly isComplete: boolean;
  /** Whether it is an object with fields, rather than one with any keys. */
  readonly isRecord: boolean;
  /** Whether it is either of those. */
  readonly isMixed: boolean;
}

export interface Property {
  /** Where it is declared for every value. */
  readonly declarations: readonly Schema[];
  readonly shape: () => Shape;
  readonly isRequired: boolean;
  /** Whether this object can be of an alternative that does not declare it. Undefined if none can. */
  readonly isFreeIn: ((holder: object) => boolean) | undefined;
}

/** For the properties that are not declared. Without a pattern, it is for them all. */
export interface Rule {
  readonly pattern: string | undefined;
  readonly shape: () => Shape;
}

export class Layouts {
  private readonly known = new Map<Variant, Layout>();

  constructor(private readonly normaliser: Normaliser) {}

  of(variant: Variant): Layout {
    return entryOf(this.known, variant, () => this.layOut(variant));
  }

  private layOut({ parts, choices, asides }: Variant): Layout {
    const groups = choices.map((members) => members.map((each) => this.of(each)));
    const [members, beside] = [groups.flat(), asides.map((each) => this.of(each))];
    const declared = new Map<string, unknown[]>();
    for (const part of parts)
      for (const [label, schema] of entriesIn(part.properties))
        entryOf(declared, label, () => []).push(schema);
    const labels = new Set([
      ...declared.keys(),
      ...[...members, ...beside].flatMap((each) => [...each.properties.keys()]),
    ]);
    const mentioned = new Set([
      ...parts.flatMap(namesIn),
      ...[...members, ...beside].flatMap((each) => [...each.mentioned]),
    ]);
    this.normaliser.spend((labels.size + mentioned.size) * (1 + ((members.length + beside.length) >> 2)));

    const required = new Set(parts.flatMap((part) => listIn(part.required)).map(String));
    const properties = new Map(
      [...labels].map((label) => {
        const context = { label, isRequired: required.has(label), groups, beside };
        const schemas = declared.get(label);
        return [label, schemas ? this.declared(schemas, context) : this.undeclared(context)];
      }),
    );
    const ownRules = parts.flatMap((part) => this.rulesOf(part));
    const isClosed = parts.some(
      (part) => part.additionalProperties === false || part.unevaluatedProperties === false,
    );
    const areComplete = groups.some((group) => group.every(({ isComplete }) => isComplete));
    const isComplete = isClosed || areComplete || ownRules.some(({ pattern }) => pattern === undefined);
    // Among alternatives, a bare `{ type: "object" }` is any object. Beside properties, it says nothing.
    const tables = declared.size > 0 ? [] : choices.flat().filter((each) => isTable(each, this.of(each)));
    const anyKey: Rule = { pattern: undefined, shape: () => this.normaliser.anything };
    const unsure = (rule: Rule): Rule => ({ ...anyKey, pattern: rule.pattern });
    const rules = [
      ...ownRules,
      ...groups.flatMap((group) => {
        const isSure = group.every((each) => each.isComplete);
        return group.flatMap((each) => (isSure ? each.rules : each.rules.map(unsure)));
      }),
      ...(isClosed ? [] : beside.flatMap((each) => each.rules.map(unsure))),
      ...(ownRules.length === 0 && tables.some((each) => this.of(each).rules.length === 0) ? [anyKey] : []),
    ];
    this.normaliser.spend(rules.length);
    const isRecord =
      declared.size > 0 || members.some((each) => each.isRecord) || (isClosed && rules.length === 0);
    const isMixed =
      isRecord && declared.size === 0 && (tables.length > 0 || members.some((each) => each.isMixed));
    return { properties, required, mentioned, rules, isComplete, isRecord, isMixed };
  }

  /** An alternative can only narrow it, so its type is what the declarations say. */
  private declared(schemas: readonly unknown[], { label, isRequired, groups, beside }: Context): Property {
    const { normaliser } = this;
    const shape = (): Shape =>
      normaliser.beside(
        normaliser.intersection(schemas.map((each) => normaliser.shapeOf(each))),
        shapesOf([...groups.flat(), ...beside], label),
      );
    return { declarations: schemas.filter(isSchema), shape: memo(shape), isRequired, isFreeIn: undefined };
  }

  private undeclared({ label, isRequired, groups, beside }: Context): Property {
    const { normaliser } = this;
    const members = groups.flat();
    if (!members.some(({ properties }) => properties.has(label)))
      return { declarations: [], shape: () => normaliser.anything, isRequired, isFreeIn: undefined };
    const leavesFree = ({ properties, isComplete, rules }: Layout): boolean => {
      const own = properties.get(label);
      return own ? own.isFreeIn !== undefined : !isComplete || rules.length > 0;
    };
    const loopholes = groups.map((group) => group.filter(leavesFree).map(({ required }) => [...required]));
    const isSure = loopholes.some(({ length }) => length === 0);
    const isAlwaysThere = groups.some((group) =>
      group.every(({ properties }) => properties.get(label)?.isRequired),
    );
    return {
      declarations: [],
      shape: memo(() =>
        normaliser.beside(normaliser.union(shapesOf(members, label)), shapesOf(beside, label)),
      ),
      isRequired: isSure && (isRequired || isAlwaysThere),
      isFreeIn: isSure ? undefined : fitsLoophole(loopholes),
    };
  }

  private rulesOf(part: Schema): Rule[] {
    const rest = UNKNOWN in part ? part : (part.additionalProperties ?? part.unevaluatedProperties ?? false);
    const schemas: [string | undefined, unknown][] = [
      ...entriesIn(part.patternProperties),
      [undefined, rest],
    ];
    return schemas.flatMap(([pattern, schema]) =>
      schema === false ? [] : { pattern, shape: (): Shape => this.normaliser.shapeOf(schema) },
    );
  }
}

interface Context {
  readonly label: string;
  readonly isRequired: boolean;
  readonly groups: readonly (readonly Layout[])[];
  readonly beside: readonly Layout[];
}

/** Tells whether a name falls under one of the rules. */
export function matcherOf(rules: readonly Rule[]): (label: string) => boolean {
  const patterns = [...new Set(rules.map(({ pattern }) => pattern ?? ""))];
  if (patterns.includes("")) return () => true;
  const expressions = patterns.map((pattern) => compiled(pattern, "u") ?? compiled(pattern, "") ?? /^/);
  return (label) => expressions.some((expression) => expression.test(label));
}

export function hasAll(holder: object, labels: Iterable<string>): boolean {
  return [...labels].every((label) => fieldOf(holder, label) !== undefined);
}

/** For each choice, the properties that are required by each alternative that leaves a property free. */
function fitsLoophole(loopholes: readonly (readonly string[][])[]): (holder: object) => boolean {
  return (holder) => loopholes.every((group) => group.some((required) => hasAll(holder, required)));
}

function shapesOf(layouts: readonly Layout[], label: string): Shape[] {
  return [...new Set(layouts.flatMap(({ properties }) => properties.get(label)?.shape() ?? []))];
}

function isTable({ standing }: Variant, { isRecord, rules, required }: Layout): boolean {
  return !isRecord && (rules.length > 0 || (standing === "stated" && required.size === 0));
}

function namesIn({ required, dependencies, dependentRequired, dependentSchemas }: Schema): string[] {
  const dependents = [dependencies, dependentRequired, dependentSchemas].flatMap(entriesIn);
  return [...listIn(required), ...dependents.flatMap(([label, others]) => [label, ...listIn(others)])].map(
    String,
  );
}

function compiled(pattern: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(pattern, flags);
  } catch {
    return undefined;
  }
}
