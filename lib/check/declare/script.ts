/** Gives every definition of a script's files its symbol, before any type is resolved or any body checked. */

import { locate, type Span } from "../../diagnostics/source.js";
import {
  classOfMethod,
  isCase,
  isTypeDefinition,
  isValueDefinition,
  type Definition,
  type Origin,
  type TypeSymbol,
} from "../../model/symbols.js";
import type { TypeParameter } from "../../model/types.js";
import { entryOf, memo } from "../../support/memo.js";
import type {
  AliasDefinition,
  Definition as DefinitionNode,
  DefinitionHead,
  ExtendDefinition,
  InstanceDefinition,
  Member,
  Name,
  RecordDefinition,
  Visibility,
} from "../../syntax/tree.js";
import { declareGivens } from "../annotations/givens.js";
import { alone, type Enclosure } from "../expressions/functions/headers.js";
import type { Checker } from "../scope/checker.js";
import type { Scope } from "../scope/file-scope.js";
import type { Module } from "../scope/modules.js";
import { Table } from "../scope/namespace.js";
import { resolvePath } from "../scope/paths.js";
import { declareClass } from "./classes.js";
import { declareConstant } from "./constants.js";
import { declareEffect, declareFunction } from "./functions.js";
import { draftInstance, InstanceFamily } from "./instances.js";
import {
  declareAlias,
  declareCase,
  declareEnum,
  declareRecord,
  declareTypeDefinition,
  type GrowingEnum,
} from "./types.js";

export interface Declared {
  readonly symbol: Definition;
  readonly span: Span;
  /** Marked `internal` or `private`, so that it is a mistake not to use it. */
  readonly mustBeUsed: boolean;
}

/** Declares one file, in steps between which the imports of all files are resolved. */
export class FileDeclarations {
  readonly declared: Declared[] = [];
  private readonly extensions: ExtendDefinition[] = [];
  private readonly instances: {
    readonly scope: Scope;
    readonly node: InstanceDefinition;
    readonly origin: Origin;
  }[] = [];
  private readonly checker: Checker;
  private readonly top: Scope;

  constructor(readonly module: Module) {
    this.top = module.scope.top;
    this.checker = module.scope.checker;
    const { namespace, names, definitions } = module.tree;
    const [first] = namespace?.path ?? [];
    if (first && ["ava", "collections"].includes(first.text)) {
      const message = `Namespaces that start with \`${first.text}\` belong to the standard library.`;
      this.checker.diagnostics.error("reserved-namespace", first.span, message, "Choose another name.");
    }
    for (const { name, type } of names) {
      if (module.scope.nameTypes.has(name.text)) this.reportDuplicate(name);
      module.scope.nameTypes.set(name.text, type);
    }
    for (const node of definitions) this.declare(node, namespace?.isExported ? "export" : "internal");
  }

  get hasExtensions(): boolean {
    return this.extensions.length > 0;
  }

  declareExtensions(): void {
    for (const node of this.extensions) {
      const found = resolvePath(this.top, node.target.path, isTypeDefinition, "type");
      const target =
        found?.kind === "synonym" && found.expansion.kind === "named" ? found.expansion.symbol : found;
      if (!target) {
        for (const { name } of [...node.cases, ...node.members]) this.top.file.brokenNames.add(name.text);
        continue;
      }
      if (target.kind === "class" || target.kind === "synonym") {
        const message = `Only a named type can be extended, and \`${target.name}\` is not one.`;
        this.checker.diagnostics.error("invalid-definition", node.target.span, message);
        continue;
      }
      // An extension is as visible as its namespace: importing that is what turns it on.
      const visibility = node.visibility ?? "export";
      const [firstCase] = node.cases;
      if (target.kind === "enum" && target.isOpen) this.addCases(target, node.cases, visibility);
      else if (firstCase) {
        const message = `\`${target.name}\` is not an open enum, so it cannot be given more cases.`;
        this.checker.diagnostics.error(
          "invalid-definition",
          firstCase.name.span,
          message,
          `Declare it as \`open enum ${target.name}\`.`,
        );
      }
      const scope = { ...this.top, owner: target };
      const enclosure = memo((): Enclosure => {
        if (node.givens.length === 0) return withParameters(scope, target.parameters);
        const givens = declareGivens(scope, node.givens);
        return { ...givens, constraints: givens.constraints() };
      });
      for (const member of node.members)
        this.checker.extensions.add(this.addMember(target, enclosure, scope, member, visibility));
    }
  }

  declareInstances(): InstanceFamily[] {
    return this.instances.flatMap(({ scope, node, origin }) => {
      this.checker.current = { description: "this instance", span: node.head.span };
      const draft = draftInstance(scope, node, origin);
      if (!draft && node.name) scope.file.brokenNames.add(node.name.text);
      if (!draft) return [];
      const family = new InstanceFamily(draft);
      if (node.name) this.add(node, node.name, family.root);
      return [family];
    });
  }

  private declare(node: DefinitionNode, usual: Visibility): void {
    const { top, checker } = this;
    for (const part of "methods" in node ? node.methods : "members" in node ? node.members : [node]) {
      if (part.isDamaged) checker.diagnostics.mute(part.span);
      checker.hasOperators ||= part.kind === "function" && part.isInfix;
    }
    if (node.kind === "extend") {
      this.extensions.push(node);
      return;
    }
    const origin = this.originOf(node, node.name?.span ?? node.span, usual);
    switch (node.kind) {
      case "instance":
        this.instances.push({ scope: top, node, origin });
        return;
      case "function":
        this.add(
          node,
          node.name,
          declareFunction(() => alone(top), node, origin),
        );
        return;
      case "effect":
        this.add(node, node.name, declareEffect(top, node, origin));
        return;
      case "constant":
        this.add(node, node.name, declareConstant(top, node, origin));
        return;
      case "type":
        this.add(node, node.name, declareTypeDefinition(top, node, origin));
        return;
      case "record":
        this.add(node, node.name, declareRecord(top, node, origin, checker.newTag(node.name.span)));
        return;
      case "alias":
        this.declareAliasBlock(node, origin);
        return;
      case "class": {
        const symbol = declareClass(top, node, origin, new Set());
        this.add(node, node.name, symbol);
        for (const method of symbol.methods)
          this.enter(this.module.table, { text: method.name, span: method.origin.span ?? node.span }, method);
        return;
      }
      case "enum": {
        const symbol = declareEnum(top, node, origin);
        this.add(node, node.name, symbol);
        this.addCases(symbol, node.cases, origin.visibility);
        const scope = { ...top, owner: symbol };
        const enclosure = (): Enclosure => withParameters(scope, symbol.parameters);
        for (const member of node.members)
          this.addMember(symbol, enclosure, scope, member, origin.visibility);
      }
    }
  }

  private declareAliasBlock(node: AliasDefinition, origin: Origin): void {
    const symbol = declareAlias(this.top, node, origin);
    this.add(node, node.name, symbol);
    const scope = { ...this.top, alias: symbol };
    for (const member of node.members) {
      if (member.kind === "instance") {
        this.instances.push({
          scope,
          node: member,
          origin: this.originOf(member, member.name?.span ?? member.span, origin.visibility),
        });
        continue;
      }
      const declared = this.addMember(
        symbol,
        () => withParameters(scope, symbol.parameters),
        scope,
        member,
        origin.visibility,
      );
      this.enter(this.module.table, member.name, declared);
    }
  }

  private addCases(owner: GrowingEnum, nodes: readonly RecordDefinition[], usual: Visibility): void {
    this.checker.budget.spend(owner.cases.length);
    const names = new Set(owner.cases.map(({ name }) => name));
    const added = nodes.flatMap((node) => {
      if (names.has(node.name.text)) {
        this.reportDuplicate(node.name);
        return [];
      }
      names.add(node.name.text);
      if (node.visibility === "private") this.checker.filesWithSecrets.add(node.span.source);
      const symbol = declareCase(
        this.top,
        node,
        this.originOf(node, node.name.span, usual),
        this.checker.newTag(node.name.span),
        owner,
      );
      this.module.table.add(symbol.name, symbol);
      this.declared.push({ symbol, span: node.name.span, mustBeUsed: false });
      return [symbol];
    });
    owner.cases = [...owner.cases, ...added];
  }

  private addMember(
    owner: TypeSymbol,
    enclosure: () => Enclosure,
    scope: Scope,
    node: Member,
    usual: Visibility,
  ): Definition {
    const origin = this.originOf(node, node.name.span, usual);
    const symbol =
      node.kind === "function"
        ? declareFunction(enclosure, node, origin)
        : declareConstant(scope, node, origin);
    this.add(
      node,
      node.name,
      symbol,
      entryOf(this.checker.typeMembers, owner, () => new Table(owner.name)),
    );
    return symbol;
  }

  private add(node: DefinitionHead, name: Name, symbol: Definition, table = this.module.table): void {
    const isEntered = this.enter(table, name, symbol);
    const isMarked = node.visibility === "internal" || node.visibility === "private";
    this.declared.push({ symbol, span: name.span, mustBeUsed: isEntered && isMarked && !node.isDamaged });
  }

  private enter(table: Table, name: Name, symbol: Definition): boolean {
    const rival = table.lookup(name.text).find((other) => clash(symbol, other));
    if (rival) this.reportDuplicate(name, rival.origin.span);
    else table.add(name.text, symbol);
    return !rival;
  }

  private reportDuplicate({ text, span }: Name, first?: Span): void {
    const where = !first
      ? ""
      : first.source === span.source
        ? `, on line ${locate(first).line}`
        : `, in ${first.source.name}`;
    this.checker.diagnostics.error(
      "duplicate-definition",
      span,
      `\`${text}\` is already defined${where}.`,
      "Give one of the two another name.",
    );
  }

  private originOf(node: DefinitionHead, span: Span, usual: Visibility): Origin {
    return {
      owner: "script",
      namespace: this.module.table.name,
      visibility: node.visibility ?? usual,
      span,
      doc: node.doc,
    };
  }
}

/** Cases, the methods of different classes, and a type and a value can all be told apart where they are used. */
function clash(a: Definition, b: Definition): boolean {
  if (isCase(a) || isCase(b) || a.origin.namespace !== b.origin.namespace) return false;
  if (classOfMethod(a) && classOfMethod(b)) return classOfMethod(a) === classOfMethod(b);
  return (isTypeDefinition(a) && isTypeDefinition(b)) || (isValueDefinition(a) && isValueDefinition(b));
}

function withParameters(scope: Scope, parameters: readonly TypeParameter[]): Enclosure {
  const typeParameters = new Map(parameters.map((parameter) => [parameter.name, parameter]));
  return { scope: { ...scope, typeParameters }, parameters, constraints: [], isOptional: true };
}
