/** The JavaScript that the JIT makes of a script, for people to read. */

import { checkProgram } from "../check/program.js";
import type { FunctionSymbol } from "../check/symbols.js";
import { printable } from "../diagnostics/format.js";
import type { CompileOptions } from "../host/engine-options.js";
import type { Engine } from "../host/engine.js";
import type { HostConstantSymbol, HostFunctionSymbol } from "../host/host-symbols.js";
import { CompileError } from "../host/run/errors.js";
import { Lowering } from "../ir/lowering.js";
import { emitSource } from "../jit/compile.js";
import { requestFor } from "./inspect.js";

/**
 * The JavaScript that a script's body and each of its exported functions compile to. It is for reading: its form
 * may change in any release. Runs nothing, whatever the engine's `jit`. Throws a `CompileError` for a script with
 * mistakes.
 * @public
 */
export function generatedSource(engine: Engine, source: string, options: CompileOptions = {}): string {
  const { diagnostics, program } = checkProgram(requestFor(engine, source, options));
  if (!program) throw new CompileError(diagnostics.filter(({ severity }) => severity === "error"));
  const lowering = new Lowering(program, {
    builtinFor: (symbol) => (symbol as HostFunctionSymbol).builtin(),
    valueFor: (symbol) => (symbol as HostConstantSymbol).converted,
  });
  // A name in backticks may hold a character that would end the comment.
  const section = (title: string, symbol: FunctionSymbol): string =>
    `// ${printable(title)}\n${emitSource(lowering.function(symbol))}`;
  return [
    section("The script's body", program.body.function),
    ...[...program.exports].map(([name, symbol]) => section(`export fn ${name}`, symbol)),
  ].join("\n");
}
