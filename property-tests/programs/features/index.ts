/** Every rule of the generator. The basics come first, because programs shrink to the first rule of each sort. */

import type { AnyRule } from "../rules.js";
import { BASICS } from "./basics.js";
import { NUMBERS } from "./numbers.js";
import { STRINGS } from "./strings.js";
import { RECORDS } from "./records.js";
import { ENUMS } from "./enums.js";
import { UNIONS } from "./unions.js";
import { COLLECTIONS } from "./collections.js";
import { MUTATION } from "./mutation.js";
import { PATTERNS } from "./patterns.js";
import { LOOPS } from "./loops.js";
import { FUNCTIONS } from "./functions.js";
import { RECURSION } from "./recursion.js";
import { GENERICS } from "./generics.js";
import { CLASSES } from "./classes.js";
import { MONADS } from "./monads.js";
import { EFFECTS } from "./effects.js";
import { THREADS } from "./threads.js";
import { MODELLING } from "./modelling.js";
import { NAMESPACES } from "./namespaces.js";
import { LIBRARY } from "./library.js";
import { REGEXES } from "./regexes.js";
import { TIMES } from "./times.js";
import { JSON_PATHS } from "./json.js";
import { HOST } from "./host.js";

export const RULES: readonly AnyRule[] = [
  BASICS,
  NUMBERS,
  STRINGS,
  RECORDS,
  ENUMS,
  UNIONS,
  COLLECTIONS,
  MUTATION,
  PATTERNS,
  LOOPS,
  FUNCTIONS,
  RECURSION,
  GENERICS,
  CLASSES,
  MONADS,
  EFFECTS,
  THREADS,
  MODELLING,
  NAMESPACES,
  LIBRARY,
  REGEXES,
  TIMES,
  JSON_PATHS,
  HOST,
].flat();
