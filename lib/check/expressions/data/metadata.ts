/** Forms that take a type's fields as data: `@` and lenses. */

import type { Span } from "../../../diagnostics/source.js";
import {
  anonymousRecord,
  block,
  constant,
  field,
  lambda,
  mistake,
  newLocal,
  read,
  struct,
  text,
  tuple,
  withValue,
} from "../../../model/build.js";
import { describeType, describeValue } from "../../../model/describe.js";
import { fieldsOf, isFieldVisible, isRecord } from "../../../model/members.js";
import { ARRAY, UINT32 } from "../../../model/standard-types.js";
import { isTypeDefinition } from "../../../model/symbols.js";
import type { Expression } from "../../../model/typed-tree.js";
import { freshArgs, named, ownType, substitute, substitutionOf } from "../../../model/types.js";
import type { Metadata, Path } from "../../../syntax/tree.js";
import { findPath, resolvePath } from "../../scope/paths.js";
import { typedTerm } from "../../terms.js";
import { invoke } from "../calls/calls.js";
import { readVariable } from "../calls/names.js";
import type { Context } from "../context.js";
import { infer } from "../visit.js";
import { followPath, withChanges } from "./updates.js";

export function inferMetadata(context: Context, { target, property, span }: Metadata): Expression {
  if (!target) return argumentsAsValue(context, span);
  const value =
    target.kind === "name" && target.text === "args" && !context.lookup("args")
      ? argumentsAsValue(context, target.span)
      : infer(context, target);
  const type = context.unifier.reveal(context.known(value.type));
  if (type.kind === "error") return mistake(span);
  if (!isRecord(type) && !(type.kind === "tuple" && property.text !== "description")) {
    const wanted = property.text === "description" ? "a record" : "a record or a tuple";
    return context.error(
      "type-mismatch",
      target.span,
      `\`@….${property.text}\` needs ${wanted}, but this is ${describeValue(type)}.`,
    );
  }
  const all = fieldsOf(type);
  context.checker.budget.expand((property.text === "description" ? 2 : 1) * all.length);
  const fields = all.filter((own) => isFieldVisible(own, context.scope.file.source));
  const { library } = context;
  switch (property.text) {
    case "size":
      return block([value], constant(fields.length, UINT32, span), span);
    case "tuple":
      if (fields.length < all.length)
        return context.error(
          "not-visible",
          span,
          `${describeType(type)} has a private field, so it cannot be made a tuple here.`,
        );
      return withValue(value, span, (whole) =>
        tuple(
          fields.map((own) => field(whole, own.name, own.type, span)),
          span,
        ),
      );
    case "description": {
      const fieldType = named(library.record("FieldDescription"));
      const items = fields.map((own) =>
        struct(fieldType, [text(own.name, span), text(describeType(own.type), span)], span),
      );
      const parts: Expression[] = [
        text(type.kind === "named" ? type.symbol.name : "", span),
        { kind: "array", items, type: named(ARRAY, fieldType), span },
      ];
      return block([value], struct(named(library.record("RecordDescription")), parts, span), span);
    }
    default:
      return context.error(
        "unknown-name",
        property.span,
        `There is no metadata \`${property.text}\`.`,
        "There are `size`, `tuple` and `description`.",
      );
  }
}

/** `@args`: a record for each list of the enclosing function. */
function argumentsAsValue(context: Context, span: Span): Expression {
  let region = context.region;
  while (region && !region.parameters) region = region.parent;
  if (!region?.parameters)
    return context.error("misplaced", span, "`@args` can only stand inside a function.");
  context.checker.budget.expand(region.parameters.flat().length);
  const records = region.parameters.map((list) =>
    list.length === 0
      ? tuple([], span)
      : anonymousRecord(new Map(list.map((local) => [local.name, readVariable(local, span)])), span),
  );
  return tuple(records, span);
}

/** `&User.address.city`. */
export function inferLens(context: Context, path: Path, span: Span): Expression {
  const { scope } = context;
  const length =
    [...path.slice(0, 8).keys()].find(
      (index) => findPath(scope, path.slice(0, index + 1), isTypeDefinition).length > 0,
    ) ?? 0;
  // An enum's case is the longer reading of `&Shape.Circle.radius`.
  const typeLength =
    length +
    (findPath(scope, path.slice(0, length + 2), isTypeDefinition).length > 0 && path.length > length + 2
      ? 2
      : 1);
  const symbol = resolvePath(scope, path.slice(0, typeLength), isTypeDefinition, "type");
  const fields = path.slice(typeLength);
  if (!symbol) return mistake(span);
  if (symbol.kind === "class" || fields.length === 0)
    return context.error(
      "syntax",
      span,
      "A lens names a record and then its fields, as in `&User.address.city`.",
    );
  const general = symbol.kind === "synonym" ? symbol.expansion : ownType(symbol);
  const type = substitute(general, substitutionOf(symbol.parameters, freshArgs(symbol.parameters)));
  const [source, target] = [newLocal("whole", type), newLocal("whole", type)];
  const part = followPath(context, read(source, span), fields);
  if (!part) return mistake(span);
  const replacement = newLocal("part", part.type);
  const updated = withChanges(
    context,
    read(target, span),
    [{ path: fields, value: typedTerm(read(replacement, span)) }],
    span,
    false,
  );
  const accessors = [lambda([source], part, span), lambda([target, replacement], updated, span)];
  return invoke(context, context.library.function("Lens", "make"), [accessors.map(typedTerm)], span);
}
