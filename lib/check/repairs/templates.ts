/** Writes Ava from a template and the user's own code, with brackets only where precedence needs them. */

import {
  ADJACENT,
  COMPARISON,
  DEFAULT,
  isCloser,
  isDot,
  isOpener,
  itemsOf,
  outerPieces,
  piecesOf,
  PREFIX,
  PRIMARY,
  SEPARATOR,
  type Piece,
} from "./pieces.js";

/**
 * The code that each capital of a pattern stands for. `A` to `F` are expressions, `M` and `N` whole numbers, `S` and `T`
 * strings, `X` and `Y` names, `R` a regular expression, `K` a comment, and `V` and `Z` anything, commas included. `W` is
 * the whole match.
 */
export type Holes = Readonly<Record<Letter, string>>;
type Letter =
  "A" | "B" | "C" | "D" | "E" | "F" | "K" | "M" | "N" | "R" | "S" | "T" | "V" | "W" | "X" | "Y" | "Z";

const SHIFT = /(?<=[([])(-?)([A-Z]) ([-+]) (\d)(?=[)\]])/g;
const GUARD = /\b([A-Z])@(\w+)/g;

/** A shifted position, such as `(B + 1)`, is worked out if it can be. `A@String` is `A`. */
export function fill(template: string, holes: Partial<Holes>): string {
  const codeOf = (name: string): string | undefined =>
    name.length === 1 ? holes[name as Letter] : undefined;
  const text = withFreshNames(template, Object.values(holes).join(" "))
    .replace(GUARD, "$1")
    .replace(SHIFT, (whole, ...[sign, name = "", operator, by]: string[]) => {
      const code = codeOf(name) ?? "";
      return /^\d{1,9}$/.test(code) ? String(Number(`${sign}${code}`) + Number(`${operator}${by}`)) : whole;
    });
  const pieces = piecesOf(text);
  let [result, done] = ["", 0];
  pieces.forEach(({ text: name, start, end }, index) => {
    const code = codeOf(name);
    if (code === undefined) return;
    const isBare = name === "V" || name === "Z";
    // A block brings its own blanks.
    const gap = text.slice(done, start);
    result +=
      (/^\s/.test(code) ? gap.trimEnd() : gap) +
      (isBare ? code : between(pieces[index - 1], code, pieces[index + 1]));
    done = end + Number(/\s$/.test(code) && text[end] === " ");
  });
  return result + text.slice(done);
}

/** A template's lambda must not capture a variable of the user's code. */
function withFreshNames(template: string, code: string): string {
  const name = /\b[a-z]+(?= =>)/.exec(template)?.[0];
  if (name === undefined) return template;
  const taken = new Set(code.match(/\w+/g));
  let fresh = name;
  for (let count = 2; taken.has(fresh); count++) fresh = `${name}${count}`;
  return template.replace(new RegExp(`(?<![.\\w])${name}\\b`, "g"), fresh);
}

/** For a template that is right only if `A@String` is a String: code that compiles just then. */
export function fillProbe(template: string, holes: Partial<Holes>): string | undefined {
  const probe = template.replace(GUARD, "($1 :: $2)").replace(/:: (Option|Array)\)/g, ":: $1[_])");
  return probe === template ? undefined : fill(probe, holes);
}

/** The items of a list, with an operator between them. */
export function joinedBy(operator: string, list: string): string {
  const [first = "", ...rest] = itemsOf(list);
  return rest.reduce((A, B) => fill(`A ${operator} B`, { A, B }), first);
}

/** Puts `prefix` before each of the chosen variables. */
export function withPrefix(prefix: string, code: string, isChosen: (name: string) => boolean): string {
  const variables = piecesOf(code).filter(({ kind, power, text }, index, all) => {
    const isMember = all.slice(index - 1, index).some(isDot);
    return (
      kind === "word" && power >= ADJACENT && !isMember && all[index + 1]?.text !== "(" && isChosen(text)
    );
  });
  return variables.reduceRight((text, { start }) => text.slice(0, start) + prefix + text.slice(start), code);
}

/** `code`, in brackets if its neighbours would otherwise take a part of it. */
export function between(before: Piece | undefined, code: string, after: Piece | undefined): string {
  const own = outerPieces(code).reduce((least, { power }) => Math.min(least, power), PRIMARY);
  const left = !before || isOpener(before) || isDot(before) ? SEPARATOR : before.power;
  const right = !after || isCloser(after) ? SEPARATOR : after.power;
  const isLoose = (power: number, bindsEqual: boolean): boolean =>
    power > SEPARATOR && own < PRIMARY && (own < power || (own === power && bindsEqual));
  const isAlone = left === SEPARATOR && right === SEPARATOR;
  // Few readers know how tightly `??` binds.
  const isUnclear = own === DEFAULT && !isAlone && left !== DEFAULT && right !== DEFAULT;
  if (isUnclear || isLoose(left, true) || isLoose(right, own === COMPARISON || own === PREFIX))
    return `(${code})`;
  return isAlone && isGroup(code) ? code.slice(1, -1) : code;
}

/** Whether it is one pair of brackets that only groups. */
function isGroup(code: string): boolean {
  const isBracketed = code.startsWith("(") && outerPieces(code).length === 1;
  return (
    isBracketed &&
    code !== "()" &&
    !outerPieces(code.slice(1, -1)).some(({ text }) => [",", "::", ":=", "for"].includes(text))
  );
}
