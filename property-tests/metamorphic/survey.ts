/** What the checker tells of a program: what its names stand for, and the types of its parts. */

import type { Observer } from "../../lib/check/expressions/observer.js";
import type { Scope } from "../../lib/check/scope/file-scope.js";
import type { Span } from "../../lib/diagnostics/source.js";
import type { Parameter } from "../../lib/model/symbols.js";
import type { Type } from "../../lib/model/types.js";
import { check, type Subject, type Verdict } from "../fuzz-compile.js";
import { syntaxOf, type Syntax } from "./syntax.js";
import { typeText } from "./type-text.js";

type Target = Parameters<NonNullable<Observer["named"]>>[1] | Parameter;

export interface Survey extends Syntax {
  readonly subject: Subject;
  readonly verdict: Verdict;
  /** What the name at this offset stands for, if the checker told. */
  readonly targetAt: (start: number) => Target | undefined;
  /** The type of an expression before any conversion, if it can be written. */
  readonly typeOf: (span: Span) => string | undefined;
  /** The same for the variable that is declared here. */
  readonly typeOfVariable: (span: Span) => string | undefined;
  /** Whether a call that starts here has a `mut` or a `lazy` parameter. */
  readonly hasSpecialCall: (span: Span) => boolean;
}

/** Undefined if the program has a syntax error. */
export function surveyOf(subject: Subject): Survey | undefined {
  const syntax = syntaxOf(subject.source);
  if (!syntax) return undefined;
  const isOwn = ({ source }: Span) => source.text === subject.source;
  const keyOf = ({ start, end }: Span) => `${start} ${end}`;
  const targets = new Map<number, Target>();
  const types = new Map<string, Type[]>();
  const specialCalls = new Set<number>();
  let top: Scope | undefined;
  const verdict = check(subject, {
    named: (span, target) => void (isOwn(span) && targets.set(span.start, target)),
    checked: ({ span, type }) =>
      void (isOwn(span) && types.set(keyOf(span), [...(types.get(keyOf(span)) ?? []), type])),
    lookingUp: ({ span }, { scope }) => void (isOwn(span) && (top = scope.file.top)),
    calling: ({ signature }, { span, lists }) => {
      if (!isOwn(span)) return;
      const parameters = signature.lists.flat();
      if (parameters.some(({ mode }) => mode !== "plain")) specialCalls.add(span.start);
      for (const { label } of lists.flatMap(({ args }) => args)) {
        const parameter = parameters.find(({ name }) => name === label?.text);
        if (label && parameter) targets.set(label.span.start, parameter);
      }
    },
  });
  const written = (type: Type | undefined) => type && top && typeText(type, top);
  return {
    ...syntax,
    subject,
    verdict,
    targetAt: (start) => targets.get(start),
    typeOf: (span) => {
      // What sugar expands to may have the span of one of its parts.
      const [only, ...others] = new Set(types.get(keyOf(span))?.map(written));
      return others.length === 0 ? only : undefined;
    },
    typeOfVariable: ({ start }) => {
      const target = targets.get(start);
      return target && "writes" in target ? written(target.type) : undefined;
    },
    hasSpecialCall: ({ start }) => specialCalls.has(start),
  };
}
