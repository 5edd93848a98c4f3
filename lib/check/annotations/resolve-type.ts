/** Turns a written type into a `Type`, checking its names and its kind. */

import { textOf, type Span } from "../../diagnostics/source.js";
import { whyNotPackable } from "../../model/classes.js";
import { describeType } from "../../model/describe.js";
import { fieldsOf, isFieldVisible, isRecord } from "../../model/members.js";
import { isClass, isTypeDefinition, type TypeDefinition } from "../../model/symbols.js";
import {
  ERROR,
  freshVariable,
  functionType,
  mentions,
  NOTHING,
  partsOf,
  STAR,
  substitute,
  substitutionOf,
  type Type,
  type TypeParameter,
} from "../../model/types.js";
import { count } from "../../support/count.js";
import type { Name, NamedType as NamedTypeNode, TypeNode } from "../../syntax/tree.js";
import { Unifier } from "../inference/unifier.js";
import type { Scope } from "../scope/file-scope.js";
import { findPath, resolvePath } from "../scope/paths.js";
import { unionOf } from "./unions.js";

export interface TypeOptions {
  /** The kind that is wanted: 0 for the type of a value. */
  readonly arity?: number;
  /** Whether `_` may leave a part to inference, as it may inside a function's body. */
  readonly canInfer?: boolean;
}

export function resolveType(scope: Scope, node: TypeNode, options: TypeOptions = {}): Type {
  const type = new TypeResolver(scope, options.canInfer ?? false).resolve(node, options.arity ?? 0);
  unifierFor(scope).measure(type);
  return type;
}

export function unifierFor({ file, alias }: Scope): Unifier {
  return new Unifier(file.checker.budget, { source: file.source, alias });
}

/** The type that a `names` block gives to a parameter or field: that of its whole name, or else of its last word. */
export function typeFromName(scope: Scope, name: Name): Type {
  const words = name.text.split("_");
  const node = nodeForWords(scope, words.slice(-8), name.text);
  if (node) return resolveType(scope, node);
  const message = `\`${name.text}\` needs a type.`;
  scope.file.checker.diagnostics.error(
    "cannot-infer",
    name.span,
    message,
    `Write its type after a colon, as in \`${name.text}: Int32\` or \`${name.text}: String\`.`,
  );
  return ERROR;
}

function nodeForWords(scope: Scope, words: readonly string[], whole: string): TypeNode | undefined {
  const node = scope.file.nameTypes.get(whole) ?? scope.file.nameTypes.get(words.at(-1) ?? "");
  if (node?.kind !== "named" || node.args.length > 0 || words.length < 2) return node;
  // In `item_list`, the word before a constructor names its argument.
  const [definition] = findPath(scope, node.path, isTypeDefinition);
  const before = words.slice(0, -1);
  const argument =
    definition?.parameters.length === 1 ? nodeForWords(scope, before, before.join("_")) : undefined;
  return argument ? { ...node, args: [argument] } : node;
}

class TypeResolver {
  constructor(
    private readonly scope: Scope,
    private readonly canInfer: boolean,
  ) {}

  resolve(node: TypeNode, arity: number): Type {
    const { checker } = this.scope.file;
    if (node.kind === "error") return ERROR;
    if (node.kind === "named") return this.named(node, arity);
    if (node.kind === "underscore") {
      if (this.canInfer) return freshVariable(arity);
      checker.diagnostics.error(
        "cannot-infer",
        node.span,
        "A definition must state its types in full, so `_` cannot stand here.",
      );
      return ERROR;
    }
    if (node.kind === "star")
      return this.wrongKind(node.span, "A type is needed here, but `*` leaves it open.");
    if (arity > 0)
      return this.wrongKind(node.span, `${this.wanted(arity)}, but \`${textOf(node.span)}\` takes none.`);
    const parts = (nodes: readonly TypeNode[]): Type[] => nodes.map((part) => this.resolve(part, 0));
    switch (node.kind) {
      case "tuple":
        return { kind: "tuple", items: parts(node.items) };
      case "function":
        return functionType(parts(node.parameters), this.resolve(node.result, 0));
      case "union":
        return unionOf(checker, unifierFor(this.scope), parts(node.members), node.span);
      case "record": {
        const fields = new Map<string, Type>();
        for (const { name, type } of node.fields) {
          if (fields.has(name.text)) {
            checker.diagnostics.error(
              "duplicate-definition",
              name.span,
              `There are two fields named \`${name.text}\`.`,
            );
          }
          fields.set(name.text, this.resolve(type, 0));
        }
        return { kind: "record", fields, lastField: node.fields.at(-1)?.type.span };
      }
      case "intersection":
        return this.intersection(node.members);
      case "any": {
        const symbol = resolvePath(this.scope, node.path, isClass, "class");
        const why = symbol && whyNotPackable(symbol);
        if (symbol && why)
          return this.wrongKind(node.span, `\`any ${symbol.name}\` is not a type, because ${why}.`);
        return symbol ? { kind: "any", class: symbol } : ERROR;
      }
    }
  }

  private intersection(members: readonly TypeNode[]): Type {
    const { checker, source } = this.scope.file;
    const fields = new Map<string, Type>();
    for (const node of members) {
      const type = this.resolve(node, 0);
      if (type.kind === "error") return ERROR;
      if (!isRecord(type)) {
        checker.diagnostics.error(
          "type-mismatch",
          node.span,
          `\`&\` joins records, but ${describeType(type)} is not one.`,
        );
        return ERROR;
      }
      for (const { name, type: own } of fieldsOf(type).filter((field) => isFieldVisible(field, source))) {
        const earlier = fields.get(name) ?? own;
        fields.set(name, earlier);
        if (unifierFor(this.scope).same(earlier, own)) continue;
        const message = `The field \`${name}\` is ${describeType(earlier)} on one side of \`&\` and ${describeType(own)} on the other.`;
        checker.diagnostics.error("type-mismatch", node.span, message);
        return ERROR;
      }
    }
    return { kind: "record", fields };
  }

  private named(node: NamedTypeNode, arity: number): Type {
    const [first] = node.path;
    const parameter = first && node.path.length === 1 ? this.scope.typeParameters.get(first.text) : undefined;
    if (parameter) {
      const slots = Array.from({ length: parameter.arity }, () => ({ arity: 0 }));
      const args = this.argumentsOf(node, parameter.name, slots, arity);
      if (!args) return ERROR;
      return args.every((arg) => arg === STAR) ? parameter : { kind: "applied", head: parameter, args };
    }
    const definition =
      this.fromOtherLibraryNamespace(node) ?? resolvePath(this.scope, node.path, isTypeDefinition, "type");
    if (!definition) return ERROR;
    if (definition.kind === "class") {
      const hint = `Use \`given A :: ${definition.name}\` on the line before, and then \`A\` here.`;
      return this.wrongKind(node.span, `\`${definition.name}\` is a class, not a type.`, hint);
    }
    const { parameters } = definition;
    const own =
      definition.kind === "record" && node.args.length !== parameters.length
        ? definition.ownParameters
        : undefined;
    const written = own ? parameters.filter((_, index) => own.includes(index)) : parameters;
    const args = this.argumentsOf(node, definition.name, written, arity);
    if (!args) return ERROR;
    if (definition.kind === "synonym") return this.expand(node, definition.expansion, parameters, args);
    const all = own ? parameters.map((_, index) => args[own.indexOf(index)] ?? NOTHING) : args;
    return { kind: "named", symbol: definition, args: all };
  }

  private expand(
    node: NamedTypeNode,
    expansion: Type,
    parameters: readonly TypeParameter[],
    args: readonly Type[],
  ): Type {
    const open = parameters.filter((_, index) => args[index] === STAR);
    const isOpen = (part: Type): boolean => part.kind === "parameter" && open.includes(part);
    const direct = expansion.kind === "named" ? expansion.args.filter(isOpen) : [];
    const isConstructor =
      direct.length === open.length &&
      direct.every((arg, index) => arg === open[index]) &&
      !partsOf(expansion).some((part) => !isOpen(part) && mentions(part, isOpen));
    if (open.length === 0 || isConstructor) return substitute(expansion, substitutionOf(parameters, args));
    return this.wrongKind(
      node.span,
      `\`${textOf(node.span)}\` is another name for ${describeType(expansion)}, so it needs all its arguments.`,
    );
  }

  /** An argument for each parameter, with `arity` of them left as stars. */
  private argumentsOf(
    node: NamedTypeNode,
    name: string,
    parameters: readonly { arity: number }[],
    arity: number,
  ): Type[] | undefined {
    const given = node.args.length;
    const stars = given === 0 ? parameters.length : node.args.filter(({ kind }) => kind === "star").length;
    const example = `\`${name}[${parameters.map((_, index) => (index === 0 ? "String" : "Int32")).join(", ")}]\``;
    const hint = arity === 0 && parameters.length > 0 ? `For example, ${example}.` : undefined;
    if (given !== parameters.length && (given > 0 || arity === 0)) {
      const message = `\`${name}\` takes ${count(parameters.length, "type argument")}, but has ${given === 0 ? "none" : given} here.`;
      this.wrongKind(node.span, message, hint);
    } else if (stars !== arity) {
      this.wrongKind(
        node.span,
        `${this.wanted(arity)}, but \`${textOf(node.span)}\` takes ${stars === 0 ? "none" : stars}.`,
        hint,
      );
    } else if (
      parameters.some(
        (parameter, index) => parameter.arity > 0 && (node.args[index]?.kind ?? "star") === "star",
      )
    ) {
      this.wrongKind(node.span, `\`${name}\` takes a type constructor, and \`*\` stands only for a type.`);
    } else {
      return parameters.map((parameter, index) => {
        const arg = node.args[index];
        return !arg || arg.kind === "star" ? STAR : this.resolve(arg, parameter.arity);
      });
    }
    return undefined;
  }

  /** The library's namespaces use each other's types without imports. */
  private fromOtherLibraryNamespace({ path: [name, second] }: NamedTypeNode): TypeDefinition | undefined {
    const { file } = this.scope;
    if (file.source || !name || second || file.lookup(name.text, isTypeDefinition).length > 0)
      return undefined;
    const { library } = file.checker;
    return library
      .importableNames([])
      .flatMap((path) => library.find(path, name.text))
      .find(isTypeDefinition);
  }

  private wanted(arity: number): string {
    return arity === 0
      ? "A complete type is needed here"
      : `A type that takes ${count(arity, "more argument")} is needed here`;
  }

  private wrongKind(span: Span, message: string, hint?: string): Type {
    this.scope.file.checker.diagnostics.error("kind-mismatch", span, message, hint);
    return ERROR;
  }
}
