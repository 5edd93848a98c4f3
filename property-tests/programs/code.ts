/** Lays out Ava source. Indentation means nothing to Ava, but people have to read a failing program. */

/** A template that loses its own indentation, and gives each inserted text that of its line. */
export function code(parts: TemplateStringsArray, ...values: readonly (string | number)[]): string {
  const margin = /^\n */.exec(parts[0] ?? "")?.[0] ?? "\n";
  let text = "";
  let indentation = "\n";
  parts.forEach((part, index) => {
    const own = part.replaceAll(margin, "\n");
    indentation = /\n *(?=[^\n]*$)/.exec(own)?.[0] ?? indentation;
    text += own + String(values[index] ?? "").replaceAll("\n", indentation);
  });
  return text.trim();
}

export function lines(...texts: readonly string[]): string {
  return texts.filter((text) => text !== "").join("\n");
}

export function commas(texts: readonly string[]): string {
  return texts.join(", ");
}

/** `heading` is all between `fn` and the body. */
export function fn(heading: string, body: string): string {
  return code`
    fn ${heading}
        ${body}
    end fn`;
}
