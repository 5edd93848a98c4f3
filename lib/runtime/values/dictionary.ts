/** A type-class instance at run time: its methods, applied to the dictionaries of its own constraints. */

import { Tag } from "./tags.js";
import type { AvaFunction, Tagged } from "./values.js";

export interface InstanceTable {
  /** Whether this is the `HashCode` of a type whose values can be the keys of a native `Map` as they are. */
  readonly keysNatively: boolean;
  /** A method, by its position in the class, with the dictionaries of `context` as its first arguments. */
  bindMethod(index: number, context: readonly Dictionary[]): AvaFunction;
  /** The dictionary of a superclass, by its position in the class. */
  parent(index: number, context: readonly Dictionary[]): Dictionary;
}

/** `show`, `eq`, `compare` and `hash_code` each come first in their class. */
export const PRINCIPAL_METHOD = 0;

/** A run can make any number of dictionaries with a context, so each keeps only its first few methods. */
const KEPT_METHODS = 4;

export class Dictionary implements Tagged {
  // Filling these is never charged, so fuel does not depend on what they hold.
  private methods: (AvaFunction | undefined)[] | undefined = undefined;
  private parents: (Dictionary | undefined)[] | undefined = undefined;

  constructor(
    readonly instance: InstanceTable,
    readonly context: readonly Dictionary[],
  ) {}

  get tag(): number {
    return Tag.Internal;
  }

  method(index: number): AvaFunction {
    const { instance, context } = this;
    if (index >= KEPT_METHODS && context.length > 0) return instance.bindMethod(index, context);
    // An empty array would grow by 16 slots at once.
    return ((this.methods ??= new Array<undefined>(KEPT_METHODS))[index] ??= instance.bindMethod(
      index,
      context,
    ));
  }

  /** Takes code for the principal method that has been compiled for this very context. */
  adopt(principal: AvaFunction): void {
    (this.methods ??= new Array<undefined>(KEPT_METHODS))[PRINCIPAL_METHOD] = principal;
  }

  parent(index: number): Dictionary {
    return ((this.parents ??= [])[index] ??= this.instance.parent(index, this.context));
  }
}
