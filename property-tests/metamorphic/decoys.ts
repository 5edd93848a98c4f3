/** Text for comments and strings that would mislead a pass that searched the source. */

import type { Choices } from "../programs/choices.js";
import { isWithin, type Syntax } from "./syntax.js";

/** `§` is a name from the program, and `¶` one of its type parameters. */
const LINES = [
  ...["infix §", "infix §: (a: ¶, b: ¶) => ¶", "infix `§`", "infix ===", "infix //", "infix #", "infix ?"],
  ...[
    "instance §[§]",
    "instance Show[§] as §",
    "import §",
    "import §.*",
    "namespace §",
    "export namespace §.§",
  ],
  ...[
    "given ¶ :: §",
    "fn §: () => §",
    "private const §: § := §",
    "extend §",
    "names",
    "mut § := §",
    "§ <- §",
  ],
  ...[
    "end fn",
    "end match",
    "end",
    "do",
    "if § then",
    "else",
    "case § =>",
    "return §",
    "using §",
    "@args",
    "Ref",
  ],
  ...["§", "§ § §", "¶", "¶ ¶ §", "`§`", "§(§ := §)"],
  ...["(", ")]}", "`", "'", '"', '"""', "\\", "$§", "$(§", "/*", "-- §", ";", "§ +"],
];

/** How many names to either side count as near. */
const NEAR = 4;

/** One line, which favours the names that are near `offset` and the type parameters that are in scope there. */
export function decoy({ names, tree }: Syntax, offset: number, choices: Choices): string {
  const here = names.findLastIndex(({ start }) => start < offset) + 1;
  const near = names.slice(Math.max(0, here - NEAR), here + NEAR);
  const around = tree.definitions.find(({ span }) => isWithin({ start: offset, end: offset }, span));
  const parameters = around?.givens.length ? around.givens.map(({ name }) => name.text) : ["A", "B", "F"];
  const name = () => (names.length === 0 ? "x" : choices.pick(choices.oneIn(3) ? names : near).text);
  // Few places are open to any one mistake, so some lines try many words at once.
  if (choices.oneIn(4)) return [...near.map(({ text }) => `infix ${text}`), ...parameters].join(" ");
  return choices.pick(LINES).replace(/[§¶]/g, (mark) => (mark === "§" ? name() : choices.pick(parameters)));
}
