/** A function's header: its type parameters, parameters, defaults and result. */

import { bodyOnFirstUse } from "../../../model/build.js";
import type { Constraint, Fallback, FunctionSymbol, Parameter, Signature } from "../../../model/symbols.js";
import type { FunctionBody } from "../../../model/typed-tree.js";
import { mentions, type Type, type TypeParameter } from "../../../model/types.js";
import { memo } from "../../../support/memo.js";
import { mentionsIn } from "../../../syntax/mentions.js";
import type {
  Block,
  Expression as ExpressionNode,
  FunctionDefinition,
  Name,
  Parameter as ParameterNode,
  TypeNode,
} from "../../../syntax/tree.js";
import { declareGivens } from "../../annotations/givens.js";
import { resolveType, typeFromName } from "../../annotations/resolve-type.js";
import type { FileScope, Scope } from "../../scope/file-scope.js";
import { Context } from "../context.js";
import { checkFunctionBody } from "./functions.js";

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

export function alone(scope: Scope): Enclosure {
  return { scope, parameters: [], constraints: [] };
}

export function checkAlone(header: Header, symbol: FunctionSymbol, name: Name, reason: string): FunctionBody {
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

/** The syntax of the library's defaults, which each call checks anew. */
export const libraryDefaults = new WeakMap<
  Fallback,
  { readonly expression: ExpressionNode; readonly file: FileScope }
>();

export function declareFallback(
  scope: Scope,
  name: Name,
  expression: ExpressionNode,
  header: () => Header,
): Fallback {
  const { source, namespace } = scope.file;
  const { span } = expression;
  if (!source) {
    const fallback = { kind: "library", span } as const;
    libraryDefaults.set(fallback, { expression, file: scope.file });
    return fallback;
  }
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
