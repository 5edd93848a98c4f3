/** Parses a file by itself, for the tools that need no types. */

import { Diagnostics, type Diagnostic } from "../diagnostics/diagnostic.js";
import type { SourceFile } from "../diagnostics/source.js";
import { DEFAULT_SETTINGS, type Limits } from "../host/run/options.js";
import { parseFile } from "../syntax/parse.js";
import type { File } from "../syntax/tree.js";

/** `earlier` is code that the file continues. */
export function parse(
  source: SourceFile,
  { nesting = DEFAULT_SETTINGS.nesting }: Limits,
  earlier?: File,
): { file: File; diagnostics: Diagnostic[]; hasErrors: boolean } {
  const diagnostics = new Diagnostics();
  const file = parseFile(source, diagnostics, { nesting }, { earlier });
  return { file, diagnostics: diagnostics.list(), hasErrors: diagnostics.errorCount > 0 };
}
