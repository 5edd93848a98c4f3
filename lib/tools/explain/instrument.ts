/**
 * Turns the marks in a finished function into calls of the recorder, and adds those that count its rounds. The charges
 * are in already, so none of this is paid for. What a call has to remember is kept in slots beyond the function's own,
 * which recursion and threads therefore keep apart.
 */

import { NOWHERE, type Span } from "../../diagnostics/source.js";
import type { IrFunction, Operand, Operation, SiteId, Slot, SlotOperand, Statement } from "../../ir/nodes.js";
import { NO_SITE } from "../../runtime/limits/fault.js";
import { builtin } from "../../runtime/values/builtin.js";
import type { Value } from "../../runtime/values/values.js";
import { entryOf } from "../../support/memo.js";
import type { Mark, Marker, Probe } from "./marking.js";
import type { Call, Entry, Recorder } from "./recorder.js";
import type { Repeater, Round } from "./rounds.js";
import type { Shown } from "./showing.js";

/** Returns the functions that it may end by calling. They must be instrumented too, since they return in its place. */
export function instrument(marker: Marker, recorder: Recorder): IrFunction[] {
  const instrumenter = new Instrumenter(marker, recorder);
  instrumenter.rewriteFunction();
  return instrumenter.tailCallees;
}

class Instrumenter {
  readonly tailCallees: IrFunction[] = [];
  /** Has the `Call`. */
  private readonly call: SlotOperand;
  /** The value of each operand, and the entry of each branch. */
  private readonly held = new Map<Probe, SlotOperand>();

  constructor(
    private readonly marker: Marker,
    private readonly recorder: Recorder,
  ) {
    this.call = this.newSlot();
  }

  rewriteFunction(): void {
    const { call, recorder } = this;
    const { target, entrySite } = this.marker.builder;
    const repeater = { span: this.spanAt(entrySite) };
    const round = this.newSlot();
    target.body = [
      note(call.slot, [], () => recorder.enter(repeater)),
      note(round.slot, [call], (own: Call) => own.round),
      ...this.rewrite(target.body, round),
    ];
  }

  /** `round` has the `Round` that the statements run in. */
  private rewrite(statements: readonly Statement[], round: SlotOperand): Statement[] {
    return statements.flatMap((statement) => this.rewriteOne(statement, round));
  }

  private rewriteOne(statement: Statement, round: SlotOperand): Statement[] {
    const { call, recorder } = this;
    switch (statement.kind) {
      case "assign": {
        if (!mayCallScript(statement.operation)) return [statement];
        const place = statement.site === NO_SITE ? undefined : { span: this.spanAt(statement.site) };
        return [
          note(undefined, [round], (own: Round) => {
            recorder.calling(own, place);
          }),
          statement,
        ];
      }
      case "if": {
        const { whenTrue, whenFalse } = statement;
        return [
          {
            ...statement,
            whenTrue: this.rewrite(whenTrue, round),
            whenFalse: this.rewrite(whenFalse, round),
          },
        ];
      }
      case "switch": {
        const cases = statement.cases.map(({ values, body }) => ({
          values,
          body: this.rewrite(body, round),
        }));
        return [{ ...statement, cases, fallback: this.rewrite(statement.fallback, round) }];
      }
      case "block": {
        const mark = this.marker.marks[-1 - statement.label];
        return [
          mark ? this.noteOf(mark, round) : { ...statement, body: this.rewrite(statement.body, round) },
        ];
      }
      case "loop":
        return [{ ...statement, body: this.rewriteLoop(statement.body, round) }];
      case "return":
        return [
          note(undefined, [call, statement.value], (own: Call, value: Value) => {
            recorder.leave(own, value);
          }),
          statement,
        ];
      case "tailCall":
        this.tailCallees.push(statement.callee);
        return [
          note(undefined, [call, round], (own: Call, within: Round) => {
            recorder.replacing(own, within);
          }),
          statement,
        ];
      default:
        return [statement];
    }
  }

  /** A round starts at the loop's first charge: a `for` that has run out of items leaves before that. */
  private rewriteLoop(body: readonly Statement[], outer: SlotOperand): Statement[] {
    const start = body.findIndex(({ kind }) => kind === "charge");
    const charge = body[start];
    const repeater: Repeater = { span: this.spanAt(charge?.kind === "charge" ? charge.site : NO_SITE) };
    const round = this.newSlot();
    return [
      ...body.slice(0, start + 1),
      note(round.slot, [outer], (own: Round) => own.next(repeater, repeater)),
      ...this.rewrite(body.slice(start + 1), round),
    ];
  }

  private noteOf(mark: Mark, round: SlotOperand): Statement {
    const { call, recorder } = this;
    const { probe } = mark;
    const operands = probe.operands.map((operand) => this.slotOf(operand));
    const isBranch = probe.kind === "branch";
    if (mark.kind === "taken") {
      return note(this.slotOf(probe).slot, [round, ...operands], (own: Round, ...shown: Shown[]) =>
        recorder.take(probe, own, shown),
      );
    }
    if (mark.kind === "value" && probe.kind === "operand")
      return note(this.slotOf(probe).slot, [mark.value], (value: Value) => recorder.capture(probe, value));
    const args = isBranch ? [this.slotOf(probe)] : [round, ...operands];
    const settle = isBranch
      ? (value: Value, entry: Entry): void => {
          recorder.complete(entry, value);
        }
      : (value: Value, own: Round, ...shown: Shown[]): void => {
          recorder.record(probe, own, value, shown);
        };
    if (mark.kind === "value") return note(undefined, [mark.value, ...args], settle);
    return note(undefined, [call, ...args], (own: Call, ...kept: [never]) => {
      recorder.defer(own, probe, (value) => {
        settle(value, ...kept);
      });
    });
  }

  private slotOf(probe: Probe): SlotOperand {
    return entryOf(this.held, probe, () => this.newSlot());
  }

  private newSlot(): SlotOperand {
    return { kind: "slot", slot: this.marker.builder.target.slotCount++ };
  }

  private spanAt(site: SiteId): Span {
    return this.marker.builder.lowering.sites[site]?.span ?? NOWHERE;
  }
}

/** A statement that calls our own code. The slots that it reads and writes need not hold a script's values. */
function note(
  target: Slot | undefined,
  args: readonly Operand[],
  run: (...args: never[]) => unknown,
): Statement {
  const operation = { kind: "builtin", builtin: builtin({ fuel: 0, run }), args } as const;
  return { kind: "assign", target, operation, site: NO_SITE };
}

function mayCallScript(operation: Operation): boolean {
  if (operation.kind === "builtin") return operation.builtin.isMetered;
  return ["call", "callValue", "callMethod", "await"].includes(operation.kind);
}
