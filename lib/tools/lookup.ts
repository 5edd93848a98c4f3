/** Hover and go to definition: both start from what the name at a place stands for. */

import type { CheckRequest, Target } from "../check/index.js";
import { locate, type SourceFile, type SourceSpan, type Span } from "../diagnostics/source.js";
import type { CompileOptions } from "../host/engine-options.js";
import type { Engine } from "../host/engine.js";
import { findField, isFieldVisible } from "../model/members.js";
import type { EnumSymbol, RecordSymbol } from "../model/symbols.js";
import { cursorAt, draftsOf, originalOffset, type Draft } from "./cursor.js";
import { declarationOf, documentationOf, spanOf } from "./describe.js";
import { importedPath, scriptNaming } from "./imports.js";
import { inspect, requestFor, type Question } from "./inspect.js";

/**
 * What a name stands for. Its texts may come from a script: never show them as HTML.
 * @public
 */
export interface Hover {
  /** Where the name starts. */
  readonly start: number;
  /** Where it ends. */
  readonly end: number;
  /** Its declaration in Ava, such as `total: Decimal` or `fn in_eu: (country: String) => Boolean`. It may span lines. */
  readonly declaration: string;
  /** Its doc comment, or what the host says of it, in Markdown. */
  readonly documentation?: string;
}

/**
 * The type and the documentation of the name that `offset` is in or touches, if there is one.
 * @public
 */
export function hover(
  engine: Engine,
  source: string,
  offset: number,
  options: CompileOptions = {},
): Hover | undefined {
  return lookUp(requestFor(engine, source, options), offset, (target, { start, end }) => ({
    start,
    end,
    declaration: declarationOf(target),
    ...documentationOf(target),
  }));
}

/**
 * Where the name at `offset` is declared, in the script or in one of the engine's `modules`. Undefined for what
 * the host or the standard library declares.
 * @public
 */
export function findDefinition(
  engine: Engine,
  source: string,
  offset: number,
  options: CompileOptions = {},
): SourceSpan | undefined {
  const request = requestFor(engine, source, options);
  return lookUp(request, offset, (target, _, draft) => {
    const span = spanOf(target);
    if (!span || request.modules.includes(span.source)) return span && locate(span);
    if (span.source.text !== draft?.text) return undefined;
    const start = originalOffset(draft, span.start);
    return locate({ source: request.source, start, end: start + span.end - span.start });
  });
}

type Extent = Pick<Span, "start" | "end">;

function lookUp<T>(
  request: CheckRequest,
  offset: number,
  read: (target: Target, place: Extent, draft: Draft | undefined) => T | undefined,
): T | undefined {
  const cursor = cursorAt(request.source.text, offset);
  const word = cursor.text.slice(cursor.start, cursor.end);
  if (cursor.kind !== "name") return undefined;
  const path = importedPath(cursor);
  if (path) {
    const text = scriptNaming(path, word);
    return inspect(request, text, (source) =>
      askForTarget(source, text.length, (target) => read(target, cursor, undefined)),
    );
  }
  // An operator is no word, and a text that is cut before it cannot show it.
  for (const draft of draftsOf(cursor, word).slice(0, word === "" ? 1 : undefined)) {
    const found = inspect(request, draft.text, (source) =>
      askForTarget(source, offset, (target, place) => ({ result: read(target, place, draft) })),
    );
    if (found) return found.result;
  }
  return undefined;
}

function askForTarget<T>(
  source: SourceFile,
  offset: number,
  read: (target: Target, place: Extent) => T | undefined,
): Question<T> {
  let best: { readonly span: Span; readonly target: Target } | undefined;
  /** Their fields are read once the check is over, so as not to resolve them before the checker does. */
  const records: (RecordSymbol | EnumSymbol)[] = [];
  const note = (span: Span | undefined, target: Target | undefined): void => {
    if (!target || span?.source !== source || offset < span.start || offset > span.end) return;
    // The checker also names things on behalf of whole expressions. Of two names that touch, the later is meant.
    const isName = /^(`[^`]*`|[^\s`()]+)$/.test(source.text.slice(span.start, span.end));
    if (isName && (!best || span.start >= best.span.start)) best = { span, target };
  };
  return {
    named(span, target) {
      note(span, target);
      if (span.source !== source || !("kind" in target) || span.start !== target.origin.span?.start) return;
      if (target.kind === "record" || target.kind === "enum") records.push(target);
      if (target.kind === "class") for (const method of target.methods) note(method.origin.span, method);
    },
    lookingUpMember(name, { scope }, receiver) {
      const field = findField(receiver, name.text);
      if (field && isFieldVisible(field, scope.file.source)) note(name.span, field);
    },
    calling({ signature }, { lists }) {
      for (const [index, { args }] of lists.entries()) {
        for (const { label } of args)
          if (label)
            note(
              label.span,
              signature.lists[index]?.find(({ name }) => name === label.text),
            );
      }
    },
    answer(isHidden) {
      const fields = records.flatMap((each) => (each.kind === "record" ? each.fields : each.sharedFields));
      for (const field of fields) note(field.span, field);
      return best && !isHidden(best.span) ? read(best.target, best.span) : undefined;
    },
  };
}
