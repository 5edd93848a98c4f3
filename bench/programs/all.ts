/** The programs that the targets are about. */

import { binaryTrees } from "./binary-trees.js";
import { evaluator } from "./evaluator.js";
import { fib } from "./fib.js";
import { invoices } from "./invoices.js";
import { matrices } from "./matrices.js";
import { monoid } from "./monoid.js";
import { nBody } from "./n-body.js";
import { options } from "./options.js";
import { pipeline } from "./pipeline.js";
import { sieve } from "./sieve.js";
import { wordCount } from "./word-count.js";
import type { Program } from "./program.js";

export const PROGRAMS: readonly Program[] = [
  fib,
  nBody,
  sieve,
  binaryTrees,
  wordCount,
  matrices,
  pipeline,
  monoid,
  evaluator,
  options,
  invoices,
];
