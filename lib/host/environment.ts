/**
 * An engine's declarations, checked and copied once, and the request to the checker that they and a script make.
 * Unless it has instances, or constants with keys that are not strings, making one parses nothing.
 */

import type { CheckRequest } from "../check/index.js";
import type { SourceFile } from "../diagnostics/source.js";
import { CodeCache } from "../jit/cache.js";
import type { Library } from "../model/library-entries.js";
import { IO } from "../model/standard-types.js";
import type { Definition } from "../model/symbols.js";
import { freshVariable, functionType, named, type FunctionType, type NamedType } from "../model/types.js";
import { Fault } from "../runtime/limits/fault.js";
import type { RunSettings } from "../runtime/limits/meter.js";
import type { Value } from "../runtime/values/values.js";
import { STANDARD_LIBRARY } from "../stdlib/index.js";
import { memo } from "../support/memo.js";
import { checkDistinct, checkDottedNames, checkTypeName, checkValueName } from "./boundary/names.js";
import { checkKind, docOf, entriesOf, formOf, formsOf, listOf } from "./declare/descriptor.js";
import {
  ClassDeclaration,
  FunctionDeclaration,
  functionFormOf,
  InstanceDeclaration,
  ValueDeclaration,
} from "./declare/host.js";
import { NamedTypes } from "./declare/named-types.js";
import type { Results } from "./declare/result-types.js";
import type { CompileOptions, EngineOptions } from "./engine-options.js";
import { libraryOf } from "./extension.js";
import { documentType, HOST_ORIGIN } from "./forms/docs.js";
import { solid, type Form } from "./forms/form.js";
import { yieldOf, type FunctionForm } from "./forms/function.js";
import { UNDECLARED_JSON } from "./forms/json-reading.js";
import { fromHost, readerOf } from "./forms/reading.js";
import { typeOfForm } from "./forms/types.js";
import {
  classSymbol,
  constantSymbol,
  functionSymbol,
  instanceSymbols,
  type HostInstanceSymbols,
} from "./host-symbols.js";
import { Program, type Runtime } from "./program.js";
import { BoundaryError, declarationError } from "./run/errors.js";
import {
  checkArgument,
  checkOption,
  checkOptionNames,
  DEFAULT_SETTINGS,
  DEFAULT_SOURCE_LENGTH,
  settingsWith,
  unlimited,
} from "./run/options.js";
import { Run, type Home } from "./run/run.js";
import { describeFound, quoted } from "./run/words.js";
import { translate } from "./translate.js";

/** What the host says of one script. */
export interface Contract {
  readonly environment: Environment;
  readonly source: SourceFile;
  /** By the host's spelling. */
  readonly inputs: ReadonlyMap<string, Form>;
  readonly inputDocs: ReadonlyMap<string, string | undefined>;
  readonly output: Form | undefined;
  readonly exports: ReadonlyMap<string, FunctionForm>;
  readonly isStrict: boolean;
  readonly results: Results;
}

export const DEFAULT_SCRIPT_NAME = "script.ava";

const ENGINE_OPTION_NAMES =
  "types values functions classes instances modules extensions limits strict results jit print clock cache".split(
    " ",
  );
const COMPILE_OPTION_NAMES = ["name", "inputs", "output", "exports", "strict", "results"];
const DEFAULT_CACHE_SIZE = 4_000_000;
const NO_SOURCE: SourceFile = { name: "<host>", text: "" };

export class Environment implements Runtime {
  readonly settings: RunSettings;
  readonly jit: Runtime["jit"];
  readonly cache: CodeCache;
  readonly constantForms: readonly Form[];
  readonly cacheSize: number;
  readonly limits: CheckRequest["limits"];
  readonly isStrict: boolean;
  private readonly results: Results;
  private readonly extensions: readonly Library[];
  private readonly modules: readonly SourceFile[];
  private readonly types = new NamedTypes();
  private readonly classes: readonly ClassDeclaration[];
  private readonly instances: readonly HostInstanceSymbols[];
  private readonly definitions: () => readonly Definition[];
  private readonly bare = memo(() => this.bareProgram());

  /** `options` are kept for the command, which makes engines that differ from a host's in their modules and limits. */
  constructor(readonly options: EngineOptions<Results>) {
    checkOptionNames("the options of an engine", options, ENGINE_OPTION_NAMES);
    const { limits, print, clock, jit = "auto", cache, strict = false, results = "native" } = options;
    checkStrict(strict);
    checkResults(results);
    this.results = results;
    this.isStrict = strict;
    checkOption("jit", jit, ["auto", "always", "off"].includes(jit), '"auto", "always" or "off"');
    this.jit = jit;
    this.cacheSize = cacheSizeOf(cache);
    this.cache = new CodeCache(this.cacheSize);
    this.settings = settingsWith(DEFAULT_SETTINGS, { limits, print, clock });
    this.limits = {
      sourceLength: limits?.sourceLength ?? DEFAULT_SOURCE_LENGTH,
      nesting: this.settings.nesting,
      checkSteps: limits?.checkSteps,
    };
    this.extensions = extensionsOf(options.extensions ?? []);
    this.modules = modulesOf(options.modules ?? {});

    const values = namedDeclarations(options, "values", ValueDeclaration);
    const functions = namedDeclarations(options, "functions", FunctionDeclaration);
    const instances = listedDeclarations(options, "instances", InstanceDeclaration);
    const classes = listedDeclarations(options, "classes", ClassDeclaration);
    const mentioned = instances
      .map(({ target }) => target)
      .filter((target) => target instanceof ClassDeclaration);
    this.classes = [...new Set([...classes, ...mentioned])];
    const methods = this.classes.flatMap((each) => [...each.methods]);
    const valueNames = [...values, ...functions].map(([name]) => name);
    const methodNames = methods.map(([name]) => name);
    checkDottedNames(valueNames, methodNames);
    for (const name of methodNames) checkValueName(name, "a value, a function or a method");
    checkDistinct([...valueNames, ...methodNames], "the engine's values, functions and methods");

    for (const [index, form] of formsOf(options.types ?? [], "`types`").entries())
      this.types.add(documentType(form, docOf(options.types?.[index])));
    for (const [, { form }] of [...values, ...functions]) this.types.add(form);
    for (const [, form] of methods) this.types.add(form);
    for (const { form } of instances) this.types.add(form);
    for (const { name } of this.classes) checkTypeName(name, "a class");
    checkDistinct(
      [...this.types.names, ...this.classes.map(({ name }) => name)],
      "the engine's types and classes",
    );

    this.instances = instances.map((instance) => instanceSymbols(instance, this));
    if (instances.length > 0) this.bare();
    for (const [name, { form, names }] of functions) {
      for (const [index, own] of form.parameters.entries())
        this.copyDefault(own, `The default of \`${names?.[index] ?? `arg${index + 1}`}\` in \`${name}\``);
    }
    for (const form of this.types.defaults) this.copyDefault(form);
    this.constantForms = [...values.map(([, { form }]) => form), ...this.types.defaults];
    const constants = values.map(([name, declaration]) => ({
      name: name.normalize(),
      declaration,
      value: this.constant(name, declaration),
    }));
    this.definitions = memo(() => [
      ...this.typeDefinitions(),
      ...constants.map(({ name, declaration, value }) => constantSymbol(name, declaration, value)),
      ...functions.map(([name, declaration]) => functionSymbol(name.normalize(), declaration, this)),
    ]);
  }

  /** Throws for a mistake in `options`, and for nothing in `source`. */
  contractOf(source: string, options: CompileOptions): Contract {
    checkArgument("source", source, "string");
    checkOptionNames("the options of a script", options, COMPILE_OPTION_NAMES);
    const { name = DEFAULT_SCRIPT_NAME, inputs = {}, output, exports = {}, strict = this.isStrict } = options;
    const { results = this.results } = options;
    checkStrict(strict);
    checkResults(results);
    checkArgument("name", name, "string");
    const inputEntries = entriesOf(inputs, "`inputs`");
    const inputNames = inputEntries.map(([input]) => input);
    for (const input of inputNames) {
      if (!isInputName(input)) throw declarationError(`${quoted(input)} cannot be the name of an input.`);
    }
    checkDistinct(inputNames, "the inputs");
    return {
      environment: this,
      source: { name, text: source },
      isStrict: strict,
      results,
      inputs: new Map(
        inputEntries.map(([input, type]) => [input, formOf(type, `The input ${quoted(input)}`)]),
      ),
      inputDocs: new Map(inputEntries.map(([input, type]) => [input.normalize(), docOf(type)])),
      output: output === undefined ? undefined : yieldOf(formOf(output, "`output`")),
      exports: new Map(
        entriesOf(exports, "`exports`").map(([each, type]) => [
          each,
          functionFormOf(type, `the export ${quoted(each)}`),
        ]),
      ),
    };
  }

  requestFor({ source, inputs, inputDocs, output, exports, isStrict }: Contract): CheckRequest {
    const local = new NamedTypes(this.types);
    for (const form of [...inputs.values(), ...exports.values(), ...(output ? [output] : [])])
      local.add(form);
    for (const [name, form] of inputs) this.copyDefault(form, `The default of the input \`${name}\``);
    for (const form of local.defaults) this.copyDefault(form);
    const clash = this.classes.find(({ name }) => local.find(name.normalize()));
    if (clash) throw declarationError(`A type and a class are both named ${clash.name}.`);
    const extra = definitionsOf(local);
    return {
      library: STANDARD_LIBRARY,
      extensions: this.extensions,
      host: {
        definitions: extra.length === 0 ? this.definitions() : [...this.definitions(), ...extra],
        instances: this.instances,
      },
      source,
      modules: this.modules,
      inputs: new Map([...inputs].map(([name, form]) => [name.normalize(), typeOfForm(form)])),
      plainInputs: new Set(
        [...inputs].flatMap(([name, form]) => (form === UNDECLARED_JSON ? name.normalize() : [])),
      ),
      inputDocs,
      output: output && typeOfForm(output),
      exports: new Map([...exports].map(([name, form]) => [name.normalize(), exportType(form)])),
      limits: this.limits,
      isStrict,
    };
  }

  private typeDefinitions(): Definition[] {
    return [...definitionsOf(this.types), ...this.classes.map(classSymbol)];
  }

  /** The host's types and instances with no script, to find the mistakes in them and to key its constants. */
  private bareProgram(): Program {
    const { diagnostics, translation } = translate({
      source: NO_SOURCE,
      library: STANDARD_LIBRARY,
      extensions: this.extensions,
      host: { definitions: this.typeDefinitions(), instances: this.instances },
      modules: [],
      inputs: new Map(),
      output: undefined,
      exports: new Map(),
      limits: {
        sourceLength: DEFAULT_SOURCE_LENGTH,
        nesting: DEFAULT_SETTINGS.nesting,
        checkSteps: undefined,
      },
    });
    if (translation) return new Program(this, translation, NO_SOURCE);
    throw declarationError(
      `The engine's instances have a mistake. ${diagnostics.map((each) => each.message).join(" ")}`,
    );
  }

  /** Checks a default, and has it copied. */
  private copyDefault(form: Form, subject = "The value of t.default"): void {
    if (form.kind !== "defaulted" || form.copy) return;
    try {
      this.constant("default", { form, value: undefined });
    } catch (cause) {
      if (!(cause instanceof BoundaryError)) throw cause;
      throw declarationError(`${subject} does not fit its type. ${cause.message}`, { cause });
    }
  }

  /** The host's own constants are not a script's doing, so no run pays for them. */
  private constant(name: string, { form, value }: Pick<ValueDeclaration, "form" | "value">): Value {
    const settings = unlimited(this.settings.nesting);
    const home: Home = { settings, source: NO_SOURCE, sites: [], keying: (type) => this.bare().keying(type) };
    try {
      return fromHost(readerOf(form), value, new Run(home, settings), name);
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      if (thrown.code === "boundary") throw thrown.cause;
      throw declarationError(`The value ${name} cannot be converted. ${thrown.message}`, {
        cause: thrown.cause,
      });
    }
  }
}

/** An export whose error type the host left open may fail with anything. */
function exportType({ parameters, result }: FunctionForm): FunctionType {
  const known = solid(result);
  const isOpen = known.kind === "io" && known.error === undefined;
  return functionType(
    parameters.map(typeOfForm),
    isOpen ? named(IO, freshVariable(), typeOfForm(known.result)) : typeOfForm(result),
  );
}

function definitionsOf({ forms, aliases }: NamedTypes): Definition[] {
  return [
    ...forms.map((form) => (typeOfForm(form) as NamedType).symbol),
    ...aliases.map(([name, form]): Definition => ({
      kind: "synonym",
      name: name.normalize(),
      origin: HOST_ORIGIN,
      parameters: [],
      expansion: typeOfForm(form),
    })),
  ];
}

/** The options that hold declarations, and what makes those. */
const MAKERS = {
  values: "host.value",
  functions: "host.fn or host.effect",
  instances: "host.instance",
  classes: "host.typeClass",
};

type Option = keyof typeof MAKERS;
type Class<T> = abstract new (...args: never) => T;

function namedDeclarations<T>(
  options: EngineOptions<Results>,
  option: Option,
  type: Class<T>,
): [string, T][] {
  const entries = entriesOf(options[option] ?? {}, `\`${option}\``);
  return entries.map(([name, each]) => [name, declared(each, option, `.${name}`, type)]);
}

function listedDeclarations<T>(options: EngineOptions<Results>, option: Option, type: Class<T>): T[] {
  const list = listOf(options[option] ?? [], `\`${option}\``);
  return list.map((each, index) => declared(each, option, `[${index}]`, type));
}

function declared<T>(value: unknown, option: Option, step: string, type: Class<T>): T {
  if (value instanceof type) return value;
  throw declarationError(
    `\`${option}${step}\` must be made with ${MAKERS[option]}, but it is ${describeFound(value)}.`,
  );
}

function extensionsOf(extensions: unknown): Library[] {
  return [...new Set(listOf(extensions, "`extensions`").flat())].map((extension) => {
    const library = libraryOf(extension);
    if (library) return library;
    throw declarationError(
      `Each of \`extensions\` must be one such as \`regex\` from avascript/regex, but found ${describeFound(extension)}.`,
    );
  });
}

function modulesOf(modules: unknown): SourceFile[] {
  const entries =
    modules instanceof Map ? [...(modules as Map<string, unknown>)] : entriesOf(modules, "`modules`");
  return entries.map(([name, text]) => {
    checkKind(text, "string", `The source of the module ${quoted(name)}`);
    return { name, text: text as string };
  });
}

function checkStrict(strict: unknown): void {
  checkOption("strict", strict, typeof strict === "boolean", "true or false");
}

function checkResults(results: unknown): void {
  checkOption("results", results, results === "native" || results === "json", '"native" or "json"');
}

/** Whether a script could write it in backticks. */
export function isInputName(name: string): boolean {
  return /^[^`\r\n]+$/.test(name);
}

function cacheSizeOf(cache: EngineOptions["cache"]): number {
  if (cache === false) return 0;
  if (cache === true || cache === undefined) return DEFAULT_CACHE_SIZE;
  const isSize = typeof cache === "number";
  if (!isSize) checkArgument("cache", cache, "object");
  const size = isSize ? cache : (cache.maxSize ?? DEFAULT_CACHE_SIZE);
  checkOption(
    isSize ? "cache" : "cache.maxSize",
    size,
    Number.isInteger(size) && size >= 0,
    "a whole number from 0 up",
  );
  return size;
}
