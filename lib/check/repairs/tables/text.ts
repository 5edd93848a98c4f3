/** Text and regular expressions. Excel's and SQL's functions count from 1, as Ava does. */

import { itemsOf } from "../pieces.js";
import type { Table } from "../rules.js";
import { contentOf, patternOfRegex, stringOf, textOfAll } from "../strings.js";
import { fill, type Holes } from "../templates.js";
import { dated, formatted, pictured, substituted } from "./formats.js";

export const TEXT: Table = {
  "A.touppercase|toupper|uppercase|ucase|upcase|upperascii|tolocaleuppercase()": "A.upper()",
  "A.tolowercase|tolower|lowercase|lcase|downcase|lowerascii|casefold|tolocalelowercase()": "A.lower()",
  "A.proper|initcap|titlecase()": "A.title()",
  "A.capitalize()": "A.to(1).upper() + A.from(2).lower()",
  "A.trim|strip|btrim()": "A.trimmed()",
  "A.trim|strip|btrim(B)": "A.trimmed(B)",
  "A.ltrim|lstrip|trimstart|trimleft()": "A.trimmed(where := Start)",
  "A.rtrim|rstrip|trimend|trimright()": "A.trimmed(where := End)",
  "A.ltrim|lstrip(B)": "A.trimmed(B, Start)",
  "A.rtrim|rstrip(B)": "A.trimmed(B, End)",
  "A.removeprefix(B)": "A.without(B, Start)",
  "A.removesuffix(B)": "A.without(B, End)",
  "A.startswith|beginswith((Z))": "[Z].any(prefix => A.starts_with(prefix))",
  "A.endswith((Z))": "[Z].any(suffix => A.ends_with(suffix))",
  "A.startswith|beginswith(B)": "A.starts_with(B)",
  "A.endswith(B)": "A.ends_with(B)",
  "A.exact|equals(B)": "A = B",
  "A.equalsignorecase(B)": "A.lower() = B.lower()",
  "A.isdigit|isnumeric|isdecimal()": "A.matches_whole('[0-9]+')",
  "A.isblank|isspace()": "A.trimmed().is_empty()",
  "A.isupper()": "A = A.upper() and A != A.lower()",
  "A.islower()": "A = A.lower() and A != A.upper()",
  "A.lpad|padstart|padleft|rjust(Z)": ["A@String.pad_start(Z)", "show(A).pad_start(Z)"],
  "A.rpad|padend|padright|ljust(Z)": ["A@String.pad_end(Z)", "show(A).pad_end(Z)"],
  "A.zfill(B)": 'A.pad_start(B, "0")',
  "A.rept|replicate(B)": "A.repeat(B)",
  "S * A": ({ S, A }) => (/\d/.test(S) ? undefined : `${S}.repeat(${A})`),

  // Parts of a text
  "A.left(B)": "A.to(B)",
  "left(A, B)": "A.to(B)",
  "right(A, 0)": '""',
  "right(A, N)": "A.from(-N)",
  "right(A, B)": "A.reversed().to(B).reversed()",
  "A.right(B)": "right(A, B)",
  "LEFT(A)": "A.to(1)",
  "RIGHT(A)": "A.from(-1)",
  "substring|substr(A from B for C)": "A.from(B).to(C)",
  "substring|substr(A from B)": "A.from(B)",
  "substring|substr(A, 0, B)": "A.to(B)",
  "mid|substring|substr(A, 1, B)": "A.to(B)",
  "mid|substring|substr(A, B, C)": "A.from(B).to(C)",
  "mid|substring|substr(A, B)": "A.from(B)",
  "isnumber(search(A, B))": "B.lower().has(A.lower())",
  "isnumber(find(A, B))": "B.has(A)",
  "iserror(search(A, B))": "!B.lower().has(A.lower())",
  "iserror(find(A, B))": "!B.has(A)",
  "FIND|charindex|locate(A, B)": "B.find(A)",
  "search(A, B)": "B.lower().find(A.lower())",
  "position(A in B)": "B.find(A)",
  "A.lastindexof|rfind(B)":
    "if A@String.has(B) then A.length - A.reversed().find(B.reversed()) - B.length + 1 else -1",
  "instr|strpos(A, B)": "A.find(B)",
  "splitpart(A, B, C)": 'A.split(B).get(C) ?? ""',
  "substringindex(A, B, -N)": "A.split(B).from(-N).join(B)",
  "substringindex(A, B, N)": "A.split(B).to(N).join(B)",
  "textbefore(A, B)": "A.to(A.find(B) - 1)",
  "textafter(A, B)": "A.from(A.find(B) + B.length)",
  "A.split()[N]": "A.words()[N + 1]",
  "A.split()": "A.words()",
  "A.splitlines()": "A.lines()",
  "A.textsplit|stringtoarray(B)": "A.split(B)",
  "A.substitute(B, C)": "A.replace(B, C)",
  "replace(A, B, C, D)": "A.to(B - 1) + D + A.from(B + C)",

  // Making text
  "A.tostring|str|string|totext|tostr()": ["A.to_text()", "A@Option?.show()", "show(A)"],
  "concat|concatenate(Z)": ({ Z }) => textOfAll(itemsOf(Z)),
  "concatws(A, Z)": ["[Z].present().join(A)", "[Z].join(A)"],
  "textjoin(A, X, B)": ["B.present().join(A)", "B@Array.join(A)"],
  "textjoin(A, X, Z)": "concat_ws(A, Z)",
  "A.arraytostring|stringagg|groupconcat|joinwith|mkstring(B)": "A.join(B)",
  "A.join()": 'A.join(",")',
  "text|tochar(A, S)": ({ A, S }) => pictured(A, S),
  "A.strftime|dateformat(S)": ({ A, S }) => dated(A, S),
  "format(A, N)": 'A.format_number("en-US", N)',
  "format(A, S)": ({ A, S }) => formatted(A, contentOf(S)) ?? pictured(A, S),
  "S % (Z)": ({ S, Z }) => substituted(S, Z),
  "S % A": ({ S, A }) => substituted(S, A),
  "S.format([Z])": ({ S, Z }) => substituted(S, Z),
  "S.format(Z)": ({ S, Z }) => substituted(S, Z),
  "console.log(A)": "println(A)",
  "json.stringify|dumps(A)": "Json.encode(A)",
  "JSON|json.parse|loads(A)": "Json.parse(A)",

  // Regular expressions
  "R.test(A)": ({ R, A }) => fill("A.matches(B)", { A, B: patternOfRegex(R) }),
  "A.match(R)[1]": ({ R, A }) => fill("A.extract(B)", { A, B: patternOfRegex(R) }),
  "A.match(R)?.[1]": "A.match(R)[1]",
  "A.group()": "A.text",
  "A.group(0)": "A.text",
  "A.group(N)": ["A.groups[N]", 'A?.groups.get(N)?.get_or("")'],
  "A.match(R)": ({ R, A }) =>
    fill(
      /g\w*$/.test(R.slice(R.lastIndexOf("/")))
        ? "A.find_all(B).map(found => found.text)"
        : "A.find_pattern(B)",
      { A, B: patternOfRegex(R) },
    ),
  "A.replace|replaceall(R, B)": ({ A, R, B }) =>
    fill(`A.replace_pattern(C, B${/g[a-z]*$/.test(R) ? "" : ", 1"})`, { A, B, C: patternOfRegex(R) }),
  "A.split(R)": ({ A, R }) => fill("A.split_pattern(B)", { A, B: patternOfRegex(R) }),
  R: ({ R }) => patternOfRegex(R),
  "A.replaceall(B, C)": "A.replace(B, C)",
  "A.regexmatch|regextest|regexplike|regexpcontains|match(B)": "A.matches(B)",
  "A.regexextract|regexpsubstr|regexpextract(B)": "A.extract(B)",
  "regexpreplace(A, B, C, S)": (holes) => (contentOf(holes.S) === "g" ? replaced(holes) : undefined),
  "A.regexreplace|regexpreplace(B, C)": replaced,
  "re.search(A, B)": "B.find_pattern(A)",
  "re.match(A, B)": 'B.find_pattern("^(?:" + A + ")")',
  "re.fullmatch(A, B)": 'B.find_pattern("^(?:" + A + ")$")',
  "re.sub(A, B, C)": ({ A, B, C }) => replaced({ A: C, B: A, C: B }),
  "re.split(A, B)": "B.split_pattern(A)",
  "re.findall(A, B)": ({ A, B }) => {
    // Python gives the group in place of the match, and a tuple if there are several.
    const part = ["text", 'groups[1] ?? ""'][A.match(/(?<!\\)\((?!\?[:i])/g)?.length ?? 0];
    return part && fill(`B.find_all(A).map(found => found.${part})`, { A, B });
  },
};

/** In Python and SQL a group is `\1`. */
function replaced({ A, B, C }: Pick<Holes, "A" | "B" | "C">): string {
  const content = contentOf(C) ?? "";
  const replacement = /\\\d/.test(content) ? stringOf(content.replace(/\\(?=\d)/g, "$$")) : C;
  return fill("A.replace_pattern(B, C)", { A, B, C: replacement });
}
