/** Well-typed Ava programs, as a fast-check arbitrary. property-tests/README.md says how to add a feature. */

import type fc from "fast-check";
import { fromChoices } from "./arbitrary.js";
import type { Choices } from "./choices.js";
import { fn, lines } from "./code.js";
import { File, grammarOf, type Draft } from "./draft.js";
import { taskOf } from "./features/effects.js";
import { RULES } from "./features/index.js";
import { Names } from "./names.js";
import { Scope } from "./scope.js";
import type { Type } from "./types.js";

export interface Program {
  readonly source: string;
  readonly modules: Readonly<Record<string, string>>;
  /** Whether it needs `runAsync`. */
  readonly waits: boolean;
  /** An exported function, which the host is to call with the body's result. */
  readonly exported?: string | undefined;
  /** The names of the rules that made it. */
  readonly features: ReadonlySet<string>;
}

export interface ProgramOptions {
  /** One name in this many is awkward. */
  readonly awkwardness?: number;
  /** One short statement and a result, for runs that are after numbers rather than combinations. */
  readonly isSmall?: boolean;
}

export function programs(options: ProgramOptions = {}): fc.Arbitrary<Program> {
  return fromChoices(
    (choices) => writeProgram(choices, options),
    (program) => listing(program).length,
  );
}

/** All of a program's files, for people to read. */
export function listing({ source, modules }: Pick<Program, "source" | "modules">): string {
  return lines(
    ...Object.entries(modules).map(([name, text]) => `-- ${name}\n${text}`),
    `-- main.ava\n${source}`,
  );
}

const GRAMMAR = grammarOf(RULES);
const MAX_STATEMENTS = 5;
const PARTS_OF_A_STATEMENT = 14;
const PARTS_OF_A_SMALL_STATEMENT = 3;
const DEPTH = 5;

function writeProgram(choices: Choices, { awkwardness = 8, isSmall = false }: ProgramOptions): Program {
  const room = isSmall ? PARTS_OF_A_SMALL_STATEMENT : PARTS_OF_A_STATEMENT;
  const names = new Names(choices, awkwardness);
  const draft: Draft = {
    grammar: GRAMMAR,
    choices,
    names,
    features: new Set(),
    modules: {},
    room: 0,
    waits: false,
  };
  const file = new File();
  const body = new Scope(draft, { file, depth: DEPTH, typeDepth: 2, monad: taskOf, isBody: true });
  const statements = body.many(1, isSmall ? 1 : MAX_STATEMENTS, () => {
    draft.room = room;
    return body.statement();
  });
  draft.room = isSmall ? 0 : room;
  const printed = body.printSince();
  // A fault here costs no coverage, and is the way to compare traces.
  const last = body.with({ depth: DEPTH - 1, mayFail: body.oneIn(2) });
  const type = last.type();
  const result = last.operand(type);
  const exported = type.head !== "Unit" && body.oneIn(4) ? defineExport(last, type) : undefined;
  const source = file.text(lines(...statements, printed, result));
  return { source, modules: draft.modules, waits: draft.waits, exported, features: draft.features };
}

/** The host hands a result back in, so every type that can leave a script is also tried on its way into one. */
function defineExport(scope: Scope, type: Type): string {
  const [name, inner] = [scope.name("g"), scope.definition()];
  const parameter = inner.bind(type);
  const other = inner.type();
  const heading = `${name}: (${parameter}: ${type.name}) => (${type.name}, ${other.name})`;
  scope.define(`export ${fn(heading, `(${parameter}, ${inner.expression(other)})`)}`);
  return name.replaceAll("`", "");
}
