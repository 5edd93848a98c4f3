/** The rules that refer to each other. descent/file.ts gives them their patterns. */

import { rule } from "typescript-parsec";
import type { Kind } from "./token.js";
import type { Expression, Pattern, TypeNode } from "./tree.js";

export const expression = rule<Kind, Expression>();
export const pattern = rule<Kind, Pattern>();
export const type = rule<Kind, TypeNode>();
