/** All the optional parts of the library, for the docs and the build. The core must not import this. */

import type { Library } from "../../model/library-entries.js";
import { REGEX_NAMESPACES } from "../data/regex.js";
import { ENCODING_NAMESPACES } from "./encoding.js";
import { HASH_NAMESPACES } from "./hash.js";
import { IP_NAMESPACES } from "./ip.js";
import { SEMVER_NAMESPACES } from "./semver.js";
import { URL_NAMESPACES } from "./url.js";

export const OPTIONAL_LIBRARIES: readonly Library[] = [
  REGEX_NAMESPACES,
  ENCODING_NAMESPACES,
  HASH_NAMESPACES,
  URL_NAMESPACES,
  SEMVER_NAMESPACES,
  IP_NAMESPACES,
];

export const OPTIONAL_NAMESPACES: Library = new Map(OPTIONAL_LIBRARIES.flatMap((library) => [...library]));
