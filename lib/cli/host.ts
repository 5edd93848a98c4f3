/** What a host module means for the files of a command: their engine, their modules, and what they must give. */

import { basename } from "node:path";
import type { SourceFile } from "../diagnostics/source.js";
import { optionsOf } from "../host/host-module.js";
import type { CompileOptions, EngineOptions, HostModule, Limits, Results } from "../index.js";
import { summaryOf } from "../tools/summary.js";

/** What a script must give its host. */
type Duties = Pick<CompileOptions, "output" | "exports">;

export function withoutDuties(options: CompileOptions): CompileOptions {
  return { ...options, output: undefined, exports: undefined };
}

export class Host {
  readonly options: EngineOptions<Results>;
  /** Those of the engine's own modules, which no file beside a script can add to. */
  readonly namespaces: ReadonlySet<string>;
  private readonly modules: readonly (SourceFile & { readonly namespace: string })[];

  constructor(private readonly declared: HostModule) {
    this.options = optionsOf(declared);
    const { modules = {}, limits = {} } = this.options;
    const texts = modules instanceof Map ? [...(modules as Map<string, string>)] : Object.entries(modules);
    this.modules = texts.map(([name, text]: [string, string]) => {
      const { namespace = name.replace(/\.ava$/, "").replaceAll("/", ".") } = summaryOf(
        { name, text },
        limits,
      );
      return { name, text, namespace };
    });
    this.namespaces = new Set(this.modules.map(({ namespace }) => namespace));
  }

  /** The engine's limits, apart from those that flags set. */
  limitsWith(flagged: Limits): Limits {
    const given = Object.entries(flagged).filter(([, limit]) => limit !== undefined);
    return { ...this.options.limits, ...Object.fromEntries(given) };
  }

  /** The engine's modules, without the one that it read from the entry's own file. */
  modulesBeside(entry: SourceFile): [name: string, text: string][] {
    const { namespace } = summaryOf(entry, this.options.limits ?? {});
    const isEntry = (module: (typeof this.modules)[number]): boolean =>
      module.text === entry.text ||
      (module.namespace === namespace && basename(module.name) === basename(entry.name));
    return this.modules.filter((module) => !isEntry(module)).map(({ name, text }) => [name, text]);
  }

  /** None for a library: a file that others can import, with no body and none of the exports. */
  dutiesOf(entry: SourceFile): Duties {
    const { output, exports } = this.declared;
    const { namespace, hasBody, names } = summaryOf(entry, this.options.limits ?? {});
    const isModule = namespace !== undefined || this.modulesBeside(entry).length < this.modules.length;
    const isScript = hasBody || names.some((name) => Object.hasOwn(exports ?? {}, name));
    return isModule && !isScript ? {} : { output, exports };
  }
}
