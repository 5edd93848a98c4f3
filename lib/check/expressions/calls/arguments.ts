/** Checks each argument of one call against its parameter's type, in the order that lets inference learn most. */

import type { Span } from "../../../diagnostics/source.js";
import { call, constant, intrinsic, mistake, newLocal, read, retyped } from "../../../model/build.js";
import { describeType, describeValue } from "../../../model/describe.js";
import { widened } from "../../../model/members.js";
import { numericOf } from "../../../model/numbers.js";
import type { Parameter } from "../../../model/symbols.js";
import type { Argument, Evidence, Expression, Local } from "../../../model/typed-tree.js";
import { ERROR, guide, hasError, isUnsolved, mentions, resolve, type Type } from "../../../model/types.js";
import { FORCE, MAKE_LAZY } from "../../../runtime/intrinsics.js";
import { mentionsIn } from "../../../syntax/mentions.js";
import { resolveType } from "../../annotations/resolve-type.js";
import { typedArgument, type ArgumentList, type Term } from "../../terms.js";
import { lintListedValue, listedIn } from "../../warnings/listed.js";
import type { Context } from "../context.js";
import { isPlace, requireWritable, withNamedIndexes } from "../control/places.js";
import { asSequence, sequenceKind } from "../data/collections.js";
import { literalKind } from "../data/numbers.js";
import { checkClosure } from "../functions/functions.js";
import { libraryDefaults } from "../functions/headers.js";
import { contentOf, isPath } from "../json/conversions.js";
import { coerce } from "../typing/conversions.js";
import { check, infer } from "../visit.js";
import { ArgumentMatcher, type Slot } from "./argument-matching.js";
import type { Callee, CallSite } from "./calls.js";
import { couldBeFunction } from "./names.js";

export class ArgumentBinder {
  private readonly matcher: ArgumentMatcher;

  constructor(
    private readonly context: Context,
    private readonly callee: Callee,
    private readonly site: CallSite,
    private readonly evidence: readonly Evidence[],
  ) {
    this.matcher = new ArgumentMatcher(context, callee, site);
  }

  /** Checks the lists that were written. `afterReceiver` runs before any argument that is not checked yet. */
  prepare(
    given: readonly ArgumentList[],
    lists: readonly (readonly Parameter[])[],
    afterReceiver: () => void,
  ): void {
    if (given.length === 0) afterReceiver();
    for (const [index, list] of given.entries()) {
      const slots = this.matcher.match(list, lists[index] ?? []);
      const [first] = slots;
      if (index === 0 && first?.term?.kind === "typed") this.checkSlot(first);
      if (index === 0) afterReceiver();
      this.checkInGoodOrder(slots);
    }
  }

  /** Reports a list that follows the last one, unless the result can take it. */
  tooManyLists(later: readonly ArgumentList[], result: Type): boolean {
    const [extra] = later;
    const isAfterDot = this.site.hasReceiver === true && extra?.span === this.site.lists[0]?.span;
    if (!extra || !isAfterDot || couldBeFunction(this.context, result)) return false;
    this.matcher.fail(
      extra.span,
      `${this.callee.name} takes no arguments after the dot, but has ${extra.args.length} here.`,
    );
    return true;
  }

  /** The parameters of a function that takes the lists that were not written. `wanted` may leave out defaults. */
  awaitRest(lists: readonly (readonly Parameter[])[], wanted: Type | undefined): Local[][] {
    let shape = wanted;
    return lists.map((list) => {
      const arity = shape?.kind === "function" ? shape.parameters.length : list.length;
      shape = shape?.kind === "function" ? guide(shape.result) : undefined;
      const kept = list.slice(arity).every(({ fallback }) => fallback) ? list.slice(0, arity) : list;
      const locals = kept.map(({ name, type }) => newLocal(name, type));
      const { span } = this.site;
      for (const slot of this.matcher.match(
        { span, args: locals.map((local) => typedArgument(read(local, span))) },
        list,
      ))
        this.checkSlot(slot);
      return locals;
    });
  }

  /** Undefined if the arguments did not match the parameters. */
  finish(): Argument[] | undefined {
    if (this.matcher.hasFailed) return undefined;
    const written = new Set<Local>();
    return this.matcher.slots.flatMap((slot): Argument[] => {
      const { parameter, position, value = mistake(this.site.span), binding, indexes = [] } = slot;
      const isMut = parameter?.mode === "mut";
      const root = isMut ? requireWritable(this.context, value, `${this.callee.name} changes`) : undefined;
      if (root && written.has(root)) {
        this.context.error(
          "not-mutable",
          value.span,
          `One call cannot take \`${root.name}\` as \`mut\` twice.`,
          "Pass the variable once, with the indexes beside it.",
        );
      }
      if (root) written.add(root);
      return [...indexes, { position, value, isMut, binding }];
    });
  }

  /** Plain arguments first, then the literals that follow their lead, then the lambdas that need both. */
  private checkInGoodOrder(slots: readonly Slot[]): void {
    const { context } = this;
    const rankOf = ({ term, parameter }: Slot): number => {
      if (!term) return 4;
      if (isLambda(term)) return 3;
      const kind = parameter && isUnsolved(parameter.type) ? literalKind(context, term) : undefined;
      return kind === undefined ? 0 : kind === "fraction" ? 1 : 2;
    };
    const ranked = slots.map((slot) => ({ slot, rank: rankOf(slot) }));
    for (let rank = 0; rank <= 4; rank++) {
      const own = ranked.filter((entry) => entry.rank === rank).map(({ slot }) => slot);
      if (rank === 1) this.adoptStatedNumbers(slots);
      if (rank === 3)
        this.checkLambdas(
          own,
          ranked.flatMap((entry) => (entry.rank === 1 || entry.rank === 2 ? [entry.slot] : [])),
        );
      else for (const slot of own) this.checkSlot(slot);
    }
  }

  /** In `prices.fold(0, (sum: Decimal, p) => …)` the stated type must be known before the `0` settles on another. */
  private adoptStatedNumbers(slots: readonly Slot[]): void {
    const { scope, unifier } = this.context;
    const open = new Set<Type>();
    for (const { term, parameter } of slots) {
      if (term && parameter && isUnsolved(guide(parameter.type)) && literalKind(this.context, term))
        open.add(resolve(parameter.type));
    }
    if (open.size === 0) return;
    for (const { term, parameter } of slots) {
      const [lambda, wanted] = [term && ungrouped(term), parameter && resolve(parameter.type)];
      if (lambda?.kind !== "lambda" || wanted?.kind !== "function") continue;
      if (lambda.parameters.length !== wanted.parameters.length) continue;
      for (const [index, { type: node }] of lambda.parameters.entries()) {
        const offered = wanted.parameters[index];
        if (!node || !offered || !open.has(resolve(offered))) continue;
        const stated = resolveType(scope, node, { canInfer: true });
        if (numericOf(stated)) unifier.same(offered, stated);
      }
    }
  }

  /** In `prices.fold(0, (sum, p) => sum + p)` the lambda shows that the `0` was meant as a price, and both are checked again. */
  private checkLambdas(lambdas: readonly Slot[], literals: readonly Slot[]): void {
    const { revisions } = this.context;
    const checkAll = (): void => {
      // One lambda's result may be what another takes.
      for (const slot of lambdas) if (knowsItsParameters(slot)) this.checkSlot(slot);
      for (const slot of lambdas) this.checkSlot(slot);
    };
    const variables =
      lambdas.length === 0
        ? []
        : literals.flatMap(({ parameter }) =>
            parameter?.type.kind === "variable" && this.context.decidingLiterals.has(parameter.type)
              ? [parameter.type]
              : [],
          );
    for (const variable of variables) revisions.set(variable, undefined);
    checkAll();
    const revised = variables.filter((variable) => revisions.get(variable));
    for (const variable of revised) variable.solution = revisions.get(variable);
    for (const variable of variables) revisions.delete(variable);
    if (revised.length === 0) return;
    for (const slot of [...literals, ...lambdas]) slot.value = undefined;
    for (const slot of literals) this.checkSlot(slot);
    checkAll();
  }

  private checkSlot(slot: Slot): void {
    const { context } = this;
    const { parameter, term } = slot;
    if (slot.value || !parameter) return;
    // Once the arguments are miscounted, there is no telling which was meant for which parameter.
    const [type, mode] = this.matcher.hasFailed
      ? ([ERROR, "plain"] as const)
      : [parameter.type, parameter.mode];
    if (this.matcher.hasFailed && !term) return;
    const reason = this.reasonFor(slot, parameter);
    const span = term?.span ?? this.site.span;
    const evaluate = (): Expression =>
      term ? this.checkValue(term, type, reason, slot.position) : this.fallbackFor(slot, parameter);
    if (mode === "plain") {
      const { diagnostics } = context.checker;
      const errorsBefore = diagnostics.errorCount;
      slot.value = evaluate();
      if (diagnostics.errorCount > errorsBefore)
        this.matcher.explain("type-mismatch", slot.value.span, parameter);
      else if (term && this.callee.explained) lintListedValue(context, listedIn(type), slot.value);
    } else if (mode === "lazy") {
      const thunk = checkClosure(
        context,
        "a `lazy` argument",
        [],
        span,
        (results) => results.add(evaluate()),
        { type, reason },
      );
      const { value } = thunk.body;
      const passedOn = value.kind === "builtin" && value.builtin === FORCE ? value.args[0] : undefined;
      slot.value = passedOn ?? intrinsic(MAKE_LAZY, [thunk], thunk.type, span);
    } else {
      const value = (slot.value = term ? infer(context, term, { type }) : mistake(span));
      if (context.unifier.same(value.type, type) || hasError(value.type)) return;
      const message = `${reason} must be exactly ${describeType(type)}, since it is changed, but this is ${describeValue(value.type)}.`;
      slot.value = context.error("type-mismatch", span, message);
    }
  }

  private checkValue(term: Term, type: Type, reason: string, position = 0): Expression {
    const { context } = this;
    if (
      this.callee.takesAnyCollection === true &&
      position > 0 &&
      !this.site.operands &&
      sequenceKind(type)
    ) {
      return coerce(context, asSequence(context, infer(context, term, { type, reason }), type), type, reason);
    }
    if (!isUnsolved(type)) return check(context, term, type, reason);
    // A type parameter is inferred as the enum of a case, unless the context asks for the case.
    const given = infer(context, term, { type });
    // The order of Json across kinds would choose a missing value over any number.
    const isBound = isPath(given) && ["`min`", "`max`"].includes(this.callee.name);
    const value = isBound ? contentOf(context, given, ["Number"]) : given;
    if (literalKind(context, term)) context.decidingLiterals.set(type, term.span);
    const [own, wanted] = [resolve(value.type), guide(type)];
    const isCase = own.kind === "named" && own.symbol.kind === "record";
    const isAskedFor =
      wanted.kind === "record" ||
      (own.kind === "named" && wanted.kind === "named" && wanted.symbol === own.symbol);
    const { constraints } = this.callee.signature;
    const isWidened =
      widened(own) !== own &&
      !isAskedFor &&
      (isCase || constraints.length > 0) &&
      !constraints.some((need) => context.checker.instances.hasOwn(need.class, own));
    return coerce(context, isWidened ? retyped(value, widened(own)) : value, type, reason);
  }

  private fallbackFor(slot: Slot, { fallback, type }: Parameter): Expression {
    const { context, site } = this;
    const { span } = site;
    const slotOf = (name: string): Slot | undefined =>
      this.matcher.slots.find((other) => other !== slot && other.parameter?.name === name);
    if (fallback?.kind === "host") return constant(fallback.value(), type, span);
    if (fallback?.kind === "function") {
      const { closure, signature } = fallback.function;
      if (closure) context.reads.push(closure);
      const sources = signature.lists.flat().map(({ name }) => slotOf(name));
      // Within the call's span, a `mut` argument would count as written meanwhile, and be copied for the default.
      const own = sources.some((source) => source?.parameter?.mode === "mut")
        ? { ...span, start: span.end }
        : span;
      const inputs = sources.map((source) => (source && valueAgain(source, span)) ?? mistake(span));
      return call(fallback.function, this.callee.isRecord === true ? [] : this.evidence, inputs, type, own);
    }
    const written = fallback && libraryDefaults.get(fallback);
    if (!written) return mistake(span);
    return context.onBehalfOf({ span, by: this.callee.name }, written.file.top, () => {
      for (const name of mentionsIn([written.expression]).values) {
        const source = slotOf(name);
        const local = source && bindingOf(source);
        if (local) context.declare(local);
      }
      return hasError(type) ? mistake(span) : check(context, written.expression, type, "The default");
    });
  }

  private reasonFor({ position = 0 }: Slot, { name }: Parameter): string {
    const { callee, site } = this;
    const side = site.operands?.[position];
    if (side !== undefined) return `The ${side} side of ${callee.name}`;
    if (callee.isRecord === true) return `The field \`${name}\` of ${callee.name}`;
    const implementation = callee.explained?.implementation;
    if (implementation?.kind === "host" && implementation.hasNames)
      return `The argument \`${name}\` of ${callee.name}`;
    if (site.hasReceiver !== true) return `Argument ${position + 1} of ${callee.name}`;
    return position === 0
      ? `The value before \`.${callee.name.slice(1)}`
      : `Argument ${position} of ${callee.name}`;
  }
}

function bindingOf(slot: Slot): Local | undefined {
  return slot.parameter && (slot.binding ??= newLocal(slot.parameter.name, slot.parameter.type));
}

/** An argument that is already checked, for a default to use. A place is read as it is by then. */
function valueAgain(slot: Slot, span: Span): Expression | undefined {
  if (slot.parameter?.mode !== "mut") {
    const binding = bindingOf(slot);
    return binding && read(binding, span);
  }
  if (slot.indexes || !slot.value || !isPlace(slot.value)) return slot.value;
  const definitions: Expression[] = [];
  slot.value = withNamedIndexes(slot.value, definitions);
  slot.indexes = definitions.flatMap((own) =>
    own.kind === "let" && own.value ? [{ position: undefined, value: own.value, binding: own.local }] : [],
  );
  return slot.value;
}

function isLambda(term: Term): boolean {
  const inner = ungrouped(term);
  return inner.kind === "lambda" && inner.parameters.some(({ type }) => !type);
}

function ungrouped(term: Term): Term {
  return term.kind === "group" ? ungrouped(term.inner) : term;
}

function knowsItsParameters({ parameter }: Slot): boolean {
  const type = parameter && resolve(parameter.type);
  return (
    type?.kind !== "function" ||
    !type.parameters.some((own) => mentions(own, (part) => part.kind === "variable"))
  );
}
