/** Exhaustiveness, reachability and the arm that runs, against trying every value on every pattern. */

import { expect, it } from "vitest";
import { createEngine } from "../lib/index.js";
import { randomPattern, type Pattern } from "./patterns/patterns.js";
import { DEFINITIONS, randomType, type Random, type Type, type Value } from "./patterns/types.js";

const FIRST_SEED = Number(process.env.MATCH_SEED ?? 1);
const RUNS = Number(process.env.MATCH_RUNS ?? 300);

interface Arm extends Pattern {
  readonly guard: boolean | undefined;
}

const engines = { off: createEngine({ jit: "off" }), always: createEngine({ jit: "always" }) };

it("judges and runs a match as brute force does", { timeout: 120_000 + 100 * RUNS }, () => {
  const seen = { complete: 0, incomplete: 0, unreachable: 0 };
  for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
    const random = seeded(seed);
    const type = randomType(random, 1 + random(3));
    const arms = randomArms(random, type);
    const source = program(type, arms);
    const context = `seed ${seed}\n${source}`;
    const diagnostics = engines.off.check(source);
    const withCode = (code: string) => diagnostics.filter((found) => found.code === code);

    const missed = type.values.filter((value) => !isCovered(arms, value));
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    expect(
      errors.map(({ code }) => code),
      `${context}\n${errors[0]?.message}`,
    ).toEqual(missed.length > 0 ? ["non-exhaustive"] : []);

    const unreachable = arms.flatMap((arm, index) =>
      type.values.some((value) => arm.matches(value) && !isCovered(arms.slice(0, index), value))
        ? []
        : [index],
    );
    const firstLine = source.split("\n").indexOf("match subject") + 2;
    expect(
      withCode("unreachable-case").map(({ span }) => span.line - firstLine),
      context,
    ).toEqual(unreachable);

    // The reported pattern goes first, where it shows which values it stands for.
    const [error] = errors;
    const reported = error && (/`(.*)`\.$/.exec(error.message.replace("`match`", ""))?.[1] ?? "_");
    const cases =
      reported === undefined ? arms : [...arms, { text: "_", guard: undefined, matches: () => true }];
    expect(armsTaken(seed, type, cases), context).toEqual(
      type.values.map((value) => cases.findIndex((arm) => arm.guard !== false && arm.matches(value))),
    );
    if (reported !== undefined) {
      const taken = armsTaken(seed, type, [{ text: reported }, { text: "_" }]);
      const named = type.values.filter((_, index) => taken[index] === 0);
      expect(named, `${context}\n${reported} matches nothing`).not.toEqual([]);
      expect(
        named.filter((value) => !missed.includes(value)),
        `${context}\n${reported} is covered`,
      ).toEqual([]);
    }
    seen[error ? "incomplete" : "complete"]++;
    if (unreachable.length > 0) seen.unreachable++;
  }
  for (const [kind, count] of Object.entries(seen))
    expect(count, kind).toBeGreaterThanOrEqual(Math.floor(RUNS / 10));
});

/** Often goes on until nothing is missed, since random patterns seldom cover a type by themselves. */
function randomArms(random: Random, type: Type): Arm[] {
  const arms: Arm[] = [];
  const add = (pattern: Pattern) =>
    arms.push({ ...pattern, guard: random(6) === 0 ? random(2) === 0 : undefined });
  for (let count = 1 + random(4); count > 0; count--) add(randomPattern(random, type));
  for (let tries = random(2) * 60; tries > 0 && arms.length < 12; tries--) {
    const pattern = randomPattern(random, type);
    const isUseful = type.values.some((value) => pattern.matches(value) && !isCovered(arms, value));
    if (isUseful && pattern.text !== "_") add(pattern);
  }
  return arms;
}

function isCovered(arms: readonly Arm[], value: Value): boolean {
  return arms.some((arm) => arm.guard === undefined && arm.matches(value));
}

type Case = Pick<Arm, "text"> & Partial<Pick<Arm, "guard">>;

function program(type: Type, cases: readonly Case[]): string {
  const lines = cases.map(
    ({ text, guard }, index) =>
      `case ${text}${guard === undefined ? "" : ` if ${guard ? "yes" : "!yes"}`} => ${index}`,
  );
  return `${DEFINITIONS}fn arm: (subject: ${type.text}, yes: Boolean) => Int32\nmatch subject\n${lines.join("\n")}\nend match\nend fn\n`;
}

function armsTaken(seed: number, type: Type, cases: readonly Case[]): unknown {
  const values = `let values: Array[${type.text}] := {${type.values.map(({ text }) => text).join(", ")}}`;
  const source = `${program(type, cases)}${values}\nvalues.map(value => arm(value, true))`;
  try {
    return engines[seed % 4 === 0 ? "always" : "off"].compile(source).run();
  } catch (cause) {
    throw new Error(`seed ${seed}\n${source}`, { cause });
  }
}

/** A linear congruential generator, of which only the high bits are used. */
function seeded(seed: number): Random {
  let state = Math.imul(seed, 0x9e3779b1) ^ (seed >>> 3);
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}
