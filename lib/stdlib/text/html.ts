/** Text for a web page. */

import type { Meter } from "../../runtime/limits/meter.js";
import { readingFuel } from "../../runtime/text/text.js";
import { charged } from "../builtins.js";
import { fn, type LibraryEntry } from "../declare.js";
import { replaceMatches } from "./pieces.js";

const REFERENCES: Readonly<Record<string, string>> = {
  "&": "amp",
  "<": "lt",
  ">": "gt",
  '"': "quot",
  "'": "#39",
};

export function htmlEntries(): LibraryEntry[] {
  return [
    fn("escape_html", "(text: String) => String", {
      doc: "Replaces `&`, `<`, `>` and both quotes by references, so that the text stays text in an element or in a quoted attribute. It does not make a script, a style or a URL safe. Linear.",
      example: 'println("<b>R&D</b>".escape_html()) -- expect: &lt;b&gt;R&amp;D&lt;/b&gt;',
      code: charged(escapeHtml),
    }),
  ];
}

function escapeHtml(meter: Meter, text: string): string {
  meter.charge(readingFuel(text.length));
  return replaceMatches(meter, text, /[&<>"']/g, (character) => `&${REFERENCES[character] ?? ""};`);
}
