/** Small types, each with a list of values that stands for all it can hold: no pattern tells a longer list apart. */

/** Picks a whole number below `bound`. */
export type Random = (bound: number) => number;

export interface Value {
  /** An expression for it. */
  readonly text: string;
  /** A literal, a case or a record by its name, `()` for a tuple or an anonymous record, or `{}`. */
  readonly head: string;
  readonly parts: readonly Value[];
  readonly labels: readonly string[];
  /** The names of its outermost type, and of its case. */
  readonly families: readonly string[];
}

/** A record, a tuple or a case. */
export interface Form {
  readonly head: string;
  readonly fields: readonly (readonly [label: string, Type])[];
  readonly isLabelled?: boolean;
}

export type Type = { readonly text: string; readonly family: string; readonly values: readonly Value[] } & (
  | { readonly kind: "scalar"; readonly literals: readonly string[] }
  | { readonly kind: "forms"; readonly forms: readonly Form[]; readonly shared?: Form["fields"] }
  | { readonly kind: "sequence"; readonly item: Type }
  | { readonly kind: "union"; readonly members: readonly Type[] }
);

/** The most items that a pattern names. */
export const MAX_ITEMS = 2;
const MAX_VALUES = 90;

export const DEFINITIONS = `
type Level := Int32 in 1..3
enum Color
    object Red
    object Green
    object Blue
end enum
enum Shape (solid: Boolean)
    record Dot ()
    record Line (dashed: Boolean)
    record Ring (color: Color)
end enum
given A, B
record Pair (left: A, right: B)
`;

export function pick<T>(random: Random, items: readonly T[]): T {
  const item = items[random(items.length)];
  if (item === undefined) throw new Error("There is nothing to pick from.");
  return item;
}

export function randomType(random: Random, depth: number): Type {
  for (;;) {
    const type =
      depth === 0 ? pick(random, LEAVES) : compound(random, () => randomType(random, random(depth)));
    if (type.values.length <= MAX_VALUES) return type;
  }
}

function compound(random: Random, part: () => Type): Type {
  const union = (): Type => {
    const candidates = [
      pick(random, [INT32, LEVEL]),
      STRING,
      BOOLEAN,
      option(part()),
      tuple([part(), part()]),
    ];
    candidates.push(sequence("Array", pick(random, [BOOLEAN, COLOR])));
    candidates.push(
      ...pick(random, [[COLOR], [colorCase("Green"), colorCase("Red")], [SHAPE], [record(BOOLEAN, part())]]),
    );
    // Two members with fields would leave open which of them a bracketed pattern is for.
    const members = Array.from({ length: 2 + random(2) }, () =>
      candidates.splice(random(candidates.length), 1),
    ).flat();
    return members.some(({ family }) => family === "record")
      ? unionOf(members.filter(({ family }) => family !== "tuple"))
      : unionOf(members);
  };
  return pick(random, [
    () => tuple([part(), part()]),
    () => tuple([part(), part(), part()]),
    () => option(part()),
    () => either(part(), part()),
    () => pair(part(), part()),
    () => record(part(), part()),
    () => sequence(pick(random, ["Array", "List"]), pick(random, [BOOLEAN, COLOR, option(BOOLEAN), INT32])),
    union,
    union,
  ])();
}

export function unionOf(members: readonly Type[]): Type {
  const [only] = members;
  if (only && members.length === 1) return only;
  const text = members.map((member) => member.text).join(" | ");
  const values = members.flatMap((member) =>
    member.values.map((value) => ({ ...value, text: `(${value.text} :: ${member.text})` })),
  );
  return { kind: "union", text, family: "union", members, values };
}

/** `others` are values that no generated pattern names, but a reported one may. */
function scalar(text: string, family: string, literals: string[], others: string[] = []): Type {
  const values = [...literals, ...others].map((head) => ({
    text: head,
    head,
    parts: [],
    labels: [],
    families: [family],
  }));
  return { kind: "scalar", text, family, literals, values };
}

function withForms(text: string, family: string, forms: Form[], shared?: Form["fields"]): Type {
  const values = forms.flatMap(({ head, fields, isLabelled }) =>
    combinations(fields.map(([, type]) => type.values)).map((parts): Value => {
      const labels = fields.map(([label]) => label);
      const args = parts.map((part, index) => (isLabelled ? `${labels[index]} := ${part.text}` : part.text));
      const text = `${head === "()" ? "" : head}${args.length > 0 ? `(${args.join(", ")})` : ""}`;
      return { text, head, parts, labels, families: [family, head] };
    }),
  );
  return { kind: "forms", text, family, forms, shared, values };
}

/** Stops early once there are too many for a type to be used. */
function combinations(lists: readonly (readonly Value[])[]): Value[][] {
  return lists.reduce<Value[][]>(
    (rows, list) => rows.slice(0, MAX_VALUES + 1).flatMap((row) => list.map((value) => [...row, value])),
    [[]],
  );
}

function tuple(items: Type[]): Type {
  const fields = items.map((item, index) => [`_${index + 1}`, item] as const);
  return withForms(`(${items.map(({ text }) => text).join(", ")})`, "tuple", [{ head: "()", fields }]);
}

function record(a: Type, b: Type): Type {
  const form: Form = {
    head: "()",
    fields: [
      ["a", a],
      ["b", b],
    ],
    isLabelled: true,
  };
  return withForms(`(a: ${a.text}, b: ${b.text})`, "record", [form]);
}

function pair(left: Type, right: Type): Type {
  return withForms(`Pair[${left.text}, ${right.text}]`, "Pair", [
    {
      head: "Pair",
      fields: [
        ["left", left],
        ["right", right],
      ],
    },
  ]);
}

function option(content: Type): Type {
  return withForms(`Option[${content.text}]`, "Option", [
    { head: "Some", fields: [["value", content]] },
    { head: "None", fields: [] },
  ]);
}

function either(left: Type, right: Type): Type {
  return withForms(`Either[${left.text}, ${right.text}]`, "Either", [
    { head: "Left", fields: [["value", left]] },
    { head: "Right", fields: [["value", right]] },
  ]);
}

function sequence(name: string, item: Type): Type {
  // A reported pattern may have one item more than any that is written.
  const values = Array.from({ length: MAX_ITEMS + 2 }, (_, length) =>
    combinations(Array<readonly Value[]>(length).fill(item.values)),
  )
    .flat()
    .map((parts) => {
      const text = `{${parts.map((part) => part.text).join(", ")}}`;
      return { text, head: "{}", parts, labels: [], families: [name] };
    });
  return { kind: "sequence", text: `${name}[${item.text}]`, family: name, item, values };
}

function colorCase(head: string): Type {
  const type = withForms(head, "Color", [{ head, fields: [] }]);
  return { ...type, family: head };
}

const BOOLEAN = scalar("Boolean", "Boolean", ["true", "false"]);
const INT32 = scalar("Int32", "number", ["0", "1"], ["2"]);
const LEVEL = scalar("Level", "number", ["1", "2", "3"]);
const STRING = scalar("String", "String", ['""'], ['"other"']);
const COLOR = withForms(
  "Color",
  "Color",
  ["Red", "Green", "Blue"].map((head) => ({ head, fields: [] })),
);
const SOLID = ["solid", BOOLEAN] as const;
const SHAPE = withForms(
  "Shape",
  "Shape",
  [
    { head: "Dot", fields: [SOLID] },
    { head: "Line", fields: [SOLID, ["dashed", BOOLEAN]] },
    { head: "Ring", fields: [SOLID, ["color", COLOR]] },
  ],
  [SOLID],
);
const LEAVES = [BOOLEAN, BOOLEAN, BOOLEAN, COLOR, SHAPE, INT32, LEVEL, STRING];
