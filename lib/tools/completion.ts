/** Completion: puts a placeholder at the cursor, and watches where the checker looks for it. */

import {
  candidateOf,
  definitionsIn,
  expectedCases,
  importableNamespaces,
  listedIn,
  methodsOf,
  nextParts,
  optionContent,
  typesIn,
  variablesIn,
  visibleFields,
  type Callee,
  type CallSite,
  type Candidate,
  type CheckRequest,
} from "../check/index.js";
import type { SourceFile, Span } from "../diagnostics/source.js";
import type { CompileOptions } from "../host/engine-options.js";
import type { Engine } from "../host/engine.js";
import { spellName, spellText, spellType } from "../model/describe.js";
import type { Parameter } from "../model/symbols.js";
import { guide } from "../model/types.js";
import { isPlainName } from "../syntax/parse.js";
import { cursorAt, draftsOf, PLACEHOLDER, type Cursor } from "./cursor.js";
import { detailOf, documentationOf } from "./describe.js";
import { importedPath, scriptNaming } from "./imports.js";
import { inspect, requestFor, type Question } from "./inspect.js";
import { keywordsAt } from "./keywords.js";
import { listedAt } from "./listed.js";
import { isAfterDot } from "./scanner.js";

/**
 * What a completion stands for. An `argument` is the name of a parameter, as in `by := 10`. A string that
 * the host lists is a `case`.
 * @public
 */
export type CompletionKind =
  | "variable"
  | "field"
  | "argument"
  | "function"
  | "method"
  | "constant"
  | "case"
  | "type"
  | "class"
  | "instance"
  | "namespace"
  | "keyword";

/**
 * One thing that can be written at the cursor. Its texts may come from a script: never show them as HTML.
 * @public
 */
export interface Completion {
  /** The name to show, and to match against what has been typed. */
  readonly label: string;
  /** What it stands for. */
  readonly kind: CompletionKind;
  /** What to write: the label, with backticks if it needs them, or with `:=` for an argument. */
  readonly insert: string;
  /** Its type or signature, on one line. It may be empty. */
  readonly detail: string;
  /** Its doc comment, or what the host says of it, in Markdown. */
  readonly documentation?: string;
}

/**
 * The completions at one place.
 * @public
 */
export interface Completions {
  /** Where the word at the cursor starts. A completion replaces that word. */
  readonly start: number;
  /** Where it ends. */
  readonly end: number;
  /** All that applies, the likeliest first. Narrowing it down by the word is left to the editor. */
  readonly items: readonly Completion[];
}

/**
 * What can be written at `offset`, which counts UTF-16 units from 0. There are no items in a comment, in plain
 * text unless the host lists its values, or where a new name is being made up.
 * @public
 */
export function complete(
  engine: Engine,
  source: string,
  offset: number,
  options: CompileOptions = {},
): Completions {
  const request = requestFor(engine, source, options);
  const cursor = cursorAt(source, offset);
  const listed = cursor.kind === "text" ? listedAt(request, cursor) : undefined;
  if (listed)
    return {
      start: listed.start,
      end: listed.end,
      items: listed.values.map((value) => valueItem(value, true)),
    };
  if (cursor.kind !== "name" || isNewParameter(cursor)) return { start: offset, end: offset, items: [] };
  const path = importedPath(cursor);
  const found = path ? completeImport(request, path) : completeCode(request, cursor);
  // What comes first shadows the rest, but an argument's label hides nothing.
  const unique = new Map<string, Completion>();
  for (const item of found) if (!unique.has(item.insert)) unique.set(item.insert, item);
  return { start: cursor.start, end: cursor.end, items: [...unique.values()] };
}

/** What the text alone says of the name that is wanted. */
type Role = "any" | "pattern" | "field" | "chain" | "class" | "instance" | "import";

interface Found {
  readonly items: Completion[];
  readonly isValueWanted: boolean;
}

function completeCode(request: CheckRequest, cursor: Cursor): Completion[] {
  const role = roleAt(cursor);
  let found: Found | undefined;
  for (const { text } of draftsOf(cursor, PLACEHOLDER)) {
    found ??= inspect(request, text, (source) => askForNames(source, cursor, role));
  }
  const keywords = role === "any" ? keywordsAt(cursor.state, found?.isValueWanted === true) : [];
  const items = keywords.map((word) => plainItem(word, "keyword"));
  return insertedAfter(found?.items ?? [], ["argument", "case", "variable"], items);
}

/** Puts `more` after the items of these kinds that lead the list. */
function insertedAfter(items: Completion[], kinds: CompletionKind[], more: Completion[]): Completion[] {
  const split = items.findIndex(({ kind }) => !kinds.includes(kind));
  return items.toSpliced(split < 0 ? items.length : split, 0, ...more);
}

function completeImport(request: CheckRequest, path: readonly string[]): Completion[] {
  const namespaces = nextParts(importableNamespaces(request), path.length > 0 ? path.join(".") : undefined);
  const text = scriptNaming(path, PLACEHOLDER);
  const place = { start: text.length - PLACEHOLDER.length };
  // Everything in `ava` itself is imported already.
  const hasMembers = path.length > 0 && path.join(".") !== "ava";
  const members = hasMembers
    ? inspect(request, text, (source) => askForNames(source, place, "import"))
    : undefined;
  return [...namespaces.map((name) => plainItem(name, "namespace")), ...(members?.items ?? [])];
}

/** The checker would take it for a type, as in `fn f: (Int32) => Int32`. */
function isNewParameter({ state: { open, previous } }: Cursor): boolean {
  const isInSignature = open?.outer?.stage === "head" && ["fn", "infix"].includes(open.outer.opener);
  return (
    isInSignature &&
    open.opener === "(" &&
    open.before?.text !== "=>" &&
    ["(", ",", "mut", "lazy"].includes(previous?.text ?? "")
  );
}

function roleAt({ text, start, state }: Cursor): Role {
  const { open, previous, line } = state;
  const before = text.slice(Math.max(line.start, start - 200), start);
  if (previous?.kind === "keyword" && previous.text === "using") return "instance";
  if (/(^\s*given\b.*::|\b(instance|any))\s+$/.test(before)) return "class";
  if (open?.opener === "(" && open.before?.text === "with" && /(^|[(,])\s*([\p{L}\p{N}_]+\.)*$/u.test(before))
    return "field";
  if (/(?<!&)&\p{Lu}[\p{L}\p{N}_.]*\.$/u.test(before)) return "field";
  if (/\?\.(?:[\p{L}\p{N}_]+(?:\([^()]*\))?\.)+$/u.test(before)) return "chain";
  const head = [open, open?.outer, open?.outer?.outer].find((each) => each?.opener === "case");
  return head?.stage === "head" && !/\bif\b/.test(text.slice(head.start, start)) ? "pattern" : "any";
}

function askForNames(
  source: SourceFile,
  cursor: Pick<Cursor, "start"> & Partial<Cursor>,
  role: Role,
): Question<Found> {
  const isHere = (span: Span): boolean => span.source === source && span.start === cursor.start;
  const isMember = cursor.state !== undefined && isAfterDot(cursor.state);
  let candidates: Candidate[] | undefined;
  let labels: readonly Parameter[] = [];
  let values: readonly string[] = [];
  let isValueWanted = false;
  return {
    lookingUp(name, context, expected) {
      if (candidates || !isHere(name.span) || role === "field") return;
      isValueWanted = true;
      values = (expected && listedIn(guide(expected.type))) ?? [];
      const cases = expectedCases(context, expected);
      const definitions = definitionsIn(context.scope, undefined);
      candidates =
        role === "pattern"
          ? [...cases, ...(cases.length > 0 ? [] : definitions.filter(isMatchable))]
          : [...cases, ...variablesIn(context), ...valuesFirst(definitions)];
    },
    lookingUpPath(name, scope, parent) {
      if (candidates || !isHere(name.span)) return;
      const definitions = definitionsIn(scope, parent);
      if (role === "instance" || role === "class")
        candidates = definitions.filter((each) => [role, "namespace"].includes(kindOf(each)));
      else candidates = parent ? definitions : typesIn(scope);
    },
    lookingUpMember(name, context, receiver) {
      if (candidates || !isHere(name.span)) return;
      // `town?.name.length` goes on inside the option.
      const content = role === "chain" ? optionContent(context, receiver) : undefined;
      candidates = [...(content ? [content] : []), receiver].flatMap((type) => [
        ...visibleFields(context, type).map(candidateOf),
        ...(role === "field" ? [] : methodsOf(context, type, name)),
      ]);
    },
    calling(callee, site) {
      const unfilled = unfilledParameters(callee, site, isHere);
      if (unfilled && !isMember) labels = unfilled;
    },
    answer() {
      if (!candidates) return undefined;
      const items = candidates.flatMap((each) =>
        isOperator(each) && role !== "import" ? [] : itemOf(each, isMember),
      );
      const all = [...values.map((value) => valueItem(value, false)), ...items];
      return { items: insertedAfter(all, ["case", "variable"], labels.map(labelOf)), isValueWanted };
    },
  };
}

/** If an argument of the call is only the placeholder, the parameters of its list that the others leave open. */
function unfilledParameters(
  { signature }: Callee,
  { lists }: CallSite,
  isHere: (span: Span) => boolean,
): readonly Parameter[] | undefined {
  for (const [index, { args, span }] of lists.entries()) {
    const position = args.findIndex(
      ({ value, label }) => !label && value.kind === "name" && isHere(value.span),
    );
    // The operands of an operator have no labels, and nor has the argument of `f x`.
    if (position < 0 || args.some(({ value }) => value.span.end === span.end)) continue;
    const named = new Set(args.map(({ label }) => label?.text));
    const positional = args.slice(0, position).filter(({ label, isSpread }) => !label && !isSpread).length;
    return signature.lists[index]?.slice(positional).filter(({ name }) => name !== "" && !named.has(name));
  }
  return undefined;
}

function isMatchable({ target }: Candidate): boolean {
  return !target || ("kind" in target && ["record", "enum", "constant"].includes(target.kind));
}

/** A type or a namespace can start a value too, as in `Color.Red`. */
function valuesFirst(definitions: readonly Candidate[]): Candidate[] {
  const rank = (candidate: Candidate): number => {
    const { target } = candidate;
    const isStandard = target !== undefined && "origin" in target && target.origin.owner === "library";
    return (isStandard ? 2 : 0) + (["type", "class"].includes(kindOf(candidate)) ? 1 : 0);
  };
  return definitions.filter((each) => kindOf(each) !== "instance").sort((a, b) => rank(a) - rank(b));
}

function isOperator({ target }: Candidate): boolean {
  return target !== undefined && "kind" in target && target.kind === "function" && target.isInfix === true;
}

function itemOf(candidate: Candidate, isMember: boolean): Completion {
  const { name, target } = candidate;
  if (!target) return plainItem(name, "namespace");
  const kind = kindOf(candidate);
  // A keyword is an ordinary name only after a dot, or as a label.
  const insert = isPlainName(name) || isMember || kind === "field" ? spellName(name) : `\`${name}\``;
  return {
    label: name,
    kind,
    insert,
    detail: detailOf(target, kind === "method"),
    ...documentationOf(target),
  };
}

function labelOf(parameter: Parameter): Completion {
  const { name, type } = parameter;
  return {
    label: name,
    kind: "argument",
    insert: `${spellName(name)} := `,
    detail: spellType(type),
    ...documentationOf(parameter),
  };
}

function valueItem(label: string, isInQuotes: boolean): Completion {
  return {
    label,
    kind: "case",
    insert: isInQuotes ? spellText(label).slice(1, -1) : spellText(label),
    detail: "String",
  };
}

function plainItem(label: string, kind: CompletionKind): Completion {
  return { label, kind, insert: label, detail: "" };
}

function kindOf({ target, isMethod }: Candidate): CompletionKind {
  if (!target) return "namespace";
  if (!("kind" in target)) return "mode" in target ? "variable" : "field";
  switch (target.kind) {
    case "function":
      return isMethod === true ? "method" : "function";
    case "constant":
    case "class":
    case "instance":
      return target.kind;
    case "record":
      return target.enum ? "case" : "type";
    default:
      return "type";
  }
}
