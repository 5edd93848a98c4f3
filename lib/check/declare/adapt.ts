/** Fits a function that was written as a method to the signature that its class declares. */

import type { Span } from "../../diagnostics/source.js";
import { bodyOnFirstUse, newLocal, read } from "../../model/build.js";
import { describeSignature } from "../../model/describe.js";
import { curriedType, methodSignature } from "../../model/signatures.js";
import type { Constraint, FunctionSymbol, Signature } from "../../model/symbols.js";
import { freshArgs, substitute, substitutionOf } from "../../model/types.js";
import { unifierFor } from "../annotations/resolve-type.js";
import { applyLists, calleeOf } from "../expressions/calls/calls.js";
import { readVariable } from "../expressions/calls/names.js";
import { Context } from "../expressions/context.js";
import type { Enclosure } from "../expressions/functions/headers.js";
import { typedArgument } from "../terms.js";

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
