import { inject, scoped } from 'scopewell';
import { byName } from '../shared/format.ts';
import { Api } from '../storage/api.ts';
import type { Product } from '../storage/schema.ts';

/** The products, read once for a session. */
export class Catalogue {
  static readonly binding = scoped(this, { in: 'session', init: (it) => it.#load() });
  readonly #api = inject(Api);
  #products: readonly Product[] = [];

  async #load(): Promise<void> {
    this.#products = (await this.#api.products()).toSorted(byName);
  }

  get products(): readonly Product[] {
    return this.#products;
  }

  find(sku: string): Product | undefined {
    return this.#products.find((product) => product.sku === sku);
  }

  /** An old order may have a product that is no longer sold. */
  nameOf(sku: string): string {
    return this.find(sku)?.name ?? sku;
  }
}
