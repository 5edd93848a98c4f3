/** Types and signatures in Ava's own notation, for messages and tools. */

import { textOf } from "../diagnostics/source.js";
import { isWord } from "../support/characters.js";
import { shortened } from "../support/shortened.js";
import type { Constraint, Fallback, FunctionSymbol, Parameter } from "./symbols.js";
import { resolve, type Type } from "./types.js";

/** A type can be exponentially larger than the script that made it. */
const MAX_PARTS = 40;
/** A script can cause any number of messages about a name that it wrote once. */
const MAX_NAME_LENGTH = 500;

/** More fields than this would bury what a message has to say. */
const MAX_FIELDS = 6;
const MAX_DEFAULT_LENGTH = 30;

/** For a message. A wide record is shown by its first fields. */
export function describeType(type: Type): string {
  return spellType(type, MAX_FIELDS);
}

/** For an editor or a fix, with all its fields unless it is huge. */
export function spellType(type: Type, maxFields = Infinity): string {
  let partsLeft = MAX_PARTS;

  const list = <T>(items: Iterable<T>, show: (item: T) => string, separator = ", "): string => {
    const shown: string[] = [];
    for (const item of items) {
      shown.push(partsLeft > 0 ? show(item) : "…");
      if (shown.at(-1) === "…") break;
    }
    return shown.join(separator);
  };

  const visit = (part: Type): string => {
    if (partsLeft-- <= 0) return "…";
    const resolved = resolve(part);
    switch (resolved.kind) {
      case "named": {
        const { symbol } = resolved;
        const own = symbol.kind === "record" ? symbol.ownParameters : undefined;
        const args = own ? resolved.args.filter((_, index) => own.includes(index)) : resolved.args;
        const [first, second] = args;
        if (symbol.name === "IO" && first && second && resolve(first).kind === "nothing") {
          return `Task[${visit(second)}]`;
        }
        return args.every((arg) => arg.kind === "star")
          ? brief(symbol.name)
          : `${brief(symbol.name)}[${list(args, visit)}]`;
      }
      case "applied":
        return `${visit(resolved.head)}[${list(resolved.args, visit)}]`;
      case "tuple":
        return `(${list(resolved.items, visit)})`;
      case "record": {
        let fieldsLeft = resolved.fields.size > maxFields ? maxFields - 2 : Infinity;
        return `(${list(resolved.fields, ([name, field]) => (fieldsLeft-- > 0 ? `${spellName(brief(name))}: ${visit(field)}` : "…"))})`;
      }
      case "function":
        return `(${list(resolved.parameters, visit)}) => ${visit(resolved.result)}`;
      case "union":
        return list(
          resolved.members,
          (m) => (resolve(m).kind === "function" ? `(${visit(m)})` : visit(m)),
          " | ",
        );
      case "parameter":
        return brief(resolved.name);
      case "any":
        return `any ${brief(resolved.class.name)}`;
      case "star":
        return "*";
      case "nothing":
        return "Nothing";
      case "variable":
      case "error":
        return "_";
    }
  };

  return visit(type);
}

/** "a String", "an Int32", "a function (Int32) => String". */
export function describeValue(type: Type): string {
  const resolved = resolve(type);
  const shown = describeType(resolved);
  switch (resolved.kind) {
    case "tuple":
      return resolved.items.length === 0 ? "`()`, which is no value" : `a tuple ${shown}`;
    case "record":
    case "function":
      return `a ${resolved.kind} ${shown}`;
    case "union":
    case "any":
    case "applied":
    case "parameter":
      return `a value of type ${shown}`;
    default:
      return `${/^[AEIOaeio]/.test(shown) ? "an" : "a"} ${shown}`;
  }
}

export function describeConstraint({ class: { name }, args }: Constraint): string {
  const shown = args.map(describeType);
  return `${name}[${name === "Eq" && shown[0] === shown[1] ? (shown[0] ?? "") : shown.join(", ")}]`;
}

/** What follows a function's name and colon, after its `given` if it has one. */
export function describeSignature({ signature }: Pick<FunctionSymbol, "signature">): string {
  const givens = signature.typeParameters.map((parameter) => {
    const stars = parameter.arity === 0 ? "" : `[${Array<string>(parameter.arity).fill("*").join(", ")}]`;
    const classes = signature.constraints
      .filter(({ args }) => args[0] === parameter)
      .map((c) => (c.args.every((arg) => arg === parameter) ? c.class.name : describeConstraint(c)));
    return `${parameter.name}${stars}${classes.length === 0 ? "" : ` :: ${classes.join(", ")}`}`;
  });
  const lists = signature.lists.map((list) => `(${list.map(describeParameter).join(", ")})`).join("");
  const type = `${lists}${lists === "" ? "" : " => "}${spellType(signature.result)}`;
  return givens.length === 0 ? type : `given ${givens.join(", ")} ${type}`;
}

export function describeParameter({ name, type, mode, fallback }: Parameter): string {
  const label = name === "" ? "" : `${spellName(name)}: `;
  return `${mode === "plain" ? "" : `${mode} `}${label}${spellType(type)}${fallback ? ` := ${describeFallback(fallback)}` : ""}`;
}

/** A field's name as a script writes it. A keyword needs no backticks there. */
export function spellName(name: string): string {
  return isWord(name) && name !== "λ" ? name : `\`${name}\``;
}

/** A string as a script writes it. */
export function spellText(text: string): string {
  const escaped = text
    .replace(/["\\$]/g, "\\$&")
    .replace(/[\p{C}\u2028\u2029]/gu, (each) => `\\u{${each.codePointAt(0)?.toString(16) ?? ""}}`);
  return `"${escaped}"`;
}

/** "`a`, `b` and `c`", cut short if there are many. */
export function listNames(names: readonly string[], conjunction = "and"): string {
  const quoted = names.slice(0, 8).map((name) => `\`${brief(name)}\``);
  const last = names.length > 8 ? `${names.length - 8} more` : quoted.pop();
  return quoted.length === 0 ? (last ?? "") : `${quoted.join(", ")} ${conjunction} ${last ?? ""}`;
}

function brief(name: string): string {
  return shortened(name, MAX_NAME_LENGTH);
}

function describeFallback(fallback: Fallback): string {
  if (fallback.kind === "host")
    return fallback.text && fallback.text.length <= MAX_DEFAULT_LENGTH ? fallback.text : "…";
  const span = fallback.kind === "library" ? fallback.span : fallback.function.origin.span;
  return span && span.end - span.start <= MAX_DEFAULT_LENGTH ? textOf(span) : "…";
}
