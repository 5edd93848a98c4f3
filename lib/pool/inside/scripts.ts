/** A worker's scripts: compiled as its host module says, and kept while there is room. */

import { LRUCache } from "lru-cache";
import {
  CompileError,
  type CompileOptions,
  type Diagnostic,
  type HostModule,
  type Script,
} from "../../index.js";
import { MIB, type Request } from "../protocol.js";

/** About what a script takes of the heap while it holds on to its compiler. */
const BYTES = { script: 16_384, character: 128 };

/** Of the heap. */
const CACHE_SHARE = 1 / 4;

export class Scripts {
  private readonly cache: LRUCache<string, Script | CompileError>;

  constructor(
    private readonly host: HostModule,
    heapMb: number,
  ) {
    const maxSize = heapMb * MIB * CACHE_SHARE;
    // One that is larger than the cache has it to itself, since it is also the slowest to compile.
    const sizeCalculation = (_: unknown, key: string): number =>
      Math.min(maxSize, BYTES.script + key.length * BYTES.character);
    this.cache = new LRUCache<string, Script | CompileError>({ maxSize, sizeCalculation });
  }

  check(request: Request): Diagnostic[] {
    return this.host.engine.check(request.source, this.optionsFor(request));
  }

  compile(request: Request): Script {
    const key = JSON.stringify([request.name, request.strict]) + request.source;
    let known = this.cache.get(key);
    if (!known) this.cache.set(key, (known = this.compileAfresh(request)));
    if (known instanceof CompileError) throw known;
    return known;
  }

  private compileAfresh(request: Request): Script | CompileError {
    try {
      return this.host.engine.compile(request.source, this.optionsFor(request));
    } catch (error) {
      if (error instanceof CompileError) return error;
      throw error;
    }
  }

  private optionsFor({ name, strict }: Request): CompileOptions {
    const { inputs, output, exports } = this.host;
    return { name, strict, inputs, output, exports };
  }
}
