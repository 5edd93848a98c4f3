/** Lets each tenant have one call in the pool at a time, so that none can take every worker. */

const MAX_WAITING = 100;

export class TooManyCalls extends Error {}

export class Turns {
  private readonly lines = new Map<string, { last: Promise<unknown>; length: number }>();

  async take<T>(tenant: string, call: () => Promise<T>): Promise<T> {
    const line = this.lines.get(tenant) ?? { last: Promise.resolve(), length: 0 };
    if (line.length > MAX_WAITING) throw new TooManyCalls("This tenant has too many requests under way.");
    this.lines.set(tenant, line);
    line.length++;
    const result = line.last.then(call, call);
    line.last = result;
    try {
      return await result;
    } finally {
      if (--line.length === 0) this.lines.delete(tenant);
    }
  }
}
