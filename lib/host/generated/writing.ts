/** Statements that copy, charge and fail exactly as the writers of outbound.ts do, and call those for the rarer forms. */

import { quote } from "../../jit/literals.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { Tag } from "../../runtime/values/tags.js";
import { solid, tupleKey, type Form } from "../boundary/form.js";
import { mayBeIndex } from "../boundary/host-data.js";
import { atRoot, fieldStep, inside } from "../boundary/mismatch.js";
import { fillDeferred, isUnchanged, STACK_ROOM, writerOf } from "../boundary/outbound.js";
import { payForString } from "./reading.js";
import type { Source } from "./source.js";

/** As `toHost`: replaces the script's value in the variable `value` with the host's. */
export function addToHost(source: Source, form: Form, value: string, root: string): void {
  if (isUnchanged(form)) return;
  source.locating(atRoot, quote(root), () => {
    addWrite(source, form, value, 0);
  });
  source.add(`if (run.deferred !== void 0) ${source.link(fillDeferred)}(run, ${quote(root)});`);
}

function addWrite(source: Source, lazy: Form, value: string, level: number): void {
  const form = solid(lazy);
  if (isUnchanged(form)) return;
  if (form.kind === "string") {
    payForString(source, value);
  } else if (form.kind === "option") {
    source.add(
      `if (${value}.tag !== ${Tag.Some}) ${value} = ${form.none === null ? "null" : "void 0"}; else {`,
    );
    source.add(`${value} = ${value}.$value;`);
    addWrite(source, form.item, value, level + 1);
    source.add("}");
  } else if (form.kind === "array" && source.admits(1, level)) {
    addArray(source, form.item, value, level);
  } else if (form.kind === "tuple" && source.admits(form.items.length, level)) {
    const parts = form.items.map((form, index) => ({ form, key: tupleKey(index), step: `[${index}]` }));
    source.add(`${value} = [${addParts(source, parts, value, level).join(", ")}];`);
  } else if (
    form.kind === "record" &&
    !form.fields.some(({ label, isOptional }) => isOptional === true || mayBeIndex(label)) &&
    source.admits(form.fields.length, level)
  ) {
    const parts = form.fields.map((field) => ({ ...field, step: fieldStep(field.label) }));
    const values = addParts(source, parts, value, level);
    const properties = parts.map(({ label }, index) => `${propertyName(label)}: ${values[index]}`);
    source.add(`${value} = { ${properties.join(", ")} };`);
  } else {
    source.add(`${value} = ${source.link(writerOf(form))}(${value}, run, ${STACK_ROOM - level});`);
  }
}

/** Returns the variables that hold the converted parts. */
function addParts(
  source: Source,
  parts: readonly { readonly form: Form; readonly key: string; readonly step: string }[],
  value: string,
  level: number,
): string[] {
  source.pay(1 + parts.length, Bytes.object + parts.length * Bytes.slot);
  return parts.map(({ form, key, step }) => {
    const part = source.variable(`${value}[${quote(key)}]`);
    source.locating(inside, quote(step), () => {
      addWrite(source, form, part, level + 1);
    });
    return part;
  });
}

function addArray(source: Source, form: Form, value: string, level: number): void {
  source.pay(`1 + ${value}.length`, `${Bytes.object} + ${value}.length * ${Bytes.slot}`);
  const items = source.variable("[]");
  source.locating(inside, `"[" + ${items}.length + "]"`, () => {
    source.add(`while (${items}.length < ${value}.length) {`);
    const item = source.variable(`${value}.items[${items}.length]`);
    addWrite(source, form, item, level + 1);
    source.add(`${items}.push(${item}); }`);
  });
  source.add(`${value} = ${items};`);
}

/** In a literal, `__proto__` is an ordinary property only if its name is computed. */
function propertyName(label: string): string {
  return label === "__proto__" ? `[${quote(label)}]` : quote(label);
}
