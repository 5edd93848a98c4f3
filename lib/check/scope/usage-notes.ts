/**
 * What the host says of a function, for the mistakes in a call of it. A note is added to the hint last of all, since a
 * fix may replace the hint that the mistake was reported with.
 */

import type { DiagnosticCode } from "../../diagnostics/codes.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import { describeParameter, spellType } from "../../model/describe.js";
import type { FunctionSymbol, Parameter } from "../../model/symbols.js";
import { shortened } from "../../support/shortened.js";

const MAX_PARAMETERS = 12;
const MAX_SIGNATURE_LENGTH = 400;
const MAX_DOC_LENGTH = 200;

export class UsageNotes {
  private readonly notes = new Map<string, string>();

  /** For the error at `span`, if there is one. It is about `parameter`, or else the whole call. */
  add(code: DiagnosticCode, span: Span, callee: FunctionSymbol, parameter?: Parameter): void {
    const { name, signature, origin } = callee;
    const all = signature.lists.flat();
    const shown = all.slice(0, MAX_PARAMETERS).map(describeParameter);
    if (shown.length < all.length) shown.push("…");
    const declaration = `${name}(${shown.join(", ")}) => ${spellType(signature.result)}`;
    const sentences = [
      `Its signature is \`${shortened(declaration, MAX_SIGNATURE_LENGTH)}\`.`,
      typeof origin.doc === "string" && summaryOf(origin.doc),
      parameter?.doc && `\`${parameter.name}\`: ${summaryOf(parameter.doc)}`,
    ];
    this.notes.set(keyOf(code, span.source.name, span), sentences.filter(Boolean).join(" "));
  }

  appendedTo(diagnostic: Diagnostic): Diagnostic {
    const { code, span, hint } = diagnostic;
    const note = this.notes.get(keyOf(code, span.file, span));
    return note === undefined ? diagnostic : { ...diagnostic, hint: hint ? `${hint} ${note}` : note };
  }
}

function keyOf(code: DiagnosticCode, file: string, { start, end }: Pick<Span, "start" | "end">): string {
  return `${code} ${start} ${end} ${file}`;
}

/** The first paragraph, on one line. */
function summaryOf(doc: string): string {
  const [first = ""] = doc.trim().split(/\n\s*\n/, 1);
  const line = shortened(first.replace(/\s+/g, " "), MAX_DOC_LENGTH);
  return /[\p{L}\p{N}]$/u.test(line) ? `${line}.` : line;
}
