/** The structure of a doc comment: its fenced code, and the prose around that. */

export type Part<Line> =
  | { readonly kind: "prose"; readonly line: Line }
  | { readonly kind: "code"; readonly language: string; readonly opening: Line; readonly lines: Line[] };

const OPENING = /^\s*(`{3,}(?=[^`]*$)|~{3,})\s*(.*)$/;

/** The lines are without their dashes. A fence that is never closed ends with the comment. */
export function partsOf<Line extends { readonly text: string }>(lines: readonly Line[]): Part<Line>[] {
  const parts: Part<Line>[] = [];
  let open: { readonly fence: string; readonly lines: Line[] } | undefined;
  for (const line of lines) {
    const [, fence, language = ""] = OPENING.exec(line.text) ?? [];
    if (open) {
      if (fence?.startsWith(open.fence) === true && language === "") open = undefined;
      else open.lines.push(line);
    } else if (fence === undefined) parts.push({ kind: "prose", line });
    else {
      open = { fence, lines: [] };
      parts.push({ kind: "code", language: language.trim(), opening: line, lines: open.lines });
    }
  }
  return parts;
}
