/** The rules that refer to each other. grammar/file.ts gives them their patterns. */

import { rule } from "typescript-parsec";
import type { Kind } from "./token.js";
import type { Definition, Expression, Pattern, Statement, TypeNode } from "./tree.js";

export const expression = rule<Kind, Expression>();
export const statement = rule<Kind, Statement>();
export const pattern = rule<Kind, Pattern>();
export const type = rule<Kind, TypeNode>();
/** Undefined if it is too broken to have a name. */
export const definition = rule<Kind, Definition | undefined>();
