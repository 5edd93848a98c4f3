/** Follows the references of a schema: by pointer, by `$id` and by anchor. Nothing is ever fetched. */

import { quoted } from "../../run/words.js";
import { InvalidSchema, isSchema, unknownSchema, type Schema } from "./keywords.js";

const ROOT_ADDRESS = "schema:/";
/** Their values are data, in which an `$id` means nothing. */
const DATA_KEYWORD = /^(?:enum|const|default|examples?)$/;
/** Their keys are names, and not keywords. */
const MAP_KEYWORD = /^(?:(?:patternP|p)roperties|\$defs|definitions|dependen(?:cies|tSchemas)|schemas)$/;

export class References {
  /** How many objects the document has. */
  readonly size: number;
  private readonly bases = new Map<object, string>();
  /** By address, with `#` and a name for an anchor. */
  private readonly targets = new Map<string, Schema>();
  /** A dynamic reference is an ordinary one unless several schemas could answer it. */
  private readonly dynamicAnchors: unknown[] = [];

  constructor(private readonly root: Schema | boolean) {
    if (isSchema(root)) this.targets.set(ROOT_ADDRESS, root);
    const pending: [unknown, base: string, isMap: boolean][] = [[root, ROOT_ADDRESS, false]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [value, outer, isMap] = next;
      if (typeof value !== "object" || value === null || this.bases.has(value)) continue;
      const base = isMap || !isSchema(value) ? outer : this.register(value, outer);
      this.bases.set(value, base);
      for (const [key, part] of Object.entries(value)) {
        if (typeof part === "object" && (isMap || !DATA_KEYWORD.test(key)))
          pending.push([part, base, !isMap && MAP_KEYWORD.test(key)]);
      }
    }
    this.size = this.bases.size;
  }

  /** What a schema refers to, and how it spells that. */
  of(schema: Schema): { readonly reference: string; readonly target: unknown } | undefined {
    const reference = schema.$ref ?? schema.$dynamicRef ?? schema.$recursiveRef;
    if (typeof reference !== "string") return undefined;
    const [address, fragment] = located(reference, this.bases.get(schema) ?? ROOT_ADDRESS);
    if (reference !== schema.$ref && this.dynamicAnchors.filter((each) => each === fragment).length > 1)
      return { reference, target: unknownSchema("what it refers to depends on the way to it") };
    const isLocal = reference.startsWith("#");
    const target =
      fragment === "" || fragment.startsWith("/")
        ? // Bundlers often give a part an `$id`, and leave its pointers as they were.
          (pointed(this.targets.get(address), fragment) ??
          (isLocal ? pointed(this.root, fragment) : undefined))
        : undefined;
    const found = target ?? this.targets.get(`${address}#${fragment}`);
    if (isSchema(found) || typeof found === "boolean") return { reference, target: found };
    if (found !== undefined) return { reference, target: unknownSchema("what it refers to is no schema") };
    if (isLocal) throw new InvalidSchema(`the reference ${quoted(reference)} leads nowhere in this schema`);
    return {
      reference,
      target: unknownSchema(`it refers to ${JSON.stringify(reference)}, which is elsewhere`),
    };
  }

  /** Returns the base of what is inside it. */
  private register(schema: Schema, outer: string): string {
    const id = schema.$id ?? schema.id;
    const [base, fragment] = typeof id === "string" ? located(id, outer) : [outer, ""];
    if (!this.targets.has(base)) this.targets.set(base, schema);
    for (const anchor of [fragment, schema.$anchor, schema.$dynamicAnchor])
      if (typeof anchor === "string" && anchor !== "") this.targets.set(`${base}#${anchor}`, schema);
    if (schema.$dynamicAnchor !== undefined) this.dynamicAnchors.push(schema.$dynamicAnchor);
    if (schema.$recursiveAnchor === true) this.dynamicAnchors.push("");
    return base;
  }
}

function located(reference: string, base: string): [address: string, fragment: string] {
  const [path = "", ...fragment] = reference.split("#");
  return [path === "" ? base : attempted(() => new URL(path, base).href, path), fragment.join("#")];
}

function pointed(start: unknown, pointer: string): unknown {
  let current = start;
  for (const step of pointer.split("/").slice(1)) {
    const key = attempted(() => decodeURIComponent(step), step)
      .replaceAll("~1", "/")
      .replaceAll("~0", "~");
    const holds = typeof current === "object" && current !== null && Object.hasOwn(current, key);
    current = holds ? (current as Schema)[key] : undefined;
  }
  return current;
}

function attempted(convert: () => string, original: string): string {
  try {
    return convert();
  } catch {
    return original;
  }
}
