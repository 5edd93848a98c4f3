/** `any Show` is itself a `Show`: each method unpacks the value and calls the instance that came with it. */

import { NOWHERE } from "../../diagnostics/source.js";
import { block, field, inOrder, unit } from "../../model/build.js";
import type { Ancestor } from "../../model/classes.js";
import type { ClassSymbol, Constraint, InstanceMethod, InstanceSymbol } from "../../model/symbols.js";
import type { Evidence, Expression } from "../../model/typed-tree.js";
import { UNIT, type Type, type TypeParameter } from "../../model/types.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Shape } from "../../runtime/values/values.js";
import { generatedMethod } from "./derive-parts.js";

const PACKED: Shape = { tag: Tag.Any, keys: ["$value", "$dictionary"], isCase: true };

export function pack(value: Expression, evidence: Evidence, type: Type): Expression {
  const { span } = value;
  return {
    kind: "struct",
    shape: PACKED,
    args: inOrder([value, { kind: "dictionary", evidence, type: UNIT, span }]),
    type,
    span,
  };
}

/** The methods of `instance`, whose class is `ancestor` of the class that values are `packedWith`. */
export function anyMethods(
  instance: InstanceSymbol,
  packedWith: ClassSymbol,
  ancestor: Ancestor,
): InstanceMethod[] {
  const hidden: TypeParameter = { kind: "parameter", name: "Hidden", arity: 0 };
  const given: Constraint = { class: packedWith, args: [hidden] };
  return instance.class.methods.map((method) =>
    generatedMethod(instance, method, ([packed = unit(NOWHERE), ...rest], own, type) => {
      const modes = method.signature.lists.flat().map(({ mode }) => mode);
      const args = inOrder([field(packed, "value", hidden, NOWHERE), ...rest]).map((arg, index) => ({
        ...arg,
        isMut: modes[index] === "mut",
      }));
      const evidence = [ancestor.reach({ kind: "given", given }), ...own];
      return block(
        [
          {
            kind: "letGiven",
            given,
            value: field(packed, "dictionary", UNIT, NOWHERE),
            type: UNIT,
            span: NOWHERE,
          },
        ],
        { kind: "call", callee: method, evidence, args, type, span: NOWHERE },
        NOWHERE,
      );
    }),
  );
}
