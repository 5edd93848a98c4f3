/** The standard library: a loader for each namespace. Nothing is built until the checker asks for it. */

import type { Library } from "../model/library-entries.js";
import { dateEntries } from "./time/date.js";
import { durationEntries } from "./time/duration.js";
import { instantEntries, timeEntries } from "./time/instant.js";
import { codecEntries } from "./data/json-codecs.js";
import { pathEntries } from "./data/json-paths.js";
import { jsonEntries, jsonErrorEntries, jsonValueEntries } from "./data/json.js";
import type { LibraryEntry } from "./declare.js";
import { channelEntries, channelType } from "./effects/channel.js";
import { consoleEntries } from "./effects/console.js";
import { ioEntries, taskEntries } from "./effects/io.js";
import { concurrencyEntries, threadEntries } from "./effects/threads.js";
import { setEntries } from "./keyed/set.js";
import { tableEntries } from "./keyed/table.js";
import { collationEntries } from "./locales/collation.js";
import { numberFormatEntries } from "./locales/number-formats.js";
import { booleanEntries } from "./numbers/boolean.js";
import { numberEntries } from "./numbers/index.js";
import { NUMBER_TYPES } from "./numbers/types.js";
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
import { stringEntries } from "./text/string.js";

/** The optional parts are not here, but in extensions/index.ts. */
export const STANDARD_LIBRARY: Library = new Map([
  ["ava", preludeEntries],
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
  ["Table", tableEntries],
  ["Set", setEntries],
  ["String", () => [...stringEntries(), ...collationEntries()]],
  ...NUMBER_TYPES.map(
    (type) => [type.name, () => [...numberEntries(type), ...numberFormatEntries(type)]] as const,
  ),
  ["Boolean", booleanEntries],
  ["IO", ioEntries],
  ["Channel", channelEntries],
  ["Thread", threadEntries],
  ["ava.json", () => [...jsonEntries(), ...codecEntries(), ...pathEntries()]],
  ["Json", jsonValueEntries],
  ["JsonError", jsonErrorEntries],
  ["ava.time", timeEntries],
  ["Instant", instantEntries],
  ["Date", dateEntries],
  ["Duration", durationEntries],
]);

/** What is in scope everywhere. */
function preludeEntries(): LibraryEntry[] {
  const effects = [...consoleEntries(), ...taskEntries(), ...concurrencyEntries(), channelType()];
  return [...typeEntries(), ...classEntries(), ...functionEntries(), ...effects];
}
