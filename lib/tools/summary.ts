/** How a file stands to others, as far as its syntax tells. Its mistakes are passed over. */

import type { SourceFile } from "../diagnostics/source.js";
import type { Limits } from "../host/run/options.js";
import { dotted } from "../syntax/tree.js";
import { parse } from "./parse.js";

export interface Summary {
  readonly namespace: string | undefined;
  /** The namespaces whose files it may need, its own among them. */
  readonly needs: readonly string[];
  readonly hasBody: boolean;
  /** Those of its own definitions. */
  readonly names: readonly string[];
}

const STANDARD = ["ava", "collections"];

export function summaryOf(source: SourceFile, limits: Limits): Summary {
  const { file } = parse(source, limits);
  const namespace = file.namespace && dotted(file.namespace.path);
  // Only the checker knows how much of `import a.b.c` is the namespace.
  const imported = file.imports
    .filter(({ path }) => !STANDARD.includes(path[0]?.text ?? ""))
    .flatMap(({ path }) => path.map((_, index) => dotted(path.slice(0, index + 1))));
  const needs = namespace === undefined ? imported : [namespace, ...imported];
  const names = file.definitions.flatMap((node) => ("name" in node ? (node.name?.text ?? []) : []));
  return { namespace, needs, hasBody: file.body.statements.length > 0, names };
}
