/** The parameters of a host's function: an array of descriptors, or an object that names them. */

import { mayBeIndex } from "../boundary/host-data.js";
import { checkDistinct } from "../boundary/names.js";
import type { Form } from "../forms/form.js";
import { declarationError } from "../run/errors.js";
import { describeFound, quoted } from "../run/words.js";
import { docOf, formOf, formsOf, isDescriptor } from "./descriptor.js";

export interface DeclaredParameters {
  readonly forms: readonly Form[];
  readonly docs: readonly (string | undefined)[];
  /** In the host's spelling. With them, the code takes one object. */
  readonly names: readonly string[] | undefined;
}

export function declareParameters(parameters: unknown, maker: string): DeclaredParameters {
  const role = `The parameters of ${maker}`;
  if (Array.isArray(parameters))
    return { forms: formsOf(parameters, role), docs: parameters.map(docOf), names: undefined };
  const isLone = isDescriptor(parameters);
  if (isLone && !Object.hasOwn(parameters, "form")) {
    throw declarationError(
      `${role} have \`__proto__\` as their prototype. To name a parameter so, write \`["__proto__"]\`.`,
    );
  }
  if (isLone || typeof parameters !== "object" || parameters === null || Symbol.iterator in parameters) {
    const found = isLone ? "one descriptor" : describeFound(parameters);
    throw declarationError(`${role} must be an array or an object of descriptors, but found ${found}.`);
  }
  const entries = Object.entries(parameters);
  const names = entries.map(([name]) => name);
  // JavaScript moves a key such as "2" to the front, which would change the order of the parameters.
  const unusable = names.find((name) => !/^[^`\r\n]+$/.test(name) || mayBeIndex(name));
  if (unusable !== undefined)
    throw declarationError(`${quoted(unusable)} cannot be the name of a parameter.`);
  checkDistinct(names, `the parameters of ${maker}`);
  return {
    forms: entries.map(([name, type]) => formOf(type, `The parameter ${quoted(name)} of ${maker}`)),
    docs: entries.map(([, type]) => docOf(type)),
    names,
  };
}
