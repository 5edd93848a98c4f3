/** Fits a function that was written as a method to the signature that its class declares. */

import type { Span } from "../../diagnostics/source.js";
import { newLocal, read } from "../build.js";
import { Context } from "../context.js";
import { bodyOnFirstUse, type Enclosure } from "../declare/functions.js";
import { unifierFor } from "../declare/resolve-type.js";
import { describeSignature } from "../describe.js";
import { applyLists, calleeOf, typedArgument } from "../expressions/calls.js";
import { readVariable } from "../expressions/names.js";
import type { Constraint, FunctionSymbol, Signature } from "../symbols.js";
import {
  freshArgs,
  functionType,
  substitute,
  substitutionOf,
  type Substitution,
  type Type,
} from "../types.js";
import { substituteConstraint } from "./usage.js";

export interface MethodSite extends Enclosure {
  readonly span: Span;
}

/** A function that takes the dictionaries of `site`, then those of the method itself, then its arguments. */
export function adaptMethod(
  site: MethodSite,
  head: Constraint,
  method: FunctionSymbol,
  provided: FunctionSymbol,
): FunctionSymbol {
  const wanted = methodSignature(site, head, method);
  const actual = provided.signature;
  const own = actual.typeParameters.filter((parameter) => !site.parameters.includes(parameter));
  const modes = ({ lists }: Signature): string =>
    lists.flatMap((list) => list.map(({ mode }, at) => (mode === "plain" ? "" : `${mode}${at}`))).join("");
  const actualType = substitute(curriedType(actual), substitutionOf(own, freshArgs(own)));
  if (!unifierFor(site.scope).fits(actualType, curriedType(wanted)) || modes(actual) !== modes(wanted)) {
    const shown = (signature: Signature): string =>
      describeSignature({ signature: { ...signature, typeParameters: [] } });
    const message = `The class \`${head.class.name}\` needs \`${method.name}\` to be ${shown(wanted)}, but it is ${shown(actual)}.`;
    if (provided.isDamaged !== true && method.isDamaged !== true)
      site.scope.file.checker.diagnostics.error("type-mismatch", site.span, message);
    return provided;
  }

  const layout = ({ lists, constraints }: Signature): string =>
    `${constraints.length} ${lists.map((list) => list.length).join()}`;
  if (wanted.constraints.length === site.constraints.length && layout(wanted) === layout(actual))
    return provided;
  return {
    kind: "function",
    name: provided.name,
    origin: provided.origin,
    isAnonymous: true,
    signature: wanted,
    wraps: provided,
    implementation: bodyOnFirstUse(() => {
      const context = new Context(site.scope);
      const { span } = site;
      const lists = wanted.lists.map((list) =>
        list.map(({ name, type, mode }) => newLocal(name, type, mode)),
      );
      const value = context.assuming(wanted.constraints, () => {
        for (const local of lists.flat()) context.declare(local);
        const args = lists.map((list) =>
          list.map((local) =>
            typedArgument(local.mode === "lazy" ? readVariable(local, span) : read(local, span)),
          ),
        );
        const typeArguments = actual.typeParameters.map((parameter) =>
          site.parameters.includes(parameter) ? parameter : undefined,
        );
        const call = { span, lists: args.map((list) => ({ args: list, span })), typeArguments };
        return applyLists(context, calleeOf(provided), call, {
          type: wanted.result,
          reason: `The result of \`${provided.name}\``,
        });
      });
      context.finish();
      return { parameters: lists.flat(), value };
    }),
  };
}

/** The signature of a class's method at the types of one instance. */
export function methodSignature(
  site: Pick<Enclosure, "parameters" | "constraints">,
  head: Constraint,
  method: FunctionSymbol,
): Signature {
  const { typeParameters, constraints } = method.signature;
  const shared = head.class.parameters;
  const substitution = substitutionOf(shared, head.args);
  return {
    ...substituteLists(method.signature, substitution),
    typeParameters: [...site.parameters, ...typeParameters.slice(shared.length)],
    constraints: [
      ...site.constraints,
      ...constraints.slice(1).map((own) => substituteConstraint(own, substitution)),
    ],
  };
}

export function substituteLists(
  { lists, result }: Signature,
  substitution: Substitution,
): Pick<Signature, "lists" | "result"> {
  if (substitution.size === 0) return { lists, result };
  return {
    lists: lists.map((list) =>
      list.map(({ name, type, mode, fallback }) => ({
        name,
        type: substitute(type, substitution),
        mode,
        fallback,
      })),
    ),
    result: substitute(result, substitution),
  };
}

/** The type of a function as a value: one arrow for each of its lists. */
export function curriedType({ lists, result }: Pick<Signature, "lists" | "result">): Type {
  return lists.reduceRight(
    (inner, list) =>
      functionType(
        list.map(({ type }) => type),
        inner,
      ),
    result,
  );
}
