/** The pieces that the methods of derived instances are built from. */

import { NOWHERE } from "../../diagnostics/source.js";
import { bodyOnFirstUse, call, field, newLocal, read, retyped } from "../../model/build.js";
import type { Decision } from "../../model/decision-tree.js";
import { methodSignature } from "../../model/signatures.js";
import type { ClassSymbol, FunctionSymbol, InstanceMethod, InstanceSymbol } from "../../model/symbols.js";
import type { Evidence, Expression } from "../../model/typed-tree.js";
import type { Type } from "../../model/types.js";
import { memo } from "../../support/memo.js";
import type { Derivation, Part, Variant } from "./derive.js";

/** An unnamed instance that the checker makes. Its methods and superclasses are worked out on first use. */
export function generatedInstance(
  {
    class: symbol,
    args,
    typeParameters,
    context,
  }: Pick<InstanceSymbol, "class" | "args" | "typeParameters" | "context">,
  makeMethods: (instance: InstanceSymbol) => InstanceSymbol["methods"],
  findParents: () => readonly Evidence[],
): InstanceSymbol {
  const methods = memo(() => makeMethods(instance));
  const parents = memo(findParents);
  const instance: InstanceSymbol = {
    kind: "instance",
    name: undefined,
    origin: symbol.origin,
    class: symbol,
    args,
    typeParameters,
    context,
    get methods() {
      return methods();
    },
    get parents() {
      return parents();
    },
  };
  return instance;
}

/** A method of `instance` whose body is built from its parameters and the dictionaries of its own constraints. */
export function generatedMethod(
  instance: InstanceSymbol,
  method: FunctionSymbol,
  makeBody: (parameters: readonly Expression[], own: readonly Evidence[], result: Type) => Expression,
): InstanceMethod {
  const signature = methodSignature(
    { parameters: instance.typeParameters, constraints: instance.context },
    instance,
    method,
  );
  const evidence = signature.constraints.map((given): Evidence => ({ kind: "given", given }));
  const implementation = bodyOnFirstUse(() => {
    const parameters = signature.lists.flat().map(({ name, type, mode }) => newLocal(name, type, mode));
    const args = parameters.map((parameter) => read(parameter, NOWHERE));
    return { parameters, value: makeBody(args, evidence.slice(instance.context.length), signature.result) };
  });
  const origin = { ...method.origin, owner: "library", span: undefined } as const;
  return {
    function: { kind: "function", name: method.name, origin, signature, implementation, isAnonymous: true },
    evidence: evidence.slice(0, instance.context.length),
  };
}

/** Calls a method of the class with the instance of one part. */
export function callMethod(
  symbol: ClassSymbol,
  name: string,
  part: Part,
  args: readonly Expression[],
  type: Type,
): Expression {
  const method = symbol.methods.find((candidate) => candidate.name === name);
  if (!method) throw new Error(`${symbol.name} has no method ${name}.`);
  return call(method, [part.evidence], args, type, NOWHERE);
}

export function readPart(variant: Variant, value: Expression, part: Part): Expression {
  const { name, type } = part.field;
  return variant.style === "member" || variant.style === "range"
    ? retyped(value, type)
    : field(value, name, type, NOWHERE);
}

/** Chooses by the variant that `value` is. */
export function byVariant(
  { variants }: Derivation,
  value: Expression,
  type: Type,
  make: (variant: Variant, index: number) => Expression,
): Expression {
  const [first] = variants;
  // A type with no values has no use for a result.
  if (!first) return retyped(value, type);
  if (variants.length === 1) return make(first, 0);
  const arm = (index: number): Decision => ({ kind: "arm", arm: index, bindings: [] });
  const untagged = variants.findIndex(({ tags }) => tags.length === 0);
  const last = untagged < 0 ? variants.length - 1 : untagged;
  const branches = variants.flatMap(({ tags }, index) =>
    index === last ? [] : [{ values: tags, next: arm(index) }],
  );
  return {
    kind: "match",
    subject: value,
    arms: variants.map((variant, index) => ({ locals: [], guard: undefined, body: make(variant, index) })),
    decisions: [{ kind: "test", access: { kind: "subject" }, test: "tag", branches, fallback: arm(last) }],
    type,
    span: NOWHERE,
  };
}
