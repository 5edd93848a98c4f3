/** `ava.json` and `ava.time`, and the namespaces of their types. `ava.regex` is an extension: see lib/regex.ts. */

import type { Library } from "../../model/library-entries.js";
import { dateEntries } from "./date.js";
import { durationEntries } from "./duration.js";
import { instantEntries, timeEntries } from "./instant.js";
import { codecEntries } from "./json-codecs.js";
import { jsonEntries, jsonErrorEntries, jsonValueEntries } from "./json.js";

export const DATA_NAMESPACES: Library = new Map([
  ["ava.json", () => [...jsonEntries(), ...codecEntries()]],
  ["Json", jsonValueEntries],
  ["JsonError", jsonErrorEntries],
  ["ava.time", timeEntries],
  ["Instant", instantEntries],
  ["Date", dateEntries],
  ["Duration", durationEntries],
]);
