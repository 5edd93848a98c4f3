/** What the forms of containers ask of the translation that they are part of. */

import type { Form } from "../../forms/form.js";
import type { OptionForm } from "../../forms/option.js";
import type { Document } from "./keywords.js";
import type { Names } from "./names.js";
import type { Normaliser } from "./normalise.js";
import type { Shape } from "./shapes.js";

/** Where a schema is: `path` for messages, and `name` for the type, should it need one. */
export interface Position {
  readonly path: string;
  readonly name: string;
}

export interface Translation {
  readonly rootName: string;
  readonly document: Document;
  readonly normaliser: Normaliser;
  /** Whether a tuple has an item that may be left out. */
  hasShortTuples: boolean;
  readonly names: Names;
  /** With `omissible`, the value may be missing. The shape is asked for here, so that its mistakes get this path. */
  formAt(at: Position, shapeOf: () => Shape, omissible?: Pick<OptionForm, "isFreeIn">): Form;
  /** `Json`, which is listed for the host. If it has a `shape`, it holds only what that lets through. */
  untyped(at: Position, reason: string, shape?: Form): Form;
  /** The fields of named types are left for later, so that the stack is never deeper than one anonymous type. */
  later(task: () => void): void;
}

export function inner(at: Position, step: string, word: string): Position {
  return { path: at.path + step, name: at.name + word };
}
