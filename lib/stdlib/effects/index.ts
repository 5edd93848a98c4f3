/** The effects of the standard library. Making one costs a constant amount; running it is charged as it goes. */

import type { Library, LibraryEntry } from "../../model/library-entries.js";
import { channelEntries, channelType } from "./channel.js";
import { consoleEntries } from "./console.js";
import { ioEntries, taskEntries } from "./io.js";
import { concurrencyEntries, threadEntries } from "./threads.js";

export const EFFECT_NAMESPACES: Library = new Map([
  ["IO", ioEntries],
  ["Channel", channelEntries],
  ["Thread", threadEntries],
]);

/** What is in scope everywhere. */
export function effectEntries(): LibraryEntry[] {
  return [...consoleEntries(), ...taskEntries(), ...concurrencyEntries(), channelType()];
}
