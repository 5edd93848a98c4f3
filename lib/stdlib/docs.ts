/** The library's docs, for the tools. The build takes them out of the entries, and puts their table in place of this. */

import { docKey } from "../model/library-entries.js";
import { OPTIONAL_NAMESPACES } from "./extensions/index.js";
import { STANDARD_LIBRARY } from "./index.js";

/** By `docKey`, with those of the extensions. */
export function libraryDocs(): Readonly<Record<string, string>> {
  const docs: Record<string, string> = {};
  for (const [namespace, load] of [...STANDARD_LIBRARY, ...OPTIONAL_NAMESPACES]) {
    for (const entry of load()) {
      if (entry.kind !== "instance" && entry.doc !== undefined) docs[docKey(namespace, entry)] = entry.doc;
    }
  }
  return docs;
}
