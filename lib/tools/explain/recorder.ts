/** Keeps what the instrumented code of one run reports, in bounded room, and makes steps of it once the run is over. */

import { locate, NOWHERE, type Span } from "../../diagnostics/source.js";
import type { Value } from "../../runtime/values/values.js";
import { count } from "../../support/count.js";
import { shortened } from "../../support/shortened.js";
import type { ExplainedValue, Step } from "./explanation.js";
import type { Probe } from "./marking.js";
import { Round, type Repeater } from "./rounds.js";
import type { Shower, Shown } from "./showing.js";

/** Of more steps than this, even without the rounds that are left out, only the first and the last are kept. */
const MAX_STEPS = 1000;
const MAX_TEXT = 120;

/** One call of a function. */
export interface Call {
  readonly round: Round;
  /** Who is to go on when it returns. */
  readonly caller: Caller;
  /** The steps that wait for its result. A tail call hands them on, and of each probe only the latest is kept. */
  deferred: Map<Probe, (value: Value) => void> | undefined;
}

interface Caller {
  readonly round: Round;
  readonly place: Repeater | undefined;
  /** The call that the next one takes the place of. */
  readonly replaced?: Call;
}

export interface Entry {
  readonly kind: "step";
  readonly probe: Probe;
  readonly round: Round;
  readonly operands: readonly (Shown | undefined)[];
  value: Shown | undefined;
}

type Item =
  | Entry
  /** In `round`, the gap of which `omitted` is one round. */
  | { readonly kind: "gap"; readonly round: Round; readonly omitted: Round }
  | { readonly kind: "cut"; readonly round: Round; readonly span: Span; readonly count: number };

const UNPLACED: Repeater = { span: NOWHERE };

export class Recorder {
  private root = new Round();
  private caller: Caller = { round: this.root, place: undefined };
  private items: Item[] = [];
  private result: Shown | undefined = undefined;
  /** The probes that have been false, and those that have been true or taken. */
  private readonly seen = [new Set<Probe>(), new Set<Probe>()] as const;

  constructor(private readonly shower: Shower) {}

  calling(round: Round, place: Repeater | undefined): void {
    this.caller = { round, place };
  }

  replacing(replaced: Call, round: Round): void {
    this.caller = { round, place: undefined, replaced };
  }

  enter(fn: Repeater): Call {
    const { round, place = UNPLACED, replaced } = this.caller;
    return {
      round: round.next(fn, place),
      caller: replaced?.caller ?? this.caller,
      deferred: replaced?.deferred,
    };
  }

  leave({ caller, deferred }: Call, value: Value): void {
    this.caller = caller;
    if (deferred) for (const settle of deferred.values()) settle(value);
  }

  defer(call: Call, probe: Probe, settle: (value: Value) => void): void {
    (call.deferred ??= new Map()).set(probe, settle);
  }

  capture(probe: Probe, value: Value): Shown {
    return this.shower.capture(value, probe.type, probe);
  }

  record(probe: Probe, round: Round, value: Value, operands: readonly Shown[]): void {
    const shown = this.capture(probe, value);
    if (probe.kind === "result") this.result = shown;
    else this.add({ kind: "step", probe, round, operands, value: shown }, value !== false);
  }

  take(probe: Probe, round: Round, operands: readonly Shown[]): Entry {
    const entry: Entry = { kind: "step", probe, round, operands, value: undefined };
    this.add(entry, true);
    return entry;
  }

  complete(branch: Entry, value: Value): void {
    if (value !== undefined) branch.value = this.capture(branch.probe, value);
  }

  /** The result as Ava shows it, and the steps. It is then ready for another run. */
  finish(): { value: string; steps: Step[] } {
    this.compact();
    const finished = { value: this.result?.() ?? "()", steps: this.items.splice(0).map(stepOf) };
    this.caller = { round: (this.root = new Round()), place: undefined };
    this.result = undefined;
    for (const seen of this.seen) seen.clear();
    return finished;
  }

  private add(entry: Entry, outcome: boolean): void {
    const seen = this.seen[outcome ? 1 : 0];
    if (seen.size < seen.add(entry.probe).size) entry.round.pin();
    if (this.items.push(entry) >= 4 * MAX_STEPS) this.compact();
  }

  private compact(): void {
    const kept: Item[] = [];
    for (const item of this.items) {
      const { omitted } = item.round;
      if (!omitted?.series) kept.push(item);
      else if (omitted.claimsGap()) kept.push({ kind: "gap", round: omitted.series.parent, omitted });
    }
    if (kept.length > MAX_STEPS) {
      const cut = kept.splice(MAX_STEPS / 2, kept.length - MAX_STEPS + 1);
      const total = cut.reduce((sum, item) => sum + (item.kind === "cut" ? item.count : 1), 0);
      kept.splice(MAX_STEPS / 2, 0, { kind: "cut", round: this.root, span: spanOf(cut[0]), count: total });
    }
    this.items = kept;
  }
}

function stepOf(item: Item): Step {
  const span = spanOf(item);
  const rounds = item.round.path.flatMap(({ series, number }) =>
    series && series.count > 1 ? [number] : [],
  );
  if (item.kind !== "step") {
    const gap = item.kind === "gap" ? item.omitted.gap : { first: 1, last: item.count };
    const amount = gap.last - gap.first + 1;
    const words = `${count(amount, item.kind === "gap" ? "round" : "step")} left out`;
    return { kind: "omitted", ...explained(span, words), count: amount, rounds };
  }
  const { kind, operator, heading, operands } = item.probe;
  // A side that is never worked out, such as the `null` of `json.name = null`, is its own value.
  const sides = operands.map((side, at) => explained(side.span, item.operands[at]?.() ?? textOf(side.span)));
  return {
    kind: kind as Step["kind"],
    ...explained(span, item.value?.() ?? ""),
    ...(operator !== undefined && { operator }),
    ...(sides.length > 0 && { operands: sides }),
    ...(heading && { label: heading.span ? `${heading.keyword} ${textOf(heading.span)}` : heading.keyword }),
    rounds,
  };
}

function spanOf(item: Item | undefined): Span {
  if (item?.kind !== "gap") return item?.kind === "step" ? item.probe.span : (item?.span ?? NOWHERE);
  const { series } = item.omitted;
  return (series?.place === UNPLACED ? series.repeater : series?.place)?.span ?? NOWHERE;
}

function explained(span: Span, value: string): ExplainedValue {
  return { span: locate(span), text: textOf(span), value };
}

function textOf({ source, start, end }: Span): string {
  const longest = start + 8 * MAX_TEXT;
  const text = source.text.slice(start, Math.min(end, longest)).replace(/[ \t]*[\r\n]\s*/g, " ");
  return shortened(end > longest ? `${text}…` : text, MAX_TEXT);
}
