/** From source text and the host's declarations to diagnostics and a checked program. */

import { Diagnostics, type Diagnostic } from "../diagnostics/diagnostic.js";
import type { SourceFile, Span } from "../diagnostics/source.js";
import { constraintOn } from "../model/classes.js";
import type { Library } from "../model/library-entries.js";
import type { CheckedProgram } from "../model/program.js";
import { curriedType } from "../model/signatures.js";
import { DECIMAL } from "../model/standard-types.js";
import type { Definition } from "../model/symbols.js";
import type { FunctionType, Type } from "../model/types.js";
import { isStackOverflow } from "../runtime/limits/fault.js";
import { PRINCIPAL_METHOD } from "../runtime/values/dictionary.js";
import { memo } from "../support/memo.js";
import { unifierFor } from "./annotations/resolve-type.js";
import { isEvidence, Solver } from "./classes/solver.js";
import { checkBody, Exports } from "./declare/entries.js";
import { hostTakesFunctions } from "./declare/host-callbacks.js";
import { declareHost, type HostDeclarations } from "./declare/host.js";
import { registerInstances } from "./declare/instances.js";
import { openLibrary } from "./declare/library-entry.js";
import { FileDeclarations } from "./declare/script.js";
import { reportIfUnused, verifyDefinition, verifyInstances } from "./declare/verify.js";
import type { Observer } from "./expressions/observer.js";
import { allowanceFor, BASE_STEPS, Budget, LimitReached } from "./inference/budget.js";
import { withFixes } from "./repairs/fixes.js";
import { Trials, type Outcome } from "./repairs/trials.js";
import { Checker } from "./scope/checker.js";
import { loadModules, resolveImports, type Module } from "./scope/modules.js";
import type { UsageNotes } from "./scope/usage-notes.js";

export interface CheckRequest {
  readonly library: Library;
  /** More namespaces that scripts may import. */
  readonly extensions: readonly Library[];
  readonly host: HostDeclarations;
  readonly source: SourceFile;
  readonly modules: readonly SourceFile[];
  readonly inputs: ReadonlyMap<string, Type>;
  /** Those that nobody declared, which stand for their plain values as a path into Json does. */
  readonly plainInputs?: ReadonlySet<string>;
  readonly inputDocs?: ReadonlyMap<string, string | undefined>;
  readonly output: Type | undefined;
  readonly observer?: Observer;
  /** The tag of the record, case or effect named at a span, for a REPL, whose values outlive one check. */
  readonly tagFor?: (name: Span) => number;
  /** Whether a `Ref` can reach the program although it names none. */
  readonly mayMeetRefs?: boolean;
  /** Makes every warning an error. */
  readonly isStrict?: boolean;
  readonly exports: ReadonlyMap<string, FunctionType>;
  readonly limits: {
    readonly sourceLength: number;
    readonly nesting: number;
    readonly checkSteps: number | undefined;
  };
}

export interface CheckResult {
  readonly diagnostics: Diagnostic[];
  /** Undefined if there is an error. */
  readonly program: CheckedProgram | undefined;
}

/** Even a short script may use the instances that are derived for all of its host's types. */
const BASE_SIZE = 2_000_000;

/** Never throws for any source. */
export function checkProgram(request: CheckRequest): CheckResult {
  const outcome = checkCompatibly(request);
  const { diagnostics, program } = outcome;
  if (diagnostics.length === 0) return { diagnostics, program };
  const { observer, tagFor, ...plain } = request;
  const recheck = (edited: SourceFile): Outcome =>
    checkCompatibly(
      edited.name === request.source.name
        ? { ...plain, source: edited }
        : { ...plain, modules: plain.modules.map((file) => (file.name === edited.name ? edited : file)) },
    );
  const sources = [request.source, ...request.modules];
  // The tools that observe a check show no fixes.
  const found = withFixes(
    outcome,
    sources,
    new Trials(recheck, observer ? 0 : request.limits.checkSteps),
  ).map((each) => outcome.usageNotes.appendedTo(each));
  if (request.isStrict !== true) return { diagnostics: found, program };
  return { diagnostics: found.map((each) => ({ ...each, severity: "error" })), program: undefined };
}

interface Pass extends CheckResult, Omit<Outcome, "diagnostics"> {
  readonly hasKeptFields: boolean;
  readonly usageNotes: UsageNotes;
}

/** A script may rely on a join of records having only their common fields. If so it gets that, with a warning. */
function checkCompatibly(request: CheckRequest): Pass {
  const first = checkOnce(request, true);
  if (first.program || !first.hasKeptFields) return first;
  const { observer, ...unobserved } = request;
  const second = checkOnce(unobserved, false);
  return { ...(second.program ? second : first), steps: first.steps + second.steps };
}

function checkOnce(request: CheckRequest, keepsFields: boolean): Pass {
  const { limits, source } = request;
  const diagnostics = new Diagnostics();
  const budget = new Budget(limits.checkSteps ?? BASE_STEPS, limits.nesting);
  const checker = new Checker(openLibrary(request.library), diagnostics, budget, request.observer);
  checker.tagFor = request.tagFor;
  checker.keepsFields = keepsFields;
  let program: CheckedProgram | undefined;
  try {
    const isHostName = (name: string): boolean =>
      request.inputs.has(name) ||
      request.host.definitions.some(
        ({ name: own = "" }) => own.startsWith(name) && own.split(".", 1)[0] === name,
      );
    const modules = loadModules(checker, source, request.modules, limits, isHostName);
    const allowance = modules.reduce((sum, { tree }) => sum + allowanceFor(tree.source.text), 0);
    if (limits.checkSteps === undefined) budget.grant(allowance);
    const maxSize = BASE_SIZE + Math.max(allowance, limits.checkSteps ?? 0);
    program = checkModules(checker, modules, request, maxSize);
    // What the host asks for later is small, and must not fail for what the script has spent.
    budget.grant(Infinity);
  } catch (thrown) {
    if (!(thrown instanceof LimitReached) && !isStackOverflow(thrown)) throw thrown;
    reportLimit(checker, thrown instanceof LimitReached ? thrown.code : "too-deep", {
      source,
      start: 0,
      end: 0,
    });
  }
  return {
    diagnostics: diagnostics.list(),
    program: diagnostics.errorCount === 0 ? program : undefined,
    suggestions: diagnostics.suggestions,
    steps: budget.spent,
    hasKeptFields: checker.hasKeptFields,
    usageNotes: checker.usageNotes,
  };
}

/** A definition of the standard library. It is the same object for the life of the process. */
export function libraryDefinition(library: Library, namespace: string, name: string): Definition | undefined {
  return openLibrary(library).find(namespace, name)[0];
}

function checkModules(
  checker: Checker,
  modules: readonly Module[],
  request: CheckRequest,
  maxSize: number,
): CheckedProgram | undefined {
  const [entry] = modules;
  if (!entry) return undefined;
  const { diagnostics, library } = checker;
  const isWellFormed = diagnostics.errorCount === 0;
  checker.mayLackInstances = !isWellFormed && modules.some(({ tree }) => tree.mayLackInstances);
  const hostFamilies = declareHost(checker, request.host);
  const files = modules.map((module) => new FileDeclarations(module));
  const sources = { scripts: checker.namespaces, extensions: request.extensions };
  if (files.some((file) => file.hasExtensions)) {
    checker.areEnumsComplete = false;
    for (const module of modules) resolveImports(module, sources, true);
    for (const file of files) file.declareExtensions();
    checker.areEnumsComplete = true;
  }
  for (const module of modules) resolveImports(module, sources, false);
  const families = [...hostFamilies, ...files.flatMap((file) => file.declareInstances())];
  registerInstances(families);

  noteBodyNames(checker, entry, request.inputs);
  const declared = files.flatMap((file) => file.declared);
  for (const definition of declared) verifyDefinition(checker, definition);
  for (const family of families) verifyInstances(checker, family);
  for (const { tree } of modules.slice(1)) {
    const statement = tree.body.statements.find(({ kind }) => kind !== "error");
    if (statement)
      diagnostics.error(
        "misplaced",
        statement.span,
        "An imported file holds only definitions, and this is a statement.",
        "Move it into a function.",
      );
  }
  const body = checkBody(entry, request.inputs, request.output, request.plainInputs, request.inputDocs);
  const exports = new Exports(entry, files[0]?.declared ?? [], isWellFormed ? request.exports : new Map());
  // A misspelt name may be the very use that seems to be missing.
  if (isWellFormed && !diagnostics.has("unknown-name"))
    for (const definition of declared) reportIfUnused(checker, definition);

  return {
    body,
    exports: exports.functions,
    sources: new Set(modules.map(({ tree }) => tree.source)),
    maxSize,
    usesRef: checker.usesRef || request.mayMeetRefs === true,
    hostTakesFunctions: memo(() => {
      const exported = [...exports.functions.values()].map(({ signature }) => curriedType(signature));
      return hostTakesFunctions(
        request.host.definitions,
        [...request.inputs.values()],
        [...exported, body.result],
      );
    }),
    decimalEquality: () => {
      const [instance] = library.instances(library.class("Eq"), DECIMAL.symbol);
      const method = instance?.methods.at(PRINCIPAL_METHOD);
      if (!method) throw new Error("The standard library cannot compare decimals.");
      return method.function;
    },
    entry: (name, argumentCount) => exports.entry(name, argumentCount),
    isSameType: (a, b) => {
      const unifier = unifierFor(entry.scope.top);
      return unifier.fits(a, b) && unifier.fits(b, a);
    },
    showEvidence: (type) => {
      const goal = constraintOn(library.class("Show"), type);
      const outcome = new Solver(entry.scope.top, []).solve(goal, { isFinal: true });
      return isEvidence(outcome) ? outcome : undefined;
    },
    keyEvidence: (type) => {
      const solver = new Solver(entry.scope.top, []);
      const [eq, hash] = ["Eq", "HashCode"].map((name) =>
        solver.solve(constraintOn(library.class(name), type), { isFinal: true, allowsNamed: false }),
      );
      return eq && hash && isEvidence(eq) && isEvidence(hash) ? [eq, hash] : undefined;
    },
  };
}

function noteBodyNames({ bodyNames }: Checker, { tree }: Module, inputs: ReadonlyMap<string, Type>): void {
  for (const name of inputs.keys()) bodyNames.add(name);
  for (const statement of tree.body.statements) {
    if ((statement.kind === "let" || statement.kind === "bind") && statement.pattern.kind === "binding")
      bodyNames.add(statement.pattern.name.text);
  }
}

function reportLimit(
  { diagnostics, current, budget }: Checker,
  code: LimitReached["code"],
  start: Span,
): void {
  const { description = "this script", span = start } = current ?? {};
  if (code === "too-deep") {
    const message = `The types or expressions of ${description} nest too deeply: the limit is ${budget.nesting} levels.`;
    diagnostics.error(code, span, message, "Break it into smaller named parts.");
  } else {
    diagnostics.error(
      code,
      span,
      `Checking ${description} takes too much work.`,
      "Look for a type that doubles in size, or split up a large `match`.",
    );
  }
}
