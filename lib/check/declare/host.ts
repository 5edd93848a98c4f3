/** Brings what the host has declared into a program. */

import type { Span } from "../../diagnostics/source.js";
import { constraintOn } from "../../model/classes.js";
import type { ClassSymbol, Definition, FunctionSymbol, Origin } from "../../model/symbols.js";
import type { Type } from "../../model/types.js";
import type { Checker } from "../scope/checker.js";
import { FileScope } from "../scope/file-scope.js";
import { HostNamespace } from "../scope/host-namespace.js";
import { InstanceFamily } from "./instances.js";

export interface HostDeclarations {
  /** In scope in every file, with the cases of enums and the methods of classes. A name may be dotted. */
  readonly definitions: readonly Definition[];
  readonly instances: readonly HostInstance[];
}

/** The checker fills in its defaults and superclasses. */
export interface HostInstance {
  readonly class: ClassSymbol;
  readonly type: Type;
  readonly methods: ReadonlyMap<string, FunctionSymbol>;
}

/** Where mistakes in the host's instances are reported. */
const HOST: Span = { source: { name: "<host>", text: "" }, start: 0, end: 0 };
const ORIGIN: Origin = {
  owner: "host",
  namespace: "",
  visibility: "export",
  span: undefined,
  doc: undefined,
};

const tables = new WeakMap<readonly Definition[], HostNamespace>();

/** Gives the checker the host's names, and returns its instances. */
export function declareHost(
  checker: Checker,
  { definitions, instances }: HostDeclarations,
): InstanceFamily[] {
  checker.host = tableOf(definitions);
  return instances.map(({ class: symbol, type, methods }) => {
    const { top: scope } = new FileScope(checker, HOST.source, "");
    const head = constraintOn(symbol, type);
    return new InstanceFamily({
      scope,
      span: HOST,
      parameters: [],
      constraints: [],
      head,
      name: undefined,
      origin: ORIGIN,
      provided: methods,
    });
  });
}

function tableOf(definitions: readonly Definition[]): HostNamespace {
  let table = tables.get(definitions);
  if (table) return table;
  tables.set(definitions, (table = new HostNamespace("")));
  for (const definition of definitions) {
    const members =
      definition.kind === "enum" ? definition.cases : definition.kind === "class" ? definition.methods : [];
    for (const own of [definition, ...members]) table.add(own.name ?? "", own);
  }
  return table;
}
