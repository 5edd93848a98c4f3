/** Turns generated source into a factory, and keeps the most recently used ones. An engine has one cache. */

import { LRUCache } from "lru-cache";
import { isStackOverflow } from "../runtime/limits/fault.js";

export type Factory = (links: readonly unknown[]) => readonly unknown[];

export class CodeCache {
  /** Set for good once the environment has refused to generate code, so that it is asked only once. */
  refusal: { readonly cause: unknown } | undefined = undefined;
  private factories: LRUCache<string, Factory> | undefined = undefined;

  /** `maxSize` counts characters of generated source. With zero, nothing is kept. */
  constructor(private readonly maxSize: number) {}

  /** A factory holds nothing of any script, and its source is its key, so two that differ never collide. */
  factoryFor(source: string): Factory {
    if (source.length > this.maxSize) return this.create(source);
    this.factories ??= new LRUCache({
      maxSize: Math.floor(Math.min(this.maxSize, Number.MAX_SAFE_INTEGER)),
      sizeCalculation: (_, key): number => key.length,
    });
    let factory = this.factories.get(source);
    if (factory === undefined) {
      factory = this.create(source);
      this.factories.set(source, factory);
    }
    return factory;
  }

  private create(source: string): Factory {
    try {
      // eslint-disable-next-line @typescript-eslint/no-implied-eval -- The one place where source becomes code.
      return new Function("links", source) as Factory;
    } catch (thrown) {
      if (!(thrown instanceof SyntaxError) && !isStackOverflow(thrown)) this.refusal = { cause: thrown };
      throw thrown;
    }
  }
}
