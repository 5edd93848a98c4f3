/** Turns the whole text into tokens, in one pass, and pairs the brackets. */

import type { DiagnosticCode } from "../../diagnostics/codes.js";
import {
  codeAt,
  endOfLine,
  endOfName,
  endOfSymbol,
  isCapitalised,
  isDigit,
  isLineEnd,
  isSpace,
  normalized,
} from "../../support/characters.js";
import { Parser } from "../parser.js";
import { KEYWORDS, Token, type Kind } from "../token.js";
import { BracketPairs } from "./brackets.js";
import { scanForeignComment, scanStray } from "./foreign.js";
import { lintComment } from "./lookalikes.js";
import { scanNumber } from "./numbers.js";
import { scanQuotedName, scanRawString, scanString } from "./strings.js";

/** The first token of the parser's source. */
export function tokenize(parser: Parser, isScouting = false): Token {
  const lexer = new Lexer(parser, isScouting);
  const shebang = lexer.text.startsWith("\uFEFF") ? 1 : 0;
  if (lexer.text.startsWith("#!", shebang)) lexer.position = endOfLine(lexer.text, shebang);
  while (lexer.skipBlanks(true)) lexer.scanToken();
  return lexer.finishList();
}

const TAB_WIDTH = 4;

const SYMBOL_KINDS: ReadonlyMap<string, Kind> = new Map([
  ["=>", "=>"],
  ["???", "???"],
  ["+=", "update"],
  ["-=", "update"],
  ["*=", "update"],
  ["/=", "update"],
  ["++=", "update"],
]);

/** The tokens of the file, or of one interpolation. */
interface TokenList {
  first: Token | undefined;
  last: Token | undefined;
  readonly brackets: BracketPairs;
}

export class Lexer {
  readonly text: string;
  position = 0;
  private list: TokenList;
  private startsLine = true;
  private clause = 0;
  private indent = 0;
  private doc: string[] | undefined = undefined;
  private docClause = 0;
  private hasScouted = false;

  /** While scouting for the file's operators, the comment marks of other languages are read as operators too. */
  constructor(
    readonly parser: Parser,
    readonly isScouting: boolean,
  ) {
    this.text = parser.source.text;
    this.list = this.newList();
  }

  /** Skips spaces and comments, and says whether a token follows. */
  skipBlanks(crossesLines: boolean): boolean {
    const { text } = this;
    while (this.position < text.length) {
      const code = text.charCodeAt(this.position);
      if (isSpace(code)) {
        if (this.startsLine && code !== 0xfeff) this.indent += code === 0x09 ? TAB_WIDTH : 1;
        this.position++;
      } else if (isLineEnd(code)) {
        if (!crossesLines) return false;
        this.position += text.startsWith("\r\n", this.position) ? 2 : 1;
        this.startsLine = true;
        this.indent = 0;
        this.clause++;
      } else if (code === 0x2d && codeAt(text, this.position + 1) === 0x2d) {
        this.skipComment();
      } else if ((code !== 0x2f && code !== 0x23) || !scanForeignComment(this)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the file defines this operator, perhaps further on. Finding out takes one more pass over the text. */
  isOperator(symbol: string): boolean {
    const { source, nesting, isLibrary, infixes } = this.parser;
    if (!this.hasScouted) {
      this.hasScouted = true;
      const scout = new Parser(source, { nesting, isLibrary, trustsIndentation: false });
      tokenize(scout, true);
      for (const name of scout.infixes) infixes.add(name);
    }
    return infixes.has(symbol);
  }

  scanToken(): void {
    const { text, position } = this;
    const character = text.charAt(position);
    switch (character) {
      case "(":
      case ")":
      case "[":
      case "]":
      case "{":
      case "}":
        this.list.brackets.add(this.addMark(character));
        return;
      case ",":
      case "@":
        this.addMark(character);
        return;
      case ";":
        this.addMark(character);
        this.clause++;
        return;
      case ".":
        this.addMark(text.startsWith("..", position) ? ".." : ".");
        return;
      case ":":
        this.addMark(text.startsWith(":=", position) ? ":=" : text.startsWith("::", position) ? "::" : ":");
        return;
      case '"':
        scanString(this);
        return;
      case "'":
        scanRawString(this);
        return;
      case "`":
        scanQuotedName(this);
        return;
      default:
        if (isDigit(text.charCodeAt(position))) scanNumber(this);
        else if (!this.scanWord() && !this.scanSymbols()) scanStray(this);
    }
  }

  /** Adds the token that reaches from the present position to `end`. */
  add(kind: Kind, text: string, end: number): Token {
    const token = new Token(this.parser, kind, text, this.position, end);
    const { list } = this;
    token.startsLine = this.startsLine;
    token.clause = this.clause;
    token.indent = this.indent;
    if (list.last) {
      token.isTouching = list.last.end === token.start;
      token.previous = list.last;
      list.last.next = token;
    } else list.first = token;
    list.last = token;
    this.parser.survey(token);
    if (this.doc) token.doc = this.doc.join("\n");
    if (token.startsLine) list.brackets.startLine(token);
    this.doc = undefined;
    this.startsLine = false;
    this.position = end;
    return token;
  }

  /** Reports the text up to `end`, and adds it as an `invalid` token. */
  refuse(end: number, message: string, hint: string, code?: DiagnosticCode): void {
    this.report(this.position, end, message, hint, code);
    this.add("invalid", "", end);
  }

  report(start: number, end: number, message: string, hint: string, code: DiagnosticCode = "syntax"): void {
    const span = { source: this.parser.source, start, end };
    this.parser.report({ code, span, clause: this.clause, message, hint });
  }

  /** Collects the tokens that `scan` adds in a list of their own, and gives its first. */
  separately(scan: (brackets: BracketPairs) => void): Token {
    const { list, startsLine, indent, doc } = this;
    this.list = this.newList();
    this.startsLine = false;
    this.parser.descend({ source: this.parser.source, start: this.position, end: this.position + 1 });
    scan(this.list.brackets);
    this.parser.depth--;
    const first = this.finishList();
    this.list = list;
    this.startsLine = startsLine;
    this.indent = indent;
    this.doc = doc;
    return first;
  }

  finishList(): Token {
    this.startsLine = true;
    const last = this.add("eof", "", this.position);
    return this.list.first ?? last;
  }

  private newList(): TokenList {
    return { first: undefined, last: undefined, brackets: new BracketPairs(this.parser.trustsIndentation) };
  }

  private addMark(kind: Kind): Token {
    return this.add(kind, kind, this.position + kind.length);
  }

  private skipComment(): void {
    const { text, position } = this;
    this.position = endOfLine(text, position);
    if (!this.startsLine && this.list.last) lintComment(this, this.list.last, position);
    // Four dashes or more are a ruler.
    if (!this.startsLine || !text.startsWith("---", position) || text.startsWith("----", position)) return;
    if (!this.doc || this.clause !== this.docClause + 1) this.doc = [];
    this.doc.push(
      text.slice(position + (text.startsWith("--- ", position) ? 4 : 3), this.position).trimEnd(),
    );
    this.docClause = this.clause;
  }

  private scanWord(): boolean {
    const end = endOfName(this.text, this.position);
    if (end === this.position) return false;
    const word = normalized(this.text.slice(this.position, end));
    const before = this.list.last?.kind;
    const isMember = (before === "." || before === "?.") && !this.startsLine;
    this.add((isMember || isCapitalised(word) ? undefined : KEYWORDS.get(word)) ?? "name", word, end);
    return true;
  }

  private scanSymbols(): boolean {
    const { text, position: start } = this;
    if (text.startsWith("?.", start)) {
      this.addMark("?.");
      return true;
    }
    let end = start;
    for (let next = endOfSymbol(text, end); next > end; next = endOfSymbol(text, end)) {
      if (text.startsWith("--", end)) break;
      end = next;
    }
    let prefixes = end;
    while (prefixes > start && "-!".includes(text.charAt(prefixes - 1))) prefixes--;
    if (prefixes > start) {
      const symbol = normalized(text.slice(start, prefixes));
      this.add(SYMBOL_KINDS.get(symbol) ?? "operator", symbol, prefixes);
    }
    while (this.position < end) this.add("operator", text.charAt(this.position), this.position + 1);
    return end > start;
  }
}
