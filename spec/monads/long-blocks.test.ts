import { describe, expect, test } from "vitest";
import { createEngine } from "../../lib/index.js";

const STATE = `
given A
record Counting (run: (Int32) => (A, Int32))
instance Monad[Counting]
    given A
    fn pure: (value: A) => Counting[A]
        Counting(count => (value, count))
    end fn
    given A, B
    fn fmap: (first: Counting[A])(next: (A) => Counting[B]) => Counting[B]
        fn run: (count: Int32) => (B, Int32)
            let (value, later) := first.run(count)
            next(value).run(later)
        end fn
        Counting(run)
    end fn
end instance
let tick := Counting((count: Int32) => (count, count + 1))`;

describe.each(["off", "always"] as const)("a long `do` over any monad, with jit %s", (jit) => {
  const evaluate = (source: string) => createEngine({ jit }).evaluate(source);

  test.each([63, 64, 65, 129, 300])("keeps every kind of variable through %i steps", (steps) => {
    const source = `
      let outer := 1000
      do
          (a, b) <- {(1, 2), (3, 4)}
          mut items := {10, 20}
          fn even: (n: Int32) => Boolean
              n = 0 || odd(n - 1)
          end fn
          fn odd: (n: Int32) => Boolean
              n != 0 && even(n - 1) && a > 0
          end fn
          let sum := 0
          ${"sum <- {sum + b}\n".repeat(steps - 2)}
          last <- {5, 6}
          return (outer + a + items[2], sum, odd(a), last)
      end do`;
    const turns = steps - 2;
    expect(evaluate(source)).toEqual([
      [1021, 2 * turns, true, 5],
      [1021, 2 * turns, true, 6],
      [1023, 4 * turns, true, 5],
      [1023, 4 * turns, true, 6],
    ]);
  });

  test("runs each of 5,000 steps once and in order, within the default depth", () => {
    const body = `first <- tick\n${"tick\n".repeat(4998)}last <- tick\nreturn (first, last)`;
    expect(evaluate(`${STATE}\n(do\n${body}\nend do).run(0)`)).toEqual([[0, 4999], 5000]);
  });

  test("still refuses an early `return`", () => {
    const source = `do\nx <- {1}\nif x = 2 then return 0 end if\n${"_ <- {1}\n".repeat(100)}return x\nend do`;
    expect(createEngine({ jit }).check(source)).toMatchObject([{ code: "misplaced", span: { line: 3 } }]);
  });
});
