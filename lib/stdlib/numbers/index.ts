/** The namespaces of the twelve number types and of `Boolean`. */

import type { Library } from "../../model/library-entries.js";
import type { LibraryEntry } from "../declare.js";
import { booleanEntries } from "./boolean.js";
import { conversionEntries } from "./conversions.js";
import { decimalEntries } from "./decimal.js";
import { floatEntries } from "./floats.js";
import { integerEntries } from "./integers.js";
import { NUMBER_TYPES, type NumberType } from "./types.js";

export const NUMBER_NAMESPACES: Library = new Map([
  ...NUMBER_TYPES.map((type) => [type.name, () => [...entriesOf(type), ...conversionEntries(type)]] as const),
  ["Boolean", booleanEntries],
]);

function entriesOf(type: NumberType): LibraryEntry[] {
  switch (type.kind) {
    case "narrow":
    case "wide":
      return integerEntries(type);
    case "float":
      return floatEntries(type);
    case "decimal":
      return decimalEntries();
  }
}
