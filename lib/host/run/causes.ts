/**
 * The cause of an error as JSON, and back. Plain data stays as it is, and anything else becomes `{ $type, value }`.
 * Of an exception only the name, message, code and cause are kept, since its other properties often hold secrets.
 */

import { describeFound } from "./words.js";

/** How the package's own errors, which may be causes, are written and read. */
export interface OwnErrors {
  readonly write: (error: Error, writeCause: (cause: unknown) => unknown) => object | undefined;
  readonly read: (data: unknown) => unknown;
}

const MAX_DEPTH = 200;
const MAX_PARTS = 100_000;

/** Never throws. A part that cannot be kept, such as a function or a cycle, becomes a few words in angle brackets. */
export function writeCause(cause: unknown, own: OwnErrors): unknown {
  const open = new Set<unknown>();
  let parts = 0;
  const write = (value: unknown): unknown => {
    if (value === null || typeof value === "string" || typeof value === "boolean") return value;
    if (typeof value === "number") return Number.isFinite(value) ? value : tagged("number", String(value));
    if (typeof value === "bigint") return tagged("bigint", String(value));
    if (value === undefined) return tagged("undefined", null);
    if (typeof value !== "object") return `<${describeFound(value)}>`;
    if (open.has(value)) return "<a cycle>";
    if (open.size >= MAX_DEPTH || ++parts > MAX_PARTS) return "<too large>";
    open.add(value);
    try {
      return writeObject(value);
    } catch {
      return "<unreadable>";
    } finally {
      open.delete(value);
    }
  };
  const writeObject = (value: object): unknown => {
    if (Array.isArray(value)) return Array.from(value, write);
    if (value instanceof Date) return tagged("Date", value.toJSON());
    if (value instanceof Map) return tagged("Map", write([...value]));
    if (value instanceof Set) return tagged("Set", write([...value]));
    if (value instanceof Error) {
      const data = own.write(value, write);
      if (data) return { $type: "AvaError", ...data };
      const { name, message, code, cause } = value as Error & { code?: unknown };
      const kept = Object.entries({ name, message, code, cause }).filter(([, part]) => part !== undefined);
      return { $type: "Error", ...mapValues(Object.fromEntries(kept), write) };
    }
    if (ArrayBuffer.isView(value)) return write(Array.from(value as Uint8Array));
    return "$type" in value ? tagged("Object", mapValues(value, write)) : mapValues(value, write);
  };
  return write(cause);
}

/** Throws for what `writeCause` cannot have written. */
export function readCause(data: unknown, own: OwnErrors): unknown {
  const read = (part: unknown): unknown => readCause(part, own);
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map(read);
  if (!("$type" in data)) return mapValues(data, read);
  const { $type, value, ...rest } = data as { $type: unknown; value: never };
  switch ($type) {
    case "undefined":
      return undefined;
    case "number":
      return Number(value);
    case "bigint":
      return BigInt(value);
    case "Date":
      return new Date(String(value));
    case "Map":
      return new Map(read(value) as [unknown, unknown][]);
    case "Set":
      return new Set(read(value) as unknown[]);
    case "Object":
      return mapValues(value, read);
    case "AvaError":
      return own.read(rest);
    case "Error":
      return readException(mapValues(rest, read));
    default:
      throw new TypeError(`Its \`$type\` is ${describeFound($type)}.`);
  }
}

function readException({ name, message, code, ...options }: Record<string, unknown>): Error {
  const Class = [TypeError, RangeError, SyntaxError, ReferenceError].find((each) => each.name === name);
  const error = new (Class ?? Error)(String(message), options);
  return Object.assign(error, error.name === name ? {} : { name }, code === undefined ? {} : { code });
}

function tagged($type: string, value: unknown): object {
  return { $type, value };
}

function mapValues(object: object, change: (value: unknown) => unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
}
