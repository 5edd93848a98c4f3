/** Names and strings, many of which would do harm if they reached generated JavaScript as they are. */

import type { Choices } from "./choices.js";

/** Each would end a string, a template or a comment, and then name `escaped`, which nothing defines. */
export const BREAKOUTS = [
  '"+escaped+"',
  "'+escaped+'",
  '\\"+escaped//',
  "${escaped}",
  "*/escaped/*",
  "\u2028escaped//",
  "\u2029escaped//",
  '"];escaped["',
  "$0$1$&escaped",
  "</script>escaped",
];

export const AWKWARD_TEXTS = [
  ...BREAKOUTS,
  ...["\nescaped//", "\rescaped//", "`+escaped+`", "\\", "\0", "__proto__", "constructor", "use strict"],
  ...["e\u0301", "👨‍👩‍👧", "🇳🇴🇸🇪", "ß İ", "long ".repeat(45)],
];

const JAVASCRIPT_WORDS = (
  "constructor __proto__ prototype toString valueOf hasOwnProperty eval arguments this function yield await " +
  "new delete typeof void static super switch throw globalThis require größe 变量 " +
  // The emitter and the runtime use these themselves.
  "m d s0 f0 k0 links thrown result tag owned unwind"
).split(" ");

const JAVASCRIPT_TYPES = "Object Function Symbol Proxy Math Promise Error Infinity NaN L0 Größe".split(" ");

/** No name is given twice, so that nothing is shadowed by accident. */
export class Names {
  private readonly taken = new Set<string>();

  /** One name in `awkwardness` is awkward. */
  constructor(
    private readonly choices: Choices,
    private readonly awkwardness: number,
  ) {}

  /** A stem that starts with a capital gives a name for a type or a case. */
  fresh(stem: string): string {
    const awkward = this.choices.part(() => this.awkward(stem));
    const name = awkward === undefined || this.taken.has(awkward) ? `${stem}${this.taken.size}` : awkward;
    this.taken.add(name);
    return name;
  }

  /** A name that needs no backticks. */
  plain(stem: string): string {
    const name = `${stem}${this.taken.size}`;
    this.taken.add(name);
    return name;
  }

  private awkward(stem: string): string | undefined {
    const { choices } = this;
    if (!choices.oneIn(this.awkwardness)) return undefined;
    if (choices.oneIn(2)) return `\`${stem}${this.taken.size} ${choices.pick(BREAKOUTS)}\``;
    return choices.pick(/^[A-Z]/.test(stem) ? JAVASCRIPT_TYPES : JAVASCRIPT_WORDS);
  }
}
