/** For a name that is not in scope, the place where it does exist. */

import { ARRAY, FLOAT64, STRING, TABLE } from "../../model/standard-types.js";
import type { Definition } from "../../model/symbols.js";
import type { Scope } from "./file-scope.js";
import { turnedOffHint } from "./unimported.js";

export function whereToFind({ file }: Scope, name: string): string | undefined {
  const { checker } = file;
  if (!checker.isSuggesting) return undefined;
  for (const [path, table] of checker.namespaces) {
    const found = path === file.namespace ? undefined : table.lookup(name).find((own) => file.canSee(own));
    if (found?.kind === "record" && found.enum)
      return `Write \`${found.enum.name}.${name}\`, or add \`import ${path}.${found.enum.name}.*\`.`;
    if (found) return `Add \`import ${path}.${name}\`.`;
  }
  const spell = (owner: string, member: Definition): string => {
    if (checker.extensions.has(member) && !file.applies(member))
      return `\`import ${member.origin.namespace}\` adds it to ${owner}.`;
    const isMethod = member.kind === "function" && (member.signature.lists[0]?.length ?? 0) > 0;
    return `It belongs to ${owner}: write \`${isMethod ? `value.${name}${member.isProperty === true ? "" : "(…)"}` : `${owner}.${name}`}\`.`;
  };
  for (const [owner, table] of checker.typeMembers)
    for (const member of table.lookup(name)) return spell(owner.name, member);
  for (const owner of [FLOAT64.symbol, STRING.symbol, ARRAY, TABLE])
    for (const member of file.membersOf(owner, name)) return spell(owner.name, member);
  return turnedOffHint(name, file.enabled);
}
