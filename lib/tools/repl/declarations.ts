/** The imports and definitions that a session keeps, as the text that the user wrote. */

import type { Piece } from "../../diagnostics/source-map.js";
import { textOf, type Span } from "../../diagnostics/source.js";
import type { Definition, File, Import } from "../../syntax/tree.js";

export interface Declaration {
  readonly kind: Definition["kind"] | "import" | "names";
  /** What `:forget` knows it by. */
  readonly name: string | undefined;
  /** A later declaration with one of these keys replaces it. */
  readonly keys: readonly string[];
  readonly pieces: readonly Piece[];
}

export function declarationsOf({ imports, definitions, names }: File): Declaration[] {
  return [
    ...imports.map(importDeclaration),
    ...names.map(({ name, type }): Declaration => ({
      kind: "names",
      name: undefined,
      keys: [`names ${name.text}`],
      pieces: ["names\n", name.span, ": ", type.span, "\nend names"],
    })),
    ...definitions.map((node): Declaration => ({
      kind: node.kind,
      name: node.kind === "extend" ? undefined : node.name?.text,
      keys: keysOf(node),
      pieces: [node.span],
    })),
  ];
}

export function replacing(kept: readonly Declaration[], added: readonly Declaration[]): Declaration[] {
  const keys = new Set(added.flatMap((declaration) => declaration.keys));
  return [...kept.filter((declaration) => !declaration.keys.some((key) => keys.has(key))), ...added];
}

/** The start of a file that has them all. */
export function linesOf(declarations: readonly Declaration[]): (readonly Piece[])[] {
  return declarations
    .toSorted((a, b) => Number(b.kind === "import") - Number(a.kind === "import"))
    .map(({ pieces }) => pieces);
}

function importDeclaration({ path, rename, isWildcard, span }: Import): Declaration {
  const name = isWildcard ? undefined : (rename ?? path.at(-1))?.text;
  return { kind: "import", name, keys: [`import ${name ?? compact(span)}`], pieces: [span] };
}

function keysOf(node: Definition): string[] {
  if (node.kind === "instance") return [node.name?.text ?? `instance ${compact(node.head.span)}`];
  if (node.kind !== "extend") return [node.name.text];
  return [...node.cases, ...node.members].map(
    ({ name }) => `extend ${compact(node.target.span)} ${name.text}`,
  );
}

function compact(span: Span): string {
  return textOf(span).replace(/\s/g, "");
}
