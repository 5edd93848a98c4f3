/** The checker's symbols for a host's declarations, and the built-ins and values that stand behind them. */

import { libraryDefinition } from "../check/index.js";
import { describeType } from "../model/describe.js";
import type { ClassSymbol, ConstantSymbol, Fallback, FunctionSymbol, Parameter } from "../model/symbols.js";
import { substitute, substitutionOf, type Type } from "../model/types.js";
import { meteredBuiltin, type Builtin } from "../runtime/values/builtin.js";
import { NONE } from "../runtime/values/standard.js";
import type { AvaFunction, Value } from "../runtime/values/values.js";
import { STANDARD_LIBRARY } from "../stdlib/index.js";
import { memo } from "../support/memo.js";
import { fieldOf } from "./boundary/host-data.js";
import { callsUntilGenerated, generateHostCall, type Generation } from "./calls/generated.js";
import { checkKind } from "./declare/descriptor.js";
import {
  ClassDeclaration,
  FunctionDeclaration,
  type InstanceDeclaration,
  type ValueDeclaration,
} from "./declare/host.js";
import { fallbackOf } from "./forms/defaulted.js";
import { HOST_ORIGIN } from "./forms/docs.js";
import { solid, type Form } from "./forms/form.js";
import { hostFunction, type FunctionForm, type HostCode } from "./forms/function.js";
import { formOfType, typeOfForm } from "./forms/types.js";
import { declarationError } from "./run/errors.js";
import { alternatives, describeFound, quoted } from "./run/words.js";

export interface HostFunctionSymbol extends FunctionSymbol {
  readonly form: FunctionForm;
  readonly builtin: () => Builtin;
}

export interface HostConstantSymbol extends ConstantSymbol {
  readonly form: Form;
  readonly converted: Value;
}

export interface HostInstanceSymbols {
  readonly class: ClassSymbol;
  readonly type: Type;
  readonly methods: ReadonlyMap<string, FunctionSymbol>;
}

const STANDARD_CLASSES =
  "Show Eq Compare HashCode Add Subtract Multiply Divide Negate Number Semigroup Monoid".split(" ");

/** What these standard methods return is easier for a host to give as any number. */
const LOOSE_RESULTS = new Map<string, Form>([
  ["compare", { kind: "sign" }],
  ["hash_code", { kind: "hash" }],
]);

const LEFT_OUT: Fallback = { kind: "host", value: () => NONE, text: "None" };

const builtinForms = new WeakMap<Builtin, FunctionForm>();
const classSymbols = new WeakMap<ClassDeclaration, ClassSymbol>();

/** The signature of a built-in, if it is one of the host's. */
export function formOfBuiltin(builtin: Builtin): FunctionForm | undefined {
  return builtinForms.get(builtin);
}

export function functionSymbol(
  name: string,
  declaration: FunctionDeclaration,
  generation: Generation,
): HostFunctionSymbol {
  return implemented(
    name,
    [parametersOf(declaration)],
    typeOfForm(declaration.form.result),
    declaration,
    generation,
  );
}

export function constantSymbol(
  name: string,
  { form, doc }: ValueDeclaration,
  converted: Value,
): HostConstantSymbol {
  return {
    kind: "constant",
    name,
    origin: { ...HOST_ORIGIN, doc },
    type: typeOfForm(form),
    value: { kind: "host" },
    form,
    converted,
  };
}

export function classSymbol(declaration: ClassDeclaration): ClassSymbol {
  const known = classSymbols.get(declaration);
  if (known) return known;
  const parameters = [declaration.self];
  const methods: FunctionSymbol[] = [];
  const symbol: ClassSymbol = {
    kind: "class",
    name: declaration.name.normalize(),
    origin: HOST_ORIGIN,
    parameters,
    parents: [],
    methods,
    defaults: new Map(),
  };
  for (const [name, form] of declaration.methods) {
    methods.push({
      kind: "function",
      name: name.normalize(),
      origin: { ...HOST_ORIGIN, doc: declaration.docs.get(name) },
      signature: {
        typeParameters: parameters,
        constraints: [{ class: symbol, args: parameters }],
        lists: [parametersOf({ form })],
        result: typeOfForm(form.result),
      },
      implementation: { kind: "method", class: symbol, index: methods.length },
    });
  }
  classSymbols.set(declaration, symbol);
  return symbol;
}

export function instanceSymbols(
  { target, form, methods }: InstanceDeclaration,
  generation: Generation,
): HostInstanceSymbols {
  const owner = target instanceof ClassDeclaration ? classSymbol(target) : standardClass(target);
  const type = typeOfForm(form);
  const title = `${owner.name}[${describeType(type)}]`;
  const symbols = new Map<string, FunctionSymbol>();
  for (const each of lineageOf(owner)) {
    for (const method of each.methods) {
      const code = fieldOf(methods, method.name);
      if (code === undefined) {
        if (each !== owner || each.defaults.has(method.name)) continue;
        throw declarationError(`The instance ${title} lacks the method \`${method.name}\`.`);
      }
      checkKind(code, "function", `The method \`${method.name}\` of ${title}`);
      symbols.set(
        method.name,
        methodSymbol(each, method, type, (code as HostCode).bind(methods), generation),
      );
    }
  }
  const isLiteral = Object.getPrototypeOf(methods) === Object.prototype;
  const stray = Object.entries(methods).find(
    ([name, code]) => typeof code === "function" && !symbols.has(name),
  );
  if (isLiteral && stray)
    throw declarationError(`The class ${owner.name} has no method ${quoted(stray[0])}.`);
  return { class: owner, type, methods: symbols };
}

function standardClass(name: unknown): ClassSymbol {
  const symbol =
    STANDARD_CLASSES.includes(name as string) && libraryDefinition(STANDARD_LIBRARY, "ava", name as string);
  if (symbol && symbol.kind === "class") return symbol;
  throw declarationError(
    `host.instance takes a class from host.typeClass, or one of ${alternatives(STANDARD_CLASSES)}, but was given ${describeFound(name)}.`,
  );
}

/** A class and its superclasses. */
function lineageOf(symbol: ClassSymbol): ClassSymbol[] {
  return [...new Set([symbol, ...symbol.parents.flatMap((parent) => lineageOf(parent.class))])];
}

function methodSymbol(
  owner: ClassSymbol,
  method: FunctionSymbol,
  type: Type,
  code: HostCode,
  generation: Generation,
): FunctionSymbol {
  const { signature, name } = method;
  const parameters = signature.typeParameters.slice(0, owner.parameters.length);
  const substitution = substitutionOf(
    parameters,
    parameters.map(() => type),
  );
  const lists = signature.lists.map((list) =>
    list.map((each) => ({ ...each, type: substitute(each.type, substitution) })),
  );
  const result = substitute(signature.result, substitution);
  const form: FunctionForm = {
    kind: "function",
    parameters: lists.flat().map((parameter) => formOfType(parameter.type)),
    result: (owner.origin.owner === "library" && LOOSE_RESULTS.get(name)) || formOfType(result),
  };
  return implemented(name, lists, result, new FunctionDeclaration(form, code, false), generation);
}

function implemented(
  name: string,
  lists: readonly (readonly Parameter[])[],
  result: Type,
  declaration: FunctionDeclaration,
  generation: Generation,
): HostFunctionSymbol {
  return {
    kind: "function",
    name,
    origin: { ...HOST_ORIGIN, doc: declaration.docs?.whole },
    signature: { typeParameters: [], constraints: [], lists, result },
    implementation: { kind: "host", hasNames: declaration.names !== undefined },
    form: declaration.form,
    builtin: memo(() => {
      const builtin = meteredBuiltin({ fuel: 1, run: tiered(name, declaration, generation) });
      builtinForms.set(builtin, declaration.form);
      return builtin;
    }),
  };
}

/** A declared function, whose conversions become generated code once it is hot. */
function tiered(name: string, declaration: FunctionDeclaration, generation: Generation): AvaFunction {
  const { form, code, withRun, names } = declaration;
  const cold = hostFunction(form, name, code, withRun, names);
  if (generation.jit === "off" || solid(form.result).kind === "io") return cold;
  let callsLeft = callsUntilGenerated(generation);
  let call = cold;
  return (meter, depth, ...args) => {
    if (callsLeft > 0 && --callsLeft === 0) call = generateHostCall(name, declaration, generation) ?? cold;
    return call(meter, depth, ...args);
  };
}

function parametersOf({
  form,
  names,
  docs,
}: Pick<FunctionDeclaration, "form" | "names" | "docs">): Parameter[] {
  return form.parameters.map((own, index) => ({
    name: names?.[index]?.normalize() ?? `arg${index + 1}`,
    type: typeOfForm(own),
    mode: "plain",
    // Leaving out an option of the array form would change which calls spread a tuple.
    fallback: names && solid(own).kind === "option" ? LEFT_OUT : fallbackOf(own),
    doc: docs?.parameters[index],
  }));
}
