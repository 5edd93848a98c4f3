/** Runs the benchmarks, and prints each measure beside its target. Arguments name sections or benchmarks. */

import { cpus } from "node:os";
import { everyday } from "./everyday/section.js";
import { programs } from "./programs/section.js";
import { rules } from "./rules/section.js";
import type { Section, Verdict } from "./section.js";
import { startup } from "./startup/section.js";

const SECTIONS: readonly Section[] = [programs, everyday, rules, startup];

const words = process.argv.slice(2);
const unknown = words.find((word) => SECTIONS.every((section) => chosenIn(section, [word]).size === 0));
if (unknown !== undefined) {
  console.error(`No section or benchmark is called "${unknown}". There are:`);
  for (const { name, benchmarks } of SECTIONS) console.error(`  ${name}: ${benchmarks.join("; ")}`);
  process.exit(1);
}

console.log(`Node ${process.versions.node}, ${cpus()[0]?.model ?? "unknown processor"}`);
const verdicts: Verdict[] = [];
for (const section of SECTIONS) {
  const chosen = chosenIn(section, words);
  if (chosen.size > 0) verdicts.push(...(await section.run(chosen)));
}
printVerdicts(verdicts);

function chosenIn({ name, benchmarks }: Section, wanted: readonly string[]): Set<string> {
  const isWhole = wanted.length === 0 || wanted.includes(name);
  return new Set(benchmarks.filter((own) => isWhole || wanted.some((word) => own.includes(word))));
}

function printVerdicts(all: readonly Verdict[]): void {
  const rows = [
    ["Measure", "Target", "Found", ""],
    ...all.map(({ measure, target, found, isMet }) => [measure, target, found, isMet ? "met" : "NOT MET"]),
  ];
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  console.log();
  for (const row of rows) {
    const cells = row.map((cell, column) => cell.padEnd(widthOf(column)));
    console.log(cells.join("   ").trimEnd());
  }
}
