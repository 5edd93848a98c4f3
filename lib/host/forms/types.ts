/** The checker's type for a form, and the form for a checker's type. A named form has one symbol for its lifetime. */

import { libraryDefinition } from "../../check/index.js";
import { baseOf } from "../../model/members.js";
import type { TypeSymbol } from "../../model/symbols.js";
import { named, NOTHING, resolve, type NamedType, type Type } from "../../model/types.js";
import { Tag } from "../../runtime/values/tags.js";
import { tagOf, type Value } from "../../runtime/values/values.js";
import { STANDARD_LIBRARY } from "../../stdlib/index.js";
import { entryOf, memo } from "../../support/memo.js";
import { declarationError } from "../run/errors.js";
import { enumForm } from "./enum.js";
import { kindOf, kinds, type Form } from "./form.js";
import { UNIT_FORM } from "./primitives.js";
import { anonymousForm, recordForm } from "./record.js";
import { barredForm } from "./restricted.js";

const types = new WeakMap<Form, Type>();

/** A trie over a named type's symbol and arguments, so that a recursive type has a finite form. */
interface TrieNode {
  form?: Form;
  next?: WeakMap<object, TrieNode>;
}
const forms: TrieNode = {};

export function typeOfForm(form: Form): Type {
  let type = types.get(form);
  if (!type) {
    type = form.kind === "lazy" ? typeOfForm(form.target()) : kindOf(form).type(form);
    types.set(form, type);
  }
  return type;
}

export function formOfType(type: Type): Form {
  const whole = resolve(type);
  // A script can make any string out of listed ones, and still have their type.
  const resolved = whole.kind === "named" && whole.listed ? named(whole.symbol) : whole;
  const node = nodeOf(resolved);
  if (!node.form) types.set((node.form = makeForm(resolved)), resolved);
  return node.form;
}

/** Forms are built a level at a time: a script's type can be exponentially larger than its text. */
export function later(type: Type | undefined): Form {
  const form: Form = { kind: "lazy", target: memo(() => formOfType(type ?? NOTHING)) };
  types.set(form, type ?? NOTHING);
  return form;
}

export function libraryType(namespace: string, name: string, ...args: Form[]): Type {
  const symbol = libraryDefinition(STANDARD_LIBRARY, namespace, name);
  if (!symbol) throw declarationError(`The standard library has no ${namespace}.${name}.`);
  return named(symbol as TypeSymbol, ...args.map(typeOfForm));
}

/** A result of this type then crosses as the host described it, even where the host declared none. */
export function hostType(form: Form, type: Type): Type {
  nodeOf(type).form = form;
  return type;
}

function nodeOf(type: Type): TrieNode {
  let node = forms;
  for (const key of type.kind === "named" ? [type.symbol, ...type.args.map(resolve)] : [type])
    node = entryOf((node.next ??= new WeakMap()), key, () => ({}));
  return node;
}

function makeForm(type: Type): Form {
  switch (type.kind) {
    case "named":
      return claimedForm(type) ?? namedForm(type);
    case "tuple":
      return type.items.length === 0
        ? UNIT_FORM
        : { kind: "tuple", items: type.items.map(later), isOpen: type.hasExtras };
    case "record":
      return anonymousForm(type);
    case "function":
      return { kind: "function", parameters: type.parameters.map(later), result: later(type.result) };
    case "union":
      return { kind: "union", members: type.members.map(later) };
    case "any":
      return barredForm(type, "whose real type is hidden", Tag.Any);
    default:
      return barredForm(type.kind === "variable" ? NOTHING : type, "which has no values", undefined);
  }
}

function claimedForm(type: NamedType): Form | undefined {
  for (const { ofType } of kinds().values()) {
    const form = ofType?.(type);
    if (form) return form;
  }
  return undefined;
}

function namedForm(type: NamedType): Form {
  const { symbol, args } = type;
  switch (symbol.kind) {
    case "primitive":
      return barredForm(type, "which exists only inside a script", symbol.tag);
    case "alias": {
      const what = `the alias ${symbol.name}, which only the script can make (have the function take its base type)`;
      return { kind: "barred", type, base: later(baseOf(type)), what, tag: undefined };
    }
    case "range": {
      const { name, base, low, high } = symbol;
      const accepts = (value: Value): boolean => (value as bigint) >= low && (value as bigint) <= high;
      return { kind: "subset", base: later(base), expected: `${name} (from ${low} to ${high})`, accepts };
    }
    case "record": {
      if (!symbol.enum) return recordForm(type, symbol);
      const base = later(named(symbol.enum, ...args));
      const accepts = (value: Value): boolean => tagOf(value) === symbol.tag;
      return { kind: "subset", base, expected: `the case ${symbol.name}`, accepts };
    }
    case "enum":
      return enumForm(symbol, args);
  }
}
