/** How each lexeme opens or closes a bracket, a string or a block, in text that may be unfinished or wrong. */

import type { Lexeme, ScanState } from "./scanner.js";

/** Something that is still open, and what stands round it. */
export interface Open {
  /** A bracket, a quote, `$(`, the keyword of a block or of a `case`, or the `=>` that ends a line of a lambda. */
  readonly opener: string;
  readonly outer: Open | undefined;
  /** The offset of the opener. */
  readonly start: number;
  /** The indentation of the opener's line. */
  readonly indent: number;
  /** The lexeme before the opener, if it is on the same line. */
  readonly before: Lexeme | undefined;
  /**
   * `head`: before the `then` of an `if` or the `=>` of a `case`, or in the signature of a function.
   * `inline`: the body began on the line of the head. `last`: past the `else` of an `if` or the `catch` of a `try`,
   * or in the value of a lambda.
   */
  readonly stage: "head" | "inline" | "body" | "last";
  /** How many commas stand directly in a bracket so far. */
  readonly commas: number;
}

export const CLOSERS: ReadonlyMap<string, string> = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
  ["$(", ")"],
  ['"', '"'],
  ['"""', '"""'],
]);

const BLOCKS = new Set("enum alias class instance extend names while match do try handle".split(" "));
/** None of these can stand directly in a bracket, so a line that starts with one has left an unclosed one. */
const STATEMENTS = new Set(
  "let fn infix while end case catch record enum class instance export given const".split(" "),
);
const ASSIGNMENT = /^(:|\+\+|[-+*/])=$/;
/** A bound on every search outward keeps scanning linear. */
const MAX_SEARCH = 50;

/** What is open after `lexeme`. */
export function nest(before: ScanState, lexeme: Lexeme): Open | undefined {
  const state = before.isLineStart ? { ...before, open: leaveBefore(before, lexeme) } : before;
  const { kind, text } = lexeme;
  const { open } = state;
  if (open?.opener === "=>" && text === ",") return nest({ ...state, open: open.outer }, lexeme);
  if (open?.opener === "=>" && kind === "operator" && ASSIGNMENT.test(text))
    return { ...open, stage: "body" };
  if (kind === "keyword") return afterKeyword(state, lexeme);
  if (kind === "quote") return open?.opener === text ? open.outer : push(state, lexeme);
  if (kind === "operator" && text === "=>" && open?.opener === "case" && open.stage === "head")
    return { ...open, stage: "inline" };
  if (kind !== "punctuation" && kind !== "dollar") return open;
  if (CLOSERS.has(text)) return push(state, lexeme);
  if (text !== "," && !")]}".includes(text)) return open;
  if (text !== ",") {
    const bracket = findOpen(open, ({ opener }) => CLOSERS.get(opener) === text);
    return bracket ? bracket.outer : open;
  }
  return open && { ...open, commas: open.commas + 1 };
}

/** What is open once a line has ended. */
export function enterLine(state: ScanState): Open | undefined {
  const { open: innermost, previous, isLineStart } = state;
  if (isLineStart) return innermost;
  const string = findOpen(innermost, ({ opener }) => opener === '"');
  const open = string ? string.outer : innermost;
  const startsBody = previous?.text === (open?.opener === "if" ? "then" : "=>");
  if (open?.stage === "inline" && startsBody && (open.opener === "if" || open.opener === "case"))
    return { ...open, stage: "body" };
  if (previous?.text === "=>" && previous.kind === "operator" && open?.stage !== "head")
    return push(state, previous);
  // Outside brackets, a lambda is taken to end with its first value.
  const hasEnded = open?.opener === "=>" && open.stage === "last" && !isContinued(state);
  return hasEnded && !(open.outer && isBracket(open.outer)) ? open.outer : open;
}

/** What is still open when a line starts with `first`: some constructs end without a word of their own. */
export function leaveBefore(state: ScanState, first: Pick<Lexeme, "kind" | "text">): Open | undefined {
  let { open } = state;
  const word = first.kind === "keyword" ? first.text : "";
  if (STATEMENTS.has(word)) while (open && isBracket(open)) open = open.outer;
  if (!isContinued(state) && word !== "else")
    while (open?.opener === "if" && open.stage === "inline") open = open.outer;
  if (/^([)\]}]|end|else|case|catch)$/.test(first.text)) while (open?.opener === "=>") open = open.outer;
  if (open?.opener === "=>")
    return { ...open, stage: /^(let|mut|for|while|fn|if)$/.test(word) ? "body" : "last" };
  if (!open || open.stage !== "head" || open.opener === "if" || open.opener === "case") return open;
  // In a class, a signature that is followed by another, or by the end of the class, has no body.
  const isBodiless = open.outer?.opener === "class" && ["fn", "infix", "given", "end"].includes(word);
  return isBodiless ? open.outer : { ...open, stage: "body" };
}

/** Whether the last lexeme needs something after it, so that the statement goes on. */
export function isContinued({ previous }: ScanState): boolean {
  if (previous?.kind === "keyword") return previous.text === "and" || previous.text === "or";
  return previous?.kind === "operator" && previous.text !== "???";
}

export function isBracket({ opener }: Open): boolean {
  return opener === "(" || opener === "[" || opener === "{";
}

export function findOpen(innermost: Open | undefined, test: (open: Open) => boolean): Open | undefined {
  let open = innermost;
  for (let count = 0; open && count < MAX_SEARCH; count++, open = open.outer) if (test(open)) return open;
  return undefined;
}

function afterKeyword(state: ScanState, lexeme: Lexeme): Open | undefined {
  const { open, isLineStart } = state;
  const { text } = lexeme;
  const previous = !isLineStart && state.previous?.kind === "keyword" ? state.previous.text : "";
  if (previous === "end") {
    const block = findOpen(open, ({ opener }) => opener === text);
    return block ? block.outer : open;
  }
  // These are a comprehension's when they follow an operand in a collection.
  const isClause =
    (open?.opener === "{" || open?.opener === "[") &&
    !["{", "[", ",", ":"].includes(state.previous?.text ?? "");
  switch (text) {
    case "fn":
    case "infix":
      return push(state, lexeme, "head");
    case "for":
      return isClause ? open : push(state, lexeme);
    case "if":
      if (previous === "else" && open?.opener === "if" && open.stage === "last")
        return { ...open, stage: "head" };
      if (open?.opener === "case" && open.stage === "head") return open;
      return isClause && previous !== "else" ? open : push(state, lexeme, "head");
    case "then":
      return open?.opener === "if" ? { ...open, stage: "inline" } : open;
    case "else":
      if (open?.opener !== "if") return open;
      return open.stage === "inline" ? open.outer : { ...open, stage: "last" };
    case "catch":
      return open?.opener === "try" ? { ...open, stage: "last" } : open;
    case "case":
      return push({ ...state, open: open?.opener === "case" ? open.outer : open }, lexeme, "head");
    default:
      return BLOCKS.has(text) ? push(state, lexeme) : open;
  }
}

function push(state: ScanState, { text, start }: Lexeme, stage: Open["stage"] = "body"): Open {
  const before = state.isLineStart ? undefined : state.previous;
  return { opener: text, outer: state.open, start, indent: state.line.indent, before, stage, commas: 0 };
}
