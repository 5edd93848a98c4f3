/** The String namespace. */

import type { Library } from "../../model/library-entries.js";
import { instanceEntries } from "./instances.js";
import { matchingEntries } from "./matching.js";
import { sliceEntries } from "./slices.js";
import { unicodeEntries } from "./unicode.js";

export const TEXT_NAMESPACES: Library = new Map([
  ["String", () => [...instanceEntries(), ...sliceEntries(), ...matchingEntries(), ...unicodeEntries()]],
]);
