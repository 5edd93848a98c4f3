/** `integer-format`: on an integer, `format(2)` pads with zeros, where on a fraction it gives two decimal places. */

import { fixOf, insert, replace, surround, type TextEdit } from "../../diagnostics/fix.js";
import { numericOf } from "../../model/numbers.js";
import type { LintContext } from "./lint-context.js";
import { argumentOf, knownNumber } from "./origins.js";
import { quote, unusedName, warn, type LibraryCall } from "./warn.js";

export function lintIntegerFormat(context: LintContext, written: LibraryCall): void {
  const { call, args } = written;
  const [number] = call.callee.signature.lists.flat();
  const [, places] = args;
  const given = argumentOf(call, 1);
  if (!number || numericOf(number.type)?.kind !== "integer") return;
  if (!places || places.label || !given || knownNumber(given) === 0) return;
  const shown = quote(places.value.span);
  warn(context, "integer-format", call.span, {
    message: `On a whole number, \`format(${shown})\` pads with zeros at the front. It gives no decimal places.`,
    hint: `For decimal places, convert first: \`Decimal(…).format(${shown})\`. If you mean to pad, write \`format(digits := ${shown})\`.`,
    fixes: [
      fixOf("Show decimal places", ...asDecimal(context, written)),
      fixOf("Pad with zeros", insert(places.value.span.start, "digits := ")),
    ],
  });
}

function asDecimal(context: LintContext, { call, args: [number], dot }: LibraryCall): TextEdit[] {
  if (!dot) {
    const { span = call.span } = number?.value ?? {};
    return [
      replace({ start: call.span.start, end: span.start }, "Decimal.format(Decimal("),
      insert(span.end, ")"),
    ];
  }
  const { target, name } = dot.node;
  if (!dot.isInsideOption)
    return target.kind === "group"
      ? [insert(target.span.start, "Decimal")]
      : surround("Decimal(", target.span, ")");
  const own = unusedName(context, "n");
  return [
    replace({ start: target.span.end, end: name.span.start }, `.map(${own} => Decimal(${own}).`),
    insert(call.span.end, ")"),
  ];
}
