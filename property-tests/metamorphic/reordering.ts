/** Moves definitions among their neighbours. */

import type { Span } from "../../lib/diagnostics/source.js";
import type { Block } from "../../lib/syntax/tree.js";
import { insertion, replacement, type Change, type Transformation } from "./changes.js";
import { isWithin, type Node } from "./syntax.js";

export const reordering: Transformation = {
  name: "reordering definitions",
  kinds: ["definition", "member", "nested function", "import"],
  needsTypes: false,
  changes: ({ text, tree, nodes, blocks, startsLine }, choices) => {
    const move = (kind: string, moving: readonly { span: Span }[], others = moving): Change[] =>
      moving.flatMap(({ span }) => {
        const places = others.filter((other) => other.span !== span && startsLine(other.span));
        if (places.length === 0 || !startsLine(span)) return [];
        const place = choices.pick(places).span;
        const moved = `\n${text.slice(span.start, span.end)}\n`;
        return [
          { kind, edits: [replacement(span, ""), insertion(choices.pick([place.start, place.end]), moved)] },
        ];
      });

    // One that moves takes its text along as it is, so it stays if something inside it moves.
    const changes: Change[] = [];
    const isWhole = ({ span }: Node) =>
      !changes.some(({ edits }) => edits.some((edit) => isWithin(edit, span)));
    for (const run of blocks.flatMap(runsOfFunctions).reverse()) {
      changes.push(...move("nested function", run.filter(isWhole), run));
    }
    for (const members of nodes.map(membersOf).reverse()) {
      if (members.length > 1 && choices.oneIn(2))
        changes.push(...move("member", members.filter(isWhole), members));
    }
    // The cases that `extend` adds are ordered as they are written.
    const definitions = tree.definitions.filter((node) => node.kind !== "extend" || node.cases.length === 0);
    return [
      ...changes,
      ...move("import", tree.imports),
      ...move("definition", definitions.filter(isWhole), [...tree.definitions, ...tree.body.statements]),
    ];
  },
};

function membersOf(node: Node): readonly Node[] {
  if (node.kind === "class" || node.kind === "instance") return node.methods;
  if (node.kind === "alias") return node.members.filter(({ kind }) => kind !== "instance");
  return node.kind === "enum" || node.kind === "extend" ? node.members : [];
}

function runsOfFunctions({ statements }: Block): Node[][] {
  const runs: Node[][] = [[]];
  for (const statement of statements) {
    if (statement.kind === "function") runs.at(-1)?.push(statement);
    else runs.push([]);
  }
  return runs;
}
