/** For a name that is not in scope, the place where it does exist. */

import type { Suggestion } from "../../diagnostics/fix.js";
import { listNames } from "../../model/describe.js";
import { ARRAY, FLOAT64, STRING, TABLE } from "../../model/standard-types.js";
import type { Definition } from "../../model/symbols.js";
import type { Name } from "../../syntax/tree.js";
import type { Scope } from "./file-scope.js";
import { importing } from "./suggest.js";
import { turnedOffHint } from "./unimported.js";

const MAX_HOMES = 3;

export interface Advice {
  readonly hint?: string;
  readonly suggestions: readonly Suggestion[];
}

export function whereToFind({ file }: Scope, { text: name, span }: Name): Advice | undefined {
  const { checker, enabled } = file;
  if (!checker.isSuggesting) return undefined;
  const hosted = checker.host.pathsOf(name);
  if (hosted.length > 0) {
    return {
      hint: `Write ${listNames(hosted, "or")}.`,
      suggestions: hosted
        .slice(0, MAX_HOMES)
        .map((template) => ({ span, variants: [{ template, isLiteral: true }] })),
    };
  }
  for (const [path, table] of checker.namespaces) {
    const found = path === file.namespace ? undefined : table.lookup(name).find((own) => file.canSee(own));
    if (found?.kind === "record" && found.enum) {
      const all = `${path}.${found.enum.name}.*`;
      return {
        hint: `Write \`${found.enum.name}.${name}\`, or add \`import ${all}\`.`,
        suggestions: [importing(span, all)],
      };
    }
    if (found)
      return { hint: `Add \`import ${path}.${name}\`.`, suggestions: [importing(span, `${path}.${name}`)] };
  }
  const spell = (owner: string, member: Definition): Advice => {
    const { namespace } = member.origin;
    if (checker.extensions.has(member) && !file.applies(member))
      return {
        hint: `\`import ${namespace}\` adds it to ${owner}.`,
        suggestions: [importing(span, namespace)],
      };
    const isMethod = member.kind === "function" && (member.signature.lists[0]?.length ?? 0) > 0;
    const code = isMethod ? `value.${name}${member.isProperty === true ? "" : "(…)"}` : `${owner}.${name}`;
    const suggestions = isMethod ? [] : [{ span, variants: [{ template: code, isLiteral: true }] }];
    return { hint: `It belongs to ${owner}: write \`${code}\`.`, suggestions };
  };
  for (const [owner, table] of checker.typeMembers)
    for (const member of table.lookup(name)) return spell(owner.name, member);
  for (const owner of [FLOAT64.symbol, STRING.symbol, ARRAY, TABLE])
    for (const member of file.membersOf(owner, name)) return spell(owner.name, member);
  const hint = turnedOffHint(name, enabled);
  if (hint !== undefined) return { hint, suggestions: [] };
  const homes = [...checker.library.importableNames(enabled)].filter((path) =>
    checker.library
      .importable(path, enabled)
      ?.lookup(name)
      .some((own) => file.canSee(own)),
  );
  return homes.length > 0
    ? { suggestions: homes.map((path) => importing(span, `${path}.${name}`)) }
    : undefined;
}
