import { expect, test } from "vitest";
import { createEngine } from "../../lib/index.js";

test.each(["off", "always"] as const)(
  "the run that builds a constant needs no depth for it, with jit %s",
  (jit) => {
    const script = createEngine({ jit }).compile("const sizes: Set[Int32] := {1, 2}\nsizes.length");
    expect(script.run({}, { limits: { depth: 1 } })).toBe(2);
  },
);
