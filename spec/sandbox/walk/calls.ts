/** Every function and instance method of the library, hidden ones too, as a call with concrete types. */

import type { FunctionEntry, InstanceEntry, Library } from "../../../lib/model/library-entries.js";
import type { Builtin } from "../../../lib/runtime/values/builtin.js";

export interface Parameter {
  readonly type: string;
  readonly isMutable: boolean;
}

export interface Call {
  /** Such as `String.repeat` or `Show[Decimal].show`. */
  readonly name: string;
  /** Absent if it is written in Ava, and so is charged like any script. */
  readonly builtin: Builtin | undefined;
  readonly parameters: readonly Parameter[];
  readonly result: string;
  /** With the arguments `a0`, `a1` and so on. */
  readonly expression: string;
}

const METHOD = /^\s*(?:fn|infix) (\S+): (.*)$/gm;

export function callsOf(library: Library): Call[] {
  const entries = [...library].flatMap(([namespace, load]) => load().map((entry) => ({ namespace, entry })));
  const sources = entries.flatMap(({ entry }) => (entry.kind === "definition" ? [entry.source] : []));
  return entries.flatMap(({ namespace, entry }) => {
    if (entry.kind === "function") return [functionCall(namespace, entry)];
    return entry.kind === "instance" ? methodCalls(entry, sources) : [];
  });
}

function functionCall(namespace: string, entry: FunctionEntry): Call {
  const { name, code, given = "" } = entry;
  const signature = entry.signature
    .replaceAll("F[", "Array[")
    .replace(/\bA\b/g, given.includes("Sized") ? "String" : "A")
    .replace(/\bB\b/g, given.includes("Fractional") ? "Float64" : "B");
  const builtin = typeof code === "string" ? undefined : code;
  // What `String.regex` holds is called as a function of `String`.
  const owner = namespace.replace(/^([A-Z]\w*)\..*/, "$1");
  const call = callOf(`${namespace}.${name}`, builtin, signature, `${owner}.${name}`);
  if (entry.isProperty === true) return { ...call, expression: `a0.${name}` };
  return entry.isInfix === true ? { ...call, expression: `a0 ${name} a1` } : call;
}

function methodCalls(entry: InstanceEntry, sources: readonly string[]): Call[] {
  const { className, args, builtins, source } = entry;
  const [type = "", second = type] = splitList(args);
  const declared = sources.find((text) => new RegExp(`^\\s*class ${className}$`, "m").test(text)) ?? "";
  const inAva = signaturesIn(source);
  const ofClass = signaturesIn(declared);
  return [...Object.keys(builtins), ...inAva.keys()].map((method) => {
    const signature = inAva.get(method) ?? specialised(ofClass.get(method) ?? "", type, second);
    const call = callOf(
      `${className}[${type}].${method}`,
      builtins[method],
      signature,
      `${className}.${method}`,
    );
    return /^\w/.test(method) ? call : { ...call, expression: `a0 ${method} a1` };
  });
}

function signaturesIn(source: string): Map<string, string> {
  return new Map([...source.matchAll(METHOD)].map(([, name = "", signature = ""]) => [name, signature]));
}

/** A class's signature, for its instance at `type`, and at `second` if it has two parameters. */
function specialised(signature: string, type: string, second: string): string {
  if (!signature.includes("F["))
    return signature.replace(/\b[AB]\b/g, (name) => (name === "A" ? type : second));
  return signature.replaceAll("F[", type.includes("*") ? type.replace("*]", "") : `${type}[`);
}

function callOf(name: string, builtin: Builtin | undefined, signature: string, callee: string): Call {
  // A generic function cannot look inside its type parameters, so any type will do for them.
  let rest = signature.replace(/\b[A-Z]\b/g, "Int32").replaceAll("ava.time.", "");
  const parameters: Parameter[] = [];
  let expression = callee;
  while (rest.startsWith("(")) {
    const end = closingBracket(rest);
    const names = splitList(rest.slice(1, end)).map((text) => {
      const type = text.slice(text.indexOf(": ") + 2).replace(/ := .*/, "");
      return `a${parameters.push({ type, isMutable: text.startsWith("mut ") }) - 1}`;
    });
    expression += `(${names.join(", ")})`;
    rest = rest.slice(end + 1);
  }
  if (!rest.startsWith(" => ")) throw new Error(`Cannot read the signature of ${name}: ${signature}`);
  return { name, builtin, parameters, result: rest.slice(4), expression };
}

/** The offset of the bracket that closes the one with which `text` starts. */
export function closingBracket(text: string): number {
  for (let at = 0, depth = 0; at < text.length; at++) {
    depth += depthChange(text.charAt(at));
    if (depth === 0) return at;
  }
  throw new Error(`A bracket is not closed in ${text}`);
}

/** Splits at the commas that are outside brackets. */
export function splitList(text: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let at = 0, depth = 0; at <= text.length; at++) {
    depth += depthChange(text.charAt(at));
    if (at < text.length && (depth > 0 || text[at] !== ",")) continue;
    parts.push(text.slice(start, at).trim());
    start = at + 1;
  }
  return parts.filter((part) => part !== "");
}

function depthChange(character: string): number {
  return /[([]/.test(character) ? 1 : /[)\]]/.test(character) ? -1 : 0;
}
