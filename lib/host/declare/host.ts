/** What a host gives to scripts: values, functions, effects, classes and instances. */

import type { TypeParameter } from "../../model/types.js";
import type { Form } from "../forms/form.js";
import { HostFailure, type FunctionForm, type HostCode, type HostRun } from "../forms/function.js";
import { declarationError } from "../run/errors.js";
import { describeFound } from "../run/words.js";
import type { ClassMethods, Self, SelfInput, StandardMethods } from "./class-types.js";
import {
  checkKind,
  descriptorOf,
  docOf,
  entriesOf,
  formOf,
  type Descriptor,
  type Fields,
  type Implementation,
  type InferEach,
  type Input,
  type Merged,
  type Returned,
} from "./descriptor.js";
import { declareParameters } from "./parameters.js";

/**
 * A constant for an engine's `values`, from `host.value`.
 * @public
 */
export interface HostValue {
  /** Tells it from the other declarations. */
  readonly kind: "value";
}

/**
 * A function for an engine's `functions`, from `host.fn` or `host.effect`.
 * @public
 */
export interface HostFunction {
  /** Tells it from the other declarations. */
  readonly kind: "function";
}

/**
 * A class for an engine's `classes`, from `host.typeClass`.
 * @public
 */
export interface HostClass<Methods = unknown> {
  /** Tells it from the other declarations. */
  readonly kind: "class";
  /** The name by which scripts know it. */
  readonly name: string;
  /** Exists only for TypeScript. */
  readonly "~methods"?: Methods;
}

/**
 * An instance for an engine's `instances`, from `host.instance`.
 * @public
 */
export interface HostInstance {
  /** Tells it from the other declarations. */
  readonly kind: "instance";
}

/**
 * The type of `host`.
 * @public
 */
export interface Host {
  /** A constant. It is checked and copied when the engine is made. */
  value<D extends Descriptor>(type: D, value: Input<D>, options?: { readonly doc?: string }): HostValue;

  /** A function that scripts call like any other. An exception from it ends the run with `host-error`. */
  fn<const Parameters extends readonly Descriptor[], Result extends Descriptor>(
    parameters: Parameters,
    result: Result,
    code: Implementation<InferEach<Parameters>, Returned<Result>>,
    options?: { readonly doc?: string; readonly withRun?: false },
  ): HostFunction;
  /** A function that gets the run before its declared arguments. */
  fn<const Parameters extends readonly Descriptor[], Result extends Descriptor>(
    parameters: Parameters,
    result: Result,
    code: (run: HostRun, ...args: InferEach<Parameters>) => Returned<Result>,
    options: { readonly doc?: string; readonly withRun: true },
  ): HostFunction;
  /** A function with named parameters, which its code gets as one object. Scripts may leave out defaults and options. */
  fn<Parameters extends Fields, Result extends Descriptor>(
    parameters: Parameters,
    result: Result,
    code: Implementation<[args: Merged<InferEach<Parameters>>], Returned<Result>>,
    options?: { readonly doc?: string; readonly withRun?: false },
  ): HostFunction;
  /** A function that gets the run, and then the object of its named parameters. */
  fn<Parameters extends Fields, Result extends Descriptor>(
    parameters: Parameters,
    result: Result,
    code: (run: HostRun, args: Merged<InferEach<Parameters>>) => Returned<Result>,
    options: { readonly doc?: string; readonly withRun: true },
  ): HostFunction;

  /**
   * A function that may wait, and whose failures a script can handle: its result is an `IO`. It fails with the thrown
   * message as a `String`, unless `error` declares another type for `throw host.failure(value)`.
   */
  effect<const Parameters extends readonly Descriptor[], Result extends Descriptor>(
    parameters: Parameters,
    result: Result,
    code: Implementation<InferEach<Parameters>, Returned<Result> | PromiseLike<Returned<Result>>>,
    options?: { readonly doc?: string; readonly error?: Descriptor; readonly withRun?: false },
  ): HostFunction;
  /** An effect that gets the run before its declared arguments. */
  effect<const Parameters extends readonly Descriptor[], Result extends Descriptor>(
    parameters: Parameters,
    result: Result,
    code: (run: HostRun, ...args: InferEach<Parameters>) => Returned<Result> | PromiseLike<Returned<Result>>,
    options: { readonly doc?: string; readonly error?: Descriptor; readonly withRun: true },
  ): HostFunction;
  /** An effect with named parameters, which its code gets as one object. */
  effect<Parameters extends Fields, Result extends Descriptor>(
    parameters: Parameters,
    result: Result,
    code: Implementation<
      [args: Merged<InferEach<Parameters>>],
      Returned<Result> | PromiseLike<Returned<Result>>
    >,
    options?: { readonly doc?: string; readonly error?: Descriptor; readonly withRun?: false },
  ): HostFunction;
  /** An effect that gets the run, and then the object of its named parameters. */
  effect<Parameters extends Fields, Result extends Descriptor>(
    parameters: Parameters,
    result: Result,
    code: (
      run: HostRun,
      args: Merged<InferEach<Parameters>>,
    ) => Returned<Result> | PromiseLike<Returned<Result>>,
    options: { readonly doc?: string; readonly error?: Descriptor; readonly withRun: true },
  ): HostFunction;

  /** What an effect throws to fail with a value of its `error` type. */
  failure(value: unknown): Error;

  /** A class of the host's own. Scripts can call its methods, use it as a constraint and add instances. */
  typeClass<Methods extends Readonly<Record<string, Descriptor<(...args: never) => unknown, unknown>>>>(
    name: string,
    methods: (self: Descriptor<Self, SelfInput>) => Methods,
  ): HostClass<{ [K in keyof Methods]: Input<Methods[K]> }>;

  /** An instance of a standard class, for a named record, an enum or an opaque type. */
  instance<Name extends keyof StandardMethods<unknown, unknown>, Out, In>(
    className: Name,
    type: Descriptor<Out, In>,
    methods: NoInfer<StandardMethods<Out, In>[Name]>,
  ): HostInstance;
  /** An instance of a class from `host.typeClass`. */
  instance<Methods, Out, In>(
    hostClass: HostClass<Methods>,
    type: Descriptor<Out, In>,
    methods: NoInfer<ClassMethods<Methods, Out, In>>,
  ): HostInstance;
}

export class ValueDeclaration implements HostValue {
  readonly kind = "value";

  constructor(
    readonly form: Form,
    readonly value: unknown,
    readonly doc?: string | undefined,
  ) {}
}

export class FunctionDeclaration implements HostFunction {
  readonly kind = "function";

  constructor(
    readonly form: FunctionForm,
    readonly code: HostCode,
    readonly withRun: boolean,
    /** With them, the code takes its arguments as one object. */
    readonly names?: readonly string[] | undefined,
    readonly docs?: {
      readonly whole: string | undefined;
      readonly parameters: readonly (string | undefined)[];
    },
  ) {}
}

export class ClassDeclaration implements HostClass<never> {
  readonly kind = "class";
  readonly self: TypeParameter = { kind: "parameter", name: "A", arity: 0 };
  readonly methods: ReadonlyMap<string, FunctionForm>;
  readonly docs: ReadonlyMap<string, string | undefined>;

  constructor(
    readonly name: string,
    describe: (self: Descriptor<never, never>) => unknown,
  ) {
    const what = "the type of a class, outside that class";
    const self = descriptorOf({ kind: "barred", type: this.self, base: undefined, what, tag: undefined });
    const entries = entriesOf(describe(self), `The methods of ${name}`);
    this.docs = new Map(entries.map(([method, type]) => [method, docOf(type)]));
    this.methods = new Map(
      entries.map(([method, type]) => [method, functionFormOf(type, `${name}.${method}`)]),
    );
  }
}

export class InstanceDeclaration implements HostInstance {
  readonly kind = "instance";

  constructor(
    readonly target: unknown,
    readonly form: Form,
    readonly methods: object,
  ) {}
}

/**
 * Declares what scripts may use of the host.
 * @example
 * ```ts
 * createEngine({ functions: { in_eu: host.fn({ country: t.string }, t.boolean, ({ country }) => eu.has(country)) } });
 * ```
 * @public
 */
export const host: Host = Object.freeze<Host>({
  value: (type, value, options) =>
    new ValueDeclaration(
      formOf(type, "The type of host.value"),
      value,
      docIn(options, "host.value") ?? docOf(type),
    ),
  fn: (parameters: unknown, result: unknown, code: unknown, options?: FunctionOptions) =>
    declareFunction("host.fn", parameters, formOf(result, "The result of host.fn"), code, options),
  effect: (parameters: unknown, result: unknown, code: unknown, options?: FunctionOptions) => {
    const error =
      options?.error === undefined ? undefined : formOf(options.error, "The error of host.effect");
    const io: Form = { kind: "io", error, result: formOf(result, "The result of host.effect") };
    return declareFunction("host.effect", parameters, io, code, options);
  },
  failure: (value) => new HostFailure(value),
  typeClass: (name, methods) => {
    checkKind(name, "string", "The name of host.typeClass");
    checkKind(methods, "function", `The second argument of host.typeClass`);
    return new ClassDeclaration(name, methods);
  },
  instance: (target: unknown, type: unknown, methods: unknown) => {
    if (typeof methods !== "object" || methods === null) {
      throw declarationError(
        `The methods of host.instance must be an object, but found ${describeFound(methods)}.`,
      );
    }
    return new InstanceDeclaration(target, formOf(type, "The type of host.instance"), methods);
  },
});

export function functionFormOf(descriptor: unknown, owner: string): FunctionForm {
  const form = formOf(descriptor, `The type of ${owner}`);
  if (form.kind === "function") return form;
  throw declarationError(`The type of ${owner} must be a function, made with t.fn.`);
}

interface FunctionOptions {
  readonly doc?: string;
  readonly error?: unknown;
  readonly withRun?: boolean;
}

function declareFunction(
  maker: string,
  parameters: unknown,
  result: Form,
  code: unknown,
  options: FunctionOptions | undefined,
): FunctionDeclaration {
  checkKind(code, "function", `The third argument of ${maker}`);
  const { forms, names, docs } = declareParameters(parameters, maker);
  const form: Form = { kind: "function", parameters: forms, result };
  return new FunctionDeclaration(form, code as HostCode, options?.withRun === true, names, {
    whole: docIn(options, maker),
    parameters: docs,
  });
}

function docIn(options: Pick<FunctionOptions, "doc"> | undefined, maker: string): string | undefined {
  if (options?.doc !== undefined) checkKind(options.doc, "string", `The doc of ${maker}`);
  return options?.doc;
}
