/**
 * Our two kinds of parser. They fit typescript-parsec's interface, so its combinators can use them; a `Parser`
 * calls them directly, which saves native frames at every level of nesting.
 */

import type { Parser as Rule, ParserOutput, Token as ParsecToken } from "typescript-parsec";
import type { Parser } from "./parser.js";
import type { Kind, Token } from "./token.js";

export class Steps<T> implements Rule<Kind, T> {
  constructor(readonly work: (parser: Parser) => T) {}

  parse(firstToken: ParsecToken<Kind> | undefined): ParserOutput<Kind, T> {
    const { parser } = firstToken as Token;
    parser.token = firstToken as Token;
    const result = this.work(parser);
    return {
      successful: true,
      error: undefined,
      candidates: [{ firstToken, nextToken: parser.token, result }],
    };
  }
}

export class Choice<T> implements Rule<Kind, T> {
  constructor(readonly choose: (token: Token) => Rule<Kind, T>) {}

  parse(token: ParsecToken<Kind> | undefined): ParserOutput<Kind, T> {
    return this.choose(token as Token).parse(token);
  }
}
