/** Checks a text for a tool, against what an engine's host has declared. */

import { checkProgram, LimitReached, type CheckRequest, type Observer } from "../check/index.js";
import type { SourceFile, Span } from "../diagnostics/source.js";
import type { CompileOptions } from "../host/engine-options.js";
import { environmentOf, type Engine } from "../host/engine.js";
import { isStackOverflow } from "../runtime/limits/fault.js";

/** An observer of one check, and what it has learnt once that is over. */
export interface Question<T> extends Observer {
  /** `isHidden` says whether the name at a span stands for something that the script may not see. */
  answer(isHidden: (span: Span) => boolean): T | undefined;
}

/** Throws for a mistake in `engine` or `options`, and for nothing in `source`. */
export function requestFor(engine: Engine, source: string, options: CompileOptions): CheckRequest {
  const environment = environmentOf(engine);
  return environment.requestFor(environment.contractOf(source, options));
}

/** Checks `text` in place of the request's source. */
export function inspect<T>(
  request: CheckRequest,
  text: string,
  ask: (source: SourceFile) => Question<T>,
): T | undefined {
  const source = { name: request.source.name, text };
  const question = ask(source);
  // A module that is being edited must not meet its own earlier text.
  const modules = request.modules.filter(({ name }) => name !== source.name);
  const { diagnostics } = checkProgram({ ...request, source, modules, observer: question });
  const isHidden = ({ start }: Span): boolean =>
    diagnostics.some(
      ({ code, span }) => code === "not-visible" && span.file === source.name && span.start === start,
    );
  try {
    return question.answer(isHidden);
  } catch (thrown) {
    // Symbols resolve their parts on first use, on a budget that the check may have used up.
    if (thrown instanceof LimitReached || isStackOverflow(thrown)) return undefined;
    throw thrown;
  }
}
