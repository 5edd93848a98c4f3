/**
 * What a kind of form must supply. A kind is one object of this type, with a line in registry.ts, and no other code
 * lists the kinds. Its members are asked once, to build a conversion, and again only to word a mismatch.
 */

import type { NamedType, Type } from "../../model/types.js";
import type { DataKind } from "../boundary/host-data.js";
import type { Form } from "./form.js";
import type { Demand, Incoming, Reader } from "./reading.js";
import type { FieldForm } from "./record.js";
import type { Outgoing, Writer } from "./writing.js";

export interface Kind<F> {
  /** The checker's type. */
  readonly type: (form: F) => Type;
  /** The form of a named type, if that crosses as this kind. What no kind takes goes by its shape: see types.ts. */
  readonly ofType: ((type: NamedType) => F | undefined) | undefined;
  /** The name that it declares to scripts. */
  readonly name: ((form: F) => string | undefined) | undefined;
  /** Throws for a mistake in a host's declaration. Its parts are checked apart from it. */
  readonly check: ((form: F) => void) | undefined;

  /** The forms directly inside it. */
  readonly parts: (form: F) => readonly Form[];
  /** Those of its parts whose values it takes as its own, as an option or a union does. */
  readonly wraps: (form: F) => readonly Form[];
  /** Undefined if its parts simply cross with it. */
  readonly traffic: ((form: F) => Traffic) | undefined;
  /** What `script.reads` lists for it at `path`. If that is nothing, the record that holds it lists `path`. */
  readonly paths: (form: F, demand: Demand, path: string, find: PathFinder) => readonly string[];

  /** What the host may give, in the words of a mismatch. */
  readonly describe: (form: F) => string;
  /** Whether the name of an object's property can stand for one, as the key of a table. */
  readonly isText: (form: F) => boolean;
  /** The tags that a script's values can have, by which a union tells them apart on their way out. */
  readonly tags: (form: F) => readonly number[];
  readonly claim: (form: F) => Claim;

  readonly reader: (form: F, demand: Demand) => Reader;
  readonly writer: (form: F) => Writer;
  /**
   * Adds statements that check, charge and fail exactly as the reader does, and returns the expression of the result.
   * Only the commonest forms are spelt out, so that each property access has a site of its own. Without a result,
   * the reader is called.
   */
  readonly addRead: ((form: F, at: Incoming) => string | undefined) | undefined;
  /** Likewise for the writer. */
  readonly addWrite: ((form: F, at: Outgoing) => string | undefined) | undefined;
}

/** What crosses the boundary with a value. */
export interface Traffic {
  readonly along: Iterable<Form>;
  /** What crosses the opposite way, as the arguments of a function do. */
  readonly against?: readonly Form[];
  /** The part that is compared and hashed. */
  readonly key?: Form;
  /** Conversion reads these by name on the way out, and runs their defaults on the way in. */
  readonly fields?: readonly Pick<FieldForm, "key" | "byDefault">[];
}

export interface PathFinder {
  /** The paths inside a value, or else its own. */
  at(path: string, form: Form, demand: Demand): readonly string[];
  inside(path: string, form: Form, demand: Demand): readonly string[];
}

/** The JavaScript values that a form takes as a member of a union, besides those of the forms that it wraps. */
export interface Claim {
  /** A script's union has at most one member of a family. */
  readonly family: unknown;
  /** What the host gets. */
  readonly usual: readonly DataKind[];
  /** What else it may give. */
  readonly accepted?: readonly DataKind[];
  /** For a form that the value itself decides, and not only its kind. */
  readonly fit?: Fitter;
  /** Two members that share a mark could give the host the same value. Each usual kind is a mark too. */
  readonly marks?: () => readonly string[];
  /** What to call it when it clashes with another member, if not what `describe` does. */
  readonly title?: string;
  /** Why it can be in no union. */
  readonly objection?: string | undefined;
}

/** How well a member suits a value. The best one converts it. */
export const Fit = { None: 0, Possible: 1, Accepted: 2, Usual: 3, Exact: 4 } as const;

/** Gives a `Fit`. `caseName` reads the property that names an object's case. */
export type Fitter = (value: unknown, kind: DataKind, caseName: (label: string) => unknown) => number;

/** All that follows for a kind from having no parts and declaring nothing. */
export const ATOM = {
  name: undefined,
  check: undefined,
  parts: none,
  wraps: none,
  traffic: undefined,
  paths: none,
};

/** All that follows from taking the values of one `base` as its own. */
export const WRAPPER: Pick<Kind<{ readonly base: Form }>, keyof typeof ATOM> & {
  readonly ofType: undefined;
} = {
  ofType: undefined,
  name: undefined,
  check: undefined,
  parts: ({ base }) => [base],
  wraps: ({ base }) => [base],
  traffic: undefined,
  paths: ({ base }, demand, path, find) => find.inside(path, base, demand),
};

/** All that follows from never coming in. */
export const BARRED = {
  describe: (): string => "a value that can pass between host and script",
  isText: (): boolean => false,
  claim: ({ kind }: { readonly kind: string }): Claim => ({ family: kind, usual: [] }),
  addRead: undefined,
  addWrite: undefined,
};

export function none(): readonly never[] {
  return [];
}

/** The `ofType` for the primitive that has `tag`, or for the enum whose first case has. */
export function tagged<F>(tag: number, make: (args: readonly Type[]) => F): Kind<F>["ofType"] {
  return ({ symbol, args }) => {
    const own = symbol.kind === "enum" ? symbol.cases[0]?.tag : symbol.kind === "primitive" && symbol.tag;
    return own === tag ? make(args) : undefined;
  };
}

/** The `type` of a kind that no descriptor has. A form that was made from a type is never asked for it. */
export function undeclarable({ kind }: { readonly kind: string }): never {
  throw new Error(`No descriptor has the form "${kind}".`);
}
