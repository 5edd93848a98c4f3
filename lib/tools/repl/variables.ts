/**
 * How variables pass from one entry to the next. Each entry is checked as a program of its own, which is given the
 * earlier variables as inputs, and hands all its variables back just before it ends.
 */

import { block, define, intrinsic, newLocal, read } from "../../model/build.js";
import { spellType } from "../../model/describe.js";
import type { Entry } from "../../model/program.js";
import type { ClassSymbol, Definition, TypeSymbol } from "../../model/symbols.js";
import type { Expression, Local } from "../../model/typed-tree.js";
import { mapParts, mentions, NOTHING, resolve, UNIT, type Type } from "../../model/types.js";
import type { Meter } from "../../runtime/limits/meter.js";
import { meteredBuiltin } from "../../runtime/values/builtin.js";
import { share, type Value } from "../../runtime/values/values.js";

export interface Variable {
  readonly name: string;
  readonly isMutable: boolean;
  readonly type: Type;
  readonly value: Value;
}

/** The symbol that the present check has made from the same text as an earlier check's. */
export type Successor = <T extends Definition>(symbol: T) => T | undefined;

/** The variables that are in scope at the end of a body. */
export function variablesOf(body: Entry): Local[] {
  const { body: inner } = partsOfBody(body).value;
  const statements = inner.kind === "block" ? inner.statements : [];
  const named = statements.flatMap((statement) =>
    statement.kind === "let" && statement.local.span && statement.local.name !== "_" ? [statement.local] : [],
  );
  return [...new Map(named.map((local) => [local.name, local])).values()];
}

/** The same body, which also gives `receive` the last values of `locals`. */
export function handingBack(
  body: Entry,
  locals: readonly Local[],
  receive: (values: Value[]) => void,
): Entry {
  const { parameters, value } = partsOfBody(body);
  const { body: inner, span } = value;
  if (inner.kind !== "block") return body;
  const end = { ...span, start: span.source.text.length, end: span.source.text.length + 1 };
  const result = newLocal("result", inner.result.type);
  const receiver = meteredBuiltin({
    fuel: 1,
    run: (_meter: Meter, _depth: number, ...values: Value[]) => {
      receive(values.map(share));
    },
  });
  const reads = locals.map((local) => read(local, end));
  const statements = [
    ...inner.statements,
    define(result, inner.result),
    intrinsic(receiver, reads, UNIT, end),
  ];
  const extended = { parameters, value: { ...value, body: block(statements, read(result, end), span) } };
  return { ...body, function: { ...body.function, implementation: { kind: "body", body: extended } } };
}

function partsOfBody({ function: { implementation } }: Entry): {
  parameters: readonly Local[];
  value: Extract<Expression, { kind: "do" | "labelled" }>;
} {
  if (implementation.kind === "body") {
    const { parameters, value } = implementation.body;
    if (value.kind === "do" || value.kind === "labelled") return { parameters, value };
  }
  throw new Error("A script's body is always a block.");
}

/** The type in terms of a check that has yet to start. It declares its types before it looks at its inputs. */
export function carried(type: Type, successor: Successor): Type {
  const resolved = mapParts(resolve(type), (part) => carried(part, successor));
  if (resolved.kind === "variable") return NOTHING;
  if (resolved.kind === "named" && resolved.symbol.origin.owner === "script") {
    return {
      ...resolved,
      get symbol(): TypeSymbol {
        return successor(resolved.symbol) ?? resolved.symbol;
      },
    };
  }
  if (resolved.kind !== "any") return resolved;
  return {
    kind: "any",
    get class(): ClassSymbol {
      return successor(resolved.class) ?? resolved.class;
    },
  };
}

/** Whether a value of this type is still one, after some definitions have been replaced. */
export function survives(type: Type, successor: Successor): boolean {
  const reached = new Set<TypeSymbol | ClassSymbol>();
  const reach = (part: Type): boolean => {
    const symbol = part.kind === "named" ? part.symbol : part.kind === "any" ? part.class : undefined;
    if (symbol?.origin.owner === "script") reached.add(symbol);
    return false;
  };
  mentions(type, reach);
  const layout = (symbol: TypeSymbol | ClassSymbol): string =>
    contentsOf(symbol)
      .map((type) => spellType(type))
      .join();
  for (const symbol of reached) {
    const next = successor(symbol);
    // The same text may mean something else, if it mentions a `type` that has been replaced.
    if (!next || layout(next) !== layout(symbol)) return false;
    for (const content of contentsOf(symbol)) mentions(content, reach);
    if (symbol.kind === "enum") for (const each of symbol.cases) reached.add(each);
    if (symbol.kind === "class") {
      for (const parent of symbol.parents) reach({ kind: "any", class: parent.class });
    }
  }
  return true;
}

function contentsOf(symbol: TypeSymbol | ClassSymbol): Type[] {
  switch (symbol.kind) {
    case "record":
      return symbol.fields.map(({ type }) => type);
    case "alias":
    case "range":
      return [symbol.base];
    case "class":
      return symbol.methods.flatMap(({ signature }) => [
        ...signature.lists.flat().map(({ type }) => type),
        signature.result,
      ]);
    default:
      return [];
  }
}
