/** The contents of tooltips. Everything is put in as a text node, so a script's text is never read as markup. */

import { EditorView } from "@codemirror/view";

export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  if (className !== "") made.className = className;
  for (const child of children) made.append(child);
  return made;
}

/** Of Markdown, only paragraphs, fenced blocks and code in backticks. */
export function prose(markdown: string): HTMLElement {
  const made = element("div", "cm-ava-prose");
  for (const [index, part] of markdown.split(/^```.*$/m).entries()) {
    if (index % 2 === 1) made.append(element("pre", "", part.trim()));
    else
      for (const text of part.split(/\n\s*\n|\n(?=@|- )/))
        if (text.trim() !== "") made.append(paragraph(text));
  }
  return made;
}

function paragraph(text: string): HTMLElement {
  const made = element("p", "");
  for (const [index, part] of text.split(/`([^`]+)`/).entries())
    made.append(index % 2 === 1 ? element("code", "", part) : part);
  return made;
}

export const tooltipTheme = EditorView.baseTheme({
  ".cm-ava-tooltip": {
    padding: "6px 10px",
    maxWidth: "min(40em, 85vw)",
    maxHeight: "20em",
    overflow: "auto",
  },
  ".cm-ava-code": { display: "block", fontFamily: "monospace", whiteSpace: "pre-wrap" },
  ".cm-ava-active": { fontWeight: "bold", textDecoration: "underline" },
  ".cm-ava-prose": { whiteSpace: "normal" },
  ".cm-ava-prose p, .cm-ava-prose pre": { margin: "0" },
  ".cm-ava-prose > * + *, .cm-ava-code + .cm-ava-prose": { paddingTop: "4px" },
  ".cm-ava-prose code": { padding: "0 3px", borderRadius: "3px", backgroundColor: "#8882" },
});
