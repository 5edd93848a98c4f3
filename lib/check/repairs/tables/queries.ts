/** SQL's questions about a table, where the table is an array of records. */

import type { Table } from "../rules.js";
import { withPrefix, type Holes } from "../templates.js";

/** Each is written with `Z` for what follows `FROM`. */
export const QUERIES: Table = {
  "exists (select A from Z)": ({ Z }) => `!${rows(Z)}.is_empty()`,
  "(select count(*) from Z)": ({ Z }) => `${rows(Z)}.length`,
  "(select X(A) from Z)": total,
  "(select A from Z)": column,
  "select count(*) from Z ¶": ({ Z }) => `${rows(Z)}.length`,
  "select X(A) from Z ¶": total,
  "select A from Z ¶": column,
  "select A": "A",
  "count(*) from Z ¶": "select count(*) from Z",
  "X(A) from Z ¶": total,
};

/** The array, its alias, and the condition. */
const SOURCE = /^([\w.]+)(?:\s+(?:as\s+)?(?!where\b)(\w+))?(?:\s+where\s+([^]+))?$/i;

function total(holes: Holes): string {
  return `${holes.X.toUpperCase()}(${column(holes)})`;
}

function column({ A, Z }: Holes): string {
  return `${rows(Z)}.map(${lambda(A, Z)})`;
}

function rows(source: string): string {
  const [, table = source, , condition] = SOURCE.exec(source) ?? [];
  return condition === undefined ? table : `${table}.filter(${lambda(condition, source)})`;
}

/** With no alias, each bare name is taken for a column. The tables take `row.` off again if it is none. */
function lambda(code: string, source: string): string {
  const alias = SOURCE.exec(source)?.[2];
  if (alias !== undefined) return `${alias} => ${code}`;
  return `row => ${withPrefix("row.", code, () => true)}`;
}
