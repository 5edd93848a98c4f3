/** `swapped-field`: a pattern binds by position, and gives a field the name of another field of the same record. */

import { fixOf, insert, replace } from "../../diagnostics/fix.js";
import { textOf } from "../../diagnostics/source.js";
import { spellName } from "../../model/describe.js";
import type { Field } from "../../model/symbols.js";
import type { ConstructorPattern } from "../../syntax/tree.js";
import type { LintContext } from "./lint-context.js";
import { warn } from "./warn.js";

export function lintFieldOrder(
  context: LintContext,
  fields: readonly Field[],
  args: NonNullable<ConstructorPattern["args"]>,
): void {
  const positions = new Map(fields.map(({ name }, index) => [name, index]));
  const parts = args.flatMap(({ label, pattern }, index) => {
    const meant = pattern.kind === "binding" ? positions.get(pattern.name.text) : undefined;
    return label ? [] : { span: pattern.span, own: fields[index]?.name ?? "", index, meant };
  });
  const odd = parts.find(({ index, meant = index }) => meant !== index);
  if (!odd) return;
  // A name goes to the place of its field, and what is displaced to the places that this frees.
  const named = new Map(parts.flatMap((part) => (part.meant === undefined ? [] : [[part.meant, part]])));
  const displaced = parts.filter(({ index, meant }) => meant === undefined && named.has(index)).reverse();
  const moves = parts.map((part) => {
    const next = named.get(part.index) ?? (part.meant === undefined ? part : displaced.pop());
    return replace(part.span, textOf((next ?? part).span));
  });
  const name = textOf(odd.span);
  warn(context, "swapped-field", odd.span, {
    message: `A pattern binds by position, so \`${name}\` gets the field \`${odd.own}\`, and not the field \`${name}\`.`,
    hint: `Put the names in the order of the fields, or say which is which: \`${name} := ${name}\`.`,
    fixes: [
      ...(parts.length === fields.length ? [fixOf("Give each name its own field", ...moves)] : []),
      fixOf(
        "Keep them as they are",
        ...parts.map(({ span, own }) => insert(span.start, `${spellName(own)} := `)),
      ),
    ],
  });
}
