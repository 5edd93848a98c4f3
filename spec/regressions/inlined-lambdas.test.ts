import { expect, test } from "vitest";
import { observer } from "../tiers/observe.js";

const SOURCE = `
given A
class Spans
    fn spans: (value: A) => Array[Range]
end class

instance Spans[Boolean]
    fn spans: (value: Boolean) => Array[Range]
        {0.to(1), 0.to(1)}
    end fn
end instance

let all := ({false} :: Array[any Spans]).map(one => spans(one))[1] ++ {0.to(1), 0.to(1), 0.to(1)}
all.map(span => false).filter(kept => false).fold(true, (so_far, kept) => so_far)`;

test("a lambda that the library calls is in the trace, wherever fuel runs out", async () => {
  const [interpreted, compiled] = [observer(SOURCE, "off"), observer(SOURCE, "always")];
  const { fuel: needed } = await interpreted();
  const innermost = new Set<string | undefined>();
  for (let fuel = 1; fuel < needed; fuel++) {
    const expected = await interpreted({ fuel });
    expect(await compiled({ fuel })).toEqual(expected);
    innermost.add(expected.error?.trace[0]);
  }
  expect(innermost).toContain("<lambda>:14");
});
