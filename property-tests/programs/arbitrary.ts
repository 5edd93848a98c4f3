/** Turns a function of `Choices` into a fast-check arbitrary, which shrinks by simplifying the choices. */

import fc from "fast-check";
import { Choices, NO_CHOICES, type ChoiceTree } from "./choices.js";

/** Shrinking keeps only what makes `sizeOf` smaller, so it always ends. */
export function fromChoices<T>(make: (choices: Choices) => T, sizeOf: (value: T) => number): fc.Arbitrary<T> {
  return new ChoiceArbitrary(make, sizeOf);
}

interface Origin {
  readonly tree: ChoiceTree;
  /** The node at which the last simplification was found. The search goes on from there. */
  readonly position: number;
}

class ChoiceArbitrary<T> extends fc.Arbitrary<T> {
  constructor(
    private readonly make: (choices: Choices) => T,
    private readonly sizeOf: (value: T) => number,
  ) {
    super();
  }

  generate(random: fc.Random): fc.Value<T> {
    return this.valueOf(new Choices(random), 0);
  }

  canShrinkWithoutContext(_value: unknown): _value is T {
    return false;
  }

  shrink(value: T, origin: unknown): fc.Stream<fc.Value<T>> {
    return fc.stream(this.smaller(this.sizeOf(value), origin as Origin));
  }

  private *smaller(size: number, { tree, position }: Origin): Generator<fc.Value<T>> {
    const nodes = [...nodesOf(tree, (root) => root)];
    for (let step = 0; step < nodes.length; step++) {
      const index = (position + step) % nodes.length;
      const { node, replace } = nodes[index] as Place;
      for (const simpler of simplifications(node)) {
        const candidate = this.valueOf(new Choices(undefined, replace(simpler)), index);
        if (this.sizeOf(candidate.value) < size) yield candidate;
      }
    }
  }

  private valueOf(choices: Choices, position: number): fc.Value<T> {
    return new fc.Value(this.make(choices), { tree: choices.made, position } satisfies Origin);
  }
}

interface Place {
  readonly node: ChoiceTree;
  /** The whole tree, with another node in this place. */
  readonly replace: (node: ChoiceTree) => ChoiceTree;
}

function* nodesOf(node: ChoiceTree, replace: Place["replace"]): Generator<Place> {
  yield { node, replace };
  for (const [index, child] of node.children.entries()) {
    yield* nodesOf(child, (other) => replace({ ...node, children: node.children.with(index, other) }));
  }
}

/** The boldest come first. */
function* simplifications(node: ChoiceTree): Generator<ChoiceTree> {
  const { picks, children } = node;
  yield NO_CHOICES;
  if (node.lottery) yield* descendantsOf(node).filter(({ lottery }) => lottery === node.lottery);
  for (const index of children.keys()) yield { picks, children: children.toSpliced(index, 1) };
  for (const [index, pick] of picks.entries()) {
    if (pick > 0) yield { picks: picks.with(index, 0), children };
  }
}

function descendantsOf({ children }: ChoiceTree): ChoiceTree[] {
  return children.flatMap((child) => [child, ...descendantsOf(child)]);
}
