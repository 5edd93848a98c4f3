/**
 * Compiles patterns into decision trees, which test each part of a value at most once. The same trees show which
 * values no case covers, and which cases no value reaches.
 */

import type { Access, Decision } from "../../model/decision-tree.js";
import type { Field } from "../../model/symbols.js";
import type { Local } from "../../model/typed-tree.js";
import { fieldKey, type FieldKey } from "../../runtime/values/values.js";
import { entryOf } from "../../support/memo.js";
import type { Budget } from "../inference/budget.js";
import type { Pattern } from "./pattern.js";
import type { Choice, Key, Parts, Product, Space } from "./spaces.js";

export interface Outcome {
  readonly decisions: readonly Decision[];
  /** An example of a value that no case covers, as a pattern. */
  readonly missing: string | undefined;
  /** Whether it leaves out strings that the host does not list. They do not count as missing. */
  readonly missesUnlisted: boolean;
  readonly reached: ReadonlySet<number>;
}

interface Case {
  readonly pattern: Pattern;
  readonly hasGuard: boolean;
}

export function decide(cases: readonly Case[], budget: Budget): Outcome {
  const whole = new TreeBuilder(budget, cases);
  const tree = whole.build(0, cases.length);
  const { missing, missesUnlisted, reached } = whole;
  if (!cases.some(({ hasGuard }) => hasGuard)) return { decisions: [tree], missing, missesUnlisted, reached };

  // A tree for each run of cases up to a guard keeps every guard in one place, and the code flat.
  const parts = new TreeBuilder(budget, cases);
  const decisions: Decision[] = [];
  let start = 0;
  for (const [index, { hasGuard }] of cases.entries()) {
    if (!hasGuard && index < cases.length - 1) continue;
    decisions.push(parts.build(start, index + 1));
    start = index + 1;
  }
  return { decisions, missing, missesUnlisted, reached };
}

type Refutable = Pattern & { readonly kind: "choice" | "sequence" | "either" };

/** What is still to be tested before an arm matches. */
interface Row {
  readonly arm: number;
  readonly tests: readonly (readonly [Access, Refutable])[];
  readonly bindings: readonly (readonly [Local, Access])[];
}

const SUBJECT: Access = { kind: "subject" };
const NONE: Decision = { kind: "none" };

class TreeBuilder {
  missing: string | undefined = undefined;
  missesUnlisted = false;
  readonly reached = new Set<number>();
  /** Whether the tests on the way here have found an unlisted string. */
  private isUnlisted = false;
  private readonly children = new Map<Access, Map<unknown, Access>>();
  /** What the tests on the way here have found, and the shapes seen, for spelling a missing value. */
  private readonly found = new Map<Access, () => string>();
  private readonly products = new Map<Access, Product>();
  private readonly sharedKeys = new Map<Access, ReadonlySet<string>>();

  constructor(
    private readonly budget: Budget,
    private readonly cases: readonly Case[],
  ) {}

  build(start: number, end: number): Decision {
    const rows = this.cases
      .slice(start, end)
      .map(({ pattern }, index) =>
        this.extend({ arm: start + index, tests: [], bindings: [] }, [[SUBJECT, pattern]]),
      );
    return this.compile(rows, 0);
  }

  private compile(rows: readonly Row[], depth: number): Decision {
    // A wide pattern makes a deep tree without being nested.
    this.budget.spend(depth > 2 * this.budget.nesting ? Infinity : 1);
    let first: Decision | undefined;
    for (const [index, row] of rows.entries()) {
      const [test] = row.tests;
      if (test) {
        const rest = this.branch(rows.slice(index), test[0], depth + 1);
        return first ?? rest;
      }
      this.reached.add(row.arm);
      first ??= { kind: "arm", arm: row.arm, bindings: row.bindings };
      if (this.cases[row.arm]?.hasGuard !== true) return first;
    }
    if (this.isUnlisted) this.missesUnlisted = true;
    else this.missing ??= this.spell(SUBJECT);
    return first ?? NONE;
  }

  private branch(all: readonly Row[], wanted: Access, depth: number): Decision {
    const access = outermostTested(all, wanted);
    const rows = all.flatMap((row) => this.withoutAlternatives(row, access));
    const tested = rows.map((row) =>
      row.tests.flatMap(([own, pattern]) => (own === access ? [pattern] : [])),
    );
    const sample = tested.find((patterns) => patterns.length > 0)?.[0];
    if (sample?.kind === "choice") return this.byChoice(rows, tested, access, sample.choice.space, depth);
    if (sample?.kind !== "sequence") return this.compile(rows, depth);
    const sequences = tested.map((patterns) => patterns.find(({ kind }) => kind === "sequence"));
    return this.byLength(rows, sequences, access, sample.isList, depth);
  }

  private byChoice(
    rows: readonly Row[],
    tested: readonly (readonly Refutable[])[],
    access: Access,
    space: Space,
    depth: number,
  ): Decision {
    const groups = new Map<Key, { readonly choice: Choice; readonly rows: Row[] }>();
    const others: Row[] = [];
    for (const [index, row] of rows.entries()) {
      // `Some(x): Some[Int32]` tests one part twice.
      const patterns = (tested[index] ?? []).flatMap((own) =>
        own.kind === "choice" && own.choice.space.union === space.union ? [own] : [],
      );
      const choice = patterns[0]?.choice;
      if (choice) {
        if (patterns.some((own) => own.choice.key !== choice.key)) continue;
        const narrowed = this.narrowed(access, choice);
        const group = entryOf(
          groups,
          choice.key,
          () => (this.budget.spend(others.length), { choice, rows: [...others] }),
        );
        const inside = patterns.map(({ inner }) => [narrowed, inner] as const);
        group.rows.push(this.extend(without(row, access, patterns), inside));
      } else {
        this.budget.spend(groups.size);
        others.push(row);
        for (const group of groups.values()) group.rows.push(row);
      }
    }
    const shared: Parts = (key) => this.spell(this.field(access, key));
    const branches = [...groups.values()].map(({ choice, rows: own }) => {
      const spell = (): string => choice.spell(this.spellIfKnown(this.narrowed(access, choice)), shared);
      return { values: choice.values, next: this.assuming(access, spell, own, depth) };
    });
    const wasUnlisted = this.isUnlisted;
    this.isUnlisted ||= space.coversList?.(groups) === true;
    const rest =
      space.missing(groups, () => "_") === undefined
        ? undefined
        : this.assuming(access, () => space.missing(groups, shared) ?? "_", others, depth);
    this.isUnlisted = wasUnlisted;
    // One branch needs no test: the one without tags if there is one, else the rest, else the last.
    const untagged = branches.find(({ values }) => values.length === 0);
    if (untagged && rest) branches.push({ values: space.otherValues?.(groups) ?? [], next: rest });
    this.budget.spend(branches.reduce((sum, { values }) => sum + values.length, 0));
    const last = untagged ?? (rest ? undefined : branches.at(-1));
    const fallback = last?.next ?? rest ?? NONE;
    const kept = branches.filter((own) => own !== last);
    return kept.length === 0
      ? fallback
      : { kind: "test", access, test: space.test, branches: kept, fallback };
  }

  private byLength(
    rows: readonly Row[],
    tested: readonly (Refutable | undefined)[],
    access: Access,
    isList: boolean,
    depth: number,
  ): Decision {
    // All lengths from this one up are matched alike.
    const open = tested.reduce(
      (most, own) =>
        own?.kind === "sequence" ? Math.max(most, own.items.length + (own.rest ? 0 : 1)) : most,
      0,
    );
    const forLength = (length: number): Decision => {
      this.budget.spend(rows.length);
      const fitting = rows.flatMap((row, index) => {
        const pattern = tested[index];
        if (pattern?.kind !== "sequence") return [row];
        const { items, rest } = pattern;
        if (rest ? items.length > length : items.length !== length) return [];
        const parts = items.map((item, at) => [this.part(access, "item", at, isList), item] as const);
        return [
          this.extend(
            without(row, access, [pattern]),
            rest ? [...parts, [this.part(access, "rest", items.length, isList), rest]] : parts,
          ),
        ];
      });
      const spell = (): string => {
        const items = Array.from({ length: Math.min(length, 20) }, (_, at) =>
          this.spell(this.part(access, "item", at, isList)),
        );
        return `{${[...items, ...(length === open ? [".._"] : [])].join(", ")}}`;
      };
      return this.assuming(access, spell, fitting, depth);
    };
    const branches = Array.from({ length: open }, (_, length) => ({
      values: [length],
      next: forLength(length),
    }));
    const fallback = forLength(open);
    return open === 0 ? fallback : { kind: "test", access, test: "length", branches, fallback };
  }

  private assuming(access: Access, spell: () => string, rows: readonly Row[], depth: number): Decision {
    this.found.set(access, spell);
    const decision = this.compile(rows, depth);
    this.found.delete(access);
    return decision;
  }

  /** A row for each side of a `|` at `access`. */
  private withoutAlternatives(row: Row, access: Access): Row[] {
    const pattern = row.tests.find(([own, { kind }]) => own === access && kind === "either")?.[1];
    if (pattern?.kind !== "either") return [row];
    return pattern.patterns.flatMap((option) =>
      this.withoutAlternatives(this.extend(without(row, access, [pattern]), [[access, option]]), access),
    );
  }

  /** The row with more patterns to match. Those that cannot fail leave only their bindings. */
  private extend(row: Row, patterns: readonly (readonly [Access, Pattern])[]): Row {
    const tests: (readonly [Access, Refutable])[] = [];
    const bindings = [...row.bindings];
    const add = (access: Access, pattern: Pattern): void => {
      if (pattern.kind === "bind") bindings.push([pattern.local, access]);
      else if (pattern.kind === "all") for (const own of pattern.patterns) add(access, own);
      else if (pattern.kind === "product") {
        this.products.set(access, pattern.product);
        for (const [key, part] of pattern.parts) add(this.field(access, key), part);
      } else if (pattern.kind !== "any") tests.push([access, pattern as Refutable]);
    };
    for (const [access, pattern] of patterns) add(access, pattern);
    this.budget.spend(1 + ((tests.length + row.tests.length + bindings.length) >> 2));
    return { arm: row.arm, tests: [...tests, ...row.tests], bindings };
  }

  private spell(access: Access): string {
    return this.spellIfKnown(access) ?? "_";
  }

  private spellIfKnown(access: Access): string | undefined {
    return (
      this.found.get(access)?.() ?? this.products.get(access)?.((key) => this.spell(this.field(access, key)))
    );
  }

  private narrowed(of: Access, { key, space }: Choice): Access {
    const access = this.child(of, `${typeof key} ${key}`, () => ({ kind: "narrowed", of }));
    if (space.sharedFields?.length) this.sharedKeys.set(access, keysOf(space.sharedFields));
    return access;
  }

  private field(of: Access, key: string): Access {
    // A shared field is one part, whether it is reached through a case or through the enum.
    if (of.kind === "narrowed" && this.sharedKeys.get(of)?.has(key)) return this.field(of.of, key);
    return this.child(of, key, () => ({ kind: "field", of, key: key as FieldKey }));
  }

  private part(of: Access, kind: "item" | "rest", index: number, isList: boolean): Access {
    return this.child(of, `${kind} ${index}`, () => ({ kind, of, index, isList }));
  }

  private child(of: Access, name: string, make: () => Access): Access {
    return entryOf(
      entryOf(this.children, of, () => new Map<unknown, Access>()),
      name,
      make,
    );
  }
}

/**
 * The outermost part around `access` that any row tests. It comes first, because a `|` or a case there may hide more
 * tests of `access`, and one that is made twice gives paths that no value takes.
 */
function outermostTested(rows: readonly Row[], access: Access): Access {
  const distances = new Map<Access, number>();
  for (let part = access; part.kind !== "subject"; part = part.of) distances.set(part.of, distances.size + 1);
  if (distances.size === 0) return access;
  let [outermost, farthest] = [access, 0];
  for (const { tests } of rows) {
    for (const [own] of tests) {
      const distance = distances.get(own) ?? 0;
      if (distance > farthest) [outermost, farthest] = [own, distance];
    }
  }
  return outermost;
}

function without(row: Row, access: Access, patterns: readonly Pattern[]): Row {
  return { ...row, tests: row.tests.filter(([part, own]) => part !== access || !patterns.includes(own)) };
}

const fieldKeys = new WeakMap<readonly Field[], ReadonlySet<string>>();

function keysOf(fields: readonly Field[]): ReadonlySet<string> {
  let keys = fieldKeys.get(fields);
  if (!keys) fieldKeys.set(fields, (keys = new Set(fields.map(({ name }) => fieldKey(name)))));
  return keys;
}
