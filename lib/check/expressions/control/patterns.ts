/** Checks a pattern against the type of its subject, and reduces it to the few forms that decision trees need. */

import type { Span } from "../../../diagnostics/source.js";
import { newLocal } from "../../../model/build.js";
import { describeType, describeValue } from "../../../model/describe.js";
import {
  fieldsOf,
  findField,
  indexByName,
  isFieldVisible,
  isJson,
  isRecord,
  isSameFamily,
  membersOf,
  widened,
  widthOf,
} from "../../../model/members.js";
import { numericOf } from "../../../model/numbers.js";
import { ARRAY, LIST } from "../../../model/standard-types.js";
import type { ConstantSymbol, Definition, Field, RecordSymbol } from "../../../model/symbols.js";
import type { Expression, Local } from "../../../model/typed-tree.js";
import {
  argsOf,
  ERROR,
  freshArgs,
  freshVariable,
  hasError,
  named,
  resolve,
  type Type,
} from "../../../model/types.js";
import { fieldKey } from "../../../runtime/values/values.js";
import { count } from "../../../support/count.js";
import type { ConstructorPattern, Name, Pattern as PatternNode } from "../../../syntax/tree.js";
import { resolveType } from "../../annotations/resolve-type.js";
import { optionContent } from "../../inference/unifier.js";
import type { Pattern } from "../../patterns/pattern.js";
import { caseChoice, literalChoice, memberChoices, memberKey, productOf } from "../../patterns/spaces.js";
import { resolvePath } from "../../scope/paths.js";
import { didYouMean } from "../../scope/suggest.js";
import { lintListedText, noteDeclared } from "../../warnings/listed.js";
import { lintFieldOrder } from "../../warnings/swapped-fields.js";
import { expectedCase } from "../calls/names.js";
import type { Context } from "../context.js";
import { asJsonCase } from "../json/clauses.js";
import { infer } from "../visit.js";

const ANY: Pattern = { kind: "any" };

export class PatternChecker {
  /** False once it has a mistake, after which nothing can be said about what it covers. */
  isSound = true;
  private readonly locals = new Map<string, Local>();
  private bound = new Set<string>();

  constructor(
    private readonly context: Context,
    private readonly mode: Local["mode"],
    /** Whether the lists of strings in the subject's type can be believed. */
    private readonly isDeclared = false,
  ) {}

  /** Brings the pattern's names into the current scope. */
  declare(): Local[] {
    const locals = [...this.locals.values()];
    for (const local of locals) this.context.declare(local);
    if (this.isDeclared) locals.forEach(noteDeclared);
    return locals;
  }

  check(node: PatternNode, subject: Type): Pattern {
    const { span } = node;
    const plain = isJson(subject) ? asJsonCase(this.context, node) : undefined;
    if (plain) return this.ofCase(plain.symbol, plain.args, subject, span);
    switch (node.kind) {
      case "error":
        this.isSound = false;
        return ANY;
      case "wildcard":
        return ANY;
      case "binding":
        return this.bind(node.name, subject);
      case "alternatives":
        return this.alternatives(node.options, subject);
      case "typed":
        return this.typed(
          node.pattern,
          resolveType(this.context.scope, node.type, { canInfer: true }),
          subject,
          span,
        );
      case "literal":
        return this.literal(infer(this.context, node.value, { type: subject, reason: "" }), subject, span);
      case "constructor":
        return this.constructed(node, subject);
      case "tuple": {
        const general: Type = { kind: "tuple", items: node.items.map(() => freshVariable()) };
        const isAlike = (type: Type): boolean =>
          (type.kind === "tuple" || isRecord(type)) && fieldsOf(type).length === node.items.length;
        const args = node.items.map((pattern) => ({ label: undefined, pattern }));
        return this.within(subject, general, isAlike, span, `a tuple of ${node.items.length}`, (type) =>
          this.fields(type, args, span),
        );
      }
      case "record": {
        const { unifier } = this.context;
        const hasAll = (type: Type): boolean => node.fields.every(({ label }) => findField(type, label.text));
        // With no member that has them all, any record will do to report the field that it lacks.
        const isAlike = membersOf(unifier.reveal(subject)).some((member) => hasAll(unifier.reveal(member)))
          ? hasAll
          : (type: Type): boolean => isRecord(type) || fieldsOf(type).length > 0;
        return this.within(subject, ERROR, isAlike, span, "a record", (type) =>
          this.fields(type, node.fields, span),
        );
      }
      case "sequence": {
        const isSequence = (type: Type): boolean => (argsOf(type, ARRAY) ?? argsOf(type, LIST)) !== undefined;
        return this.within(
          subject,
          named(ARRAY, freshVariable()),
          isSequence,
          span,
          "a list or an array",
          (type) => {
            const item = type.kind === "named" ? (type.args[0] ?? ERROR) : ERROR;
            const items = node.items.map((own) => this.check(own, item));
            return {
              kind: "sequence",
              isList: argsOf(type, LIST) !== undefined,
              items,
              rest: node.rest && this.check(node.rest, type),
            };
          },
        );
      }
    }
  }

  private bind({ text, span }: Name, type: Type): Pattern {
    if (this.bound.has(text))
      this.fail(
        "duplicate-definition",
        span,
        `This pattern binds \`${text}\` twice.`,
        "To compare two parts, add `if a = b`.",
      );
    this.bound.add(text);
    const local =
      this.locals.get(text) ??
      newLocal(text, this.mode === "mut" ? this.context.unifier.loosened(type) : type, this.mode, span);
    this.locals.set(text, local);
    if (!this.context.unifier.fits(type, local.type)) {
      this.fail(
        "type-mismatch",
        span,
        `\`${text}\` is ${describeValue(type)} here, but ${describeValue(local.type)} before the \`|\`.`,
      );
    }
    return { kind: "bind", local };
  }

  private alternatives(options: readonly PatternNode[], subject: Type): Pattern {
    const before = this.bound;
    let first: Set<string> | undefined;
    const patterns = options.map((option) => {
      const own = (this.bound = new Set(before));
      const pattern = this.check(option, subject);
      const other = (first ??= own);
      const odd = [...own, ...other].find((name) => !own.has(name) || !other.has(name));
      if (odd !== undefined)
        this.fail(
          "unknown-name",
          option.span,
          `\`${odd}\` must be bound on every side of the \`|\`.`,
          "Use `_` for it, or write separate cases.",
        );
      return pattern;
    });
    return { kind: "either", patterns };
  }

  private typed(node: PatternNode, wanted: Type, subject: Type, span: Span): Pattern {
    const { unifier } = this.context;
    const members = membersOf(wanted);
    const narrowings = members.map((member) => this.narrowing(member, subject, span));
    const test: Pattern = unifier.probe(() => unifier.fits(subject, wanted))
      ? ANY
      : { kind: "either", patterns: narrowings.map((narrow) => narrow(ANY)) };
    const isUnion = unifier.reveal(wanted).kind === "union";
    const byKey = new Map(members.map((member, index) => [memberKey(member), narrowings[index]]));
    // The inner pattern is for `wanted`. Its tests must stand where those of the other cases do.
    const relocated = (inner: Pattern): Pattern => {
      if (inner.kind === "any" || inner.kind === "bind") return inner;
      if (!isUnion) return narrowings[0]?.(inner) ?? inner;
      if (inner.kind === "choice") return byKey.get(inner.choice.key)?.(inner.inner) ?? inner;
      return "patterns" in inner ? { ...inner, patterns: inner.patterns.map(relocated) } : inner;
    };
    return { kind: "all", patterns: [test, relocated(this.check(node, wanted))] };
  }

  /** Makes patterns that match those values of the subject that have the type `wanted`, and match `inner`. */
  private narrowing(wanted: Type, subject: Type, span: Span): (inner: Pattern) => Pattern {
    const { unifier, checker } = this.context;
    const whole = unifier.reveal(subject);
    if (unifier.fits(subject, wanted) && whole.kind !== "union") return (inner) => inner;
    const own = unifier.reveal(wanted);
    const within = (type: Type): ((inner: Pattern) => Pattern) | undefined => {
      if (unifier.fits(type, own)) return (inner) => inner;
      const symbol = own.kind === "named" && own.symbol.kind === "record" ? own.symbol : undefined;
      const isCase = type.kind === "named" && type.symbol === symbol?.enum;
      return isCase && unifier.fits({ ...type, symbol }, own)
        ? (inner) => this.asCase(symbol, type, inner)
        : undefined;
    };
    checker.budget.spend(widthOf(whole));
    const members = membersOf(whole);
    const choices = whole.kind === "union" ? memberChoices(whole) : [];
    const found = members.flatMap((member, index) => {
      const narrow = within(unifier.reveal(member));
      return narrow ? [{ narrow, choice: choices[index] }] : [];
    });
    // Another case of the same enum is no mistake, though it never matches.
    const isSibling = (type: Type): boolean =>
      type.kind === "named" &&
      own.kind === "named" &&
      type.symbol.kind === "record" &&
      type.symbol !== own.symbol &&
      isSameFamily(type, own);
    if (found.length === 0 && !members.some((member) => isSibling(unifier.reveal(member))))
      this.mismatch(span, describeValue(wanted), whole);
    return (inner) => {
      checker.budget.spend(found.length);
      const patterns = found.map(({ narrow, choice }): Pattern =>
        choice ? { kind: "choice", choice, inner: narrow(inner) } : narrow(inner),
      );
      return patterns.length === 1 && patterns[0] ? patterns[0] : { kind: "either", patterns };
    };
  }

  private literal(value: Expression, subject: Type, span: Span): Pattern {
    const { unifier } = this.context;
    if (value.kind !== "constant") {
      if (value.kind !== "error") return this.mismatch(span, "a number", subject);
      this.isSound = false;
      return ANY;
    }
    const isAlike = (type: Type): boolean =>
      unifier.fits(value.type, numericOf(value.type) ? widened(type) : type);
    return this.within(subject, value.type, isAlike, span, describeValue(value.type), (type) => {
      const listed = this.isDeclared && type.kind === "named" ? type.listed : undefined;
      if (listed) lintListedText(this.context, listed, value.value as string, span);
      return { kind: "choice", choice: literalChoice(value.value, type, listed), inner: ANY };
    });
  }

  private constructed(node: ConstructorPattern, subject: Type): Pattern {
    const { context } = this;
    const { path, args, span } = node;
    const [first, second] = path;
    if (first && !second) context.observer?.lookingUp?.(first, context, { type: subject });
    const isUnknowable = hasError(subject) && !second;
    const symbol =
      (first && !second ? expectedCase(context, first, { type: subject }) : undefined) ??
      (isUnknowable ? undefined : resolvePath(context.scope, path, isMatchable, "case or record"));
    if (!symbol || (symbol.kind === "record" && symbol.isDamaged === true))
      return this.fields(ERROR, args ?? [], span);
    if (symbol.kind === "constant") return this.constantPattern(symbol, subject, span);
    return this.ofCase(symbol, args, subject, span);
  }

  private ofCase(symbol: RecordSymbol, args: ConstructorPattern["args"], subject: Type, span: Span): Pattern {
    const general = named(symbol.enum ?? symbol, ...freshArgs(symbol.parameters));
    const isAlike = (type: Type): boolean =>
      type.kind === "named" && (type.symbol === symbol || type.symbol === symbol.enum);
    return this.within(
      subject,
      general,
      isAlike,
      span,
      `\`${symbol.name}\`, ${describeValue(general)}`,
      (type) => {
        const own = type.kind === "named" ? { ...type, symbol } : type;
        // Without brackets it matches whatever the fields hold.
        return this.asCase(symbol, type, args ? this.fields(own, args, span) : ANY);
      },
    );
  }

  private constantPattern(symbol: ConstantSymbol, subject: Type, span: Span): Pattern {
    const { value, type } = symbol;
    const known =
      value.kind === "expression"
        ? value.expression
        : value.kind === "known"
          ? ({ kind: "constant", value: value.value, type, span } as const)
          : undefined;
    if (known?.kind === "global") return this.constantPattern(known.symbol, subject, span);
    if (known?.kind === "constant" || known?.kind === "error") return this.literal(known, subject, span);
    return this.fail(
      "type-mismatch",
      span,
      `Only a number, string or Boolean constant can be a pattern, and \`${symbol.name}\` is not one.`,
      `Write \`case x if x = ${symbol.name}\`.`,
    );
  }

  private asCase(symbol: RecordSymbol, subject: Type, inner: Pattern): Pattern {
    if (subject.kind !== "named" || subject.symbol.kind !== "enum") return inner;
    return { kind: "choice", choice: caseChoice(symbol, subject, this.context.scope.file.source), inner };
  }

  private fields(type: Type, args: NonNullable<ConstructorPattern["args"]>, span: Span): Pattern {
    const fields = fieldsOf(type);
    this.context.checker.budget.spend(fields.length >> 2);
    const name = type.kind === "named" ? `\`${type.symbol.name}\`` : describeType(type);
    const isKnown = type.kind !== "error";
    const isCounted = args.some(({ label }) => label)
      ? args.filter(({ label }) => !label).length <= fields.length
      : args.length === fields.length;
    if (isKnown && !isCounted) {
      const example = `${type.kind === "named" ? type.symbol.name : ""}(${fields
        .slice(0, 12)
        .map((field) => field.name)
        .join(", ")})`;
      this.fail(
        "wrong-arguments",
        span,
        `${name} has ${count(fields.length, "field")}, but this pattern has ${args.length}.`,
        `Write \`${example}\`, with \`_\` for any that you do not need.`,
      );
    }
    this.isSound &&= isKnown;
    if (isCounted && type.kind !== "tuple") lintFieldOrder(this.context, fields, args);
    const parts = args.map(({ label, pattern }, index): [string, Pattern] => {
      const field: Field | undefined = label
        ? indexByName(fields).get(label.text)
        : isCounted
          ? fields[index]
          : undefined;
      if (label && isKnown && !field) {
        this.fail(
          "unknown-name",
          label.span,
          `${name} has no field \`${label.text}\`.`,
          didYouMean(label.text, indexByName(fields).keys()),
        );
      } else if (
        field &&
        pattern.kind !== "wildcard" &&
        !isFieldVisible(field, this.context.scope.file.source)
      ) {
        this.fail(
          "not-visible",
          pattern.span,
          `The field \`${field.name}\` of ${name} is private, so only \`_\` can match it here.`,
        );
      }
      return [fieldKey(field?.name ?? ""), this.check(pattern, field?.type ?? ERROR)];
    });
    return { kind: "product", product: productOf(type), parts };
  }

  /** Checks a pattern for the subject, or for the member of its union that `isAlike`. An unknown subject becomes `general`. */
  private within(
    subject: Type,
    general: Type,
    isAlike: (type: Type) => boolean,
    span: Span,
    what: string,
    check: (type: Type) => Pattern,
  ): Pattern {
    const { unifier } = this.context;
    if (resolve(subject).kind === "variable") unifier.same(subject, general);
    const type = resolve(subject).kind === "nothing" ? general : unifier.reveal(subject);
    if (type.kind === "union") {
      this.context.checker.budget.spend(widthOf(type));
      const members = membersOf(type);
      const index = members.findIndex((member) => isAlike(unifier.reveal(member)));
      const [member, choice] = [members[index], memberChoices(type)[index]];
      if (member && choice) return { kind: "choice", choice, inner: check(unifier.reveal(member)) };
    } else if (type.kind !== "error" && isAlike(type)) {
      return check(type);
    }
    if (type.kind !== "error") this.mismatch(span, what, type);
    this.isSound = false;
    check(ERROR);
    return ANY;
  }

  private mismatch(span: Span, what: string, subject: Type): Pattern {
    const hint = optionContent(this.context, subject)
      ? "The value may be missing. Match `Some(…)` and `None`."
      : undefined;
    return this.fail(
      "type-mismatch",
      span,
      `This pattern is for ${what}, but the value to match is ${describeValue(subject)}.`,
      hint,
    );
  }

  private fail(...report: Parameters<Context["error"]>): Pattern {
    this.context.error(...report);
    this.isSound = false;
    return ANY;
  }
}

function isMatchable(definition: Definition): definition is RecordSymbol | ConstantSymbol {
  return definition.kind === "record" || definition.kind === "constant";
}
