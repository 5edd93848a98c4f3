import { beforeAll, expect, test } from "vitest";
import { inChild } from "./child.js";
import type { WalkReport } from "./workers/walk.js";

/** The built-ins that may finish on large arguments with almost no fuel, by the reason why. */
const CONSTANT_TIME = {
  "reads a stored length": /^(Array|List|Table|Set)\.length$|^String\.is_empty$/,
  "touches one item":
    /^Array\.(get|random)$|^(ava|List)\.prepend$|^List\.(first_item|other_items)$|^Channel\.(give|get|peek)$/,
  "touches one path of a heap": /^Array\.heap_(push|pop)$/,
  "pays by its count, which takes no memory": /^Array\.sample$/,
  "copies only the items between its two indexes": /^Array\.slice$/,
  "looks up one key":
    /^Table\.(has|get|lookup|set|bump|remove)$|^Set\.(has|add|remove)$|^Array\.add_to_group$/,
  "looks at the kind of Json, or at one part":
    /^ava\.json\.json_(length|content|is|own_step|own_content|store_step|store_content)$/,
  "drops the contents unread": /^(Table|Set|Channel)\.clear$|^Table\.emptied$/,
  "is settled by the two lengths": /^Set\.is_subset_of$/,
  "wraps, unwraps or passes on its argument":
    /^ava\.(assert|fail|json\.json_hidden)$|^Queue\.(make|front|back)$|^Table\.(fallback|layers)$|^Show\[String\]\.show$|^Encode\[(BigInt|Decimal)\]|^Decimal\.convert_from_(BigInt|Decimal)$|^Fractional\[(BigInt|Decimal)\]/,
  "makes a rope, and pays in memory": /^String\.concat$|^(Add|Semigroup)\[String\]/,
  "reads only the size and one end of a number": /\.convert_from_BigInt$|^BigInt\.to$/,
  "takes a long text to be no URL, version or address":
    /^(Url|Version)\.from_text$|^Url\.resolve$|^ava\.ip\.(is_ip|is_ip_range|ip_normalize)$/,
  "refuses a long pattern by its length": /^(Instant\.format|Date\.(read|parse))_by_pattern$|^Date\.format$/,
  "ignores its argument": /^Float\d+\.nan$/,
  "refuses a long text by its length": /^(Instant|Date|Duration)\.from_text$|^(ava\.regex|Regex)\.compile$/,
};

/** These may regrow a table's storage, which the entries that filled it have paid for. */
const AMORTISED = /^Table\.(set|bump|remove)$|^Set\.(add|remove|remove_all)$|^Array\.add_to_group$/;

let library: WalkReport[];
let planted: WalkReport[];

beforeAll(async () => {
  const reports = await inChild<WalkReport>("walk");
  library = reports.filter(({ name }) => !name.startsWith("planted"));
  planted = reports.filter(({ name }) => name.startsWith("planted"));
});

test("the walk reaches functions, hidden ones, instances and extensions", () => {
  expect(library.map(({ name }) => name)).toEqual(
    expect.arrayContaining([
      "String.repeat",
      "Table.from_entries",
      "Show[Decimal].show",
      "Eq[Array[A]].eq",
      "Regex.split",
      "ava.hash.sha256",
    ]),
  );
});

test("nothing allocates for large or extreme arguments before it has paid", () => {
  expect(library.filter(({ name, unpaid }) => unpaid.length > 0 && !AMORTISED.test(name))).toEqual([]);
});

test("only what takes constant time gets through large arguments with almost no fuel", () => {
  const cheap = library.filter(({ isCheap }) => isCheap).map(({ name }) => name);
  const reasons = Object.values(CONSTANT_TIME);
  expect(cheap.filter((name) => !reasons.some((names) => names.test(name)))).toEqual([]);
  expect(reasons.filter((names) => !cheap.some((name) => names.test(name)))).toEqual([]);
});

test("the walk notices a call that pays nothing, and one that pays afterwards", () => {
  expect(planted.map(({ isCheap }) => isCheap)).toEqual([true, false]);
  expect(planted.map(({ unpaid }) => unpaid.length > 0)).toEqual([true, true]);
});
