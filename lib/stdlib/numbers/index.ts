/** The namespace of each of the twelve number types. */

import type { LibraryEntry } from "../declare.js";
import { conversionEntries } from "./conversions.js";
import { decimalEntries } from "./decimal.js";
import { floatEntries } from "./floats.js";
import { integerEntries } from "./integers.js";
import type { NumberType } from "./types.js";

export function numberEntries(type: NumberType): LibraryEntry[] {
  return [...entriesOf(type), ...conversionEntries(type)];
}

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
