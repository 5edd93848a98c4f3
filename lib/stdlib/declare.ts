/**
 * The one way to declare an entry of the library. A declaration reads as it would in Ava:
 *
 *     given("A").fn("head", "(xs: Array[A]) => Option[A]", {
 *       doc: "The first item, or `None` if there is none.",
 *       example: "println({7, 8}.head()) -- expect: Some(7)",
 *       code: "xs.get(1)",
 *     })
 *
 * The build leaves out whatever is passed as `doc` or `example`, by property or by position, with the constants
 * that only they use. So a helper must take such text under those names, and use it for nothing else.
 */

import type {
  ConstantEntry,
  DefinitionEntry,
  FunctionEntry,
  InstanceEntry,
  LibraryEntry,
  LiteralCheck,
  PrimitiveEntry,
} from "../model/library-entries.js";
import type { Meter } from "../runtime/limits/meter.js";
import type { Builtin } from "../runtime/values/builtin.js";

export type { LibraryEntry };

/** What follows the head of a declaration. All that scripts can name has a doc and an example. */
type Parts<Own> = Own & ({ readonly doc: string; readonly example: string } | { readonly isHidden: true });

type FunctionParts = Parts<Pick<FunctionEntry, "code" | "literals">>;

/** A method in Ava. In a class, its body is a default. */
interface Method {
  readonly given?: string;
  readonly signature: string;
  readonly body: string | undefined;
}

interface ClassMembers {
  readonly methods: Readonly<Record<string, Method>>;
  /** Defaults for the methods of superclasses. */
  readonly inherited?: Readonly<Record<string, Method>>;
}

export interface GenericForms {
  readonly fn: typeof fn;
  readonly property: typeof property;
  readonly infix: typeof infix;
  readonly hidden: typeof hidden;
  readonly instance: typeof instance;
  readonly method: typeof method;
  readonly class: (name: string, parts: Parts<ClassMembers>) => DefinitionEntry;
}

const OPERATORS = ["=", "!=", "<", "<=", ">", ">="];

/** Declares with type parameters, such as `A :: Show, B`, or with none if they are empty. */
export function given(parameters: string): GenericForms {
  const generic =
    <Args extends unknown[], Declared>(declare: (...args: Args) => Declared) =>
    (...args: Args): Declared => ({ ...declare(...args), given: parameters || undefined });
  return {
    fn: generic(fn),
    property: generic(property),
    infix: generic(infix),
    hidden: generic(hidden),
    instance: generic(instance),
    method: generic(method),
    class: (name, parts) => typeClass(parameters, name, parts),
  };
}

export function fn(name: string, signature: string, parts: FunctionParts): FunctionEntry {
  return { kind: "function", name, signature, ...parts };
}

/** A function that is read without brackets, as `xs.length` is. */
export function property(name: string, signature: string, parts: FunctionParts): FunctionEntry {
  return { ...fn(name, signature, parts), isProperty: true };
}

export function infix(name: string, signature: string, parts: FunctionParts): FunctionEntry {
  return { ...fn(name, signature, parts), isInfix: true };
}

/** A function that only the library and the compiler can name. */
export function hidden(name: string, signature: string, code: FunctionEntry["code"]): FunctionEntry {
  return fn(name, signature, { isHidden: true, code });
}

export function constant(
  name: string,
  type: string,
  parts: Parts<Pick<ConstantEntry, "value">>,
): ConstantEntry {
  return { kind: "constant", name, type, ...parts };
}

/** A record, an enum or a synonym, written in Ava. */
export function definition(
  name: string,
  parts: Parts<Pick<DefinitionEntry, "source" | "provides" | "tag">>,
): DefinitionEntry {
  return { kind: "definition", name, ...parts };
}

/** A type whose values only built-ins can look into. */
export function primitive(
  name: string,
  parts: Parts<Pick<PrimitiveEntry, "tag" | "variances" | "fromText">>,
): PrimitiveEntry {
  return { kind: "primitive", name, ...parts };
}

/** `args` are the class's arguments, as in `Either[E, *]`. A built-in takes its signature from the class. */
export function instance(
  className: string,
  args: string,
  methods: Readonly<Record<string, Builtin | Method>>,
): InstanceEntry {
  const builtins: Record<string, Builtin> = {};
  let source = "";
  for (const [name, code] of Object.entries(methods)) {
    if ("run" in code) builtins[name] = code;
    else source += methodSource(name, code, "");
  }
  return { kind: "instance", className, args, source, builtins };
}

/** Has the compiler try `read` on an argument that is written out. It must throw where the call would. */
export function literal(
  parameter: string,
  read: (meter: Meter, caller: string, text: string) => unknown,
  mend?: LiteralCheck["mend"],
): LiteralCheck {
  return {
    parameters: [parameter],
    verify: (meter, caller, text: string) => void read(meter, caller, text),
    mend,
  };
}

export function method(signature: string, body?: string): Method {
  return { signature, body };
}

function typeClass(parameters: string, name: string, parts: Parts<ClassMembers>): DefinitionEntry {
  const { methods, inherited, ...rest } = parts;
  const members = Object.entries({ ...methods, ...inherited }).map((member) =>
    methodSource(...member, "    "),
  );
  const source = `given ${parameters}\nclass ${name}\n${members.join("")}end class`;
  return definition(name, { ...rest, source, provides: Object.keys(methods) });
}

/** Only a class is shown in the reference, and so needs an `indent`. */
function methodSource(name: string, { given, signature, body }: Method, indent: string): string {
  const word = OPERATORS.includes(name) ? "infix" : "fn";
  const head = `${given ? `${indent}given ${given}\n` : ""}${indent}${word} ${name}: ${signature}\n`;
  if (body === undefined) return head;
  const lines = body.split("\n").map((line) => `${indent}${indent}${line}\n`);
  return `${head}${lines.join("")}${indent}end ${word}\n`;
}
