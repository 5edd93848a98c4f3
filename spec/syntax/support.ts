import { Diagnostics } from "../../lib/diagnostics/diagnostic.js";
import { parseFile } from "../../lib/syntax/parse.js";

export function parse(text: string, nesting = 200) {
  const diagnostics = new Diagnostics();
  const file = parseFile({ name: "test.ava", text }, diagnostics, { nesting });
  return { file, diagnostics: diagnostics.list() };
}

/** A tree on one line, as `kind(children)`, without spans and whatever is empty or false. */
export function outline(tree: unknown): string {
  if (Array.isArray(tree)) return `[${tree.map(outline).join(" ")}]`;
  if (typeof tree === "string") return JSON.stringify(tree);
  if (typeof tree !== "object" || tree === null) return String(tree);
  const { kind, span, dotSpan, ...rest } = tree as Record<string, unknown>;
  if (typeof rest.text === "string") return rest.text;
  if (kind === "number")
    return `${rest.isNegative ? "-" : ""}${rest.digits}${rest.isFraction ? `e${rest.exponent}` : ""}`;
  const children = Object.entries(rest).flatMap(([key, value]) => {
    if (value === undefined || value === false || (Array.isArray(value) && value.length === 0)) return [];
    if (value === true) return [key];
    if (key === "path") return [(value as unknown[]).map(outline).join(".")];
    return [outline(value)];
  });
  if (kind === "named" && children.length === 1) return children.join("");
  if (kind === undefined) return children.length === 1 ? children.join("") : `<${children.join(" ")}>`;
  const inside = children.join(" ");
  return children.length === 0
    ? String(kind)
    : `${kind}(${children.length === 1 ? inside.replace(/^\[(.*)\]$/, "$1") : inside})`;
}
