/** JSON Schema as data, with the keywords that we add for what a library's schema says and JSON Schema cannot. */

export type Schema = Readonly<Record<string, unknown>>;

/** The library's name for a type that JSON lacks, so that it is not taken for "anything". */
export const NATIVE = "x-avascript-native";
/** Which of a document's `defaults` gives the default, since that may be a function. */
export const DEFAULT = "x-avascript-default";
/** Why nothing is known of a value. */
export const UNKNOWN = "x-avascript-unknown";

export interface Document {
  /** Set to require every item of a tuple, whatever its `minItems`. */
  readonly hasWholeTuples?: boolean;
  readonly root: Schema | boolean;
  readonly defaults: readonly (() => unknown)[];
}

/** Thrown for what no draft allows. */
export class InvalidSchema {
  constructor(readonly reason: string) {}
}

export function isSchema(value: unknown): value is Schema {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function listIn(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

export function entriesIn(value: unknown): [string, unknown][] {
  return isSchema(value) ? Object.entries(value) : [];
}

export function literalsOf(schema: Schema): readonly unknown[] | undefined {
  return Array.isArray(schema.enum) ? listIn(schema.enum) : "const" in schema ? [schema.const] : undefined;
}

/** Allows anything, and keeps it all, even beside schemas that name some of its properties. */
export function unknownSchema(reason: string): Schema {
  return { [UNKNOWN]: reason };
}

export const TRANSFORMED = unknownSchema("it is the result of a transform");
