/** Signature help: finds the call whose brackets hold the cursor, and the parameter that is being written. */

import type { ArgumentList, Callee } from "../check/index.js";
import type { SourceFile, Span } from "../diagnostics/source.js";
import type { CompileOptions } from "../host/engine-options.js";
import type { Engine } from "../host/engine.js";
import { describeParameter, spellType } from "../model/describe.js";
import { overloadsOf } from "../model/signatures.js";
import type { Definition } from "../model/symbols.js";
import { cursorAt, draftsOf, PLACEHOLDER } from "./cursor.js";
import { documentationOf } from "./describe.js";
import { inspect, requestFor, type Question } from "./inspect.js";
import { isAfterOperand } from "./scanner.js";
import { CLOSERS, findOpen, type Open } from "./nesting.js";

/**
 * The function that is being called. Its texts may come from a script: never show them as HTML.
 * @public
 */
export interface SignatureHelp {
  /** The whole signature, such as `scale(x: Float64, by: Float64 := 2.0) => Float64`. */
  readonly label: string;
  /** Where each parameter stands in `label`, and what the host says of it. The value before a dot is the first. */
  readonly parameters: readonly {
    readonly start: number;
    readonly end: number;
    readonly documentation?: string;
  }[];
  /** The index in `parameters` of the one at the cursor. Undefined if the call has too many arguments. */
  readonly activeParameter: number | undefined;
  /** The function's doc comment, or what the host says of it, in Markdown. */
  readonly documentation?: string;
}

/**
 * The signature of the innermost call whose brackets hold `offset`, if there is one.
 * @public
 */
export function signatureHelp(
  engine: Engine,
  source: string,
  offset: number,
  options: CompileOptions = {},
): SignatureHelp | undefined {
  const request = requestFor(engine, source, options);
  const cursor = cursorAt(source, offset);
  // In a block that is itself an argument, the call round it is no longer on the writer's mind.
  const bracket = findOpen(
    cursor.state.open,
    (open) => isCall(open) || !(CLOSERS.has(open.opener) || open.opener === "if"),
  );
  if (!bracket || !isCall(bracket)) return undefined;
  const written = source.slice(cursor.start, cursor.end);
  const isMissing = cursor.kind === "name" && written === "" && !isAfterOperand(cursor.state);
  for (const { text } of draftsOf(cursor, isMissing ? PLACEHOLDER : written)) {
    const help = inspect(request, text, (draft) => askForCall(draft, bracket));
    if (help) return help;
  }
  return undefined;
}

function isCall({ opener, before, start }: Open): boolean {
  if (opener !== "(" || !before || before.start + before.text.length !== start) return false;
  return before.kind === "name" || before.text === ")" || before.text === "]";
}

interface Call {
  readonly callee: Callee;
  readonly definition: Definition | undefined;
  /** Where the definition is named. */
  readonly name: Span | undefined;
  readonly list: ArgumentList;
  /** Which of the callee's lists it is. */
  readonly index: number;
}

function askForCall(source: SourceFile, bracket: Open): Question<SignatureHelp> {
  let lastNamed: { readonly span: Span; readonly target: Definition } | undefined;
  let best: Call | undefined;
  let conversion: SignatureHelp | undefined;
  return {
    named(span, target) {
      if (!("kind" in target)) return;
      lastNamed = { span, target };
      if (span.source === source && span.end === bracket.start)
        conversion ??= helpForConversion(target, bracket);
    },
    calling(callee, { lists }) {
      for (const [index, list] of lists.slice(0, callee.signature.lists.length).entries()) {
        const { span } = list;
        if (span.source !== source || span.start >= bracket.start || span.end <= bracket.start) continue;
        // The arguments of a call round this one start before its bracket, as only the value before a dot may.
        const isOwn = list.args.every(
          ({ value }, position) =>
            value.span.start > bracket.start || (position === 0 && value.span.end < bracket.start),
        );
        const isCloser =
          !best ||
          span.end < best.list.span.end ||
          (best.callee === callee && span.end === best.list.span.end);
        if (isOwn && isCloser)
          best = {
            callee,
            list,
            index,
            definition: definitionOf(callee, lastNamed?.target),
            name: lastNamed?.span,
          };
      }
    },
    answer: (isHidden) =>
      conversion ??
      (!best || (best.definition && best.name && isHidden(best.name)) ? undefined : helpFor(best, bracket)),
  };
}

/** `Decimal(x)` is no function, so the checker has no signature for it. */
function helpForConversion(target: Definition, { commas }: Open): SignatureHelp | undefined {
  const symbol =
    target.kind === "synonym" && target.expansion.kind === "named" ? target.expansion.symbol : target;
  if (target.origin.owner !== "library" || symbol.kind !== "primitive" || !symbol.numeric) return undefined;
  const isWhole = symbol.numeric.kind === "integer";
  const parts = ["value: a number", ...(isWhole ? ["truncate: Boolean := false"] : [])];
  const label = `${target.name ?? ""}(${parts.join(", ")}) => ${symbol.name}`;
  return {
    label,
    parameters: parts.map((part) => ({ start: label.indexOf(part), end: label.indexOf(part) + part.length })),
    activeParameter: commas < parts.length ? commas : undefined,
    documentation: `Converts a number of any type${isWhole ? ", and drops its fraction" : ""}. To read text, use \`${symbol.name}.from_text\`.`,
  };
}

function definitionOf({ signature, name }: Callee, named: Definition | undefined): Definition | undefined {
  if (named?.kind === "function") return overloadsOf(named).find((each) => each.signature === signature);
  return named?.kind === "record" && name === `\`${named.name}\`` ? named : undefined;
}

function helpFor({ callee, definition, list, index }: Call, bracket: Open): SignatureHelp {
  const { lists, result } = callee.signature;
  let label = /^`(.*)`$/.exec(callee.name)?.[1] ?? "";
  const parameters: SignatureHelp["parameters"][number][] = [];
  for (const own of lists) {
    label += "(";
    for (const [position, parameter] of own.entries()) {
      const start = (label += position > 0 ? ", " : "").length;
      parameters.push({
        start,
        end: (label += describeParameter(parameter)).length,
        ...documentationOf(parameter),
      });
    }
    label += ")";
  }
  label += ` => ${spellType(result)}`;

  const own = lists[index] ?? [];
  const written = list.args.filter(({ value }) => value.span.start < bracket.start).length + bracket.commas;
  const wanted = list.args[written]?.label?.text;
  const taken = new Set(list.args.slice(0, written).flatMap((argument) => argument.label?.text ?? []));
  const parameter =
    wanted === undefined
      ? own.filter(({ name }) => !taken.has(name))[written - taken.size]
      : own.find(({ name }) => name === wanted);
  const activeParameter = parameter && lists.flat().indexOf(parameter);
  return { label, parameters, activeParameter, ...documentationOf(definition) };
}
