/** Finds the function that `value.name(…)` calls, and explains it when there is none. */

import type { Suggestion } from "../../../diagnostics/fix.js";
import { mistake } from "../../../model/build.js";
import { describeType, describeValue, listNames, spellName } from "../../../model/describe.js";
import {
  enumOf,
  fieldsOf,
  findField,
  indexByName,
  isFieldVisible,
  isJson,
  isSameFamily,
  widened,
  widthOf,
} from "../../../model/members.js";
import { ARRAY, IO, STRING, TABLE } from "../../../model/standard-types.js";
import { isFunction, type FunctionSymbol, type TypeSymbol } from "../../../model/symbols.js";
import type { Expression } from "../../../model/typed-tree.js";
import { argsOf, isUnsolved, resolve, UNIT, type Type } from "../../../model/types.js";
import type { Name } from "../../../syntax/tree.js";
import { optionContent } from "../../inference/unifier.js";
import { chooseOne, lookupName } from "../../scope/file-scope.js";
import { importing } from "../../scope/suggest.js";
import { turnedOffHint } from "../../scope/unimported.js";
import type { Context } from "../context.js";
import { aliasHint } from "../typing/mismatch.js";
import { couldPass, couldTakeFirst } from "./applicable.js";
import { DISCRIMINATOR_IS_FIXED, discriminatorOf } from "./discriminators.js";
import { extrasHint, memberHint } from "./member-hints.js";
import { couldBeFunction } from "./names.js";

/** A function in the namespace of the type, or else one in scope. */
export function findMethod(context: Context, type: Type, name: Name): FunctionSymbol | undefined {
  const { scope } = context;
  const members = findMember(context, type, name);
  if (members.length > 0) return chooseOne(scope, name, members);
  const nested = context.nestedFunction(name.text);
  if (nested) return nested;
  const inScope = lookupName(scope, name.text, isFunction);
  // With patterns turned off, `text.extract(…)` is still not the `extract` of CoMonad.
  if (
    inScope.every(({ origin }) => origin.namespace === "ava") &&
    argsOf(type, STRING.symbol) &&
    memberHint(context, type, name.text)
  )
    return undefined;
  const beside = besideType(context, type, name.text);
  // Several in scope may differ in what they take first, which settles it.
  const apt = inScope.length > 1 ? inScope.filter((candidate) => takesFirst(candidate, type)) : [];
  return chooseOne(scope, name, beside.length > 0 ? beside : apt.length > 0 ? apt : inScope);
}

/** The functions of that name in the namespace of the type. */
export function findMember(context: Context, type: Type, name: Name): readonly FunctionSymbol[] {
  for (const owner of ownersOf(context, type)) {
    const members = context.scope.file.membersOf(owner, name.text).filter(isFunction);
    if (members.length > 0)
      return members[0]?.origin.yields === true && hasOwn(context, type, name) ? [] : members;
  }
  return [];
}

/** Whether a dot would have something of that name to call on the type, without the library's later additions. */
export function hasOwn(context: Context, type: Type, { text }: Name): boolean {
  const variable = context.lookup(text);
  if (variable && !variable.function && couldBeFunction(context, variable.local.type)) {
    const own = context.unifier.reveal(variable.local.type);
    if (own.kind !== "function" || couldPass(context, type, own.parameters[0])) return true;
  }
  const nested = variable?.function;
  const inScope = lookupName(context.scope, text, isFunction).filter(({ origin }) => origin.yields !== true);
  return (
    [...(nested ? [nested] : []), ...inScope].some((own) => couldTakeFirst(context, own, type)) ||
    besideType(context, type, text).length > 0
  );
}

/** Whether a class in scope has a method of that name, and an instance for the type. */
export function hasClassMethod({ scope, checker }: Context, type: Type, name: Name): boolean {
  return lookupName(scope, name.text, isFunction).some(({ implementation, signature }) => {
    const owner = implementation.kind === "method" ? signature.constraints[0]?.class : undefined;
    return owner !== undefined && checker.instances.specific(owner, type).length > 0;
  });
}

/** The types whose namespaces a value's methods come from, most specific first. */
function ownersOf(context: Context, type: Type): TypeSymbol[] {
  const forms = [resolve(type), widened(type), widened(context.unifier.reveal(type))];
  return [...new Set(forms.flatMap((form) => (form.kind === "named" ? [form.symbol] : [])))];
}

/** The functions that take the type first, in the namespace that defines it. They need no import of their own. */
function besideType(context: Context, type: Type, name: string): FunctionSymbol[] {
  const { file } = context.scope;
  const [owner] = ownersOf(context, type);
  const home =
    owner?.origin.owner === "script" ? context.checker.namespaces.get(owner.origin.namespace) : undefined;
  return (home?.lookup(name) ?? [])
    .filter(isFunction)
    .filter((found) => file.canSee(found) && takesFirst(found, type));
}

function takesFirst({ signature }: FunctionSymbol, type: Type): boolean {
  const first = signature.lists[0]?.[0]?.type;
  const own = resolve(type);
  return first?.kind === "named" && own.kind === "named" && isSameFamily(first, own);
}

export function reportNoMember(
  context: Context,
  type: Type,
  { text, span }: Name,
  isCalled: boolean,
): Expression {
  const { file } = context.scope;
  const owners = ownersOf(context, type);
  if (file.isBroken(text) || owners.some((owner) => "isDamaged" in owner && owner.isDamaged === true))
    return mistake(span);
  if (type.kind === "variable") {
    const message = `The type of this value is not known here, so \`.${text}\` cannot be looked up.`;
    context.unifier.same(type, mistake(span).type);
    return context.error(
      "cannot-infer",
      span,
      message,
      "State the type, as in `(x: Order) => …` or `let x: Order := …`.",
    );
  }
  context.checker.budget.spend(widthOf(context.unifier.reveal(type)));
  const fields = fieldsOf(context.unifier.reveal(type)).filter((field) => isFieldVisible(field, file.source));
  const discriminator = discriminatorOf(type);
  const fieldNames = [discriminator ?? [], fields.map(({ name }) => name)].flat();
  const content = optionContent(context, type);
  const holders = enumOf(type)?.cases.filter((own) => indexByName(own.fields).has(text)) ?? [];

  function* names(): Iterable<string> {
    yield* fieldNames;
    for (const owner of owners) yield* file.memberNames(owner);
    if (isCalled) for (const own of file.names()) if (!/^\p{Lu}/u.test(own)) yield own;
  }
  const extension = owners
    .flatMap((owner) => context.checker.typeMembers.get(owner)?.lookup(text) ?? [])
    .find((own) => !file.applies(own));
  const turnedOff = isCalled ? turnedOffHint(text, file.enabled) : undefined;
  let hint = extension ? `\`import ${extension.origin.namespace}\` adds it.` : turnedOff;
  let suggestions = extension
    ? [importing(span, extension.origin.namespace)]
    : context.checker.suggest({ text, span }, turnedOff === undefined ? names() : []);
  const instead = (template: string, start = span.start): Suggestion[] => [
    { span: { ...span, start }, variants: [{ template, isLiteral: true }] },
  ];
  const [hosted] = context.checker.isSuggesting ? context.checker.host.pathsOf(text) : [];
  const root = hosted?.split(".", 1)[0] ?? "";
  const known = memberHint(context, type, text);
  if (text === discriminator && !isCalled) {
    hint = DISCRIMINATOR_IS_FIXED;
    suggestions = [];
  } else if (known) {
    hint = known.hint;
    suggestions = known.meant === undefined ? [] : instead(known.meant);
  } else if (
    content &&
    (findField(content, text) ??
      ((isJson(content) && !isCalled) ||
        ownersOf(context, content).some((owner) => file.membersOf(owner, text).length > 0)))
  ) {
    hint = `The value may be missing. Write \`?.${text}\`, or give it a default with \`??\`.`;
    suggestions = instead(`?.${spellName(text)}`, span.start - 1);
  } else if (holders[0]) {
    const why =
      holders.length === enumOf(type)?.cases.length ? ", but not one that they share with one type" : "";
    hint = `It is a field of ${listNames(holders.map(({ name }) => name))}${why}. Use \`match\` to find out which case this is, as in \`case it: ${holders[0].name} => it.${spellName(text)}\`.`;
    suggestions = [];
  } else if (findField(argsOf(type, ARRAY)?.[0] ?? type, text)) {
    hint = `Its items have it. To take it from each, write \`.map(x => x.${text})\`.`;
    suggestions = instead(`map(x => x.${spellName(text)})`);
  } else if (enumOf(type) && /^\p{Lu}/u.test(text)) {
    hint ??= `Its cases are ${listNames(enumOf(type)?.cases.map(({ name }) => name) ?? [])}.`;
  } else if (type.kind === "named" && type.symbol.kind === "alias") {
    hint ??= aliasHint(type);
  } else if (argsOf(type, IO)) {
    hint ??= "This is an effect, not its result. Run it first, with `x <- …`.";
  } else if (isUnsolved(argsOf(type, ARRAY)?.[0] ?? type)) {
    hint =
      "A bare `{}` is an Array. For another kind, state its type, as in `mut counts: Table[String, Int32] := {}`.";
    context.unifier.fits(mistake(span).type, type);
  } else if (!isCalled && argsOf(argsOf(type, TABLE)?.[0] ?? UNIT, STRING.symbol)) {
    hint ??= `A key goes in brackets: \`["${text}"]\`. For dots, state the type \`Json\`.`;
  } else if (type.kind === "union") {
    hint = "Use `match` to find out which member this is.";
  } else if (hosted !== undefined && context.lookup(root)) {
    hint ??= `The variable \`${root}\` hides the host's \`${hosted}\`. To reach that, put its whole name in backticks.`;
  } else if (hosted !== undefined && isCalled) {
    hint ??= `The host has \`${hosted}\`.`;
    suggestions = [importing(span, hosted), ...suggestions];
  } else if (fields.length > 0) {
    hint ??= `It has ${listNames(fieldNames)}. ${(!isCalled && extrasHint(type)) || ""}`.trimEnd();
  }
  const subject = type.kind === "named" ? describeType(type) : `This is ${describeValue(type)}, which`;
  return context.error(
    "unknown-name",
    span,
    `${subject} has no ${isCalled ? "function" : "field"} \`${text}\`.`,
    hint,
    suggestions,
  );
}
