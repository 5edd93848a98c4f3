/** Random patterns for a type, each with a plain test of whether a value matches it. */

import { MAX_ITEMS, pick, unionOf, type Form, type Random, type Type, type Value } from "./types.js";

export interface Pattern {
  readonly text: string;
  readonly matches: (value: Value) => boolean;
}

const WILDCARD: Pattern = { text: "_", matches: () => true };

export function randomPattern(random: Random, type: Type, depth = 0): Pattern {
  if (random(depth === 0 ? 12 : 3) === 0) return WILDCARD;
  if (depth > 3 || random(depth === 0 ? 3 : 5) > 0) return refutable(random, type, depth);
  const options = Array.from({ length: 2 + random(2) }, () => refutable(random, type, depth + 1));
  const text = options.map((option) => option.text).join(" | ");
  return {
    text: depth === 0 || random(2) === 0 ? text : `(${text})`,
    matches: (value) => options.some((option) => option.matches(value)),
  };
}

function refutable(random: Random, type: Type, depth: number): Pattern {
  const part = (own: Type): Pattern => randomPattern(random, own, depth + 1);
  switch (type.kind) {
    case "scalar": {
      const text = pick(random, type.literals);
      return { text, matches: ({ head }) => head === text };
    }
    case "forms": {
      if (type.shared && random(3) === 0)
        return fields(random, { head: "()", fields: type.shared, isLabelled: true }, part);
      const form = pick(random, type.forms);
      const inner = fields(random, form, part);
      const own: Pattern = {
        text: inner.text,
        matches: (value) => value.head === form.head && inner.matches(value),
      };
      if (random(6) > 0) return own;
      return type.family === "Shape"
        ? typed(own, form.head, [form.head])
        : typed(own, type.text, [type.family]);
    }
    case "sequence": {
      const items = Array.from({ length: random(MAX_ITEMS + 1) }, () => part(type.item));
      const hasRest = random(2) === 0;
      return {
        text: `{${[...items.map(({ text }) => text), ...(hasRest ? [".._"] : [])].join(", ")}}`,
        matches: ({ parts }) =>
          (hasRest ? parts.length >= items.length : parts.length === items.length) &&
          items.every((item, index) => item.matches(parts[index] as Value)),
      };
    }
    case "union": {
      const member = pick(random, type.members);
      if (random(2) === 0) {
        const inner = refutable(random, member, depth + 1);
        return {
          text: inner.text,
          matches: (value) => value.families.includes(member.family) && inner.matches(value),
        };
      }
      if (member.family === "Red" && random(2) === 0) return typed(WILDCARD, "Color", ["Color"]);
      const members = [...new Set([member, pick(random, type.members)])];
      const tested = unionOf(members);
      return typed(
        random(2) === 0 ? WILDCARD : part(tested),
        tested.text,
        members.map(({ family }) => family),
      );
    }
  }
}

function typed(inner: Pattern, type: string, families: readonly string[]): Pattern {
  return {
    text: `((${inner.text}): (${type}))`,
    matches: (value) => families.some((family) => value.families.includes(family)) && inner.matches(value),
  };
}

/** By position, or by name with some left out. */
function fields(random: Random, form: Form, part: (type: Type) => Pattern): Pattern {
  const name = form.head === "()" ? "" : form.head;
  if (form.fields.length === 0) return { ...WILDCARD, text: name };
  const isLabelled = form.isLabelled ?? (name !== "" && random(3) === 0);
  const kept = isLabelled ? form.fields.slice(random(form.fields.length)).toReversed() : form.fields;
  const parts = kept.map(([label, type]) => ({ label, ...part(type) }));
  return {
    text: `${name}(${parts.map(({ label, text }) => (isLabelled ? `${label} := ${text}` : text)).join(", ")})`,
    matches: (value) =>
      parts.every(({ label, matches }) => matches(value.parts[value.labels.indexOf(label)] as Value)),
  };
}
