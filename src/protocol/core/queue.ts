/** First in, first out, in a ring: steady use allocates nothing, however long the queue. */
export class Queue<Item> {
  length = 0;
  private ring: (Item | undefined)[] = [];
  private head = 0;

  /** The item that has `index` others before it. */
  at(index: number): Item | undefined {
    return index < this.length ? this.ring[(this.head + index) % this.ring.length] : undefined;
  }

  push(item: Item): void {
    if (this.length === this.ring.length) this.grow();
    this.ring[(this.head + this.length) % this.ring.length] = item;
    this.length += 1;
  }

  shift(): Item | undefined {
    if (this.length === 0) return undefined;
    const item = this.ring[this.head];
    this.ring[this.head] = undefined;
    this.head = (this.head + 1) % this.ring.length;
    this.length -= 1;
    return item;
  }

  clear(): void {
    this.ring = [];
    this.head = this.length = 0;
  }

  private grow(): void {
    const larger = new Array<Item | undefined>(2 * this.length + 2);
    for (let at = 0; at < this.length; at += 1) larger[at] = this.at(at);
    this.ring = larger;
    this.head = 0;
  }
}
