/** Symbols for records, enums, aliases and `type` definitions. Their contents are resolved on first use. */

import { describeType } from "../../model/describe.js";
import { representation } from "../../model/members.js";
import { numericOf } from "../../model/numbers.js";
import { INT32 } from "../../model/standard-types.js";
import type {
  AliasSymbol,
  EnumSymbol,
  Field,
  Origin,
  RangeSymbol,
  RecordSymbol,
  SynonymSymbol,
} from "../../model/symbols.js";
import { ERROR, mentions, type Type } from "../../model/types.js";
import { acyclicMemo, memo } from "../../support/memo.js";
import { mentionsIn } from "../../syntax/mentions.js";
import type {
  AliasDefinition,
  EnumDefinition,
  FieldDefinition,
  Name,
  RecordDefinition,
  TypeDefinition,
} from "../../syntax/tree.js";
import { declareGivens, type Givens } from "../annotations/givens.js";
import { resolveType, typeFromName } from "../annotations/resolve-type.js";
import { declareFallback } from "../expressions/functions/headers.js";
import type { Scope } from "../scope/file-scope.js";

export function declareRecord(
  scope: Scope,
  node: RecordDefinition,
  origin: Origin,
  tag: number,
): RecordSymbol {
  const givens = memo(() => declareGivens(scope, node.givens));
  return {
    kind: "record",
    name: node.name.text,
    origin,
    tag,
    isObject: node.isObject,
    isDamaged: node.isDamaged,
    enum: undefined,
    fields: declareFields(scope, givens, node.fields, []),
    get constraints() {
      return givens().constraints();
    },
    get parameters() {
      return givens().parameters;
    },
  };
}

/** An enum whose cases its own block, and any `extend`, add with `declareCase`. */
export interface GrowingEnum extends EnumSymbol {
  cases: readonly RecordSymbol[];
}

export function declareEnum(scope: Scope, node: EnumDefinition, origin: Origin): GrowingEnum {
  const givens = memo(() => declareGivens(scope, node.givens));
  return {
    kind: "enum",
    name: node.name.text,
    origin,
    isOpen: node.isOpen,
    isDamaged: node.isDamaged,
    cases: [],
    sharedFields: declareFields(scope, givens, node.sharedFields, []),
    get constraints() {
      return givens().constraints();
    },
    get parameters() {
      return givens().parameters;
    },
  };
}

export function declareCase(
  scope: Scope,
  node: RecordDefinition,
  origin: Origin,
  tag: number,
  owner: EnumSymbol,
): RecordSymbol {
  const { diagnostics } = scope.file.checker;
  const givens = memo((): Givens => {
    const typeParameters = new Map(owner.parameters.map((parameter) => [parameter.name, parameter]));
    for (const { name } of node.givens.filter((given) => !typeParameters.has(given.name.text))) {
      const message = `A case can only use the type parameters of its enum, and \`${owner.name}\` has no \`${name.text}\`.`;
      diagnostics.error(
        "unknown-name",
        name.span,
        message,
        `Add \`${name.text}\` to the \`given\` of \`${owner.name}\`.`,
      );
      scope.file.brokenNames.add(name.text);
    }
    return { scope: { ...scope, typeParameters }, parameters: owner.parameters, constraints: () => [] };
  });
  if (
    node.isObject &&
    owner.sharedFields.length > 0 &&
    !owner.sharedFields.every((field) => field.fallback)
  ) {
    // It still takes the shared fields, so it is written with brackets like any record.
    node = { ...node, isObject: false };
  }
  const fields = declareFields(scope, givens, node.fields, owner.sharedFields);
  // Read from the syntax rather than the types, because a field may mention the case itself.
  const ownParameters = memo(() => {
    givens();
    const { types } = mentionsIn([
      ...node.givens.flatMap(({ constraints }) => constraints),
      ...node.fields.flatMap((field) => [field.type, field.fallback]),
    ]);
    const written = new Set([
      ...node.givens.map(({ name }) => name.text),
      ...types.flatMap(([first, second]) => (first && !second ? [first.text] : [])),
    ]);
    const isShared = (parameter: Type): boolean =>
      owner.sharedFields.some(({ type }) => mentions(type, (part) => part === parameter));
    const hasNamedTypes = node.fields.some(({ type }) => type === undefined);
    return owner.parameters.flatMap((p, index) =>
      hasNamedTypes || written.has(p.name) || isShared(p) ? [index] : [],
    );
  });
  return {
    kind: "record",
    name: node.name.text,
    origin,
    tag,
    isObject: node.isObject,
    isDamaged: node.isDamaged,
    enum: owner,
    fields,
    get parameters() {
      return owner.parameters;
    },
    get constraints() {
      return node.isObject ? [] : owner.constraints;
    },
    get ownParameters() {
      return ownParameters();
    },
  };
}

function declareFields(
  scope: Scope,
  givens: () => Givens,
  nodes: readonly FieldDefinition[],
  shared: readonly Field[],
): Field[] {
  const { checker, source } = scope.file;
  checker.budget.expand(shared.length);
  const names = new Set(shared.map(({ name }) => name));
  const fields = [...shared];
  for (const node of nodes) {
    const { name } = node;
    if (names.has(name.text)) {
      checker.diagnostics.error(
        "duplicate-definition",
        name.span,
        `There are two fields named \`${name.text}\`.`,
      );
      continue;
    }
    names.add(name.text);
    if (node.isPrivate && source) checker.filesWithSecrets.add(source);
    const type = definedOnce(scope, name, () =>
      node.type ? resolveType(givens().scope, node.type) : typeFromName(givens().scope, name),
    );
    const fallback =
      node.fallback &&
      declareFallback(scope, name, node.fallback, () => ({
        scope: givens().scope,
        signature: { typeParameters: givens().parameters, constraints: [], lists: [[]], result: type() },
      }));
    fields.push({
      name: name.text,
      span: name.span,
      privateTo: node.isPrivate ? name.span.source : undefined,
      fallback,
      get type() {
        return type();
      },
    });
  }
  return fields;
}

export function declareAlias(scope: Scope, node: AliasDefinition, origin: Origin): AliasSymbol {
  const givens = memo(() => declareGivens(scope, node.givens));
  const base = definedOnce(scope, node.name, () => {
    const type = resolveType(givens().scope, node.base);
    // Following the chain of bases now is what finds an alias that is its own base.
    representation(type);
    return type;
  });
  return {
    kind: "alias",
    name: node.name.text,
    origin,
    get parameters() {
      return givens().parameters;
    },
    get base() {
      return base();
    },
  };
}

export function declareTypeDefinition(
  scope: Scope,
  node: TypeDefinition,
  origin: Origin,
): SynonymSymbol | RangeSymbol {
  const givens = memo(() => declareGivens(scope, node.givens));
  const { name, range } = node;
  if (range) {
    const base = definedOnce(scope, name, () => rangeBase(scope, node, range));
    return {
      kind: "range",
      name: name.text,
      origin,
      parameters: [],
      low: range.low,
      high: range.high,
      get base() {
        return base();
      },
    };
  }
  const expansion = definedOnce(scope, name, () => resolveType(givens().scope, node.type));
  return {
    kind: "synonym",
    name: name.text,
    origin,
    get parameters() {
      return givens().parameters;
    },
    get expansion() {
      return expansion();
    },
  };
}

function rangeBase(
  scope: Scope,
  node: TypeDefinition,
  { low, high, span }: NonNullable<TypeDefinition["range"]>,
): Type {
  const { diagnostics } = scope.file.checker;
  const base = resolveType(scope, node.type);
  const numeric = numericOf(base);
  if (numeric?.kind !== "integer") {
    const message = `Only an integer type can be limited to a range, and ${describeType(base)} is not one.`;
    if (base.kind !== "error") diagnostics.error("type-mismatch", node.type.span, message);
    return INT32;
  }
  const [least, most] = numeric.bounds ?? [low, high];
  if (low > high)
    diagnostics.error(
      "literal-range",
      span,
      `The range ${low}..${high} is empty.`,
      "Put the lower end first.",
    );
  else if (low < least || high > most) {
    diagnostics.error(
      "literal-range",
      span,
      `${describeType(base)} holds only ${least} to ${most}, so this range does not fit it.`,
    );
  }
  return base;
}

function definedOnce(scope: Scope, name: Name, compute: () => Type): () => Type {
  return acyclicMemo(compute, () => {
    scope.file.checker.diagnostics.error(
      "cyclic-definition",
      name.span,
      `The type of \`${name.text}\` is defined in terms of itself.`,
      "Use a record or an enum for a type that contains itself.",
    );
    return ERROR;
  });
}
