/** Completion as CodeMirror wants it. */

import type { Completion as Option, CompletionSource } from "@codemirror/autocomplete";
import type { CompileOptions } from "../../host/engine-options.js";
import type { Engine } from "../../host/engine.js";
import { complete, type Completion, type CompletionKind } from "../completion.js";
import { prose } from "./render.js";

const WORD = /^`?[\p{ID_Continue}]*$/u;
/** A word, or a dot that is not the point of a number. */
const TRIGGER = /(?:[\p{ID_Continue}`]|(?<!(?<![\p{ID_Continue}])\d+)\.)$/u;

/** CodeMirror's own names, which choose the icons. */
const TYPES: Readonly<Record<CompletionKind, string>> = {
  variable: "variable",
  field: "property",
  argument: "property",
  function: "function",
  method: "method",
  constant: "constant",
  case: "enum",
  type: "type",
  class: "interface",
  instance: "constant",
  namespace: "namespace",
  keyword: "keyword",
};

export function completionSource(engine: Engine, options: CompileOptions): CompletionSource {
  return ({ state, pos, explicit }) => {
    if (!explicit && !TRIGGER.test(state.sliceDoc(Math.max(0, pos - 40), pos))) return null;
    const { start, end, items } = complete(engine, state.doc.toString(), pos, options);
    // After a whole keyword such as `then`, Enter must start a new line rather than accept a completion.
    const isKeyword = (text: string): boolean =>
      items.some(({ kind, label }) => kind === "keyword" && label === text);
    if (items.length === 0 || (!explicit && isKeyword(state.sliceDoc(start, end)))) return null;
    const isQuoted = state.sliceDoc(start, start + 1) === "`";
    return {
      from: start,
      to: isQuoted ? end : pos,
      options: items.map((item, rank) => optionOf(item, rank, isQuoted)),
      validFor: (text) => WORD.test(text) && !isKeyword(text),
    };
  };
}

function optionOf(
  { label, kind, insert, detail, documentation }: Completion,
  rank: number,
  isQuoted: boolean,
): Option {
  return {
    label: isQuoted ? `\`${label}\`` : label,
    ...(kind === "argument" && { displayLabel: insert }),
    apply: insert,
    type: TYPES[kind],
    detail,
    sortText: String(rank).padStart(6, "0"),
    ...(documentation !== undefined && { info: () => prose(documentation) }),
  };
}
