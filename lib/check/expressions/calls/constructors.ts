/** Calling the name of a type: building a record or a case, or converting a number. */

import {
  constant,
  intrinsic,
  lambda,
  mistake,
  newLocal,
  read,
  retyped,
  shaped,
  text,
} from "../../../model/build.js";
import { describeValue, listNames } from "../../../model/describe.js";
import { shapeOf, isJson, widened } from "../../../model/members.js";
import { integerValue, numericOf } from "../../../model/numbers.js";
import type { Parameter, RecordSymbol, TypeDefinition } from "../../../model/symbols.js";
import type { Expression } from "../../../model/typed-tree.js";
import {
  freshArgs,
  guide,
  ownType,
  resolve,
  substitute,
  substitutionOf,
  type NamedType,
  type Type,
} from "../../../model/types.js";
import { CHECK_RANGE } from "../../../runtime/intrinsics.js";
import type { Name } from "../../../syntax/tree.js";
import { typedArgument } from "../../terms.js";
import { lintListedValue, listedIn } from "../../warnings/listed.js";
import { lintConversion } from "../../warnings/quotients.js";
import type { Context } from "../context.js";
import { contentOf } from "../json/conversions.js";
import { refuseSecrets } from "../data/privacy.js";
import { convertNumber } from "../typing/conversions.js";
import { expectedForm } from "../typing/expected.js";
import { infer } from "../visit.js";
import {
  applyFunction,
  applyLists,
  applyValue,
  checkOrphans,
  resolveTypeArguments,
  type Callee,
} from "./calls.js";
import type { Application } from "./postfix.js";

/** `known` has the type arguments, if a synonym has supplied them. */
export function applyRecord(
  context: Context,
  symbol: RecordSymbol,
  application: Application,
  known?: readonly Type[],
): Expression {
  const { span, types, expected } = application;
  if (refuseSecrets(context, ownType(symbol), span, "build"))
    return checkOrphans(context, application.lists, span);
  if (symbol.isObject && symbol.fields.length === 0 && application.lists.length > 0) {
    context.error(
      "wrong-arguments",
      span,
      `\`${symbol.name}\` has no fields, so it is written without brackets.`,
    );
    return checkOrphans(context, application.lists, span);
  }

  // A case is given the type of its enum, unless the context asks for the case or for its fields.
  const isAskedFor = expectedForm(
    context,
    expected,
    (type) => type.kind === "record" || (type.kind === "named" && type.symbol === symbol),
  );
  const result = ownType(isAskedFor ? symbol : (symbol.enum ?? symbol));
  const parameters = symbol.fields.map(({ name, type, fallback, doc }): Parameter => ({
    name,
    type,
    fallback,
    doc,
    mode: "plain",
  }));
  const shape = shapeOf(ownType(symbol));
  const callee: Callee = {
    name: `\`${symbol.name}\``,
    isRecord: true,
    isDamaged: symbol.isDamaged,
    signature: {
      typeParameters: symbol.parameters,
      constraints: symbol.constraints ?? [],
      lists: [parameters],
      result,
    },
    build(_, args, type, whole) {
      for (const { position = -1, value } of symbol.origin.owner === "host" ? args : [])
        lintListedValue(context, listedIn(symbol.fields[position]?.type ?? type), value);
      return shape ? shaped(shape, args, type, whole) : mistake(whole);
    },
  };
  const own = types?.length === symbol.parameters.length ? undefined : symbol.ownParameters;
  const written = resolveTypeArguments(
    context,
    symbol.name,
    symbol.parameters.filter((_, index) => own?.includes(index) ?? true),
    types,
  );
  const typeArguments =
    known ?? (own && written ? symbol.parameters.map((_, index) => written[own.indexOf(index)]) : written);
  const lists = symbol.isObject && application.lists.length === 0 ? [{ args: [], span }] : application.lists;
  return applyLists(context, callee, { span, lists, typeArguments }, expected);
}

export function applyTypeName(
  context: Context,
  symbol: TypeDefinition,
  name: Name,
  application: Application,
): Expression {
  const { span, lists, expected } = application;
  const type = typeNamed(symbol);
  if (type?.symbol.kind === "record") return applyRecord(context, type.symbol, application, type.args);
  if (!type || !numericOf(widened(type))) {
    context.error(
      "type-mismatch",
      name.span,
      `\`${name.text}\` is a ${symbol.kind === "class" ? "class" : "type"}, not a value.`,
      adviceFor(symbol),
    );
    return checkOrphans(context, lists, span);
  }
  const [list, ...later] = lists;
  if (list)
    return applyValue(context, convert(context, type, { ...application, lists: [list] }), later, expected);
  const wanted = expectedForm(context, expected, (form) => form.kind === "function");
  const [source] = wanted?.kind === "function" ? wanted.parameters : [];
  if (!source)
    return context.error(
      "type-mismatch",
      span,
      `\`${name.text}\` is a type, not a value.`,
      `To convert a number, write \`${name.text}(x)\`.`,
    );
  const parameter = newLocal("value", guide(source));
  return lambda(
    [parameter],
    convert(context, type, {
      ...application,
      lists: [{ span, args: [typedArgument(read(parameter, span))] }],
    }),
    span,
  );
}

function typeNamed(symbol: TypeDefinition): NamedType | undefined {
  if (symbol.kind === "class") return undefined;
  const general = symbol.kind === "synonym" ? symbol.expansion : ownType(symbol);
  const type = resolve(substitute(general, substitutionOf(symbol.parameters, freshArgs(symbol.parameters))));
  return type.kind === "named" ? type : undefined;
}

function adviceFor(symbol: TypeDefinition): string | undefined {
  if (symbol.kind === "enum")
    return `Use one of its cases: ${listNames(
      symbol.cases.slice(0, 9).map(({ name }) => `${symbol.name}.${name}`),
      "or",
    )}.`;
  if (symbol.kind === "alias") return "Only the functions in its `alias` block can make one.";
  return symbol.name === "String" ? "Turn a value into text with `show(…)`." : undefined;
}

/** `Int8(x)`. The argument is given no expected type, so that `Float64(7 / 2)` is 3. */
function convert(context: Context, target: NamedType, application: Application): Expression {
  const { span, lists } = application;
  const name = target.symbol.name;
  const [first, ...options] = lists[0]?.args ?? [];
  if (!first || first.label || first.isSpread)
    return context.error("wrong-arguments", span, `\`${name}(…)\` needs the number to convert.`);
  const given = infer(context, first.value);
  const value = isJson(given.type) ? contentOf(context, given, ["Number"]) : given;
  const [source, base] = [widened(context.unifier.reveal(context.known(value.type))), widened(target)];
  if (source.kind === "error" || source.kind === "nothing") return retyped(value, target);
  if (source.kind !== "named" || base.kind !== "named" || !numericOf(source)) {
    const hint = `To read a number from text, use \`${name}.from_text(…)\`.`;
    return retyped(
      context.error(
        "type-mismatch",
        value.span,
        `\`${name}(…)\` converts a number, but this is ${describeValue(source)}.`,
        hint,
      ),
      target,
    );
  }
  lintConversion(context, value, base, span);
  const plain = retyped(value, source, span);
  const symbol = {
    ...context.library.function(base.symbol.name, `convert_from_${source.symbol.name}`),
    name,
  };
  const converted =
    options.length === 0
      ? convertNumber(context, plain, source, base)
      : applyFunction(context, symbol, {
          span,
          types: undefined,
          expected: undefined,
          lists: [{ span, args: [typedArgument(plain), ...options] }],
        });
  if (target.symbol.kind !== "range") return converted;
  const limits = [target.symbol.low, target.symbol.high].map((limit) =>
    constant(integerValue(limit, base), base, span),
  );
  return intrinsic(CHECK_RANGE, [converted, ...limits, text(name, span)], target, span);
}
