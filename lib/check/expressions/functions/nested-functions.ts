/** Functions inside a block. Those that stand next to each other may call each other, in any order. */

import { spanning, type Span } from "../../../diagnostics/source.js";
import { block, call, define, field, mistake, newLocal, read, tuple } from "../../../model/build.js";
import { curriedType } from "../../../model/signatures.js";
import type { FunctionSymbol, Signature } from "../../../model/symbols.js";
import type { Expression, FunctionBody, Local } from "../../../model/typed-tree.js";
import { mentions, UNIT, type Type } from "../../../model/types.js";
import { memo } from "../../../support/memo.js";
import type { FunctionDefinition, Name } from "../../../syntax/tree.js";
import type { Context } from "../context.js";
import { checkFunctionBody } from "./functions.js";
import { alone, resolveHeader, type Header } from "./headers.js";

interface Nested extends FunctionSymbol {
  readonly closure: Local;
  readonly implementation: { readonly kind: "body"; body: FunctionBody };
}

interface Member {
  readonly symbol: Nested;
  readonly header: Header;
  readonly name: Name;
  /** The subject of the message if its result has the wrong type. */
  readonly reason: string;
  readonly span: Span;
}

/** Declares the functions for the rest of their block, and for their own bodies. */
export function checkNestedFunctions(context: Context, nodes: readonly FunctionDefinition[]): Expression[] {
  const names = new Set<string>();
  const members: Member[] = [];
  for (const node of nodes) {
    const { name, doc, isInfix, isDamaged } = node;
    if (names.has(name.text))
      context.error(
        "duplicate-definition",
        name.span,
        `\`${name.text}\` is already defined.`,
        "Give one of the two another name.",
      );
    names.add(name.text);
    const defaults: (() => Member)[] = [];
    // A default sees what its function sees, so it is one more function of the group.
    const header = resolveHeader(alone(context.scope), node, (_, parameter, value, headerOf) => {
      const { span } = value;
      const member = memo((): Member => {
        const own = { ...headerOf(), body: { statements: [value], span } };
        const symbol = nestedSymbol(
          context,
          `the default of ${parameter.text}`,
          own.signature,
          span,
          undefined,
        );
        const reason = `The default of \`${parameter.text}\``;
        return {
          symbol: { ...symbol, isAnonymous: true },
          header: own,
          name: parameter,
          reason,
          span: node.span,
        };
      });
      defaults.push(member);
      return {
        kind: "function",
        get function() {
          return member().symbol;
        },
      };
    });
    const symbol: Nested = {
      ...nestedSymbol(context, name.text, header.signature, name.span, doc),
      isInfix,
      isDamaged,
    };
    context.declare(symbol.closure, { function: symbol });
    for (const member of defaults) members.push(member());
    members.push({ symbol, header, name, reason: `The result of \`${name.text}\``, span: node.span });
  }

  const symbols = members.map(({ symbol }) => symbol);
  const positions = new Map(symbols.map(({ closure }, index) => [closure, index]));
  const laterOnesUsed = members.map(({ symbol, header, name, reason, span }, position) => {
    const readMark = context.reads.length;
    symbol.implementation.body = checkFunctionBody(context, header, name, reason, symbol.isDamaged === true);
    const reads = context.reads.slice(readMark);
    context.checker.budget.spend(reads.length >> 2);
    if (symbol.signature.typeParameters.length > 0) refuseEscapes(context, symbol, span, reads);
    return new Set(reads.filter((local) => (positions.get(local) ?? 0) > position));
  });

  const definitions = members.map(({ symbol, span }): Expression => ({
    kind: "letFunction",
    symbol,
    type: UNIT,
    span,
  }));
  const [first, last] = [nodes[0], nodes.at(-1)];
  if (!first || !last || laterOnesUsed.every((used) => used.size === 0)) return definitions;
  const span = spanning(first.span, last.span);

  // A closure holds copies, so it cannot capture one that is not made yet. It asks a function that makes them all.
  const all = tuple(
    symbols.map(({ closure }) => read(closure, span)),
    span,
  );
  const maker = nestedSymbol(
    context,
    "<functions>",
    { typeParameters: [], constraints: [], lists: [[]], result: all.type },
    span,
    undefined,
  );
  maker.implementation.body = { parameters: [], value: block(definitions, all, span) };
  const fetch = (closures: Iterable<Local>): Expression[] => {
    const made = newLocal("functions", all.type);
    const parts = [...closures].map((closure) =>
      define(closure, field(read(made, span), `_${(positions.get(closure) ?? 0) + 1}`, closure.type, span)),
    );
    return parts.length === 0 ? [] : [define(made, call(maker, [], [], all.type, span)), ...parts];
  };
  for (const [position, { implementation }] of symbols.entries()) {
    const { parameters, value } = implementation.body;
    implementation.body = {
      parameters,
      value: block(fetch(laterOnesUsed[position] ?? []), value, value.span),
    };
  }
  return [{ kind: "letFunction", symbol: maker, type: UNIT, span }, ...fetch(positions.keys())];
}

function nestedSymbol(
  context: Context,
  name: string,
  signature: Signature,
  span: Span,
  doc: string | undefined,
): Nested {
  const { source, namespace } = context.scope.file;
  return {
    kind: "function",
    name,
    origin: { owner: source ? "script" : "library", namespace, visibility: "export", span, doc },
    signature,
    closure: newLocal(name, curriedType(signature), "plain", span),
    implementation: { kind: "body", body: { parameters: [], value: mistake(span) } },
  };
}

/** A type parameter means something else at each call, so it must not become the type of an outer variable. */
function refuseEscapes(
  context: Context,
  { name, signature }: FunctionSymbol,
  span: Span,
  reads: readonly Local[],
): void {
  const isOwn = (part: Type): boolean => part.kind === "parameter" && signature.typeParameters.includes(part);
  context.afterwards.push(() => {
    for (const local of new Set(reads)) {
      if (!local.span || local.span.start >= span.start || !mentions(local.type, isOwn)) continue;
      const message = `\`${local.name}\` would have to hold a type that exists only inside \`${name}\`.`;
      context.error("cannot-infer", local.span, message, `State the type of \`${local.name}\`.`);
    }
  });
}
