/** Printing, and the exit code of a command. */

import { IO_COST, syncIo } from "../../runtime/io/io.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { meteredBuiltin, type Builtin } from "../../runtime/values/builtin.js";
import { PRINCIPAL_METHOD, type Dictionary } from "../../runtime/values/dictionary.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Value } from "../../runtime/values/values.js";
import { definition, fn, given, type LibraryEntry } from "../declare.js";

const FUEL_PER_WRITE = 10;
const CHARACTERS_PER_STEP = 4;

export function consoleEntries(): LibraryEntry[] {
  return [
    given("A :: Show").fn("println", "(value: A) => Task[()]", {
      doc: "Writes a value and a line end. Costs fuel and memory in proportion to the text.",
      example: "println({1, 2}) -- expect: {1, 2}",
      code: printer("\n"),
    }),
    given("A :: Show").fn("print", "(value: A) => Task[()]", {
      doc: "Writes a value, with no line end. Costs fuel and memory in proportion to the text.",
      example: `print("a")\nprintln("b") -- expect: ab`,
      code: printer(""),
    }),
    definition("ExitCode", {
      doc: "What `main` yields: the command's exit status, which is 0 for success.",
      example: "println(ExitCode(0).code) -- expect: 0",
      source: "record ExitCode (code: Int32)",
      tag: Tag.ExitCode,
    }),
    fn("exit", "(code: Int32) => ExitCode", {
      doc: "An `ExitCode` for `main` to return. It does not stop the script.",
      example: "println(exit(2).code) -- expect: 2",
      code: "ExitCode(code)",
    }),
  ];
}

function printer(ending: string): Builtin {
  return meteredBuiltin({
    ...IO_COST,
    run: (meter, depth, show: Dictionary, value: Value) => {
      const text = show.method(PRINCIPAL_METHOD)(meter, depth, value) as string;
      return syncIo((running) => write(running, text, ending));
    },
  });
}

/** Output is charged as memory because a host may well keep it, and alike whether or not it does. */
function write(meter: Meter, text: string, ending: string): Value {
  const length = text.length + ending.length;
  meter.charge(FUEL_PER_WRITE + Math.floor(length / CHARACTERS_PER_STEP));
  meter.allocate(length * Bytes.character);
  const { print, signal } = meter.settings;
  print?.(text + ending);
  if (signal?.aborted === true) throw meter.abortFault();
  return undefined;
}
