/** In the dot form of a regex function, the side that no input can have chosen is the pattern. */

import { expect, test } from "vitest";
import { expectQuiet, run } from "./support.js";

test.each([
  ["email.matches('@corp[.]example$')", true],
  ['{"", "min", "admin"}.map(role => role.matches(\'^admin$\'))', [false, false, true]],
  ["'^ann'.matches(email)", true],
  ['name.matches_whole("A.*")', true],
  ["name.find_all('[A-Z]').map(m => m.text)", ["A", "L"]],
  ["const CAPITAL: String := '^[A-Z]'\nname.matches(CAPITAL)", true],
  ["const CAPITAL: String := '^[A-Z]'\nCAPITAL.matches(name)", true],
  ["const RULES: (id: String) := (id := '^ann')\nemail.matches((RULES.id))", true],
  ["\"$name!\".matches('e!$')", true],
  ["coupon?.matches('^S')", true],
  ["team?.name?.matches('^R')", true],
  ["import ava.regex.replace as sub\nname.sub('[a-z]', \"-\", limit := 3)", "A-- L-e"],
  ["import ava.regex.split as cut\nname.cut('\\s')", ["Ann", "Lee"]],
  ["import ava.regex.find as search\nname.search('L.')?.text", "Le"],
  ["compile(pattern).map(r => email.matches(r)).to_option()", true],
  ["email.matches(pattern := pattern)", true],
  ["pattern.matches(text := email)", true],
])("%j", (rule, result) => {
  const source = `import ava.regex.*\n${rule}`;
  expectQuiet(source);
  expect(run(source)).toEqual(result);
});

test("where either could be the pattern, it is the one before the dot", () => {
  expect(run("import ava.regex.*\n(pattern.matches(email), email.matches(pattern))")).toEqual([true, false]);
});
