/** The form of the tables that translate other languages into Ava. */

import type { SuggestedCode } from "../../diagnostics/fix.js";
import type { Holes } from "./templates.js";

/**
 * Patterns, each with what it becomes. They are tried in order, and a translation counts only if the script then
 * compiles there, so a table needs no types of its own. A translation may still be foreign, as long as the tables go on
 * from it.
 */
export type Table = Readonly<Record<string, Translation>>;

/** Templates, of which the first that compiles is taken. A function gives code instead, or none if it does not apply. */
export type Translation =
  string | readonly Variant[] | ((holes: Holes) => string | readonly Variant[] | undefined);

/** If no plain variant compiles, each `choice` that does is offered. */
export type Variant = string | SuggestedCode;
