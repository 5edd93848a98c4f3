/**
 * `engine.evaluate`: scripts whose inputs are undeclared `Json`, compiled once and kept. A script is kept under its
 * source, with the options and those of the inputs that it names, so that no other input can cost it a compilation.
 */

import { LRUCache } from "lru-cache";
import { Diagnostics } from "../diagnostics/diagnostic.js";
import { nodesIn } from "../syntax/mentions.js";
import { parseFile } from "../syntax/parse.js";
import { dataKindOf, hasField, isObject, isPlainObject } from "./boundary/host-data.js";
import { descriptorOf } from "./declare/descriptor.js";
import type { CompileOptions, EvaluateOptions } from "./engine-options.js";
import { isInputName, type Environment } from "./environment.js";
import { UNDECLARED_JSON } from "./forms/json-reading.js";
import { CompileError } from "./run/errors.js";
import {
  checkArgument,
  checkOption,
  checkOptionNames,
  RUN_OPTION_NAMES,
  type RunOptions,
} from "./run/options.js";
import { withinStack } from "./run/stack.js";
import type { CompiledScript } from "./script.js";

type Choices = Pick<CompileOptions, "name" | "output" | "strict" | "results">;

/** What is kept for one source. */
interface Kept {
  readonly source: string;
  /** The names that could be inputs. Unknown until it is first given some. */
  readonly names: Names | undefined;
  /** The newest first. */
  readonly variants: readonly Variant[];
}

interface Names {
  /** Those in its code, and then its other words, which matter only to warnings, as the `x` of `"${x}"` does. */
  readonly all: readonly string[];
  readonly countInCode: number;
}

interface Variant extends Choices {
  /** Whether each of the names that matter to it is an input. */
  readonly presence: readonly boolean[];
  readonly script: CompiledScript;
}

const OPTION_NAMES = ["inputs", "name", "output", "strict", "results"];
const NO_CHOICES: Choices = {};
const MAX_VARIANTS = 16;
/** A compiled script counts as this many characters against the size of the cache. */
const SCRIPT_SIZE = { fixed: 1000, perCharacter: 10 };

export class Evaluator {
  private kept: LRUCache<string, Kept> | undefined = undefined;
  /** The newest entry of `kept`, which a loop over many inputs need not look up again. */
  private latest: Kept | undefined = undefined;
  private readonly json = descriptorOf(UNDECLARED_JSON);

  constructor(
    private readonly environment: Environment,
    private readonly compile: (source: string, options: CompileOptions) => CompiledScript,
  ) {}

  evaluate(method: "run" | "runAsync", source: string, options: EvaluateOptions | undefined): unknown {
    const inputs = options?.inputs;
    // Without options, a script reuses its last run.
    if (options === undefined || hasOnlyInputs(options))
      return this.scriptFor(source, inputs, NO_CHOICES)[method](inputs);
    checkOptionNames("the options of `evaluate`", options, [...OPTION_NAMES, ...RUN_OPTION_NAMES]);
    const { limits, signal, seed, print, clock, context, onFinish } = options;
    const ofRun = { limits, signal, seed, print, clock, context, onFinish } satisfies Record<
      keyof RunOptions,
      unknown
    >;
    return this.scriptFor(source, inputs, options)[method](inputs, ofRun);
  }

  private scriptFor(source: string, inputs: object | undefined, choices: Choices): CompiledScript {
    if (source !== this.latest?.source) this.latest = this.kept?.get(source);
    const kept = this.latest;
    if (kept && (inputs === undefined || (kept.names && isObject(inputs)))) {
      for (const variant of kept.variants)
        if (hasChoices(variant, choices) && hasPresence(variant, kept.names?.all, inputs))
          return variant.script;
    }
    return this.compileAndKeep(source, inputs, choices, kept);
  }

  private compileAndKeep(
    source: string,
    inputs: object | undefined,
    { name, output, strict, results }: Choices,
    kept: Kept | undefined,
  ): CompiledScript {
    checkArgument("source", source, "string");
    checkOption(
      "inputs",
      inputs,
      dataKindOf(inputs) === "object",
      "an object with a property for each input",
    );
    const choices = { name, output, strict, results };
    const compileWith = (names: readonly string[]): CompiledScript =>
      this.compile(source, {
        ...choices,
        inputs: Object.fromEntries(names.map((each) => [each, this.json])),
      });
    const names = kept?.names ?? (inputs && this.namesIn(source));
    const relevant =
      names?.all.slice(0, (strict ?? this.environment.isStrict) ? undefined : names.countInCode) ?? [];
    const presence = relevant.map((each) => inputs !== undefined && hasField(inputs, each));
    const named = relevant.filter((_, index) => presence[index]);
    let script: CompiledScript;
    try {
      script = compileWith(named);
    } catch (thrown) {
      if (!(thrown instanceof CompileError) || !inputs) throw thrown;
      // With them all, the message for a misspelt name can suggest one.
      const all = [...Object.keys(inputs).filter(isInputName), ...named];
      return compileWith([...new Map(all.map((each) => [each.normalize(), each])).values()]);
    }
    const earlier = kept && kept.names === names ? kept.variants.slice(0, MAX_VARIANTS - 1) : [];
    this.keep({ source, names, variants: [{ ...choices, presence, script }, ...earlier] });
    return script;
  }

  private keep({ source, names, variants }: Kept): void {
    this.latest = undefined;
    const { cacheSize } = this.environment;
    const each = SCRIPT_SIZE.fixed + SCRIPT_SIZE.perCharacter * source.length;
    const fitting = variants.slice(0, Math.floor(cacheSize / each));
    if (fitting.length === 0) return;
    this.kept ??= new LRUCache({ maxSize: Math.min(cacheSize, Number.MAX_SAFE_INTEGER) });
    this.kept.set(source, { source, names, variants: fitting }, { size: each * fitting.length });
  }

  /** A source that cannot be parsed has none, and compiling it says why. */
  private namesIn(text: string): Names {
    const { limits } = this.environment;
    if (text.length > limits.sourceLength) return { all: [], countInCode: 0 };
    const nodes = withinStack(
      () => nodesIn(parseFile({ name: "", text }, new Diagnostics(), limits).body.statements),
      () => [],
    );
    const inCode = asKeys(nodes.flatMap((node) => (node.kind === "name" ? node.text : [])));
    const words = asKeys(text.normalize().match(/[\p{ID_Start}_]\p{ID_Continue}*/gu) ?? []);
    return { all: [...new Set([...inCode, ...words])], countInCode: inCode.length };
  }
}

/** As the names of properties, they are quicker to look for than pieces of the source are. */
function asKeys(names: readonly string[]): string[] {
  return Object.keys(Object.fromEntries(names.map((name) => [name, 0])));
}

function hasOnlyInputs(options: unknown): boolean {
  if (!isObject(options) || !isPlainObject(options)) return false;
  for (const name in options) if (name !== "inputs") return false;
  return true;
}

function hasChoices(variant: Variant, { name, output, strict, results }: Choices): boolean {
  return (
    variant.name === name &&
    variant.output === output &&
    variant.strict === strict &&
    variant.results === results
  );
}

function hasPresence(
  { presence }: Variant,
  names: readonly string[] = [],
  inputs: object | undefined,
): boolean {
  for (let index = 0; index < presence.length; index++)
    if (presence[index] !== (inputs !== undefined && hasField(inputs, names[index] as string))) return false;
  return true;
}
