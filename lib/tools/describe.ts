/** What a name stands for, written as a script would declare it. */

import type { Target } from "../check/index.js";
import type { Span } from "../diagnostics/source.js";
import { describeParameter, describeSignature, spellType, spellName } from "../model/describe.js";
import { overloadsOf } from "../model/signatures.js";
import { classOfMethod, type Definition, type FunctionSymbol, type RecordSymbol } from "../model/symbols.js";
import type { TypeParameter } from "../model/types.js";
import { libraryDocs } from "../stdlib/docs.js";
import { standardTypeDoc } from "./type-docs.js";

/** A record or an enum can have thousands of parts. */
const MAX_PARTS = 12;

let docsByKey: Readonly<Record<string, string>> | undefined;

export function declarationOf(target: Target): string {
  if (!("kind" in target)) {
    const mode = "mode" in target && target.mode !== "plain" ? `${target.mode} ` : "";
    return `${mode}${spellName(target.name)}: ${spellType(target.type)}`;
  }
  switch (target.kind) {
    case "function":
      return overloadsOf(target).map(functionDeclaration).join("\n");
    case "constant":
      return `const ${nameOf(target)}: ${spellType(target.type)}`;
    case "record": {
      const name = target.enum ? `${target.enum.name}.${target.name}` : generic(target);
      return target.isObject ? `object ${name}` : `record ${name} ${fieldList(target)}`;
    }
    case "enum":
    case "class":
      return `${target.kind} ${generic(target)}`;
    case "primitive":
      return `type ${generic(target)}`;
    case "alias":
      return `alias ${generic(target)} := ${spellType(target.base)}`;
    case "range":
      return `type ${target.name} := ${spellType(target.base)} in ${target.low}..${target.high}`;
    case "synonym":
      return `type ${generic(target)} := ${spellType(target.expansion)}`;
    case "parameter":
      return `given ${target.name}`;
    case "instance":
      return `instance ${target.class.name}[${target.args.map((type) => spellType(type)).join(", ")}] as ${target.name ?? "_"}`;
  }
}

/** What fits beside a name in a list. For a method, the value before the dot is left out. */
export function detailOf(target: Target, isMethod: boolean): string {
  if (!("kind" in target) || target.kind === "constant") return spellType(target.type);
  if (target.kind === "function") return isMethod ? methodSignature(target) : plainSignature(target);
  if (target.kind !== "record") return target.kind === "class" || target.kind === "enum" ? target.kind : "";
  return target.isObject ? (target.enum?.name ?? "") : fieldList(target);
}

/** Ready to be spread into a result. */
export function documentationOf(target: Target | undefined): { documentation?: string } {
  const documentation = target && ("origin" in target ? docOf(target) : "doc" in target && target.doc);
  return documentation ? { documentation } : {};
}

/** The library describes a class's methods together, in the doc of the class. */
function docOf(definition: Definition): string | undefined {
  const { doc, owner } = definition.origin;
  if (doc) return typeof doc === "object" ? (docsByKey ??= libraryDocs())[doc.key] : doc;
  const home = owner === "library" ? classOfMethod(definition) : undefined;
  return home ? `A method of the class \`${home.name}\`. ${docOf(home) ?? ""}` : standardTypeDoc(definition);
}

/** Where a script declares it. */
export function spanOf(target: Target): Span | undefined {
  if ("origin" in target) return target.origin.span;
  return "span" in target ? target.span : undefined;
}

/** The dots in a host's name are those of its namespace. */
function nameOf({ name, origin }: Pick<FunctionSymbol, "name" | "origin">): string {
  return origin.owner === "host" ? name : spellName(name);
}

function functionDeclaration(symbol: FunctionSymbol): string {
  const plain = plainSignature(symbol);
  const given = describeSignature(symbol).slice(0, -plain.length).trim();
  const head =
    symbol.isInfix === true
      ? `infix ${symbol.name}`
      : `${symbol.implementation.kind === "effect" ? "effect" : "fn"} ${nameOf(symbol)}`;
  return `${given === "" ? "" : `${given}\n`}${head}: ${plain}`;
}

function methodSignature({ signature, isProperty }: FunctionSymbol): string {
  if (isProperty === true) return spellType(signature.result);
  const [first = [], ...later] = signature.lists;
  const lists = first.length === 1 && later.length > 0 ? later : [first.slice(1), ...later];
  return plainSignature({ signature: { ...signature, lists } });
}

/** Without its `given`. */
function plainSignature({ signature }: Pick<FunctionSymbol, "signature">): string {
  return describeSignature({ signature: { ...signature, typeParameters: [] } });
}

function generic({ name, parameters }: { name: string; parameters: readonly TypeParameter[] }): string {
  return parameters.length === 0 ? name : `${name}[${parameters.map((each) => each.name).join(", ")}]`;
}

/** A private field is the business of its own file, where it can be read anyway. */
function fieldList({ fields }: RecordSymbol): string {
  const shown = fields.filter(({ privateTo }) => !privateTo).slice(0, MAX_PARTS);
  const parts = shown.map((field) => describeParameter({ ...field, mode: "plain" }));
  return `(${[...parts, ...(shown.length < fields.length ? ["…"] : [])].join(", ")})`;
}
