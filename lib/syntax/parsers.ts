/**
 * Our two kinds of parser. They fit typescript-parsec's interface, so its combinators can use them; a `Reader`
 * calls them directly, which saves native frames at every level of nesting.
 */

import type { Parser, ParserOutput, Token as ParsecToken } from "typescript-parsec";
import type { Reader } from "./reader.js";
import type { Kind, Token } from "./token.js";

export class Steps<T> implements Parser<Kind, T> {
  constructor(readonly work: (reader: Reader) => T) {}

  parse(firstToken: ParsecToken<Kind> | undefined): ParserOutput<Kind, T> {
    const { reader } = firstToken as Token;
    reader.token = firstToken as Token;
    const result = this.work(reader);
    return {
      successful: true,
      error: undefined,
      candidates: [{ firstToken, nextToken: reader.token, result }],
    };
  }
}

export class Choice<T> implements Parser<Kind, T> {
  constructor(readonly choose: (token: Token) => Parser<Kind, T>) {}

  parse(token: ParsecToken<Kind> | undefined): ParserOutput<Kind, T> {
    return this.choose(token as Token).parse(token);
  }
}
