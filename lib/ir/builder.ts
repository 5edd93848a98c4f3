/** Assembles one IR function: its slots, its captured variables, and its nested lists of statements. */

import type { Span } from "../diagnostics/source.js";
import type { Constraint, FunctionSymbol } from "../model/symbols.js";
import type { Do, Expression, Local, Target } from "../model/typed-tree.js";
import { NO_SITE } from "../runtime/limits/fault.js";
import type { Builtin } from "../runtime/values/builtin.js";
import type { Shape, Value } from "../runtime/values/values.js";
import { withCharges } from "./charges.js";
import { SET_WRITTEN } from "./intrinsics.js";
import type { Lowering, Unfinished } from "./lowering.js";
import {
  SLOTS_PER_WEIGHT,
  type IrFunction,
  type Label,
  type Operand,
  type Operation,
  type SiteId,
  type Slot,
  type SlotOperand,
  type Statement,
} from "./nodes.js";
import { Size, sizeOf, sizeOfArguments } from "./size.js";
import { Snapshot } from "./snapshot.js";

/** Where the value of an expression goes. */
export type Destination = SlotOperand | { readonly kind: "drop" | "return" };

export const DROP: Destination = { kind: "drop" };
export const RETURN: Destination = { kind: "return" };

/** A dictionary is a variable like any other. */
export type Variable = Local | Constraint;

/** What a jump to a `Target` does. */
export interface Landing {
  readonly label: Label;
  readonly destination: Destination;
  readonly monad?: Do["monad"];
  /** Takes a `Left` or a `None`. An `IO` block with none leaves its failures to the scheduler. */
  readonly fail?: ((outcome: Operand) => void) | undefined;
}

/** A tool that follows the lowering of one function, to `mark` places in it. Nothing else about the function changes. */
export interface Watcher {
  /** Without a destination, the value is borrowed. */
  begin(expression: Expression, destination?: Destination): void;
  /** Of the expression that began last. `value` is where its value now is. */
  end(value: Operand | Destination): void;
  emitting(statement: Statement): void;
}

const SLOTS_PER_STEP = 16;

export function constant(value: Value): Operand {
  return { kind: "constant", value };
}

export const UNIT_VALUE = constant(undefined);

export class FunctionBuilder {
  /** The named function that this is, if it is one: it may call itself in tail position. */
  symbol: FunctionSymbol | undefined = undefined;
  /** The variables of enclosing functions that it uses, in the order of its first parameters. */
  readonly captures: Variable[] = [];
  /** The parameters after the captures. */
  readonly parameters: SlotOperand[] = [];
  /** Those that are written back to the caller. */
  readonly mutParameters: SlotOperand[] = [];
  /** Variables that borrow a part of a `mut` variable, which is not written while they are in use. */
  readonly views = new Map<Local, Local>();
  readonly snapshots = new Map<Variable, Snapshot>();
  readonly landings = new Map<Target, Landing>();
  /** The monad of the innermost `do` that this function runs in place. */
  monad: Do["monad"] = "io";

  /** Where fuel runs out if it does so on entry. */
  entrySite: SiteId = NO_SITE;
  restartLabel: Label | undefined = undefined;
  readonly watcher: Watcher | undefined;

  private statements: Statement[] = [];
  private readonly prologue: Statement[] = [];
  private readonly slots = new Map<Variable, SlotOperand>();
  private readonly captured = new Set<Variable>();
  private readonly live: Slot[] = [];
  private readonly free: Slot[] = [];
  private slotCount = 0;
  private labelCount = 0;
  private readonly usedLabels = new Set<Label>();
  /** Argument lists that start with this function's own captures, which are known only at the end. */
  private readonly awaitingCaptures: Operand[][] = [];

  constructor(
    readonly lowering: Lowering,
    readonly target: Unfinished<IrFunction>,
    readonly parent: FunctionBuilder | undefined,
  ) {
    this.watcher = lowering.watch?.(this);
  }

  // Slots

  addParameter(variable?: Variable): SlotOperand {
    const slot = this.freshSlot();
    if (variable) this.slots.set(variable, slot);
    if (variable && "mode" in variable && variable.mode === "mut") this.mutParameters.push(slot);
    this.parameters.push(slot);
    return slot;
  }

  /** A slot that is free again once the enclosing `scoped` ends. */
  temporary(): SlotOperand {
    const slot = this.free.pop() ?? this.slotCount++;
    this.live.push(slot);
    return { kind: "slot", slot };
  }

  declare(variable: Variable, slot = this.temporary()): SlotOperand {
    this.slots.set(variable, slot);
    return slot;
  }

  isDeclared(variable: Variable): boolean {
    return this.slots.has(variable);
  }

  /** The slot of a variable, which is captured if it belongs to an enclosing function. */
  slotOf(variable: Variable): SlotOperand {
    const known = this.slots.get(variable);
    this.snapshots.get(variable)?.useWhole();
    if (known) return known;
    const slot = this.declare(variable, this.freshSlot());
    if (variable === this.symbol?.closure) {
      const operation = { kind: "closure", callee: this.target, args: this.afterOwnCaptures([]) } as const;
      this.prologue.push({ kind: "assign", target: slot.slot, operation, site: NO_SITE });
    } else if (this.parent) {
      this.lowering.grow(Size.capture);
      this.captures.push(variable);
      this.captured.add(variable);
    } else {
      throw new Error(`${this.target.name} uses a variable that nothing declares.`);
    }
    return slot;
  }

  /** Whether there are slots to spare for the fields of a snapshot, which are never used for anything else. */
  hasRoomFor({ keys }: Shape): boolean {
    return this.slotCount + keys.length < SLOTS_PER_WEIGHT;
  }

  takeSnapshot(variable: Local, record: SlotOperand): void {
    const snapshot = new Snapshot(record, () => this.freshSlot());
    this.snapshots.set(variable, snapshot);
    this.emit({ kind: "block", label: this.labelCount++, body: snapshot.statements });
  }

  isCaptured(variable: Variable): boolean {
    return this.captured.has(variable);
  }

  afterOwnCaptures(args: Operand[]): Operand[] {
    this.awaitingCaptures.push(args);
    return args;
  }

  scoped<T>(work: () => T): T {
    const mark = this.live.length;
    const result = work();
    while (this.live.length > mark) this.free.push(this.live.pop() ?? 0);
    return result;
  }

  // Statements

  site(span: Span | undefined): SiteId {
    return this.lowering.siteAt(span, this.target.name);
  }

  emit(statement: Statement): void {
    this.lowering.grow(sizeOf(statement));
    this.watcher?.emitting(statement);
    if (!this.isClosed) this.statements.push(statement);
  }

  /** An empty block, which does nothing and costs nothing. Its label is negative, and so is no other's. */
  mark(label: Label): void {
    if (!this.isClosed) this.statements.push({ kind: "block", label, body: [] });
  }

  /** Whether the current list ends in a jump, so that nothing after it can run. */
  get isClosed(): boolean {
    const kind = this.statements.at(-1)?.kind;
    return kind === "break" || kind === "continue" || kind === "return" || kind === "tailCall";
  }

  perform(destination: Destination, operation: Operation, span?: Span): void {
    if (destination.kind !== "return") {
      this.emit({
        kind: "assign",
        target: destination.kind === "slot" ? destination.slot : undefined,
        operation,
        site: this.site(span),
      });
      return;
    }
    this.scoped(() => {
      this.deliver(destination, this.compute(operation, span));
    });
  }

  /** The result of an operation, in a new temporary. */
  compute(operation: Operation, span?: Span): SlotOperand {
    const result = this.temporary();
    this.perform(result, operation, span);
    return result;
  }

  builtin(builtin: Builtin, args: readonly Operand[], span?: Span): SlotOperand {
    return this.compute({ kind: "builtin", builtin, args }, span);
  }

  /** Runs a built-in for its effect, or to put its result in `destination`. */
  run(builtin: Builtin, args: readonly Operand[], span?: Span, destination = DROP): void {
    this.perform(destination, { kind: "builtin", builtin, args }, span);
  }

  deliver(destination: Destination, value: Operand): void {
    if (destination.kind === "slot") {
      if (value.kind !== "slot" || value.slot !== destination.slot)
        this.perform(destination, { kind: "move", value });
    } else if (destination.kind === "return") {
      for (const [index, slot] of this.mutParameters.entries())
        this.run(SET_WRITTEN, [constant(index), slot]);
      this.emit({ kind: "return", value });
    }
  }

  /** The statements that `work` emits, as a list of their own. */
  nested(work: () => void): Statement[] {
    const outer = this.statements;
    const inner = (this.statements = []);
    this.scoped(work);
    this.statements = outer;
    return inner;
  }

  branch(condition: Operand, whenTrue?: () => void, whenFalse?: () => void): void {
    this.emit({
      kind: "if",
      condition,
      whenTrue: whenTrue ? this.nested(whenTrue) : [],
      whenFalse: whenFalse ? this.nested(whenFalse) : [],
    });
  }

  /** A block that `leave` can jump to the end of. It is only there if something does. */
  block(work: (label: Label) => void): void {
    const label = this.labelCount++;
    const body = this.nested(() => {
      work(label);
    });
    if (this.usedLabels.has(label)) this.emit({ kind: "block", label, body });
    else if (!this.isClosed) for (const statement of body) this.statements.push(statement);
  }

  /** Each turn is charged, at `span`. That also pays for `testCounter`, which comes first and changes no variable. */
  loop(span: Span, work: (label: Label) => void, testCounter?: (label: Label) => void): void {
    const label = this.labelCount++;
    const body = this.nested(() => {
      this.scoped(() => testCounter?.(label));
      this.emit({ kind: "charge", fuel: 1, bytes: 0, site: this.site(span) });
      work(label);
    });
    this.emit({ kind: "loop", label, body });
  }

  leave(label: Label): void {
    if (!this.isClosed) this.usedLabels.add(label);
    this.emit({ kind: "break", label });
  }

  /** Runs the function again from its start, with the parameters as they now are. */
  restart(): void {
    this.emit({ kind: "continue", label: (this.restartLabel ??= this.labelCount++) });
  }

  finish(): void {
    const { target, restartLabel } = this;
    this.emit({ kind: "return", value: UNIT_VALUE });
    const captures = this.captures.map((variable) => this.slotOf(variable));
    this.lowering.grow(sizeOfArguments(captures.length + this.parameters.length));
    this.lowering.grow(Size.operand * captures.length * this.awaitingCaptures.length);
    for (const args of this.awaitingCaptures) args.unshift(...captures);
    const entry: Statement = {
      kind: "charge",
      fuel: 1 + Math.floor(this.slotCount / SLOTS_PER_STEP),
      bytes: 0,
      site: this.entrySite,
    };
    const body: Statement[] =
      restartLabel === undefined
        ? [entry, ...this.prologue, ...this.statements]
        : [...this.prologue, { kind: "loop", label: restartLabel, body: [entry, ...this.statements] }];
    target.parameters = [...captures, ...this.parameters].map(({ slot }) => slot);
    target.slotCount = this.slotCount;
    target.weight = 1 + Math.floor(this.slotCount / SLOTS_PER_WEIGHT);
    target.body = withCharges(body, target, this.entrySite);
  }

  /** Never handed out before or after, so it can be a parameter however late it is asked for. */
  private freshSlot(): SlotOperand {
    return { kind: "slot", slot: this.slotCount++ };
  }
}
