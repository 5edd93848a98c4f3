/** The paths of `script.reads`: what conversion touches, in the order of the declarations. */

import { demandedFields, EVERYTHING, type Demand } from "./demand.js";
import { solid, tupleKey, type Form, type RecordForm, type SolidForm } from "./form.js";
import { fieldStep } from "./mismatch.js";

/**
 * A record is listed by the fields that are read of it, if any are. A collection is listed itself, and then the fields
 * of its items. A recursive type is listed down to where it recurs.
 */
export function readPaths(inputs: readonly { name: string; form: Form; demand: Demand }[]): string[] {
  const open: { form: SolidForm; demand: Demand }[] = [];

  const pathsAt = (path: string, form: Form, demand: Demand): string[] => {
    const inner = pathsInside(path, form, demand);
    return inner.length > 0 ? inner : [path];
  };

  const fieldPaths = (path: string, form: RecordForm, demand: Demand): string[] =>
    demandedFields(form, demand).flatMap((field) =>
      pathsAt(path + fieldStep(field.label), field.form, field.demand),
    );

  const pathsInside = (path: string, lazy: Form, demand: Demand): string[] => {
    const form = solid(lazy);
    if (open.some((each) => each.form === form && each.demand === demand)) return [];
    open.push({ form, demand });
    const paths = pathsOfKind(path, form, demand);
    open.pop();
    return paths;
  };

  const pathsOfKind = (path: string, form: SolidForm, demand: Demand): string[] => {
    switch (form.kind) {
      case "record":
        return fieldPaths(path, form, demand);
      case "option":
        return pathsInside(path, form.item, demand.part("$value"));
      case "subset":
        return pathsInside(path, form.base, demand);
      case "enum":
        return [path, ...[...form.cases.values()].flatMap((each) => fieldPaths(path, each, demand))];
      case "union":
        return [path, ...form.members.flatMap((member) => pathsInside(path, member, demand))];
      case "tuple":
        return [
          path,
          ...form.items.flatMap((item, index) =>
            pathsInside(`${path}[${index}]`, item, demand.part(tupleKey(index))),
          ),
        ];
      case "array":
      case "list":
        return [path, ...pathsInside(`${path}[]`, form.item, demand.part())];
      case "set":
        return [path, ...pathsInside(`${path}[]`, form.item, EVERYTHING)];
      case "table":
        return [path, ...pathsInside(`${path}[]`, form.value, demand.part())];
      default:
        return [];
    }
  };

  const paths = inputs.flatMap(({ name, form, demand }) => pathsAt(name, form, demand));
  return [...new Set(paths)].filter((path) => !path.endsWith("[]"));
}
