/** From `--input`, `--schema`, `--untyped` and the host module to the types and the values of a script's inputs. */

import { InputError } from "../diagnostics/input-error.js";
import {
  declaredTyping,
  inferredTyping,
  noTyping,
  parseDocument,
  schemaTyping,
  type Json,
  type Typing,
} from "../host/input-typing.js";
import { AvaError, type Descriptor, type Fields } from "../index.js";
import { UsageError, type Invocation } from "./command.js";
import { openData, type Data } from "./data-files.js";
import { linesOf, type Line } from "./data-lines.js";
import { chunksOf, isFile, readSource } from "./files.js";

/** What a command does with its inputs: needs only their types, runs once on them, or can also run for each line. */
export type InputUse = "types" | "once" | "each line";

export interface Inputs {
  readonly inputs: Fields;
  /** Of all but `lines`. */
  readonly values: Readonly<Record<string, unknown>>;
  readonly lines: LineInput | undefined;
}

/** The input that is JSON Lines. */
export interface LineInput {
  readonly name: string;
  readonly typing: Typing;
  /** Whether lines that are yet to come may widen its type. */
  readonly mayWiden: boolean;
  readonly batches: AsyncIterable<readonly Entry[]>;
}

/** One line. `origin` is its file and number, as messages have them. */
export type Entry = { readonly number: number; readonly origin: string } & (
  { readonly json: Json } | { readonly json: undefined; readonly problem: string }
);

/** `paths` are the other files that the command will read. */
export async function openInputs(
  { flags, valuesOf, terminal, host }: Invocation,
  paths: readonly string[],
  use: InputUse,
  nesting: number | undefined,
): Promise<Inputs> {
  const files = namedFiles("input", valuesOf("input"));
  const schemas = namedFiles("schema", valuesOf("schema"));
  if ([...new Set(paths), ...files.values(), ...schemas.values()].filter((path) => path === "-").length > 1) {
    throw new UsageError("Standard input can be read only once. Put one of them in a file.");
  }
  const typings = new Map<string, Typing>();
  for (const name of files.keys())
    typings.set(name, flags.has("untyped") ? noTyping() : inferredTyping(name));
  const declared = new Map(Object.entries(host?.inputs ?? {}));
  for (const [name, descriptor] of declared) typings.set(name, declaredTyping(name, descriptor));
  const byPath = new Map<string, Typing>();
  for (const [name, path] of schemas) {
    if (declared.has(name))
      throw new UsageError(`The host module declares \`${name}\`, so it takes no \`--schema\`.`);
    if (use !== "types" && !files.has(name))
      throw new UsageError(
        `\`${name}\` has a schema, but no data. Give it some with \`--input ${name}=FILE\`.`,
      );
    // Two inputs of one schema have one type.
    const known = byPath.get(path)?.shape().descriptor;
    const typing = known ? declaredTyping(name, known) : schemaTyping(name, await readSource(path, terminal));
    byPath.set(path, typing);
    typings.set(name, typing);
  }

  const descriptors = new Map<string, Descriptor>();
  const values: [string, unknown][] = [];
  let lines: LineInput | undefined;
  let linesFile: string | undefined;
  // A stream comes last, when it is known whether another input has lines.
  const order = (path: string): number => (path === "-" ? 2 : isFile(path) ? 0 : 1);
  const queue = [...files].sort(([, a], [, b]) => order(a) - order(b));
  for (const [index, [name, path]] of queue.entries()) {
    const typing = typings.get(name) as Typing;
    const cannotWait = use === "each line" && !lines && index === queue.length - 1 && !isFile(path);
    const data = await openData(path, terminal, cannotWait);
    if (data.kind === "document") {
      const json = parseDocument(data.source, nesting);
      typing.add(json);
      const { descriptor, convert } = typing.shape();
      descriptors.set(name, descriptor);
      values.push([name, convert(json, data.source.name)]);
      continue;
    }
    if (use === "once")
      throw new InputError(`${data.name} is JSON Lines, which only \`run\` and \`eval\` can run on.`);
    if (linesFile !== undefined)
      throw new InputError(`Both ${linesFile} and ${data.name} are JSON Lines, and only one input can be.`);
    linesFile = data.name;
    let batches = entriesOf(data, nesting);
    const isReadAhead = typing.isInferred && (use === "types" || isFile(path));
    if (isReadAhead) {
      await infer(typing, batches, use === "types");
      batches = entriesOf(
        { name: data.name, batches: linesOf(data.name, chunksOf(path, terminal)) },
        nesting,
      );
    }
    lines = { name, typing, mayWiden: typing.isInferred && !isReadAhead, batches };
  }
  const inputs = [...typings].map(
    ([name, typing]) => [name, descriptors.get(name) ?? typing.shape().descriptor] as const,
  );
  return { inputs: Object.fromEntries(inputs), values: Object.fromEntries(values), lines };
}

/** A run reports a bad line when it comes to it, so only a command that has no other chance `isLastPass`. */
async function infer(typing: Typing, batches: LineInput["batches"], isLastPass: boolean): Promise<void> {
  for await (const batch of batches) {
    for (const entry of batch) {
      if (entry.json) typing.add(entry.json);
      else if (isLastPass) throw new InputError(entry.problem);
    }
  }
}

async function* entriesOf(
  { name, batches }: Omit<Extract<Data, { kind: "lines" }>, "kind">,
  nesting: number | undefined,
): AsyncGenerator<Entry[]> {
  const entryOf = ({ number, text, isDamaged }: Line): Entry => {
    const origin = `${name}:${number}`;
    if (isDamaged) {
      const problem = `${origin}: This line is not valid UTF-8. Save the file as UTF-8.`;
      return { number, origin, json: undefined, problem };
    }
    try {
      return { number, origin, json: parseDocument({ name, text }, nesting, number) };
    } catch (thrown) {
      if (!(thrown instanceof AvaError)) throw thrown;
      return { number, origin, json: undefined, problem: thrown.message };
    }
  };
  for await (const batch of batches) yield batch.map(entryOf);
}

function namedFiles(flag: "input" | "schema", given: readonly string[]): Map<string, string> {
  const files = new Map<string, string>();
  for (const each of given) {
    const [, name, path] = /^([^=]+)=(.+)$/s.exec(each) ?? [];
    if (name === undefined || path === undefined) {
      const example = flag === "input" ? "order.json" : "order.schema.json";
      throw new UsageError(
        `\`--${flag}\` takes a name and a file, as in \`order=${example}\`, not \`${each}\`.`,
      );
    }
    if (files.has(name)) throw new UsageError(`The ${flag} \`${name}\` is given twice.`);
    files.set(name, path);
  }
  return files;
}
