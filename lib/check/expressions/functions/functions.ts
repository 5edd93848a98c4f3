/** The bodies of functions and lambdas. */

import type { Span } from "../../../diagnostics/source.js";
import { block, define, field, mistake, newLocal, read } from "../../../model/build.js";
import { describeType } from "../../../model/describe.js";
import type { Expression, FunctionBody, Lambda, Local } from "../../../model/typed-tree.js";
import {
  ERROR,
  freshVariable,
  functionType,
  guide,
  isUnit,
  resolve,
  type Type,
} from "../../../model/types.js";
import { count } from "../../../support/count.js";
import type { Lambda as LambdaNode, Name } from "../../../syntax/tree.js";
import { resolveType } from "../../annotations/resolve-type.js";
import type { Context } from "../context.js";
import { visitBlock } from "../control/statements.js";
import { Alternatives, type Holder } from "../typing/alternatives.js";
import { expectedForm, expectedPart, isDemanded, type Expected } from "../typing/expected.js";
import type { Header } from "./headers.js";

/** `reason` is the subject of the message if the result has the wrong type. */
export function checkFunctionBody(
  context: Context,
  header: Header,
  name: Name,
  reason: string,
  isDamaged: boolean,
): FunctionBody {
  const { scope, signature, body } = header;
  const lists = signature.lists.map((list) =>
    list.map((parameter) => newLocal(parameter.name, parameter.type, parameter.mode, parameter.span)),
  );
  const parameters = lists.flat();
  if (isDamaged) return { parameters, value: mistake(name.span) };
  if (!body)
    return {
      parameters,
      value: context.error("invalid-definition", name.span, `\`${name.text}\` has no body.`),
    };
  const want = { mode: "value", expected: { type: signature.result, reason } } as const;
  const region = {
    description: `the function \`${name.text}\``,
    results: new Alternatives(context, want, "result"),
    parameters: lists,
  };
  const check = (): Expression =>
    context.inRegion(region, () => {
      for (const parameter of parameters) context.declare(parameter, { role: "parameter" });
      return visitBlock(context, body, want);
    });
  return { parameters, value: context.assuming(signature.constraints, check, scope) };
}

export function inferLambda(context: Context, node: LambdaNode, expected: Expected | undefined): Expression {
  const { span } = node;
  const form = expectedForm(context, expected, (type) => type.kind === "function" || type.kind === "error");
  const wanted = form?.kind === "function" ? form : undefined;
  const [sole] = wanted?.parameters.length === 1 ? wanted.parameters.map(guide) : [];
  // `pairs.map((a, b) => …)` takes each pair apart.
  const packed =
    sole?.kind === "tuple" && sole.items.length === node.parameters.length && !isUnit(sole)
      ? sole
      : undefined;
  const offered = packed?.items ?? wanted?.parameters;
  const isUnitList =
    node.parameters.length + (offered?.length ?? 0) === 1 &&
    (!sole || isUnit(sole) || sole.kind === "variable");
  const isMiscounted = offered !== undefined && offered.length !== node.parameters.length && !isUnitList;
  const isWrong = isMiscounted && isDemanded(expected);
  if (isWrong) {
    const message = `${expected.reason} must be ${describeType(expected.type)}, but this lambda takes ${count(node.parameters.length, "parameter")}.`;
    context.error("type-mismatch", span, message);
  }

  const names = new Set<string>();
  const parameters = node.parameters.map(({ name, type }, index) => {
    if (names.has(name.text) && name.text !== "_")
      context.error(
        "duplicate-definition",
        name.span,
        `This lambda has two parameters named \`${name.text}\`.`,
      );
    names.add(name.text);
    const implied = isWrong || form?.kind === "error" ? ERROR : isMiscounted ? undefined : offered?.[index];
    const own = type ? resolveType(context.scope, type, { canInfer: true }) : (implied ?? freshVariable());
    // A stated type may be what decides the type of the result.
    if (type && implied && isDemanded(expected)) context.unifier.fits(implied, own);
    return newLocal(name.text, own, "plain", name.span);
  });
  const mark = context.jsonFlow.reads;
  context.jsonFlow.read(node);
  for (const parameter of parameters) context.jsonFlow.derive(parameter, mark);
  const result =
    isWrong || form?.kind === "error"
      ? { type: ERROR }
      : expectedPart(expected, wanted?.result, "The result of this lambda");
  const closure = checkClosure(
    context,
    "a lambda",
    parameters,
    span,
    (results) => results.addTerm(node.body),
    result,
  );
  if (isWrong) return mistake(span);
  return packed ? unpacking(closure, packed, span) : closure;
}

/** A function value whose body is checked by `checkBody`, in a region of its own. */
export function checkClosure(
  context: Context,
  description: string,
  parameters: readonly Local[],
  span: Span,
  checkBody: (results: Alternatives) => Holder,
  expected?: Expected,
): Lambda {
  const results = new Alternatives(context, { mode: "value", expected }, "result");
  const [holder, type] = context.inRegion({ description, results }, () => {
    for (const parameter of parameters) context.declare(parameter, { role: "lambda" });
    return [checkBody(results), results.finish()] as const;
  });
  const result = isDemanded(expected) ? expected.type : type;
  return {
    kind: "lambda",
    body: { parameters, value: holder.value },
    type: functionType(
      parameters.map((own) => own.type),
      result,
    ),
    span,
  };
}

function unpacking({ body, type }: Lambda, packed: Type, span: Span): Expression {
  const whole = newLocal("items", packed);
  const items = body.parameters.map((own, index) =>
    define(own, field(read(whole, span), `_${index + 1}`, own.type, span)),
  );
  const own = resolve(type);
  const asTuple =
    own.kind === "function" ? functionType([{ kind: "tuple", items: own.parameters }], own.result) : own;
  return {
    kind: "lambda",
    body: { parameters: [whole], value: block(items, body.value, span) },
    type: asTuple,
    span,
  };
}
