/**
 * Hot calls across the boundary, each as one generated function: from the host into an entry, and from a script into
 * a host function. Each does exactly what the closure that it replaces does.
 */

import type { CodeCache } from "../../jit/cache.js";
import { quote } from "../../jit/literals.js";
import { isStackOverflow } from "../../runtime/limits/fault.js";
import type { AvaFunction } from "../../runtime/values/values.js";
import { atRoot } from "../boundary/mismatch.js";
import { Source } from "../boundary/source.js";
import type { FunctionDeclaration } from "../declare/host.js";
import { solid } from "../forms/form.js";
import { argumentRoots, HOST_CALL_FUEL, hostFailed, hostReturned, hostRunOf } from "../forms/function.js";
import { addPartReads, addRead, EVERYTHING, lacksFields } from "../forms/reading.js";
import { propertyName } from "../forms/record.js";
import { addToHost } from "../forms/writing.js";
import { active } from "../run/run.js";
import type { Tiering } from "../run/tiering.js";
import { inputsOf, type Invocation, type Start } from "./start.js";

export interface Generation {
  readonly jit: Tiering;
  readonly cache: CodeCache;
}

/** Generating a call takes about as long as it then saves in this many calls. */
const CALLS_UNTIL_GENERATED = 300;
const MAX_PARAMETERS = 200;

/** The call, counted from 1, at which to generate. */
export function callsUntilGenerated({ jit }: Generation): number {
  return jit === "auto" ? CALLS_UNTIL_GENERATED : jit === "always" ? 1 : Infinity;
}

export function generateStart(invocation: Invocation, { cache }: Generation): Start | undefined {
  const { routine, parameterCount, args, isByName, result } = invocation;
  if (parameterCount > MAX_PARAMETERS) return undefined;
  return generate(cache, ["given"], (source) => {
    source.add("const depth = run.depth, room = run.settings.nesting;");
    source.pay(args.length, 0);
    const checkInputs = `given = ${source.link(inputsOf)}(given);`;
    if (isByName)
      source.add(`if (typeof given !== "object" || given === null || ${args.length === 0}) ${checkInputs}`);
    const parts = args.map((arg) => ({ ...arg, label: isByName ? arg.name : arg.position, step: arg.name }));
    const read = addPartReads(parts, { source, value: "given", level: 0 }, atRoot, () => {
      if (isByName) source.add(`if (${lacksFields(source, "given")}) ${checkInputs}`);
    });
    const values = Array.from({ length: parameterCount }, () => "void 0");
    for (const [index, { position }] of args.entries()) values[position] = read[index] ?? "void 0";
    const value = source.variable(`${source.link(routine)}.call(${["run", "depth", ...values].join(", ")})`);
    if (result?.finish)
      source.assign(value, `${source.link(result.finish)}(${source.link(result.write)}, ${value}, run)`);
    else if (result) addToHost(source, result.form, value, "result");
    source.add(`return ${value};`);
  }) as Start | undefined;
}

/** For a function that is not an effect. */
export function generateHostCall(
  name: string,
  { form, code, withRun, names }: FunctionDeclaration,
  { cache }: Generation,
): AvaFunction | undefined {
  if (form.parameters.length > MAX_PARAMETERS) return undefined;
  const result = solid(form.result);
  const roots = argumentRoots(name, names);
  const args = form.parameters.map((_, index) => `a${index}`);
  return generate(cache, ["depth", ...args], (source) => {
    source.pay(HOST_CALL_FUEL + args.length, 0);
    for (const [index, parameter] of form.parameters.entries())
      addToHost(source, parameter, `a${index}`, roots[index] ?? name);
    const properties = names?.map((own, index) => `${propertyName(own)}: a${index}`);
    const declared = properties ? [`{ ${properties.join(", ")} }`] : args;
    const given = withRun ? [source.variable(`${source.link(hostRunOf)}(run)`), ...declared] : declared;
    const value = source.variable("void 0");
    source.add("const previous = run.handOver(depth);");
    source.add(
      `try { try { ${value} = ${source.link(code)}(${given.join(", ")}); } finally { ${source.link(active)}.caller = previous; } }`,
    );
    source.add(`catch (thrown) { throw ${source.link(hostFailed)}(run, thrown, ${quote(name)}); }`);
    source.add(`${source.link(hostReturned)}(run, ${value}, ${source.link(result)}, ${quote(name)});`);
    if (result.kind === "unit") return;
    source.add("const room = run.settings.nesting;");
    source.locating(atRoot, quote(`${name}()`), () => {
      addRead(result, { source, value, demand: EVERYTHING, level: 0 });
    });
    source.add(`return ${value};`);
  }) as AvaFunction | undefined;
}

/** Undefined wherever code cannot be generated, since the closures do the same work. */
function generate(
  cache: CodeCache,
  parameters: readonly string[],
  addBody: (source: Source) => void,
): unknown {
  try {
    if (cache.refusal !== undefined) return undefined;
    const source = new Source();
    addBody(source);
    return source.build(parameters, cache);
  } catch (thrown) {
    if (cache.refusal === undefined && !isStackOverflow(thrown)) throw thrown;
    return undefined;
  }
}
