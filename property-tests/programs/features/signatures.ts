/** Reads the standard library's own declarations, so that a new built-in is generated without a change here. */

import { STANDARD_LIBRARY } from "../../../lib/stdlib/index.js";

/** A type as a signature writes it. A function has the head `function`, and its result last. */
export interface Term {
  readonly head: string;
  readonly args: readonly Term[];
}

export interface Parameter {
  readonly name: string;
  readonly term: Term;
  readonly isMutable: boolean;
  readonly isOptional: boolean;
}

export interface Signature {
  readonly namespace: string;
  readonly name: string;
  readonly isProperty: boolean;
  readonly canFail: boolean;
  /** Whether its type parameters must be numbers. */
  readonly needsNumbers: boolean;
  readonly lists: readonly (readonly Parameter[])[];
  readonly result: Term;
}

export function signaturesOf(namespace: string): Signature[] {
  return (STANDARD_LIBRARY.get(namespace)?.() ?? []).flatMap((entry) => {
    if (entry.kind !== "function" || entry.isHidden || entry.isInfix) return [];
    const { name, isProperty = false, given = "", signature, doc } = entry;
    const needsNumbers = /Number/.test(given);
    const canFail = needsNumbers || /fail|error|`overflow`|`invalid-argument`/i.test(doc);
    return [{ namespace, name, isProperty, canFail, needsNumbers, ...new Reader(signature).signature() }];
  });
}

class Reader {
  private readonly tokens: string[];

  constructor(text: string) {
    this.tokens = text.match(/"[^"]*"|[\w.]+|:=|=>|\S/g) ?? [];
  }

  signature(): Pick<Signature, "lists" | "result"> {
    const lists = [];
    while (this.take("(")) lists.push(this.until(")", () => this.parameter()));
    this.take("=>");
    return { lists, result: this.term() };
  }

  private parameter(): Parameter {
    const isMutable = this.take("mut");
    this.take("lazy");
    const [name = ""] = this.tokens.splice(0, 2);
    const term = this.term();
    const isOptional = this.take(":=");
    while (this.tokens.length > 0 && this.tokens[0] !== "," && this.tokens[0] !== ")") this.tokens.shift();
    return { name, term, isMutable, isOptional };
  }

  private term(): Term {
    if (this.take("(")) {
      const args = this.until(")", () => this.term());
      if (this.take("=>")) return { head: "function", args: [...args, this.term()] };
      return { head: args.length === 0 ? "Unit" : "tuple", args };
    }
    const head = this.tokens.shift() ?? "";
    return {
      head: head === "Byte" ? "UInt8" : head,
      args: this.take("[") ? this.until("]", () => this.term()) : [],
    };
  }

  private until<T>(closing: string, read: () => T): T[] {
    const items = [];
    while (this.tokens.length > 0 && !this.take(closing)) {
      items.push(read());
      this.take(",");
    }
    return items;
  }

  private take(token: string): boolean {
    const isThere = this.tokens[0] === token;
    if (isThere) this.tokens.shift();
    return isThere;
  }
}
