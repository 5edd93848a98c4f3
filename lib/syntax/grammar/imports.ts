/** The lines at the top of a file: its namespace and its imports. */

import { kright, opt_sc, seq, tok } from "typescript-parsec";
import { after, expect, node, onLine, when, word } from "../combinators.js";
import type { Rule } from "../parser.js";
import type { File, Import } from "../tree.js";
import { asName, name, path } from "./names.js";

export const namespaceLine: Rule<File["namespace"]> = node(
  seq(opt_sc(tok("export")), tok("namespace"), path),
  ([exported, , names], span) => ({ path: names, isExported: exported !== undefined, span }),
);

const imported = expect(
  when((token) => token.follows("name"), path),
  "a namespace",
  "Write `import shop.prices`, or `import shop.prices.*`.",
);

const operator = expect(
  onLine(asName(tok("operator"))),
  "a name or `*`",
  "Import one name a line, or all of them with `.*`.",
);

/** A wildcard cannot be renamed. */
const rename = when((token) => !token.previous?.isOperator("*"), kright(onLine(word("as")), name));

export const importLine: Rule<Import> = node(
  seq(tok("import"), imported, after(tok("."), operator), opt_sc(rename)),
  ([, names, last, newName], span) => {
    const isWildcard = last?.text === "*";
    return { path: last && !isWildcard ? [...names, last] : names, isWildcard, rename: newName, span };
  },
);
