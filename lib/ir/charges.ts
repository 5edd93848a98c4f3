/**
 * Puts the fuel and memory charges into a function, each ahead of the work that it pays for. Checks are few: a
 * charge covers a straight run of statements, and a short branch is paid for whether it is taken or not. Memory is
 * only ever charged for what is allocated.
 */

import { NO_SITE } from "../runtime/limits/fault.js";
import { Bytes } from "../runtime/limits/meter.js";
import { SHORT_STRING } from "../runtime/text/text.js";
import { bytesPerField, MAX_COMPACT_FIELDS } from "../runtime/values/layout.js";
import type { Unfinished } from "./lowering.js";
import {
  readsSlots,
  type DictionaryOperand,
  type IrFunction,
  type Operand,
  type Operation,
  type SiteId,
  type Statement,
  type SwitchCase,
} from "./nodes.js";

/** The least that a statement costs, in steps. */
const TRIFLE = 0.125;
/** A built-in of one step that needs no call, such as an operator or an index. */
const OPERATOR = 0.5;
/** The most that may be charged for statements that might not run. */
const MAX_SPECULATION = 12;
/** Keeps the place where fuel runs out close to the work that used it. */
const MAX_CHARGE = 256;
/** A `switch` on anything but tags compares its cases one by one. */
const CASES_PER_STEP = 8;
/** With the lists and the bound methods that it comes to hold. */
const DICTIONARY_BYTES = 10 * Bytes.object;
/** Beyond this many dictionaries that it may come to hold, a dictionary costs in proportion. */
const USUAL_BULK = 8;
/** An `IO` block is an action that holds a closure. */
const IO_BLOCK_BYTES = 3 * Bytes.object;

interface Cost {
  readonly fuel: number;
  readonly bytes: number;
  /** The statements after it might not run, or not soon. */
  readonly mayLeave: boolean;
  /** It has charges of fuel of its own. */
  readonly isMetered: boolean;
}

type Charge = Unfinished<Statement & { kind: "charge" }>;

/** A list of statements with its charges in it, and what those come to. */
interface Charged extends Cost {
  readonly statements: Statement[];
}

export function withCharges(
  body: readonly Statement[],
  owner: Pick<IrFunction, "isResumable" | "slotCount">,
  site: SiteId,
): Statement[] {
  if (!owner.isResumable) return charged(body, site).statements.slice();
  // The frame of an `IO` block lives on the heap.
  const bytes = 2 * Bytes.object + owner.slotCount * Bytes.slot;
  return charged(body.toSpliced(1, 0, { kind: "charge", fuel: 0, bytes, site }), site).statements;
}

function charged(originals: readonly Statement[], outerSite: SiteId): Charged {
  const statements: Statement[] = [];
  const total = { statements, fuel: 0, bytes: 0, mayLeave: false, isMetered: false };
  let site = outerSite;
  /** The charges that can take more fuel, and more bytes. */
  let forFuel: Charge | undefined;
  let forBytes: Charge | undefined;
  /** The fuel charged for statements after one that may leave, once there has been one. */
  let speculation: number | undefined;
  for (const original of originals) {
    if ((original.kind === "assign" || original.kind === "charge") && original.site !== NO_SITE)
      site = original.site;
    const [statement, { fuel, bytes, mayLeave, isMetered }] = priced(original, site);
    const isTooEarly = speculation !== undefined && speculation + fuel > MAX_SPECULATION;
    if (fuel > 0 && (!forFuel || isTooEarly || forFuel.fuel >= MAX_CHARGE)) {
      statements.push((forFuel = forBytes = { kind: "charge", fuel: 0, bytes: 0, site }));
      speculation = undefined;
    }
    if (bytes > 0 && !forBytes) statements.push((forBytes = { kind: "charge", fuel: 0, bytes: 0, site }));
    if (forFuel) forFuel.fuel += fuel;
    if (forBytes) forBytes.bytes += bytes;
    if (statement.kind !== "charge") statements.push(statement);
    if (speculation !== undefined) speculation += fuel;
    if (mayLeave) {
      speculation ??= 0;
      forBytes = undefined;
    }
    total.fuel += fuel;
    total.mayLeave ||= mayLeave;
    total.isMetered ||= isMetered;
  }
  for (const own of statements) if (own.kind === "charge") (own as Charge).fuel = Math.ceil(own.fuel);
  return total;
}

/** The statement with charges in its parts, and what is left to charge for it. */
function priced(statement: Statement, site: SiteId): readonly [Statement, Cost] {
  switch (statement.kind) {
    case "assign":
      return [statement, costOfOperation(statement.operation)];
    case "charge":
      return [statement, plain(statement.fuel, statement.bytes)];
    case "setField":
      return [statement, plain(2 * TRIFLE)];
    case "if": {
      const [yes, no] = [charged(statement.whenTrue, site), charged(statement.whenFalse, site)];
      const { condition } = statement;
      return [
        { kind: "if", condition, whenTrue: asBranch(yes), whenFalse: asBranch(no) },
        costOfChoice(TRIFLE, [yes, no]),
      ];
    }
    case "switch": {
      const fallback = charged(statement.fallback, site);
      const branches = [fallback];
      let comparisons = 0;
      const cases = statement.cases.map(({ values, body }) => {
        const branch = charged(body, site);
        branches.push(branch);
        for (const value of values) comparisons += comparisonsFor(value);
        return { values, body: asBranch(branch) };
      });
      return [
        { kind: "switch", subject: statement.subject, cases, fallback: asBranch(fallback) },
        costOfChoice(TRIFLE + Math.floor(comparisons / CASES_PER_STEP), branches),
      ];
    }
    case "block": {
      const body = charged(statement.body, site);
      return [{ kind: "block", label: statement.label, body: asBranch(body) }, costOfChoice(0, [body])];
    }
    case "loop": {
      const start = statement.body.findIndex(({ kind }) => kind === "charge");
      const body = statement.body
        .slice(0, start)
        .concat(charged(statement.body.slice(start), site).statements);
      return [
        { kind: "loop", label: statement.label, body },
        { fuel: 0, bytes: 0, mayLeave: true, isMetered: true },
      ];
    }
    case "tailCall":
      return [statement, leaving(costOfCall(1, statement.args))];
    case "break":
    case "continue":
    case "return":
      return [statement, leaving(plain(0))];
  }
}

/** A long literal counts as several. */
function comparisonsFor(value: SwitchCase["values"][number]): number {
  if (typeof value === "number") return 1;
  return 1 + Math.floor((typeof value === "string" ? value : value.toString(16)).length / SHORT_STRING);
}

/**
 * The fuel of a short branch is taken before the choice, so only its charges of memory stay in it.
 * A script keeps its lists, so they are sliced to shed their spare room.
 */
function asBranch(branch: Charged): Statement[] {
  if (!isShort(branch)) return branch.statements.slice();
  for (const own of branch.statements) if (own.kind === "charge") (own as Charge).fuel = 0;
  return branch.statements.filter((own) => own.kind !== "charge" || own.bytes > 0).slice();
}

function isShort({ fuel, isMetered }: Cost): boolean {
  return fuel <= MAX_SPECULATION && !isMetered;
}

/** The dearest of the short branches is paid for beforehand. The others pay for themselves. */
function costOfChoice(fuel: number, branches: readonly Cost[]): Cost {
  return {
    fuel: fuel + branches.reduce((most, cost) => (isShort(cost) ? Math.max(most, cost.fuel) : most), 0),
    bytes: 0,
    mayLeave: branches.some(({ mayLeave }) => mayLeave),
    isMetered: !branches.every(isShort),
  };
}

function costOfOperation(operation: Operation): Cost {
  switch (operation.kind) {
    case "move":
      return costOfCall(TRIFLE, [operation.value]);
    case "field":
      return plain(TRIFLE);
    case "builtin": {
      const { fuel, bytes, inline } = operation.builtin;
      if (fuel === 1 && inline && bytes === undefined) return costOfCall(OPERATOR, operation.args);
      return costOfCall(
        Math.max(TRIFLE, typeof fuel === "number" ? fuel : 0),
        operation.args,
        typeof bytes === "number" ? bytes : 0,
      );
    }
    case "call":
    case "callValue":
      return costOfCall(1, operation.args);
    case "callMethod":
      return costOfCall(1, [operation.dictionary, ...operation.args]);
    case "closure":
      return costOfCall(
        1,
        operation.args,
        operation.args.length === 0 ? Bytes.object : 2 * Bytes.object + operation.args.length * Bytes.slot,
      );
    case "io":
      return costOfCall(1, operation.args, IO_BLOCK_BYTES + operation.args.length * Bytes.slot);
    case "struct": {
      const { args } = operation;
      const fuel = args.length > MAX_COMPACT_FIELDS ? args.length : 1;
      return costOfCall(fuel, args, Bytes.object + args.length * bytesPerField(args.length));
    }
    case "await":
      return leaving(plain(1));
  }
}

/** Operands cost something where there are many, or where a dictionary has to be built for them. */
function costOfCall(fuel: number, args: readonly Operand[], bytes = 0): Cost {
  const built = args.reduce((sum, arg) => sum + dictionariesBuilt(arg), 0);
  return plain(fuel + Math.floor(args.length / 4) + built, bytes + built * DICTIONARY_BYTES);
}

/** One that depends on no variable is built once, for the whole program. */
function dictionariesBuilt(operand: Operand): number {
  const count = (own: DictionaryOperand): number => {
    if (own.kind === "slot") return 0;
    if (own.kind === "parent") return count(own.dictionary);
    return own.context.reduce((sum, part) => sum + count(part), Math.ceil(own.instance.bulk / USUAL_BULK));
  };
  return operand.kind !== "constant" && readsSlots(operand) ? count(operand) : 0;
}

function leaving({ fuel, bytes }: Cost): Cost {
  return { fuel, bytes, mayLeave: true, isMetered: false };
}

function plain(fuel: number, bytes = 0): Cost {
  return { fuel, bytes, mayLeave: false, isMetered: false };
}
