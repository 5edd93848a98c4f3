/** What a name in an expression refers to. */

import type { Suggestion } from "../../../diagnostics/fix.js";
import type { Span } from "../../../diagnostics/source.js";
import { intrinsic, mistake, read } from "../../../model/build.js";
import { enumOf, indexByName, isCaseVisible } from "../../../model/members.js";
import { STRING } from "../../../model/standard-types.js";
import {
  isTypeDefinition,
  isValueDefinition,
  type FunctionSymbol,
  type RecordSymbol,
  type TypeDefinition,
  type ValueDefinition,
} from "../../../model/symbols.js";
import type { Expression, Local } from "../../../model/typed-tree.js";
import { argsOf, type Type } from "../../../model/types.js";
import { FORCE } from "../../../runtime/intrinsics.js";
import type { Name } from "../../../syntax/tree.js";
import { whereToFind } from "../../scope/elsewhere.js";
import { chooseOne, lookupName, markUsed, reportHidden } from "../../scope/file-scope.js";
import { candidatesIn, findQualifier, reportUnknown, type Qualifier } from "../../scope/paths.js";
import type { Context } from "../context.js";
import { isPath } from "../json/conversions.js";
import { expectsJson } from "../json/conversions.js";
import { jsonNull } from "../json/literals.js";
import { expectedForm, isAdrift, type Expected } from "../typing/expected.js";

export type Reference =
  | { readonly kind: "value"; readonly value: Expression }
  | { readonly kind: "function"; readonly symbol: FunctionSymbol }
  | { readonly kind: "record"; readonly symbol: RecordSymbol }
  /** A type's name, which can be called to convert to it. */
  | { readonly kind: "type"; readonly symbol: TypeDefinition }
  | { readonly kind: "copy" };

export interface Usage {
  readonly isCalled: boolean;
  readonly expected: Expected | undefined;
}

export function resolveName(context: Context, name: Name, { isCalled, expected }: Usage): Reference {
  const { scope } = context;
  const { observer } = context;
  observer?.lookingUp?.(name, context, expected);
  const binding = context.lookup(name.text);
  if (binding?.function) {
    context.reads.push(binding.local);
    observer?.named?.(name.span, binding.function);
    return { kind: "function", symbol: binding.function };
  }
  const definitions = binding && !isCalled ? [] : lookupName(scope, name.text, isValueDefinition);
  // In call position, a variable that is not a function gives way to a function of its name.
  if (
    binding &&
    !(
      isCalled &&
      (definitions.length > 0 || name.text === "copy") &&
      !couldBeFunction(context, binding.local.type)
    )
  ) {
    context.reads.push(binding.local);
    observer?.named?.(name.span, binding.local);
    const value = readVariable(binding.local, name.span);
    if (isPath(value)) context.jsonFlow.reads++;
    else context.jsonFlow.read(binding.local);
    return { kind: "value", value };
  }
  const wanted = expectedCase(context, name, expected);
  if (wanted && !definitions.some(({ kind }) => kind === "constant"))
    return { kind: "record", symbol: wanted };
  if (definitions.length > 1 && isAdrift(expected)) return { kind: "value", value: mistake(name.span) };
  const types = /^[a-z]/.test(name.text) ? [] : lookupName(scope, name.text, isTypeDefinition);
  // A script's own range or synonym is called like a record, so it shadows an outer case as a record would.
  const isShadowed =
    definitions.every(({ origin }) => origin.owner !== "script") &&
    isCalled &&
    types.some(({ kind, origin }) => origin.owner === "script" && (kind === "range" || kind === "synonym"));
  if (definitions.length > 0 && !isShadowed)
    return referenceTo(context, name, chooseOne(scope, name, definitions));
  const type = chooseOne(scope, name, types);
  if (type) return { kind: "type", symbol: type };
  if (name.text === "null" && expectsJson(context, expected))
    return { kind: "value", value: jsonNull(context, name.span) };
  return name.text === "copy" && isCalled
    ? { kind: "copy" }
    : { kind: "value", value: reportUnknownName(context, name, expected) };
}

export function resolveQualified(context: Context, parent: Qualifier, name: Name): Reference {
  const { scope } = context;
  context.observer?.lookingUpPath?.(name, scope, parent);
  const definitions = candidatesIn(scope, parent, name.text, isValueDefinition);
  if (definitions.length > 0) return referenceTo(context, name, chooseOne(scope, name, definitions));
  const types = candidatesIn(scope, parent, name.text, isTypeDefinition);
  if (types.length === 0) reportUnknown(scope, parent, name, "member");
  const type = chooseOne(scope, name, types);
  return type ? { kind: "type", symbol: type } : { kind: "value", value: mistake(name.span) };
}

export function readVariable(local: Local, span: Span): Expression {
  return local.mode === "lazy" ? intrinsic(FORCE, [read(local, span)], local.type, span) : read(local, span);
}

export function couldBeFunction(context: Context, type: Type): boolean {
  return ["function", "variable", "error", "nothing"].includes(context.unifier.reveal(type).kind);
}

/** The case of that name in the enum that is expected. */
export function expectedCase(
  context: Context,
  name: Name,
  expected: Expected | undefined,
): RecordSymbol | undefined {
  if (!expected || /^[a-z]/.test(name.text)) return undefined;
  const caseOf = (type: Type | undefined): RecordSymbol | undefined => {
    const owner = enumOf(type);
    return owner && indexByName(owner.cases).get(name.text);
  };
  const found = caseOf(expectedForm(context, expected, (type) => caseOf(type) !== undefined));
  if (!found) return undefined;
  markUsed(context.scope, found, name.span);
  if (!isCaseVisible(found, context.scope.file.source)) reportHidden(context.scope.file, name.span, found);
  return found;
}

function referenceTo(
  context: Context,
  { text, span }: Name,
  definition: ValueDefinition | undefined,
): Reference {
  switch (definition?.kind) {
    case undefined:
      return { kind: "value", value: mistake(span) };
    case "function":
      return { kind: "function", symbol: definition };
    case "record":
      return { kind: "record", symbol: definition };
    case "constant":
      return { kind: "value", value: { kind: "global", symbol: definition, type: definition.type, span } };
    case "instance":
      return {
        kind: "value",
        value: context.error(
          "type-mismatch",
          span,
          `\`${text}\` is an instance, not a value.`,
          `Choose it with \`… using ${text}\`.`,
        ),
      };
  }
}

const FOREIGN_NAMES: ReadonlyMap<string, string> = new Map([
  ["null", "None"],
  ["nil", "None"],
  ["undefined", "None"],
  ["NULL", "None"],
  ["True", "true"],
  ["TRUE", "true"],
  ["False", "false"],
  ["FALSE", "false"],
]);

function reportUnknownName(
  context: Context,
  { text, span }: Name,
  expected: Expected | undefined,
): Expression {
  const { scope, checker } = context;
  const meant = FOREIGN_NAMES.get(text);
  if (meant !== undefined)
    return context.error("syntax", span, `Ava has no \`${text}\`.`, `Write \`${meant}\`.`);
  const owner = enumOf(expectedForm(context, expected, (type) => enumOf(type) !== undefined));
  if (scope.file.isBroken(text) || owner?.isDamaged === true) return mistake(span);
  if (isAdrift(expected) && /^\p{Lu}(?!\p{Lu}+$)/u.test(text)) return mistake(span);
  if (findQualifier(scope, undefined, { text, span })) {
    return context.error(
      "unknown-name",
      span,
      `\`${text}\` is a namespace, not a value.`,
      `Name something in it: \`${text}.name\`.`,
    );
  }
  if (scope.definition && checker.bodyNames.has(text)) {
    const message = `\`${text}\` belongs to the script's body, and a definition cannot see it.`;
    return context.error("unknown-name", span, message, "Pass it as a parameter, or make it a `const`.");
  }
  function* names(): Iterable<string> {
    yield* context.variableNames();
    if (owner) yield* scope.file.memberNames(owner);
    for (const own of scope.file.names())
      if (/^\p{Lu}/u.test(text) || !/^\p{Lu}/u.test(own) || own.toLowerCase() === text) yield own;
  }
  const message = `There is nothing named \`${text}\` here.`;
  if (checker.bodyNames.has(text))
    return context.error("unknown-name", span, message, "A variable can only be used after its `let`.");

  const { hint, suggestions = [] } = whereToFind(scope, { text, span }) ?? {};
  return context.error("unknown-name", span, message, hint, [
    ...suggestions,
    ...checker.suggest({ text, span }, names()),
    ...asText(text, span, expected),
  ]);
}

/** The name may be meant as text: `DE` without its quotes, or the `$ref` of a key in quotes. */
function asText(name: string, span: Span, expected: Expected | undefined): Suggestion[] {
  const guess = (start: number, template: string): Suggestion[] => [
    { span: { ...span, start }, variants: [{ template, isLiteral: true }], kind: "guess" },
  ];
  if (span.source.text[span.start - 1] === "$") return guess(span.start - 1, `\\$${name}`);
  const isWanted = expected && argsOf(expected.type, STRING.symbol) && /^\p{Lu}/u.test(name);
  return isWanted ? guess(span.start, `"${name}"`) : [];
}
