/** Writes a type in full, as the checker's messages do not. */

import { lookupName, type Scope } from "../../lib/check/scope/file-scope.js";
import type { ClassSymbol, Definition, TypeSymbol } from "../../lib/model/symbols.js";
import { resolve, type Type } from "../../lib/model/types.js";
import { isPlainName } from "../../lib/syntax/parse.js";

const MAX_PARTS = 200;

/** Undefined if a part of it is open, or has no name in `scope`. */
export function typeText(type: Type, scope: Scope): string | undefined {
  let [isWritable, parts] = [true, 0];
  const unwritable = () => ((isWritable = false), "");
  const list = (types: readonly Type[]) => types.map(write).join(", ");

  function nameOf(symbol: TypeSymbol | ClassSymbol): string {
    if (symbol.kind === "record" && symbol.enum) return `${nameOf(symbol.enum)}.${spelled(symbol.name)}`;
    const found = lookupName(scope, symbol.name, isTypeOrClass);
    return found.length === 1 && found[0] === symbol ? spelled(symbol.name) : unwritable();
  }

  function write(part: Type): string {
    if (++parts > MAX_PARTS) return unwritable();
    const known = resolve(part);
    switch (known.kind) {
      case "named": {
        const own = known.symbol.kind === "record" ? known.symbol.ownParameters : undefined;
        const args = own ? own.map((index) => known.args[index] as Type) : known.args;
        return nameOf(known.symbol) + (args.length > 0 ? `[${list(args)}]` : "");
      }
      case "applied":
        return `${write(known.head)}[${list(known.args)}]`;
      case "tuple":
        return `(${list(known.items)})`;
      case "record":
        // No stated type says that a field is left out of JSON and of the host's result when it is `None`.
        if (known.fields.size === 0 || known.optional?.size) return unwritable();
        return `(${[...known.fields].map(([name, field]) => `${spelled(name)}: ${write(field)}`).join(", ")})`;
      case "function":
        return `((${list(known.parameters)}) => ${write(known.result)})`;
      case "union":
        return `(${known.members.map(write).join(" | ")})`;
      case "parameter":
        return spelled(known.name);
      case "any":
        return `(any ${nameOf(known.class)})`;
      case "star":
        return "*";
      case "nothing":
        return "Nothing";
      case "variable":
      case "error":
        return unwritable();
    }
  }

  const text = write(type);
  return isWritable ? text : undefined;
}

export function spelled(name: string): string {
  return isPlainName(name) ? name : `\`${name}\``;
}

function isTypeOrClass(definition: Definition): definition is Definition {
  if (definition.kind === "record") return definition.enum === undefined;
  return !["function", "constant", "instance"].includes(definition.kind);
}
