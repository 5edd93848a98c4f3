/** Ava as a CodeMirror language: highlighting, indentation and comments. */

import { StreamLanguage, type Language, type StringStream } from "@codemirror/language";
import { isCapitalised } from "../../support/characters.js";
import { indentationFor } from "../indentation.js";
import { isAfterDot, scan, START, startLine, type Lexeme, type ScanState } from "../scanner.js";

interface State {
  scan: ScanState;
}

/**
 * Highlighting and indentation alone, with no need of an engine.
 * @public
 */
export const avaLanguage: Language = StreamLanguage.define<State>({
  name: "ava",
  startState: () => ({ scan: START }),
  copyState: (state) => ({ ...state }),
  token: readToken,
  indent: (state, text, { unit }) =>
    indentationFor(startLine(state.scan, { start: 0, indent: 0 }), text, unit) ?? null,
  languageData: {
    commentTokens: { line: "--" },
    closeBrackets: { brackets: ["(", "[", "{", '"', "'", "`", '"""'] },
    // One letter more, so that a line moves back when `end` turns out to be the start of `ending`.
    indentOnInput: /^\s*(?:(?:end|else|case|catch)\w?|end \w+|(?:and|or) |[)\]}]|\??\.)$/,
  },
});

function readToken(stream: StringStream, state: State): string | null {
  const before = stream.sol()
    ? startLine(state.scan, { start: 0, indent: stream.indentation() })
    : state.scan;
  const [lexeme, after] = scan(before, stream.string, stream.pos);
  stream.pos += lexeme.text.length;
  state.scan = after;
  return tagOf(lexeme, before, after, stream.peek());
}

function tagOf(
  { kind, text }: Lexeme,
  before: ScanState,
  after: ScanState,
  next: string | undefined,
): string | null {
  switch (kind) {
    case "space":
      return null;
    case "comment":
      return "lineComment";
    case "doc":
      return "docComment";
    case "quote":
    case "text":
      return "string";
    case "dollar":
      return "string.special";
    case "punctuation":
      return text === ")" && before.open?.opener === "$(" ? "string.special" : "punctuation";
    case "keyword":
      return text === "true" || text === "false" ? "bool" : "keyword";
    case "name":
      if (isCapitalised(text)) return "typeName";
      if (after.open?.opener === "fn" && before.previous?.text === "fn")
        return "variableName.definition.function";
      return `${isAfterDot(before) ? "propertyName" : "variableName"}${next === "(" ? ".function" : ""}`;
    default:
      return kind;
  }
}
