/** Values that are built once for a program, rather than each time they are used. They are born shared. */

import type { Span } from "../diagnostics/source.js";
import type { ConstantSymbol } from "../model/symbols.js";
import type { Expression } from "../model/typed-tree.js";
import { AvaArray } from "../runtime/collections/array.js";
import { Fault } from "../runtime/limits/fault.js";
import type { Meter } from "../runtime/limits/meter.js";
import { meteredBuiltin, type Builtin } from "../runtime/values/builtin.js";
import {
  makeStruct,
  share,
  type AvaFunction,
  type Shape,
  type Struct,
  type Value,
} from "../runtime/values/values.js";
import { entryOf } from "../support/memo.js";
import { RETURN, type Destination, type FunctionBuilder } from "./builder.js";
import { lowerInto } from "./expressions.js";
import type { Lowering } from "./lowering.js";
import type { IrFunction } from "./nodes.js";

interface Known {
  readonly value: Value;
}

/** What all of a program's constants may take to build. A table calls the script's own `hash_code`. */
const BUILD_LIMITS = {
  fuel: 20_000_000,
  memory: 2 ** 26,
  depth: 1000,
  timeMs: Infinity,
  // Later runs get the same value, so it must not depend on the run that happens to build it.
  context: undefined,
  signal: undefined,
  seed: 0,
  print: undefined,
  clock: (): never => {
    throw new ReadsClock();
  },
};

/** Ends the building of a constant that turns out to differ from run to run. */
class ReadsClock extends Error {}

/** Parsing copies the names of the fields, which a script need not repeat for each constant. */
const MAX_PARSED_KEY = 80;

export class Constants {
  private readonly known = new Map<Expression, Known | undefined>();
  private readonly cells = new Map<ConstantSymbol, { readonly read: Builtin; readonly build: IrFunction }>();
  private meter: Meter | undefined = undefined;

  constructor(private readonly lowering: Lowering) {}

  /** The value of an expression that is plain data. */
  valueOf(expression: Expression): Known | undefined {
    switch (expression.kind) {
      case "constant":
        return expression;
      case "block":
        return expression.statements.length === 0 ? this.valueOf(expression.result) : undefined;
      case "global": {
        const { symbol } = expression;
        if (symbol.value.kind === "host") return { value: this.lowering.host.valueFor(symbol) };
        return symbol.value.kind === "known" ? symbol.value : this.valueOf(symbol.value.expression);
      }
      case "call": {
        // The default of a parameter or a field is nearly always a literal.
        const { callee, args } = expression;
        const isDefault =
          callee.isAnonymous === true && args.length === 0 && callee.implementation.kind === "body";
        return isDefault && callee.implementation.body.value.kind === "constant"
          ? callee.implementation.body.value
          : undefined;
      }
      case "array":
      case "struct":
        if (!this.known.has(expression)) this.known.set(expression, this.build(expression));
        return this.known.get(expression);
      default:
        return undefined;
    }
  }

  /**
   * Reads a constant that only running code can build, such as a table. It is built at its first use, on a budget
   * of its own, so that the fuel of a run does not depend on which run came first. One that reads the clock is
   * instead built by each run that uses it, at that run's cost.
   */
  lowerRead(
    builder: FunctionBuilder,
    symbol: ConstantSymbol,
    expression: Expression,
    destination: Destination,
    span: Span,
  ): void {
    const { read, build } = entryOf(this.cells, symbol, () => {
      let known: Known | undefined;
      let readsClock = false;
      const run = (meter: Meter, depth: number, compute: AvaFunction): Value => {
        if (!readsClock) {
          this.meter ??= meter.apart({ ...meter.settings, ...BUILD_LIMITS });
          try {
            return (known ??= { value: share(compute(this.meter, BUILD_LIMITS.depth)) }).value;
          } catch (thrown) {
            readsClock = thrown instanceof Fault && thrown.cause instanceof ReadsClock;
            if (!readsClock) throw thrown;
          }
        }
        const built = meter.preparedBy<Known>(symbol);
        return entryOf(built, "", () => ({ value: share(compute(meter, depth)) })).value;
      };
      const fill = (own: FunctionBuilder): void => {
        lowerInto(own, expression, RETURN);
      };
      return {
        read: meteredBuiltin({ fuel: 1, run }),
        build: this.lowering.later(symbol.name, "lambda", fill),
      };
    });
    builder.run(read, [builder.compute({ kind: "closure", callee: build, args: [] })], span, destination);
  }

  private build(expression: Expression & { readonly kind: "array" | "struct" }): Known | undefined {
    const values: Value[] = [];
    const parts =
      expression.kind === "array"
        ? expression.items.map((value, position) => ({ value, position }))
        : expression.args;
    for (const { value, position } of parts) {
      const part = this.valueOf(value);
      if (!part) return undefined;
      if (position !== undefined) values[position] = part.value;
    }
    return {
      value: expression.kind === "array" ? new AvaArray(values) : constantStruct(expression.shape, values),
    };
  }
}

/** V8 lays out what `JSON.parse` makes as it does a literal, so generated code sees one hidden class for the shape. */
function constantStruct(shape: Shape, fields: readonly Value[]): Struct {
  if (shape.keys.some(({ length }) => length > MAX_PARSED_KEY)) return makeStruct(shape, fields);
  const blanks = fields.map((field) => (typeof field === "number" ? 0 : ""));
  return Object.assign(
    JSON.parse(JSON.stringify(makeStruct(shape, blanks))) as Struct,
    makeStruct(shape, fields),
  );
}
