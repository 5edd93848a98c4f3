/** Symbols for functions and effects. A signature is resolved, and a body checked, on first use. */

import { mentionsIn } from "../../syntax/mentions.js";
import type {
  Block,
  EffectDefinition,
  Expression as ExpressionNode,
  FunctionDefinition,
  Name,
  Parameter as ParameterNode,
  TypeNode,
} from "../../syntax/tree.js";
import { Context } from "../context.js";
import { checkFunctionBody } from "../expressions/functions.js";
import { memo } from "../memo.js";
import type { Scope } from "../scope/file-scope.js";
import { IO } from "../standard-types.js";
import type {
  Constraint,
  Fallback,
  FunctionSymbol,
  Implementation,
  Origin,
  Parameter,
  Signature,
} from "../symbols.js";
import type { FunctionBody } from "../typed.js";
import { mentions, named, NOTHING, type Type, type TypeParameter } from "../types.js";
import { declareGivens } from "./givens.js";
import { resolveType, typeFromName } from "./resolve-type.js";

/** What the block around a function adds to its signature. */
export interface Enclosure {
  readonly scope: Scope;
  readonly parameters: readonly TypeParameter[];
  readonly constraints: readonly Constraint[];
  /** A member of a generic type takes only those of the type's parameters that its signature mentions. */
  readonly isOptional?: boolean;
}

/** A function's signature, and all that is needed to check its body. */
export interface Header {
  readonly scope: Scope;
  readonly signature: Signature;
  /** Undefined for a signature alone. */
  readonly body?: Block | undefined;
}

type Extras = Pick<FunctionSymbol, "isProperty" | "overload"> & { readonly implementation?: Implementation };

export function declareFunction(
  enclosure: () => Enclosure,
  node: FunctionDefinition,
  origin: Origin,
  extras: Extras = {},
): FunctionSymbol {
  const header = memo(() => resolveHeader(enclosure(), node));
  const symbol: FunctionSymbol = {
    kind: "function",
    name: node.name.text,
    origin,
    isInfix: node.isInfix,
    isDamaged: node.isDamaged,
    implementation: bodyOnFirstUse(() =>
      checkAlone(header(), symbol, node.name, `The result of \`${node.name.text}\``),
    ),
    ...extras,
    get signature() {
      return header().signature;
    },
  };
  return symbol;
}

export function bodyOnFirstUse(check: () => FunctionBody): Implementation {
  const body = memo(check);
  return {
    kind: "body",
    get body() {
      return body();
    },
  };
}

export function alone(scope: Scope): Enclosure {
  return { scope, parameters: [], constraints: [] };
}

function checkAlone(header: Header, symbol: FunctionSymbol, name: Name, reason: string): FunctionBody {
  const scope = { ...header.scope, definition: header.scope.definition ?? symbol };
  const context = new Context(scope);
  const body = checkFunctionBody(context, { ...header, scope }, name, reason, symbol.isDamaged === true);
  context.finish();
  return body;
}

export function resolveHeader(
  enclosure: Enclosure,
  node: FunctionDefinition,
  declareDefault = declareFallback,
): Header {
  const givens = declareGivens(enclosure.scope, node.givens);
  const { scope } = givens;
  const { diagnostics } = scope.file.checker;
  const { parameterLists, result: resultNode, body } = withLambdasAsLists(node);
  const earlier = new Map<string, Parameter>();
  const lists = parameterLists.map((list) =>
    list.map((parameterNode) => {
      const parameter = declareParameter(scope, parameterNode, earlier, () => signature, declareDefault);
      const { name } = parameterNode;
      if (earlier.has(name.text) && name.text !== "_") {
        diagnostics.error(
          "duplicate-definition",
          name.span,
          `\`${node.name.text}\` has two parameters named \`${name.text}\`.`,
        );
      }
      earlier.set(name.text, parameter);
      return parameter;
    }),
  );
  const result = resolveType(scope, resultNode);
  const whole: Type = { kind: "tuple", items: [result, ...lists.flat().map(({ type }) => type)] };
  const inherited = enclosure.parameters.filter(
    (parameter) => enclosure.isOptional !== true || mentions(whole, (part) => part === parameter),
  );
  const signature: Signature = {
    typeParameters: [...inherited, ...givens.parameters],
    constraints: [...enclosure.constraints, ...givens.constraints()],
    lists,
    result,
  };
  if (node.isInfix && !node.isDamaged && lists.flat().length !== 2 && lists.length > 0) {
    const message = `The operator \`${node.name.text}\` needs exactly two parameters: its left and its right operand.`;
    diagnostics.error("invalid-definition", node.name.span, message);
  }
  return { scope, signature, body };
}

function declareParameter(
  scope: Scope,
  node: ParameterNode,
  earlier: ReadonlyMap<string, Parameter>,
  owner: () => Signature,
  declareDefault: typeof declareFallback,
): Parameter {
  const { name, mode } = node;
  const type = node.type ? resolveType(scope, node.type) : typeFromName(scope, name);
  if (!node.fallback) return { name: name.text, mode, type, span: name.span };
  if (mode === "mut") {
    const message = `\`${name.text}\` is \`mut\`, so it needs the caller's variable and cannot have a default.`;
    scope.file.checker.diagnostics.error("invalid-definition", name.span, message);
  }
  // A default may read a `mut` parameter, but not change it.
  const inputs = [...mentionsIn([node.fallback]).values]
    .flatMap((word) => earlier.get(word) ?? [])
    .map((input): Parameter => ({
      ...input,
      mode: input.mode === "lazy" ? "lazy" : "plain",
      fallback: undefined,
    }));
  const fallback = declareDefault(scope, name, node.fallback, () => ({
    scope,
    signature: {
      ...owner(),
      lists: [inputs],
      result: type,
    },
  }));
  return { name: name.text, mode, type, span: name.span, fallback };
}

export function declareFallback(
  scope: Scope,
  name: Name,
  expression: ExpressionNode,
  header: () => Header,
): Fallback {
  const { source, namespace } = scope.file;
  if (!source) return { kind: "syntax", expression, file: scope.file };
  const { span } = expression;
  const resolved = memo(() => ({ ...header(), body: { statements: [expression], span } }));
  const symbol: FunctionSymbol = {
    kind: "function",
    name: `the default of ${name.text}`,
    origin: { owner: "script", namespace, visibility: "export", span, doc: undefined },
    isAnonymous: true,
    implementation: bodyOnFirstUse(() =>
      checkAlone(resolved(), symbol, name, `The default of \`${name.text}\``),
    ),
    get signature() {
      return resolved().signature;
    },
  };
  return { kind: "function", function: symbol };
}

type Shape = Pick<FunctionDefinition, "parameterLists" | "result" | "body">;

/** `fn add: A -> B -> C` with the body `λ a b => …` is `fn add: (a: A)(b: B) => C`, and is called as directly. */
function withLambdasAsLists(node: FunctionDefinition): Shape {
  if (node.parameterLists.length > 0) return node;
  const parameterLists: ParameterNode[][] = [];
  let { result, body } = node;
  for (;;) {
    const only = body?.statements.length === 1 ? body.statements[0] : undefined;
    if (only?.kind !== "lambda" || result.kind !== "function") break;
    const types: readonly TypeNode[] = result.parameters;
    if (only.parameters.length !== types.length || only.parameters.some(({ type }) => type)) break;
    parameterLists.push(
      only.parameters.map(({ name }, index) => ({
        name,
        span: name.span,
        mode: "plain",
        type: types[index],
        fallback: undefined,
      })),
    );
    result = result.result;
    body = { statements: [only.body], span: only.body.span };
  }
  return { parameterLists, result, body };
}

export function declareEffect(scope: Scope, node: EffectDefinition, origin: Origin): FunctionSymbol {
  const signature = memo((): Signature => {
    const { diagnostics } = scope.file.checker;
    const definition = {
      ...node,
      kind: "function",
      isInfix: false,
      parameterLists: [node.parameters],
      body: undefined,
    } as const;
    const resolved = resolveHeader(alone(scope), definition).signature;
    if (resolved.typeParameters.length > 0 || node.parameters.some(({ mode }) => mode !== "plain")) {
      const message = `The effect \`${node.name.text}\` cannot have type parameters, nor \`mut\` or \`lazy\` parameters.`;
      diagnostics.error("invalid-definition", node.name.span, message);
    }
    return { ...resolved, result: named(IO, NOTHING, resolved.result) };
  });
  return {
    kind: "function",
    name: node.name.text,
    origin,
    isDamaged: node.isDamaged,
    implementation: { kind: "effect", id: scope.file.checker.newTag(node.name.span) },
    get signature() {
      return signature();
    },
  };
}
