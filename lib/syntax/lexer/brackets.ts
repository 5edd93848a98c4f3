/** Pairs brackets ahead of parsing, so that the grammar can look past a pair, or skip it, in one step. */

import { CLOSERS, type Kind, type Opener, type Token } from "../token.js";

/** How many unclosed brackets a closer may pass on the way to its partner. A bound keeps this linear. */
const MAX_UNCLOSED = 8;

/** These may stand as far left as the line of an open bracket: `fork(do` … `end do)`. */
const ALIGNED: readonly Kind[] = [")", "]", "}", "end", "else", "case", "catch"];

export class BracketPairs {
  private readonly open: Token[] = [];

  constructor(private readonly trustsIndentation: boolean) {}

  get areAllClosed(): boolean {
    return this.open.length === 0;
  }

  add(bracket: Token): void {
    const { open } = this;
    if (bracket.isOpener) {
      open.push(bracket);
      return;
    }
    for (let index = open.length - 1; index >= 0 && index >= open.length - MAX_UNCLOSED; index--) {
      const opener = open[index];
      if (opener === undefined || CLOSERS[opener.kind as Opener] !== bracket.kind) continue;
      opener.partner = bracket;
      bracket.partner = opener;
      while (open.length > index) open.pop();
      return;
    }
  }

  /** When indentation is trusted, gives up on the brackets that this line has plainly left. */
  startLine(first: Token): void {
    if (!this.trustsIndentation) return;
    const indent = first.indent + (ALIGNED.includes(first.kind) ? 1 : 0);
    while ((this.open.at(-1)?.indent ?? -1) >= indent) this.open.pop();
  }
}
