/** A name that is used as a function, a method or a field, where Ava or another table has it as one of the others. */

import type { Table } from "../rules.js";
import { fill, type Holes } from "../templates.js";

function renamed(...templates: string[]): (holes: Holes) => string[] {
  return (holes) => {
    const X = holes.X.replace(/(?<=[a-z\d])(?=[A-Z])/g, "_").toLowerCase();
    return templates.map((template) => fill(template, { ...holes, X }));
  };
}

export const SHAPES: Table = {
  "X(A)": renamed("X(A)", "A.X()"),
  "X(A, Z)": renamed("X(A, Z)", "A.X(Z)"),
  "A.X()": renamed("A.X()", "X(A)"),
  "A.X(Z)": renamed("A.X(Z)", "X(A, Z)"),
  "A.X": (holes) => [...renamed("A.X", "A.X()")(holes), `${holes.A}.lookup("${holes.X}")`],
};
