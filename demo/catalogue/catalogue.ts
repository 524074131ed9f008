import { inject, singleton } from 'scopewell';
import { byName } from '../shared/format.ts';
import { Database } from '../storage/database.ts';
import type { Product } from '../storage/schema.ts';

/** The products, read once and ahead of the first form. */
export class Catalogue {
  static readonly binding = singleton(this, { eager: true, factory: () => Catalogue.#load() });
  readonly products: readonly Product[];

  static async #load(): Promise<Catalogue> {
    return new Catalogue(
      await inject(Database).transact('readonly', (stores) =>
        stores.objectStore('products').getAll(),
      ),
    );
  }

  constructor(products: readonly Product[]) {
    this.products = products.toSorted(byName);
  }

  find(sku: string): Product | undefined {
    return this.products.find((product) => product.sku === sku);
  }

  /** An old order may have a product that is no longer sold. */
  nameOf(sku: string): string {
    return this.find(sku)?.name ?? sku;
  }
}
