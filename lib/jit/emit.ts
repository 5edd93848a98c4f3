/**
 * Writes one specialisation of a function as JavaScript. There, `m` is the meter, `d` the depth that is left, `s0` and
 * so on the slots, and `at` the number of the last statement that could throw. A function with a loop keeps its budget
 * in `fuel` and `memory`, and hands it back to the meter around each call.
 */

import type { IrFunction, Label, Operand, Operation, SiteId, Statement, SwitchCase } from "../ir/nodes.js";
import { NO_SITE, tooDeep } from "../runtime/limits/fault.js";
import type { Builtin } from "../runtime/values/builtin.js";
import type { FieldKey } from "../runtime/values/values.js";
import { CHECK_DEPTH, type CallChain } from "./inline.js";
import { fillTemplate, literalOf, quote } from "./literals.js";
import { slotName, withRun, type Call, type Operands } from "./operands.js";
import { outlineOf } from "./outline.js";
import { MAX_BILL_ITEMS, Purse, settle, unwindAll, type BillItem } from "./payments.js";
import { passed, type Specialisation } from "./specialisation.js";
import { bounces, defer, finishCalls, isDeferred } from "./tail-calls.js";
import { isInfallible } from "./statements.js";
import type { Unit } from "./unit.js";

/** Engines test the cases of a switch one by one, unless they are dense integers. A longer one uses a `Map`. */
const MAX_TESTED_CASES = 16;
/** Keeps the source linear in the size of a deeply nested function. */
const MAX_INDENT = 12;
const MAX_NAME_LENGTH = 80;

const FALLIBLE: ReadonlySet<Operation["kind"]> = new Set(["call", "callValue", "callMethod", "await"]);

type Charge = Statement & { readonly kind: "charge" };

export class Emitter {
  private readonly lines: string[] = [];
  private readonly hasSites: boolean;
  /** The sites that each value of `at` stands for. */
  private readonly traces: (readonly SiteId[])[] = [[]];
  private readonly purse: Purse;
  private readonly bills: BillItem[][] = [];
  /** The bill that later charges may still join, and the line that pays it. */
  private bill: { readonly items: BillItem[]; readonly line: number; readonly indent: string } | undefined;
  private level = 0;
  private loops = 0;

  constructor(
    private readonly specialisation: Specialisation,
    /** The specialisation's function, after the passes. */
    private readonly fn: IrFunction,
    private readonly chains: readonly CallChain[],
    private readonly unit: Unit,
    private readonly operands: Operands,
  ) {
    this.hasSites = chains.some(({ sites }) => sites.length > 0);
    this.purse = new Purse(!fn.isResumable && outlineOf(fn).hasLoop);
  }

  emit(): string {
    const { fn, unit, specialisation } = this;
    const parameters = withRun(passed(specialisation, fn.parameters).map(slotName));
    const body = unit.body(specialisation);
    this.line(`// ${quote(fn.name.slice(0, MAX_NAME_LENGTH))}`);
    this.line(`const ${body} = ${fn.isResumable ? `function* (${parameters})` : `(${parameters}) =>`} {`);
    this.level++;
    this.emitBody();
    this.level--;
    this.line("};");
    if (bounces(specialisation.fn)) {
      this.line(`const ${unit.entry(specialisation)} = (${parameters}) => {`);
      this.line(`  const result = ${body}(${parameters});`);
      this.line(`  return result === null ? ${unit.value(finishCalls, "finishCalls")}(m, d) : result;`);
      this.line("};");
    }
    return this.lines.join("\n");
  }

  private emitBody(): void {
    const { fn, unit } = this;
    this.line(`if ((d -= ${fn.weight}) < 0) throw ${unit.value(tooDeep, "tooDeep")}();`);
    const { body } = fn;
    const locals = new Set(outlineOf(fn).assigned);
    for (const slot of fn.parameters) locals.delete(slot);
    this.line(`let ${["t", ...[...locals].map(slotName)].join(", ")};`);
    if (this.purse.load) this.line(`let fuel, memory;${this.purse.load}`);
    if (this.hasSites) {
      const leave = `${unit.value(unwindAll, "unwind")}(thrown, ${unit.value(this.traces, "traces")}[at])`;
      this.line("let at = 0;");
      this.emitBlock("try {", body, `} catch (thrown) { throw ${leave}; }`);
    } else {
      this.emitStatements(body);
    }
  }

  private emitBlock(opening: string, statements: readonly Statement[], closing?: string): void {
    this.line(opening);
    this.level++;
    this.emitStatements(statements);
    this.level--;
    if (closing !== undefined) this.line(closing);
  }

  private emitStatements(statements: readonly Statement[]): void {
    for (const statement of statements) {
      if (!isUneventful(statement)) this.bill = undefined;
      this.emitStatement(statement);
    }
    // Other paths may join here.
    this.bill = undefined;
  }

  private emitStatement(statement: Statement): void {
    const { operands } = this;
    switch (statement.kind) {
      case "assign": {
        const { operation, target, site } = statement;
        this.emitOperation(operation, target === undefined ? "void " : `${slotName(target)} = `, site);
        if (target !== undefined) operands.noteAssignment(target, operation);
        break;
      }
      case "setField":
        this.line(
          `${operands.read(statement.struct)}[${this.key(statement.key)}] = ${operands.read(statement.value)};`,
        );
        break;
      case "charge":
        this.addToBill(statement.site, statement.fuel, statement.bytes, 0);
        break;
      case "if":
        this.emitIf(operands.read(statement.condition), statement.whenTrue, statement.whenFalse);
        break;
      case "switch":
        this.emitSwitch(statement.subject, statement.cases, statement.fallback);
        break;
      case "block":
        this.emitBlock(`L${statement.label}: {`, statement.body, "}");
        break;
      case "loop":
        this.emitLoop(statement.label, statement.body);
        break;
      case "break":
        this.line(`break L${statement.label};`);
        break;
      case "continue":
        this.line(`continue T${statement.label};`);
        break;
      case "return":
        this.line(`${this.purse.save}return ${operands.read(statement.value)};`);
        break;
      case "tailCall":
        this.emitTailCall(operands.call(statement.callee, statement.args));
        break;
    }
  }

  private addToBill(site: SiteId, fuel: number, bytes: number, depth: number): void {
    if (fuel + bytes + depth === 0) return;
    if (!this.bill || this.bill.items.length >= MAX_BILL_ITEMS) {
      this.line("");
      this.bill = {
        items: (this.bills[this.bills.length] = []),
        line: this.lines.length - 1,
        indent: this.lines.at(-1) ?? "",
      };
    }
    const { items, line, indent } = this.bill;
    items.push({ fuel, bytes, depth, sites: this.chains[site]?.sites ?? [] });
    const slowly = `${this.unit.value(settle, "settle")}(m, d, ${this.unit.value(this.bills, "bills")}[${this.bills.length - 1}]);`;
    const least = this.loops > 0 ? "m.overdraft" : "0";
    this.lines[line] = indent + this.purse.pay(items, least, this.hasSites ? `at = 0; ${slowly}` : slowly);
  }

  /**
   * A call in a loop makes the engine forget all that it knows, unless the call has never run. So a turn that finds
   * the slice of fuel spent refuels outside the loop and starts again, and the other charges use the overdraft.
   */
  private emitLoop(label: Label, body: readonly Statement[]): void {
    const start = body.findIndex(({ kind }) => kind === "charge");
    const charge = body[start] as Charge;
    this.loops++;
    // V8 makes one loop of two that start at the same place, so something has to stand between them.
    this.emitBlock(`L${label}: for (;;) { t = 0; T${label}: for (;;) {`, body.slice(0, start));
    const { fuel, save, load } = this.purse;
    this.emitBlock(`  if ((${fuel} = ${fuel} - ${charge.fuel} | 0) < 0) break;`, [
      { ...charge, fuel: 0 },
      ...body.slice(start + 1),
    ]);
    this.line(`} ${save}${this.at(charge.site)}m.refuel(); m.fuel += ${charge.fuel};${load} }`);
    this.loops--;
  }

  /** `store` is the text that goes before the result. */
  private emitOperation(operation: Operation, store: string, site: SiteId): void {
    if (operation.kind !== "builtin") {
      const source = `${store}${this.expression(operation, this.depthAt(site))};`;
      this.line(FALLIBLE.has(operation.kind) ? this.calling(site, source) : source);
    } else if (operation.builtin === CHECK_DEPTH) {
      const [weight] = operation.args;
      if (weight?.kind === "constant") this.addToBill(site, 0, 0, Number(weight.value));
    } else {
      this.operands.specialiseMethodsOf(operation.args);
      this.emitBuiltin(operation.builtin, this.operands.readAll(operation.args), store, site);
    }
  }

  /** For a statement that may throw or charge. Any call may, if it is given data that is read on demand. */
  private calling(site: SiteId, source: string): string {
    return `${this.purse.save}${this.at(site)}${source}${this.purse.load}`;
  }

  private expression(operation: Exclude<Operation, { kind: "builtin" }>, depth: string): string {
    const { operands } = this;
    switch (operation.kind) {
      case "move":
        return operands.read(operation.value);
      case "call":
        return this.callSource(operands.call(operation.callee, operation.args), depth);
      case "callValue":
        return `${operands.read(operation.callee)}(${withRun(operands.readAll(operation.args), depth)})`;
      case "callMethod": {
        const { dictionary, method, args } = operation;
        const direct = operands.methodCall(dictionary, method, args);
        if (direct) return this.callSource(direct, depth);
        return `${operands.read(dictionary)}.method(${method})(${withRun(operands.readAll(args), depth)})`;
      }
      case "closure":
        return operands.closure(operation.callee, operation.args);
      case "io":
        return operands.io(operation.callee, operation.args);
      case "await":
        return `(yield ${operands.read(operation.io)})`;
      case "struct": {
        const { shape, isOwned } = operation;
        const owned = isOwned || !shape.isCase ? [`owned: ${isOwned}`] : [];
        const values = operands.readAll(operation.args);
        const fields = values.map((value, index) => {
          const key = shape.keys[index] as FieldKey;
          return `${literalOf(key) ?? `[${this.key(key)}]`}: ${value}`;
        });
        return `{ ${[`tag: ${shape.tag}`, ...owned, ...fields].join(", ")} }`;
      }
      case "field":
        return `${operands.read(operation.struct)}[${this.key(operation.key)}]`;
    }
  }

  private emitBuiltin(builtin: Builtin, args: readonly string[], store: string, site: SiteId): void {
    const { unit } = this;
    const { fuel, bytes, inline } = builtin;
    const list = args.join(", ");
    if (typeof fuel === "function")
      this.line(this.calling(site, `m.charge(${unit.value(fuel, "fuel")}(${list}));`));
    if (typeof bytes === "function")
      this.line(this.calling(site, `m.allocate(${unit.value(bytes, "bytes")}(${list}));`));
    const run = (): string => {
      const all = builtin.isMetered ? withRun(args, this.depthAt(site)) : list;
      return this.calling(site, `${store}${unit.value(builtin.run, "run")}(${all});`);
    };
    if (inline === undefined) {
      this.line(run());
      return;
    }
    const fill = (template: string): string =>
      fillTemplate(template, args, (name) => unit.value(inline.uses?.[name], name));
    const inlined = `${store}(${fill(inline.result)});`;
    this.line(inline.when === undefined ? inlined : `if (${fill(inline.when)}) ${inlined} else { ${run()} }`);
  }

  private emitIf(condition: string, whenTrue: readonly Statement[], whenFalse: readonly Statement[]): void {
    if (whenTrue.length === 0) {
      if (whenFalse.length > 0) this.emitBlock(`if (!${condition}) {`, whenFalse, "}");
      return;
    }
    this.emitBlock(`if (${condition}) {`, whenTrue);
    if (whenFalse.length > 0) this.emitBlock("} else {", whenFalse);
    this.line("}");
  }

  private emitSwitch(subject: Operand, cases: readonly SwitchCase[], fallback: readonly Statement[]): void {
    const indexes = new Map(
      cases.flatMap(({ values }, index) => values.map((value) => [value, index] as const)),
    );
    const isLookedUp = indexes.size > MAX_TESTED_CASES && !areDenseIntegers([...indexes.keys()]);
    const value = this.operands.read(subject);
    this.line(`switch (${isLookedUp ? `${this.unit.value(indexes, "cases")}.get(${value})` : value}) {`);
    cases.forEach(({ values, body }, index) => {
      const tests = isLookedUp ? [index] : values;
      const labels = tests.map((test) => `case ${this.operands.read({ kind: "constant", value: test })}:`);
      if (labels.length > 0) this.emitBlock(labels.join(" "), body, "  break;");
    });
    this.emitBlock("default:", fallback, "}");
  }

  private emitTailCall(call: Call): void {
    const { fn, unit } = this;
    const source = isDeferred(this.specialisation.fn, call.specialisation.fn)
      ? `${unit.value(defer, "defer")}(${unit.body(call.specialisation)}, [${call.args.join(", ")}])`
      : this.callSource(call, `d + ${fn.weight}`);
    this.line(`${this.purse.save}${this.at(NO_SITE)}return ${source};`);
  }

  private key(key: FieldKey): string {
    return this.operands.read({ kind: "constant", value: key });
  }

  private callSource({ specialisation, args }: Call, depth: string): string {
    return `${this.unit.entry(specialisation)}(${withRun(args, depth)})`;
  }

  private at(site: SiteId): string {
    if (!this.hasSites) return "";
    const sites = this.chains[site]?.sites ?? [];
    if (sites !== this.traces.at(-1)) this.traces.push(sites);
    return `at = ${this.traces.length - 1}; `;
  }

  private depthAt(site: SiteId): string {
    const weight = this.chains[site]?.weight ?? 0;
    return weight === 0 ? "d" : `d - ${weight}`;
  }

  private line(text: string): void {
    this.lines.push("  ".repeat(Math.min(this.level, MAX_INDENT)) + text);
  }
}

/** Whether it always goes on to what follows, and nothing could tell if the run had stopped before it. */
function isUneventful(statement: Statement): boolean {
  if (statement.kind !== "assign") return ["charge", "setField", "block"].includes(statement.kind);
  const { operation } = statement;
  if (operation.kind !== "builtin") return !FALLIBLE.has(operation.kind);
  return operation.builtin === CHECK_DEPTH || isInfallible(operation.builtin);
}

function areDenseIntegers(values: readonly (number | string | bigint)[]): boolean {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (typeof value !== "number" || !Number.isInteger(value) || Math.abs(value) >= 2 ** 30) return false;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return high - low < 2 * values.length;
}
