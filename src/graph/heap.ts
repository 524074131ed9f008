/** A binary heap of numbers, which gives the least one first. */
export class Heap {
  readonly #items: number[] = [];

  add(item: number): void {
    const items = this.#items;
    let at = items.length;
    for (let parent; at > 0 && items[(parent = (at - 1) >> 1)]! > item; at = parent) {
      items[at] = items[parent]!;
    }
    items[at] = item;
  }

  takeLeast(): number | undefined {
    const items = this.#items;
    const least = items[0];
    const last = items.pop()!;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if ((items[child + 1] ?? Infinity) < items[child]!) child++;
      if (last <= items[child]!) break;
      items[at] = items[child]!;
      at = child;
    }
    if (items.length) items[at] = last;
    return least;
  }
}
