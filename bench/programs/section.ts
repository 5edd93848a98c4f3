/** Whole programs on Ava's two tiers, beside plain JavaScript, QuickJS and Lua. */

import { createEngine } from "avascript";
import {
  compare,
  geometricMean,
  LIMITS,
  meanAndWorst,
  ratioVerdict,
  times,
  type Section,
  type Verdict,
} from "../section.js";
import { PROGRAMS } from "./all.js";
import { inQuickJs, inWasmoon } from "./peers.js";
import type { Program, Run } from "./program.js";

/** How many times as long as Ava's generated code the others take, and it than JavaScript. */
interface Ratios {
  readonly name: string;
  readonly overJavaScript: number;
  readonly underQuickJs: number;
  readonly underWasmoon: number;
  readonly interpretedOverQuickJs: number;
}

export const programs: Section = {
  name: "programs",
  benchmarks: PROGRAMS.map(({ name }) => name),
  run: async (chosen) => {
    const all: Ratios[] = [];
    for (const program of PROGRAMS) if (chosen.has(program.name)) all.push(await measure(program));
    return verdictsOn(all);
  },
};

async function measure(program: Program): Promise<Ratios> {
  const { name, size } = program;
  const sized = (run: Run) => () => run(size);
  const time = compare(name, {
    JavaScript: sized(program.javascript()),
    Ava: sized(inAva(program, "auto")),
    "Ava, interpreted": sized(inAva(program, "off")),
    QuickJS: sized(await inQuickJs(program)),
    wasmoon: sized(await inWasmoon(program)),
  });
  return {
    name,
    overJavaScript: time.Ava / time.JavaScript,
    underQuickJs: time.QuickJS / time.Ava,
    underWasmoon: time.wasmoon / time.Ava,
    interpretedOverQuickJs: time["Ava, interpreted"] / time.QuickJS,
  };
}

function inAva({ ava }: Program, jit: "auto" | "off"): Run {
  const script = createEngine({ jit, limits: LIMITS }).compile(ava);
  return (size) => script.call("run", [size]) as number | string;
}

function verdictsOn(all: readonly Ratios[]): Verdict[] {
  type Ratio = Exclude<keyof Ratios, "name">;
  const mean = (key: Ratio): number => geometricMean(all.map((ratios) => ratios[key]));
  const leads = (["underQuickJs", "underWasmoon"] as const).map((key): Verdict => {
    const lead = Math.min(...all.map((ratios) => ratios[key]));
    const found = `${times(lead)} (${all.find((ratios) => ratios[key] === lead)?.name ?? ""})`;
    const measure = `Programs against ${key === "underQuickJs" ? "QuickJS" : "wasmoon"}, least lead`;
    return { measure, target: "ahead on each", found, isMet: lead > 1 };
  });
  return [
    ...meanAndWorst(
      "Programs against JavaScript",
      all.map(({ name, overJavaScript }) => [name, overJavaScript]),
      1.3,
      2,
    ),
    ratioVerdict("Programs, interpreted, against QuickJS, geometric mean", mean("interpretedOverQuickJs"), 1),
    {
      measure: "Programs against QuickJS, geometric mean",
      target: "at least 10x faster",
      found: `${times(mean("underQuickJs"))} faster`,
      isMet: mean("underQuickJs") >= 10,
    },
    ...leads,
  ];
}
