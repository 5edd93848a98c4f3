/** The JavaScript that the JIT makes of a script, for people to read. */

import { printable } from "../diagnostics/format.js";
import type { CompileOptions } from "../host/engine-options.js";
import type { Engine } from "../host/engine.js";
import { translate, translationOf } from "../host/translate.js";
import { emitSource } from "../jit/compile.js";
import type { FunctionSymbol } from "../model/symbols.js";
import { requestFor } from "./inspect.js";

/**
 * The JavaScript that a script's body and each of its exported functions compile to. It is for reading: its form
 * may change in any release. Runs nothing, whatever the engine's `jit`. Throws a `CompileError` for a script with
 * mistakes.
 * @public
 */
export function generatedSource(engine: Engine, source: string, options: CompileOptions = {}): string {
  const { lowering } = translationOf(translate(requestFor(engine, source, options)));
  const { program } = lowering;
  // A name in backticks may hold a character that would end the comment.
  const section = (title: string, symbol: FunctionSymbol): string =>
    `// ${printable(title)}\n${emitSource(lowering.function(symbol))}`;
  return [
    section("The script's body", program.body.function),
    ...[...program.exports].map(([name, symbol]) => section(`export fn ${name}`, symbol)),
  ].join("\n");
}
