/**
 * Searches for the repairs of one error. An edit often uncovers the next mistake, as when `IF(LEN(x) > 2, …)` becomes
 * an `if`, so a repair goes on until the code that it has touched compiles.
 */

import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { attemptsAt, holds, type Attempt, type Rewriting } from "./attempts.js";
import type { Range } from "./pieces.js";
import type { Draft, Trials } from "./trials.js";

export interface Repair {
  /** The file as the repair leaves it. */
  readonly draft: Draft;
  /** How much of the text is untouched at its start, and at its end. */
  readonly head: number;
  readonly tail: number;
  /** What was done about the error itself. */
  readonly attempt: Attempt;
  readonly rewriting: Rewriting;
  /** Whether more was done than that. */
  readonly isCompound: boolean;
  /** Whether it has uncovered a mistake that it cannot mend. */
  readonly isPartial?: boolean;
}

interface Goal {
  readonly draft: Draft;
  readonly error: Diagnostic;
  /** The texts that led here, to which no repair may lead back. */
  readonly path: readonly string[];
  /** Set if the error is about a name that has just been moved, which would only be moved back. */
  readonly isReshaped?: boolean;
}

const MAX_DEPTH = 40;
/** Keeps one hopeless error from using up the budget of all. */
const MAX_ATTEMPTS = 150;

export interface Findings {
  readonly repairs: readonly Repair[];
  /** The errors at which the search came to a stop. */
  readonly deadEnds: ReadonlySet<Diagnostic>;
}

export function repairsOf(draft: Draft, error: Diagnostic, trials: Trials): Findings {
  const search = new Search(trials);
  return { repairs: search.repair({ draft, error, path: [] }), deadEnds: search.hopeless };
}

class Search {
  private attemptsLeft = MAX_ATTEMPTS;
  readonly hopeless = new Set<Diagnostic>();

  constructor(private readonly trials: Trials) {}

  repair({ draft, error, path, isReshaped }: Goal): Repair[] {
    const { trials, hopeless } = this;
    if (path.length > MAX_DEPTH || error.span.file !== draft.name || hopeless.has(error)) return [];
    if (error.code === "too-deep" || error.code === "too-complex" || !trials.spendOnSearch(draft.text))
      return [];
    const attempts = attemptsAt(draft.text, error, draft.suggestions.get(error) ?? [], (steps) =>
      trials.spend(steps),
    );
    const goal = { draft, error, path: [...path, draft.text] };
    const afterOperand = this.repairOperandFirst(goal, attempts[0]);
    if (afterOperand) return afterOperand;
    let partial: Repair[] = [];
    for (const attempt of attempts) {
      // A guess is put to the user, and never made on the way to something else.
      const isBarred =
        attempt.origin === "guess"
          ? path.length > 0 || partial.length > 0
          : attempt.origin === "shape" && isReshaped;
      const repairs = isBarred === true || --this.attemptsLeft < 0 ? [] : this.try(goal, attempt);
      if (repairs.some(({ isPartial }) => isPartial !== true)) return repairs;
      if (partial.length === 0) partial = repairs;
    }
    if (partial.length === 0) hopeless.add(error);
    return partial;
  }

  /** An operand with a mistake fits every type, so it could not choose among the variants. */
  private repairOperandFirst(
    { draft, error, path }: Goal,
    attempt: Attempt | undefined,
  ): Repair[] | undefined {
    if (!attempt || attempt.origin === "syntax") return undefined;
    const inner = draft.diagnostics.find(
      ({ severity, code, span }) =>
        severity === "error" &&
        code !== "cannot-infer" &&
        !holds(span, error.span) &&
        attempt.operands.some(
          (range) => holds(range, span) && (code === "unknown-name" || !holds(span, range)),
        ),
    );
    const [first] = inner ? this.repair({ draft, error: inner, path }) : [];
    if (!first) return undefined;
    const shift = error.span.start <= first.head ? 0 : first.draft.text.length - draft.text.length;
    const same = first.draft.diagnostics.find(
      ({ code, span }) => code === error.code && span.start === error.span.start + shift,
    );
    if (!same) return [first];
    return this.repair({ draft: first.draft, error: same, path }).map((then) =>
      joined(then, first, then.draft),
    );
  }

  private try(goal: Goal, attempt: Attempt): Repair[] {
    const { draft, error, path } = goal;
    const { start, end, operands, origin } = attempt;
    const { name, text } = draft;

    const others = faultsOf(draft).filter((other) => other !== error);
    // What was wrong elsewhere may stay so, and so may a name that is carried over.
    const excused = others.filter(
      ({ code, span }) =>
        span.file !== name ||
        !holds(attempt, span) ||
        (code === "unknown-name" && origin === "call" && operands.some((range) => holds(range, span))),
    );
    const edited = (code: string): Draft | undefined => {
      const result = text.slice(0, start) + code + text.slice(end);
      return path.includes(result) ? undefined : this.trials.of(name, result);
    };
    if (others.length > 0 && origin !== "syntax" && operands.some((range) => this.isUntyped(draft, range)))
      return [];
    const choices: Repair[] = [];
    const unfinished: (readonly [Repair, number])[] = [];
    for (const rewriting of attempt.variants) {
      const result = edited(rewriting.code);
      if (!result || beyond(result, others).some((fault) => persists(error, attempt, rewriting, fault)))
        continue;
      const probed = rewriting.probe === undefined ? result : edited(rewriting.probe);
      if (!probed || beyond(probed, faultsOf(result)).length > 0) continue;
      const repair = {
        draft: result,
        head: start,
        tail: text.length - end,
        attempt,
        rewriting,
        isCompound: false,
      };
      const faults = beyond(result, excused).length;
      if (rewriting.title !== undefined) choices.push(repair);
      else if (faults === 0) return [repair];
      else unfinished.push([repair, faults]);
    }
    let partial: Repair | undefined;
    for (const [repair] of unfinished.sort((a, b) => a[1] - b[1])) {
      const [finished] = this.finish(goal, repair, excused);
      if (finished?.isPartial === false) return [finished];
      partial ??= finished;
    }
    return partial ? [partial] : choices.flatMap((repair) => this.finish(goal, repair, excused));
  }

  /** Whether another mistake has left the code without a type. Any rewriting of it would compile, right or wrong. */
  private isUntyped(draft: Draft, { start, end }: Range): boolean {
    const { name, text } = draft;
    const isRefused = (code: string): boolean => {
      const probed = this.trials.of(name, `${text.slice(0, start)}(${code}).\`?\`()${text.slice(end)}`);
      return probed !== undefined && beyond(probed, faultsOf(draft)).length > 0;
    };
    // The second probe shows that the checker looks at this place at all.
    return !isRefused(text.slice(start, end)) && isRefused("0");
  }

  /** Mends the errors that the repair has brought or uncovered. */
  private finish(goal: Goal, begun: Repair, known: readonly Diagnostic[]): [Repair] | [] {
    const excused = [...known];
    let { path } = goal;
    for (let repair = begun; ;) {
      const { draft } = repair;
      const faults = beyond(draft, excused);
      if (faults.length === 0) return [{ ...repair, isPartial: excused.length > known.length }];
      const isMoved = repair === begun && begun.attempt.origin === "shape";
      // One mistake can cause several errors, of which only one shows what it is.
      let next: Repair | undefined;
      for (const error of faults) {
        const isReshaped = isMoved && nameAt(draft, error) === nameAt(goal.draft, goal.error);
        next ??= this.repair({ draft, error, path, isReshaped })[0];
      }
      path = [...path, draft.text];
      if (next) repair = joined(repair, next, next.draft);
      else if (faults.every((fault) => wasHidden(goal, begun, draft, fault))) excused.push(...faults);
      else return [];
    }
  }
}

/** Whether `fault` is the same error again, which shows that it was not about the code that was rewritten. */
function persists(error: Diagnostic, attempt: Attempt, { code }: Rewriting, fault: Diagnostic): boolean {
  if (fault.message !== error.message) return false;
  if (!holds(attempt, error.span)) return true;
  // A form with many parts, such as `IFS`, is translated part by part.
  const isStepwise = attempt.isDirect && (error.code === "unknown-name" || error.code === "wrong-arguments");
  const isThere = fault.span.end > attempt.start && fault.span.start < attempt.start + code.length;
  return isThere && !isStepwise && attempt.origin !== "syntax";
}

/** Whether the fault is the user's own, which only the mended error had kept from being seen. */
function wasHidden(goal: Goal, { attempt, rewriting }: Repair, draft: Draft, fault: Diagnostic): boolean {
  const { origin, operands } = attempt;
  if (fault.message === goal.error.message) return false;
  if (origin === "layout" || (origin === "syntax" && rewriting.title === undefined))
    return fault.code !== "syntax";
  if (fault.code !== "unknown-name") return false;
  const name = draft.text.slice(fault.span.start, fault.span.end);
  const isCarriedOver = operands.some(({ start, end }) => goal.draft.text.slice(start, end).includes(name));
  return origin === "import" || origin === "name" || (origin === "call" && isCarriedOver);
}

function nameAt({ text }: Draft, { span }: Diagnostic): string {
  return text.slice(span.start, span.end).toLowerCase().replaceAll("_", "");
}

function joined(main: Repair, { head, tail }: Repair, draft: Draft): Repair {
  return {
    ...main,
    draft,
    head: Math.min(main.head, head),
    tail: Math.min(main.tail, tail),
    isCompound: true,
  };
}

/** A needless `??` counts with the errors: it shows that a translation of `||` was the wrong one. */
export function faultsOf({ diagnostics }: Draft): Diagnostic[] {
  return diagnostics.filter(({ severity, code }) => severity === "error" || code === "needless-option");
}

/** The draft's faults, less one for each of `known`. Messages name no places, so they stay the same across an edit. */
function beyond(draft: Draft, known: readonly Diagnostic[]): Diagnostic[] {
  const counts = new Map<string, number>();
  for (const { message } of known) counts.set(message, (counts.get(message) ?? 0) + 1);
  return faultsOf(draft).filter(({ message }) => {
    const count = counts.get(message) ?? 0;
    counts.set(message, count - 1);
    return count <= 0;
  });
}
