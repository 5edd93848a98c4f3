/** Looks at the host's values: what kind each is, and what counts as one of its fields. */

import { entryOf } from "../../support/memo.js";

export type DataKind =
  | "undefined"
  | "null"
  | "boolean"
  | "string"
  | "number"
  | "bigint"
  | "symbol"
  | "function"
  | "array"
  | "map"
  | "set"
  | "date"
  /** A promise, a buffer, a regular expression and the like, whose content is not in their properties. */
  | "exotic"
  | "object";

const OBJECT_PROTOTYPE: object = Object.prototype;

/** Also knows the values of another realm, such as a frame or a `vm` context. */
export function dataKindOf(value: unknown): DataKind {
  if (typeof value !== "object") return typeof value;
  if (value === null) return "null";
  if (isArrayLike(value)) return "array";
  if (Object.getPrototypeOf(value) === OBJECT_PROTOTYPE) return "object";
  if (value instanceof Map) return "map";
  if (value instanceof Set) return "set";
  switch (Object.prototype.toString.call(value)) {
    case "[object Map]":
      return "map";
    case "[object Set]":
      return "set";
    case "[object Date]":
      return "date";
    case "[object Object]":
      return "object";
    default:
      return "exotic";
  }
}

/** Asking for a value's kind by its text is slow, so a `Date` of this realm is known by answering `getTime`. */
export function isDate(value: unknown): boolean {
  try {
    if (value instanceof Date) return typeof Date.prototype.getTime.call(value) === "number";
  } catch {
    // It only inherits from `Date`.
  }
  return dataKindOf(value) === "date";
}

export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** Whether a value can be read as a record. */
export function hasFields(value: unknown): value is object {
  return isObject(value) && !Array.isArray(value) && !(value instanceof Map) && !(value instanceof Promise);
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function isPlainObject(value: object): boolean {
  return !Array.isArray(value) && Object.getPrototypeOf(value) === OBJECT_PROTOTYPE;
}

/** What the `toJSON` of its class makes of a value, as of a `Date`, or else the value. An own one may be a script's. */
export function viaToJson(value: unknown): unknown {
  if (!isObject(value) || isPlainObject(value) || isArrayLike(value)) return value;
  if (Object.hasOwn(value, "toJSON")) return value;
  const { toJSON } = value as { toJSON?: unknown };
  return typeof toJSON === "function" ? toJSON.call(value) : value;
}

const getters = new WeakMap<object, readonly string[]>();

/** The names of the getters that an object has from its classes. */
export function gettersOf(source: object): readonly string[] {
  const holder = prototypeOf(source);
  if (!holder || holder === OBJECT_PROTOTYPE || isRootPrototype(holder)) return [];
  return entryOf(getters, holder, () => {
    const own = Object.entries(Object.getOwnPropertyDescriptors(holder)).filter(
      ([, each]) => each.get !== undefined,
    );
    return [...new Set([...own.map(([label]) => label), ...gettersOf(holder)])];
  });
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return (
    typeof value === "object" && value !== null && typeof (value as { then?: unknown }).then === "function"
  );
}

/** Reads a field once. `Object.prototype` is asked each time, since it can be polluted at any time. */
export function fieldOf(source: object, label: string): unknown {
  return label in OBJECT_PROTOTYPE && !holds(source, label)
    ? undefined
    : (source as Record<string, unknown>)[label];
}

/** Whether `fieldOf` would find a property, which this does not read. */
export function hasField(source: object, label: string): boolean {
  return Object.hasOwn(source, label) || (label in source && holds(source, label));
}

/** Gives a new object an own property, even one named `__proto__`. */
export function putField(target: object, label: string, value: unknown): void {
  if (label in OBJECT_PROTOTYPE) {
    Object.defineProperty(target, label, { value, writable: true, enumerable: true, configurable: true });
  } else {
    (target as Record<string, unknown>)[label] = value;
  }
}

export function mayBeIndex(label: string): boolean {
  return label.length <= 10 && /^\d+$/.test(label);
}

const FAR_INDEX = 2 ** 30;

/** V8 gives an object with the key "1000" room for a thousand items, unless it has had a far greater index. */
export function keepSparse(empty: object): void {
  Reflect.set(empty, FAR_INDEX, undefined);
  Reflect.deleteProperty(empty, FAR_INDEX);
}

function holds(source: object, label: string): boolean {
  if (Object.hasOwn(source, label)) return true;
  for (let holder = prototypeOf(source); holder && !isRootPrototype(holder); holder = prototypeOf(holder)) {
    const property = Object.getOwnPropertyDescriptor(holder, label);
    // Every class gives its instances a `constructor`, which is no more data than `Object` is.
    if (property) return label !== "constructor" || typeof property.value !== "function";
  }
  return false;
}

function prototypeOf(value: object): object | null {
  return Object.getPrototypeOf(value) as object | null;
}

/** The `Object.prototype` of any realm. */
function isRootPrototype(holder: object): boolean {
  return prototypeOf(holder) === null && Object.hasOwn(holder, "isPrototypeOf");
}
