/** Where a checked value comes from. Each question takes a bounded number of steps, and errs towards "unknown". */

import type { Call, Expression } from "../../model/typed-tree.js";
import { Decimal } from "../../runtime/numbers/decimal.js";
import { Tag } from "../../runtime/values/tags.js";

const MAX_STEPS = 64;

/** The expression that gives the value, behind any blocks, constants and variables that never change. */
export function originOf(value: Expression): Expression {
  let origin = value;
  for (let step = 0, next = behind(origin); next && step < MAX_STEPS; next = behind(origin), step++)
    origin = next;
  return origin;
}

function behind(value: Expression): Expression | undefined {
  switch (value.kind) {
    case "block":
      return value.isAscription === true ? undefined : value.result;
    case "local":
      return value.local.mode === "plain" ? value.local.values[0] : undefined;
    case "global":
      return value.symbol.value.kind === "expression" ? value.symbol.value.expression : undefined;
    default:
      return undefined;
  }
}

/** The branches of which it is one, if it is a choice: the first `most`, and any `else`. */
export function branchesOf(value: Expression, most = MAX_STEPS): Expression[] {
  if (value.kind === "if") return [...value.branches.slice(0, most).map(({ body }) => body), value.otherwise];
  return value.kind === "match" ? value.arms.slice(0, most).map(({ body }) => body) : [];
}

/** What a field was given, if its record is built in sight. */
export function givenTo(field: Expression & { readonly kind: "field" }): Expression[] {
  const record = originOf(field.target);
  if (record.kind !== "struct") return [];
  const position = record.shape.keys.length > MAX_STEPS ? -1 : record.shape.keys.indexOf(field.key);
  return position < 0 ? [] : record.args.flatMap((own) => (own.position === position ? [own.value] : []));
}

/** Whether `test` holds for the value, or for some part that `partsOf` leads to. */
export function someOrigin(
  value: Expression,
  test: (origin: Expression) => boolean,
  partsOf: (origin: Expression) => readonly Expression[],
): boolean {
  const seen = new Set([originOf(value)]);
  for (const origin of seen) {
    if (test(origin)) return true;
    for (const part of partsOf(origin).slice(0, MAX_STEPS - seen.size)) seen.add(originOf(part));
  }
  return false;
}

export function isLibraryCall(value: Expression, ...names: string[]): value is Call {
  return (
    value.kind === "call" && value.callee.origin.owner === "library" && names.includes(value.callee.name)
  );
}

/** The number that a call converts to another number type, if it is such a call. */
export function convertedBy(value: Expression): Expression | undefined {
  const isConversion =
    value.kind === "call" &&
    value.callee.origin.owner === "library" &&
    value.callee.name.startsWith("convert_from_");
  return isConversion ? argumentOf(value, 0) : undefined;
}

export function argumentOf({ args }: Call, position: number): Expression | undefined {
  return args.find((argument) => argument.position === position)?.value;
}

/** The values given to a call of one of these library functions; none for anything else. */
export function argumentsOf(value: Expression, ...names: string[]): Expression[] {
  return isLibraryCall(value, ...names) ? value.args.map((argument) => argument.value) : [];
}

/** Near enough to tell small numbers apart. */
export function knownNumber(value: Expression): number | undefined {
  const origin = originOf(value);
  const known = origin.kind === "constant" ? origin.value : undefined;
  if (known instanceof Decimal) return Number(known.digits) * 10 ** known.exponent;
  return typeof known === "number" || typeof known === "bigint" ? Number(known) : undefined;
}

export function isNone(value: Expression): boolean {
  const origin = originOf(value);
  return origin.kind === "struct" && origin.shape.tag === Tag.None;
}

/** The name of a variable or the key of a field, as a clue to what it holds. Empty for anything else. */
export function labelOf(value: Expression): string {
  return value.kind === "local" ? value.local.name : value.kind === "field" ? value.key : "";
}

export function knownText(value: Expression): string | undefined {
  const origin = originOf(value);
  return origin.kind === "constant" && typeof origin.value === "string" ? origin.value : undefined;
}

/** Whether the two are worked out in the same way from the same variables. */
export function isSameValue(first: Expression, second: Expression): boolean {
  let steps = 0;
  const same = (one: Expression, other: Expression | undefined): boolean => {
    if (!other || ++steps > MAX_STEPS) return false;
    const [a, b] = [originOf(one), originOf(other)];
    if (a === b) return true;
    switch (a.kind) {
      case "constant":
        return b.kind === "constant" && a.value === b.value;
      case "local":
        return b.kind === "local" && a.local === b.local;
      case "global":
        return b.kind === "global" && a.symbol === b.symbol;
      case "field":
        return b.kind === "field" && a.key === b.key && same(a.target, b.target);
      case "index":
        return b.kind === "index" && same(a.target, b.target) && same(a.index, b.index);
      case "call":
        return (
          b.kind === "call" &&
          a.callee === b.callee &&
          a.args.every(({ value }, at) => same(value, b.args[at]?.value))
        );
      default:
        return false;
    }
  };
  return same(first, second);
}
