/**
 * Every decision of the generator is a number from here, and zero is always the simplest. The numbers are kept
 * as a tree with a node for each part of the program, so that simplifying one part leaves the others as they were.
 */

import type { Random } from "fast-check";

export interface ChoiceTree {
  readonly picks: number[];
  readonly children: ChoiceTree[];
  /** Parts that drew from the same lottery, such as two statements, can stand for each other. */
  lottery?: object;
}

export const NO_CHOICES: ChoiceTree = { picks: [], children: [] };

export class Choices {
  /** What has been chosen so far. Replaying it gives the same program. */
  readonly made: ChoiceTree = { picks: [], children: [] };
  private node: ChoiceTree = this.made;

  /** Without `random`, choices are replayed, and are zero where `replayed` has none that fits. */
  constructor(
    private readonly random: Random | undefined,
    private replayed: ChoiceTree = NO_CHOICES,
  ) {}

  /** Both ends are included. */
  between(low: number, high: number): number {
    const pick = this.random?.nextInt(0, high - low) ?? Math.min(this.next(), high - low);
    return low + this.record(pick);
  }

  pick<T>(options: readonly T[]): T {
    return options[this.between(0, options.length - 1)] as T;
  }

  /** False is the simpler answer. */
  oneIn(times: number): boolean {
    return this.record(this.random ? Number(this.random.nextInt(1, times) === 1) : this.next()) > 0;
  }

  /** The first option must always be allowed. An index is recorded, so it means the same in any place. */
  weighted<T>(lottery: Lottery<T>, isAllowed: (option: T) => boolean): T {
    const { options, tickets } = lottery;
    this.node.lottery = lottery;
    for (;;) {
      const index = this.random ? (tickets[this.random.nextInt(0, tickets.length - 1)] ?? 0) : this.next();
      const option = options[index];
      if (option !== undefined && isAllowed(option)) return options[this.record(index)] as T;
      if (!this.random) return options[this.record(0)] as T;
    }
  }

  /** Makes a part that can be simplified on its own. */
  part<T>(make: () => T): T {
    const { node, replayed } = this;
    this.replayed = replayed.children[node.children.length] ?? NO_CHOICES;
    node.children.push((this.node = { picks: [], children: [] }));
    const made = make();
    this.node = node;
    this.replayed = replayed;
    return made;
  }

  /** Makes a list from which any item can be dropped. */
  many<T>(least: number, most: number, make: (index: number) => T): T[] {
    return this.part(() => {
      const count =
        this.random?.nextInt(least, most) ?? Math.max(least, Math.min(this.replayed.children.length, most));
      return Array.from({ length: count }, (_, index) => this.part(() => make(index)));
    });
  }

  private next(): number {
    return this.replayed.picks[this.node.picks.length] ?? 0;
  }

  private record(pick: number): number {
    this.node.picks.push(pick);
    return pick;
  }
}

export interface Lottery<T> {
  readonly options: readonly T[];
  /** The index of each option, as many times as its weight. */
  readonly tickets: readonly number[];
}

export function lotteryOf<T extends { readonly weight: number }>(options: readonly T[]): Lottery<T> {
  return { options, tickets: options.flatMap(({ weight }, index) => Array<number>(weight).fill(index)) };
}
