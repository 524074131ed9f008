import type { Customer } from '../storage/schema.ts';
import type { StagedWrites } from '../storage/staged-writes.ts';

export class CustomerWriter {
  readonly #writes: StagedWrites;

  constructor(writes: StagedWrites) {
    this.#writes = writes;
  }

  addIfNew(customer: Customer): void {
    this.#writes.stage(async (stores) => {
      const customers = stores.objectStore('customers');
      if (!(await customers.count(customer.name))) await customers.add(customer);
    });
  }
}
