/** From source to IR, linked with the host's code. The last of a script's mistakes is found here: that it is too large. */

import { checkProgram, type CheckRequest } from "../check/index.js";
import { Diagnostics, type Diagnostic } from "../diagnostics/diagnostic.js";
import { NOWHERE } from "../diagnostics/source.js";
import { Lowering, type HostLinker, type Watch } from "../ir/lowering.js";
import type { Site } from "../ir/nodes.js";
import { BODY_NAME, type CheckedProgram } from "../model/program.js";
import type { FunctionSymbol } from "../model/symbols.js";
import type { Builtin } from "../runtime/values/builtin.js";
import type { Value } from "../runtime/values/values.js";
import type { Form } from "./forms/form.js";
import type { HostConstantSymbol, HostFunctionSymbol } from "./host-symbols.js";
import { CompileError } from "./run/errors.js";

export interface Translation {
  readonly lowering: Lowering;
  /** What the code lowered so far takes from the host. */
  readonly hostForms: ReadonlySet<Form>;
}

export interface Attempt {
  readonly diagnostics: Diagnostic[];
  /** Undefined if there is an error. */
  readonly translation: Translation | undefined;
}

/** Never throws for any source. `sites` are those of earlier programs, whose closures this one may call. */
export function translate(request: CheckRequest, sites?: readonly Site[], watch?: Watch): Attempt {
  const { diagnostics, program } = checkProgram(request);
  try {
    return { diagnostics, translation: program && lower(program, sites, watch) };
  } catch (thrown) {
    if (!(thrown instanceof CompileError)) throw thrown;
    return { diagnostics: [...thrown.diagnostics, ...diagnostics], translation: undefined };
  }
}

/** Throws a `CompileError` if there is no translation. */
export function translationOf({ diagnostics, translation }: Attempt): Translation {
  if (translation) return translation;
  throw new CompileError(diagnostics.filter(({ severity }) => severity === "error"));
}

/** Lowers the body and every export, so that whether a script compiles does not depend on what its host calls. */
export function lower(program: CheckedProgram, sites: readonly Site[] = [], watch?: Watch): Translation {
  const host = new HostCode();
  const lowering = new Lowering(program, host, watch);
  for (const site of sites) lowering.sites.push(site);
  for (const symbol of [program.body.function, ...program.exports.values()])
    if (symbol.implementation.kind === "body") lowering.function(symbol);
  return { lowering, hostForms: host.forms };
}

class HostCode implements HostLinker {
  readonly forms = new Set<Form>();

  builtinFor(symbol: HostFunctionSymbol): Builtin {
    this.forms.add(symbol.form);
    return symbol.builtin();
  }

  valueFor(symbol: HostConstantSymbol): Value {
    this.forms.add(symbol.form);
    return symbol.converted;
  }

  tooLarge({ name, origin }: FunctionSymbol): Error {
    const diagnostics = new Diagnostics();
    diagnostics.error(
      "too-complex",
      origin.span ?? NOWHERE,
      `${name === BODY_NAME ? "The script's body" : `\`${name}\``} stands for too much code.`,
      "Look for a function with thousands of parameters or outer variables, or a very large definition that is used very often.",
    );
    return new CompileError(diagnostics.list());
  }
}
