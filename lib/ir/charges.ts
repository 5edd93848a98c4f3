/**
 * Puts the fuel and memory charges into a function, each ahead of the work that it pays for. Checks are few: a
 * charge covers a straight run of statements, and a short branch is paid for whether it is taken or not. Memory is
 * only ever charged for what is allocated.
 */

import { NO_SITE } from "../runtime/fault.js";
import { Bytes } from "../runtime/meter.js";
import type { Unfinished } from "./lowering.js";
import type { IrFunction, Operand, Operation, SiteId, Statement } from "./nodes.js";

/** The least that a statement costs, in steps. */
const TRIFLE = 0.25;
/** The most that may be charged for statements that might not run. */
const MAX_SPECULATION = 12;
/** Keeps the place where fuel runs out close to the work that used it. */
const MAX_CHARGE = 64;
/** A `switch` on anything but tags compares its cases one by one. */
const CASES_PER_STEP = 8;

interface Cost {
  readonly fuel: number;
  readonly bytes: number;
  /** The statements after it might not run, or not soon. */
  readonly mayLeave: boolean;
  /** It has charges of its own. */
  readonly isMetered: boolean;
}

type Charge = Unfinished<Statement & { kind: "charge" }>;

export function withCharges(
  body: readonly Statement[],
  owner: Pick<IrFunction, "site" | "isResumable" | "slotCount">,
): Statement[] {
  const [entry] = body;
  // The frame of an `IO` block lives on the heap.
  const frame =
    owner.isResumable && entry?.kind === "charge"
      ? [{ ...entry, bytes: 2 * Bytes.object + owner.slotCount * Bytes.slot }]
      : [];
  return charged(frame.length > 0 ? [...frame, ...body.slice(1)] : body, owner.site);
}

function charged(statements: readonly Statement[], outerSite: SiteId): Statement[] {
  const result: Statement[] = [];
  const charges: Charge[] = [];
  let site = outerSite;
  /** The fuel charged for statements after one that may leave, once there has been one. */
  let speculation: number | undefined;
  for (const original of statements) {
    if ((original.kind === "assign" || original.kind === "charge") && original.site !== NO_SITE)
      site = original.site;
    const [statement, cost] = priced(original, site);
    let current = charges.at(-1);
    const isTooEarly =
      speculation !== undefined && (cost.bytes > 0 || speculation + cost.fuel > MAX_SPECULATION);
    if (cost.fuel + cost.bytes > 0 && (!current || isTooEarly || current.fuel >= MAX_CHARGE)) {
      current = { kind: "charge", fuel: 0, bytes: 0, site };
      charges.push(current);
      result.push(current);
      speculation = undefined;
    }
    if (current) {
      current.fuel += cost.fuel;
      current.bytes += cost.bytes;
    }
    if (statement.kind !== "charge") result.push(statement);
    if (speculation !== undefined) speculation += cost.fuel;
    if (cost.mayLeave) speculation ??= 0;
  }
  for (const charge of charges) charge.fuel = Math.ceil(charge.fuel);
  return result;
}

/** The statement with charges in those of its parts that need their own, and what is left to charge for it. */
function priced(statement: Statement, site: SiteId): readonly [Statement, Cost] {
  const part = (body: readonly Statement[]): readonly Statement[] =>
    isShort(costOfAll(body)) ? body : charged(body, site);
  const cost = costOf(statement);
  switch (statement.kind) {
    case "if":
      return [
        { ...statement, whenTrue: part(statement.whenTrue), whenFalse: part(statement.whenFalse) },
        cost,
      ];
    case "switch":
      return [
        {
          ...statement,
          cases: statement.cases.map((own) => ({ ...own, body: part(own.body) })),
          fallback: part(statement.fallback),
        },
        cost,
      ];
    case "block":
      return [{ ...statement, body: part(statement.body) }, cost];
    case "loop":
      return [{ ...statement, body: charged(statement.body, site) }, cost];
    default:
      return [statement, cost];
  }
}

function isShort({ fuel, bytes, isMetered }: Cost): boolean {
  return fuel <= MAX_SPECULATION && bytes === 0 && !isMetered;
}

const listCosts = new WeakMap<readonly Statement[], Cost>();

function costOfAll(statements: readonly Statement[]): Cost {
  let total = listCosts.get(statements);
  if (total) return total;
  const costs = statements.map(costOf);
  total = {
    fuel: costs.reduce((sum, { fuel }) => sum + fuel, 0),
    bytes: costs.reduce((sum, { bytes }) => sum + bytes, 0),
    mayLeave: costs.some(({ mayLeave }) => mayLeave),
    isMetered: costs.some(({ isMetered }) => isMetered),
  };
  listCosts.set(statements, total);
  return total;
}

function costOf(statement: Statement): Cost {
  switch (statement.kind) {
    case "assign":
      return costOfOperation(statement.operation);
    case "charge":
      return plain(statement.fuel, statement.bytes);
    case "setField":
      return plain(2 * TRIFLE);
    case "if":
      return costOfChoice(TRIFLE, [statement.whenTrue, statement.whenFalse]);
    case "switch": {
      const comparisons = statement.cases.reduce((sum, { values }) => sum + values.length, 0);
      return costOfChoice(TRIFLE + Math.floor(comparisons / CASES_PER_STEP), [
        ...statement.cases.map(({ body }) => body),
        statement.fallback,
      ]);
    }
    case "block":
      return costOfChoice(0, [statement.body]);
    case "loop":
      return { fuel: 0, bytes: 0, mayLeave: true, isMetered: true };
    case "tailCall":
      return { ...costOfCall(1, statement.args), mayLeave: true };
    case "break":
    case "continue":
    case "return":
      return { ...plain(0), mayLeave: true };
  }
}

/** The dearest of the short branches is paid for beforehand. The others pay for themselves. */
function costOfChoice(fuel: number, branches: readonly (readonly Statement[])[]): Cost {
  const costs = branches.map(costOfAll);
  return {
    fuel: fuel + costs.reduce((most, cost) => (isShort(cost) ? Math.max(most, cost.fuel) : most), 0),
    bytes: 0,
    mayLeave: costs.some(({ mayLeave }) => mayLeave),
    isMetered: !costs.every(isShort),
  };
}

function costOfOperation(operation: Operation): Cost {
  switch (operation.kind) {
    case "move":
    case "field":
      return plain(TRIFLE);
    case "builtin": {
      const { fuel, bytes } = operation.builtin;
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
    case "struct":
      return costOfCall(1, operation.args, Bytes.object + operation.args.length * Bytes.slot);
    case "await":
      return { ...plain(1), mayLeave: true };
  }
}

/** Operands cost something where there are many, or where a dictionary has to be built for them. */
function costOfCall(fuel: number, args: readonly Operand[], bytes = 0): Cost {
  const built = args.reduce((sum, arg) => sum + dictionariesBuilt(arg), 0);
  return plain(fuel + Math.floor(args.length / 4) + built, bytes + built * 2 * Bytes.object);
}

/** One that depends on no variable is built once, for the whole program. */
function dictionariesBuilt(operand: Operand): number {
  const count = (own: Operand): number | undefined => {
    if (own.kind === "slot") return 0;
    if (own.kind === "parent") return count(own.dictionary);
    const open = own.kind === "instance" ? own.context.flatMap((part) => count(part) ?? []) : [];
    return open.length === 0 ? undefined : open.reduce((sum, inner) => sum + inner, 1);
  };
  return count(operand) ?? 0;
}

function plain(fuel: number, bytes = 0): Cost {
  return { fuel, bytes, mayLeave: false, isMetered: false };
}
