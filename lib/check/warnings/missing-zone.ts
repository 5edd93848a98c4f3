/** `missing-zone`: `Date.today()` is the date in UTC, which for part of each day is not the user's. */

import { fixOf, insert } from "../../diagnostics/fix.js";
import type { LintContext } from "./lint-context.js";
import { warn, type LibraryCall } from "./warn.js";

export function lintMissingZone(context: LintContext, { call: { span }, args }: LibraryCall): void {
  if (args.length > 0) return;
  warn(context, "missing-zone", span, {
    message: "Which day it is depends on the time zone, and with none this is the date in UTC.",
    hint: 'Name the zone, as in `Date.today("Europe/Berlin")` or `Date.today("UTC")`.',
    fixes: [fixOf("Use UTC", insert(span.end - 1, '"UTC"'))],
  });
}
