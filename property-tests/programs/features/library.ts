/** Calls of the standard library, chosen by matching the wanted type against each function's declared result. */

import { commas, lines } from "../code.js";
import { always, exact, statement, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { applied, BOOLEAN, is, isData, Reach, UNIT, type Type } from "../types.js";
import { arrayOf, listOf, RANGE, setOf, tableOf } from "./collections.js";
import { isInIo } from "./effects.js";
import { COMPARISON, eitherOf, objectsOf, optionOf } from "./enums.js";
import { functionOf } from "./functions.js";
import { defineMutable, write } from "./mutation.js";
import { INT32, isNumber, NUMBERS_BY_WIDTH } from "./numbers.js";
import { tupleOf } from "./records.js";
import { signaturesOf, type Signature, type Term } from "./signatures.js";
import { STRING } from "./strings.js";

/** A type that needs an import is never taken to another file. */
function imported(head: string, args: Type[], build: (scope: Scope) => string): Type {
  const reach = Math.max(Reach.file, ...args.map((type) => type.reach)) as Reach;
  return applied(head, args, { reach, isConstant: false, build });
}

const FIXED_TYPES = [
  ...[...NUMBERS_BY_WIDTH, BOOLEAN, STRING, RANGE, COMPARISON],
  objectsOf("Where", "Anywhere", "Start", "End"),
  {
    ...objectsOf("Decimal.RoundingMode", "HalfUp", "HalfEven", "Up", "Down", "Ceiling", "Floor"),
    head: "RoundingMode",
  },
  imported("Date", [], (scope) => `Date.of(${scope.pick(["2024, 2, 29", "1999, 12, 31"])})`),
  imported("Duration", [], (scope) => `Duration.seconds(${scope.pick(["0", "1.5", "86400"])})`),
  imported(
    "Instant",
    [],
    (scope) => `Instant.parse("${scope.pick(["2024-03-31T00:59:59Z", "1969-12-31T23:00:00Z"])}")`,
  ),
];

const CONSTRUCTORS = new Map<string, (...args: Type[]) => Type>([
  ...FIXED_TYPES.map((type) => [type.head === "enum" ? type.name : type.head, () => type] as const),
  ["Unit", () => UNIT],
  ["Array", arrayOf],
  ["List", listOf],
  ["Set", setOf],
  ["Table", tableOf],
  ["Option", optionOf],
  ["Either", eitherOf],
  ["Queue", (item) => imported("Queue", [item], (scope) => `Queue.of(${scope.operand(arrayOf(item))})`)],
  ["tuple", (...args) => tupleOf(args)],
  ["function", (...args) => functionOf(args.slice(0, -1), args.at(-1) as Type)],
]);

const IMPORTS = new Map([
  ["Queue", "collections.*"],
  ...["Date", "Duration", "Instant"].map((name) => [name, "ava.time.*"] as const),
]);
const GROUPS = {
  numbers: [...NUMBERS_BY_WIDTH.map(({ name }) => name), "Boolean"],
  strings: ["String"],
  sequences: ["Array", "List", "Range"],
  "tables and sets": ["Table", "Set"],
  "Option and Either": ["Option", "Either"],
  everywhere: ["ava"],
  "time and queues": [...IMPORTS.keys()],
};
/** Other rules make these, with the care that they need. */
const SPECIAL = new Set(["assert", "size", "compose"]);

const isVariable = ({ head }: Term): boolean => head.length === 1;
const termsIn = (term: Term): Term[] => [term, ...term.args.flatMap(termsIn)];
const parameterTerms = ({ lists }: Signature): Term[] => lists.flat().flatMap(({ term }) => termsIn(term));

/** Whether its types are all known here, and the arguments settle each type parameter. */
function isCallable(signature: Signature): boolean {
  const given = parameterTerms(signature);
  const isSettled = (term: Term): boolean => given.some(({ head }) => head === term.head);
  return (
    !SPECIAL.has(signature.name) &&
    [...given, ...termsIn(signature.result)].every((term) =>
      isVariable(term) ? isSettled(term) : CONSTRUCTORS.has(term.head),
    )
  );
}

const isWriter = ({ lists }: Signature): boolean => lists[0]?.[0]?.isMutable === true;
const signaturesIn = (namespaces: readonly string[]): Signature[] =>
  namespaces.flatMap(signaturesOf).filter(isCallable);
const WRITERS = signaturesIn(["Array", "Table", "Set"]).filter(isWriter);

export const LIBRARY: readonly AnyRule[] = [
  ...Object.entries(GROUPS).flatMap(([group, namespaces]) => {
    const readers = signaturesIn(namespaces).filter((signature) => !isWriter(signature));
    const byResult = new Map<string, Signature[]>();
    const candidates = (type: Type): Signature[] => {
      const near =
        byResult.get(type.head) ??
        readers.filter(({ result }) => isVariable(result) || result.head === type.head);
      byResult.set(type.head, near);
      return near.filter((signature) => match(signature, signature.result, type, new Map()));
    };
    return [
      exact(
        `library: ${group}`,
        namespaces.length > 2 ? 8 : 4,
        (type) => type.isData && candidates(type).length > 0,
        (scope, type) => {
          const signature = scope.pick(candidates(type));
          const bindings: Bindings = new Map();
          match(signature, signature.result, type, bindings);
          return signature.canFail
            ? scope.fallible(type, (inner) => call(inner, signature, bindings))
            : call(scope, signature, bindings);
        },
      ),
      // This gives each function the same chance, however rare its result's type.
      statement(
        `library, printed: ${group}`,
        Math.ceil(readers.length / 80),
        isInIo,
        (scope) =>
          `println(attempt(${call(scope.closure({ mayFail: true }), scope.pick(readers), new Map())}))`,
      ),
    ];
  }),
  statement(
    "library: writers",
    16,
    (scope) => scope.variables.some(({ isMutable }) => isMutable),
    (scope) =>
      write(scope, ({ name, type }) =>
        type.isData && is("Array", "Table", "Set")(type)
          ? change(scope, name, type)
          : `${name} := ${scope.expression(type)}`,
      ),
  ),
  statement("library: writers on a new variable", 4, always, (scope) => {
    const type = scope.pick([arrayOf, setOf, (key: Type) => tableOf(key, INT32)])(scope.type());
    const definition = defineMutable(scope, type);
    const { name } = scope.variables.at(-1) ?? { name: "" };
    return lines(definition, ...scope.many(1, 3, () => change(scope, name, type)));
  }),
  // The type of its result follows from that of the items, which a signature does not say.
  statement("average", 1, isInIo, (scope) => {
    const type = scope.pick([arrayOf, listOf, setOf])(scope.pick(NUMBERS_BY_WIDTH));
    return `println(attempt(${scope.closure({ mayFail: true }).operand(type)}.average()))`;
  }),
  statement("JSON", 2, isInIo, (scope) => {
    scope.context.file.import("ava.json");
    const type = scope.type(hasJson);
    return `println(json.decode[${type.name}](json.encode(${scope.operand(type)})))`;
  }),
];

function hasJson(type: Type): boolean {
  const parts = type.head === "record" ? (type.fields ?? []).map((field) => field.type) : type.args;
  // JSON has neither NaN nor infinities, so floats are left out.
  return (
    is("Boolean", "String", "Int32", "Int64", "Decimal", "Array", "List", "record")(type) &&
    parts.every(hasJson)
  );
}

type Bindings = Map<string, Type>;

function match(signature: Signature, term: Term, type: Type, bindings: Bindings): boolean {
  if (!isVariable(term)) {
    const isSame = term.head === type.head && term.args.length === type.args.length;
    return (
      isSame && term.args.every((part, index) => match(signature, part, type.args[index] as Type, bindings))
    );
  }
  const bound = bindings.get(term.head) ?? type;
  bindings.set(term.head, bound);
  return bound.name === type.name && isArgument(type) && (!signature.needsNumbers || isNumber(type));
}

/** `(A) => B` takes no argument where `A` is `()`. */
const isArgument = (type: Type): boolean => isData(type) && type.head !== "Unit";

function instantiate(scope: Scope, signature: Signature, term: Term, bindings: Bindings): Type {
  const path = IMPORTS.get(term.head);
  if (path !== undefined) scope.context.file.import(path);
  const construct = CONSTRUCTORS.get(term.head);
  if (construct) return construct(...term.args.map((part) => instantiate(scope, signature, part, bindings)));
  const type =
    bindings.get(term.head) ??
    (signature.needsNumbers ? scope.pick(NUMBERS_BY_WIDTH) : scope.type(isArgument));
  bindings.set(term.head, type);
  return type;
}

function call(scope: Scope, signature: Signature, bindings: Bindings, subject?: string): string {
  const { namespace, name, lists, result } = signature;
  instantiate(scope, signature, result, bindings);
  const [first = [], ...later] = lists.map((list, position) =>
    list.flatMap((parameter, index) => {
      if (subject !== undefined && position + index === 0) return [subject];
      // A default is what keeps an unguarded write in range.
      if (parameter.isOptional && ((subject !== undefined && !scope.context.mayFail) || !scope.oneIn(2)))
        return [];
      const value = argument(scope, parameter.name, instantiate(scope, signature, parameter.term, bindings));
      return [parameter.isOptional ? `${parameter.name} := ${value}` : value];
    }),
  );
  const bracketed = (all: string[][]): string => all.map((list) => `(${commas(list)})`).join("");
  const [receiver, ...rest] = first;
  if (signature.isProperty) return `${receiver}.${name}`;
  const isMethod = lists[0]?.[0]?.term.head === namespace && !lists[0][0].isOptional;
  if (!isMethod || scope.oneIn(4))
    return `${namespace === "ava" ? "" : `${namespace}.`}${name}${bracketed([first, ...later])}`;
  return `${receiver}.${name}${bracketed(rest.length === 0 && later.length > 0 ? later : [rest, ...later])}`;
}

/** Huge ones would only run into the default limits, slowly. */
const SIZES = new Set(["count", "width", "digits", "precision", "places", "last", "start", "size"]);
/** Any other text would only be refused. */
const CODES = new Map([
  ["locale", ["en-US", "de", "sv", "nowhere"]],
  ["currency", ["EUR", "JPY"]],
]);

function argument(scope: Scope, name: string, type: Type): string {
  const codes = CODES.get(name);
  // A bad one that is written out would be refused when compiling.
  if (codes) return `("${scope.pick(codes)}" + "")`;
  if (SIZES.has(name) && isNumber(type))
    return `(${scope.pick(type.head.startsWith("U") ? [1, 0, 3] : [1, 0, 2, 3, 5, -1])} :: ${type.name})`;
  if (type.head !== "function" || scope.oneIn(4)) return scope.operand(type);
  // A bare lambda makes the checker infer its parameters from the other arguments.
  const inner = scope.closure();
  return `(${commas(type.args.slice(0, -1).map((part) => inner.bind(part)))}) => ${inner.operand(type.args.at(-1) as Type)}`;
}

function change(scope: Scope, place: string, type: Type): string {
  const fits = (one: Signature): boolean =>
    one.namespace === type.head && match(one, one.lists[0]?.[0]?.term as Term, type, new Map());
  const candidates = WRITERS.filter(fits);
  if (candidates.length === 0) return `${place}.clear()`;
  const [signature, bindings] = [scope.pick(candidates), new Map<string, Type>()];
  match(signature, signature.lists[0]?.[0]?.term as Term, type, bindings);
  const text = `let _ := ${call(scope, signature, bindings, place)}`;
  return /remove_at|heap_pop/.test(signature.name) && !scope.context.mayFail
    ? `if ${place}.length > 0 then ${text} end if`
    : text;
}
