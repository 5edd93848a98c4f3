/** The host's definitions by name. A dotted name such as `geo.in_eu` puts one in a namespace, which needs no import. */

import type { Definition } from "../../model/symbols.js";
import { entryOf } from "../../support/memo.js";
import { Table, type Namespace } from "./namespace.js";

export class HostNamespace extends Table {
  readonly inner = new Map<string, HostNamespace>();

  /** In backticks, a dotted name reaches its definition even where a variable hides the namespace. */
  override lookup(name: string): readonly Definition[] {
    const dot = name.indexOf(".");
    return dot < 0
      ? super.lookup(name)
      : (this.inner.get(name.slice(0, dot))?.lookup(name.slice(dot + 1)) ?? []);
  }

  override names(): Iterable<string> {
    return [...super.names(), ...this.inner.keys()];
  }

  override add(name: string, definition: Definition): void {
    const [first = "", ...rest] = name.split(".");
    const path = this.name === "" ? first : `${this.name}.${first}`;
    if (rest.length === 0) super.add(name, definition);
    else entryOf(this.inner, first, () => new HostNamespace(path)).add(rest.join("."), definition);
  }

  find([first, ...rest]: readonly string[]): HostNamespace | undefined {
    return first === undefined ? this : this.inner.get(first)?.find(rest);
  }

  /** The full names of the definitions that are called `name` in a namespace inside this one. */
  pathsOf(name: string): string[] {
    return [...this.inner.values()].flatMap((each) => [
      ...(each.lookup(name).length > 0 ? [`${each.name}.${name}`] : []),
      ...each.pathsOf(name),
    ]);
  }
}

/** A module or a type may have the name of a host's namespace. A script's members come first, and the library's last. */
export function joined(other: Namespace, host: Namespace): Namespace {
  return {
    name: other.name,
    inner: host.inner,
    lookup(name): readonly Definition[] {
      const [others, hosts] = [other.lookup(name), host.lookup(name)];
      return hosts.length === 0 || others[0]?.origin.owner === "script" ? others : hosts;
    },
    names: () => [...other.names(), ...host.names()],
  };
}
