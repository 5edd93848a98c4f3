import { describe, expect, test } from "vitest";
import { createEngine, t } from "../../lib/index.js";
import { regex } from "../../lib/regex.js";
import { TIERS } from "../library/run.js";

describe.each(TIERS)("jit: %s", (jit) => {
  test("ava.regex is there only if the host adds it", () => {
    const source = "import ava.regex\nregex.find_all('#(\\w+)', post).map(tag => tag.groups[1] ?? \"\")";
    const options = { inputs: { post: t.string }, output: t.array(t.string) };
    expect(createEngine({ jit }).check(source, options)[0]?.code).toBe("unknown-name");
    const script = createEngine({ jit, extensions: [regex] }).compile(source, options);
    expect(script.run({ post: "#ava and #regex" })).toEqual(["ava", "regex"]);
  });

  describe("now", () => {
    const source =
      "import ava.time.*\nlet read := now()\nfirst <- read\nsecond <- read\nshow((first, second))";
    const runWith = (clock: () => number) => createEngine({ jit }).compile(source).run({}, { clock });

    test("reads the host's clock each time it is run", () => {
      let time = 0;
      expect(runWith(() => (time += 1000))).toBe("(1970-01-01T00:00:01Z, 1970-01-01T00:00:02Z)");
    });

    test("blames the host for a clock that fails", () => {
      const cause = new Error("stopped");
      const stopped = () => {
        throw cause;
      };
      expect(() => runWith(stopped)).toThrow(expect.objectContaining({ code: "host-error", cause }));
      expect(() => runWith(() => NaN)).toThrow(expect.objectContaining({ code: "host-error" }));
    });
  });
});
