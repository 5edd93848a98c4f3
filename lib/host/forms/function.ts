/** Functions and their effects: the host's, as a script calls them, and a script's, as the host calls them. */

import { IO } from "../../model/standard-types.js";
import { functionType, named } from "../../model/types.js";
import { CONTROL_COST, hostIo, Io, pureIo, raiseIo, type Outcome } from "../../runtime/io/io.js";
import { Fault, tooDeep } from "../../runtime/limits/fault.js";
import { isHostOverflow } from "../../runtime/limits/host-overflow.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { Tag } from "../../runtime/values/tags.js";
import { share, type AvaFunction, type Value } from "../../runtime/values/values.js";
import { memo } from "../../support/memo.js";
import { errorOf, execute, executeAsync, type Conclusion } from "../boundary/execute.js";
import { isThenable } from "../boundary/host-data.js";
import { atRoot, Mismatch } from "../boundary/mismatch.js";
import { LimitError, optionError } from "../run/errors.js";
import { runOf, type Home, type Run } from "../run/run.js";
import { briefMessageOf, describeFound, messageOf } from "../run/words.js";
import { describeForm, refuse, solid, type Form } from "./form.js";
import { ATOM, BARRED, none, tagged, type Kind } from "./kind.js";
import { isOpaque, Opaque } from "./opaque.js";
import { STRING_FORM } from "./primitives.js";
import { barredReader, fromHost, readerOf, type Reader } from "./reading.js";
import { later, typeOfForm } from "./types.js";
import { barredWriter, toHost, writerOf } from "./writing.js";

export interface FunctionForm {
  readonly kind: "function";
  readonly parameters: readonly Form[];
  readonly result: Form;
}

interface IoForm {
  readonly kind: "io";
  /** Undefined if the host did not say, which means `String` wherever a type is needed. */
  readonly error: Form | undefined;
  readonly result: Form;
}

export type HostCode = (...args: unknown[]) => unknown;

/**
 * The first argument of a host function that is declared `withRun`.
 * @public
 */
export interface HostRun {
  /** The run's `context` option. */
  readonly context: unknown;
  /** Aborted when the run is. An effect's is also aborted when its result is no longer wanted. */
  readonly signal: AbortSignal;
  /** Takes fuel for the function's own work. Throws a `LimitError` that ends the run if there is not enough. */
  readonly charge: (fuel: number) => void;
}

/** What `host.failure` makes. */
export class HostFailure extends Error {
  constructor(readonly value: unknown) {
    super(
      typeof value === "string" ? value : "A failure was thrown outside an effect that declares its `error`.",
    );
  }
}

export const HOST_CALL_FUEL = 8;

export const functionKind: Kind<FunctionForm> = {
  type: ({ parameters, result }) => functionType(parameters.map(typeOfForm), typeOfForm(result)),
  ofType: undefined,
  name: undefined,
  check: undefined,
  parts: ({ parameters, result }) => [...parameters, result],
  wraps: none,
  traffic: ({ parameters, result }) => ({ along: [result], against: parameters }),
  paths: none,
  describe: () => "a function",
  isText: () => false,
  tags: () => [Tag.Function],
  claim: () => ({ family: "function", usual: ["function"] }),
  reader: (form) => (value, run, _room, holder) => {
    if (typeof value !== "function") return refuse(form, value);
    run.allocate(Bytes.object);
    const code: HostCode = (...args) => Reflect.apply(value, holder, args);
    return hostFunction(form, value.name || "function", code, false);
  },
  writer: (form) => (value, run) => {
    run.allocate(4 * Bytes.object);
    return scriptFunction(form, value as AvaFunction, run.home);
  },
  addRead: undefined,
  addWrite: undefined,
};

const BARE_IO = "IO, which crosses only as the result of a function";

export const ioKind: Kind<IoForm> = {
  ...ATOM,
  ...BARRED,
  type: ({ error = STRING_FORM, result }) => named(IO, typeOfForm(error), typeOfForm(result)),
  ofType: tagged(Tag.Io, ([error, result]) => ({ kind: "io", error: later(error), result: later(result) })),
  parts: ({ error, result }) => (error ? [error, result] : [result]),
  tags: () => [Tag.Io],
  reader: () => barredReader(BARE_IO),
  writer: () => barredWriter(BARE_IO),
};

/**
 * The script's function for the host's `code`. With an `IO` result, the code is called each time that is run. With
 * `names`, it gets its arguments as one object.
 */
export function hostFunction(
  form: FunctionForm,
  name: string,
  code: HostCode,
  withRun: boolean,
  names?: readonly string[],
): AvaFunction {
  const result = solid(form.result);
  const writers = memo(() => form.parameters.map(writerOf));
  const read = memo(() => resultReader(result.kind === "io" ? result.result : result));
  const root = `${name}()`;
  const roots = argumentRoots(name, names);
  const callee: Callee = {
    name,
    code,
    argumentsFor(run, args, signal) {
      run.charge(HOST_CALL_FUEL + args.length);
      const values = writers().map((write, index) => toHost(write, args[index], run, roots[index] ?? name));
      const converted = names
        ? [Object.fromEntries(names.map((own, index) => [own, values[index]]))]
        : values;
      if (withRun) converted.unshift(hostRunOf(run, signal));
      return converted;
    },
    resultOf: (run, returned) => fromHost(read(), returned, run, root),
  };
  return result.kind === "io" ? effect(callee, result) : plainFunction(callee, result);
}

/** Where a boundary error says that each named argument is. */
export function argumentRoots(name: string, names: readonly string[] = []): string[] {
  return names.map((own) => `${name}(${own})`);
}

interface Callee {
  readonly name: string;
  readonly code: HostCode;
  readonly argumentsFor: (run: Run, args: readonly Value[], signal?: () => AbortSignal) => unknown[];
  readonly resultOf: (run: Run, returned: unknown) => Value;
}

function plainFunction({ name, code, argumentsFor, resultOf }: Callee, result: Form): AvaFunction {
  return (meter, depth, ...args) => {
    const run = runOf(meter);
    const converted = argumentsFor(run, args);
    let returned: unknown;
    try {
      returned = run.callHost(depth, code, converted);
    } catch (thrown) {
      throw hostFailed(run, thrown, name);
    }
    hostReturned(run, returned, result, name);
    return resultOf(run, returned);
  };
}

export function hostFailed(run: Run, thrown: unknown, name: string): Fault {
  run.resume();
  return faultOf(thrown, name);
}

export function hostReturned(run: Run, returned: unknown, result: Form, name: string): void {
  if (typeof returned === "object" && returned instanceof Promise && result.kind !== "opaque")
    throw unexpectedPromise(returned, result, `${name}()`);
  run.resume();
}

/** The host's answer is converted only when the script takes it, so one that comes too late costs nothing. */
function effect({ name, code, argumentsFor, resultOf }: Callee, form: IoForm): AvaFunction {
  const take: AvaFunction = (meter, depth, answer) => {
    const run = runOf(meter);
    const { tag, held } = answer as Opaque;
    run.depth = depth;
    run.resume();
    return tag === Tag.Right ? pureIo(resultOf(run, held)) : raiseIo(failureOf(form, held, run, name));
  };
  return (meter, _depth, ...args) => {
    meter.charge(CONTROL_COST.fuel + args.length);
    meter.allocate(CONTROL_COST.bytes + args.length * Bytes.slot);
    args.forEach(share);
    const source = hostIo((meter, depth, signal) => {
      const run = runOf(meter);
      const converted = argumentsFor(run, args, signal);
      try {
        const returned = run.callHost(depth, code, converted);
        return isThenable(returned) ? Promise.resolve(returned).then(answered, threw) : answered(returned);
      } catch (thrown) {
        return threw(thrown);
      }
    });
    return new Io({ kind: "bind", source, next: take });
  };
}

function answered(value: unknown): Outcome {
  return { failed: false, value: new Opaque(Tag.Right, value) };
}

function threw(thrown: unknown): Outcome {
  return { failed: false, value: new Opaque(Tag.Left, thrown) };
}

/** The host's function for a script's. One with an `IO` result returns a promise. */
function scriptFunction(form: FunctionForm, code: AvaFunction, home: Home): HostCode {
  const result = solid(form.result);
  const start = (run: Run, args: readonly unknown[]): unknown => {
    const depth = run.depth;
    run.charge(1 + form.parameters.length);
    const values = form.parameters.map((parameter, index) =>
      fromHost(readerOf(parameter), args[index], run, `arguments[${index}]`),
    );
    const value = code(run, depth, ...values);
    return result.kind === "io" ? value : toHost(writerOf(result), value, run, "result");
  };
  const conclude = result.kind === "io" ? conclusionOf(result.result, result.error) : undefined;
  const isResultOpaque = isOpaque(yieldOf(result));
  const callable = { home, span: undefined, start, isResultOpaque, conclude, idle: undefined };
  return conclude
    ? (...args): unknown => executeAsync(callable, args)
    : (...args): unknown => execute(callable, args);
}

/** What a function or a body gives once it has been run. */
export function yieldOf(form: Form): Form {
  const known = solid(form);
  return known.kind === "io" ? known.result : known;
}

export function conclusionOf(result: Form, error: Form = STRING_FORM): Conclusion {
  return (run, { failed, value }) => {
    if (!failed) return toHost(writerOf(result), value, run, "result");
    const cause = toHost(writerOf(error), value, run, "failure");
    const detail = typeof cause === "string" ? `: ${briefMessageOf(cause)}` : ".";
    throw new Fault("uncaught", `The function failed, and nothing caught the failure${detail}`, cause);
  };
}

/** What a function with no result returns is ignored, as TypeScript's `void` promises. */
function resultReader(form: Form): Reader {
  return solid(form).kind === "unit" ? (): Value => undefined : readerOf(form);
}

export function hostRunOf(run: Run, signal?: () => AbortSignal): HostRun {
  run.isExposed = true;
  return {
    context: run.settings.context,
    get signal(): AbortSignal {
      return signal?.() ?? run.settings.signal ?? new AbortController().signal;
    },
    charge(fuel): void {
      if (typeof fuel !== "number" || !(fuel >= 0)) {
        throw optionError(`\`charge\` takes a number from 0 up, but was given ${describeFound(fuel)}.`);
      }
      const limit = run.spend(Math.ceil(fuel), 0);
      if (limit) throw errorOf(run.home, new Fault(limit.code, limit.message, limit.cause));
    },
  };
}

/** The value that an effect fails with. What its error type cannot hold ends the run instead. */
function failureOf(form: IoForm, thrown: unknown, run: Run, name: string): Value {
  const error = solid(form.error ?? STRING_FORM);
  const root = `${name}().failure`;
  if (thrown instanceof HostFailure) return fromHost(readerOf(error), thrown.value, run, root);
  const fault = faultOf(thrown, name);
  if (fault.isLimit || error.kind !== "string") throw fault;
  return fromHost(readerOf(error), messageOf(thrown), run, root);
}

function faultOf(thrown: unknown, name: string): Fault {
  if (thrown instanceof Fault) return thrown;
  if (isHostOverflow(thrown)) return tooDeep();
  if (thrown instanceof LimitError) {
    return new Fault(
      thrown.code,
      `A script that \`${name}\` called reached its ${thrown.code} limit.`,
      thrown,
    );
  }
  return new Fault("host-error", `The host's function \`${name}\` failed: ${briefMessageOf(thrown)}`, thrown);
}

function unexpectedPromise(promise: Promise<unknown>, result: Form, root: string): unknown {
  promise.catch(() => undefined);
  const found = "a promise (declare a function that waits with `host.effect`, or give it a `t.io` result)";
  return atRoot(new Mismatch(describeForm(result), found), root);
}
