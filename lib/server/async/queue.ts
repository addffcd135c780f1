interface Link<Item> {
  readonly item: Item;
  previous?: Link<Item>;
  next?: Link<Item>;
}

/** First in, first out, and any item may leave early, all in constant time. */
export class Queue<Item> {
  private readonly links = new Map<Item, Link<Item>>();
  private head: Link<Item> | undefined;
  private tail: Link<Item> | undefined;

  get size(): number {
    return this.links.size;
  }

  get first(): Item | undefined {
    return this.head?.item;
  }

  add(item: Item): void {
    const link = { item, previous: this.tail };
    if (this.tail) this.tail.next = link;
    else this.head = link;
    this.tail = link;
    this.links.set(item, link);
  }

  /** Whether it was there. */
  delete(item: Item): boolean {
    const link = this.links.get(item);
    if (!link) return false;
    if (link.previous) link.previous.next = link.next;
    else this.head = link.next;
    if (link.next) link.next.previous = link.previous;
    else this.tail = link.previous;
    return this.links.delete(item);
  }

  /** Empties the queue. */
  takeAll(): Item[] {
    const items = [...this.links.keys()];
    this.links.clear();
    this.head = this.tail = undefined;
    return items;
  }
}
