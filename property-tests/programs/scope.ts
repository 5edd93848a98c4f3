/** A place in the program: what may be written there, and the ways in which a rule asks for its parts. */

import type { Lottery } from "./choices.js";
import { commas, lines } from "./code.js";
import type { Draft, File } from "./draft.js";
import type { ExpressionRule } from "./rules.js";
import { BOOLEAN, isData, type Field, type Type } from "./types.js";

export interface Variable extends Field {
  readonly isMutable: boolean;
}

export interface Context {
  readonly file: File;
  /** How many more levels of code, and of types, may be nested here. */
  readonly depth: number;
  readonly typeDepth: number;
  /** Whether this is the file's body, outside any closure. */
  readonly isBody?: boolean;
  readonly isInLoop?: boolean;
  /** What `return` takes, where it is allowed. */
  readonly returns?: Type | undefined;
  /** The type of what a statement here can bind, given what that yields. */
  readonly monad?: ((yielded: Type) => Type) | undefined;
  /** The effects that a handler round this place answers. */
  readonly operations?: readonly { name: string; parameter: Type; result: Type }[] | undefined;
  /** Whether a fault here is welcome, mostly because an `attempt` will catch it. */
  readonly mayFail?: boolean;
  readonly isConstant?: boolean;
  /** Set in the alternatives of a pattern. */
  readonly bindsNothing?: boolean;
}

const OUTSIDE_CONTROL = { isBody: false, isInLoop: false, returns: undefined, monad: undefined };
const UNGUARDED_ONE_IN = 40;
const TRIES_FOR_A_TYPE = 6;

export class Scope {
  constructor(
    readonly draft: Draft,
    readonly context: Context,
    public variables: readonly Variable[] = [],
  ) {}

  /** An expression for a place that expects the type. */
  expression(type: Type): string {
    return this.write(type).text;
  }

  /** An expression that has the type wherever it stands. */
  operand(type: Type): string {
    const { text, isExact } = this.write(type);
    // Left to inference, a range is read as its base type wherever a class is involved.
    return isExact && type.head !== "range" ? text : `(${text} :: ${type.name})`;
  }

  /** A variable or a literal. */
  simple(type: Type): string {
    return this.with({ depth: 0 }).operand(type);
  }

  /** Adds the variables that they define to this scope. */
  statements(least: number, most: number): string {
    return lines(...this.many(least, most, () => this.statement()));
  }

  /** Some statements, and then a value. */
  block(type: Type): string {
    const inner = this.with({ monad: undefined });
    return lines(inner.statements(0, this.context.depth > 0 ? 2 : 0), inner.expression(type));
  }

  /** The body of a loop, or of a branch that is a statement. */
  steps(changes: Partial<Context> = {}): string {
    const inner = this.with(changes);
    return lines(inner.statements(1, 2), inner.printSince(this));
  }

  /** Prints the variables that `outer` lacks, where that is possible, so that few wrong values go unseen. */
  printSince(outer?: Scope): string {
    const own = this.variables.filter(
      ({ name, type }) => type.isData && !outer?.variables.some((other) => other.name === name),
    );
    const canPrint = own.length > 0 && this.context.monad?.(BOOLEAN).head === "IO";
    return canPrint ? `println((${commas(own.map(({ name }) => name))}))` : "";
  }

  /** Adds the variables that it binds to this scope. */
  pattern(type: Type): string {
    return this.draft.choices.part(() => this.rule(this.draft.grammar.patterns, type).make(this, type));
  }

  /** A type that `isWanted` accepts, or `Boolean` if none turns up. */
  type(isWanted: (type: Type) => boolean = isData): Type {
    return this.draft.choices.part(() => {
      // Large types make long programs that test little more than short ones.
      const place = this.with({ typeDepth: this.oneIn(2) ? this.context.typeDepth : 0 });
      const inner = this.with({ typeDepth: place.context.typeDepth - 1 });
      for (let tries = 0; tries < TRIES_FOR_A_TYPE; tries++) {
        const type = this.rule(this.draft.grammar.types, place).make(inner, inner);
        if (isWanted(type)) return type;
      }
      return BOOLEAN;
    });
  }

  /** Guards an exact expression that can fail, so that most programs run to their end. */
  fallible(type: Type, make: (scope: Scope) => string): string {
    if (this.context.mayFail || this.oneIn(UNGUARDED_ONE_IN)) return make(this);
    return `attempt(${make(this.closure({ mayFail: true }))}).get_or(${this.simple(type)})`;
  }

  /** A scope inside this one. What it defines is not seen here. */
  with(changes: Partial<Context> = {}): Scope {
    return new Scope(this.draft, { ...this.context, ...changes }, this.variables);
  }

  /** The inside of a lambda or the like, which can neither assign what it captures nor jump out. */
  closure(changes: Partial<Context> = {}): Scope {
    const captured = this.variables.map((variable) => ({ ...variable, isMutable: false }));
    return new Scope(this.draft, { ...this.context, ...OUTSIDE_CONTROL, ...changes }, captured);
  }

  /** The inside of a definition, which sees no variable of this scope. */
  definition(changes: Partial<Context> = {}): Scope {
    return new Scope(this.draft, { ...this.context, ...OUTSIDE_CONTROL, ...changes });
  }

  /** Defines a variable with a new name. */
  bind(type: Type, isMutable = false): string {
    return this.add({ name: this.name("v"), type, isMutable });
  }

  add(variable: Variable): string {
    this.variables = [...this.variables.filter(({ name }) => name !== variable.name), variable];
    return variable.name;
  }

  /** Defines a variable for each type. */
  parameters(types: readonly Type[]): Field[] {
    return types.map((type) => ({ name: this.bind(type), type }));
  }

  define(definition: string): void {
    this.context.file.define(definition);
  }

  name(stem: string): string {
    return this.draft.names.fresh(stem);
  }

  pick<T>(options: readonly T[]): T {
    return this.draft.choices.pick(options);
  }

  between(low: number, high: number): number {
    return this.draft.choices.between(low, high);
  }

  oneIn(times: number): boolean {
    return this.draft.choices.oneIn(times);
  }

  many<T>(least: number, most: number, make: (index: number) => T): T[] {
    return this.draft.choices.many(least, most, make);
  }

  statement(): string {
    const place = this.with({ depth: this.takeRoom() });
    const rule = this.rule(this.draft.grammar.statements, place);
    const inner = this.with({ depth: place.context.depth - 1 });
    const text = rule.make(inner, inner);
    this.variables = inner.variables;
    return text;
  }

  private write(type: Type): { text: string; isExact: boolean } {
    const { choices, grammar } = this.draft;
    const depth = this.takeRoom();
    const inner = this.with({ depth: depth - 1, monad: undefined });
    return choices.part(() => {
      if (this.context.isConstant) return { text: type.build(inner), isExact: false };
      const rule: ExpressionRule = this.rule(depth > 0 ? grammar.expressions : grammar.leaves, type);
      return { text: rule.make(inner, type), isExact: rule.isExact };
    });
  }

  /** The depth for one more part. */
  private takeRoom(): number {
    return this.draft.room-- > 0 ? this.context.depth : Math.min(this.context.depth, 0);
  }

  private rule<Subject, Rule extends { name: string; applies: (subject: Subject, scope: Scope) => boolean }>(
    rules: Lottery<Rule>,
    subject: Subject,
  ): Rule {
    const rule = this.draft.choices.weighted(rules, ({ applies }) => applies(subject, this));
    this.draft.features.add(rule.name);
    return rule;
  }
}
