/** The Markdown page of one file: what it exports, and whatever else has a doc comment and is not marked hidden. */

import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { textOf, type SourceFile, type Span } from "../../diagnostics/source.js";
import { dotted, type Definition, type File } from "../../syntax/tree.js";
import { parse } from "../parse.js";
import { partsOf } from "./comment.js";
import { codeBlock, codeSpan, plain, prose } from "./markdown.js";

/** `name` is the title of a file that has no namespace. There is no page if the syntax has an error. */
export function pageOf(
  source: SourceFile,
  name: string,
): { diagnostics: Diagnostic[]; page: string | undefined } {
  const { file, diagnostics, hasErrors } = parse(source, {});
  return { diagnostics, page: hasErrors ? undefined : markdownOf(file, name) };
}

function markdownOf({ namespace, definitions }: File, name: string): string {
  const title = namespace ? dotted(namespace.path) : name;
  const shown = definitions.filter(
    (node) =>
      !isHidden(node) &&
      (node.visibility === "export" || namespace?.isExported === true || isDocumented(node)),
  );
  return `${[`# ${plain(title)}`, ...shown.flatMap((node) => sectionOf(node, undefined))].join("\n\n")}\n`;
}

/** Its paragraphs. */
function sectionOf(node: Definition, owner: string | undefined): string[] {
  const name = owner === undefined ? nameOf(node) : `${owner}.${nameOf(node)}`;
  const members = membersOf(node).filter(
    (member) => !isHidden(member) && (node.kind !== "instance" || isDocumented(member)),
  );
  return [
    `${owner === undefined ? "##" : "###"} ${codeSpan(name)}`,
    codeBlock(signatureOf(node), "ava"),
    ...paragraphsOf(node.doc ?? "", node.kind === "record" || node.kind === "enum" ? "Fields" : "Parameters"),
    ...members.flatMap((member) => sectionOf(member, name)),
  ];
}

function isHidden({ visibility }: Definition): boolean {
  return visibility === "private" || visibility === "internal";
}

function isDocumented(node: Definition): boolean {
  return node.doc !== undefined || membersOf(node).some(isDocumented);
}

function nameOf(node: Definition): string {
  if (node.kind === "instance") return node.name?.text ?? textOf(node.head.span);
  return node.kind === "extend" ? textOf(node.target.span) : node.name.text;
}

function membersOf(node: Definition): readonly Definition[] {
  return [
    ...("cases" in node ? node.cases : []),
    ...("members" in node ? node.members : []),
    ...("methods" in node ? node.methods : []),
  ];
}

/** The definition as it is written, up to its body or its members. */
function signatureOf(node: Definition): string[] {
  const { source, start } = node.span;
  const next = node.kind === "function" ? node.body?.statements[0] : firstOf(membersOf(node));
  const head: Span = { source, start, end: next?.span.start ?? node.span.end };
  const indent = /[ \t]*$/.exec(source.text.slice(Math.max(0, start - 80), start))?.[0] ?? "";
  return textOf(head)
    .replace(/[\s;]+$/, "")
    .split(/\r\n?|\n/)
    .filter((line) => !/^\s*(?:--|$)/.test(line))
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line).trimEnd());
}

function firstOf(nodes: readonly Definition[]): Definition | undefined {
  return nodes.toSorted((a, b) => a.span.start - b.span.start)[0];
}

const TAG = /^\s*@(t?param)\s+(?:`([^`]+)`|([^\s:]+)):?\s*(.*)$/;

/** The text of a tag goes on to the next empty line or tag. */
function paragraphsOf(doc: string, parameterTitle: string): string[] {
  const text: string[] = [];
  const tags = { param: [] as string[], tparam: [] as string[] };
  let list: string[] | undefined;
  for (const part of partsOf(doc.split("\n").map((line) => ({ text: line })))) {
    if (part.kind === "code") {
      list = undefined;
      const lines = part.lines.map((line) => line.text);
      text.push(codeBlock(lines, part.language || "ava"));
      continue;
    }
    const line = part.line.text;
    const [, tag, quoted, bare, rest = ""] = TAG.exec(line) ?? [];
    if (tag !== undefined) {
      list = tag === "param" ? tags.param : tags.tparam;
      list.push(`- ${codeSpan(quoted ?? bare ?? "")}${rest === "" ? "" : `: ${prose(rest)}`}`);
    } else if (list && line.trim() !== "") list.push(`  ${prose(line.trim())}`);
    else {
      list = undefined;
      text.push(prose(line));
    }
  }
  const titled = (title: string, items: readonly string[]): string[] =>
    items.length === 0 ? [] : [`**${title}**`, items.join("\n")];
  const description = text.join("\n").trim();
  return [
    ...(description === "" ? [] : [description]),
    ...titled("Type parameters", tags.tparam),
    ...titled(parameterTitle, tags.param),
  ];
}
