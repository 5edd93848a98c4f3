/**
 * Follows an entry's parameters through the IR: through moves, fields, steps into Json and direct calls. A part that
 * goes anywhere else escapes, and is then taken to be read wherever a field of its name is read from a value that was
 * not followed.
 */

import { TAG_IS, TAG_OF } from "../runtime/intrinsics.js";
import { JsonTag } from "../runtime/json.js";
import type { Builtin } from "../runtime/values/builtin.js";
import type { FieldKey } from "../runtime/values/values.js";
import { entryOf } from "../support/memo.js";
import { IS_OWNED, LENGTH, SHARE, SHARE_CONTENT } from "./intrinsics.js";
import type { IrFunction, IrInstance, Operand, Operation, Slot, Statement } from "./nodes.js";

/** A parameter of the entry, or a field of one. */
export class Part {
  fields: Map<FieldKey, Part> | undefined = undefined;
  /** Of Json, by the name or the index. */
  steps: Map<string | number, Part> | undefined = undefined;
  isUsed = false;
  escapes = false;

  constructor(readonly depth: number) {}
}

export interface Flow {
  readonly parameters: readonly Part[];
  /** The fields that are read from values that were not followed. */
  readonly looseKeys: Set<FieldKey>;
  readonly builtins: ReadonlySet<Builtin>;
}

/** What a slot may hold. */
type Held = ReadonlySet<Part>;
type Slots = Map<Slot, Held>;
type Loop = Extract<Statement, { readonly body: unknown }>;

/** Stands for any value that is not followed. */
const OTHER = new Part(0);
const ONLY_OTHER: Held = new Set([OTHER]);
const NOTHING: Held = new Set();

/** Built-ins that neither keep their argument nor give out any part of it. */
const GLANCES: ReadonlySet<Builtin> = new Set([TAG_IS, TAG_OF, SHARE, SHARE_CONTENT, IS_OWNED, LENGTH]);

/** The kinds of Json that have parts, as `json_content` takes them. */
const CONTAINERS = (1 << (JsonTag.Items - JsonTag.Null)) | (1 << (JsonTag.Object - JsonTag.Null));

/** A path or a set larger than this, as a walk over a recursive type makes, is no longer followed. */
const MAX_DEPTH = 8;
const MAX_HELD = 8;
/** Once a function has been walked this often, its slots are given up on, so that the work stays linear. */
const MAX_WALKS = 8;

/** `others` run too, though the entry does not call them. */
export function followParameters(entry: IrFunction, others: readonly IrFunction[]): Flow {
  const follower = new Follower();
  const parameters = entry.parameters.map(() => new Part(0));
  follower.enter(
    entry,
    parameters.map((part) => new Set([part])),
  );
  for (const other of others) follower.enter(other, []);
  follower.finish();
  return { parameters, looseKeys: follower.looseKeys, builtins: follower.builtins };
}

interface FunctionState {
  readonly fn: IrFunction;
  readonly parameters: Held[];
  /** For each loop, what its body has been seen to assign. */
  readonly loops: Map<Statement, Slots>;
  walks: number;
}

class Follower {
  readonly looseKeys = new Set<FieldKey>();
  readonly builtins = new Set<Builtin>();
  private readonly states = new Map<IrFunction, FunctionState>();
  private readonly instances = new Set<IrInstance>();
  private readonly pending = new Set<IrFunction>();
  private slots: Slots = new Map();
  /** What the slots that the present arm has assigned held before it. */
  private undo: Slots | undefined = undefined;
  private isFollowing = true;

  /** Parameters beyond `args` are given values that are not followed. */
  enter(fn: IrFunction, args: readonly Held[]): void {
    let state = this.states.get(fn);
    if (!state) {
      this.states.set(fn, (state = { fn, parameters: [], loops: new Map(), walks: 0 }));
      this.pending.add(fn);
    }
    for (let index = 0; index < fn.parameters.length; index++) {
      const before = state.parameters[index] ?? NOTHING;
      const given = args[index] ?? ONLY_OTHER;
      if (state.walks > MAX_WALKS) escape(given);
      else if ((state.parameters[index] = joined(before, given)) !== before) this.pending.add(fn);
    }
  }

  finish(): void {
    for (const fn of this.pending) {
      this.pending.delete(fn);
      const state = this.states.get(fn);
      if (!state || state.walks > MAX_WALKS) continue;
      this.isFollowing = ++state.walks <= MAX_WALKS;
      if (!this.isFollowing) state.parameters.forEach(escape);
      this.slots = new Map(fn.parameters.map((slot, index) => [slot, state.parameters[index] ?? ONLY_OTHER]));
      this.walk(state, fn.body, new Map());
    }
  }

  /** Adds to `assigned` all that the statements assign, wherever they may be left. */
  private walk(state: FunctionState, body: readonly Statement[], assigned: Slots): void {
    for (const statement of body) {
      switch (statement.kind) {
        case "assign": {
          const held = this.evaluate(statement.operation);
          if (statement.target !== undefined) this.assign(statement.target, held, assigned);
          break;
        }
        case "setField":
          escape(this.read(statement.struct));
          escape(this.read(statement.value));
          break;
        case "if":
          this.read(statement.condition);
          this.branch(state, [statement.whenTrue, statement.whenFalse], assigned);
          break;
        case "switch":
          this.read(statement.subject);
          this.branch(state, [...statement.cases.map((each) => each.body), statement.fallback], assigned);
          break;
        case "block":
          this.branch(state, [statement.body], assigned);
          break;
        case "loop":
          this.loop(state, statement, assigned);
          break;
        case "return":
          escape(this.read(statement.value));
          break;
        case "tailCall":
          this.enter(statement.callee, this.peekAll(statement.args));
          break;
        case "charge":
        case "break":
        case "continue":
          break;
      }
    }
  }

  /** Each arm starts from the same slots. Afterwards, a slot holds what it did or anything that an arm gave it. */
  private branch(state: FunctionState, arms: readonly (readonly Statement[])[], assigned: Slots): Slots {
    const outerUndo = this.undo;
    const inner: Slots = new Map();
    for (const arm of arms) {
      const undo = (this.undo = new Map<Slot, Held>());
      this.walk(state, arm, inner);
      for (const [slot, held] of undo) this.slots.set(slot, held);
    }
    this.undo = outerUndo;
    this.merge(inner, assigned);
    return inner;
  }

  private loop(state: FunctionState, loop: Loop, assigned: Slots): void {
    const known = state.loops.get(loop) ?? new Map<Slot, Held>();
    state.loops.set(loop, known);
    this.merge(known, assigned);
    for (const [slot, held] of this.branch(state, [loop.body], assigned)) {
      const before = known.get(slot) ?? NOTHING;
      const after = joined(before, held);
      if (after === before) continue;
      known.set(slot, after);
      this.pending.add(state.fn);
    }
  }

  private assign(slot: Slot, held: Held, assigned: Slots): void {
    if (this.undo?.has(slot) === false) this.undo.set(slot, this.slots.get(slot) ?? NOTHING);
    this.slots.set(slot, held);
    assigned.set(slot, joined(assigned.get(slot) ?? NOTHING, held));
  }

  private merge(more: Slots, assigned: Slots): void {
    for (const [slot, held] of more)
      this.assign(slot, joined(this.slots.get(slot) ?? NOTHING, held), assigned);
  }

  private evaluate(operation: Operation): Held {
    switch (operation.kind) {
      case "move":
        return this.peek(operation.value);
      case "field":
        return this.fieldOf(this.read(operation.struct), operation.key);
      case "call":
      case "closure":
      case "io":
        this.enter(operation.callee, this.peekAll(operation.args));
        return ONLY_OTHER;
      case "builtin":
        return this.apply(operation.builtin, operation.args);
      case "callValue":
        return this.lose([operation.callee, ...operation.args]);
      case "callMethod":
        return this.lose([operation.dictionary, ...operation.args]);
      case "struct":
        return this.lose(operation.args);
      case "await":
        return this.lose([operation.io]);
    }
  }

  private apply(builtin: Builtin, args: readonly Operand[]): Held {
    this.builtins.add(builtin);
    const { onJson } = builtin;
    const [json, second] = args;
    const key = second?.kind === "constant" ? second.value : undefined;
    if (onJson === "step" && json && (typeof key === "string" || typeof key === "number"))
      return stepInto(this.read(json), key);
    const isScalar =
      onJson === "scalar" || (onJson === "content" && typeof key === "number" && !(key & CONTAINERS));
    if (!isScalar && !GLANCES.has(builtin)) return this.lose(args);
    for (const operand of args) this.read(operand);
    return ONLY_OTHER;
  }

  private fieldOf(held: Held, key: FieldKey): Held {
    const fields = new Set<Part>();
    for (const part of held) {
      if (part.depth >= MAX_DEPTH) part.escapes = true;
      if (part === OTHER || part.depth >= MAX_DEPTH) {
        this.looseKeys.add(key);
        fields.add(OTHER);
      } else {
        const field = part.fields?.get(key) ?? new Part(part.depth + 1);
        (part.fields ??= new Map()).set(key, field);
        fields.add(field);
      }
    }
    return fields;
  }

  private lose(operands: readonly Operand[]): Held {
    this.peekAll(operands).forEach(escape);
    return ONLY_OTHER;
  }

  private peekAll(operands: readonly Operand[]): Held[] {
    return operands.map((operand) => this.peek(operand));
  }

  private read(operand: Operand): Held {
    const held = this.peek(operand);
    for (const part of held) part.isUsed = true;
    return held;
  }

  /** Handing a value on is not yet a use of it. */
  private peek(operand: Operand): Held {
    switch (operand.kind) {
      case "slot":
        return this.isFollowing ? (this.slots.get(operand.slot) ?? NOTHING) : ONLY_OTHER;
      case "instance":
        this.reach(operand.instance);
        this.peekAll(operand.context);
        return ONLY_OTHER;
      case "parent":
        return this.peek(operand.dictionary);
      case "constant":
        return ONLY_OTHER;
    }
  }

  private reach(instance: IrInstance): void {
    if (this.instances.has(instance)) return;
    this.instances.add(instance);
    for (const method of instance.methods) this.enter(method, []);
    this.peekAll(instance.parents);
  }
}

/** Json that escapes is read whole, so a step into a value that was not followed needs no note. */
function stepInto(held: Held, key: string | number): Held {
  const parts = new Set<Part>();
  for (const part of held) {
    if (part.depth >= MAX_DEPTH) part.escapes = true;
    const isFollowed = part !== OTHER && part.depth < MAX_DEPTH;
    parts.add(
      isFollowed
        ? entryOf((part.steps ??= new Map<string | number, Part>()), key, () => new Part(part.depth + 1))
        : OTHER,
    );
  }
  return parts;
}

function escape(held: Held): void {
  for (const part of held) part.isUsed = part.escapes = true;
}

/** Returns `known` itself if `more` adds nothing to it. */
function joined(known: Held, more: Held): Held {
  if (known.size === 0) return more.size === 0 ? known : more;
  let result: Set<Part> | undefined;
  for (const part of more) {
    const kept = known.has(part) || (result ?? known).size < MAX_HELD ? part : OTHER;
    if (kept !== part) part.isUsed = part.escapes = true;
    if (!known.has(kept)) (result ??= new Set(known)).add(kept);
  }
  return result ?? known;
}
