/** The standard library: a loader for each namespace. Nothing is built until the checker asks for it. */

import type { Library, LibraryEntry } from "../model/library-entries.js";
import { DATA_NAMESPACES } from "./data/index.js";
import { EFFECT_NAMESPACES, effectEntries } from "./effects/index.js";
import { sizedInstance } from "./instances.js";
import { KEYED_NAMESPACES } from "./keyed/index.js";
import { NUMBER_NAMESPACES } from "./numbers/index.js";
import { classEntries } from "./prelude/classes.js";
import { eitherEntries } from "./prelude/either.js";
import { functionEntries } from "./prelude/functions.js";
import { lensEntries } from "./prelude/lens.js";
import { optionEntries } from "./prelude/option.js";
import { refEntries } from "./prelude/ref.js";
import { typeEntries } from "./prelude/types.js";
import { arrayEntries } from "./sequences/array.js";
import { listEntries } from "./sequences/list.js";
import { nonEmptyListEntries, nonEmptyListType } from "./sequences/non-empty-list.js";
import { queueEntries, queueType } from "./sequences/queue.js";
import { rangeEntries } from "./sequences/range.js";
import { TEXT_NAMESPACES } from "./text/index.js";

type Namespace = readonly [name: string, load: () => readonly LibraryEntry[]];

export const STANDARD_LIBRARY: Library = new Map<Namespace[0], Namespace[1]>([
  ["ava", () => [...typeEntries(), ...classEntries(), ...functionEntries(), ...effectEntries()]],
  ["Option", optionEntries],
  ["Either", eitherEntries],
  ["Ref", refEntries],
  ["Lens", lensEntries],
  ["Array", arrayEntries],
  ["List", listEntries],
  ["Range", rangeEntries],
  ["collections", () => [nonEmptyListType(), queueType()]],
  ["NonEmptyList", nonEmptyListEntries],
  ["Queue", queueEntries],
  withSize(KEYED_NAMESPACES, "Table", "K, V"),
  withSize(KEYED_NAMESPACES, "Set", "A"),
  withSize(TEXT_NAMESPACES, "String", ""),
  ...NUMBER_NAMESPACES,
  ...EFFECT_NAMESPACES,
  ...DATA_NAMESPACES,
]);

function withSize(library: Library, name: string, given: string): Namespace {
  return [
    name,
    () => [...(library.get(name)?.() ?? []), sizedInstance(given, given ? `${name}[${given}]` : name)],
  ];
}
