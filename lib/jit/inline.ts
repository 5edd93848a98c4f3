/**
 * Replaces calls of small functions by their bodies, through known dictionaries and closures too. Engines inline
 * little of our code, which checks make long. The charges come along, and depth and traces are as with calls.
 */

import type {
  DictionaryOperand,
  IrFunction,
  Label,
  Operand,
  Operation,
  SiteId,
  Slot,
  Statement,
} from "../ir/nodes.js";
import { NO_SITE, tooDeep } from "../runtime/limits/fault.js";
import { meteredBuiltin, type Builtin } from "../runtime/values/builtin.js";
import { passWritten, takesWritten, type Written } from "./mut-parameters.js";
import { outlineOf, spareSlots } from "./outline.js";
import type { Specialisation, Specialiser } from "./specialisation.js";
import { constant, move, slot, withParts } from "./statements.js";

/** Where a statement stands among the calls that were inlined around it. */
export interface CallChain {
  /** What it adds to a trace, innermost first. */
  readonly sites: readonly SiteId[];
  /** The depth that those calls take. */
  readonly weight: number;
}

export interface Inlined {
  /** The `site` of each of its statements is an index into `chains`. */
  readonly fn: IrFunction;
  readonly chains: readonly CallChain[];
  readonly callees: ReadonlySet<IrFunction>;
}

/** These are in units of `Outline.size`. */
const MAX_CALLEE_SIZE = 100;
const MAX_GROWTH = 600;
const MAX_NESTING = 6;
/** Every statement is checked against the known closures and what they capture, so both are few. */
const MAX_CLOSURES = 8;
const MAX_CAPTURES = 16;

/** Takes the weight of an inlined call and those around it. Each back end tests its own depth, `d`, in its place. */
export const CHECK_DEPTH: Builtin = meteredBuiltin({
  fuel: 0,
  onlyReads: true,
  inline: { when: "d >= $0", result: "0" },
  run: () => {
    throw tooDeep();
  },
});

type Closure = Operation & { readonly kind: "closure" };
type Call = Pick<Closure, "callee" | "args">;

/** One function's body on its way into the result. */
interface Expansion {
  readonly fn: IrFunction;
  /** Its slots start here, above those of its callers, which therefore keep their values while it runs. */
  readonly base: Slot;
  /** The parameters that it never assigns stand for their arguments. */
  readonly substitutes: ReadonlyMap<Slot, Operand>;
  readonly labels: Map<Label, Label>;
  /** The closures that its callers' slots are known to hold. */
  readonly closures: ReadonlyMap<Slot, Closure>;
  readonly chain: CallChain;
  readonly call?: { readonly caller: Expansion; readonly site: SiteId; readonly exit: Exit };
}

interface Exit {
  readonly target: Slot | undefined;
  readonly label: Label;
  uses: number;
  /** To be filled, if the caller takes `mut` parameters back. */
  readonly written: Written | undefined;
}

export function inlineCalls(specialisation: Specialisation, specialiser: Specialiser): Inlined {
  return new Inliner(specialisation, specialiser).result();
}

class Inliner {
  private readonly chains: CallChain[] = [];
  private readonly callees = new Set<IrFunction>();
  private slotCount: number;
  private labelCount = 0;
  private growth = 0;

  constructor(
    private readonly specialisation: Specialisation,
    private readonly specialiser: Specialiser,
  ) {
    this.slotCount = specialisation.fn.slotCount;
  }

  result(): Inlined {
    const { fn, parameters } = this.specialisation;
    const substitutes = new Map<Slot, Operand>();
    for (const [index, own] of fn.parameters.entries()) {
      const known = parameters[index];
      if (known?.kind === "instance") substitutes.set(own, known);
    }
    const chain = { sites: [], weight: 0 };
    const body = this.rewrite(fn.body, {
      fn,
      base: 0,
      substitutes,
      labels: new Map(),
      closures: new Map(),
      chain,
    });
    return { fn: { ...fn, body, slotCount: this.slotCount }, chains: this.chains, callees: this.callees };
  }

  private rewrite(statements: readonly Statement[], expansion: Expansion): Statement[] {
    const result: Statement[] = [];
    let { closures } = expansion;
    let handedBack: Written | undefined;
    for (const [index, original] of statements.entries()) {
      const statement = this.translate(original, expansion);
      const exit = expansion.call?.exit;
      if (statement.kind === "assign") {
        const written: Written | undefined = takesWritten(statements, index + 1) ? new Map() : undefined;
        const passed = passWritten(statement, exit?.written, handedBack);
        result.push(...(passed ?? this.expand(statement, expansion, closures, written) ?? [statement]));
        if (written && statement.operation.kind.startsWith("call")) handedBack = written;
        closures = closuresAfter(statement, closures);
      } else if (exit && statement.kind === "return") {
        result.push(move(exit.target, statement.value), leave(exit));
      } else if (expansion.call && statement.kind === "tailCall") {
        // The callee replaces this frame, so it is as if the caller had called it.
        const { site, exit: own } = expansion.call;
        const operation = { ...statement, kind: "call" } as const;
        const call = { kind: "assign", target: own.target, operation, site } as const;
        result.push(...(this.expand(call, expansion, closures) ?? [call]), leave(own));
      } else {
        result.push(withParts(statement, (part) => this.rewrite(part, expansion)));
        if (statement.kind !== "charge") closures = expansion.closures;
      }
    }
    return result;
  }

  /** The statements that stand for a call, if it is one that should be inlined. */
  private expand(
    { operation, target, site }: Statement & { readonly kind: "assign" },
    caller: Expansion,
    closures: ReadonlyMap<Slot, Closure>,
    written?: Written,
  ): Statement[] | undefined {
    const call = this.resolve(operation, closures);
    const base = caller.base + caller.fn.slotCount;
    if (!call || !this.admits(call.callee, caller, base)) return undefined;
    const { callee: fn, args } = call;
    this.callees.add(fn);
    this.slotCount = Math.max(this.slotCount, base + fn.slotCount);

    const { sites, weight } = this.chains[site] as CallChain;
    const chain = { sites, weight: weight + fn.weight };
    const check = { kind: "builtin", builtin: CHECK_DEPTH, args: [constant(chain.weight)] } as const;
    const entry: Statement[] = [{ kind: "assign", target: undefined, operation: check, site }];
    const substitutes = new Map<Slot, Operand>();
    for (const [index, own] of fn.parameters.entries()) {
      const argument = args[index] as Operand;
      const isPlain = argument.kind === "slot" || argument.kind === "constant";
      const substitute = isPlain ? argument : this.specialiser.dictionary(argument);
      if (substitute && !outlineOf(fn).assigned.has(own)) substitutes.set(own, substitute);
      else entry.push(move(base + own, argument));
    }
    const exit = { target, label: this.labelCount++, uses: 0, written };
    const expansion = {
      fn,
      base,
      substitutes,
      labels: new Map(),
      closures,
      chain,
      call: { caller, site, exit },
    };
    const body = withoutLastBreak(this.rewrite(fn.body, expansion), exit);
    return exit.uses === 0 ? [...entry, ...body] : [...entry, { kind: "block", label: exit.label, body }];
  }

  private resolve(operation: Operation, closures: ReadonlyMap<Slot, Closure>): Call | undefined {
    switch (operation.kind) {
      case "call":
        return operation;
      case "callValue": {
        const closure = operation.callee.kind === "slot" ? closures.get(operation.callee.slot) : undefined;
        return closure && { callee: closure.callee, args: [...closure.args, ...operation.args] };
      }
      case "callMethod": {
        const known = this.specialiser.dictionary(operation.dictionary);
        const callee = known?.instance.methods[operation.method];
        return known && callee && { callee, args: [...known.context, ...operation.args] };
      }
      default:
        return undefined;
    }
  }

  /** If so, its size is taken from the budgets. */
  private admits(callee: IrFunction, caller: Expansion, base: Slot): boolean {
    const { fn } = this.specialisation;
    const { size, hasLoop } = outlineOf(callee);
    if (callee.isResumable || size > MAX_CALLEE_SIZE || this.growth + size > MAX_GROWTH) return false;
    if (base + callee.slotCount > fn.slotCount + spareSlots(fn)) return false;
    // The library's loops gain from seeing the types of one caller. A script's have their own already.
    if (hasLoop && callee.origin === "script") return false;
    // A recursive function is inlined in itself once, which saves most of its calls.
    for (let expansion = caller, nesting = 1; expansion.call; expansion = expansion.call.caller) {
      if (expansion.fn === callee || ++nesting > MAX_NESTING) return false;
    }
    if (!this.specialiser.spend(size)) return false;
    this.growth += size;
    return true;
  }

  /** The statement in terms of the result's slots, labels and chains, apart from its nested statements. */
  private translate(statement: Statement, expansion: Expansion): Statement {
    const read = (operand: Operand): Operand => translated(operand, expansion);
    switch (statement.kind) {
      case "assign": {
        const { target, operation, site } = statement;
        return {
          kind: "assign",
          target: target === undefined ? undefined : expansion.base + target,
          operation: withOperands(operation, read),
          site: this.chainOf(site, expansion),
        };
      }
      case "charge":
        return { ...statement, site: this.chainOf(statement.site, expansion) };
      case "setField":
        return { ...statement, struct: read(statement.struct), value: read(statement.value) };
      case "if":
        return { ...statement, condition: read(statement.condition) };
      case "switch":
        return { ...statement, subject: read(statement.subject) };
      case "block":
      case "loop":
        expansion.labels.set(statement.label, this.labelCount);
        return { ...statement, label: this.labelCount++ };
      case "break":
      case "continue":
        return { ...statement, label: expansion.labels.get(statement.label) as Label };
      case "return":
        return { ...statement, value: read(statement.value) };
      case "tailCall":
        return { ...statement, args: statement.args.map(read) };
    }
  }

  private chainOf(site: SiteId, { chain }: Expansion): SiteId {
    return this.chains.push(site === NO_SITE ? chain : { ...chain, sites: [site, ...chain.sites] }) - 1;
  }
}

function leave(exit: Exit): Statement {
  exit.uses++;
  return { kind: "break", label: exit.label };
}

function withoutLastBreak(body: readonly Statement[], exit: Exit): readonly Statement[] {
  const last = body.at(-1);
  if (last?.kind !== "break" || last.label !== exit.label) return body;
  exit.uses--;
  return body.slice(0, -1);
}

/** A closure is known for as long as its slot, and those that it captured, keep their values. */
function closuresAfter(
  { target, operation }: Statement & { readonly kind: "assign" },
  before: ReadonlyMap<Slot, Closure>,
): ReadonlyMap<Slot, Closure> {
  if (target === undefined || (before.size === 0 && operation.kind !== "closure")) return before;
  const isIntact = ({ args }: Closure): boolean =>
    args.every((own) => own.kind === "constant" || !reads(own, target));
  const after = [...before].filter(([own, closure]) => own !== target && isIntact(closure));
  if (operation.kind === "closure" && operation.args.length <= MAX_CAPTURES && isIntact(operation))
    after.push([target, operation]);
  return new Map(after.slice(-MAX_CLOSURES));
}

function reads(operand: DictionaryOperand, own: Slot): boolean {
  if (operand.kind === "slot") return operand.slot === own;
  return operand.kind === "parent"
    ? reads(operand.dictionary, own)
    : operand.context.some((part) => reads(part, own));
}

function translated<Kind extends Operand>(operand: Kind, expansion: Expansion): Kind;
function translated(operand: Operand, expansion: Expansion): Operand {
  switch (operand.kind) {
    case "constant":
      return operand;
    case "slot":
      return expansion.substitutes.get(operand.slot) ?? slot(expansion.base + operand.slot);
    case "instance":
      return { ...operand, context: operand.context.map((part) => translated(part, expansion)) };
    case "parent":
      return { ...operand, dictionary: translated(operand.dictionary, expansion) };
  }
}

export function withOperands(operation: Operation, read: (operand: Operand) => Operand): Operation {
  switch (operation.kind) {
    case "move":
      return { ...operation, value: read(operation.value) };
    case "await":
      return { ...operation, io: read(operation.io) };
    case "field":
      return { ...operation, struct: read(operation.struct) };
    case "callValue":
      return { ...operation, callee: read(operation.callee), args: operation.args.map(read) };
    case "callMethod":
      return {
        ...operation,
        dictionary: read(operation.dictionary) as DictionaryOperand,
        args: operation.args.map(read),
      };
    default:
      return { ...operation, args: operation.args.map(read) };
  }
}
