/** The keywords that can stand at a cursor, going by what is open there and by the lexeme before it. */

import { CLOSERS, isContinued, type Open } from "./nesting.js";
import { isAfterDot, isAfterOperand, isInString, type ScanState } from "./scanner.js";

const words = (text: string): string[] => text.split(" ");

const EXPRESSIONS = words("if match do try handle true false");
const STATEMENTS = [...words("let mut for while return fn"), ...EXPRESSIONS];
const DEFINITIONS = words("fn record enum const type alias class instance object infix effect extend");
const MARKS = words("export private internal given");
const MEMBERS: ReadonlyMap<string, readonly string[]> = new Map([
  ["enum", words("object record fn const given private")],
  ["extend", words("object record fn const given private")],
  ["alias", words("fn const instance given private")],
  ["class", words("fn infix given")],
  ["instance", words("fn infix given")],
  ["names", []],
  ["match", ["case"]],
  ["handle", ["case"]],
]);

/** `isValueWanted` says that the checker has looked for a value there. */
export function keywordsAt(state: ScanState, isValueWanted: boolean): readonly string[] {
  const { open, previous } = state;
  if (isAfterDot(state) || isInString(state)) return [];
  const startsStatement = previous?.text === ";" || (state.isLineStart && !continues(state));
  if (startsStatement && !CLOSERS.has(open?.opener ?? "")) return statementsIn(open);
  if (previous?.kind === "keyword" && !state.isLineStart) {
    if (previous.text === "end")
      return [open?.opener === "case" ? open.outer : open].flatMap((block) => block?.opener ?? []);
    if (MARKS.includes(previous.text) && previous.text !== "given") return DEFINITIONS;
    if (previous.text === "then" || previous.text === "else") return [...EXPRESSIONS, "return"];
  }
  if (isAfterOperand(state)) return afterOperand(open);
  return isValueWanted ? EXPRESSIONS : [];
}

/** The `=>` of a case or a lambda starts its statements, and the `*` of an import ends one. */
function continues(state: ScanState): boolean {
  const { open, previous } = state;
  return (
    isContinued(state) &&
    previous?.text !== (open?.opener === "case" || open?.opener === "=>" ? "=>" : open ? "" : "*")
  );
}

function statementsIn(open: Open | undefined): readonly string[] {
  if (!open) return [...STATEMENTS, ...DEFINITIONS, ...MARKS, "import", "namespace", "names"];
  if (open.opener === "=>") return STATEMENTS;
  const block = open.opener === "case" ? (open.outer ?? open) : open;
  const end = `end ${block.opener}`;
  if (open.opener === "case") return ["case", end, ...STATEMENTS, ...jumpsIn(open)];
  if (open.opener === "try") return open.stage === "last" ? ["case", end] : [...STATEMENTS, "catch"];
  const dividers = open.opener === "if" && open.stage !== "last" ? ["else"] : [];
  return [...(MEMBERS.get(open.opener) ?? [...STATEMENTS, ...jumpsIn(open), ...dividers]), end];
}

function jumpsIn(innermost: Open): string[] {
  for (let open: Open | undefined = innermost; open && open.opener !== "fn"; open = open.outer) {
    if (open.opener === "for" || open.opener === "while") return ["break", "continue"];
  }
  return [];
}

function afterOperand(open: Open | undefined): string[] {
  const operators = words("and or in with using mod").concat("not in");
  if (open?.opener === "{" || open?.opener === "[") return ["for", "if", ...operators];
  if (open?.opener === "case" && open.stage === "head") return ["if"];
  if (open?.opener !== "if") return operators;
  return [...(open.stage === "head" ? ["then"] : open.stage === "inline" ? ["else"] : []), ...operators];
}
