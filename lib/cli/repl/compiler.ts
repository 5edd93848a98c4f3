/** Checks each entry of a session as a program, in such a way that the values of earlier ones remain good in it. */

import type { CheckRequest } from "../../check/index.js";
import type { Span } from "../../diagnostics/source.js";
import { environmentOf } from "../../host/engine.js";
import { translate } from "../../host/translate.js";
import type { Diagnostic, Engine } from "../../index.js";
import type { Lowering } from "../../ir/lowering.js";
import type { Site } from "../../ir/nodes.js";
import type { Definition } from "../../model/symbols.js";
import { Tag } from "../../runtime/values/tags.js";
import { entryOf } from "../../support/memo.js";
import { asLines, Patchwork } from "../patchwork.js";
import { patchesOf, type Declaration } from "./declarations.js";
import { carried, type Successor, type Variable } from "./variables.js";

export interface Checked {
  readonly patchwork: Patchwork;
  /** At the places where the user wrote them. */
  readonly diagnostics: readonly Diagnostic[];
  readonly lowering: Lowering | undefined;
  /** The definition whose name the user wrote at `name`. */
  readonly definitionAt: (name: Span) => Definition | undefined;
  readonly successor: Successor;
}

/** A definition is known by the place where the user wrote its name, which is the same in every program. */
export class EntryCompiler {
  private readonly tags = new Map<string, number>();
  private readonly places = new WeakMap<Definition, string>();

  check(
    engine: Engine,
    declarations: readonly Declaration[],
    variables: readonly Variable[],
    statements: readonly Span[],
    sites: readonly Site[] = [],
  ): Checked {
    const { tags, places } = this;
    // An input cannot be assigned, so each variable is declared again as it was.
    const redeclared = variables.map(
      ({ name, isMutable }) => `${isMutable ? "mut" : "let"} \`${name}\` := \`${name}\``,
    );
    const patchwork = new Patchwork([...patchesOf(declarations), ...asLines([...redeclared, ...statements])]);
    const definitions = new Map<string, Definition>();
    const successor: Successor = (symbol) =>
      definitions.get(places.get(symbol) ?? "") as typeof symbol | undefined;
    const environment = environmentOf(engine);
    const { name, text } = patchwork.source;
    const request: CheckRequest = {
      ...environment.requestFor(environment.contractOf(text, { name })),
      inputs: new Map(variables.map((variable) => [variable.name, carried(variable.type, successor)])),
      // A closure from an earlier entry may hold a `Ref`, though this entry names none.
      mayMeetRefs: true,
      tagFor: (span) => entryOf(tags, keyOf(patchwork.relocate(span)), () => Tag.FirstOfScript + tags.size),
      observer: {
        named(_, target) {
          if (!("origin" in target) || target.origin.owner !== "script" || !target.origin.span) return;
          if (places.has(target)) return;
          const place = keyOf(patchwork.relocate(target.origin.span));
          places.set(target, place);
          definitions.set(place, target);
        },
      },
    };
    const { diagnostics, translation } = translate(request, sites);
    return {
      patchwork,
      diagnostics: patchwork.relocateAll(diagnostics),
      lowering: translation?.lowering,
      definitionAt: (span) => definitions.get(keyOf(span)),
      successor,
    };
  }
}

function keyOf({ source, start }: Span): string {
  return `${start} ${source.name}`;
}
