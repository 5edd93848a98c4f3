/** Renames variables, parameters, functions and type parameters: the names that `show` does not print. */

import type { Token } from "../../lib/syntax/token.js";
import type { Definition, Given } from "../../lib/syntax/tree.js";
import { BREAKOUTS } from "../programs/names.js";
import { replacement, type Transformation } from "./changes.js";
import type { Survey } from "./survey.js";
import { isWithin, objectsIn } from "./syntax.js";
import { spelled } from "./type-text.js";

/** All the places where one thing is named. */
interface Binding {
  readonly kind: string;
  readonly tokens: readonly Token[];
}

const words = (text: string) => text.split(" ");

const AWKWARD_VALUES = [
  ...words("any as effect extend internal lazy names open private"),
  ...words("end fn infix instance match if true λ"),
  ...words("constructor __proto__ toString undefined null arguments this m d s0 and or var"),
  // The checker's own variables, and the parameters of the library.
  ...words("option value subject item items error rest self result fa f x y a b by key args"),
  ...["größe", "变量", "a b", "a.b", "1st", "_1", "__", "x -- y", "infix x", "x: Int32", ...BREAKOUTS],
];
/** Sugar expands to calls of these. */
const LIBRARY_VALUES = words(
  "show inspect fmap pure map combine compose compare eq add negate has not raise copy",
);
const AWKWARD_TYPES = [
  ...words("A B C E F K V T Self Object Größe"),
  ...words("Option Either IO Array Table String Boolean Int32 Float64 Some None"),
  ...["A B", "A, B", "A[*]", "A.B"],
];

export const renaming: Transformation = {
  name: "renaming",
  kinds: ["variable", "parameter", "function", "type parameter"],
  needsTypes: true,
  changes: (survey, choices) => {
    const taken = new Set(survey.names.map(({ text }) => text));
    return [...values(survey), ...typeParameters(survey)].flatMap(({ kind, tokens }, index) => {
      if (choices.oneIn(4)) return [];
      const isType = kind === "type parameter";
      // After a dot, the functions of the receiver's type come first.
      const isDotted = tokens.some(({ previous }) => previous?.kind === "." || previous?.kind === "?.");
      const fresh = `${isType ? "Ré" : "ré"}named${index}`;
      const pool = isType ? AWKWARD_TYPES : choices.oneIn(3) ? LIBRARY_VALUES : AWKWARD_VALUES;
      const wanted = isDotted || choices.oneIn(3) ? fresh : choices.pick(pool);
      const name = taken.has(wanted) || !fits(wanted, tokens, survey) ? fresh : wanted;
      taken.add(name);
      const spelling = () => {
        const text = choices.oneIn(4) ? name.normalize("NFD") : name;
        return spelled(name) !== name || (name === fresh && choices.oneIn(4)) ? `\`${text}\`` : text;
      };
      return [{ kind, edits: tokens.map((token) => replacement(token, spelling())) }];
    });
  },
};

/** `@args` has a meaning of its own, and not every name in backticks can follow the `$` of a string. */
function fits(name: string, places: readonly Token[], { tokens }: Survey): boolean {
  if (name === "args") return places.every(({ previous }) => previous?.kind !== "@");
  return /^[\p{L}\d_][^"]*$/u.test(name) || places.every((place) => tokens.includes(place));
}

function values(survey: Survey): Binding[] {
  const { names, nodes, tree, subject, targetAt } = survey;
  const functions = nodes.filter((node) => "parameterLists" in node);
  const parameters = functions.flatMap(({ parameterLists }) => parameterLists.flat());
  const methods = nodes.flatMap((node) =>
    node.kind === "class" || node.kind === "instance" ? node.methods : [],
  );
  const kinds = new Map<number, string>();
  for (const { start } of names) {
    const target = targetAt(start);
    if (target && "writes" in target && target.span?.start === start) kinds.set(start, "variable");
  }
  for (const { name } of parameters) kinds.set(name.span.start, "parameter");
  for (const node of functions) if (!methods.includes(node)) kinds.set(node.name.span.start, "function");

  const declarationOf = (token: Token) => {
    if (kinds.has(token.start)) return token.start;
    const target = targetAt(token.start);
    const span = target && ("origin" in target ? target.origin.span : target.span);
    return span?.source.text === subject.source ? span.start : undefined;
  };
  // A spelling stays if something else relies on it, or if it stands anywhere that the checker did not explain.
  const showsParameters = nodes.some((node) => node.kind === "metadata" && !node.target);
  const kept = new Set([
    ...["_", "main", subject.exported],
    ...names.filter(({ start }) => !kinds.has(start) && !targetAt(start)).map(({ text }) => text),
    ...parameters.filter(({ type }) => showsParameters || !type).map(({ name }) => name.text),
    ...functions.map(({ name }) => name.text).filter((name) => isShared(name, survey)),
    ...tree.names.map(({ name }) => name.text),
  ]);
  return [...kinds].flatMap(([start, kind]) => {
    const tokens = names.filter((token) => declarationOf(token) === start);
    return tokens[0] && tokens.every(({ text }) => !kept.has(text) && text === tokens[0]?.text)
      ? [{ kind, tokens }]
      : [];
  });
}

function isShared(name: string, { subject }: Survey): boolean {
  return Object.values(subject.modules).some((text) => text.includes(name));
}

/** The checker does not report these, so they go by their spelling within one definition. */
function typeParameters({ tree, names, nodes, targetAt }: Survey): Binding[] {
  const showsTypes = nodes.some((node) => node.kind === "metadata" && node.property.text === "description");
  if (showsTypes || tree.names.length > 0) return [];
  // The cases that `extend` adds use the parameters of their enum.
  const areShared = (node: Definition) =>
    node.kind === "enum" ? node.isOpen : node.kind === "extend" && node.cases.length > 0;
  return tree.definitions.flatMap((definition) => {
    if (areShared(definition)) return [];
    const givens = objectsIn(definition).flatMap((part) => (part as { givens?: Given[] }).givens ?? []);
    const inside = names.filter((token) => isWithin(token, definition.span));
    return [...new Set(givens.map(({ name }) => name.text))]
      .map((name) => ({ kind: "type parameter", tokens: inside.filter(({ text }) => text === name) }))
      .filter(({ tokens }) => tokens.every(({ start }) => !targetAt(start)));
  });
}
