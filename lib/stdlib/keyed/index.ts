/** The Table and Set namespaces. */

import type { Library } from "../../model/library-entries.js";
import { setEntries } from "./set.js";
import { tableInstances } from "./table-instances.js";
import { tableEntries } from "./table.js";

export const KEYED_NAMESPACES: Library = new Map([
  ["Table", () => [...tableEntries(), ...tableInstances()]],
  ["Set", setEntries],
]);
