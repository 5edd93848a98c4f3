/** Works out which argument of a call is for which parameter: by position, by name, or by spreading. */

import type { DiagnosticCode } from "../../../diagnostics/codes.js";
import type { Span } from "../../../diagnostics/source.js";
import { field, newLocal, read, unit } from "../../../model/build.js";
import { describeParameter, describeType, describeValue, listNames } from "../../../model/describe.js";
import { fieldsOf, findField, indexByName, isFieldVisible, isRecord } from "../../../model/members.js";
import { isValueDefinition, type Parameter } from "../../../model/symbols.js";
import type { Argument, Expression, Local } from "../../../model/typed-tree.js";
import { ERROR, hasError, isUnit, UNIT } from "../../../model/types.js";
import { count } from "../../../support/count.js";
import { lookupName } from "../../scope/file-scope.js";
import { typedArgument, typedTerm, type ArgumentList, type ArgumentTerm, type Term } from "../../terms.js";
import type { Context } from "../context.js";
import { literalKind } from "../data/numbers.js";
import { conversionBetween } from "../typing/conversions.js";
import { infer } from "../visit.js";
import { checkOrphans, type Callee, type CallSite } from "./calls.js";

/** One argument on its way to being checked. */
export interface Slot {
  readonly parameter: Parameter | undefined;
  readonly position: number | undefined;
  /** Undefined where the parameter's default stands in. */
  readonly term: Term | undefined;
  value?: Expression | undefined;
  binding?: Local;
  /** The indexes of a `mut` argument that a default reads too, so that they are evaluated once. */
  indexes?: readonly Argument[];
}

export class ArgumentMatcher {
  /** In the order of evaluation. */
  readonly slots: Slot[] = [];
  hasFailed = false;
  private nextPosition = 0;

  constructor(
    private readonly context: Context,
    private readonly callee: Callee,
    private readonly site: CallSite,
  ) {}

  /** The slots of one more list. They are added to `slots` too. */
  match(list: ArgumentList, parameters: readonly Parameter[]): Slot[] {
    // Defaults make a short call as much work as a long one.
    this.context.checker.budget.expand(Math.max(parameters.length - list.args.length, parameters.length / 4));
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
    const before = isReceiver ? 1 : 0;
    const last = args.length === before + 1 ? args[before] : undefined;
    if (last && this.standsForNothing(last, parameters.slice(before))) return args.slice(0, before);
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

  /** In `f ()`, where every parameter has a default and the first cannot be `()`. */
  private standsForNothing(argument: ArgumentTerm, parameters: readonly Parameter[]): boolean {
    const { context } = this;
    const [first] = parameters;
    if (!first || !isUnitLiteral(argument)) return false;
    const takesUnit = (): boolean =>
      context.unifier.fits(UNIT, first.type) || conversionBetween(context, UNIT, first.type) !== undefined;
    return parameters.every(({ fallback }) => fallback) && !context.unifier.probe(takesUnit);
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
      const hint = names.length > 0 ? `It has ${listNames(names)}.` : "Give its arguments by position.";
      this.hasFailed = true;
      this.context.error(
        "unknown-name",
        label.span,
        `${capitalised(callee.name)} has no ${noun} \`${label.text}\`.`,
        hint,
        this.context.checker.suggest(label, names),
      );
      this.explain("unknown-name", label.span);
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
      missing[0],
    );
  }

  private usage(parameters: readonly Parameter[]): string | undefined {
    if (this.callee.explained && this.context.checker.isSuggesting) return undefined;
    const { lists } = this.callee.signature;
    const spell = (list: readonly Parameter[]): string =>
      `(${list.slice(0, 12).map(describeParameter).join(", ")})`;
    if (lists.length > 1 && this.site.hasReceiver !== true)
      return `It takes ${count(lists.length, "list")} of arguments: ${lists.map(spell).join("")}.`;
    return parameters.length === 0 ? undefined : `It takes ${spell(parameters)}.`;
  }

  fail(span: Span, message: string, hint?: string, parameter?: Parameter): void {
    this.hasFailed = true;
    this.context.error("wrong-arguments", span, capitalised(message), hint);
    this.explain("wrong-arguments", span, parameter);
  }

  /** Has the error at `span` show what the host says of the function. */
  explain(code: DiagnosticCode, span: Span, parameter?: Parameter): void {
    const { explained } = this.callee;
    const { checker } = this.context;
    if (explained && checker.isSuggesting) checker.usageNotes.add(code, span, explained, parameter);
  }
}

export function isUnitLiteral({ label, isSpread, value }: ArgumentTerm): boolean {
  return !label && !isSpread && value.kind === "tuple" && value.items.length === 0;
}

const NO_PARAMETER: Parameter = { name: "", type: ERROR, mode: "plain" };

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
