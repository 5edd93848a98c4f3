/**
 * Runs your users' scripts, written in Ava: statically typed, sandboxed, and compiled to JavaScript.
 * Start with {@link createEngine}.
 * @packageDocumentation
 */

export { createEngine, type Engine } from "./host/engine.js";
export type { CompileOptions, EngineOptions, EvaluateOptions, ExportTypes } from "./host/engine-options.js";
export type { CallArguments, CallResult } from "./host/calls/call-types.js";
export type { RunArguments, Script, ScriptStats } from "./host/script.js";
export type { Actor, ActorExports, ActorOptions, ActorSnapshot } from "./host/actors/actor-types.js";
export type { AsJson, ExportsAs, ResultAs, Results } from "./host/declare/result-types.js";
export type { HostModule } from "./host/host-module.js";
export type { Extension } from "./host/extension.js";
export type { Limits, RunLimits, RunOptions, Usage } from "./host/run/options.js";

export { t, type Descriptors } from "./host/declare/t.js";
export type {
  Descriptor,
  DocumentedCase,
  Fields,
  Implementation,
  Infer,
  InferEach,
  Input,
  InputEach,
  InputFields,
  Json,
  JsonInput,
  Merged,
  None,
  OptionalKey,
  Returned,
  Sequence,
} from "./host/declare/descriptor.js";
export type { StandardJsonSchema, WithDefaults } from "./host/declare/schema/source.js";
export type { UntypedPart } from "./host/declare/schema/translate.js";

export {
  host,
  type Host,
  type HostClass,
  type HostFunction,
  type HostInstance,
  type HostValue,
} from "./host/declare/host.js";
export type {
  ClassMethods,
  MentionsSelf,
  Self,
  SelfInput,
  StandardMethods,
} from "./host/declare/class-types.js";
export type { HostRun } from "./host/forms/function.js";

export {
  AvaError,
  BoundaryError,
  CompileError,
  LimitError,
  RuntimeError,
  type TraceFrame,
} from "./host/run/errors.js";
export type { ErrorData } from "./host/run/error-data.js";
export { formatError } from "./host/run/format-error.js";
export type { LimitCode, PoolCode, RuntimeCode } from "./runtime/limits/fault.js";
export { formatDiagnostic } from "./diagnostics/format.js";
export type { DiagnosticCode } from "./diagnostics/codes.js";
export type { Diagnostic } from "./diagnostics/diagnostic.js";
export type { Fix, TextEdit } from "./diagnostics/fix.js";
export type { SourceSpan } from "./diagnostics/source.js";
