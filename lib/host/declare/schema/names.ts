/** The names that scripts know a schema's types and cases by. */

import type { Label } from "../../forms/enum.js";

const SYMBOLS =
  "!Not #Hash $Dollar %Percent &And *Star +Plus -Minus .Dot /Slash :Colon <Less =Equal >Greater ?Question @At ^Caret _Underscore |Or ~Tilde";

/** Gives each name once, and numbers its repeats. */
export class Names {
  private readonly suffixes = new Map<string, number>();

  unused(wanted: string): string {
    const { suffixes } = this;
    let name = wanted;
    let suffix = suffixes.get(wanted.normalize()) ?? 1;
    while (suffixes.has(name.normalize())) name = `${wanted}${++suffix}`;
    suffixes.set(name.normalize(), 1).set(wanted.normalize(), suffix);
    return name;
  }
}

/** `gift_card` is `GiftCard`. Symbols are spelt out where nothing else tells labels apart: `<=` is `LessEqual`. */
export function caseNames(labels: readonly Label[]): string[] {
  const plain = labels.map((label) => capitalised(String(label)));
  const repeated = new Set(plain.toSorted().filter((name, index, all) => name === all[index + 1]));
  const names = new Names();
  return plain.map((name, index) =>
    names.unused(
      repeated.has(name) ? capitalised(String(labels[index]).replace(/[^\p{L}\d]/gu, spelt)) : name,
    ),
  );
}

export function pascalCase(text: string): string {
  return text
    .split(/[^\p{L}\p{Nd}]+/u)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join("");
}

function capitalised(label: string): string {
  const name = pascalCase(label);
  return /^\p{Lu}/u.test(name) ? name : `Case${name}`;
}

function spelt(symbol: string): string {
  return ` ${
    SYMBOLS.split(" ")
      .find((each) => each.startsWith(symbol))
      ?.slice(1) ?? ""
  } `;
}
