/** Compiles each entry of a session as a program, in such a way that the values of earlier ones remain good in it. */

import type { CheckRequest } from "../../check/index.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { SourceMap } from "../../diagnostics/source-map.js";
import type { SourceFile, Span } from "../../diagnostics/source.js";
import type { Engine } from "../../host/engine.js";
import { compileShown, type ShownProgram } from "../../host/shown-program.js";
import type { Site } from "../../ir/nodes.js";
import type { Definition } from "../../model/symbols.js";
import { Tag } from "../../runtime/values/tags.js";
import { entryOf } from "../../support/memo.js";
import { linesOf, type Declaration } from "./declarations.js";
import { carried, type Successor, type Variable } from "./variables.js";

export interface Compiled {
  readonly map: SourceMap;
  readonly diagnostics: readonly Diagnostic[];
  readonly program: ShownProgram | undefined;
  /** The definition whose name the user wrote at `name`. */
  readonly definitionAt: (name: Span) => Definition | undefined;
  readonly successor: Successor;
}

/** A definition is known by the place where the user wrote its name, which is the same in every program. */
export class EntryCompiler {
  /** Those of all the entries that have been run. */
  sites: readonly Site[] = [];
  private readonly tags = new Map<string, number>();
  private readonly places = new WeakMap<Definition, string>();

  compile(
    engine: Engine,
    source: SourceFile,
    declarations: readonly Declaration[],
    variables: readonly Variable[],
    statements: readonly Span[],
  ): Compiled {
    const { tags, places, sites } = this;
    // An input cannot be assigned, so each variable is declared again as it was.
    const redeclared = variables.map(
      ({ name, isMutable }) => `${isMutable ? "mut" : "let"} \`${name}\` := \`${name}\``,
    );
    const map = new SourceMap([...linesOf(declarations), ...redeclared, ...statements]);
    const definitions = new Map<string, Definition>();
    const successor: Successor = (symbol) =>
      definitions.get(places.get(symbol) ?? "") as typeof symbol | undefined;
    const request: Partial<CheckRequest> = {
      inputs: new Map(variables.map(({ name, type }) => [name, carried(type, successor)])),
      // A closure from an earlier entry may hold a `Ref`, though this entry names none.
      mayMeetRefs: true,
      tagFor: (span) => entryOf(tags, keyOf(map.originalOf(span)), () => Tag.FirstOfScript + tags.size),
      observer: {
        named(_, target) {
          if (!("origin" in target) || target.origin.owner !== "script" || !target.origin.span) return;
          if (places.has(target)) return;
          const place = keyOf(map.originalOf(target.origin.span));
          places.set(target, place);
          definitions.set(place, target);
        },
      },
    };
    const compiled = compileShown(engine, source, {}, { map, request, sites });
    return { ...compiled, map, definitionAt: (span) => definitions.get(keyOf(span)), successor };
  }
}

function keyOf({ source, start }: Span): string {
  return `${start} ${source.name}`;
}
