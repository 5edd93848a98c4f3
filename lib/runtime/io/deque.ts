/** A queue that adds and removes at either end in amortised constant time. */

export type End = "front" | "back";

export class Deque<T> {
  length = 0;
  /** A ring whose length is zero or a power of two. */
  private ring: (T | undefined)[] = [];
  private front = 0;

  add(item: T, end: End = "back"): void {
    if (this.length === this.ring.length) this.grow();
    if (end === "front") this.front = this.offsetOf(-1);
    this.length++;
    this.ring[this.offsetAt(end)] = item;
  }

  peek(end: End = "front"): T | undefined {
    return this.length === 0 ? undefined : this.ring[this.offsetAt(end)];
  }

  remove(end: End = "front"): T | undefined {
    if (this.length === 0) return undefined;
    const offset = this.offsetAt(end);
    const item = this.ring[offset];
    this.ring[offset] = undefined;
    if (end === "front") this.front = this.offsetOf(1);
    this.length--;
    return item;
  }

  toArray(): T[] {
    const wrapped = this.ring.slice(0, Math.max(this.front + this.length - this.ring.length, 0));
    return this.ring.slice(this.front, this.front + this.length).concat(wrapped) as T[];
  }

  private offsetAt(end: End): number {
    return this.offsetOf(end === "front" ? 0 : this.length - 1);
  }

  private offsetOf(index: number): number {
    return (this.front + index) & (this.ring.length - 1);
  }

  private grow(): void {
    const ring = new Array<T | undefined>(Math.max(4, 2 * this.length));
    for (let index = 0; index < this.length; index++) ring[index] = this.ring[this.offsetOf(index)];
    this.ring = ring;
    this.front = 0;
  }
}
