/** Matches the arguments of one call to its parameters, and checks each against its parameter's type. */

import { asSequence, sequenceKind } from "./collections.js";
import { isValueDefinition } from "../scope/namespace.js";
import { lookupName } from "../scope/file-scope.js";
import type { Span } from "../../diagnostics/source.js";
import { FORCE, MAKE_LAZY } from "../../runtime/intrinsics.js";
import { call, field, intrinsic, mistake, newLocal, read, retyped, unit } from "../build.js";
import type { Context } from "../context.js";
import { count, describeParameter, describeType, describeValue, listNames } from "../describe.js";
import { fieldsOf, findField, indexByName, isFieldVisible, isRecord, widened } from "../members.js";
import { didYouMean } from "../suggest.js";
import type { Parameter } from "../symbols.js";
import type { Argument, Evidence, Expression, Local } from "../typed.js";
import { ERROR, guide, hasError, isUnit, isUnsolved, mentions, resolve, type Type } from "../types.js";
import { wordsIn } from "../words.js";
import {
  checkOrphans,
  typedArgument,
  type ArgumentList,
  type ArgumentTerm,
  type Callee,
  type CallSite,
} from "./calls.js";
import { coerce } from "./conversions.js";
import { checkClosure } from "./functions.js";
import { couldBeFunction } from "./names.js";
import { literalKind } from "./numbers.js";
import { requireWritable } from "./places.js";
import { typedTerm, type Term } from "./terms.js";
import { check, infer } from "./visit.js";

/** One argument on its way to being checked. */
interface Slot {
  readonly parameter: Parameter | undefined;
  readonly position: number | undefined;
  /** Undefined where the parameter's default stands in. */
  readonly term: Term | undefined;
  value?: Expression | undefined;
  binding?: Local;
}

export class ArgumentBinder {
  /** In the order of evaluation. */
  private readonly slots: Slot[] = [];
  private nextPosition = 0;
  private hasFailed = false;

  constructor(
    private readonly context: Context,
    private readonly callee: Callee,
    private readonly site: CallSite,
    private readonly evidence: readonly Evidence[],
  ) {}

  /** Checks the lists that were written. `afterReceiver` runs before any argument that is not checked yet. */
  prepare(
    given: readonly ArgumentList[],
    lists: readonly (readonly Parameter[])[],
    afterReceiver: () => void,
  ): void {
    if (given.length === 0) afterReceiver();
    for (const [index, list] of given.entries()) {
      const slots = this.match(list, lists[index] ?? []);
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
    this.fail(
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
      for (const slot of this.match(
        { span, args: locals.map((local) => typedArgument(read(local, span))) },
        list,
      ))
        this.checkSlot(slot);
      return locals;
    });
  }

  /** Undefined if the arguments did not match the parameters. */
  finish(): Argument[] | undefined {
    if (this.hasFailed) return undefined;
    const written = new Set<Local>();
    return this.slots.map(({ parameter, position, value = mistake(this.site.span), binding }) => {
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
      return { position, value, isMut, binding };
    });
  }

  private match(list: ArgumentList, parameters: readonly Parameter[]): Slot[] {
    // Defaults make a short call as much work as a long one.
    this.context.checker.budget.spend(4 * parameters.length);
    const start = this.nextPosition;
    this.nextPosition += parameters.length;
    const slots: Slot[] = [];
    const filled = new Set<Parameter>();
    const positions = new Map(parameters.map((parameter, index) => [parameter, start + index]));
    const fill = (parameter: Parameter, term: Term | undefined): void => {
      filled.add(parameter);
      slots.push({ parameter, position: positions.get(parameter), term });
    };
    const sources: Local[] = [];
    const keep = (value: Expression): Local => {
      const binding = newLocal("whole", value.type);
      slots.push({ parameter: undefined, position: undefined, term: typedTerm(value), value, binding });
      return binding;
    };

    const args = this.spread(
      { span: list.span, args: list.args.map((argument) => this.withMeantLabel(argument, parameters)) },
      parameters,
      keep,
    );
    let next = 0;
    for (const argument of args) {
      const { label, isSpread, value } = argument;
      while (!label && filled.has(parameters[next] ?? NO_PARAMETER)) next++;
      const parameter = label ? indexByName(parameters).get(label.text) : parameters[next];
      if (isSpread && this.callee.isRecord === true) sources.push(keep(this.spreadSource(value)));
      else if (!isSpread && parameter && !filled.has(parameter)) fill(parameter, value);
      else this.reject(argument, parameter, parameters, list, args.length);
    }

    const missing: Parameter[] = [];
    for (const parameter of parameters.filter((own) => !filled.has(own))) {
      const term = this.fromSources(sources, parameter, list.span);
      if (term ?? parameter.fallback) fill(parameter, term);
      else missing.push(parameter);
    }
    if (missing.length > 0 && !this.hasFailed && !sources.some(({ type }) => hasError(type)))
      this.reportMissing(missing, parameters, list);
    this.hasFailed ||= missing.length > 0;
    for (const slot of slots) this.slots.push(slot);
    return slots;
  }

  /** Reports `f(by = 2)`, and reads it as `f(by := 2)`. */
  private withMeantLabel(argument: ArgumentTerm, parameters: readonly Parameter[]): ArgumentTerm {
    const { context } = this;
    const { label, value } = argument;
    if (label || value.kind !== "run") return argument;
    const [name, operator, ...items] = value.items;
    if (name?.kind !== "name" || operator?.kind !== "operator" || operator.text !== "=") return argument;
    if (
      !indexByName(parameters).has(name.text) ||
      context.lookup(name.text) ||
      lookupName(context.scope, name.text, isValueDefinition).some(({ kind }) => kind === "constant")
    )
      return argument;
    context.error(
      "syntax",
      operator.span,
      "`=` compares two values. A named argument takes `:=`.",
      `Write \`${name.text} := …\`.`,
    );
    return { ...argument, label: name, value: { ...value, items } };
  }

  /** A sole tuple spreads if the call would otherwise lack an argument, and `()` is the same as no argument. */
  private spread(
    { args, span }: ArgumentList,
    parameters: readonly Parameter[],
    keep: (value: Expression) => Local,
  ): readonly ArgumentTerm[] {
    const { context } = this;
    const positional = (value: Term): ArgumentTerm => ({ label: undefined, isSpread: false, value });
    const [only] = parameters;
    if (args.length === 0)
      return parameters.length === 1 && only && !only.fallback && isUnit(only.type)
        ? [positional(typedTerm(unit(span)))]
        : args;
    const [sole] = args;
    const wouldLack = parameters.length === 0 || parameters.slice(1).some(({ fallback }) => !fallback);
    const isReceiver = this.site.hasReceiver === true && this.slots.length === 0;
    if (!sole || args.length > 1 || sole.label || sole.isSpread || !wouldLack || isReceiver) return args;

    const term = sole.value;
    if (term.kind === "tuple") return term.items.map(positional);
    if (
      term.kind === "record" &&
      term.fields.every(({ path }) => path.length === 1 && indexByName(parameters).has(path[0]?.text ?? ""))
    ) {
      return term.fields.map(({ path, value }) => ({ label: path[0], isSpread: false, value }));
    }
    if (term.kind === "lambda" || literalKind(context, term)) return args;
    const value = infer(context, term, only && { type: only.type });
    const type = context.unifier.reveal(value.type);
    if (type.kind === "error") this.hasFailed = true;
    if (type.kind !== "tuple") return [typedArgument(value)];
    const whole = keep(value);
    return fieldsOf(type).map((item) =>
      typedArgument(field(read(whole, term.span), item.name, item.type, term.span)),
    );
  }

  private spreadSource(term: Term): Expression {
    const value = infer(this.context, term);
    const type = this.context.unifier.reveal(this.context.known(value.type));
    if (isRecord(type) || type.kind === "error" || (type.kind === "named" && fieldsOf(type).length > 0))
      return value;
    return this.context.error(
      "type-mismatch",
      term.span,
      `\`..\` takes the fields of a record, but this is ${describeValue(type)}.`,
    );
  }

  /** The field of that name in the last `..record` that has one. */
  private fromSources(sources: readonly Local[], { name }: Parameter, span: Span): Term | undefined {
    for (const source of sources.toReversed()) {
      const found = findField(this.context.unifier.reveal(source.type), name);
      if (!found) continue;
      if (isFieldVisible(found, this.context.scope.file.source))
        return typedTerm(field(read(source, span), name, found.type, span));
      if (sources.length === 1)
        return typedTerm(
          this.context.error(
            "not-visible",
            span,
            `The field \`${name}\` of ${describeType(source.type)} is private, so \`..\` cannot copy it.`,
          ),
        );
    }
    return undefined;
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
      if (rank === 3)
        this.checkLambdas(
          own,
          ranked.flatMap((entry) => (entry.rank === 1 || entry.rank === 2 ? [entry.slot] : [])),
        );
      else for (const slot of own) this.checkSlot(slot);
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
    const [type, mode] = this.hasFailed ? ([ERROR, "plain"] as const) : [parameter.type, parameter.mode];
    if (this.hasFailed && !term) return;
    const reason = this.reasonFor(slot, parameter);
    const span = term?.span ?? this.site.span;
    const evaluate = (): Expression =>
      term ? this.checkValue(term, type, reason, slot.position) : this.fallbackFor(slot, parameter);
    if (mode === "plain") {
      slot.value = evaluate();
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
    const value = infer(context, term, { type });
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
    const earlier = (name: string): Local | undefined => {
      const source = this.slots.find((other) => other !== slot && other.parameter?.name === name);
      return source?.parameter && (source.binding ??= newLocal(name, source.parameter.type));
    };
    if (fallback?.kind === "function") {
      const inputs = fallback.function.signature.lists.flat().map(({ name }) => earlier(name));
      return call(
        fallback.function,
        this.callee.isRecord === true ? [] : this.evidence,
        inputs.map((input) => (input ? read(input, span) : mistake(span))),
        type,
        span,
      );
    }
    if (!fallback) return mistake(span);
    return context.onBehalfOf({ span, by: this.callee.name }, fallback.file.top, () => {
      for (const word of wordsIn(fallback.expression.span)) {
        const local = earlier(word);
        if (local) context.declare(local);
      }
      return hasError(type) ? mistake(span) : check(context, fallback.expression, type, "The default");
    });
  }

  private reasonFor({ position = 0 }: Slot, { name }: Parameter): string {
    const { callee, site } = this;
    const side = site.operands?.[position];
    if (side !== undefined) return `The ${side} side of ${callee.name}`;
    if (callee.isRecord === true) return `The field \`${name}\` of ${callee.name}`;
    if (site.hasReceiver !== true) return `Argument ${position + 1} of ${callee.name}`;
    return position === 0
      ? `The value before \`.${callee.name.slice(1)}`
      : `Argument ${position} of ${callee.name}`;
  }

  private reject(
    { label, isSpread, value }: ArgumentTerm,
    parameter: Parameter | undefined,
    parameters: readonly Parameter[],
    list: ArgumentList,
    given: number,
  ): void {
    const { callee } = this;
    const noun = callee.isRecord === true ? "field" : "parameter";
    if (isSpread) {
      this.fail(value.span, "`..` copies fields into a new record, so it cannot be used in a call.");
    } else if (label && parameter) {
      this.fail(label.span, `The ${noun} \`${label.text}\` of ${callee.name} is given twice.`);
    } else if (label) {
      const names = parameters.map(({ name }) => name).filter((name) => name !== "");
      const hint =
        didYouMean(label.text, names) ??
        (names.length > 0 ? `It has ${listNames(names)}.` : "Give its arguments by position.");
      this.hasFailed = true;
      this.context.error(
        "unknown-name",
        label.span,
        `${capitalised(callee.name)} has no ${noun} \`${label.text}\`.`,
        hint,
      );
    } else if (!this.hasFailed) {
      const hidden = this.site.hasReceiver === true && list === this.site.lists[0] ? 1 : 0;
      const wanted = count(
        Math.max(0, parameters.length - hidden),
        callee.isRecord === true ? "field" : "argument",
      );
      this.fail(
        value.span,
        `${callee.name} takes ${wanted}, but is given ${given - hidden}.`,
        this.usage(parameters.slice(hidden)),
      );
    }
    checkOrphans(this.context, [{ args: [{ label, isSpread, value }], span: list.span }], list.span);
  }

  private reportMissing(
    missing: readonly Parameter[],
    parameters: readonly Parameter[],
    { span, args }: ArgumentList,
  ): void {
    const names = missing.map(({ name }) => name);
    const what = names.includes("")
      ? count(missing.length, "more argument")
      : `a value for ${listNames(names)}`;
    const isSpaced = this.site.hasReceiver !== true && span.end === args[0]?.value.span.end;
    this.fail(
      span,
      `${this.callee.name} needs ${what}.`,
      isSpaced
        ? "Put the arguments in one pair of brackets, with commas: `f(1, 2)`."
        : this.usage(parameters),
    );
  }

  private usage(parameters: readonly Parameter[]): string | undefined {
    const { lists } = this.callee.signature;
    const spell = (list: readonly Parameter[]): string =>
      `(${list.slice(0, 12).map(describeParameter).join(", ")})`;
    if (lists.length > 1 && this.site.hasReceiver !== true)
      return `It takes ${count(lists.length, "list")} of arguments: ${lists.map(spell).join("")}.`;
    return parameters.length === 0 ? undefined : `It takes ${spell(parameters)}.`;
  }

  private fail(span: Span, message: string, hint?: string): void {
    this.hasFailed = true;
    this.context.error("wrong-arguments", span, capitalised(message), hint);
  }
}

const NO_PARAMETER: Parameter = { name: "", type: ERROR, mode: "plain" };

function isLambda(term: Term): boolean {
  return term.kind === "group"
    ? isLambda(term.inner)
    : term.kind === "lambda" && term.parameters.some(({ type }) => !type);
}

function knowsItsParameters({ parameter }: Slot): boolean {
  const type = parameter && resolve(parameter.type);
  return (
    type?.kind !== "function" ||
    !type.parameters.some((own) => mentions(own, (part) => part.kind === "variable"))
  );
}

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
