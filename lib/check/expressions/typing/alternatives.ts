/** Expressions that must come to one type: the branches of an `if`, the results of a function, a literal's items. */

import type { Span } from "../../../diagnostics/source.js";
import { mistake, withValue } from "../../../model/build.js";
import { describeType, describeValue } from "../../../model/describe.js";
import { isJson, isSameFamily, widened } from "../../../model/members.js";
import { numericOf, widensTo } from "../../../model/numbers.js";
import { INT32 } from "../../../model/standard-types.js";
import type { Expression } from "../../../model/typed-tree.js";
import {
  ERROR,
  freshVariable,
  guide,
  hasError,
  isUnsolved,
  mapParts,
  NOTHING,
  partsOf,
  resolve,
  UNIT,
  type Type,
} from "../../../model/types.js";
import { variantParts } from "../../../model/variance.js";
import { unionOf } from "../../annotations/unions.js";
import { optionContent } from "../../inference/unifier.js";
import type { Term } from "../../terms.js";
import { lintDroppedFields } from "../../warnings/dropped-fields.js";
import type { Context } from "../context.js";
import { literalKind, takesLiterals } from "../data/numbers.js";
import { couldBeJson, expectsJson, isJsonArray, jsonType } from "../json/conversions.js";
import { isNull, isPlainData } from "../json/literals.js";
import { check, visit } from "../visit.js";
import { coerce, tryCoerce } from "./conversions.js";
import { expectedForm, isDemanded, type Want } from "./expected.js";
import { mismatchHint } from "./mismatch.js";
import { joinKeepingFields } from "./optional-fields.js";
import { remediesForBranches } from "./remedies.js";

/** Its value is final only once the alternatives are finished. */
export interface Holder {
  value: Expression;
}

export class Alternatives {
  private readonly holders: Holder[] = [];
  private readonly literals: { readonly holder: Holder; readonly term: Term }[] = [];
  private type: Type = NOTHING;
  private isMixed = false;
  private readonly terms = new Map<Holder, Term>();
  /** Set once they have turned out to have no type in common but Json. */
  isMadeJson = false;

  /** `noun` names one of them in a message: "branch". `mayBeJson` lets them become Json although none is. */
  constructor(
    private readonly context: Context,
    private readonly want: Want,
    private readonly noun: string,
    private readonly mayBeJson?: () => boolean,
  ) {}

  get values(): Expression[] {
    return this.holders.map(({ value }) => value);
  }

  /** What is wanted of the next alternative. Unless a type is demanded, the earlier ones guide it. */
  next(mode = this.want.mode): Want {
    const { expected } = this.want;
    if (mode === "discard" || isDemanded(expected)) return { mode, expected };
    const isGuided = expected && guide(expected.type).kind !== "variable";
    return {
      mode,
      expected: isGuided ? { type: expected.type } : this.type === NOTHING ? undefined : { type: this.type },
    };
  }

  /** A number literal or `null` waits for the others, so that it can take their type. */
  addTerm(term: Term, holder: Holder = { value: mistake(term.span) }, mode = this.want.mode): Holder {
    if (term.kind === "collection" || term.kind === "number") this.terms.set(holder, term);
    const waits = literalKind(this.context, term) !== undefined || isNull(this.context, term);
    if (mode !== "discard" && !isDemanded(this.want.expected) && waits) {
      this.literals.push({ holder, term });
      return holder;
    }
    return this.add(visit(this.context, term, this.next(mode)), holder);
  }

  /** `value` was checked as `next()` asked. */
  add(value: Expression, holder: Holder = { value }): Holder {
    holder.value = value;
    this.holders.push(holder);
    if (resolve(value.type).kind === "nothing") return holder;
    const { mode, expected } = this.want;
    if (mode === "discard") this.type = UNIT;
    else if (isDemanded(expected)) this.type = expected.type;
    else this.include(value);
    return holder;
  }

  /** The type of them all. Those that need it are converted. */
  finish(): Type {
    const { context } = this;
    const isFraction = ({ term }: { term: Term }): number =>
      Number(literalKind(context, term) === "fraction");
    // As Json, a number is a Decimal from the start, and so may be of any size.
    const isApart =
      this.literals.length > 0 && resolve(this.type).kind === "named" && !takesLiterals(context, this.type);
    if (isApart && isUnsolved(guide(this.want.expected?.type ?? freshVariable())))
      this.type = this.asJson(this.type, INT32) ?? this.type;
    for (const { holder, term } of this.literals.splice(0).sort((a, b) => isFraction(b) - isFraction(a))) {
      this.add(visit(context, term, this.forLiteral(term)), holder);
    }
    for (const { value } of this.holders) lintDroppedFields(context, value, this.type);
    if (this.isMixed) {
      for (const holder of this.holders) {
        if (context.unifier.fits(holder.value.type, this.type)) continue;
        const term = this.terms.get(holder);
        if (this.isMadeJson && term && isPlainData(context, term)) {
          holder.value = check(context, term, this.type, `Each ${this.noun}`);
          continue;
        }
        // Named first, so that a `do` over any monad still finds its binds at the top of the branch.
        holder.value = withValue(holder.value, holder.value.span, (value) =>
          coerce(context, value, this.type, `Each ${this.noun}`),
        );
      }
    }
    return this.type;
  }

  /** A hint that says nothing of numbers must not make a float of the `0.10` beside a Decimal. */
  private forLiteral(term: Term): Want {
    const { context, type } = this;
    const follows = isNull(context, term)
      ? isJson(type)
      : (isJson(type) ||
          (literalKind(context, term) === "fraction" && numericOf(type)?.kind === "decimal")) &&
        !expectedForm(context, this.want.expected, (form) => takesLiterals(context, form));
    return follows ? { mode: "value", expected: { type } } : this.next("value");
  }

  private asJson(...types: readonly Type[]): Type | undefined {
    const { context, want } = this;
    const isNear = (type: Type): boolean => isJson(type) || isJsonArray(type);
    if (!types.some(isNear) && !expectsJson(context, want.expected) && this.mayBeJson?.() !== true)
      return undefined;
    if (!types.every((type) => !hasError(type) && couldBeJson(context, type))) return undefined;
    this.isMadeJson = this.isMixed = true;
    return jsonType(context);
  }

  private include(value: Expression): void {
    const { context } = this;
    const keeping = joinKeepingFields(context, this.type, value.type, value.span);
    const joined = keeping ? undefined : joinTypes(context, this.type, value.type, value.span);
    const [earlier, own] = [widened(this.type), widened(value.type)];
    const wider = widensTo(earlier, own) ? own : widensTo(own, earlier) ? earlier : undefined;
    const hint = this.want.expected && guide(this.want.expected.type);
    const isHintEnough = (): boolean =>
      hint !== undefined && hint.kind !== "variable" && tryCoerce(context, value, hint) !== undefined;
    const type = keeping ?? joined ?? wider ?? (isHintEnough() ? hint : this.asJson(earlier, own));
    this.isMixed ||= !joined;
    if (!type && !hasError(earlier) && !hasError(own)) {
      // A literal has waited for its turn, so the one to point at may have been added before it.
      const rival =
        this.holders.find((other) => resolve(other.value.type).kind !== "nothing")?.value ?? value;
      const second = rival.span.start <= value.span.start ? value : rival;
      const [before, here] = second === value ? [earlier, own] : [own, earlier];
      const message = `Each ${this.noun} must have the same type. This one is ${describeValue(here)}, but an earlier one is ${describeValue(before)}.`;
      const union = `To allow both, state the type as \`${describeType(before)} | ${describeType(here)}\`.`;
      const isOptional = [earlier, own].some((one) => optionContent(context, one));
      const advice = isOptional
        ? "If the value may be missing, wrap the plain one in `Some(…)`."
        : numericOf(own) && numericOf(earlier)
          ? mismatchHint(context, own, earlier)
          : union;
      context.error(
        "type-mismatch",
        lastLineOf(second),
        message,
        advice,
        remediesForBranches(context, this.holders.map((holder) => holder.value).concat(value)),
      );
    }
    this.type = type ?? ERROR;
  }
}

function lastLineOf(value: Expression): Span {
  return value.kind === "block" ? lastLineOf(value.result) : value.span;
}

/** The least type that both fit, with no conversion. Only the errors of `IO` and `Either` join to a union. */
export function joinTypes(context: Context, first: Type, second: Type, span: Span): Type | undefined {
  const { unifier } = context;
  if (resolve(first).kind === "nothing") return second;
  if (resolve(second).kind === "error") return second;
  if (unifier.fits(second, first)) return first;
  if (unifier.fits(first, second)) return second;
  const [a, b] = [widened(first), widened(second)];
  const isAlike =
    a.kind === "named"
      ? b.kind === "named" && isSameFamily(a, b)
      : a.kind === "tuple" && b.kind === "tuple" && a.items.length === b.items.length;
  if (!isAlike) return undefined;
  const hasErrorPart =
    a.kind === "named" && a.symbol.origin.owner === "library" && ["IO", "Either"].includes(a.symbol.name);
  const others = partsOf(b);
  const parts: Type[] = [];
  const isJoined = unifier.attempt(() =>
    variantParts(a).every(([part, variance], index) => {
      const other = others[index] ?? part;
      let joined =
        variance === "covariant"
          ? joinTypes(context, part, other, span)
          : unifier.same(part, other)
            ? part
            : undefined;
      if (hasErrorPart && index === 0) joined ??= unionOf(context.checker, unifier, [part, other], span);
      return joined !== undefined && parts.push(joined) > 0;
    }),
  );
  return isJoined ? mapParts(a, (part) => parts.shift() ?? part) : undefined;
}
