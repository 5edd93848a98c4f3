/** Optional parts of the standard library, which a host adds from an entry of their own. */

import type { Library } from "../model/library-entries.js";

/**
 * An optional part of the standard library, such as `regex` or `hash` from `avascript/extensions`. List it in an
 * engine's `extensions`.
 * @public
 */
export interface Extension {
  /** Tells an extension from other objects. */
  readonly kind: "extension";
}

// Registered, so that an extension from the CommonJS build suits an engine from the ES module build.
const LIBRARY = Symbol.for("avascript.library");

interface Packed extends Extension {
  readonly [LIBRARY]: Library;
}

export function extensionOf(library: Library): Extension {
  const extension: Packed = { kind: "extension", [LIBRARY]: library };
  return Object.freeze(extension);
}

export function libraryOf(extension: unknown): Library | undefined {
  return (extension as Partial<Packed> | null | undefined)?.[LIBRARY];
}
