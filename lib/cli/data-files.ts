/** Opens the file of an `--input`, and tells from its first lines whether it is one JSON document, JSON Lines or CSV. */

import { InputError } from "../diagnostics/input-error.js";
import type { SourceFile } from "../diagnostics/source.js";
import { linesOf, type Line } from "./data-lines.js";
import { decode } from "./encodings.js";
import { chunksOf, nameOf } from "./files.js";
import type { Terminal } from "./terminal.js";

export type Data =
  | { readonly kind: "document"; readonly source: SourceFile }
  | { readonly kind: "lines"; readonly name: string; readonly batches: AsyncIterable<readonly Line[]> };

/** Enough to get past a title above a table. */
const LINES_TO_JUDGE_BY = 6;

/** `cannotWait` is for a stream whose second line may come only once the first has been answered. */
export async function openData(path: string, terminal: Terminal, cannotWait: boolean): Promise<Data> {
  const name = nameOf(path);
  const chunks = chunksOf(path, terminal);
  let kept: Uint8Array[] | undefined = [];
  async function* keeping(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      kept?.push(chunk);
      yield chunk;
    }
  }
  const batches = linesOf(name, keeping());
  let head: Line[] = [];
  const hasLines = async (count: number): Promise<boolean> => {
    while (head.length < count) {
      const { value } = await batches.next();
      if (!value) return false;
      head = head.concat(value);
    }
    return true;
  };

  const isNamedLines = /\.(?:jsonl|ndjson|jsonlines|ldjson)$/i.test(path);
  let isLines: boolean;
  if (!(await hasLines(1))) isLines = isNamedLines;
  else if (isValue(head[0]) && !(TABLE_NAME.test(path) && !isContainer(head[0])))
    isLines = cannotWait || (await hasLines(2));
  else {
    await hasLines(LINES_TO_JUDGE_BY);
    isLines = hasBadStart(head, isNamedLines);
    if (!isLines) refuseTable(name, head.slice(0, LINES_TO_JUDGE_BY));
  }
  if (isLines) {
    kept = undefined;
    return { kind: "lines", name, batches: continued(head, batches) };
  }
  for await (const chunk of chunks) kept.push(chunk);
  return { kind: "document", source: { name, text: decode(name, Buffer.concat(kept)) } };
}

async function* continued(
  head: readonly Line[],
  rest: AsyncIterable<Line[]>,
): AsyncGenerator<readonly Line[]> {
  yield head;
  yield* rest;
}

function isValue(line: Line | undefined): boolean {
  try {
    JSON.parse(line?.text ?? "");
    return line?.isDamaged === false;
  } catch {
    return false;
  }
}

function isContainer(line: Line | undefined): boolean {
  return /^\s*[{[]/.test(line?.text ?? "");
}

/** JSON Lines whose first is broken. No document has two whole values on end, but one that opens alone may lack a comma. */
function hasBadStart(head: readonly Line[], isNamedLines: boolean): boolean {
  if (/^\s*[{[]\s*$/.test(head[0]?.text ?? "")) return false;
  const isWhole = head.slice(0, LINES_TO_JUDGE_BY).map((line) => isContainer(line) && isValue(line));
  if (isWhole.some((each, index) => each && isWhole[index + 1] === true)) return true;
  return isNamedLines && head.length < LINES_TO_JUDGE_BY && isWhole.at(-1) === true;
}

const TABLE_NAME = /\.[ct]sv$/i;
const SEPARATORS = new Map([
  ["\t", "CSV with tabs (TSV)"],
  [";", "CSV with semicolons"],
  [",", "CSV"],
  ["|", "CSV with bars"],
]);

/** A table's rows have as many separators as each other, outside quotes. */
function refuseTable(name: string, head: readonly Line[]): void {
  if (isContainer(head[0]) || (head.length === 1 && isValue(head[0]))) return;
  const rows = head.map(({ text }) => text.replace(/"[^"]*"/g, ""));
  const [, format = TABLE_NAME.test(name) ? "CSV" : undefined] =
    [...SEPARATORS].find(([separator]) => {
      const counts = rows.map((row) => row.split(separator).length);
      const isEven = counts.some((count, index) => count > 1 && count === counts[index + 1]);
      return isEven && !rows.some((row) => /^\s*(?:[{[]|:)/.test(row));
    }) ?? [];
  if (format === undefined) return;
  throw new InputError(
    `${name} is ${format}, and an input must be JSON or JSON Lines. Convert it first, with an object for each row, as Miller does: \`mlr --icsv --ojson cat FILE\`.`,
  );
}
