/** The program that is being written. Definitions are added where they are first needed, and go when that place is shrunk away. */

import { lotteryOf, type Choices, type Lottery } from "./choices.js";
import { lines } from "./code.js";
import type { Names } from "./names.js";
import type { AnyRule, ExpressionRule, PatternRule, StatementRule, TypeRule } from "./rules.js";
import type { Scope } from "./scope.js";
import type { Type } from "./types.js";

export interface Draft {
  readonly grammar: Grammar;
  readonly choices: Choices;
  readonly names: Names;
  readonly features: Set<string>;
  readonly modules: Record<string, string>;
  /** How many more parts the present statement of the body may have, before all that follow are leaves. */
  room: number;
  /** Whether it may wait for a promise or a timer, so that it needs `runAsync`. */
  waits: boolean;
}

export interface Grammar {
  readonly expressions: Lottery<ExpressionRule>;
  readonly leaves: Lottery<ExpressionRule>;
  readonly statements: Lottery<StatementRule>;
  readonly patterns: Lottery<PatternRule>;
  readonly types: Lottery<TypeRule>;
}

/** The first rule of each sort is what programs shrink to, and must always apply. */
export function grammarOf(rules: readonly AnyRule[]): Grammar {
  const expressions = rules.filter((rule) => rule.sort === "expression");
  return {
    expressions: lotteryOf(expressions),
    leaves: lotteryOf(expressions.filter((rule) => rule.isLeaf)),
    statements: lotteryOf(rules.filter((rule) => rule.sort === "statement")),
    patterns: lotteryOf(rules.filter((rule) => rule.sort === "pattern")),
    types: lotteryOf(rules.filter((rule) => rule.sort === "type")),
  };
}

/** A finished function, which any later code in its file may call. */
export interface Callable {
  readonly result: Type;
  readonly call: (scope: Scope) => string;
}

export class File {
  readonly types: Type[] = [];
  readonly callables: Callable[] = [];
  private readonly imports = new Set<string>();
  private readonly definitions = new Set<string>();

  constructor(private readonly heading = "") {}

  import(path: string): void {
    this.imports.add(`import ${path}`);
  }

  /** The same text is defined only once. */
  define(definition: string): void {
    this.definitions.add(definition);
  }

  text(body = ""): string {
    const sections = [lines(this.heading, ...this.imports), ...this.definitions, body];
    return `${sections.filter((section) => section !== "").join("\n\n")}\n`;
  }
}
