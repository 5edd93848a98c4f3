/** The inside of a `do`: which monad it is in, what its statements bind, and the errors that they add up to. */

import type { Span } from "../../../diagnostics/source.js";
import { block as blockOf, mistake, unit, withValue } from "../../../model/build.js";
import { describeType, describeValue } from "../../../model/describe.js";
import { widened } from "../../../model/members.js";
import { IO } from "../../../model/standard-types.js";
import type { Do, Expression, Local, Target } from "../../../model/typed-tree.js";
import {
  apply,
  ERROR,
  freshVariable,
  hasError,
  isUnit,
  isUnsolved,
  named,
  NOTHING,
  resolve,
  type Type,
} from "../../../model/types.js";
import type { Bind as BindNode } from "../../../syntax/tree.js";
import { unionOf } from "../../annotations/unions.js";
import { split } from "../../inference/unifier.js";
import type { Term } from "../../terms.js";
import type { Context } from "../context.js";
import { destructure } from "../control/match.js";
import { discard, holdsEffects } from "../control/statements.js";
import type { Expected, Want } from "../typing/expected.js";
import { infer, satisfy } from "../visit.js";
import { inferDo } from "./do.js";
import { catchingUncaught } from "./uncaught.js";

/** The three that run as plain control flow, or any other by its constructor. */
export type Monad =
  { readonly family: Do["monad"] } | { readonly family: "other"; readonly constructor: Type };

export interface DoOptions {
  readonly monad: Monad | undefined;
  /** The monad that it has if nothing inside it says otherwise. */
  readonly likely?: Monad | undefined;
  /** The error type that the context asks for. */
  readonly error?: Expected | undefined;
  /** A file's body, where a failure ends the run and the last value need not be an `IO`. */
  readonly isBody?: boolean;
}

export class DoBlock {
  readonly target: Target = { isUsed: false };
  monad: Monad | undefined;
  /** The union of the errors of its binds so far. */
  errorType: Type = NOTHING;
  /** Where it binds or returns, in order. */
  readonly steps: Span[] = [];
  bindCount = 0;
  /** A step that would have shown the monad has a mistake. */
  isAdrift = false;
  readonly writes: { readonly local: Local; readonly span: Span }[] = [];
  /** Values such as `pure(1)`, which were bound before the monad was known. */
  private readonly undecided: { readonly source: Expression; readonly result: Type }[] = [];

  constructor(
    private readonly context: Context,
    readonly options: DoOptions,
  ) {
    this.monad = options.monad;
  }

  noteExit(span: Span): Target {
    this.context.exitCount++;
    this.steps.push(span);
    return this.target;
  }

  /** The type of a value of this monad. */
  typeOf(monad: Monad, error: Type, result: Type): Type {
    const { library } = this.context;
    if (monad.family === "other") return apply(monad.constructor, [result]);
    return monad.family === "option"
      ? named(library.enum("Option"), result)
      : named(monad.family === "io" ? IO : library.enum("Either"), error, result);
  }

  /** What a statement is likely to be, if it yields `result`. */
  guess(result: Type = freshVariable()): Expected | undefined {
    const monad = this.monad ?? this.options.likely;
    return monad && { type: this.typeOf(monad, this.options.error?.type ?? freshVariable(), result) };
  }

  /** Whether a statement of this type is one to run. */
  isMonadic(type: Type): boolean {
    const { context, monad } = this;
    const own = widened(context.unifier.reveal(type));
    if (own.kind === "applied" && isUnsolved(own.head)) return true;
    const found = monadOf(own);
    if (!found) return false;
    if (monad)
      return context.unifier.probe(() =>
        context.unifier.fits(own, this.typeOf(monad, freshVariable(), freshVariable())),
      );
    return (
      found.family !== "other" ||
      context.solver.holds({ class: context.library.class("Monad"), args: [found.constructor] })
    );
  }

  /** The result of running `source`. */
  bind(source: Expression): Expression {
    const { context } = this;
    const { span } = source;
    const type = widened(context.unifier.reveal(source.type));
    this.isAdrift ||= hasError(type) && !this.monad;
    if (hasError(type)) return mistake(span);
    if (type.kind === "nothing") return source;
    this.steps.push(span);
    this.bindCount++;
    const result =
      (type.kind === "applied" || type.kind === "named" ? type.args.at(-1) : undefined) ?? freshVariable();
    const bound: Expression = { kind: "bind", target: this.target, source, type: result, span };
    if (!this.monad && (type.kind === "variable" || (type.kind === "applied" && isUnsolved(type.head)))) {
      this.undecided.push({ source, result });
      return bound;
    }
    const monad = this.monad ?? (this.isMonadic(type) ? monadOf(type) : undefined);
    if (!monad) {
      const message = `\`<-\` takes the result out of an effect, an Option or another monad, but this is ${describeValue(type)}.`;
      return context.error("type-mismatch", span, message, "To name a plain value, use `let x := …`.");
    }
    this.decide(monad);
    const error = this.accept(monad, source, result);
    if (!error) return mistake(span);
    return this.options.isBody === true && error !== NOTHING
      ? catchingUncaught(context, source, error, result)
      : bound;
  }

  decide(monad: Monad): void {
    this.monad = monad;
    for (const { source, result } of this.undecided.splice(0)) this.accept(monad, source, result);
  }

  /** The monad of a block in which no step has shown one. */
  presumedMonad(): Monad {
    const { unifier } = this.context;
    const { likely } = this.options;
    if (likely ? !isOpen(likely) : this.undecided.length === 0) return likely ?? { family: "io" };
    const open: Monad = likely ?? { family: "other", constructor: freshVariable(1) };
    // Steps with different error types have no one constructor.
    const isShared = unifier.probe(() =>
      this.undecided.every(({ source, result }) =>
        unifier.fits(widened(unifier.reveal(source.type)), this.typeOf(open, NOTHING, result)),
      ),
    );
    return isShared ? open : { family: "io" };
  }

  /** The error type of `source`, which is now part of the block's; undefined if it is of another monad. */
  private accept(monad: Monad, source: Expression, result: Type): Type | undefined {
    const { context } = this;
    const { unifier } = context;
    const { span } = source;
    const own = widened(unifier.reveal(source.type));
    const canFail = monad.family === "io" || monad.family === "either";
    const error =
      (canFail && (own.kind === "named" || own.kind === "applied") ? own.args.at(-2) : undefined) ??
      freshVariable();
    if (!unifier.fits(own, this.typeOf(monad, error, result))) {
      const name =
        monad.family === "other"
          ? describeType(monad.constructor)
          : { io: "IO", option: "Option", either: "Either" }[monad.family];
      const where = this.options.isBody === true ? "A script's body" : "This `do` block";
      const hint =
        monad.family === "either" && monadOf(own)?.family === "option"
          ? "Say what its error is, with `.to_either(error)`."
          : monadOf(own)
            ? "One block works with one monad. Use `match` or `??` on this value instead."
            : "To name a plain value, use `let x := …`.";
      context.error(
        "type-mismatch",
        span,
        `${where} takes results out of ${name}, but this is ${describeValue(own)}.`,
        hint,
      );
      unifier.fits(ERROR, result);
      return undefined;
    }
    const demanded = this.options.error;
    if (!canFail) return NOTHING;
    if (demanded?.reason !== undefined && !isUnsolved(demanded.type)) {
      if (unifier.fits(error, demanded.type)) return error;
      const allowed =
        resolve(demanded.type).kind === "nothing"
          ? "cannot fail"
          : `can only fail with ${describeType(demanded.type)}`;
      const message = `${demanded.reason} ${allowed}, but this can fail with ${describeValue(error)}.`;
      context.error(
        "type-mismatch",
        span,
        message,
        "Catch the failure with `try`, or add its type to the result's.",
      );
      return NOTHING;
    }
    if (isUnsolved(error)) unifier.same(error, NOTHING);
    if (resolve(error).kind === "nothing") return NOTHING;
    if (this.options.isBody !== true)
      this.errorType = unionOf(context.checker, unifier, [this.errorType, error], span);
    return error;
  }
}

/** The monad that a resolved type would be a value of. */
export function monadOf(type: Type): Monad | undefined {
  if (type.kind === "named" && type.symbol.origin.owner === "library") {
    if (type.symbol === IO) return { family: "io" };
    if (type.symbol.name === "Option") return { family: "option" };
    if (type.symbol.name === "Either") return { family: "either" };
  }
  const head = split(type, 1)?.head;
  return head && { family: "other", constructor: head };
}

/** Whether inference has yet to find which monad it is. */
export function isOpen(monad: Monad): boolean {
  if (monad.family !== "other") return false;
  const type = resolve(apply(monad.constructor, [NOTHING]));
  return type.kind === "applied" && isUnsolved(type.head);
}

/** Its family by now: a constructor that was unknown may have become one of the three. */
export function familyOf(monad: Monad): Monad["family"] {
  if (monad.family !== "other") return monad.family;
  const type = resolve(monad.constructor);
  return (
    (type.kind === "named" && type.args.at(-1)?.kind === "star" ? monadOf(type) : undefined)?.family ??
    "other"
  );
}

/** `pattern <- value`. */
export function checkBind(context: Context, { pattern, value, span }: BindNode): Expression[] {
  const block = context.region?.block;
  if (!block) {
    infer(context, value, { type: ERROR });
    const error = context.error(
      "misplaced",
      span,
      "`<-` can only stand in a `do` block, or in the body of a script.",
      "Put these lines between `do` and `end do`.",
    );
    return [...destructure(context, pattern, error, ERROR, "plain", span), error];
  }
  const result = block.bind(inferStatement(context, block, value, block.guess()));
  context.unifier.measure(result.type);
  return destructure(context, pattern, result, result.type, "plain", span);
}

/** A statement of a `do`, or its last expression: it is run if it is of the block's monad. */
export function concludeInDo(
  context: Context,
  block: DoBlock,
  term: Term,
  { mode, expected }: Want,
): Expression {
  const isBody = block.options.isBody === true;
  const exitsBefore = context.exitCount;
  const mayBePlain =
    isBody &&
    mode === "run" &&
    expected !== undefined &&
    term.kind !== "do" &&
    term.kind !== "try" &&
    term.kind !== "handle";
  const value = inferStatement(context, block, term, mayBePlain ? expected : block.guess(expected?.type));
  const { span } = value;
  const wantsEffect = isBody && expected !== undefined && monadOf(resolve(expected.type))?.family === "io";
  if (block.isMonadic(value.type) && !wantsEffect) {
    const result = block.bind(value);
    if (
      mode === "discard" &&
      value.kind === "do" &&
      context.exitCount > exitsBefore &&
      !isUnit(result.type) &&
      resolve(result.type).kind !== "nothing"
    ) {
      const message = `A \`return\` in here ends only this \`${term.kind}\`, and its value is then dropped.`;
      context.checker.diagnostics.warning(
        "unused-value",
        { ...span, end: span.start + term.kind.length },
        message,
        `Make it the last line, or name the value: \`x <- ${term.kind} …\`.`,
      );
    }
    if (mode === "discard")
      return resolve(result.type).kind === "nothing" ? result : blockOf([result], unit(span), span);
    if (expected?.reason === undefined || context.unifier.fits(result.type, expected.type)) return result;
    return withValue(result, span, (plain) => satisfy(context, plain, expected));
  }
  if (mode === "discard" || (isBody && !expected && holdsEffects(value.type)))
    return discard(context, value, term);
  const type = resolve(value.type);
  if (isBody || isUnit(type) || ["nothing", "error", "variable"].includes(type.kind))
    return satisfy(context, value, expected);
  const message = `The last line of a \`do\` block must be a step of its monad or a \`return\`, but this is ${describeValue(type)}.`;
  return context.error("type-mismatch", span, message, "Write `return` before it.");
}

/** A `do` or `try` in this position may run in place. */
function inferStatement(
  context: Context,
  block: DoBlock,
  term: Term,
  expected: Expected | undefined,
): Expression {
  if (term.kind === "group") return inferStatement(context, block, term.inner, expected);
  return term.kind === "do" || term.kind === "try"
    ? inferDo(context, term, expected, block)
    : infer(context, term, expected);
}
