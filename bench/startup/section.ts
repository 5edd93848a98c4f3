/** What comes before a hot call: loading the package, compiling a script, and the memory that both keep. */

import type { Section, Verdict } from "../section.js";
import { longScript, newRule } from "./compiling.js";
import { bundleSize, firstResult, manyEngines } from "./footprint.js";

const MEASURES: Readonly<Record<string, (name: string) => Verdict | Promise<Verdict>>> = {
  "a never-seen rule": newRule,
  "import to first result": firstResult,
  "10,000 lines": longScript,
  "1,000 engines": manyEngines,
  "bundle size": bundleSize,
};

export const startup: Section = {
  name: "startup",
  benchmarks: Object.keys(MEASURES),
  run: async (chosen) => {
    const verdicts: Verdict[] = [];
    for (const [name, measure] of Object.entries(MEASURES))
      if (chosen.has(name)) verdicts.push(await measure(name));
    return verdicts;
  },
};
