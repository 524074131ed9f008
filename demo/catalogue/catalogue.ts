import { byName } from '../shared/format.ts';
import type { Database } from '../storage/database.ts';
import type { Product } from '../storage/schema.ts';

/** The products, read once. */
export class Catalogue {
  readonly products: readonly Product[];

  static async load(database: Database): Promise<Catalogue> {
    return new Catalogue(
      await database.transact('readonly', (stores) => stores.objectStore('products').getAll()),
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
