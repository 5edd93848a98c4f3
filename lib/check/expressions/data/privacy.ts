/** A record with a private field can be built only by its own file, whichever form is used to build it. */

import type { Span } from "../../../diagnostics/source.js";
import { describeType } from "../../../model/describe.js";
import { fieldsOf, isFieldVisible } from "../../../model/members.js";
import type { Field } from "../../../model/symbols.js";
import { resolve, type Type } from "../../../model/types.js";
import type { Context } from "../context.js";

/** The first field of the type that this file may not see. */
export function secretOf(context: Context, type: Type): Field | undefined {
  if (context.checker.filesWithSecrets.size === 0 && !isFromLibrary(type)) return undefined;
  return fieldsOf(context.unifier.reveal(type)).find(
    (field) => !isFieldVisible(field, context.scope.file.source),
  );
}

function isFromLibrary(type: Type): boolean {
  const resolved = resolve(type);
  return resolved.kind === "named" && resolved.symbol.origin.owner === "library";
}

/** Reports, and returns true, if the type has a secret. `verb` is what only its own file can do to one. */
export function refuseSecrets(context: Context, type: Type, span: Span, verb: string): boolean {
  const secret = secretOf(context, type);
  if (!secret) return false;
  const message = `${describeType(type)} has the private field \`${secret.name}\`, so only ${secret.privateTo?.name ?? "its file"} can ${verb} one.`;
  context.error("not-visible", span, message, "Use a function that its file exports.");
  return true;
}
