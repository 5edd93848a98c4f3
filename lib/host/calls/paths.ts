/** The paths of `script.reads`: what conversion touches, in the order of the declarations. */

import { kindOf, solid, type Form, type SolidForm } from "../forms/form.js";
import type { PathFinder } from "../forms/kind.js";
import type { Demand } from "../forms/reading.js";

/** Types that all mention each other have more paths than can be listed. */
const MAX_VISITS = 50_000;

/**
 * A record is listed by the fields that are read of it, if any are. A collection is listed itself, and then the fields
 * of its items. A recursive type is listed down to where it recurs, and a part that there is no room to look into as a whole.
 */
export function readPaths(inputs: readonly { name: string; form: Form; demand: Demand }[]): string[] {
  const open: { form: SolidForm; demand: Demand }[] = [];
  let visits = 0;
  const find: PathFinder = {
    at(path, form, demand) {
      const inner = find.inside(path, form, demand);
      return inner.length > 0 ? inner : [path];
    },
    inside(path, lazy, demand) {
      const form = solid(lazy);
      if (++visits > MAX_VISITS) return [path];
      if (open.some((each) => each.form === form && each.demand === demand)) return [];
      open.push({ form, demand });
      const paths = kindOf(form).paths(form, demand, path, find);
      open.pop();
      return paths;
    },
  };
  const paths = inputs.flatMap(({ name, form, demand }) => find.at(name, form, demand));
  return [...new Set(paths)].filter((path) => !path.endsWith("[]"));
}
