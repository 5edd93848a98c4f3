/** Arrays and tables, and the positions in them and in text, which other languages count from 0. */

import { itemsOf } from "../pieces.js";
import type { Table } from "../rules.js";
import { contentOf, stringOf } from "../strings.js";
import { fill } from "../templates.js";

const present = (call: string): string[] => [`A@Array.present().${call}`, `A.${call}`];

export const COLLECTIONS: Table = {
  "A.len|size|count|length|charlength|characterlength|cardinality|arraylength|strlen()": "A.length",
  "size(A)": "A.length",
  "arraylength(A, 1)": "A.length",
  "COUNT|COUNTA(A)": present("length"),
  "A.includes|contains|containskey|haskey|hasownproperty|hasown|arraycontains(B)": "A.has(B)",
  "A.isempty|empty()": "A.is_empty()",
  "A.notempty|isnotempty|nonempty()": "!A.is_empty()",

  // Positions
  "A.indexof(B) != -1": "A.has(B)",
  "A.indexof(B) !== -1": "A.has(B)",
  "A.indexof(B) > -1": "A.has(B)",
  "A.indexof(B) >= 0": "A.has(B)",
  "A.indexof|index(B)": "A.find(B) - 1",
  "A.findindex(B)": "A.map(B).find(true) - 1",
  "match(A, B, 0)": "B.find(A)",
  "arrayposition(A, B)": "A.index_of(B)",
  "INDEX(A, B)": "A[B]",
  "A.at(-B)": "A[-B]",
  "A.at|charat(B)": ["A@String.from(B + 1).to(1)", "A.get(B + 1)"],
  "A[::-1]": "A.reversed()",
  "A[:B]": "A.slice(0, B)",
  "A[B:]": "A.slice(B)",
  "A[B:C]": "A.slice(B, C)",
  "A.slice|substring|substr(-B)": "A.from(-B)",
  "A.slice|substring|substr(B)": "A.from(B + 1)",
  "A.slice(0, -B)": "A.to(-B - 1)",
  "A.slice(-B, -C)": "A.from(-B).to(-C - 1)",
  "A.slice(B, -C)": "A.from(B + 1).to(-C - 1)",
  "A.slice|substring|substr(0, B)": "A.to(B)",
  "A.slice|substring(B, C)": "A.to(C).from(B + 1)",
  "A.substr(B, C)": "A.from(B + 1).to(C)",
  "A[-B]": "A@String.from(-B).to(1)",
  "A[B]": ["A@String.from(B + 1).to(1)", "(A@Option ?? [])[B]"],
  "A.pop()": "A.last()",
  "A.shift()": "A.first()",
  "range(A)": "0.to(A - 1)",
  "range(A, B)": "A.to(B - 1)",

  // Functions of the items
  "A.some|exists|anymatch(B)": "A.any(B)",
  "A.every|forall|allmatch(B)": "A.all(B)",
  "A.find|findfirst(B)": "A.first(B)",
  "A.findlast(B)": "A.reversed().first(B)",
  "A.filter(boolean)": ["A.present()", "A.filter(x => if x then true else false)"],
  "A.where|select(B)": ["A.filter(B)", "A.map(B)"],
  "A.reduce(B, C)": "A.fold(C, B)",
  "A.reduce(B)": "A.drop(1).fold(A[1], B)",
  "A.map((X, Y) => B)": "[B for Y, X in enumerate(A)]",
  "A.filter((X, Y) => B)": "[X for Y, X in enumerate(A) if B]",
  "A.flat()": "A.flatten()",
  "A.exists|any(X, B)": ["A.any(X => B)", "A.keys().any(X => B)"],
  "A.existsone(X, B)": "A.count(X => B) = 1",
  "A.all(X, B)": ["A.all(X => B)", "A.keys().all(X => B)"],
  "A.filter(X, B)": "A.filter(X => B)",
  "A.map(X, B, C)": "A.filter(X => B).map(X => C)",
  "A.map(X, B)": "A.map(X => B)",
  "map(A, B)": "B.map(A)",
  "filter(A, B)": "B.filter(A)",
  "A.count(B)": ["A@String.split(B).length - 1", "A.count(x => x = B)"],
  "countif(A, B)": ({ A, B }) => withCriterion("A.count(x => x = B)", A, B),
  "sumif(A, B)": ({ A, B }) => withCriterion("A.filter(x => x = B).sum()", A, B),
  "sumproduct(A, B)": "A.zip(B).map(pair => pair._1 * pair._2).sum()",
  "next(A)": "A.first()",
  "next(A, none)": "A.first()",
  "next(A, B)": "A.first() ?? B",
  "A.sumby|sumof|sum(B)": "A.map(B).sum()",
  "A.averageby|meanby(B)": "A.map(B).average()",
  "A.countby|countwhere|countif(B)": "A.count(B)",
  "sets.intersects(A, B)": "B.any(x => x in A)",
  "sets.contains(A, B)": "B.all(x => x in A)",
  "(A for Z)": "([A for Z])",
  "any(A)": "A.any(x => x)",
  "all(A)": "A.all(x => x)",

  // Totals and order
  "A.sum|total()": ["A.sum()", "A.present().sum()", "A.count(x => x)"],
  "A.max|maximum()": present("maximum()"),
  "A.min|minimum()": present("minimum()"),
  "A.average|avg|mean()": present("average()"),
  "A.max|maxof(X => B)": "A.map(X => B).maximum()",
  "A.min|minof(X => B)": "A.map(X => B).minimum()",
  "large(A, B)": ["A@Array.present().sorted_descending()[B]", "A.sorted_descending()[B]"],
  "small(A, B)": ["A@Array.present().sorted()[B]", "A.sorted()[B]"],
  "max(A, key = B)": "A.max_by(B)",
  "min(A, key = B)": "A.min_by(B)",
  "sorted(A, key = B, reverse = true)": "A.sorted_by_descending(B)",
  "sorted(A, key = B)": "A.sorted_by(B)",
  "sorted(A, reverse = true)": "A.sorted_descending()",
  "A.sort|tosorted((X, Y) => B - C)": ({ A, B, C, X, Y }) => byComparator(A, B, C, X, Y),
  "A.sort|tosorted((X, Y) => B.localecompare(C))": ({ A, B, C, X, Y }) => byComparator(A, B, C, X, Y),
  "A.sort|tosorted()": "A.sorted()",
  "A.sort|sortby|orderby(B)": "A.sorted_by(B)",
  "A.reverse|toreversed()": "A.reversed()",
  "A.distinct|dedup|uniq()": "A.unique_by(x => x)",
  "new set(A)": "A.to_set()",
  "set()": "{}",
  "set(A)": "A.to_set()",
  "list|tuple(A)": "A.to_array()",
  "array.from(A)": "A.to_array()",
  "array[Z]": "[Z]",
  "A.limit(B)": "A.take(B)",
  "A.skip(B)": "A.drop(B)",
  "A.push|append|add(B)": "A.insert(B)",
  "A.concat|extend(B)": "A ++ B",
  "A + B": "A@Array ++ B",
  "[Z]": ({ Z }) => spread(Z),

  // Tables and records
  "for X, Y in A.items|entries()": "for X, Y in A",
  "for X, Y in enumerate(A, 1)": "for X, Y in A",
  "for X, Y in enumerate(A)": "for (Y, X) in A.zip(0.to(A.length - 1).to_array())",
  "A.items()": "A.entries()",
  "A.omit|removed|except(Z)": "A.without([Z])",
  "A.pick(Z)": "A.only([Z])",
  "A.merge|assign(B)": "A ++ B",
  "A.getordefault(B, C)": "A.get(B, C)",

  "A[N]": ({ A, N }) => `${A}._${Number(N) + 1}`,
  "A[S]": ({ A, S }) => field(A, contentOf(S)),
};

/** Excel's `">5"`, or a value to be equal to. */
function withCriterion(template: string, A: string, criterion: string): string {
  const [, operator, value = ""] = /^(<>|[<>]=?|=)(.*)/.exec(contentOf(criterion) ?? "") ?? [];
  if (operator === undefined) return fill(template, { A, B: criterion });
  return fill(template.replace("= B", `${operator} B`), {
    A,
    B: /^[\d.-]+$/.test(value) ? value : stringOf(value),
  });
}

/** `(a, b) => a.n - b.n`, or the other way round. */
function byComparator(A: string, first: string, second: string, a: string, b: string): string | undefined {
  const swapped = (code: string): string => code.replace(/(?<![.\w])\w+/g, (word) => (word === a ? b : word));
  if (swapped(first) === second) return fill("A.sorted_by(X => B)", { A, X: a, B: first });
  return swapped(second) === first
    ? fill("A.sorted_by_descending(X => B)", { A, X: a, B: second })
    : undefined;
}

/** `[...xs, x]`. */
function spread(list: string): string | undefined {
  const items = itemsOf(list);
  const arrays = items.map((item) =>
    item.startsWith("...") ? fill("A.to_array()", { A: item.slice(3) }) : `[${item}]`,
  );
  return items.some((item) => item.startsWith("...")) ? arrays.join(" ++ ") : undefined;
}

function field(A: string, name: string | undefined): string | undefined {
  return name === undefined
    ? undefined
    : fill("A.X", { A, X: /^[a-z_]\w*$/i.test(name) ? name : `\`${name}\`` });
}
