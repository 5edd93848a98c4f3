/**
 * Writes one variant of a function as JavaScript. There, `m` is the meter, `d` the depth that is left, `s0` and
 * so on the slots, and `at` the site of the last statement that could throw.
 */

import type { IrFunction, Operand, Operation, SiteId, Statement, SwitchCase } from "../ir/nodes.js";
import type { Builtin } from "../runtime/builtin.js";
import { NO_SITE, tooDeep, unwind } from "../runtime/fault.js";
import type { FieldKey } from "../runtime/values.js";
import { fillTemplate, quote } from "./literals.js";
import { Operands, slotName, withRun, type Call } from "./operands.js";
import { outlineOf } from "./outline.js";
import { withReuse } from "./reuse.js";
import { bounces, defer, finishCalls, isDeferred } from "./tail-calls.js";
import type { Unit } from "./unit.js";
import { passed, type Variant, type Variants } from "./variants.js";

/** Engines test the cases of a switch one by one, unless they are dense integers. A longer one uses a `Map`. */
const MAX_TESTED_CASES = 16;
/** Keeps the source linear in the size of a deeply nested function. */
const MAX_INDENT = 12;
const MAX_NAME_LENGTH = 80;

const FALLIBLE: ReadonlySet<Operation["kind"]> = new Set(["call", "callValue", "callMethod", "await"]);

export function emitVariant(variant: Variant, unit: Unit, variants: Variants): void {
  unit.define(new Emitter(variant, unit, new Operands(unit, variants, variant)).emit());
}

class Emitter {
  private readonly lines: string[] = [];
  private readonly fn: IrFunction;
  private readonly hasSites: boolean;
  private level = 0;

  constructor(
    private readonly variant: Variant,
    private readonly unit: Unit,
    private readonly operands: Operands,
  ) {
    this.fn = variant.fn;
    this.hasSites = outlineOf(this.fn).hasSites;
  }

  emit(): string {
    const { fn, unit, variant } = this;
    const parameters = withRun(passed(variant, fn.parameters).map(slotName));
    const body = unit.body(variant);
    this.line(`// ${quote(fn.name.slice(0, MAX_NAME_LENGTH))}`);
    this.line(`const ${body} = ${fn.isResumable ? `function* (${parameters})` : `(${parameters}) =>`} {`);
    this.level++;
    this.emitBody();
    this.level--;
    this.line("};");
    if (bounces(fn)) {
      this.line(`const ${unit.entry(variant)} = (${parameters}) => {`);
      this.line(`  const result = ${body}(${parameters});`);
      this.line(`  return result === null ? ${unit.value(finishCalls, "finishCalls")}(m, d) : result;`);
      this.line("};");
    }
    return this.lines.join("\n");
  }

  private emitBody(): void {
    const { fn, unit } = this;
    const leave = unit.value(unwind, "unwind");
    this.line(
      `if ((d -= ${fn.weight}) < 0) throw ${leave}(${unit.value(tooDeep, "tooDeep")}(), ${fn.site});`,
    );
    const { body, slotCount } = withReuse(fn);
    const locals = new Set(Array(slotCount).keys());
    for (const slot of fn.parameters) locals.delete(slot);
    if (locals.size > 0) this.line(`let ${[...locals].map(slotName).join(", ")};`);
    if (this.hasSites) {
      this.line(`let at = ${NO_SITE};`);
      this.emitBlock("try {", body, `} catch (thrown) { throw ${leave}(thrown, at); }`);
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
    for (const statement of statements) this.emitStatement(statement);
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
          `${operands.read(statement.struct)}[${quote(statement.key)}] = ${operands.read(statement.value)};`,
        );
        break;
      case "charge": {
        const { fuel, bytes, site } = statement;
        if (fuel > 0) this.line(`if ((m.fuel -= ${fuel}) < 0) { ${this.at(site)}m.refuel(); }`);
        if (bytes > 0) this.line(`if ((m.memory -= ${bytes}) < 0) { ${this.at(site)}m.extendMemory(); }`);
        break;
      }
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
        this.emitBlock(`L${statement.label}: for (;;) {`, statement.body, "}");
        break;
      case "break":
      case "continue":
        this.line(`${statement.kind} L${statement.label};`);
        break;
      case "return":
        this.line(`return ${operands.read(statement.value)};`);
        break;
      case "tailCall":
        this.emitTailCall(operands.call(statement.callee, statement.args));
        break;
    }
  }

  /** `store` is the text that goes before the result. */
  private emitOperation(operation: Operation, store: string, site: SiteId): void {
    if (operation.kind === "builtin") {
      this.emitBuiltin(operation.builtin, this.operands.readAll(operation.args), store, site);
    } else {
      const at = FALLIBLE.has(operation.kind) ? this.at(site) : "";
      this.line(`${at}${store}${this.expression(operation)};`);
    }
  }

  private expression(operation: Exclude<Operation, { kind: "builtin" }>): string {
    const { operands } = this;
    switch (operation.kind) {
      case "move":
        return operands.read(operation.value);
      case "call":
        return this.callSource(operands.call(operation.callee, operation.args));
      case "callValue":
        return `${operands.read(operation.callee)}(${withRun(operands.readAll(operation.args))})`;
      case "callMethod": {
        const { dictionary, method, args } = operation;
        const direct = operands.methodCall(dictionary, method, args);
        if (direct) return this.callSource(direct);
        return `${operands.read(dictionary)}.method(${method})(${withRun(operands.readAll(args))})`;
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
        const fields = values.map((value, index) => `${quote(shape.keys[index] as FieldKey)}: ${value}`);
        return `{ ${[`tag: ${shape.tag}`, ...owned, ...fields].join(", ")} }`;
      }
      case "field":
        return `${operands.read(operation.struct)}[${quote(operation.key)}]`;
    }
  }

  private emitBuiltin(builtin: Builtin, args: readonly string[], store: string, site: SiteId): void {
    const { unit } = this;
    const { fuel, bytes, inline } = builtin;
    const at = this.at(site);
    const list = args.join(", ");
    if (typeof fuel === "function") this.line(`${at}m.charge(${unit.value(fuel, "fuel")}(${list}));`);
    if (typeof bytes === "function") this.line(`${at}m.allocate(${unit.value(bytes, "bytes")}(${list}));`);
    const run = (): string =>
      `${at}${store}${unit.value(builtin.run, "run")}(${builtin.isMetered ? withRun(args) : list});`;
    const inlined = (result: string): string => `${store}(${fillTemplate(result, args)});`;
    if (inline === undefined) this.line(run());
    else if (inline.when === undefined) this.line(inlined(inline.result));
    else this.line(`if (${fillTemplate(inline.when, args)}) ${inlined(inline.result)} else { ${run()} }`);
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
    const source = isDeferred(fn, call.variant.fn)
      ? `${unit.value(defer, "defer")}(${unit.body(call.variant)}, [${call.args.join(", ")}])`
      : this.callSource(call, `d + ${fn.weight}`);
    this.line(`${this.at(NO_SITE)}return ${source};`);
  }

  private callSource({ variant, args }: Call, depth?: string): string {
    return `${this.unit.entry(variant)}(${withRun(args, depth)})`;
  }

  private at(site: SiteId): string {
    return this.hasSites ? `at = ${site}; ` : "";
  }

  private line(text: string): void {
    this.lines.push("  ".repeat(Math.min(this.level, MAX_INDENT)) + text);
  }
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
